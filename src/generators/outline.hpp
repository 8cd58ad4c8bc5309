/// Whether an instance belongs to a family. Shrinking and searching ask this after each step.
#pragma once

#include "generators/family.hpp"

namespace spflow::generating {

/// These two ignore the direction of the arcs.
[[nodiscard]] bool is_planar(const Digraph& graph);
[[nodiscard]] bool has_no_k4_minor(const Digraph& graph);

[[nodiscard]] bool has_outline(const Instance& instance, Outline outline);

/// By its outline, by one-pair and one-source, and by unit. The other traits only say what is likely.
[[nodiscard]] bool belongs_to(const Instance& instance, const Family& family);

}  // namespace spflow::generating
