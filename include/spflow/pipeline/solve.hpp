/// Theorem 1(b), on every digraph whose blocks are series-parallel.
#pragma once

#include <variant>

#include "spflow/model/certificate.hpp"

namespace spflow {

struct Solution {
  Multiflow multiflow;
  ArcValues totals;
  Rational cost;
};

/// A cheapest multiflow within the capacities, integer if demands and capacities are; or a cut that shows
/// there is none. Flows in the instance play no part, except that a digraph outside the class and without
/// costs is tried on its arcs with flow. Throws InputError for any other digraph outside the class.
/// If `optimality` is given, a solution comes with the tolls that prove it cheapest.
[[nodiscard]] std::variant<Solution, CutCertificate> solve(const Instance& instance,
                                                           TollCertificate* optimality = nullptr);

/// The instance with the solution as its flow.
[[nodiscard]] Instance with_flow(Instance instance, Solution solution);

}  // namespace spflow
