/// What a run found. As JSON it is also the checkpoint, and what `merge` joins.
#pragma once

#include "spflow/campaign/plan.hpp"
#include "spflow/io/read.hpp"

namespace spflow {

enum class ClaimVerdict : std::uint8_t { holds, refuted, undecided, error, not_applicable };

/// The case at which the testing of a claim stopped.
struct Ending {
  enum class Kind : std::uint8_t { refuted, error, crash };
  Kind kind = Kind::refuted;
  std::uint64_t index = 0;
  Violation violation{};
  std::string path{};
  std::string command{};
  std::size_t arcs = 0;  ///< of the saved instance
  std::size_t commodities = 0;
  std::string origin{};  ///< the case, in words
  /// The shrunk counterexample, or the case that caused the error. A summary that is read back has only its
  /// `path`.
  std::optional<Instance> instance{};
};

/// Counts run up to and including the ending, so they do not depend on how the work was split among jobs.
struct Tally {
  std::string claim;
  std::uint64_t cases = 0;    ///< on which it held or failed
  std::uint64_t skipped = 0;  ///< of which it does not speak
  std::uint64_t undecided = 0;
  std::string reason{};  ///< for the first undecided case, or else the first to which it did not apply
  std::optional<Ending> ending{};
  Observations observations{};
  /// The first cases on which a predicate had each `Judgement::Voice`.
  std::optional<std::uint64_t> first_silent{}, first_spoken{};

  /// Keeps the ending with the smaller index. Silence in one and an answer in the other end in an error.
  void add(const Tally& other);
  /// Whether the predicate held by silence alone, and so may never have judged anything.
  [[nodiscard]] bool is_all_silent() const { return first_silent && !first_spoken && !ending; }
};

struct Summary {
  /// What must agree between shards, and between a checkpoint and its run.
  std::map<std::string, std::string> plan;
  std::uint64_t seed = 0;
  bool claims_named = false;
  Shard shard{};
  std::string scope{};  ///< the cases, in words
  std::optional<std::uint64_t> digraphs{};
  std::optional<std::uint64_t> planned{};  ///< cases in this shard
  std::uint64_t done = 0;
  bool complete = false;
  bool merged = false;  ///< then the cases done need not be the first ones
  double seconds = 0;
  std::vector<Tally> tallies{};
  std::uint64_t from_checkpoint = 0;  ///< not in the JSON, which is the same however a run was split
  /// Of the files that --command and --solver name. Release 0.1.0 did not record them.
  std::optional<std::map<std::string, std::string>> command_files{};

  [[nodiscard]] ClaimVerdict verdict(const Tally& tally) const;
  /// Of all claims together.
  [[nodiscard]] Observations observations() const;
};

[[nodiscard]] std::string_view verdict_name(ClaimVerdict verdict);

/// The options of the command line that select one of its claims, with the run's settings.
[[nodiscard]] std::string arguments_of(const Summary& summary, const std::string& claim);

/// Joins shards, each with the name that an error calls it by. Throws InputError if one is missing, repeated
/// or of another plan, or if testing its counterexamples and some of its cases again contradicts it. No shell
/// command is run for that.
[[nodiscard]] Summary merge(const std::vector<std::pair<std::string, Summary>>& named_shards);

/// If `file` says where it will be saved, the files that it names are found from there too.
[[nodiscard]] std::string to_json(const Summary& summary, const std::filesystem::path& file = {});
/// Throws InputError unless the file's counts add up and bear out its flags.
[[nodiscard]] Summary read_summary(Source source);

}  // namespace spflow
