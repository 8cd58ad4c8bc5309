#include "paper/lemmas/statements.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <numeric>

namespace spflow::lemmas {
namespace {

using paper::role_p;
using paper::role_q;
using paper::role_r;
using paper::SplitCase;
using paper::formulas::option_weights;

std::string set_name(unsigned roles) {
  std::vector<char> members;
  for (unsigned bit = 0; bit < 3; ++bit) {
    if (((roles >> bit) & 1U) != 0) members.push_back(std::string_view("pqr")[bit]);
  }
  return fmt::format("{{{}}}", fmt::join(members, ", "));
}

template <class Weights>
void ask_of_distribution(const Weights& weights, std::string_view letter, Conditions& conditions) {
  for (std::size_t i = 0; i < weights.size(); ++i) {
    conditions.at_most(LinearForm(0), weights.at(i), fmt::format("0 <= {}{}", letter, i + 1));
    conditions.at_most(weights.at(i), LinearForm(1), fmt::format("{}{} <= 1", letter, i + 1));
  }
  conditions.equal(std::accumulate(weights.begin(), weights.end(), LinearForm(0)), LinearForm(1),
                   fmt::format("the {} sum to 1", letter));
}

void lemma_5(const Cell& cell, Conditions& conditions) {
  const OptionWeights mu = option_weights(cell.z_p, cell.z_q);
  ask_of_distribution(mu, "mu", conditions);
  conditions.equal(mu[1] + mu[3], cell.z_p, "mu2 + mu4 = z_p");
  conditions.equal(mu[2] + mu[3], cell.z_q, "mu3 + mu4 = z_q");
  conditions.equal(std::min(mu[0], mu[3]), LinearForm(0), "min(mu1, mu4) = 0");
  // The engine knows an option by its set, whichever commodity it calls p.
  const OptionWeights swapped = option_weights(cell.z_q, cell.z_p);
  for (const auto& [j, mirror] : {std::pair(0U, 0U), {1U, 2U}, {2U, 1U}, {3U, 3U}})
    conditions.equal(mu.at(j), swapped.at(mirror),
                     fmt::format("mu{} = mu{} with p and q exchanged", j + 1, mirror + 1));
}

/// The two roles that can be fractional at a node, and their shares. A dummy has the share 0.
struct NodeShares {
  unsigned first_role, second_role;
  LinearForm first, second;

  [[nodiscard]] LinearForm weight_of(unsigned option) const {
    if ((option & ~(first_role | second_role)) != 0) return LinearForm(0);
    return option_weights(first, second)
        .at(((option & first_role) != 0 ? 1U : 0U) + ((option & second_role) != 0 ? 2U : 0U));
  }
};

/// At ω, ω1 and ω2. The children's shares add up to the parent's, by Observation 1(a).
std::array<NodeShares, 3> shares_at(SplitCase kind, const Cell& cell) {
  const auto& [z_p, z_q, z_r] = cell;
  const LinearForm none(0);
  const auto p_and_q = [](const LinearForm& p, const LinearForm& q) {
    return NodeShares{role_p, role_q, p, q};
  };
  const NodeShares parent = p_and_q(z_p, z_q);
  if (kind == SplitCase::distinct)
    return {parent, {role_p, role_r, z_p, LinearForm(1) - z_r}, {role_r, role_q, z_r, z_q}};
  if (kind == SplitCase::shared) return {parent, p_and_q(z_p - z_r, none), p_and_q(z_r, z_q)};
  if (kind == SplitCase::apart) return {parent, p_and_q(z_p, none), p_and_q(none, z_q)};
  return {parent, parent, p_and_q(none, none)};
}

Statement table_statement(std::string name, std::string text, SplitCase kind) {
  return {std::move(name), std::move(text), [kind](const Cell& cell, Conditions& conditions) {
            ask_of_table(kind, paper::patterns(kind), cell, conditions);
          }};
}

/// That μ_j of one node of Table 1 is λ_a + λ_b.
Statement row_sum_statement(std::string name, const std::string& place, std::size_t node, std::size_t j,
                            std::size_t a, std::size_t b) {
  const std::string condition =
      fmt::format("mu{} of {} = lambda{} + lambda{}", j, node == 0 ? "w" : "w1", a, b);
  return {std::move(name), place + ": " + condition, [=](const Cell& cell, Conditions& conditions) {
            const NodeShares shares = shares_at(SplitCase::distinct, cell).at(node);
            const auto lambda = paper::row_weights(SplitCase::distinct, cell.z_p, cell.z_q, cell.z_r);
            conditions.equal(option_weights(shares.first, shares.second).at(j - 1),
                             lambda.at(a - 1) + lambda.at(b - 1), condition);
          }};
}

}  // namespace

void ask_of_table(SplitCase kind, std::span<const paper::Pattern> rows, const Cell& cell,
                  Conditions& conditions) {
  if (kind == SplitCase::shared && cell.z_p < cell.z_r) return;  // (17)
  const std::vector<LinearForm> lambda = paper::row_weights(kind, cell.z_p, cell.z_q, cell.z_r);
  ask_of_distribution(lambda, "lambda", conditions);
  const std::array<NodeShares, 3> shares = shares_at(kind, cell);
  const std::array columns{&paper::Pattern::parent, &paper::Pattern::first, &paper::Pattern::second};
  for (std::size_t node = 0; node < columns.size(); ++node) {
    for (unsigned option = 0; option <= role_p + role_q + role_r; ++option) {
      LinearForm sum;
      for (std::size_t i = 0; i < rows.size(); ++i) {
        if (rows[i].*columns.at(node) == option) sum = sum + lambda.at(i);
      }
      conditions.equal(sum, shares.at(node).weight_of(option),
                       fmt::format("the rows with J = {} at {} sum to its mu", set_name(option),
                                   std::array{"w", "w1", "w2"}.at(node)));
    }
  }
  // The sums would not notice a commodity that is lost in one row and doubled in another.
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const unsigned through = rows[i].parent | (kind == SplitCase::distinct ? role_r : 0U);
    if ((rows[i].first & rows[i].second) == 0 && (rows[i].first | rows[i].second) == through) continue;
    conditions.equal(lambda.at(i), LinearForm(0),
                     fmt::format("lambda{} = 0, as its row loses or doubles a commodity", i + 1));
  }
}

