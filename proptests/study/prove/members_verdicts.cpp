/// The list of each family that `prove` takes, for each value, against a brute force that shares no code with
/// it.
#include "study/prove/members.hpp"

#include <bit>
#include <map>
#include <numeric>
#include <set>

#include "support/verdicts.hpp"

namespace spflow::testing::brute {
namespace {

using Sets = std::vector<unsigned>;

/// How many paths each commodity has, and for each arc the set of paths on it.
struct Usage {
  std::vector<unsigned> paths;
  Sets arcs;
  friend auto operator<=>(const Usage&, const Usage&) = default;
};

Sets sorted_once(Sets sets) {
  std::sort(sets.begin(), sets.end());
  sets.erase(std::unique(sets.begin(), sets.end()), sets.end());
  return sets;
}

/// A commodity that always uses an arc adds nothing to y − x there. Taking the other paths of the remaining
/// ones gives x − y, which a deviation bounds too.
Usage rows_of(const Usage& usage, bool both_signs) {
  Usage rows;
  rows.arcs.resize(usage.arcs.size() * (both_signs ? 2 : 1));
  unsigned from = 0;
  unsigned to = 0;
  for (const unsigned count : usage.paths) {
    const unsigned all = (1U << count) - 1;
    for (std::size_t arc = 0; arc < usage.arcs.size(); ++arc) {
      const unsigned own = (usage.arcs[arc] >> from) & all;
      if (own == 0 || own == all) continue;
      rows.arcs[arc] |= own << to;
      if (both_signs) rows.arcs[usage.arcs.size() + arc] |= (all ^ own) << to;
    }
    from += count;
    if (count > 1) to += rows.paths.emplace_back(count);
  }
  std::erase(rows.arcs, 0);
  rows.arcs = sorted_once(rows.arcs);
  return rows;
}

/// Sorts usages into classes, by trying every order of the commodities and of each one's paths.
class Classes {
 public:
  std::size_t of(const Usage& usage) {
    if (const auto known = numbers_.find(usage); known != numbers_.end()) return known->second;
    std::vector<Usage>& found = images.emplace_back();
    for (const auto& [paths, moved] : orders_of(usage.paths)) {
      Usage image{paths, usage.arcs};
      for (unsigned& set : image.arcs) set = moved[set];
      std::sort(image.arcs.begin(), image.arcs.end());
      if (numbers_.emplace(image, images.size() - 1).second) found.push_back(std::move(image));
    }
    return images.size() - 1;
  }

  /// By class.
  std::vector<std::vector<Usage>> images;

 private:
  /// For each order, the numbers of paths, and what becomes of each set.
  static const std::vector<Usage>& orders_of(const std::vector<unsigned>& paths) {
    static std::map<std::vector<unsigned>, std::vector<Usage>> known;
    std::vector<Usage>& orders = known[paths];
    if (!orders.empty()) return orders;
    std::vector<Sets> places(paths.size());
    for (std::size_t i = 0; i < paths.size(); ++i) {
      for (unsigned p = 0; p < paths[i]; ++p) places[i].push_back(p);
    }
    Sets order(paths.size());
    std::iota(order.begin(), order.end(), 0);
    const auto steps_on = [](Sets& one) { return std::next_permutation(one.begin(), one.end()); };
    for (bool more = true; more; more = std::ranges::any_of(places, steps_on) || steps_on(order)) {
      Usage& next = orders.emplace_back(Usage{{}, {0}});
      Sets starts(paths.size());
      for (const unsigned i : order) {
        starts[i] = std::accumulate(next.paths.begin(), next.paths.end(), 0U);
        next.paths.push_back(paths[i]);
      }
      for (std::size_t i = 0; i < paths.size(); ++i) {
        for (const unsigned place : places[i]) {
          for (const unsigned set : Sets(next.arcs)) next.arcs.push_back(set | (1U << (starts[i] + place)));
        }
      }
    }
    return orders;
  }

