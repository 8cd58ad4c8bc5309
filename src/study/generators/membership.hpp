/// Whether an instance belongs to a family. Shrinking and searching ask this after each step.
#pragma once

#include "study/generators/family.hpp"

namespace spflow::generators {

/// These ignore the direction of the arcs.
[[nodiscard]] bool is_planar(const Digraph& graph);
[[nodiscard]] bool is_outerplanar(const Digraph& graph);
[[nodiscard]] bool has_no_k4_minor(const Digraph& graph);

[[nodiscard]] bool is_in_class(const Instance& instance, GraphClass graph_class);

/// Shapes, and shares other than ties, only say what is likely, so every instance has them.
[[nodiscard]] bool belongs_to(const Instance& instance, const Family& family);
/// Without the aspects in which the instance has none of the family's traits.
[[nodiscard]] Family part_that_holds(Family family, const Instance& instance);

}  // namespace spflow::generators
