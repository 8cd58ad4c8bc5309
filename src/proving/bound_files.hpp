/// A result as JSON, which is also a checkpoint and what `merge` joins.
#pragma once

#include "jobs/run.hpp"
#include "proving/members.hpp"

namespace spflow::proving {

/// The words hold all of it, so `merge` needs nothing else.
[[nodiscard]] jobs::PlanWords words_of(const Question& question, const std::optional<Rational>& precision);

/// The first setting that differs, or an empty string.
[[nodiscard]] std::string difference(jobs::PlanWords one, jobs::PlanWords other);

/// What a file says. None of it is believed.
struct SavedRun {
  std::string name;
  jobs::PlanWords words{};
  Shard shard{};
  std::map<std::uint64_t, std::string> piece_files{};
  std::optional<Instance> highest{};
  double seconds = 0;

  [[nodiscard]] BoundPlan plan() const;
};

[[nodiscard]] SavedRun read_saved_run(Source source);

/// Under a name that comes from its content. It is streamed, as its text may not fit into memory beside it.
[[nodiscard]] std::filesystem::path save_bound(const std::filesystem::path& directory,
                                               const Instance& digraph,
                                               const UpperBoundCertificate& certificate);

}  // namespace spflow::proving