  std::map<Usage, std::size_t> numbers_;
};

/// Tails and heads, of arcs or of commodities.
using Pairs = std::vector<std::pair<unsigned, unsigned>>;

/// Each as a set of arcs. There must be no cycle.
Sets paths_between(const Pairs& arcs, unsigned source, unsigned sink) {
  if (source == sink) return {0};
  Sets paths;
  for (std::size_t arc = 0; arc < arcs.size(); ++arc) {
    if (arcs[arc].first != source) continue;
    for (const unsigned rest : paths_between(arcs, arcs[arc].second, sink))
      paths.push_back(rest | (1U << arc));
  }
  return paths;
}

Usage with_commodity(Usage usage, const Sets& paths) {
  unsigned number = std::accumulate(usage.paths.begin(), usage.paths.end(), 0U);
  for (const unsigned path : paths) {
    for (std::size_t arc = 0; arc < usage.arcs.size(); ++arc)
      usage.arcs[arc] |= ((path >> arc) & 1U) << number;
    ++number;
  }
  usage.paths.push_back(static_cast<unsigned>(paths.size()));
  return usage;
}

Usage usage_of(const Instance& instance) {
  Pairs arcs;
  for (const Arc& arc : instance.graph.arcs) arcs.emplace_back(arc.from.value, arc.to.value);
  Usage usage{{}, Sets(arcs.size())};
  for (const Commodity& one : instance.commodities)
    usage = with_commodity(usage, paths_between(arcs, one.source.value, one.sink.value));
  return usage;
}

std::vector<proving::Member> members_for(const BoundPlan& plan) {
  Meter meter({});
  return proving::members_of(proving::BoundClaim(plan), meter);
}

unsigned node_count(const Pairs& arcs) {
  unsigned count = 0;
  for (const auto& [tail, head] : arcs) count = std::max({count, tail + 1, head + 1});
  return count;
}

/// From one arc, by doubling or dividing any arc again and again.
std::set<Pairs> two_terminal_digraphs(std::size_t max_arcs) {
  if (max_arcs == 1) return {{{0, 1}}};
  std::set<Pairs> all = two_terminal_digraphs(max_arcs - 1);
  for (const Pairs& smaller : std::set(all)) {
    for (std::size_t arc = 0; arc < smaller.size(); ++arc) {
      Pairs grown = smaller;
      grown.push_back(smaller[arc]);
      all.insert(grown);
      grown[arc].second = grown.back().first = node_count(smaller);
      all.insert(grown);
    }
  }
  return all;
}

/// With its number of nodes.
std::set<std::pair<Usage, unsigned>> two_terminal_family(std::size_t max_arcs, std::size_t max_commodities) {
  std::set<std::pair<Usage, unsigned>> all;
  for (const Pairs& arcs : two_terminal_digraphs(max_arcs)) {
    const unsigned nodes = node_count(arcs);
    std::vector<Sets> choices;
    for (unsigned pair = 0; pair < nodes * nodes; ++pair) {
      if (pair / nodes != pair % nodes) choices.push_back(paths_between(arcs, pair / nodes, pair % nodes));
    }
    std::erase(choices, Sets());
    std::vector<Usage> usages{{{}, Sets(arcs.size())}};
    for (std::size_t count = 1; count <= max_commodities; ++count) {
      for (const Usage& fewer : std::exchange(usages, {})) {
        for (const Sets& paths : choices)
          all.emplace(usages.emplace_back(with_commodity(fewer, paths)), nodes);
      }
    }
  }
  return all;
}

TEST(Members, OfTwoTerminalAreThoseOfABruteForceWithTheLeastBounds) {
  Classes classes;
  for (const auto& [max_arcs, max_commodities] :
       {std::pair<std::size_t, std::size_t>{5, 1}, {4, 2}, {3, 3}}) {
    const auto family = two_terminal_family(max_arcs, max_commodities);
    for (const bool both_signs : {false, true}) {
      // Neither the first nor the last digraph of a class has its least bound.
      std::map<std::size_t, int> least;
      for (const auto& [usage, nodes] : family) {
        const auto arcs = static_cast<int>(usage.arcs.size());
        if (arcs == 2 && nodes == 3) continue;
        const int bound =
            (5 * (arcs - 3) * (arcs - 3)) + static_cast<int>((std::size_t{2} * nodes) - usage.paths.size());
        int& kept = least.emplace(classes.of(rows_of(usage, both_signs)), bound).first->second;
        kept = std::min(kept, bound);
      }
      for (const std::string kind : {"best_", "hull_"}) {
        const std::string value = kind + (both_signs ? "deviation" : "overload");
        std::map<std::size_t, int> listed;
        for (const proving::Member& member :
             members_for({.conjecture = value + " <= 5 * (arcs - 3) * (arcs - 3) + 2 * nodes - commodities",
                          .where = "10 * arcs + nodes != 23",
                          .family = "two-terminal",
                          .max_arcs = max_arcs,
                          .max_commodities = max_commodities})) {
          const std::size_t number = classes.of(rows_of(usage_of(member.digraph), both_signs));
          EXPECT_TRUE(listed.emplace(number, member.bound.value().convert_to<int>()).second);
        }
        EXPECT_EQ(listed, least) << value << " with " << max_arcs << " arcs";
      }
    }
  }
}

/// Hangs one more path on each arc of each tree in turn, or on the arc into its root.
std::vector<Usage> with_one_more_leaf(const std::vector<Usage>& trees, unsigned leaf) {
  std::vector<Usage> grown;
  for (const Usage& tree : trees) {
    for (const unsigned below : tree.arcs) {
      Sets arcs{leaf, below | leaf};
      for (const unsigned set : tree.arcs)
        arcs.push_back(set != below && (set & below) == below ? set | leaf : set);
      grown.push_back({std::vector<unsigned>(std::bit_width(leaf) / 2, 2), sorted_once(arcs)});
    }
  }
  return grown;
}

/// The binary trees whose leaves are the paths, at least one of each class. Other trees have fewer arcs.
std::vector<Usage> binary_trees(unsigned terminals) {
  if (terminals == 1) return {{{2}, {1, 2, 3}}};
  Classes smaller;
  std::vector<Usage> trees;
  for (const Usage& tree : binary_trees(terminals - 1)) {
    if (smaller.of(tree) == trees.size()) trees.push_back(tree);
  }
  const unsigned leaf = 1U << (2 * (terminals - 1));
  return with_one_more_leaf(with_one_more_leaf(trees, leaf), 2 * leaf);
}

bool hangs_on_one_path(const Usage& tree) {
  std::set<int> sizes;
  for (const unsigned set : tree.arcs) sizes.insert(std::popcount(set));
  return sizes.size() == 2 * tree.paths.size();
}

/// The classes whose rows lie within those of no other, under any order.
std::multiset<std::size_t> largest_of(const std::set<std::size_t>& numbers, const Classes& classes) {
  const auto size = [&](std::size_t number) { return classes.images[number].front().arcs.size(); };
  std::vector<std::size_t> by_size(numbers.begin(), numbers.end());
  std::ranges::sort(by_size, std::greater(), size);
  std::multiset<std::size_t> largest;
  for (const std::size_t number : by_size) {
    const Sets& rows = classes.images[number].front().arcs;
    const auto holds_it = [&](std::size_t other) {
      return size(other) > rows.size() && std::ranges::any_of(classes.images[other], [&](const Usage& image) {
               return std::includes(image.arcs.begin(), image.arcs.end(), rows.begin(), rows.end());
             });
    };
    if (std::ranges::none_of(largest, holds_it)) largest.insert(number);
  }
  return largest;
}

TEST(Members, OfTreesAreTheLargestOfABruteForce) {
  std::vector<std::vector<Usage>> trees;
  for (unsigned terminals = 1; terminals <= 4; ++terminals) trees.push_back(binary_trees(terminals));
  Classes classes;
  for (const auto& [family, both_signs] : {std::pair<std::string, bool>("two-paths", false),
                                           {"two-paths", true},
                                           {"intervals", false},
                                           {"intervals", true}}) {
    std::multiset<std::size_t> expected;
    for (const std::vector<Usage>& of_one_size : trees) {
      std::set<std::size_t> numbers;
      for (const Usage& tree : of_one_size) {
        if (family == "two-paths" || hangs_on_one_path(tree))
          numbers.insert(classes.of(rows_of(tree, both_signs)));
      }
      expected.merge(largest_of(numbers, classes));
    }
    for (const std::string kind : {"best_", "hull_"}) {
      const std::string value = kind + (both_signs ? "deviation" : "overload");
      std::multiset<std::size_t> listed;
      for (const proving::Member& member :
           members_for({.conjecture = value + " <= commodities", .family = family, .max_commodities = 4})) {
        listed.insert(classes.of(rows_of(usage_of(member.digraph), both_signs)));
        EXPECT_EQ(member.bound, member.digraph.commodities.size());
      }
      EXPECT_EQ(listed, expected) << value << " on " << family;
    }
  }
}

// The sizes of docs/records.md. The two largest are in test_family_proofs.py.
TEST(Members, AreAsManyAsInTheRecords) {
  const auto count = [](const char* value, const char* family, std::size_t max_commodities,
                        std::optional<std::size_t> max_arcs = {}) {
    return members_for(
               {.value = value, .family = family, .max_arcs = max_arcs, .max_commodities = max_commodities})
        .size();
  };
  EXPECT_EQ(count("hull_overload", "two-paths", 5), 1 + 1 + 4 + 54 + 1308);
  EXPECT_EQ(count("best_deviation", "two-paths", 5), 1 + 1 + 2 + 12 + 167);
  EXPECT_EQ(count("hull_overload", "intervals", 5), 1 + 1 + 1 + 5 + 33);
  EXPECT_EQ(count("best_deviation", "two-terminal", 4, 6), 337);
  EXPECT_EQ(count("hull_deviation", "two-terminal", 2, 6), 60);
  EXPECT_EQ(count("hull_deviation", "two-terminal", 3, 5), 54);
  EXPECT_EQ(count("hull_deviation", "two-terminal", 4, 4), 36);
  EXPECT_EQ(count("hull_deviation", "two-terminal", 2, 7), 149);
}

}  // namespace
}  // namespace spflow::testing::brute
