#include "spflow/io/write.hpp"
#include "study/generators/membership.hpp"
#include "support/properties.hpp"

namespace spflow::testing {
namespace {

using generators::GraphClass;

Digraph digraph_of(std::string_view pairs) {
  Digraph graph;
  graph.nodes.resize(10);
  for (std::size_t i = 0; i < pairs.size(); i += 3)
    graph.arcs.add({{},
                    NodeId(static_cast<std::size_t>(pairs[i] - '0')),
                    NodeId(static_cast<std::size_t>(pairs[i + 1] - '0'))});
  return graph;
}

TEST(Outlines, KnownGraphs) {
  EXPECT_FALSE(generators::is_planar(digraph_of("03 04 05 13 14 15 23 24 25")));
  EXPECT_FALSE(generators::is_planar(digraph_of("01 02 03 04 12 13 14 23 24 34")));
  EXPECT_TRUE(generators::is_planar(digraph_of("01 02 03 04 12 13 14 23 24 24")));
  EXPECT_FALSE(generators::has_no_k4_minor(digraph_of("01 02 03 12 13 24 43")));
  EXPECT_TRUE(generators::has_no_k4_minor(digraph_of("01 02 03 12 13 13")));
  EXPECT_TRUE(is_in_class(example("spider"), GraphClass::no_k4_minor));
  EXPECT_FALSE(is_in_class(example("spider"), GraphClass::intervals));
  const Instance rybin = example("goemans-16-15");
  EXPECT_TRUE(is_in_class(rybin, GraphClass::planar) && is_in_class(rybin, GraphClass::intervals));
  EXPECT_FALSE(is_in_class(rybin, GraphClass::no_k4_minor));
}

TEST(Outlines, AGraphIsOuterplanarIfItStaysPlanarWithAnApex) {
  generators::PortableRandom random(1, 0);
  int outerplanar = 0;
  for (int round = 0; round < 1'500; ++round) {
    Digraph graph;
    const std::size_t nodes = random.between(4, 9);
    graph.nodes.resize(nodes + 1);
    for (std::size_t arcs = nodes + random.below(nodes + 2); arcs > 0; --arcs) {
      const NodeId from(random.below(nodes));
      graph.arcs.add({{}, from, NodeId(random.below(nodes))});
    }
    const bool answer = generators::is_outerplanar(graph);
    for (std::size_t node = 0; node < nodes; ++node) graph.arcs.add({{}, NodeId(node), NodeId(nodes)});
    ASSERT_EQ(answer, generators::is_planar(graph)) << round;
    outerplanar += answer ? 1 : 0;
  }
  EXPECT_TRUE(300 < outerplanar && outerplanar < 1'400) << outerplanar;
}

TEST(Outlines, CasesAndTheirShrinksStayInTheFamily) {
  for (const std::string family : {"acyclic,one-source", "planar,unit", "no-k4-minor,one-pair", "intervals",
                                   "cyclic,one-source", "outerplanar", "undirected,one-pair"}) {
    const generators::Family parsed = generators::parse_family(family);
    for (int seed = 0; seed < 40; ++seed) {
      rc::Shrinkable<Instance> drawn = instances({.max_arcs = 24, .family = family}, {.redraws = 5})(
          rc::Random(static_cast<std::uint64_t>(seed)), 100);
      for (std::size_t depth = 0; depth < 4; ++depth) {
        EXPECT_EQ(complaint([&] { validate(drawn.value()); }), "");
        ASSERT_TRUE(belongs_to(drawn.value(), parsed)) << to_json(drawn.value());
        if (auto next = rc::seq::at(drawn.shrinks(), static_cast<std::size_t>(seed) % 7)) drawn = *next;
      }
    }
  }
}

TEST(Outlines, EachReachesBeyondTheNextSmaller) {
  for (const auto& [family, smaller] :
       {std::pair("acyclic", GraphClass::planar), std::pair("planar", GraphClass::no_k4_minor),
        std::pair("no-k4-minor", GraphClass::blocks), std::pair("intervals", GraphClass::no_k4_minor),
        std::pair("cyclic", GraphClass::acyclic), std::pair("outerplanar", GraphClass::ring),
        std::pair("undirected", GraphClass::outerplanar)}) {
    int beyond = 0;
    for (std::uint64_t seed = 0; seed < 50; ++seed) {
      const Instance instance = random_instance({24, 6, true, family}, seed);
      EXPECT_EQ(std::pair(instance.graph.arcs.size(), instance.commodities.size()), std::pair(24UL, 6UL));
      beyond += is_in_class(instance, smaller) ? 0 : 1;
    }
    EXPECT_GT(beyond, 5) << family;
  }
}

}  // namespace
}  // namespace spflow::testing
