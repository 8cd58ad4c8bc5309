/// The prover against plain enumeration.
#include <gtest/gtest.h>

#include "core/model/simple_paths.hpp"
#include "spflow/io/write.hpp"
#include "study/generators/sp_digraphs.hpp"
#include "study/prove/digraph_prover.hpp"

namespace spflow {
namespace {

/// Each digraph of the box, with each choice of terminals, gets a proof of its own.
TEST(TwoTerminalFamily, HasTheSupremaOfItsDigraphs) {
  const generators::SpDigraphs digraphs(4);
  std::map<std::size_t, Rational> by_arcs;
  for (std::size_t i = 0; i < digraphs.size(); ++i) {
    const Digraph graph = digraphs[i];
    const std::size_t nodes = graph.nodes.size();
    const auto commodity = [&](std::size_t pair) {
      return Commodity{std::to_string(pair), NodeId(pair / nodes), NodeId(pair % nodes), 1};
    };
    for (std::size_t first = 0; first < nodes * nodes; ++first) {
      for (std::size_t second = first; second < nodes * nodes; ++second) {
        Instance instance{graph, {}, {}, {}, {}, {}};
        instance.commodities.add(commodity(first));
        instance.commodities[instance.commodities.add(commodity(second))].id += "'";
        if (first % (nodes + 1) == 0 || second % (nodes + 1) == 0 || find_pathless(instance)) continue;
        Rational& highest = by_arcs[graph.arcs.size()];
        highest = std::max(
            highest, supremum({.value = "best_deviation", .digraph = GivenInstance{instance}}).upper.value());
      }
    }
  }
  for (const auto& [arcs, highest] : by_arcs) {
    const BoundResult family = supremum({.value = "best_deviation",
                                         .where = "commodities = 2 and arcs = " + std::to_string(arcs),
                                         .family = "two-terminal",
                                         .max_arcs = 4,
                                         .max_commodities = 2});
    EXPECT_EQ(family.upper, highest);
  }
  EXPECT_EQ(by_arcs.at(4), ratio(3, 4));
}

TEST(Supremum, LiesAboveEveryFlowOnItsDigraph) {
  std::size_t tested = 0;
  for (std::uint64_t index = 0; tested < 60; ++index) {
    const Instance instance =
        random_instance({7, 3, false, index % 2 == 0 ? "acyclic" : "two-terminal"}, 5, index);
    if (count_routings(instance, 18).value_or(1) == 1) continue;
    const auto value = static_cast<BoundedValue>(tested++ % 4);
    const BoundResult result = supremum({.value = std::string(name_of(value)),
                                         .digraph = GivenInstance{instance},
                                         .precision = ratio(1, 1000)});
    ASSERT_TRUE(result.upper) << result.reason << to_json(instance);
    EXPECT_LE(proving::confirmed_value(instance, value_of(value), {}).value, *result.upper)
        << to_json(instance);
    EXPECT_LE(result.lower.value().value, *result.upper);
    EXPECT_TRUE(is_hull(value) || result.verdict == BoundVerdict::proved) << to_json(instance);
    const UpperBoundCertificate read =
        read_upper_bound({"proof", upper_bound_json(instance, result.certificate.value())}, instance);
    EXPECT_TRUE(check_upper_bound(instance, read).accepted);
  }
}

}  // namespace
}  // namespace spflow
