/// The steps of the proof, for a reader or for a program. docs/paper.md describes both.
#pragma once

#include <optional>

#include "show/draw/report.hpp"
#include "show/explain/page.hpp"
#include "show/explain/steps.hpp"

namespace spflow::explaining {

/// With `only`, just that node and the swaps at it. `verdict` is what the checker said of the result.
[[nodiscard]] std::string narrate(const Steps& steps, Markup markup, std::optional<ComponentId> only,
                                  const std::string& verdict);
[[nodiscard]] std::string steps_json(const Steps& steps, std::optional<ComponentId> only);

/// The tree to click through in a report.
[[nodiscard]] std::vector<draw::ProofNode> proof_nodes(const Steps& steps);

}  // namespace spflow::explaining
