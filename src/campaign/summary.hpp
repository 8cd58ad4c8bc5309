/// What a campaign found. As JSON it is also the checkpoint, and what `merge` joins.
#pragma once

#include "campaign/plan.hpp"
#include "spflow/io/read.hpp"

namespace spflow::campaign {

enum class ClaimVerdict : std::uint8_t { holds, refuted, undecided, error, not_applicable };

/// The case at which the testing of a claim stopped.
struct Ending {
  enum class Kind : std::uint8_t { refuted, error, crash };
  Kind kind = Kind::refuted;
  std::uint64_t index = 0;
  claims::Violation violation{};
  std::string path{};
  std::string command{};
  std::size_t arcs = 0;  ///< of the saved instance
  std::size_t commodities = 0;
  std::string origin{};  ///< the case, in words
};

/// Counts run up to and including the ending, so they do not depend on how the work was split among jobs.
struct Tally {
  std::string claim;
  std::uint64_t cases = 0;  ///< on which it held or failed
  std::uint64_t not_applicable = 0;
  std::uint64_t undecided = 0;
  std::string reason{};  ///< for the first undecided case, or else the first to which it did not apply
  std::optional<Ending> ending{};
  claims::Observations observations{};

  /// Keeps the ending with the smaller index.
  void add(const Tally& other);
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
  [[nodiscard]] claims::Observations observations() const;
};

/// What a summary's plan has in place of a number of cases.
inline constexpr std::string_view until_time_is_up = "until the time is up";

[[nodiscard]] Summary empty_summary(const Plan& plan, const Cases& cases);
[[nodiscard]] std::string_view verdict_name(ClaimVerdict verdict);

/// Empty if both come from the same plan; otherwise the first setting that differs.
[[nodiscard]] std::string plan_difference(const Summary& one, const Summary& other);

/// Throws InputError for missing, repeated or mismatched shards.
[[nodiscard]] Summary merge(const std::vector<std::pair<std::string, Summary>>& named_shards);

[[nodiscard]] std::string to_json(const Summary& summary);
/// Throws InputError unless the file's counts add up and bear out its flags.
[[nodiscard]] Summary read_summary(Source source);
/// Without that test, for a worker's part of a run.
[[nodiscard]] Summary parse_summary(Source source);

}  // namespace spflow::campaign
