/// A statement that asks too little is still proved. So these tests list what each one asks, at one point.
#include "paper/lemmas/statements.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include "core/model/text.hpp"

namespace spflow::testing {
namespace {

using lemmas::Cell;
using lemmas::Conditions;
using lemmas::LinearForm;
using paper::SplitCase;
using Lines = std::vector<std::string>;

/// In hundredths.
struct Shares {
  int p, q, r;
};

LinearForm hundredths(int count) {
  const Rational value = ratio(count, 100);
  return LinearForm({value, value, value, value});
}

Lines asked_at(const Shares& z, const std::function<void(const Cell&, Conditions&)>& ask) {
  const Cell cell{hundredths(z.p), hundredths(z.q), hundredths(z.r)};
  Conditions conditions(cell);
  ask(cell, conditions);
  Lines lines;
  for (const auto& [left, relation, right, text] : conditions.asked()) {
    lines.push_back(fmt::format("{}: {} {} {}", text, left.at({100}),
                                std::array{"=", "<=", "<"}.at(static_cast<std::size_t>(relation)),
                                right.at({100})));
  }
  return lines;
}

lemmas::Statement statement_named(const std::string& name) {
  for (const auto& all : {lemmas::paper_statements(), lemmas::misprinted_statements()}) {
    if (const auto found = std::ranges::find(all, name, &lemmas::Statement::name); found != all.end())
      return *found;
  }
  throw std::logic_error("no statement " + name);
}

/// The weights of the empty set, of each of the two alone, and of both.
std::array<int, 4> plain_mu(int one, int other) {
  const int both = std::max(one + other - 100, 0);
  return {100 - one - other + both, one - both, other - both, both};
}

Lines distribution_lines(const std::string& letter, const std::vector<int>& weights) {
  Lines lines;
  for (std::size_t i = 0; i < weights.size(); ++i) {
    lines.push_back(fmt::format("0 <= {}{}: 0 <= {}", letter, i + 1, weights[i]));
    lines.push_back(fmt::format("{}{} <= 1: {} <= 100", letter, i + 1, weights[i]));
  }
  lines.push_back(fmt::format("the {} sum to 1: 100 = 100", letter));
  return lines;
}

constexpr std::array set_names{"{}", "{p}", "{q}", "{p, q}", "{r}", "{p, r}", "{q, r}", "{p, q, r}"};
constexpr std::array sample_shares{Shares{31, 47, 13}, Shares{83, 59, 71}, Shares{67, 11, 67},
                                   Shares{23, 89, 37}};

TEST(Statements, Lemma5) {
  for (const Shares& z : sample_shares) {
    const std::array<int, 4> mu = plain_mu(z.p, z.q);
    Lines expected = distribution_lines("mu", {mu.begin(), mu.end()});
    expected.insert(expected.end(),
                    {fmt::format("mu2 + mu4 = z_p: {0} = {0}", z.p),
                     fmt::format("mu3 + mu4 = z_q: {0} = {0}", z.q), "min(mu1, mu4) = 0: 0 = 0"});
    for (std::size_t j = 0; j < 4; ++j)
      expected.push_back(
          fmt::format("mu{0} = mu{1} with p and q exchanged: {2} = {2}", j + 1, "1324"[j], mu.at(j)));
    EXPECT_EQ(asked_at(z, statement_named("lemma-5").ask), expected);
  }
}

TEST(Statements, Lemma8) {
  for (const Shares& z : sample_shares) {
    Lines expected;
    for (std::size_t option = 0; option < 4; ++option) {
      for (int demands = 0; demands < 4 && plain_mu(z.p, z.q).at(option) > 0; ++demands) {
        const int d_p = demands % 2;
        const int d_q = demands / 2;
        const int excess =
            (d_p * ((option % 2 == 1 ? 100 : 0) - z.p)) + (d_q * ((option >= 2 ? 100 : 0) - z.q));
        const std::string where =
            fmt::format("for J = {}, d_p = {} and d_q = {}", set_names.at(option), d_p, d_q);
        expected.push_back(fmt::format("y - x < 1 {}: {} < 100", where, excess));
        expected.push_back(fmt::format("x - y < 1 {}: {} < 100", where, -excess));
      }
    }
    EXPECT_EQ(asked_at(z, statement_named("lemma-8").ask), expected);
  }
}

/// For a node at which at most two of the shares are positive.
void add_node_lines(Lines& lines, const char* node, const Shares& z) {
  for (unsigned option = 0; option < 8; ++option) {
    const auto weight = [&](int one, unsigned one_bit, int other, unsigned other_bit) {
      if ((option & ~(one_bit | other_bit)) != 0) return 0;
      return plain_mu(one, other)
          .at(((option & one_bit) != 0 ? 1U : 0U) + ((option & other_bit) != 0 ? 2U : 0U));
    };
    const int with_r = z.q == 0 ? weight(z.p, 1, z.r, 4) : weight(z.q, 2, z.r, 4);
    lines.push_back(fmt::format("the rows with J = {0} at {1} sum to its mu: {2} = {2}", set_names.at(option),
                                node, z.r == 0 ? weight(z.p, 1, z.q, 2) : with_r));
  }
}

TEST(Statements, TheTables) {
  for (const Shares& z : sample_shares) {
    for (const auto& [name, kind, first, second] :
         {std::tuple("lemma-7", SplitCase::distinct, Shares{z.p, 0, 100 - z.r}, Shares{0, z.q, z.r}),
          std::tuple("lemma-9", SplitCase::shared, Shares{z.p - z.r, 0, 0}, Shares{z.r, z.q, 0}),
          std::tuple("table-3", SplitCase::apart, Shares{z.p, 0, 0}, Shares{0, z.q, 0}),
          std::tuple("missed-case", SplitCase::together, Shares{z.p, z.q, 0}, Shares{0, 0, 0})}) {
      std::vector<int> lambda;
      for (const Rational& weight :
           paper::row_weights(kind, ratio(z.p, 100), ratio(z.q, 100), ratio(z.r, 100)))
        lambda.push_back(Rational(100 * weight).convert_to<int>());
      Lines expected = distribution_lines("lambda", lambda);
      add_node_lines(expected, "w", {z.p, z.q, 0});
      add_node_lines(expected, "w1", first);
      add_node_lines(expected, "w2", second);
      EXPECT_EQ(asked_at(z, statement_named(name).ask), first.p < 0 ? Lines() : expected) << name;
    }
  }
}

TEST(Statements, ARowThatLosesOrDoublesACommodityMustWeighNothing) {
  for (const std::size_t row : {0U, 1U}) {
    for (const paper::Pattern wrong : {paper::Pattern{1, 0, 0}, {1, 1, 1}, {1, 1, 2}, {0, 0, 1}}) {
      std::vector<paper::Pattern> rows{{0, 0, 0}, {1, 1, 0}, {2, 0, 2}, {3, 1, 2}};
      rows[row] = wrong;
      const Lines lines = asked_at({31, 47, 0}, [&](const Cell& cell, Conditions& conditions) {
        lemmas::ask_of_table(SplitCase::apart, rows, cell, conditions);
      });
      EXPECT_EQ(lines.back(), fmt::format("lambda{} = 0, as its row loses or doubles a commodity: {} = 0",
                                          row + 1, plain_mu(31, 47).at(row)));
    }
  }
}

TEST(Statements, TheMisprints) {
  for (const Shares& z : sample_shares) {
    const auto lambda = [&](SplitCase kind, std::size_t a, std::size_t b) {
      const auto all = paper::row_weights(kind, ratio(z.p, 100), ratio(z.q, 100), ratio(z.r, 100));
      return Rational(100 * (all.at(a - 1) + all.at(b - 1)));
    };
    const auto expect = [&](const char* name, const char* text, int left, const Rational& right) {
      EXPECT_EQ(asked_at(z, statement_named(name).ask), Lines{fmt::format("{}: {} = {}", text, left, right)});
    };
    const std::array<int, 4> first = plain_mu(z.p, 100 - z.r);
    expect("system-13", "mu3 of w1 = lambda2 + lambda6", first[2], lambda(SplitCase::distinct, 2, 6));
    expect("lemma-7-mu3", "mu3 of w = lambda4 + lambda5", plain_mu(z.p, z.q)[2],
           lambda(SplitCase::distinct, 4, 5));
    expect("lemma-7-mu4", "mu4 of w1 = [z_r - z_p]+", first[3], std::max(z.r - z.p, 0));
    if (z.r <= z.p) {
      expect("table-2", "mu2 of w1 = lambda3 + lambda5", z.p - z.r, lambda(SplitCase::shared, 3, 5));
    } else {
      EXPECT_EQ(asked_at(z, statement_named("table-2").ask), Lines());
    }
  }
}

TEST(Statements, OfThePaperAreProvedAndItsMisprintsRefuted) {
  for (const lemmas::Statement& statement : lemmas::paper_statements())
    EXPECT_EQ(settle(statement).verdict, lemmas::Settled::Verdict::proved) << statement.name;
  for (const lemmas::Statement& statement : lemmas::misprinted_statements())
    EXPECT_EQ(settle(statement).verdict, lemmas::Settled::Verdict::refuted) << statement.name;
}

}  // namespace
}  // namespace spflow::testing
