/// RapidCheck generators for your own properties. This is the target spflow::generators.
///
///     rc::check("my conjecture", [] { RC_ASSERT(holds(*spflow::instances({.max_arcs = 10}))); });
#pragma once

#include <rapidcheck.h>

#include <iosfwd>

#include "spflow/generators/random.hpp"
#include "spflow/generators/shrink_options.hpp"

namespace spflow {

/// Instances that shrink in structure and in numbers. RapidCheck's size scales the number of arcs.
[[nodiscard]] rc::Gen<Instance> instances(const GeneratorOptions& options = {},
                                          const ShrinkOptions& shrinking = {});

/// Every shrink is a smaller valid instance, and stays two-terminal series-parallel, series-parallel block by
/// block, or acyclic if this one is. If it has flow, that must be given per commodity.
[[nodiscard]] rc::Shrinkable<Instance> shrinkable(Instance instance, const ShrinkOptions& options = {});

/// RapidCheck prints a counterexample with this, as JSON that every command reads.
void showValue(const Instance& instance, std::ostream& stream);

}  // namespace spflow
