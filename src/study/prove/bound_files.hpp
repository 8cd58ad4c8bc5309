/// A result as JSON, which is also a checkpoint and what `merge` joins.
#pragma once

#include "study/prove/members.hpp"
#include "study/saved/envelope.hpp"

namespace spflow::proving {

/// It holds all of the plan, so `merge` needs nothing else.
[[nodiscard]] saved::PlanData data_of(const Question& question, const std::optional<Rational>& precision);

struct SavedProofs : saved::SavedRun {
  explicit SavedProofs(Source source);

  [[nodiscard]] BoundPlan bound_plan() const;

  std::map<std::uint64_t, std::string> piece_files, piece_instances;
  std::optional<Instance> highest;
};

}  // namespace spflow::proving
