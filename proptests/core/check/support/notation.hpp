/// A short notation for the small instances and certificates of the rule tests.
///
/// Arcs and commodities are numbered from 0, and named e0, e1, … and c0, c1, …. A node is one letter.
#pragma once

#include <gtest/gtest.h>

#include <functional>
#include <random>

#include "core/check/support/recording.hpp"
#include "core/model/text.hpp"

namespace spflow::rules {

/// `network("st:1/2 st:3/2", "st:2")` has two arcs from s to t with these totals, and a demand of 2.
/// Without numbers, as in "st st", the arcs have no flow.
[[nodiscard]] Instance network(const std::string& arcs, const std::string& commodities = "");

[[nodiscard]] Rational number(const std::string& text);
/// "1 1/2 0".
[[nodiscard]] ArcValues values(const std::string& text);
/// "0 2 1".
[[nodiscard]] Path arcs(const std::string& text);
[[nodiscard]] std::vector<CommodityId> commodities(const std::string& text);
/// "st". An unknown letter gives the first index past the end.
[[nodiscard]] std::vector<NodeId> nodes(const Instance& instance, const std::string& letters);
/// "0 1 | 2": the path of each commodity.
[[nodiscard]] Routing routing(const std::string& text);
/// "0:1/2 1:1/2 | 2:1": arc and amount, for each commodity.
[[nodiscard]] Multiflow multiflow(const std::string& text);
[[nodiscard]] std::vector<std::string> split(const std::string& text, char separator = ' ');

[[nodiscard]] Instance with_costs(Instance instance, const std::string& costs);
/// "-" is unbounded.
[[nodiscard]] Instance with_capacities(Instance instance, const std::string& capacities);
/// Sets the totals too.
[[nodiscard]] Instance with_multiflow(Instance instance, const std::string& flows);

/// These add to the steps of an upper bound.
void put_number(std::string& bytes, Integer value);
void put_coefficient(std::string& bytes, const Integer& value);

/// 10⁻³⁰, to step just over a boundary.
[[nodiscard]] Rational hair();

/// "accepted", or the rule and the place, as in "path-simple term 1 e2 c0".
[[nodiscard]] std::string outcome(const Verdict& verdict);
/// The rule of validation that `work` breaks, or "valid".
[[nodiscard]] std::string broken_rule(const std::function<void()>& work);
/// The message of the InputError that `work` throws.
[[nodiscard]] std::string refusal(const std::function<void()>& work);

/// Seeded numbers, the same on every machine.
class Draws {
 public:
  std::size_t below(std::size_t bound) { return bits_() % bound; }
  /// Arcs between the first `node_count` letters, in the notation of `network`.
  std::string digraph(std::size_t node_count, std::size_t arc_count);

 private:
  std::mt19937 bits_{1};
};

}  // namespace spflow::rules
