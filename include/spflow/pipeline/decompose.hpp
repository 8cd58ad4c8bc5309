/// Theorems 2 and 1(a), on every digraph whose blocks are series-parallel once zero-flow arcs are set aside.
///
/// These functions throw InputError for a malformed instance, a digraph outside that class, or totals that
/// belong to no multiflow. They do not judge their own results: pass those to `check`.
#pragma once

#include <cstdint>

#include "spflow/model/certificate.hpp"

namespace spflow {

enum class Engine : std::uint8_t {
  wrap,   ///< near-linear time, at most m − n + 2 terms on a connected digraph (docs/wrap.md)
  paper,  ///< the paper's proof, at most 2m + 1 terms; throws LimitError on a large instance
};

/// The totals x as a convex combination of routings y with x − d_max < y < x + d_max on every arc.
[[nodiscard]] UnsplittableCertificate decompose(const Instance& instance, Engine engine = Engine::wrap);

/// For integer demands, x as a convex combination of integer multiflows with ⌊x⌋ ≤ y ≤ ⌈x⌉. The number
/// of operations does not depend on the size of the demands.
[[nodiscard]] IntegerCertificate decompose_integer(const Instance& instance);

}  // namespace spflow
