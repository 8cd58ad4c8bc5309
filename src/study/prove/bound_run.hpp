/// One run of `prove`, `supremum` or `merge`. A piece is settled anew, or loaded from the file that a
/// checkpoint or a shard names. Either way the checker sees its proof before anything is called proved.
#pragma once

#include "study/jobs/run.hpp"
#include "study/prove/bound_files.hpp"
#include "study/prove/proof_pieces.hpp"

namespace spflow::proving {

struct Work {
  Places places;
  std::vector<SavedProofs> saved{};
  bool only_loads = false;  ///< as a merge does
};

/// They end with the run. `report` hears of the progress in this process, and not of that in its jobs.
[[nodiscard]] WorkLimits limits_of_run(const BoundPlan& plan, const jobs::Run& run,
                                       std::function<void(const std::string&)> report);

[[nodiscard]] BoundResult run_pieces(const BoundPlan& plan, const BoundClaim& claim, const Work& work,
                                     jobs::Run& run);

}  // namespace spflow::proving
