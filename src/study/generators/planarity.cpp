#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/boyer_myrvold_planar_test.hpp>
#include <set>

#include "study/generators/membership.hpp"

namespace spflow::generators {

bool is_planar(const Digraph& graph) {
  std::set<std::pair<std::uint32_t, std::uint32_t>> edges;
  for (const Arc& arc : graph.arcs) {
    if (arc.from != arc.to) edges.insert(std::minmax(arc.from.value, arc.to.value));
  }
  constexpr std::size_t edges_of_k33 = 9;
  if (edges.size() < edges_of_k33) return true;
  const boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS> simple(edges.begin(), edges.end(),
                                                                                   graph.nodes.size());
  return boost::boyer_myrvold_planarity_test(simple);
}

}  // namespace spflow::generators
