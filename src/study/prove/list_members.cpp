#include "study/prove/list_members.hpp"

#include <set>

#include "spflow/io/graph_list.hpp"
#include "study/prove/placed_pairs.hpp"

namespace spflow::proving {
namespace {

/// The checker matches no more paths than these up to their names.
constexpr std::size_t most_renumbered_paths = 64;

/// Digraphs that agree in this need one proof between them.
struct MemberKey {
  std::optional<Rational> bound;
  solver::RowSystem system{};
  /// In place of the system: each commodity with a choice, and its given demand as a part of d_max.
  std::vector<std::pair<Rational, std::vector<Path>>> as_numbered{};

  bool operator<(const MemberKey& other) const {
    return std::tie(system, bound, as_numbered) < std::tie(other.system, other.bound, other.as_numbered);
  }
};

class ListCollector {
 public:
  ListCollector(const BoundClaim& claim, Meter& meter) : claim_(claim), meter_(meter) {}

  void add(std::size_t position, const Instance& graph) {
    position_ = position;
    sizes_ = {.arcs = graph.graph.arcs.size(), .nodes = graph.graph.nodes.size()};
    unless_past_a_limit([&] {
      const question::Asked& asked = claim_.asked;
      if (!asked.placement) {
        solver::PathLists paths;
        for (const Commodity& one : graph.commodities)
          paths.add(list_paths(graph.graph, one.source, one.sink, solver::most_paths));
        return offer(paths, [&] { return bare_digraph(graph, asked.fixed_demands.given); });
      }
      PlacedPairs(graph.graph, *asked.placement, solver::most_paths, meter_)
          .for_each(asked.max_commodities.value(), [&](const auto& paths, const auto& instance) {
            unless_past_a_limit([&] { offer(paths, instance); });
          });
    });
  }

  ListMembers found;
  std::vector<UpperBoundCertificate> headings;

 private:
  template <class Work>
  void unless_past_a_limit(Work work) {
    try {
      work();
    } catch (const LimitError& limit) {
      meter_.look();  // The time and an interruption end it all.
      found.limits.try_emplace(position_, limit.what());
    }
  }

  [[nodiscard]] MemberKey key_of(const solver::PathLists& paths, const std::function<Instance()>& instance,
                                 std::optional<Rational> bound) const {
    std::size_t choices = 0;
    for (const std::vector<Path>& own : paths) choices += own.size() == 1 ? 0 : own.size();
    if (!claim_.asked.fixed_demands.given && choices <= most_renumbered_paths)
      return {std::move(bound), renumbered(solver::system_of(paths, claim_.value))};
    MemberKey key{std::move(bound)};
    const Instance digraph = instance();
    for (const CommodityId id : paths.ids()) {
      if (paths[id].size() > 1)
        key.as_numbered.emplace_back(digraph.commodities[id].demand / max_demand(digraph), paths[id]);
    }
    return key;
  }

  void offer(const solver::PathLists& paths, const std::function<Instance()>& instance) {
    // Past the limit the sizes are too low. The checker knows them, and whether --where leaves this out.
    require_within_limits(paths);
    const Sizes sizes = with_paths(sizes_, paths);
    if (!claim_.admits(sizes)) return;
    MemberKey key = key_of(paths, instance, claim_.bound_for(sizes));
    if (keys_.contains(key)) return;
    if (keys_.size() == most_members) raise<LimitError>("the list needs more than {} proofs", most_members);
    memory_.add_array<Arc>(2 * (sizes.arcs + sizes.nodes + (sizes.commodities * sizes.paths)));
    const Member& member = found.members.emplace_back(Member{instance(), key.bound});
    found.graphs.push_back(position_);
    UpperBoundCertificate& heading =
        headings.emplace_back(UpperBoundCertificate{.bound = key.bound.value_or(0),
                                                    .strict = claim_.strict,
                                                    .floor = claim_.floor,
                                                    .paths = paths,
                                                    .demands = claim_.asked.fixed_demands});
    set_value(heading, claim_.value);
    for (const Commodity& one : member.digraph.commodities) {
      if (heading.demands.given) heading.given_demands.push_back(one.demand);
    }
    keys_.insert(std::move(key));
  }

  const BoundClaim& claim_;
  Meter& meter_;
  Reservation memory_{meter_};
  std::size_t position_ = 0;
  Sizes sizes_;
  std::set<MemberKey> keys_;
};

/// Keeps those that some graph needs, by rising number of routings.
void put_in_order(ListMembers& list, const std::vector<UpperBoundCertificate>& headings) {
  std::set<std::pair<Integer, std::uint32_t>> order;
  std::vector<bool> is_needed(headings.size());
  for (const NeededMembers& needed : list.needed) {
    for (const std::uint32_t member : needed.members) {
      if (!is_needed[member]) order.emplace(with_paths({}, headings[member].paths).routings, member);
      is_needed[member] = true;
    }
  }
  std::vector<Member> members = std::exchange(list.members, {});
  const std::vector<std::size_t> graphs = std::exchange(list.graphs, {});
  std::vector<std::uint32_t> positions(members.size());
  for (const auto& [routings, member] : order) {
    positions[member] = static_cast<std::uint32_t>(list.members.size());
    list.members.push_back(std::move(members[member]));
    list.graphs.push_back(graphs[member]);
  }
  for (NeededMembers& needed : list.needed) {
    for (std::uint32_t& member : needed.members) member = positions[member];
    std::ranges::sort(needed.members);
  }
}

}  // namespace

FamilyClaim claim_on_list(const BoundClaim& claim, const Rational& bound) {
  const Question& asked = claim.asked;
  return {.conjecture =
              claim.is_conjecture() ? asked.conjecture : fmt::format("{} <= {}", name_of(claim.value), bound),
          .where = asked.where,
          .family = "list",
          .max_commodities = asked.max_commodities.value_or(0),
          .demands = asked.demands,
          .graphs = asked.list,
          .terminals = asked.terminals,
          .read = read_listed};
}

ListMembers members_of_list(const BoundClaim& claim, const WorkLimits& limits) {
  const question::Asked& asked = claim.asked;
  if (claim.names(conjectures::Quantity::depth))
    raise("a claim on a list cannot use depth, as the checker builds no sp-trees");
  if (asked.fixed_demands.given &&
      (names(asked.where, conjectures::Quantity::d_min) || names(asked.where, conjectures::Quantity::d_max)))
    raise("--where: on a list with --demands given, it can speak of sizes alone");
  Meter meter(limits);
  ListCollector collector(claim, meter);
  for (std::size_t i = 0; i < asked.list.size(); ++i) {
    meter.stage = [&] {
      return fmt::format("listing graph {} of {}; {}", i + 1, asked.list.size(),
                         counted(collector.headings.size(), "member"));
    };
    const Instance graph = read_listed(asked.list[i]);
    meter.work(1 + graph.graph.arcs.size());
    question::require_terminals_once(graph, asked.list[i].name, asked);
    collector.add(i, graph);
  }
  ListMembers list = std::move(collector.found);
  list.needed = needed_members(claim_on_list(claim, 0), collector.headings, limits);
  put_in_order(list, collector.headings);
  if (list.members.empty() && std::ranges::all_of(list.needed, &NeededMembers::suffice))
    raise("{}, so there is nothing to prove", asked.where.empty()
                                                  ? "no graph of the list has a path"
                                                  : "--where leaves out every graph of the list");
  return list;
}

}  // namespace spflow::proving
