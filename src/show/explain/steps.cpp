#include "show/explain/steps.hpp"

#include <map>
#include <set>

#include "core/model/text.hpp"
#include "paper/proof/transshipment.hpp"
#include "paper/proof/weights.hpp"

namespace spflow::explaining {

Steps::Steps(const Instance& original, const std::optional<std::string>& only, std::uint64_t max_steps)
    : original_(original),
      embedding_(sp::embed_flow(original)),
      numbers_(omega_numbers(binary_tree(embedding_.tree()))),
      only_(only ? std::optional(node_named(*only)) : std::nullopt),
      terms_(numbers_.size()) {
  run_engine(max_steps);
  std::map<std::string, std::size_t> legs;
  std::set<std::string> taken;
  for (const Commodity& commodity : original.commodities) taken.insert(commodity.id);
  for (const Commodity& leg : instance().commodities) {
    const std::size_t count = ++legs[leg.id];
    std::string name = count == 1 ? leg.id : fmt::format("{}#{}", leg.id, count);
    while (count > 1 && !taken.insert(name).second) name += '\'';
    names_.add(std::move(name));
  }
}

void Steps::run_engine(std::uint64_t max_steps) {
  std::optional<paper::TermReader> reader;
  std::uint64_t listing_steps = 0;
  const auto keep = [&](const paper::Proof& so_far, ComponentId id) {
    if (only_.value_or(id) == id) {
      if (!reader) reader.emplace(so_far, SpTree::root);
      terms_[id].reserve(so_far.terms[id].size());
      for (const paper::LocalTerm& term : so_far.terms[id]) {
        terms_[id].push_back({term.weight, term.option, reader->uses(id, term)});
        listing_steps += 5 * terms_[id].back().uses.size();
      }
    }
    if (listing_steps + so_far.elimination_steps <= max_steps) return;
    raise<LimitError>(
        "explaining takes more than {}; --max-steps raises that limit{}", counted(max_steps, "step"),
        !only_ && listing_steps > so_far.elimination_steps ? ", and --node picks one node" : "");
  };
  proof_ = paper::prove(instance(), embedding_.tree(), paper::Steps::discard, keep);
}

UnsplittableCertificate Steps::certificate() const { return embedding_.lift(paper::certificate_of(proof_)); }

ComponentId Steps::node_named(std::string_view name) const {
  for (const ComponentId id : numbers_.ids()) {
    for (const std::string_view letter : {"w", "ω", "w_", "ω_", ""}) {
      if (name == fmt::format("{}{}", letter, number(id))) return id;
    }
  }
  raise("the sp-tree has no node {}: its nodes are w0 to w{}", quote(name), numbers_.size() - 1);
}

std::vector<AlignedPiece> Steps::alignment() const {
  // Preorder meets the largest component with given ends first.
  std::map<std::pair<NodeId, NodeId>, ComponentId> between;
  for (const ComponentId id : tree().top_down()) between.try_emplace({tree()[id].from, tree()[id].to}, id);
  const paper::Reduced aligned = paper::subdivide(instance(), embedding_.tree());
  std::vector<AlignedPiece> pieces;
  for (const CommodityId id : aligned.origin.ids()) {
    const Commodity& piece = aligned.instance.commodities[id];
    pieces.push_back({aligned.origin[id], between.at({piece.source, piece.sink})});
  }
  std::ranges::sort(pieces, {},
                    [](const AlignedPiece& piece) { return std::pair(piece.commodity, piece.node); });
  return pieces;
}

Path Steps::arcs(ComponentId id) const {
  Path leaves;
  for (const ComponentId inner : tree().subtree(id)) {
    if (tree()[inner].kind == Composition::arc) leaves.push_back(tree()[inner].arc);
  }
  return leaves;
}

std::array<Rational, 4> Steps::mu(ComponentId id) const {
  const sp::ShareVector& z = proof_.shares[id];
  const sp::CommoditySet pair = sp::fractional(z);
  return paper::option_weights(pair.empty() ? Rational() : z[pair[0]],
                               pair.size() < 2 ? Rational() : z[pair[1]]);
}

std::vector<RoutingOption> Steps::options(ComponentId id) const {
  const sp::CommoditySet pair = sp::fractional(proof_.shares[id]);
  const paper::Roles roles{
      pair.empty() ? CommodityId() : pair[0], pair.size() < 2 ? CommodityId() : pair[1], {}};
  const std::array<Rational, 4> weights = mu(id);
  std::vector<RoutingOption> all;
  for (unsigned j = 0; j < 1U << pair.size(); ++j) {
    RoutingOption& option = all.emplace_back(RoutingOption{j + 1, roles.cast(j), weights.at(j), {}});
    for (const sp::CommoditySet& routed : {option.commodities, sp::complete(proof_.shares[id])}) {
      for (const CommodityId commodity : routed) option.load += instance().commodities[commodity].demand;
    }
  }
  return all;
}

Rational Steps::throughput(ComponentId id) const {
  Rational sum;
  for (const CommodityId commodity : names_.ids())
    sum += proof_.shares[id][commodity] * instance().commodities[commodity].demand;
  return sum;
}

std::string_view kind_letter(Composition kind) {
  return std::array{"q", "s", "p"}.at(static_cast<std::size_t>(kind));
}

}  // namespace spflow::explaining
