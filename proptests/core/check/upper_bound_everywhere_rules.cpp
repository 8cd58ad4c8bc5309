/// Each rule of docs/bound-certificates.md under every heading, and beyond the first case, commodity, row and
/// step: a wrong step comes after a right one of its kind.
#include "core/check/support/placed_proof.hpp"

namespace spflow::rules {
namespace {

constexpr std::string_view still_open = "upper-open";
constexpr auto constant = PlacedProof::constant;
constexpr auto flow = PlacedProof::flow;

void everywhere(const std::function<void(PlacedProof&, std::size_t)>& test, std::size_t parallel = 3) {
  for (const Placing& one : all_placings()) {
    SCOPED_TRACE(fmt::format("{}, strict {}, directed {}, case {}, commodity {}", name_of(one.value),
                             one.strict, one.directed, one.index + 1, one.commodity));
    PlacedProof proof(one, parallel);
    test(proof, one.commodity);
  }
}

/// With one arc there is one routing, and it is x.
void close_on_one_arc(PlacedProof& proof) {
  proof.step({1, 0, 0, 0, 0}).step({4, 0, 0});
  if (!is_hull(proof.placing.value)) return (void)proof.step({7, 0}).step({3, 2, 0, 1});
  const std::size_t weight = proof.positive(constant(1));
  proof.step({2, 1, weight + 1, 1}).step({8, 1, 1, 0, weight, 1, 0}).step({3, 3, 0, 1, 2});
}

TEST(UpperBoundEverywhere, SaysWhatItShows) {
  everywhere(
      [](PlacedProof& proof, std::size_t /*commodity*/) {
        close_on_one_arc(proof);
        const Placing& at = proof.placing;
        for (const auto& [floor, words] : {std::pair(DemandFloor(), ""),
                                           {{ratio(2, 3), true}, " with d_min > 2/3 * d_max"},
                                           {{1, false}, " with d_min >= 1 * d_max"}}) {
          proof.floor = floor;
          const std::string message = check_upper_bound(proof.instance, proof.certificate()).message;
          EXPECT_EQ(message.substr(0, message.find(", in ")),
                    fmt::format("{} {} 1/2 for all demands and path flows on this {}{}", name_of(at.value),
                                at.strict ? "<" : "<=", at.directed ? "digraph" : "undirected graph", words));
        }
        proof.floor.strict = true;
        EXPECT_EQ(proof.rule(), "upper-floor");
        proof.floor = {ratio(3, 2), false};
        EXPECT_EQ(proof.rule(), "upper-floor");
      },
      1);
}

TEST(UpperBoundEverywhere, HasAllItsCasesWithinItsBound) {
  everywhere(
      [](PlacedProof& proof, std::size_t /*commodity*/) {
        close_on_one_arc(proof);
        const auto after = [&](const std::function<void(UpperBoundCertificate&)>& change) {
          UpperBoundCertificate changed = proof.certificate();
          change(changed);
          return outcome(check_upper_bound(proof.instance, changed));
        };
        const std::size_t index = proof.placing.index;
        EXPECT_EQ(after([&](auto& it) { it.cases[index].bound += hair(); }), "upper-bound");
        EXPECT_EQ(after([&](auto& it) { it.cases[index].bound = -hair(); }), "upper-bound");
        EXPECT_EQ(after([&](auto& it) { it.cases[index].bound = 0; }), "accepted");
        EXPECT_EQ(after([](auto& it) {
                    for (BoundCase& one : it.cases) one.bound = it.bound = 0;
                  }),
                  proof.placing.strict ? "upper-bound" : "accepted");
        EXPECT_EQ(after([](auto& it) { it.cases.pop_back(); }), "upper-cases");
        EXPECT_EQ(after([](auto& it) { it.cases.push_back(BoundCase(it.cases.back())); }), "upper-cases");
        if (proof.placing.splits == 0) return;
        EXPECT_EQ(after([](auto& it) { it.splits.back().pop_back(); }), "upper-split");
        EXPECT_EQ(after([](auto& it) { it.splits.back().emplace_back(); }), "upper-split");
      },
      1);
}

TEST(UpperBoundEverywhere, EndsEachCaseWithTheEmptyClause) {
  everywhere(
      [](PlacedProof& proof, std::size_t /*commodity*/) {
        EXPECT_EQ(proof.rule(), "upper-open");
        // Nothing is left of the case before.
        EXPECT_EQ(proof.rule_after({3, 1, 0}), "upper-reference");
        EXPECT_EQ(proof.rule_after({5, 0}), "upper-reference");
        close_on_one_arc(proof);
        EXPECT_EQ(proof.rule_after({4, 0, 0}), "upper-open");
        EXPECT_EQ(proof.rule_after({10}), "upper-bytes");
        EXPECT_EQ(proof.rule_after({4, 0}), "upper-bytes");
      },
      1);
}

TEST(UpperBoundEverywhere, ListsEachPathOfEachCommodity) {
  everywhere([](PlacedProof& proof, std::size_t commodity) {
    const auto with = [&](const std::string& paths) {
      UpperBoundCertificate changed = proof.certificate();
      const Routing listed = routing(paths);
      changed.paths[CommodityId(commodity)] = {listed.begin(), listed.end()};
      return outcome(check_upper_bound(proof.instance, changed));
    };
    EXPECT_EQ(with("0|1"), fmt::format("upper-paths c{}", commodity));
    EXPECT_EQ(with("0|1|1"), fmt::format("upper-paths c{}", commodity));
    EXPECT_EQ(with("0|1| "), fmt::format("path-end c{}", commodity));
  });
}

/// Each commodity takes an arc of its own. Then no row lies below another, and each can exceed the bound.
std::vector<Linear> rows_less_the_bound(const PlacedProof& proof) {
  std::vector<Linear> rows;
  for (const int sign : {1, -1}) {
    for (std::size_t arc = 0; arc < 3; ++arc) {
      Linear row = proof.demand(arc);
      for (std::size_t commodity = 0; commodity < 3; ++commodity)
        row = row - flow(proof.path(commodity, arc));
      rows.push_back((sign * row) - PlacedProof::bound());
    }
  }
  return rows;
}

TEST(UpperBoundEverywhere, ARoutingListsEachRowAsStrictlyAsItsCaseNeeds) {
  everywhere([](PlacedProof& proof, std::size_t /*commodity*/) {
    Step reached{1, 0, 1, 2, 6};
    Step exceeded = reached;
    for (const Linear& row : rows_less_the_bound(proof)) {
      reached.push_back(proof.not_negative(row));
      exceeded.push_back(proof.positive(row));
    }
    EXPECT_EQ(proof.step(reached).rule(), still_open);
    for (std::size_t row = 0; row < 6; ++row) {
      const bool counts = row < 3 || is_deviation(proof.placing.value);
      Step changed = reached;
      changed[5 + row] = reached[5 + ((row + 1) % 6)];
      EXPECT_EQ(proof.rule_after(changed), counts ? "upper-routing" : still_open) << row;
      changed[5 + row] = exceeded[5 + row];
      EXPECT_EQ(proof.rule_after(changed), counts && proof.placing.strict ? "upper-routing" : still_open)
          << row;
    }
    proof.case_bound = ratio(1, 4);
    EXPECT_EQ(proof.rule_after(exceeded), still_open);
  });
}

TEST(UpperBoundEverywhere, ASumIsImpossibleUnderTheBoundOfItsCase) {
  everywhere([](PlacedProof& proof, std::size_t commodity) {
    const std::size_t last = proof.path(commodity, 2);
    const Linear part = is_hull(proof.placing.value) ? proof.share(last) : flow(last);
    const std::size_t above = proof.positive(part - (2 * PlacedProof::bound()));
    const std::size_t reached = proof.not_negative(part - (2 * PlacedProof::bound()));
    const std::size_t used = proof.not_negative(flow(last));
    const std::size_t large = proof.positive((4 * PlacedProof::bound()) - constant(1));
    PlacedProof lower = proof;
    proof.step({2, 3, reached, 2, above, 1, used, 0}).find_in_clause({reached ^ 1U, above ^ 1U, used ^ 1U});
    EXPECT_EQ(proof.rule(), still_open);
    EXPECT_EQ(proof.rule_after({2, 2, reached, 1, above, 0}), "upper-sum");
    EXPECT_EQ(proof.rule_after({2, 3, above, 9, reached, 9, used, 1}), "upper-sum");
    EXPECT_EQ(proof.rule_after({2, 1, large, 1}), "upper-sum");
    lower.case_bound = ratio(1, 4);
    EXPECT_EQ(lower.step({2, 1, large, 1}).rule_after({2, 1, above, 1}), "upper-sum");
  });
}

TEST(UpperBoundEverywhere, ResolvingAndUnfoldingLoseNoLiteral) {
  everywhere([](PlacedProof& proof, std::size_t commodity) {
    const std::size_t never = proof.positive(constant(-1));
    const std::size_t a = proof.positive(flow(proof.path(commodity, 0)));
    const std::size_t b = proof.positive(flow(proof.path(commodity, 1)));
    const std::size_t c = proof.positive(flow(proof.path(commodity, 2)));
    const auto clause = [&](std::size_t one, std::size_t other) {
      proof.step({2, 3, one ^ 1U, 0, other ^ 1U, 0, never, 1});
    };
    clause(a, b);
    clause(a ^ 1U, c);
    clause(b ^ 1U, c ^ 1U);
    clause(b ^ 1U, c);
    EXPECT_EQ(PlacedProof(proof).step({3, 2, 3, 2}).find_in_clause({b, c}).rule(), still_open);
    proof.step({3, 3, 3, 2, 0});
    EXPECT_EQ(proof.rule_after({3, 3, 4, 3, 2}), "upper-resolve");
    EXPECT_EQ(proof.rule_after({3, 3, 4, 3, 3}), "upper-resolve");
    EXPECT_EQ(proof.rule_after({3, 3, 4, 3, 5}), "upper-reference");
    const std::size_t always = proof.not_negative(constant(9));
    const std::size_t named = always + 1;
    proof.step({1, 0, 0, 0, 3, always, a, b}).step({4, named, 0}).step({4, named, 3});
    EXPECT_EQ(
        PlacedProof(proof).find_in_clause({b ^ 1U}).step({4, named, 1}).find_in_clause({always ^ 1U}).rule(),
        still_open);
    // The two clauses oppose each other in the routing and in its last literal.
    EXPECT_EQ(proof.rule_after({3, 2, 0, 1}), "upper-resolve");
    EXPECT_EQ(proof.rule_after({4, named, 4}), "upper-reference");
  });
}

TEST(UpperBoundEverywhere, APremiseIsTheFloorOrTheSideOfItsOwnCase) {
  everywhere([](PlacedProof& proof, std::size_t commodity) {
    const Linear excess = (3 * proof.demand(commodity)) - constant(2);
    const std::size_t above = proof.positive(excess);
    const std::size_t reached = proof.not_negative(excess);
    const std::size_t higher = proof.not_negative(excess - flow(proof.path(commodity, 2)));
    const std::size_t no_demand = proof.not_negative(-1 * proof.demand(0));
    const std::size_t never = proof.positive({});
    proof.floor = {ratio(2, 3), true};
    EXPECT_EQ(PlacedProof(proof).step({5, above}).find_in_clause({above}).rule(), still_open);
    proof.floor.strict = false;
    proof.step({5, reached});
    for (const std::size_t literal : {above, higher, no_demand, never})
      EXPECT_EQ(proof.rule_after({5, literal}), "upper-premise") << literal;
  });
}

TEST(UpperBound, EachOfManyCasesHasItsOwnSidesAndStrictness) {
  for (std::size_t index = 0; index < 16; ++index) {
    PlacedProof proof({static_cast<BoundedValue>(index % 4), true, true, 4, index, 0});
    EXPECT_EQ(proof.rule_after({5, proof.not_negative(-1 * proof.demand(0))}), "upper-premise") << index;
    EXPECT_EQ(proof.rule_after({5, proof.positive({})}), "upper-premise") << index;
    EXPECT_EQ(proof.rule_after({1, 0, 0, 0, 1, proof.positive(constant(9))}), "upper-routing") << index;
  }
}

TEST(UpperBoundEverywhere, AnExchangeKeepsTheTotalsAndMovesFlowForward) {
  everywhere([](PlacedProof& proof, std::size_t commodity) {
    const std::size_t i = proof.path(commodity / 2, 0);
    const std::size_t j = proof.path(commodity == 0 ? 1 : 2, 0);
    const auto use = [&](std::size_t p) { return is_hull(proof.placing.value) ? proof.share(p) : flow(p); };
    const std::size_t multiple = proof.not_negative(-2 * use(j + 1));
    std::map<std::size_t, std::size_t> unused;
    for (const std::size_t p : {i + 1, i + 2, j + 1, j + 2}) unused[p] = proof.not_negative(-1 * use(p));
    const auto exchange = [&](std::size_t p, std::size_t q, std::size_t new_p, std::size_t new_q) {
      return Step{6, p, q, new_p, new_q, unused.at(p), unused.at(q)};
    };
    proof.step(exchange(i + 2, j + 1, i + 1, j + 2)).find_in_clause({unused[i + 2], unused[j + 1]});
    EXPECT_EQ(proof.step(exchange(j + 1, i + 2, j + 2, i + 1)).rule(), still_open);
    for (const Step& wrong : {
             exchange(i + 1, j + 2, i + 2, j + 1),  // backwards
             exchange(i + 1, j + 2, i + 1, j + 2),  // the smallest path stays
             exchange(i + 2, i + 1, i + 1, i + 2),
             exchange(j + 1, j + 2, i + 1, j + 2),  // to another commodity
             exchange(j + 2, j + 1, j + 2, i + 1),
             exchange(i + 2, j + 2, i + 1, j + 2),  // other totals
             exchange(i + 1, j + 2, i, j + 2),
             Step{6, i + 2, j + 1, i + 1, j + 2, unused[i + 1], unused[j + 1]},  // another path's literal
             Step{6, i + 2, j + 1, i + 1, j + 2, unused[i + 2], multiple},
         })
      EXPECT_EQ(proof.rule_after(wrong), "upper-exchange") << fmt::format("{}", fmt::join(wrong, " "));
  });
}

TEST(UpperBoundEverywhere, OnlyUnderABestValueIsEveryRoutingBad) {
  everywhere([](PlacedProof& proof, std::size_t /*commodity*/) {
    const std::size_t named = proof.routing({0, 1, 2});
    if (is_hull(proof.placing.value)) {
      EXPECT_EQ(proof.rule_after({7, named}), "upper-bad");
    } else {
      EXPECT_EQ(proof.step({7, named}).find_in_clause({named}).rule(), still_open);
      EXPECT_EQ(proof.rule_after({7, named + 1}), "upper-reference");
    }
  });
}

TEST(UpperBoundEverywhere, OnlyUnderAHullValueIsThereAMixture) {
  everywhere(
      [](PlacedProof& proof, std::size_t /*commodity*/) {
        const std::size_t named = proof.routing({0, 0, 0});
        EXPECT_EQ(proof.rule_after({8, 1, 1, named, proof.positive(constant(1)), 1, named}),
                  is_hull(proof.placing.value) ? still_open : "upper-mixture");
        EXPECT_EQ(proof.rule_after({8, 0, 0}), "upper-mixture");
      },
      1);
}

TEST(UpperBoundEverywhere, AMixtureGivesEachShareAndExcusesEachCorner) {
  everywhere(
      [](PlacedProof& proof, std::size_t commodity) {
        if (!is_hull(proof.placing.value)) return;
        // In corner i only commodity i takes the second arc, and the last corner has the weight that is left.
        Step mixture{8, 2, 4};
        Step clause;
        Linear left = constant(1);
        for (std::size_t i = 0; i < 4; ++i) {
          Step positions(4);
          positions[i] = 1;
          const std::size_t named = proof.routing(positions);
          const std::size_t weight = proof.not_negative(i < 3 ? proof.share(proof.path(i, 1)) : left);
          if (i < 3) left = left - proof.share(proof.path(i, 1));
          mixture.insert(mixture.end(), {named, weight, 2, named});
          clause.insert(clause.end(), {named, weight ^ 1U});
        }
        const std::size_t corner = 3 + (4 * commodity);
        const Linear own = proof.share(proof.path(commodity, 1));
        clause[2 * commodity] = mixture[corner + 3] = proof.positive(own);
        const std::size_t too_much = proof.positive(own - flow(proof.path(commodity, 1)));
        EXPECT_EQ(proof.step(mixture).find_in_clause(clause).rule(), still_open);
        const auto with = [&](std::size_t position, std::size_t other) {
          Step changed = mixture;
          changed[position] = other;
          return proof.rule_after(changed);
        };
        EXPECT_EQ(with(1, 1), "upper-mixture");
        EXPECT_EQ(with(1, 3), "upper-mixture");
        EXPECT_EQ(with(corner, mixture[15]), "upper-mixture");  // only this commodity's shares are wrong
        EXPECT_EQ(with(corner + 3, too_much), "upper-mixture");
        EXPECT_EQ(with(18, mixture[corner + 1]), "upper-mixture");
        EXPECT_EQ(with(18, mixture[corner]), "upper-reference");
      },
      2);
}

TEST(UpperBoundEverywhere, AProductIsOfOneCommodity) {
  everywhere([](PlacedProof& proof, std::size_t commodity) {
    // (3d − 2)(5λ + 4), in which only a hull value has the share.
    const bool hull = is_hull(proof.placing.value);
    const std::size_t last = proof.path(commodity, 2);
    const std::size_t foreign = proof.path((commodity + 1) % 3, 2);
    const Linear first = (3 * proof.demand(commodity)) - constant(2);
    const Linear second = hull ? (5 * proof.share(last)) + constant(4) : constant(4);
    const Linear both = (4 * first) + (hull ? (15 * flow(last)) - (10 * proof.share(last)) : Linear());
    const std::size_t g = proof.positive(first);
    const std::size_t h = proof.not_negative(second);
    const std::size_t m = proof.not_negative(both);
    const std::size_t always = proof.not_negative(constant(60));
    EXPECT_EQ(proof.step({9, g, h, m}).find_in_clause({g ^ 1U, h ^ 1U, m}).rule(), still_open);
    const std::size_t weak = proof.not_negative(first);
    const std::size_t strong = proof.positive(second);
    EXPECT_EQ(proof.step({9, weak, strong, m}).find_in_clause({weak ^ 1U, strong ^ 1U}).rule(), still_open);
    for (const Step& wrong :
         {Step{9, g, proof.positive(second - flow(last)), always},
          {9, g, h, proof.not_negative(both - flow(last))},
          {9, g, h, proof.positive(both)},
          {9, proof.positive(first + flow(last)), h, always},
          {9, proof.positive(first + flow(foreign)), h, always},
          {9, g, proof.positive(second + (hull ? proof.share(foreign) : flow(last))), always}})
      EXPECT_EQ(proof.rule_after(wrong), "upper-product") << fmt::format("{}", fmt::join(wrong, " "));
  });
}

}  // namespace
}  // namespace spflow::rules
