#include "core/check/family_listing.hpp"

#include <algorithm>
#include <bit>

#include "core/check/common.hpp"

namespace spflow::checking {
namespace {

constexpr std::size_t most_tree_terminals = 6;
constexpr std::size_t most_listed_arcs = 12;

/// For each node the leaves below it, which are numbered from left to right.
using BinaryTree = std::vector<PathSet>;

/// Those in which no left subtree has more leaves than its sibling. For intervals it has only one.
std::vector<BinaryTree> binary_trees(std::size_t leaves, bool intervals) {
  if (leaves == 1) return {{1}};
  std::vector<BinaryTree> trees;
  for (std::size_t on_left = 1; on_left <= (intervals ? 1 : leaves / 2); ++on_left) {
    for (const BinaryTree& right : binary_trees(leaves - on_left, intervals)) {
      for (BinaryTree tree : binary_trees(on_left, intervals)) {
        for (const PathSet below : right) tree.push_back(below << on_left);
        tree.push_back((PathSet{1} << leaves) - 1);
        trees.push_back(std::move(tree));
      }
    }
  }
  return trees;
}

/// By leaf, its path; terminal i has the paths 2i and 2i + 1. The first leaf is paired with each other one,
/// and the rest in every way.
std::vector<Renumbering> pairings(std::uint8_t leaves) {
  if (leaves == 0) return {{}};
  std::vector<Renumbering> all;
  for (const Renumbering& rest : pairings(leaves - 2)) {
    for (std::ptrdiff_t place = 0; place <= std::ssize(rest); ++place) {
      Renumbering& one = all.emplace_back(rest);
      one.insert(one.begin() + place, leaves - 1);
      one.insert(one.begin(), leaves - 2);
    }
  }
  return all;
}

/// Whether swapping two leaves with one parent makes the list of all leaves' partners lexicographically
/// smaller. The swap only renumbers the paths, and some pairing has no such swap left.
bool can_be_lowered(const BinaryTree& tree, const Renumbering& pairing) {
  const auto partner = [&](std::size_t leaf) {
    return static_cast<std::size_t>(std::ranges::find(pairing, pairing[leaf] ^ 1U) - pairing.begin());
  };
  return std::ranges::any_of(tree, [&](PathSet below) {
    const auto left = static_cast<std::size_t>(std::countr_zero(below));
    return below == PathSet{3} << left && partner(left) != left + 1 && partner(left) > partner(left + 1);
  });
}

void list_trees(const ClaimedBound& claim, Meter& meter, const FamilyVisit& visit) {
  if (claim.words.max_commodities > most_tree_terminals)
    raise<LimitError>("the family {} is listed up to {} commodities", claim.words.family,
                      most_tree_terminals);
  Pattern pattern;
  for (std::size_t k = 1; k <= claim.words.max_commodities; ++k) {
    pattern.commodities.push_back(PathSet{3} << pattern.paths);
    pattern.paths += 2;
    const Sizes sizes{{"commodities", k}, {"paths", 2}, {"routings", 1U << k}};
    const std::optional<Rational> bound = claim.bound_for(sizes);
    if (!bound) continue;
    const std::vector<Renumbering> all_pairings = pairings(static_cast<std::uint8_t>(pattern.paths));
    for (const BinaryTree& tree : binary_trees(pattern.paths, claim.words.family == "intervals")) {
      std::vector<PathSet> arcs(tree.size());
      for (const Renumbering& pairing : all_pairings) {
        meter.work(arcs.size());
        if (can_be_lowered(tree, pairing)) continue;
        for (std::size_t node = 0; node < tree.size(); ++node) arcs[node] = image_of(tree[node], pairing);
        pattern.set_rows(arcs, claim.value);
        visit(pattern, sizes, *bound);
      }
    }
  }
}

/// From node 0 to node 1. By default it is one arc.
struct SpDigraph {
  char kind = 'e';                   ///< or 'S' for series, or 'P' for parallel
  std::vector<std::string> parts{};  ///< the names of its children in the flattened sp-tree
  std::size_t depth = 0, nodes = 2;
  std::vector<std::pair<std::size_t, std::size_t>> arcs{{0, 1}};

