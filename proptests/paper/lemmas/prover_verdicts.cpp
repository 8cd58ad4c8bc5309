#include <gtest/gtest.h>

#include <set>

#include "paper/lemmas/statements.hpp"
#include "paper/proof/weights.hpp"

namespace spflow::testing {
namespace {

using lemmas::Cell;
using lemmas::Conditions;
using lemmas::LinearForm;
using Ruling = lemmas::Settled::Verdict;

lemmas::Settled settled(const std::function<void(const Cell&, Conditions&)>& ask) {
  return lemmas::settle({"", "", ask});
}

TEST(Cells, AreAllOrdersWithTies) {
  const auto order_of = [](const auto& values) {
    std::vector<bool> order;
    for (const auto& one : values) {
      for (const auto& other : values) order.push_back(one < other);
    }
    return order;
  };
  std::set<std::vector<bool>> of_cells;
  for (const Cell& cell : lemmas::all_cells())
    of_cells.insert(
        order_of(std::array{LinearForm(0), cell.z_p, cell.z_r, LinearForm(1) - cell.z_q, LinearForm(1)}));
  std::set<std::vector<bool>> of_points;
  for (int i = 0; i < 5 * 5 * 5; ++i) of_points.insert(order_of(std::array{0, i % 5, i / 5 % 5, i / 25, 4}));
  EXPECT_EQ(of_cells, of_points);
  EXPECT_EQ(lemmas::all_cells().size(), of_points.size());
}

TEST(Cells, ComeLargestFirst) {
  const Cell first = lemmas::all_cells().front();
  const std::array forms{LinearForm(0), first.z_p, first.z_r, LinearForm(1) - first.z_q, LinearForm(1)};
  int strict = 0;
  for (const LinearForm& one : forms) {
    for (const LinearForm& other : forms) strict += one < other ? 1 : 0;
  }
  EXPECT_EQ(strict, 10);
}

TEST(LinearForms, HaveTheirSignAtAPointInsideTheCell) {
  for (int code = 0; code < 3 * 3 * 3 * 3; ++code) {
    const std::array<int, 3> choices{-1, 0, 9};
    std::array<Rational, lemmas::corners> values;
    for (int i = 0, rest = code; i < 4; ++i, rest /= 3)
      values.at(static_cast<std::size_t>(i)) = choices.at(static_cast<std::size_t>(rest % 3));
    const LinearForm form(values);
    const auto negative = form.where_negative();
    const auto not_positive = form.where_not_positive();
    ASSERT_EQ(negative.has_value(), std::ranges::count(values, -1) > 0);
    ASSERT_EQ(not_positive.has_value(), negative || std::ranges::count(values, 0) == 4);
    EXPECT_TRUE(!negative || form.at(*negative) < 0);
    EXPECT_TRUE(!not_positive || form.at(*not_positive) <= 0);
    for (const auto& point : {negative, not_positive})
      EXPECT_TRUE(!point || (std::ranges::min(*point) > 0 && LinearForm(1).at(*point) == 1));
  }
}

TEST(LinearForms, AreRefutedAsNearTheCentreAsHalvingGets) {
  const auto form = [](int first) { return LinearForm({first, 0, 0, -1}); };
  const Rational eighth = ratio(1, 8);
  EXPECT_EQ(form(1).where_negative(), (lemmas::Point{eighth, eighth, eighth, 5 * eighth}));
  EXPECT_EQ(form(1).where_not_positive(), (lemmas::Point{2 * eighth, 2 * eighth, 2 * eighth, 2 * eighth}));
  EXPECT_EQ(form(0).where_negative(), form(1).where_not_positive());
  EXPECT_EQ(form(2).where_not_positive(), form(1).where_negative());
  EXPECT_EQ(LinearForm({1, 1, 1, 1}).where_not_positive(), std::nullopt);
}

TEST(Prover, TestsEachRelationInBothDirections) {
  const auto ruling = [](auto relation, int left, int right) {
    return settled([=](const Cell&, Conditions& conditions) {
             (conditions.*relation)(LinearForm(left), LinearForm(right), "");
           })
        .verdict;
  };
  for (const int left : {0, 1, 2}) {
    EXPECT_EQ(ruling(&Conditions::equal, left, 1), left == 1 ? Ruling::proved : Ruling::refuted);
    EXPECT_EQ(ruling(&Conditions::at_most, left, 1), left <= 1 ? Ruling::proved : Ruling::refuted);
    EXPECT_EQ(ruling(&Conditions::below, left, 1), left < 1 ? Ruling::proved : Ruling::refuted);
  }
}

TEST(Prover, AsksEveryCell) {
  const std::size_t cells = lemmas::all_cells().size();
  for (const std::size_t chosen : {std::size_t{0}, cells - 1}) {
    for (const int left : {0, 1}) {
      std::size_t seen = 0;
      const lemmas::Settled result = settled([&](const Cell&, Conditions& conditions) {
        if (seen++ != chosen) return;
        conditions.equal(LinearForm(0), LinearForm(0), "true");
        conditions.equal(LinearForm(left), LinearForm(0), "first");
        conditions.equal(LinearForm(left), LinearForm(0), "second");
      });
      EXPECT_EQ(result.verdict, left == 0 ? Ruling::proved : Ruling::refuted);
      EXPECT_EQ(result.refutation.value_or(lemmas::Refutation()).condition, left == 0 ? "" : "first");
      EXPECT_EQ(std::pair(result.cells, result.conditions), (std::pair<std::size_t, std::size_t>(1, 3)));
    }
  }
}

TEST(Prover, FindsAFaultOnABoundaryAlone) {
  const lemmas::Settled result = settled([](const Cell& cell, Conditions& conditions) {
    conditions.below(cell.z_p - cell.z_r, LinearForm(1), "");
  });
  ASSERT_EQ(result.verdict, Ruling::refuted);
  const lemmas::Refutation point = result.refutation.value_or(lemmas::Refutation());
  EXPECT_EQ(point.z_p, 1);
  EXPECT_EQ(point.z_r, 0);
}

TEST(Prover, Lemma8NeedsPositiveWeight) {
  const lemmas::Settled result = settled([](const Cell& cell, Conditions& conditions) {
    lemmas::ask_of_excess({LinearForm(1), LinearForm(0), LinearForm(0), LinearForm(0)}, cell, conditions);
  });
  ASSERT_EQ(result.verdict, Ruling::refuted);
  const lemmas::Refutation point = result.refutation.value_or(lemmas::Refutation());
  EXPECT_GE(point.z_p + point.z_q, 1);
  EXPECT_EQ(paper::option_weights(point.z_p, point.z_q)[0], 0);
}

TEST(Prover, ProvesNothingThatItCannotSettle) {
  const auto bent = [](const Cell& cell, Conditions& conditions) {
    conditions.at_most(std::min(cell.z_p + cell.z_r, LinearForm(1)), LinearForm(1), "");
  };
  EXPECT_EQ(settled(bent).verdict, Ruling::undecided);
  EXPECT_EQ(settled([](const Cell&, Conditions&) {}).verdict, Ruling::undecided);
}

}  // namespace
}  // namespace spflow::testing
