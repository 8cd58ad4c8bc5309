#include "paper/sp/embedding.hpp"

#include <algorithm>
#include <set>

#include "core/model/text.hpp"
#include "core/model/traversal.hpp"
#include "paper/sp/blocks.hpp"

namespace spflow::sp {

class RowBuilder {
 public:
  RowBuilder(const Instance& original, const std::function<bool(ArcId)>& needed)
      : original_(original), embedding_(original) {
    kept_.nodes.resize(original.graph.nodes.size());
    for (const ArcId arc : original.graph.arcs.ids()) {
      if (needed(arc)) {
        kept_.arcs.add({{}, original.graph.arcs[arc].from, original.graph.arcs[arc].to});
        kept_origin_.add(arc);
      } else {
        embedding_.set_aside_.push_back(arc);
      }
    }
  }

  std::variant<Embedding, Obstruction, Stranded> run() && {
    if (kept_.arcs.empty()) return Stranded{CommodityId(0)};
    if (const Path cycle = find_cycle(kept_); !cycle.empty()) return Cycle{translate(cycle, kept_origin_)};
    forest_ = find_blocks(kept_);
    copy_below_.resize(kept_.nodes.size());
    for (const BlockId block : forest_.arcs.ids()) {
      if (std::optional<ExtraTerminals> extra = add_block(block)) return std::move(*extra);
    }
    auto recognized = recognize(row_.graph);
    if (const auto* obstruction = std::get_if<Obstruction>(&recognized)) {
      WheatstoneBridge bridge = std::get<WheatstoneBridge>(*obstruction);
      for (Path* path : {&bridge.a_to_b, &bridge.a_to_c, &bridge.b_to_c, &bridge.b_to_d, &bridge.c_to_d}) {
        *path = translate(*path, embedding_.arc_origin_);
      }
      return bridge;
    }
    embedding_.tree_ = std::get<SpTree>(std::move(recognized));
    const Aligner aligner(embedding_.tree_, row_.graph.nodes.size());
    for (const CommodityId commodity : original_.commodities.ids()) {
      if (!add_legs(commodity, aligner)) return Stranded{commodity};
    }
    copy_multiflow();
    embedding_.owned_ = align(row_, embedding_.tree_);
    embedding_.row_ = std::make_unique<Instance>(std::move(row_));
    return std::move(embedding_);
  }

 private:
  static Path translate(Path path, const Table<ArcId, ArcId>& origin) {
    for (ArcId& arc : path) arc = origin[arc];
    return path;
  }

  [[nodiscard]] NodeId copy_in(BlockId block, NodeId node) const {
    return forest_.hangs_at[block] == node ? copy_above_[block] : copy_below_[node];
  }

  void add_arc(NodeId from, NodeId to, ArcId origin, BlockId block) {
    const bool real = origin.valid();
    row_.graph.arcs.add({real ? original_.graph.arcs[origin].id : "(between blocks)", from, to});
    embedding_.arc_origin_.add(origin);
    block_of_.add(block);
    if (!original_.totals.empty()) row_.totals.add(real ? original_.totals[origin] : Rational());
    if (!original_.costs.empty()) row_.costs.add(real ? original_.costs[origin] : Rational());
    if (!original_.capacities.empty()) row_.capacities.add(real ? original_.capacities[origin] : Rational());
  }

  /// Appends the block to the row, or returns its terminals if it has more than two.
  std::optional<ExtraTerminals> add_block(BlockId block) {
    copy_above_.add(row_.graph.nodes.add(original_.graph.nodes[forest_.hangs_at[block]]));
    std::vector<NodeId> tails;
    std::vector<NodeId> heads;
    for (const ArcId arc : forest_.arcs[block]) {
      tails.push_back(kept_.arcs[arc].from);
      heads.push_back(kept_.arcs[arc].to);
      for (const NodeId end : {tails.back(), heads.back()}) {
        if (!copy_in(block, end).valid()) copy_below_[end] = row_.graph.nodes.add(original_.graph.nodes[end]);
      }
      add_arc(copy_in(block, tails.back()), copy_in(block, heads.back()), kept_origin_[arc], block);
    }
    for (std::vector<NodeId>* ends : {&tails, &heads}) {
      std::ranges::sort(*ends);
      ends->erase(std::unique(ends->begin(), ends->end()), ends->end());
    }
    ExtraTerminals terminals;
    std::ranges::set_difference(tails, heads, std::back_inserter(terminals.sources));
    std::ranges::set_difference(heads, tails, std::back_inserter(terminals.sinks));
    if (terminals.sources.size() > 1 || terminals.sinks.size() > 1) return terminals;
    if (row_end_.valid()) add_arc(row_end_, copy_in(block, terminals.sources.front()), {}, {});
    row_end_ = copy_in(block, terminals.sinks.front());
    return std::nullopt;
  }

  bool add_legs(CommodityId id, const Aligner& aligner) {
    const Commodity& commodity = original_.commodities[id];
    const std::vector<Leg> legs = forest_.legs(commodity.source, commodity.sink);
    std::vector<ComponentId> segments;
    for (const auto& [block, from, to] : legs) {
      if (!aligner.append_segments(copy_in(block, from), copy_in(block, to), segments)) return false;
      row_.commodities.add({commodity.id, copy_in(block, from), copy_in(block, to), commodity.demand});
      embedding_.commodity_origin_.add(id);
      leg_block_.add(block);
    }
    return !legs.empty();
  }

