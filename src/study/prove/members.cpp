#include "study/prove/members.hpp"

#include <map>

#include "core/model/simple_paths.hpp"
#include "core/model/text.hpp"
#include "study/conjectures/quantities.hpp"
#include "study/generators/sp_digraphs.hpp"
#include "study/prove/paired_trees.hpp"
#include "study/prove/placed_pairs.hpp"

namespace spflow::proving {
namespace {

Sizes sizes_of(const Digraph& graph) {
  return {.arcs = graph.arcs.size(), .nodes = graph.nodes.size(), .depth = conjectures::depth_of(graph)};
}

/// Collects the members among the two-terminal series-parallel digraphs.
class TwoTerminalMembers {
 public:
  TwoTerminalMembers(const BoundClaim& claim, Meter& meter) : claim_(claim), meter_(meter) {}

  void add_all_on(const Digraph& graph, std::size_t max_commodities) {
    sizes_ = sizes_of(graph);
    // All paths, since --where must see their true number.
    PlacedPairs(graph, generators::Terminals::any_pairs, no_limit, meter_)
        .for_each(max_commodities, [&](const auto& paths, const auto& instance) { offer(paths, instance); });
  }

  std::vector<Member> members;

 private:
  void offer(const solver::PathLists& paths, const std::function<Instance()>& instance) {
    const Sizes sizes = with_paths(sizes_, paths);
    if (!claim_.admits(sizes)) return;
    require_within_limits(paths);
    std::optional<Rational> bound = claim_.bound_for(sizes);
    const auto [entry, is_new] =
        positions_.emplace(renumbered(solver::system_of(paths, claim_.value)), members.size());
    if (is_new) {
      memory_.add_array<Arc>(2 * (sizes.arcs + sizes.nodes + sizes.commodities));
      members.emplace_back();
    }
    if (members.size() > most_members)
      raise<LimitError>("the family needs more than {} proofs", most_members);
    Member& member = members[entry->second];
    if (!is_new && bound >= member.bound) return;
    member = {instance(), std::move(bound)};
  }

  const BoundClaim& claim_;
  Meter& meter_;
  Reservation memory_{meter_};
  Sizes sizes_;
  std::map<solver::RowSystem, std::size_t> positions_;
};

std::vector<Member> two_terminal_members(const BoundClaim& claim, Meter& meter) {
  const generators::SpDigraphs digraphs(claim.asked.max_arcs.value());
  TwoTerminalMembers found(claim, meter);
  for (std::size_t i = 0; i < digraphs.size(); ++i) {
    meter.stage = [=, all = digraphs.size()] {
      return fmt::format("listing the family: digraph {} of {}", i + 1, all);
    };
    found.add_all_on(digraphs[i], claim.asked.max_commodities.value());
  }
  return std::move(found.members);
}

std::vector<Member> tree_members(const BoundClaim& claim, Meter& meter) {
  using conjectures::Quantity;
  if (claim.names(Quantity::arcs) || claim.names(Quantity::nodes) || claim.names(Quantity::depth))
    raise("the family {} has digraphs of every size, so only commodities, paths and routings can be used",
          claim.asked.family);
  if (claim.asked.max_commodities > most_paired_terminals)
    raise<LimitError>("the family {} is listed up to {} commodities", claim.asked.family,
                      most_paired_terminals);
  std::vector<Member> members;
  for (std::size_t k = 1; k <= claim.asked.max_commodities; ++k) {
    const Sizes sizes{.commodities = k, .paths = 2, .routings = Integer(1) << k};
    if (!claim.admits(sizes)) continue;
    meter.stage = [k] { return fmt::format("listing the family: {}", counted(k, "commodity")); };
    for (Instance& tree : paired_trees(k, claim.asked.family == "intervals", claim.value, meter).maximal)
      members.push_back({std::move(tree), claim.bound_for(sizes)});
  }
  return members;
}

std::vector<Member> given_member(const GivenInstance& given, const BoundClaim& claim, Meter& meter) {
  Instance bare = bare_digraph(given.instance, claim.asked.fixed_demands.given);
  const Sizes sizes = with_paths(sizes_of(bare.graph), paths_within_limits(bare, meter));
  if (!claim.admits(sizes)) return {};
  return {{std::move(bare), claim.bound_for(sizes)}};
}

}  // namespace

std::vector<Path> list_paths(const Digraph& graph, NodeId source, NodeId sink, std::uint64_t most) {
  std::vector<Path> paths;
  PathLister(graph).list(source, sink, [&](const Path& path) {
    paths.push_back(path);
    return paths.size() <= most;
  });
  return paths;
}

Sizes with_paths(Sizes sizes, const solver::PathLists& paths) {
  sizes.commodities = paths.size();
  for (const std::vector<Path>& own : paths) {
    sizes.routings *= own.size();
    sizes.paths = std::max(sizes.paths, own.size());
  }
  return sizes;
}

void require_within_limits(const solver::PathLists& paths) {
  std::size_t count = 0;
  for (const std::vector<Path>& own : paths) count += own.size();
  if (count > solver::most_paths)
    raise<LimitError>("a proof takes up to {} paths over all commodities", solver::most_paths);
  if (with_paths({}, paths).routings > solver::most_routings)
    raise<LimitError>("a proof takes up to {} routings", solver::most_routings);
}

Instance bare_digraph(const Instance& instance, bool keeps_demands) {
  Instance bare{instance.graph, instance.commodities, {}, {}, {}, {}};
  for (Commodity& commodity : bare.commodities) commodity.demand = keeps_demands ? commodity.demand : 1;
  validate(bare);
  return bare;
}

solver::PathLists paths_within_limits(const Instance& digraph, Meter& meter) {
  solver::PathLists paths;
  for (const CommodityId id : digraph.commodities.ids()) {
    meter.work(digraph.graph.arcs.size());
    paths.add(list_paths(digraph.graph, digraph.commodities[id].source, digraph.commodities[id].sink,
                         solver::most_paths));
    if (paths[id].empty()) raise_no_path(digraph, id);
    require_within_limits(paths);
  }
  return paths;
}

std::vector<Member> members_of(const BoundClaim& claim, Meter& meter) {
  std::vector<Member> members = claim.asked.graph() != nullptr
                                    ? given_member(*claim.asked.graph(), claim, meter)
                                : claim.asked.family == "two-terminal" ? two_terminal_members(claim, meter)
                                                                       : tree_members(claim, meter);
  if (members.empty()) raise("--where leaves out {}, so there is nothing to prove", claim.scope());
  return members;
}

}  // namespace spflow::proving
