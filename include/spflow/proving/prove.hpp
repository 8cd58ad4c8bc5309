/// Settles a bound for all real demands and path flows, on one digraph, a list of them, or a whole family.
/// docs/bounds.md has the method and the limits. It is part of the target spflow::campaign. Like `verify`, it
/// prints nothing and installs no signal handler.
///
///     prove({.conjecture = "best_deviation <= 6/7", .digraph = GivenInstance{tree}})
#pragma once

#include "spflow/campaign/verify.hpp"
#include "spflow/check/check.hpp"

namespace spflow {

/// `prove` takes `conjecture`, and `supremum` takes `value`. Both take one of `digraph` and `family`. A
/// member that would have no effect is refused.
struct BoundPlan {
  /// Such as "hull_overload <= 9/8".
  std::string conjecture{};
  std::string value{};
  /// Conditions on the names that a digraph fixes, and a floor such as "d_min >= d_max / 2".
  std::string where{};

  /// Only its arcs and terminals count.
  std::optional<GivenInstance> digraph{};
  /// "two-paths", "intervals" or "two-terminal".
  std::string family{};
  std::optional<std::size_t> max_arcs{};
  std::optional<std::size_t> max_commodities{};

  /// How far apart the ends of a supremum may be. By default 10⁻⁶.
  std::optional<Rational> precision{};
  /// For the proof of one case, and for checking it.
  std::uint64_t max_bytes = WorkLimits().max_bytes;
  Shard shard{};
  /// Where the certificate goes: a file, or for a family or a list a directory. By default it goes into the
  /// run's `out`. As there, {shard} stands for the shard's index.
  std::string certificate{};
  /// In place of the members from `conjecture` to `max_commodities`.
  Question question{};
};

/// An instance whose value the checker has confirmed.
struct LowerBound {
  Rational value;
  Instance instance;
  Certificate certificate;
};

/// For `supremum`, `proved` means that both ends stand and are within the precision.
enum class BoundVerdict : std::uint8_t { proved, refuted, undecided };

/// The answer for one graph of a list, over all placements of its terminals.
struct ListRow {
  ListedGraph graph;
  /// None if `where` leaves it out.
  std::optional<BoundVerdict> verdict = BoundVerdict::undecided;
  std::optional<Rational> lower{}, upper{};
  std::string reason{};  ///< why it is undecided
  /// The instance for `lower`. It may be on another graph of the list, with the same paths up to their names.
  std::string instance_path{};
};

struct BoundResult {
  /// What must agree between shards, and between a checkpoint and its run.
  std::map<std::string, std::string> plan;
  Shard shard{};
  std::string scope{};  ///< the digraphs, in words
  BoundVerdict verdict = BoundVerdict::undecided;
  std::string reason{};  ///< why it is undecided

  /// The counterexample, or the highest instance found.
  std::optional<LowerBound> lower{};
  std::string instance_path{};
  /// Only once the checker has accepted it. If the bound differs within a family, this is the largest.
  std::optional<Rational> upper{};
  /// For one digraph. Those of a family are only kept as files.
  std::optional<UpperBoundCertificate> certificate{};
  std::string certificate_path{};

  /// The cases of one digraph, or the members of a family or a list, over all shards.
  std::uint64_t pieces = 0;
  std::uint64_t done = 0;
  /// In a checkpoint and a shard: the file with each finished piece's proof.
  std::map<std::uint64_t, std::string> piece_files{};
  double seconds = 0;
  /// Why a proof could not be saved where it was meant to be. The verdict stands all the same.
  std::string unsaved{};

  /// For a list: a row for each graph, in order, and the position of the one that `lower` is on.
  std::vector<ListRow> members{};
  std::optional<std::size_t> worst{};
  /// Like `piece_files`, with the highest instance of each member of a list.
  std::map<std::uint64_t, std::string> piece_instances{};
};

/// These throw InputError for a plan that they cannot heed exactly, and LimitError at once for a digraph with
/// too many paths or routings. At any later limit they return what they have.
[[nodiscard]] BoundResult prove(const BoundPlan& plan, const RunOptions& options = {});
[[nodiscard]] BoundResult supremum(const BoundPlan& plan, const RunOptions& options = {});

[[nodiscard]] std::string_view verdict_name(BoundVerdict verdict);
/// The same, or "skipped".
[[nodiscard]] std::string_view verdict_name(const ListRow& row);
[[nodiscard]] std::string to_json(const BoundResult& result, const std::filesystem::path& file = {});
[[nodiscard]] bool is_bound_result(Source source);
/// Joins the shards' results, from their JSON. It believes nothing in them: it checks each proof and computes
/// each instance's value again. The certificate is saved beside the shards' own files.
[[nodiscard]] BoundResult merge_bounds(const std::vector<Source>& shards, const Watcher& watcher = {});

/// Whether writing the file would spoil the certificate, be that a file or a family's directory.
[[nodiscard]] bool is_part_of_certificate(const std::filesystem::path& file,
                                          const std::filesystem::path& certificate);

/// For the directory of a family. It is short for `check_family(read_family(directory), limits)`.
[[nodiscard]] Verdict check_family(const std::filesystem::path& directory, const WorkLimits& limits = {});

}  // namespace spflow
