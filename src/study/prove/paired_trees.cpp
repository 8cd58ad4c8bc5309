#include "study/prove/paired_trees.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "core/model/text.hpp"

namespace spflow::proving {
namespace {

using solver::PathSet;
using solver::RowSystem;

/// The leaves below an inner node, which are numbered from left to right.
struct Span {
  std::size_t first, end;
};
/// Its inner nodes, each after its parent.
using Tree = std::vector<Span>;
/// By leaf, its path. Paths 2i and 2i + 1 go to terminal i.
using Pairing = std::vector<std::size_t>;

/// Up to the order of children.
std::vector<Tree> binary_trees(std::size_t leaves, bool only_paths) {
  std::vector<std::vector<Tree>> by_size{{}, {Tree()}};
  for (std::size_t size = 2; size <= leaves; ++size) {
    std::vector<Tree> trees;
    for (std::size_t left = 1; left <= (only_paths ? 1 : size / 2); ++left) {
      for (std::size_t i = 0; i < by_size[left].size(); ++i) {
        for (std::size_t j = 2 * left == size ? i : 0; j < by_size[size - left].size(); ++j) {
          Tree& tree = trees.emplace_back(Tree{{0, size}});
          tree.insert(tree.end(), by_size[left][i].begin(), by_size[left][i].end());
          for (const Span span : by_size[size - left][j])
            tree.push_back({left + span.first, left + span.end});
        }
      }
    }
    by_size.push_back(std::move(trees));
  }
  return by_size.back();
}

/// Each once, with the terminals in the order of their first leaves.
std::vector<Pairing> pairings(std::size_t leaves) {
  std::vector<Pairing> all{Pairing(leaves, leaves)};
  for (std::size_t path = 0; path < leaves; ++path) {
    for (const Pairing& partial : std::exchange(all, {})) {
      for (std::size_t leaf = 0; leaf < leaves; ++leaf) {
        if (partial[leaf] != leaves) continue;
        all.emplace_back(partial)[leaf] = path;
        if (path % 2 == 0) break;
      }
    }
  }
  return all;
}

/// Whether swapping two leaves with one parent gives a pairing that comes earlier, by each leaf's partner.
bool has_earlier_twin(const Tree& tree, const Pairing& pairing) {
  std::array<std::size_t, 2 * most_paired_terminals> leaf_of{};
  for (std::size_t leaf = 0; leaf < pairing.size(); ++leaf) leaf_of[pairing[leaf]] = leaf;
  const auto partner = [&](std::size_t leaf) { return leaf_of[pairing[leaf] ^ 1U]; };
  return std::ranges::any_of(tree, [&](Span span) {
    return span.end == span.first + 2 && partner(span.first) != span.first + 1 &&
           partner(span.first) > partner(span.first + 1);
  });
}

RowSystem system_of(const Tree& tree, const Pairing& pairing, const Value& value) {
  RowSystem system;
  for (std::size_t path = 0; path < pairing.size(); ++path) {
    if (path % 2 == 0) system.commodities.push_back(solver::paths_between(path, path + 2));
    system.users.push_back(solver::only(path));
  }
  for (const Span span : tree) {
    PathSet& users = system.users.emplace_back();
    for (std::size_t leaf = span.first; leaf < span.end; ++leaf) users |= solver::only(pairing[leaf]);
  }
  system.normalize(value);
  return renumbered(system);
}

Instance digraph_of(const Tree& tree, const Pairing& pairing) {
  Instance instance;
  Digraph& graph = instance.graph;
  const auto add_arc = [&](Span below, std::size_t candidates, NodeId head) {
    std::size_t parent = candidates - 1;
    while (tree[parent].first > below.first || tree[parent].end < below.end) --parent;
    graph.arcs.add({fmt::format("e{}", graph.arcs.size() + 1), NodeId(parent), head});
  };
  const NodeId source = graph.nodes.add("s");
  for (std::size_t node = 1; node < tree.size(); ++node)
    add_arc(tree[node], node, graph.nodes.add(fmt::format("v{}", node)));
  for (std::size_t path = 0; path < pairing.size(); ++path) {
    const std::string id = std::to_string((path / 2) + 1);
    if (path % 2 == 0) instance.commodities.add({id, source, graph.nodes.add("t" + id), 1});
    const auto leaf = static_cast<std::size_t>(std::ranges::find(pairing, path) - pairing.begin());
    add_arc({leaf, leaf + 1}, tree.size(), NodeId(graph.nodes.size() - 1));
  }
  return instance;
}

}  // namespace

PairedTrees paired_trees(std::size_t terminals, bool only_intervals, const Value& value, Meter& meter) {
  const std::vector<Tree> trees = binary_trees(2 * terminals, only_intervals);
  const std::vector<Pairing> all_pairings = pairings(2 * terminals);
  std::map<RowSystem, std::pair<const Tree*, const Pairing*>> systems;
  Reservation memory(meter);
  const std::uint64_t bytes_of_system = (3 * Reservation::overhead) + (10 * terminals * sizeof(PathSet));
  PairedTrees found{trees.size(), all_pairings.size()};
  for (const Tree& tree : trees) {
    for (const Pairing& pairing : all_pairings) {
      meter.work(10);
      if (has_earlier_twin(tree, pairing)) continue;
      ++found.tried;
      systems.try_emplace(system_of(tree, pairing, value), &tree, &pairing);
      memory.raise_to(systems.size() * bytes_of_system);
    }
  }
  // Taking away one arc at a time reaches every set of rows that lies within another.
  std::set<RowSystem> within;
  std::vector<const RowSystem*> waiting;
  waiting.reserve(systems.size());
  for (const auto& entry : systems) waiting.push_back(&entry.first);
  while (!waiting.empty()) {
    const RowSystem& larger = *waiting.back();
    waiting.pop_back();
    for (const PathSet& users : larger.users) {
      const PathSet opposite = value.is_symmetric() ? larger.opposite(users) : users;
      if (users.count() == 1 || opposite < users) continue;
      meter.work(100);
      RowSystem smaller = larger;
      std::erase_if(smaller.users, [&](const PathSet& set) { return set == users || set == opposite; });
      const auto [entry, is_new] = within.insert(renumbered(smaller));
      memory.raise_to((systems.size() + within.size()) * bytes_of_system);
      if (is_new && !systems.contains(*entry)) waiting.push_back(&*entry);
    }
  }
  found.systems = systems.size();
  for (const auto& [system, origin] : systems) {
    if (!within.contains(system)) found.maximal.push_back(digraph_of(*origin.first, *origin.second));
  }
  return found;
}

}  // namespace spflow::proving
