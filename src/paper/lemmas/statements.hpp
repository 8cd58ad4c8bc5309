/// The paper's statements on μ and λ, about the formulas and tables that the engine itself runs.
#pragma once

#include "paper/lemmas/prover.hpp"
#include "paper/proof/tables.hpp"

namespace spflow::lemmas {

/// Lemmas 5, 7, 8(i) and 9, Table 3, and the case that Section 6.2 misses.
[[nodiscard]] std::vector<Statement> paper_statements();

/// The misprinted formulas of docs/paper.md, as printed. All of them are false.
[[nodiscard]] std::vector<Statement> misprinted_statements();

/// That these rows, with the engine's λ for this kind of p-node, add up to μ at the node and at both
/// children.
void ask_of_table(paper::SplitCase kind, std::span<const paper::Pattern> rows, const Cell& cell,
                  Conditions& conditions);

using OptionWeights = std::array<LinearForm, 4>;
/// Lemma 8(i) for these weights.
void ask_of_excess(const OptionWeights& weights, const Cell& cell, Conditions& conditions);

}  // namespace spflow::lemmas
