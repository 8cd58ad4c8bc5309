/// The listed trees against published counts and brute force.
#include "study/prove/paired_trees.hpp"

#include <numeric>
#include <set>

#include "core/model/simple_paths.hpp"
#include "support/verdicts.hpp"

namespace spflow::testing {
namespace {

using solver::PathSet;
using UserSets = std::set<PathSet>;

/// The paths on each arc, under every order of the commodities and of each one's two paths.
std::set<UserSets> orbit_of(const Instance& tree, BoundedValue value) {
  const std::vector<PathSet> users = solver::system_of(simple_paths(tree), value_of(value)).users;
  std::vector<std::size_t> order(tree.commodities.size());
  std::iota(order.begin(), order.end(), 0);
  std::set<UserSets> orbit;
  for (bool more = true; more; more = std::ranges::next_permutation(order).found) {
    for (std::size_t swaps = 0; swaps < std::size_t{1} << order.size(); ++swaps) {
      UserSets image;
      for (const PathSet& set : users) {
        PathSet moved;
        for (const std::size_t p : set) moved.insert((2 * order[p / 2]) + ((p + (swaps >> (p / 2))) % 2));
        image.insert(moved);
      }
      orbit.insert(image);
    }
  }
  return orbit;
}

/// Every tree in which a node's parent comes before it, with the terminals' arcs from any of its nodes.
std::set<UserSets> all_small_trees(std::size_t nodes, std::size_t terminals, bool only_paths,
                                   BoundedValue value) {
  std::set<UserSets> found;
  std::vector<std::size_t> tails(nodes - 1 + (2 * terminals));
  for (std::size_t changed = 0; changed < tails.size();) {
    std::vector<PathSet> below(nodes);
    solver::RowSystem system;
    for (std::size_t p = 0; p < 2 * terminals; ++p) {
      below[tails[nodes - 1 + p]] |= system.users.emplace_back(solver::only(p));
      if (p % 2 == 0) system.commodities.push_back(solver::paths_between(p, p + 2));
    }
    for (std::size_t node = nodes; --node > 0;)
      below[only_paths ? node - 1 : tails[node - 1]] |= system.users.emplace_back(below[node]);
    system.normalize(value_of(value));
    found.emplace(system.users.begin(), system.users.end());
    const auto choices = [&](std::size_t at) { return at + 1 >= nodes ? nodes : (only_paths ? 1 : at + 1); };
    for (changed = 0; changed < tails.size() && ++tails[changed] == choices(changed); ++changed)
      tails[changed] = 0;
  }
  return found;
}

std::pair<int, int> all_and_maximal(std::size_t terminals) {
  Meter meter({});
  const proving::PairedTrees trees =
      proving::paired_trees(terminals, false, value_of(BoundedValue::best_deviation), meter);
  return {trees.systems, trees.maximal.size()};
}

// oaustegard/experiments has 35 and 416 sets of rows. Its 14 and 198 maximal ones include some that lie
// within another only after renumbering.
TEST(PairedTrees, HaveThePublishedCounts) {
  EXPECT_EQ(all_and_maximal(3), std::pair(6, 2));
  EXPECT_EQ(all_and_maximal(4), std::pair(35, 12));
}

TEST(PairedTrees, HaveThePublishedCountForFiveTerminals) {
  EXPECT_EQ(all_and_maximal(5), std::pair(416, 167));
}

TEST(PairedTrees, HoldTheRowsOfEveryTreeAndNoneTwice) {
  Meter meter({});
  for (const BoundedValue value : {BoundedValue::best_deviation, BoundedValue::hull_overload}) {
    for (const bool only_paths : {false, true}) {
      std::vector<UserSets> listed;
      for (const Instance& tree : proving::paired_trees(3, only_paths, value_of(value), meter).maximal) {
        const std::set<UserSets> orbit = orbit_of(tree, value);
        for (const UserSets& earlier : listed) {
          EXPECT_FALSE(std::ranges::includes(earlier, *orbit.begin()));
          EXPECT_FALSE(std::ranges::includes(*orbit.begin(), earlier));
        }
        listed.insert(listed.end(), orbit.begin(), orbit.end());
      }
      for (const UserSets& users : all_small_trees(4, 3, only_paths, value))
        EXPECT_TRUE(std::ranges::any_of(
            listed, [&](const UserSets& one) { return std::ranges::includes(one, users); }));
    }
  }
}

TEST(PairedTrees, HoldTheRowsOfRandomMembersOfTheirFamily) {
  Meter meter({});
  for (const std::string family : {"intervals", "two-paths"}) {
    std::vector<UserSets> listed;
    for (const Instance& tree :
         proving::paired_trees(4, family == "intervals", value_of(BoundedValue::best_overload), meter)
             .maximal)
      std::ranges::copy(orbit_of(tree, BoundedValue::best_overload), std::back_inserter(listed));
    for (std::uint64_t index = 0; index < 100; ++index) {
      const Instance drawn = random_instance({16, 4, true, family}, 1, index);
      const std::vector<PathSet> users =
          solver::system_of(simple_paths(drawn), value_of(BoundedValue::best_overload)).users;
      EXPECT_TRUE(std::ranges::any_of(listed, [&](const UserSets& one) {
        return std::ranges::includes(one, users);
      })) << to_json(drawn);
    }
  }
}

TEST(PairedTrees, ComeFromAllBinaryTreesAndAllPairings) {
  Meter meter({});
  // Wedderburn and Etherington's numbers, and the double factorials. With two terminals, each of the two
  // trees has one pairing that is another's twin.
  for (const auto& [terminals, trees, pairings, tried] :
       {std::array<std::size_t, 4>{2, 2, 3, 4}, {3, 6, 15, 38}, {4, 23, 105, 671}, {5, 98, 945, 17174}}) {
    const proving::PairedTrees found =
        proving::paired_trees(terminals, false, value_of(BoundedValue::best_deviation), meter);
    EXPECT_EQ(std::tie(found.trees, found.pairings, found.tried), std::tie(trees, pairings, tried));
  }
}

TEST(PairedTrees, AreValidDigraphsWithPlainNames) {
  Meter meter({});
  const Instance tree =
      proving::paired_trees(2, true, value_of(BoundedValue::best_overload), meter).maximal.at(0);
  std::string names;
  for (const Arc& arc : tree.graph.arcs) names += arc.id;
  for (const Commodity& one : tree.commodities)
    names += fmt::format(" {}:{}:{}", one.id, tree.graph.nodes[one.sink], one.demand);
  EXPECT_EQ(names, "e1e2e3e4e5e6 1:t1:1 2:t2:1");
}

TEST(PairedTrees, AreBinary) {
  Meter meter({});
  for (const Instance& tree :
       proving::paired_trees(4, false, value_of(BoundedValue::best_overload), meter).maximal) {
    const Adjacency leaving = out_arcs(tree.graph);
    for (const Arc& arc : tree.graph.arcs) EXPECT_EQ(leaving[arc.from].size(), 2U);
  }
}

TEST(PairedTrees, AreListedUntilALimit) {
  Meter meter({.max_steps = 500});
  EXPECT_THROW((void)proving::paired_trees(3, false, value_of(BoundedValue::best_overload), meter),
               LimitError);
}

}  // namespace
}  // namespace spflow::testing