  /// Two with the same name are isomorphic.
  [[nodiscard]] std::string name() const { return fmt::format("{}({})", kind, fmt::join(parts, "")); }
};

SpDigraph composed(char kind, const SpDigraph& first, const SpDigraph& second) {
  SpDigraph whole{kind, {}, 0, kind == 'S' ? 3U : 2U, {}};
  const auto add = [&](const SpDigraph& part, std::size_t start, std::size_t end) {
    const std::vector<std::string> names = part.kind == kind ? part.parts : std::vector{part.name()};
    whole.parts.insert(whole.parts.end(), names.begin(), names.end());
    whole.depth = std::max(whole.depth, part.depth + (part.kind == kind ? 0 : 1));
    std::vector<std::size_t> node{start, end};
    while (node.size() < part.nodes) node.push_back(whole.nodes++);
    for (const auto& [from, to] : part.arcs) whole.arcs.emplace_back(node[from], node[to]);
  };
  add(first, 0, kind == 'S' ? 2 : 1);
  add(second, kind == 'S' ? 2 : 0, 1);
  if (kind == 'P') std::ranges::sort(whole.parts);
  return whole;
}

/// All paths of each pair of nodes that has some. One pair with a single path stands for all such.
std::vector<std::vector<Path>> paths_by_pair(const SpDigraph& graph) {
  std::map<std::pair<std::size_t, std::size_t>, std::vector<Path>> found;
  std::vector<std::tuple<std::size_t, std::size_t, Path>> open;
  open.reserve(graph.nodes);
  for (std::size_t node = 0; node < graph.nodes; ++node) open.emplace_back(node, node, Path());
  while (!open.empty()) {
    const auto [start, end, path] = pop(open);
    if (start != end) found[{start, end}].push_back(path);
    for (std::size_t arc = 0; arc < graph.arcs.size(); ++arc) {
      if (graph.arcs[arc].first == end)
        std::get<Path>(open.emplace_back(start, graph.arcs[arc].second, path)).emplace_back(arc);
    }
  }
  std::vector<std::vector<Path>> pairs;
  bool has_single = false;
  for (const auto& [ends, paths] : found) {
    if (paths.size() > 1 || !std::exchange(has_single, true)) pairs.push_back(paths);
  }
  return pairs;
}

void list_terminals(const SpDigraph& graph, const ClaimedBound& claim, Meter& meter,
                    const FamilyVisit& visit) {
  const std::vector<std::vector<Path>> pairs = paths_by_pair(graph);
  Sizes sizes{{"arcs", graph.arcs.size()}, {"nodes", graph.nodes}, {"depth", graph.depth}};
  for (std::vector<std::size_t> chosen{0}; chosen.size() <= claim.words.max_commodities;
       advance(chosen, pairs.size())) {
    meter.work(graph.arcs.size() * chosen.size());
    std::vector<std::span<const Path>> commodities;
    std::size_t most_paths = 0;
    Integer routings = 1;
    for (const std::size_t pair : chosen) {
      commodities.emplace_back(pairs[pair]);
      most_paths = std::max(most_paths, pairs[pair].size());
      routings *= pairs[pair].size();
    }
    sizes["commodities"] = chosen.size();
    sizes["paths"] = most_paths;
    sizes["routings"] = routings;
    if (const std::optional<Rational> bound = claim.bound_for(sizes))
      visit(pattern_of(commodities, claim.value), sizes, *bound);
  }
}

void list_two_terminal(const ClaimedBound& claim, Meter& meter, const FamilyVisit& visit) {
  if (claim.words.max_arcs > most_listed_arcs)
    raise<LimitError>("the family two-terminal is listed up to {} arcs", most_listed_arcs);
  Reservation memory(meter);
  std::vector<std::map<std::string, SpDigraph>> by_arcs(claim.words.max_arcs.value() + 1);
  for (std::size_t arcs = 1; arcs < by_arcs.size(); ++arcs) {
    const auto offer = [&](const SpDigraph& graph) {
      meter.work(arcs);
      if (!by_arcs[arcs].try_emplace(graph.name(), graph).second) return;
      memory.add_array<std::string>(2 * arcs);
      list_terminals(graph, claim, meter, visit);
    };
    if (arcs == 1) offer({});
    for (std::size_t in_first = 1; in_first < arcs; ++in_first) {
      for (const auto& first : by_arcs[in_first]) {
        for (const auto& second : by_arcs[arcs - in_first]) {
          for (const char kind : {'S', 'P'}) offer(composed(kind, first.second, second.second));
        }
      }
    }
  }
}

}  // namespace

void advance(std::vector<std::size_t>& chosen, std::size_t end) {
  const auto rising = std::ranges::find(chosen, end - 1);
  if (rising == chosen.begin()) return chosen.assign(chosen.size() + 1, 0);
  std::fill(rising - 1, chosen.end(), *(rising - 1) + 1);
}

void list_family(const ClaimedBound& claim, Meter& meter, const FamilyVisit& visit) {
  (claim.words.family == "two-terminal" ? list_two_terminal : list_trees)(claim, meter, visit);
}

}  // namespace spflow::checking
