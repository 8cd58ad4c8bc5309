#pragma once

#include "model/prefetch.hpp"
#include "spflow/sp/tree.hpp"

namespace spflow::sp {

/// In a bottom-up loop at `id`, asks for the values of the arcs that come next.
inline void prefetch_going_up(const SpTree& tree, ComponentId id, const ArcValues& values) {
  if (id.value < 4 * prefetch_distance) return;
  const ArcId far = tree[ComponentId(id.value - (4 * prefetch_distance))].arc;
  const ArcId near = tree[ComponentId(id.value - (2 * prefetch_distance))].arc;
  if (values.has(far)) prefetch(&values[far]);
  if (values.has(near)) prefetch_digits(values[near]);
}

}  // namespace spflow::sp
