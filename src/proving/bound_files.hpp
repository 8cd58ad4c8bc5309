/// A result as JSON, which is also a checkpoint and what `merge` joins.
#pragma once

#include "proving/members.hpp"
#include "saved/envelope.hpp"

namespace spflow::proving {

/// It holds all of the plan, so `merge` needs nothing else.
[[nodiscard]] saved::PlanData data_of(const Question& question, const std::optional<Rational>& precision);

struct SavedProofs : saved::SavedRun {
  explicit SavedProofs(Source source);

  [[nodiscard]] BoundPlan bound_plan() const;

  std::map<std::uint64_t, std::string> piece_files;
  std::optional<Instance> highest;
};

/// Under a name that comes from its content. It is streamed, as its text may not fit into memory beside it.
[[nodiscard]] std::filesystem::path save_bound(const std::filesystem::path& directory,
                                               const Instance& digraph,
                                               const UpperBoundCertificate& certificate);

}  // namespace spflow::proving
