/// One run of `prove`, `supremum` or `merge` on a user's own list. Unlike a family's, it settles each member
/// for its own sake, and goes on past one that is refuted or undecided.
#pragma once

#include "study/prove/bound_run.hpp"

namespace spflow::proving {

[[nodiscard]] BoundResult run_list(const BoundPlan& plan, const BoundClaim& claim, const Work& work,
                                   jobs::Run& run);

}  // namespace spflow::proving
