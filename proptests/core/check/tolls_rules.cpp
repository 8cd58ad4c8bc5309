#include "core/check/distances.hpp"
#include "core/check/support/notation.hpp"

namespace spflow::rules {
namespace {

Verdict tolls(const Instance& instance, const std::string& amounts) {
  return check(instance, TollCertificate{values(amounts)});
}

Instance priced(const std::string& network_arcs, const std::string& demands, const std::string& flows,
                const std::string& capacities, const std::string& costs) {
  return with_costs(with_capacities(with_multiflow(network(network_arcs, demands), flows), capacities),
                    costs);
}

TEST(Tolls, MustCloseTheGap) {
  const Instance instance = priced("st st", "st:5", "0:2 1:3", "2 4", "1 4");
  EXPECT_EQ(tolls(instance, "3 0").message, "the multiflow is feasible, and none costs less than its 14");
  EXPECT_EQ(outcome(tolls(instance, "3 0")), "accepted");
  for (const Rational& toll : {3 - hair(), 3 + hair()})
    EXPECT_EQ(outcome(tolls(instance, toll.str() + " 0")), "toll-gap");
  EXPECT_EQ(outcome(tolls(priced("st st", "st:1", "1:1", "- -", "1 2"), "0 0")), "toll-gap");
}

TEST(Tolls, ComeOneForEachArc) {
  const Instance instance = priced("st st", "st:1", "0:1", "- -", "1 1");
  EXPECT_EQ(outcome(tolls(instance, "0")), "toll-size");
  EXPECT_EQ(outcome(tolls(instance, "0 0 0")), "toll-size");
}

TEST(Tolls, NeedAFeasibleFlow) {
  EXPECT_EQ(outcome(tolls(priced("st st", "st:1", "1:1", "- 1", "1 1"), "0 0")), "accepted");
  EXPECT_EQ(outcome(tolls(priced("st st", "st:1", "1:1", "- " + (1 - hair()).str(), "1 1"), "0 0")),
            "toll-capacity e1");
}

TEST(Tolls, AreNotNegative) {
  // A negative toll would make the dearer arc look as cheap as the other.
  const Instance instance = priced("st st", "st:1", "1:1", "- 1", "0 " + hair().str());
  EXPECT_EQ(outcome(tolls(instance, "0 -" + hair().str())), "toll-sign e1");
}

TEST(Tolls, AreZeroOnUnboundedArcs) {
  const Instance instance = priced("st st", "st:1", "1:1", "- -", "0 " + hair().str());
  EXPECT_EQ(outcome(tolls(instance, hair().str() + " 0")), "toll-unbounded e0");
}

TEST(Tolls, LeaveNoNegativeCycleAnywhere) {
  EXPECT_EQ(outcome(tolls(priced("st ab ba", "st:1", "0:1", "- - -", "1 -1 1"), "0 0 0")), "accepted");
  EXPECT_EQ(outcome(tolls(priced("st ab ba", "st:1", "0:1", "- - -", "1 -1 " + (1 - hair()).str()), "0 0 0")),
            "toll-cycle");
  const Instance closed = priced("st tt", "st:1", "0:1", "- 0", "1 -1");
  EXPECT_EQ(outcome(tolls(closed, "0 0")), "toll-cycle");
  EXPECT_EQ(outcome(tolls(closed, "0 1")), "accepted");
}

TEST(Tolls, NeedAValidMultiflow) {
  EXPECT_TRUE(refusal([] { (void)tolls(network("st:1", "st:1"), "0"); }).starts_with("tolls speak of"));
  EXPECT_EQ(broken_rule([] { (void)tolls(priced("st", "st:2", "0:1", "-", "0"), "0"); }), "conservation");
}

using DistanceMatrix = Table<NodeId, Table<NodeId, std::optional<long>>>;

DistanceMatrix floyd_warshall(const Digraph& graph, const ArcValues& lengths) {
  DistanceMatrix distance(graph.nodes.size(), Table<NodeId, std::optional<long>>(graph.nodes.size()));
  const auto offer = [&](NodeId from, NodeId to, long length) {
    distance[from][to] = std::min(distance[from][to].value_or(length), length);
  };
  for (const ArcId arc : graph.arcs.ids())
    offer(graph.arcs[arc].from, graph.arcs[arc].to, lengths[arc].convert_to<long>());
  for (const NodeId via : graph.nodes.ids()) {
    for (const NodeId from : graph.nodes.ids()) {
      for (const NodeId to : graph.nodes.ids()) {
        if (distance[from][via] && distance[via][to])
          offer(from, to, *distance[from][via] + *distance[via][to]);
      }
    }
  }
  return distance;
}

TEST(Distances, AgreeWithFloydAndWarshall) {
  Draws draws;
  std::size_t negative_cycles = 0;
  for (int round = 0; round < 100; ++round) {
    Instance instance = network(draws.digraph(6, 11));
    ArcValues lengths;
    while (lengths.size() < instance.graph.arcs.size()) {
      lengths.add(Rational(draws.below(12)) - 3);
      instance.capacities.add(draws.below(4) == 0 ? std::nullopt : std::optional<Rational>(draws.below(2)));
    }
    const DistanceMatrix distance = floyd_warshall(instance.graph, lengths);
    Rational sum;
    bool negative = false;
    for (const NodeId from : distance.ids()) {
      negative = negative || distance[from][from].value_or(0) < 0;
      for (const NodeId to : distance.ids()) {
        for (std::size_t copy = draws.below(3); copy > 0 && from != to && distance[from][to]; --copy) {
          instance.commodities.add({"", from, to, Rational(copy + 1)});
          sum += Rational(copy + 1) * *distance[from][to];
        }
      }
    }
    negative_cycles += negative ? 1 : 0;
    ASSERT_EQ(checking::shortest_routing(instance, lengths).cost,
              negative ? std::nullopt : std::optional(sum));
  }
  EXPECT_GT(negative_cycles, 10);
  EXPECT_LT(negative_cycles, 60);
}

/// The sweeps for a line of 40 nodes, numbered at random, whose arcs have the lengths −2, 1, −2, 1, ….
/// `add_more` is given the nodes in the order of the line.
std::size_t sweeps_on_line(const std::function<void(const std::vector<NodeId>&, Instance&)>& add_more) {
  Draws draws;
  std::size_t most = 0;
  for (int round = 0; round < 4; ++round) {
    Instance instance;
    std::vector<NodeId> line;
    while (line.size() < 40) {
      line.push_back(instance.graph.nodes.add(""));
      std::swap(line.back(), line[draws.below(line.size())]);
    }
    for (std::size_t i = 1; i < line.size(); ++i) {
      instance.graph.arcs.add({"", line[i - 1], line[i]});
      instance.costs.add(i % 2 == 1 ? -2 : 1);
      instance.capacities.add(i % 3 == 0 ? std::optional<Rational>(1) : std::nullopt);
    }
    add_more(line, instance);
    const std::size_t steps = checking::shortest_routing(instance, instance.costs).steps;
    most = std::max(most, (steps + line.size() - 1) / line.size());
  }
  return most;
}

TEST(Distances, TakeFewSweepsOnRingsAndLinesInAnyOrder) {
  EXPECT_EQ(sweeps_on_line([](const std::vector<NodeId>&, Instance& instance) {
              for (auto& capacity : instance.capacities) capacity = Rational();
            }),
            2);
  const auto with_shortcuts = [](const std::vector<NodeId>& line, Instance& instance) {
    for (std::size_t i = 2; i < line.size(); ++i) {
      instance.graph.arcs.add({"", line[i - 2], line[i]});
      instance.costs.add(0);
    }
    instance.capacities = {};
    std::ranges::reverse(instance.graph.arcs);
    std::ranges::reverse(instance.costs);
  };
  EXPECT_EQ(sweeps_on_line(with_shortcuts), 2);
  const auto ring = [](int length, const std::optional<Rational>& capacity) {
    return sweeps_on_line([&](const std::vector<NodeId>& line, Instance& instance) {
      instance.graph.arcs.add({"", line.back(), line.front()});
      instance.costs.add(length);
      instance.capacities.add(capacity);
    });
  };
  EXPECT_EQ(ring(99, Rational()), 2);
  EXPECT_LE(ring(21, std::nullopt), 4);
  EXPECT_LE(ring(20, std::nullopt), 4);  // a negative cycle
  const auto both_ways = [](const std::optional<Rational>& capacity) {
    return sweeps_on_line([&](const std::vector<NodeId>& line, Instance& instance) {
      for (std::size_t i = 1; i < line.size(); ++i) {
        instance.graph.arcs.add({"", line[i], line[i - 1]});
        instance.costs.add(2);
        instance.capacities.add(capacity);
      }
    });
  };
  EXPECT_EQ(both_ways(Rational()), 2);
  EXPECT_LE(both_ways(std::nullopt), 4);
}

TEST(Tolls, BoundEachCommodityFromItsOwnSource) {
  EXPECT_EQ(outcome(tolls(priced("st ut ut", "st:1 ut:2", "0:1 | 1:2", "- - -", "1 2 3"), "0 0 0")),
            "accepted");
  EXPECT_EQ(outcome(tolls(priced("st ut ut", "st:1 ut:2", "0:1 | 2:2", "- - -", "1 2 3"), "0 0 0")),
            "toll-gap");
}

}  // namespace
}  // namespace spflow::rules
