#include "show/explain/explain.hpp"

#include "core/model/text.hpp"

namespace spflow::explaining {
namespace {

using Words = std::vector<std::string>;

class Narrator {
 public:
  Narrator(const Steps& steps, Markup markup)
      : steps_(steps),
        instance_(steps.instance()),
        proof_(steps.proof()),
        tree_(steps.tree()),
        page_(markup) {}

  /// In the paper's order, and the nodes from the leaves up.
  void tell_all(const std::string& verdict) {
    tell_tree();
    tell_alignment();
    page_.heading(instance_.multiflow.empty() ? "The multiflow X, found from the totals (Lemma 1)"
                                              : "The multiflow X");
    tell_flow(proof_.input);
    page_.heading("Swaps (Lemma 2, Theorem 3)");
    for (const paper::Exchange& swap : proof_.swaps) tell_swap(swap);
    page_.line(proof_.swaps.empty() ? "None: X is almost unsplittable already."
                                    : "The multiflow is now almost unsplittable, with the same totals:");
    if (!proof_.swaps.empty()) tell_flow(proof_.rerouted);
    std::vector<ComponentId> order;
    for (const ComponentId id : tree_.top_down()) order.push_back(id);
    std::ranges::sort(order, [&](ComponentId one, ComponentId other) {
      return std::pair(tree_[one].end, other) < std::pair(tree_[other].end, one);
    });
    for (const ComponentId id : order) tell_node(id);
    page_.heading("Theorem 2");
    page_.line(fmt::format("The checker accepts the terms of {}: {}.", omega(SpTree::root), ours(verdict)));
  }

  void tell_node(ComponentId id) {
    page_.heading(title(id));
    const sp::ShareVector& z = proof_.shares[id];
    Words arcs;
    for (const ArcId arc : steps_.arcs(id)) arcs.push_back(name(arc));
    if (tree_[id].kind != Composition::arc) page_.line("arcs " + page_.set(arcs));
    page_.line(fmt::format(
        "{} = {}", page_.symbol("z", fmt::format("\\mathbf{{z}}^{{\\omega_{{{}}}}}", steps_.number(id))),
        tuple(z)));
    page_.line(fmt::format("fractional {}, complete {}", set(sp::fractional(z)), set(sp::complete(z))));
    tell_options(id);
    if (tree_[id].kind == Composition::parallel) tell_rows(id);
    if (tree_[id].kind == Composition::series)
      page_.line("In series: both children take the same option (Section 5.2.2).");
    tell_terms(id);
  }

  void tell_swaps_at(ComponentId id) {
    for (const paper::Exchange& swap : proof_.swaps) {
      if (swap.node == id) tell_swap(swap);
    }
  }

  [[nodiscard]] std::string title(ComponentId id) const {
    const Component& node = tree_[id];
    return fmt::format(
        "{}: {}-node from {} to {}, {}", omega(id), kind_letter(node.kind),
        page_.name(instance_.graph.nodes[node.from]), page_.name(instance_.graph.nodes[node.to]),
        node.kind == Composition::arc ? "the arc " + name(node.arc)
                                      : fmt::format("children {} and {}", omega(SpTree::first_child(id)),
                                                    omega(tree_.second_child(id))));
  }

  [[nodiscard]] Table<ComponentId, std::size_t> depths() const {
    Table<ComponentId, std::size_t> all(tree_.size());
    for (const ComponentId id : tree_.top_down()) {
      for (const ComponentId child : tree_.children(id)) all[child] = all[id] + 1;
    }
    return all;
  }

  [[nodiscard]] std::string finish() const { return page_.finish(); }

 private:
  [[nodiscard]] std::string indexed(std::string_view text, std::string_view math, std::size_t index) const {
    return page_.symbol(fmt::format("{}{}", text, index), fmt::format("{}_{{{}}}", math, index));
  }
  [[nodiscard]] std::string omega(ComponentId id) const { return indexed("w", "\\omega", steps_.number(id)); }
  [[nodiscard]] std::string letter(std::string_view text) const { return page_.symbol(text, text); }
  [[nodiscard]] std::string name(ArcId arc) const { return page_.name(instance_.graph.arcs[arc].id); }
  [[nodiscard]] std::string name(CommodityId id) const {
    return id.valid() ? page_.name(steps_.name(id)) : "a dummy";
  }

  /// A sentence of the checker's, in which only d_max needs setting.
  [[nodiscard]] std::string ours(std::string text) const {
    const std::string_view plain = "d_max";
    const std::string set_form = page_.symbol(plain, "d_{\\max}");
    for (std::size_t at = text.find(plain); at != std::string::npos;
         at = text.find(plain, at + set_form.size()))
      text.replace(at, plain.size(), set_form);
    return text;
  }

  [[nodiscard]] std::string set(const sp::CommoditySet& commodities) const {
    Words names;
    for (const CommodityId id : commodities) names.push_back(name(id));
    return page_.set(names);
  }

  template <class Numbers>
  [[nodiscard]] std::string tuple(const Numbers& values) const {
    Words numbers;
    for (const Rational& value : values) numbers.push_back(page_.number(value));
    return fmt::format("({})", fmt::join(numbers, ", "));
  }

  void tell_tree() {
    page_.heading("The binary sp-tree (Section 2)");
    if (&instance_ != &steps_.original()) {
      page_.line(
          "The digraph is taken block by block: arcs without flow are set aside, the blocks are joined in a "
          "row,");
      page_.line("and a commodity is a new one in each block that it passes.");
    }
    const Table<ComponentId, std::size_t> depth = depths();
    for (const ComponentId id : tree_.top_down()) page_.line(title(id), depth[id]);
  }