void ask_of_excess(const OptionWeights& weights, const Cell& cell, Conditions& conditions) {
  // With d_max = 1 the demands range over a square. The excess is linear in them, so it is extreme at a
  // corner.
  for (unsigned option = 0; option < weights.size(); ++option) {
    if (!(LinearForm(0) < weights.at(option))) continue;
    for (unsigned loaded = 0; loaded <= role_p + role_q; ++loaded) {
      LinearForm excess;
      if ((loaded & role_p) != 0) excess = excess + LinearForm((option & role_p) != 0 ? 1 : 0) - cell.z_p;
      if ((loaded & role_q) != 0) excess = excess + LinearForm((option & role_q) != 0 ? 1 : 0) - cell.z_q;
      const std::string where =
          fmt::format("for J = {}, d_p = {} and d_q = {}", set_name(option), loaded & 1U, loaded >> 1U);
      conditions.below(excess, LinearForm(1), "y - x < 1 " + where);
      conditions.below(LinearForm(0) - excess, LinearForm(1), "x - y < 1 " + where);
    }
  }
}

std::vector<Statement> paper_statements() {
  return {
      {"lemma-5", "the weights (12) lie in [0, 1] and solve (10)", lemma_5},
      table_statement("lemma-7", "the weights of Table 1 lie in [0, 1] and solve (13)", SplitCase::distinct),
      {"lemma-8", "part (i): an option of positive weight is strictly within d_max",
       [](const Cell& cell, Conditions& conditions) {
         ask_of_excess(option_weights(cell.z_p, cell.z_q), cell, conditions);
       }},
      table_statement("lemma-9", "if z_r <= z_p, the weights of Table 2 lie in [0, 1] and solve (16)",
                      SplitCase::shared),
      table_statement("table-3", "the weights agree in Table 3", SplitCase::apart),
      table_statement("missed-case", "the weights agree in the case that Section 6.2 misses",
                      SplitCase::together)};
}

std::vector<Statement> misprinted_statements() {
  return {row_sum_statement("system-13", "(13), first row", 1, 3, 2, 6),
          row_sum_statement("lemma-7-mu3", "proof of Lemma 7", 0, 3, 4, 5),
          {"lemma-7-mu4", "proof of Lemma 7: mu4 of w1 = [z_r - z_p]+",
           [](const Cell& cell, Conditions& conditions) {
             conditions.equal(shares_at(SplitCase::distinct, cell)[1].weight_of(role_p | role_r),
                              paper::formulas::positive(cell.z_r - cell.z_p), "mu4 of w1 = [z_r - z_p]+");
           }},
          {"table-2", "Table 2: the second row has lambda3", [](const Cell& cell, Conditions& conditions) {
             if (cell.z_p < cell.z_r) return;
             const auto lambda = paper::row_weights(SplitCase::shared, cell.z_p, cell.z_q, cell.z_r);
             conditions.equal(shares_at(SplitCase::shared, cell)[1].weight_of(role_p), lambda[2] + lambda[4],
                              "mu2 of w1 = lambda3 + lambda5");
           }}};
}

}  // namespace spflow::lemmas
