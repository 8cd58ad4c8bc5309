#include "paper/proof/engine.hpp"

#include <algorithm>
#include <span>

#include "core/model/text.hpp"
#include "paper/proof/caratheodory.hpp"
#include "paper/proof/refine.hpp"
#include "paper/proof/transshipment.hpp"
#include "paper/proof/weights.hpp"
#include "spflow/model/terms.hpp"

namespace spflow::paper {
namespace {

/// Section 5.2.1.
std::vector<LocalTerm> leaf_terms(const sp::ShareVector& shares) {
  const sp::CommoditySet pair = sp::fractional(shares);
  std::vector<LocalTerm> terms;
  for (Option& option : options_at(shares)) {
    unsigned bits = 0;
    for (const CommodityId commodity : option.commodities) bits |= commodity == pair.front() ? 1U : 2U;
    terms.push_back(
        {std::move(option.weight), std::move(option.commodities), {static_cast<std::uint8_t>(bits)}});
  }
  return terms;
}

/// The group K of the terms with one option.
struct Group {
  std::vector<const LocalTerm*> terms;
  std::vector<Rational> weights;

  Group(const std::vector<LocalTerm>& all, const sp::CommoditySet& option) {
    for (const LocalTerm& term : all) {
      if (term.option != option) continue;
      terms.push_back(&term);
      weights.push_back(term.weight);
    }
    if (terms.empty()) throw std::logic_error("a row of positive weight names an option of weight 0");
  }
};

/// Keeps the average on every arc. That keeps μ at every component too, because at most three options
/// are in use there, and two shares and the sum 1 determine their weights.
void apply_caratheodory(std::vector<LocalTerm>& terms, std::uint64_t& steps) {
  std::vector<std::vector<bool>> coordinates(2 * terms.front().arcs.size());
  std::vector<Rational> weights;
  for (LocalTerm& term : terms) {
    for (std::size_t c = 0; c < coordinates.size(); ++c)
      coordinates[c].push_back((term.arcs[c / 2] & (1U << (c % 2))) != 0);
    weights.push_back(std::move(term.weight));
  }
  weights = reduce_support(std::move(coordinates), std::move(weights), &steps);
  for (std::size_t j = 0; j < terms.size(); ++j) terms[j].weight = std::move(weights[j]);
  std::erase_if(terms, [](const LocalTerm& term) { return term.weight.is_zero(); });
}

sp::FlowMatrix input_matrix(const Instance& instance, const SpTree& tree) {
  if (!instance.multiflow.empty()) return sp::dense(instance.graph, instance.multiflow);
  const std::optional<Multiflow> multiflow = multiflow_from_totals(instance, tree);
  if (!multiflow) {
    raise(
        "the totals belong to no multiflow: they are no transshipment once the commodities are aligned and "
        "the nodes split (Section 3); the wrap engine names the place");
  }
  return sp::dense(instance.graph, *multiflow);
}

}  // namespace

std::vector<LocalTerm> combine(const std::vector<Row>& rows, const std::vector<LocalTerm>& first,
                               const std::vector<LocalTerm>& second) {
  std::vector<LocalTerm> terms;
  for (const Row& row : rows) {
    Group upper(first, row.first);
    Group lower(second, row.second);
    for (Pairing& pairing : refine_scaled(std::move(upper.weights), std::move(lower.weights), row.weight)) {
      LocalTerm term{std::move(pairing.weight), row.parent, upper.terms[pairing.first]->arcs};
      std::ranges::copy(lower.terms[pairing.second]->arcs, std::back_inserter(term.arcs));
      terms.push_back(std::move(term));
    }
  }
  return terms;
}

std::vector<Row> series_rows(const sp::ShareVector& shares) {
  std::vector<Row> rows;
  for (auto& [option, weight] : options_at(shares))
    rows.push_back({rows.size() + 1, option, option, option, std::move(weight)});
  return rows;
}

void require_small(const Instance& instance) {
  const std::size_t arcs = instance.graph.arcs.size();
  if (arcs > max_arcs || arcs * instance.commodities.size() > max_matrix_entries) {
    raise<LimitError>(
        "the paper engine and the claims on single components take at most {} arcs and {} arc-commodity "
        "pairs",
        max_arcs, max_matrix_entries);
  }
}

Proof prove(const Instance& instance, const SpTree& tree, Steps steps,
            const std::function<void(const Proof&, ComponentId)>& finished) {
  require_small(instance);
  Proof proof;
  proof.tree = binary_tree(tree);
  proof.input = input_matrix(instance, tree);
  proof.rerouted = proof.input;
  proof.swaps = make_almost_unsplittable(instance, proof.tree, proof.rerouted);
  proof.shares = sp::ShareMeter(instance, proof.tree).everywhere(proof.rerouted);
  proof.splits.resize(proof.tree.size());
  proof.terms.resize(proof.tree.size());
  for (const ComponentId id : proof.tree.bottom_up()) {
    const Composition kind = proof.tree[id].kind;
    std::vector<LocalTerm>& terms = proof.terms[id];
    if (kind == Composition::arc) {
      terms = leaf_terms(proof.shares[id]);
      if (finished) finished(proof, id);
      continue;
    }
    const ComponentId first = SpTree::first_child(id);
    const ComponentId second = proof.tree.second_child(id);
    if (kind == Composition::parallel) {
      proof.splits[id] = split_at(proof.shares[id], proof.shares[first], proof.shares[second]);
      terms = combine(proof.splits[id].rows, proof.terms[first], proof.terms[second]);
    } else {
      terms = combine(series_rows(proof.shares[id]), proof.terms[first], proof.terms[second]);
    }
    // Algorithm 2 copies a group for each row that uses it, so without this step the count grows
    // exponentially.
    if (terms.size() > (2 * terms.front().arcs.size()) + 1) {
      apply_caratheodory(terms, proof.elimination_steps);
      proof.reductions.push_back(id);
    }
    if (finished) finished(proof, id);
    if (steps == Steps::discard) {
      proof.terms[first].clear();
      proof.terms[second].clear();
    }
  }
  return proof;
}

TermReader::TermReader(const Proof& proof, ComponentId id) : top_(id), commodities_(proof.rerouted.size()) {
  for (const ComponentId inner : proof.tree.subtree(id)) {
    first_leaf_.push_back(leaves_.size());
    if (proof.tree[inner].kind != Composition::arc) continue;
    leaves_.push_back(
        {proof.tree[inner].arc, sp::fractional(proof.shares[inner]), sp::complete(proof.shares[inner])});
    has_complete_.push_back(leaves_.back().complete.empty() ? 0 : 1);
  }
}

std::vector<ArcUse> TermReader::uses(ComponentId component, const LocalTerm& term) const {
  const std::size_t first = first_leaf_[component.value - top_.value];
  const std::span bits(term.arcs);
  const std::span has_complete = std::span(has_complete_).subspan(first);
  std::vector<ArcUse> all;
  for (std::size_t i = 0; i < bits.size(); ++i) {
    if ((bits[i] | has_complete[i]) == 0) continue;
    const Leaf& leaf = leaves_[first + i];
    for (const CommodityId commodity : leaf.complete) all.emplace_back(commodity, leaf.arc);
    for (std::size_t j = 0; j < leaf.fractional.size() && j < 2; ++j) {
      if ((bits[i] & (1U << j)) != 0) all.emplace_back(leaf.fractional[j], leaf.arc);
    }
  }
  if (!std::ranges::is_sorted(all, {}, &ArcUse::first)) std::ranges::stable_sort(all, {}, &ArcUse::first);
  return all;
}

Routing TermReader::routing(ComponentId component, const LocalTerm& term) const {
  Routing paths(commodities_);
  for (const auto& [commodity, arc] : uses(component, term)) paths[commodity].push_back(arc);
  return paths;
}

Routing routing_of(const Proof& proof, ComponentId id, const LocalTerm& term) {
  return TermReader(proof, id).routing(id, term);
}

UnsplittableCertificate certificate_of(const Proof& proof) {
  const TermReader reader(proof, SpTree::root);
  std::vector<WeightedRouting> routings;
  for (const LocalTerm& term : proof.terms[SpTree::root])
    routings.push_back({term.weight, reader.routing(SpTree::root, term)});
  return {sp::sparse(proof.rerouted), as_swaps(routings)};
}

}  // namespace spflow::paper