  void tell_alignment() {
    page_.heading("The commodities and their alignment (Definition 2)");
    Table<CommodityId, Words> nodes(instance_.commodities.size());
    for (const auto& [commodity, node] : steps_.alignment()) nodes[commodity].push_back(omega(node));
    for (const CommodityId id : nodes.ids()) {
      const Commodity& commodity = instance_.commodities[id];
      page_.line(fmt::format(
          "commodity {}, demand {} from {} to {}: {} {}", name(id), page_.number(commodity.demand),
          page_.name(instance_.graph.nodes[commodity.source]),
          page_.name(instance_.graph.nodes[commodity.sink]),
          nodes[id].size() == 1 ? "aligned with" : "subdivided along", fmt::join(nodes[id], ", ")));
    }
  }

  void tell_flow(const sp::FlowMatrix& flow) {
    const auto amounts = [&](const ArcValues& values) {
      Words parts;
      for (const ArcId arc : values.ids()) {
        if (!values[arc].is_zero())
          parts.push_back(fmt::format("{} on {}", page_.number(values[arc]), name(arc)));
      }
      return fmt::format("{}", fmt::join(parts, ", "));
    };
    for (const CommodityId id : flow.ids())
      page_.line(fmt::format("commodity {}: {}", name(id), amounts(flow[id])));
    page_.line(fmt::format("totals {}: {}", letter("x"), amounts(instance_.totals)));
  }

  void tell_swap(const paper::Exchange& swap) {
    page_.line(
        fmt::format("Swap of {} at {}: commodity {} moves from {} to {}, and commodity {} the other way.",
                    page_.number(swap.amount), omega(swap.node), name(swap.one.commodity),
                    omega(swap.one.child), omega(swap.other.child), name(swap.other.commodity)));
  }

  void tell_options(ComponentId id) {
    page_.line(fmt::format("{} = {}", page_.symbol("mu", "\\mu"), tuple(steps_.mu(id))));
    std::vector<Words> rows{{"option", letter("J"), "weight", "load"}};
    Rational average;
    for (const RoutingOption& option : steps_.options(id)) {
      rows.push_back({std::to_string(option.number), set(option.commodities), page_.number(option.weight),
                      page_.number(option.load)});
      average += option.weight * option.load;
    }
    page_.table(rows);
    page_.line(fmt::format("The loads average to {}; the flow through {} is {}.", page_.number(average),
                           omega(id), page_.number(steps_.throughput(id))));
  }

  void tell_rows(ComponentId id) {
    const paper::Split& split = proof_.splits[id];
    std::string table = paper::table_name(split.kind, split.mirrored);
    table.front() = static_cast<char>(std::toupper(table.front()));
    page_.line(fmt::format("{}, with {} = {}, {} = {} and {}:", table, letter("p"), name(split.roles.p),
                           letter("q"), name(split.roles.q),
                           split.roles.r.valid()
                               ? fmt::format("the split commodity {} = {}", letter("r"), name(split.roles.r))
                               : "no split commodity"));
    std::vector<Words> rows{{"row", "weight"}};
    for (const ComponentId node : {id, SpTree::first_child(id), tree_.second_child(id)})
      rows[0].push_back(letter("J") + " at " + omega(node));
    for (const paper::Row& row : split.rows)
      rows.push_back({indexed("lambda", "\\lambda", row.number), page_.number(row.weight), set(row.parent),
                      set(row.first), set(row.second)});
    page_.table(rows);
  }

  void tell_terms(ComponentId id) {
    const bool reduced = std::ranges::count(proof_.reductions, id) > 0;
    page_.line(fmt::format("{}{}, with each commodity's arcs:", counted(steps_.terms(id).size(), "term"),
                           reduced ? " after the step of Section 5.3" : ""));
    std::size_t number = 0;
    for (const ListedTerm& term : steps_.terms(id)) {
      Words parts{fmt::format("{} = {}, {} = {}", indexed("rho", "\\rho", ++number),
                              page_.number(term.weight), letter("J"), set(term.option))};
      term.for_each_path([&](CommodityId commodity, const Path& path) {
        Words arcs;
        for (const ArcId arc : path) arcs.push_back(name(arc));
        parts.push_back(fmt::format("{}: {}", name(commodity), fmt::join(arcs, " ")));
      });
      page_.line(fmt::format("{}", fmt::join(parts, "; ")), 1);
    }
  }

  const Steps& steps_;
  const Instance& instance_;
  const paper::Proof& proof_;
  const SpTree& tree_;
  Page page_;
};

}  // namespace

std::string narrate(const Steps& steps, Markup markup, std::optional<ComponentId> only,
                    const std::string& verdict) {
  Narrator narrator(steps, markup);
  if (only) {
    narrator.tell_node(*only);
    narrator.tell_swaps_at(*only);
  } else {
    narrator.tell_all(verdict);
  }
  return narrator.finish();
}

std::vector<draw::ProofNode> proof_nodes(const Steps& steps) {
  const Narrator outline(steps, Markup::text);
  const Table<ComponentId, std::size_t> depths = outline.depths();
  std::vector<draw::ProofNode> nodes;
  for (const ComponentId id : steps.tree().top_down()) {
    Path arcs;
    for (const ArcId arc : steps.arcs(id)) {
      if (steps.embedding().lift(arc).valid()) arcs.push_back(steps.embedding().lift(arc));
    }
    const Component& node = steps.tree()[id];
    const std::string what = node.kind == Composition::arc ? steps.instance().graph.arcs[node.arc].id
                                                           : fmt::format("{}-node", kind_letter(node.kind));
    nodes.push_back({fmt::format("w{} {}", steps.number(id), what), depths[id], std::move(arcs),
                     narrate(steps, Markup::text, id, {})});
  }
  return nodes;
}

}  // namespace spflow::explaining
