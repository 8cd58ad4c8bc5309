/// The prover against plain enumeration, and its families against brute force.
#include <gtest/gtest.h>

#include <bit>
#include <numeric>
#include <set>

#include "generators/sp_digraphs.hpp"
#include "model/simple_paths.hpp"
#include "proving/digraph_prover.hpp"
#include "proving/paired_trees.hpp"
#include "spflow/io/write.hpp"

namespace spflow {
namespace {

using bounds::PathSet;
using UserSets = std::set<PathSet>;

/// The paths on each arc, under every order of the commodities and of each one's two paths.
std::set<UserSets> orbit_of(const Instance& tree, BoundedValue value) {
  const std::vector<PathSet> users = bounds::system_of(simple_paths(tree), value).users;
  std::vector<std::size_t> order(tree.commodities.size());
  std::iota(order.begin(), order.end(), 0);
  std::set<UserSets> orbit;
  for (bool more = true; more; more = std::ranges::next_permutation(order).found) {
    for (PathSet swaps = 0; swaps < bounds::only(order.size()); ++swaps) {
      UserSets image;
      for (const PathSet set : users) {
        PathSet moved = 0;
        for (std::size_t p = 0; p < 2 * order.size(); ++p)
          moved |=
              bounds::has(set, p) ? bounds::only((2 * order[p / 2]) + ((p + (swaps >> (p / 2))) % 2)) : 0;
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
    bounds::RowSystem system;
    for (std::size_t p = 0; p < 2 * terminals; ++p) {
      below[tails[nodes - 1 + p]] |= system.users.emplace_back(bounds::only(p));
      if (p % 2 == 0) system.commodities.push_back(PathSet{3} << p);
    }
    for (std::size_t node = nodes; --node > 0;)
      below[only_paths ? node - 1 : tails[node - 1]] |= system.users.emplace_back(below[node]);
    system.normalize(value);
    found.emplace(system.users.begin(), system.users.end());
    const auto choices = [&](std::size_t at) { return at + 1 >= nodes ? nodes : (only_paths ? 1 : at + 1); };
    for (changed = 0; changed < tails.size() && ++tails[changed] == choices(changed); ++changed)
      tails[changed] = 0;
  }
  return found;
}

TEST(PairedTrees, HaveThePublishedCounts) {
  Meter meter({});
  // oaustegard/experiments has 35 and 416 sets of rows. Its 14 and 198 maximal ones include some that lie
  // within another only after renumbering.
  for (const auto& [terminals, systems, maximal] :
       {std::array<std::size_t, 3>{3, 6, 2}, {4, 35, 12}, {5, 416, 167}}) {
    const proving::PairedTrees trees =
        proving::paired_trees(terminals, false, BoundedValue::best_deviation, meter);
    EXPECT_EQ(trees.systems, systems);
    EXPECT_EQ(trees.maximal.size(), maximal);
  }
}

TEST(PairedTrees, HoldTheRowsOfEveryTreeAndNoneTwice) {
  Meter meter({});
  for (const BoundedValue value : {BoundedValue::best_deviation, BoundedValue::hull_overload}) {
    for (const bool only_paths : {false, true}) {
      std::vector<UserSets> listed;
      for (const Instance& tree : proving::paired_trees(3, only_paths, value, meter).maximal) {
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
  for (const std::string family : {"intervals"}) {
    std::vector<UserSets> listed;
    for (const Instance& tree :
         proving::paired_trees(4, family == "intervals", BoundedValue::best_overload, meter).maximal)
      std::ranges::copy(orbit_of(tree, BoundedValue::best_overload), std::back_inserter(listed));
    for (std::uint64_t index = 0; index < 100; ++index) {
      const Instance drawn = random_instance({16, 4, true, family}, 1, index);
      const std::vector<PathSet> users =
          bounds::system_of(simple_paths(drawn), BoundedValue::best_overload).users;
      EXPECT_TRUE(std::ranges::any_of(listed, [&](const UserSets& one) {
        return std::ranges::includes(one, users);
      })) << to_json(drawn);
    }
  }
}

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
    EXPECT_LE(proving::confirmed_value(instance, value, {}).value, *result.upper) << to_json(instance);
    EXPECT_LE(result.lower.value().value, *result.upper);
    EXPECT_TRUE(is_hull(value) || result.verdict == BoundVerdict::proved) << to_json(instance);
    const UpperBoundCertificate read =
        read_upper_bound({"proof", upper_bound_json(instance, result.certificate.value())}, instance);
    EXPECT_TRUE(check_upper_bound(instance, read).accepted);
  }
}

}  // namespace
}  // namespace spflow