  void copy_multiflow() {
    if (original_.multiflow.empty()) return;
    Table<ArcId, ArcId> copy(original_.graph.arcs.size());
    for (const ArcId arc : row_.graph.arcs.ids()) {
      if (const ArcId origin = embedding_.arc_origin_[arc]; origin.valid()) copy[origin] = arc;
    }
    row_.multiflow.resize(row_.commodities.size());
    Table<BlockId, CommodityId> leg_in(forest_.arcs.size());
    CommodityId leg(0);
    for (const CommodityId id : original_.commodities.ids()) {
      for (; leg_block_.has(leg) && embedding_.commodity_origin_[leg] == id; ++leg.value)
        leg_in[leg_block_[leg]] = leg;
      for (const auto& [arc, amount] : original_.multiflow[id]) {
        // A conserved flow on an acyclic digraph stays within the commodity's own blocks.
        const CommodityId user = copy[arc].valid() ? leg_in[block_of_[copy[arc]]] : CommodityId();
        if (user.valid() && amount.sign() > 0) row_.multiflow[user].push_back({copy[arc], amount});
      }
    }
  }

  const Instance& original_;
  Embedding embedding_;
  Digraph kept_;
  Table<ArcId, ArcId> kept_origin_;
  BlockForest forest_;
  Instance row_;
  NodeId row_end_;
  Table<BlockId, NodeId> copy_above_;  ///< of the node that a block hangs at
  Table<NodeId, NodeId> copy_below_;   ///< of a node in its parent block
  Table<ArcId, BlockId> block_of_;
  Table<CommodityId, BlockId> leg_block_;
};

std::variant<Embedding, Obstruction, Stranded> Embedding::make(const Instance& original,
                                                               const std::function<bool(ArcId)>& needed) {
  require_directed(original.graph);
  auto recognized = recognize(original.graph);
  if (std::holds_alternative<Obstruction>(recognized)) return RowBuilder(original, needed).run();
  Embedding embedding(original);
  embedding.tree_ = std::get<SpTree>(std::move(recognized));
  embedding.owned_ = align(original, embedding.tree_);
  return embedding;
}

namespace {

constexpr std::string_view advice_without_flow =
    "give each arc a \"flow\", for instance from an LP solver; or let `spflow search FILE --maximize "
    "hull_overload` choose flows and demands, with no regard to capacities";

}  // namespace

void refuse(const Instance& instance, const Obstruction& obstruction) {
  raise(
      "the digraph is not series-parallel, even block by block: one block has {}.{} This test is sufficient, "
      "not necessary, so the theorems may still hold here: {}",
      describe(instance.graph, obstruction),
      std::holds_alternative<ExtraTerminals>(obstruction)
          ? " Joining them to a new start or end would form a Wheatstone bridge."
          : "",
      instance.totals.empty()
          ? advice_without_flow
          : "`spflow critical` computes the exact constants of a small instance on any digraph");
}

void require_given_flow(const Instance& instance) {
  if (!instance.totals.empty()) return;
  if (!instance.graph.directed)
    raise("the instance gives no flow; `spflow supremum` and `spflow search` need none");
  const auto is_open = [&](ArcId arc) {
    return instance.capacities.empty() || instance.capacities[arc] != Rational();
  };
  if (std::holds_alternative<Obstruction>(Embedding::make(instance, is_open)))
    raise("the instance gives no flow, and spflow finds one only in a series-parallel digraph: {}",
          advice_without_flow);
  require_flow(instance);
}

Embedding embed_flow(const Instance& instance) {
  validate_shape(instance);
  require_given_flow(instance);
  auto result = Embedding::make(instance, [&](ArcId arc) { return instance.totals[arc].sign() > 0; });
  if (auto* embedding = std::get_if<Embedding>(&result)) return std::move(*embedding);
  require_paths(instance);
  if (const auto* obstruction = std::get_if<Obstruction>(&result)) refuse(instance, *obstruction);
  raise("the totals belong to no multiflow: {} has no path on which every arc has flow",
        name(instance, std::get<Stranded>(result).commodity));
}

bool has_series_parallel_blocks(const Digraph& graph) {
  Instance bare;
  bare.graph = graph;
  return graph.directed &&
         std::holds_alternative<Embedding>(Embedding::make(bare, [](ArcId) { return true; }));
}

void require_paths(const Instance& instance) {
  if (!instance.multiflow.empty()) return;  // a conserved flow holds a path
  constexpr std::size_t few_sources = 8;
  std::set<NodeId> sources;
  for (const Commodity& commodity : instance.commodities) {
    if (sources.size() <= few_sources) sources.insert(commodity.source);
  }
  if (sources.size() > few_sources && instance.graph.directed) {
    const auto result = Embedding::make(instance, [](ArcId) { return true; });
    if (const auto* stranded = std::get_if<Stranded>(&result)) raise_no_path(instance, stranded->commodity);
    if (std::holds_alternative<Embedding>(result)) return;
  }
  if (const std::optional<CommodityId> commodity = find_pathless(instance))
    raise_no_path(instance, *commodity);
}

}  // namespace spflow::sp
