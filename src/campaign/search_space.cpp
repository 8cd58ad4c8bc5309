#include "campaign/search_space.hpp"

#include <algorithm>

#include "generators/outline.hpp"
#include "model/spine.hpp"
#include "model/text.hpp"
#include "model/traversal.hpp"
#include "search/exact.hpp"

namespace spflow::campaign {
namespace {

using climbing::Chain;
using climbing::Draft;
using generating::Demands;
using generating::Outline;

/// Past this, a table of all routings of any digraph is too slow to climb.
constexpr std::size_t most_guided_commodities = 16;

/// A rank far from k / 2 has too few sets to choose from. Among many terminals it only pads smaller
/// instances, which is easy at first and would take the time from the ranks that get further.
std::pair<std::size_t, std::size_t> ranks_worth_trying(std::size_t k) {
  if (k >= 20) return {(k / 2) - 1, k / 2};
  return {std::max<std::size_t>(2, (k + 2) / 3), std::min(k - 1, (k / 2) + 1)};
}

void refuse_what_cannot_be_heeded(const SearchPlan& plan, const generating::Family& family,
                                  bool needs_costs) {
  using namespace generating;
  if (!allows(family.shares, Shares::spread))
    raise("--family: a search chooses the shares itself; leave them out");
  if (!allows(family.capacities, Capacities::none))
    raise("--family: a search makes no capacities; leave out ample and scarce");
  if (!allows(family.demands, Demands::unit) && !allows(family.demands, Demands::integer) &&
      !allows(family.demands, Demands::fractional))
    raise("--family: a search makes its numbers small; leave out huge");
  if (needs_costs && !allows(family.costs, Costs::positive) && !allows(family.costs, Costs::negative))
    raise("--family: cost_overload needs costs; leave out no-costs");
  if (plan.free_prices && std::ranges::count(family.outlines, Outline::intervals) == 0)
    raise("--free-prices goes with --family intervals");
  if (!plan.digraph) return;
  if (!plan.starts.empty())
    raise("a search on one digraph starts from that file's own flow; leave out --start");
  if (plan.max_arcs || plan.max_commodities || plan.min_commodities != 1 || plan.free_prices ||
      !family.shapes.empty())
    raise("a file fixes the digraph and the terminals: leave out the sizes, shapes and --free-prices");
}

}  // namespace

SearchSpace::SearchSpace(const SearchPlan& plan, const Goal& goal)
    : plan_(plan),
      goal_(goal),
      family_(generating::parse_family(family_name())),
      guides_(goal.guides()),
      unit_demands_(!allows(family_.demands, Demands::integer) &&
                    !allows(family_.demands, Demands::fractional)),
      only_intervals_(family_.outlines == std::vector{Outline::intervals}),
      max_commodities_(plan.max_commodities.value_or(
          std::max<std::size_t>(plan.min_commodities, only_intervals_ ? 14 : 6))),
      max_arcs_(plan.max_arcs.value_or(family_.is_general() ? std::max<std::size_t>(16, 4 * max_commodities_)
                                                            : 16)) {
  refuse_what_cannot_be_heeded(plan, family_, goal.needs_costs());
  if (family_.outlines.empty() && !plan.digraph) family_.outlines.push_back(Outline::two_terminal);
  form_ = {.terminals = family_.terminals, .outlines = family_.outlines};
  if (plan.precision.sign() <= 0 || plan.precision >= 1) raise("--precision must lie between 0 and 1");
  if (plan.min_commodities == 0 || plan.min_commodities > max_commodities_)
    raise("--min-commodities must lie between 1 and --max-commodities");
  if (max_commodities_ > climbing::most_commodities)
    raise("a search goes up to {} commodities", climbing::most_commodities);
  generating::require_drawable({max_arcs_, max_commodities_, false, plan.family});
  if (!plan.digraph) return;
  validate(plan.digraph->instance);
  generating::Family fixed_traits = form_;
  if (!plan.digraph->instance.costs.empty()) fixed_traits.costs = family_.costs;
  if (!belongs_to(plan.digraph->instance, fixed_traits))
    raise("{}: it is not in the family {}", plan.digraph->name, plan.family);
  if (const auto pathless = find_pathless(plan.digraph->instance))
    raise_no_path(plan.digraph->instance, *pathless);
  fixed_ = climbing::draft_of(plan.digraph->instance);
  if (!fixed_)
    raise<LimitError>("{}: its commodities have more than {} paths together, too many for a search",
                      plan.digraph->name, climbing::most_paths);
}

std::string SearchSpace::describe() const {
  if (plan_.digraph) return "demands and flows on the digraph of " + plan_.digraph->name;
  return fmt::format("the family {} with at most {} and {} to {}{}", plan_.family, counted(max_arcs_, "arc"),
                     plan_.min_commodities, counted(max_commodities_, "commodity"),
                     plan_.free_prices ? ", at any prices" : "");
}

bool SearchSpace::has(Outline outline) const { return std::ranges::count(family_.outlines, outline) > 0; }

bool SearchSpace::holds_intervals() const {
  return !fixed_ && (has(Outline::intervals) || has(Outline::acyclic) || has(Outline::planar)) &&
         family_.terminals != std::vector{generating::Terminals::one_pair} &&
         std::ranges::count(guides_, climbing::Guide::Costs::free, &climbing::Guide::costs) > 0;
}

std::vector<Chain> SearchSpace::chains() const {
  std::vector<Chain> chains;
  const bool equal_prices_suffice = only_intervals_ && holds_intervals() && !plan_.free_prices &&
                                    max_commodities_ > 2 &&
                                    std::ranges::none_of(guides_, &climbing::Guide::two_sided);
  const std::size_t last = fixed_ ? fixed_->commodities.size() : max_commodities_;
  for (std::size_t k = fixed_ ? last : plan_.min_commodities; k <= last; ++k) {
    const auto [lowest, highest] = ranks_worth_trying(k);
    for (std::size_t rank = lowest; holds_intervals() && 3 * k <= max_arcs_ && rank <= highest; ++rank)
      chains.push_back({Chain::Kind::intervals, k, rank});
    if (!fixed_ && only_intervals_ && 2 * k > max_arcs_) continue;
    const bool can_be_guided = fixed_ ? climbing::DigraphLandscape::fits(*fixed_, paths_of(*fixed_).value())
                                      : k <= most_guided_commodities;
    for (std::size_t guide = 0; can_be_guided && !equal_prices_suffice && guide < guides_.size(); ++guide)
      chains.push_back({Chain::Kind::guided, k, guide});
    if (fixed_ ? !goal_.is_one_value() || !can_be_guided
               : !goal_.is_one_value() && (can_be_guided || guides_.empty()))
      chains.push_back({Chain::Kind::blind, k});
  }
  if (chains.empty() && equal_prices_suffice)
    raise("intervals need about three arcs for each of at least three commodities; raise --max-arcs");
  if (chains.empty())
    raise("no instance of these sizes can be searched; lower --min-commodities, or raise --max-arcs");
  return chains;
}

bool SearchSpace::admits(const Instance& instance) const { return is_within(instance, family_); }

bool SearchSpace::is_within(const Instance& instance, const generating::Family& family) const {
  return (fixed_ ||
          (instance.graph.arcs.size() <= max_arcs_ && instance.commodities.size() <= max_commodities_)) &&
         belongs_to(instance, family);
}

std::string SearchSpace::family_name() const {
  return plan_.digraph && plan_.family == SearchPlan().family ? "" : plan_.family;
}

climbing::Terrain SearchSpace::terrain(Tally& tally) const {
  climbing::Terrain terrain{guides_, unit_demands_, fixed_, fixed_ && !plan_.digraph->instance.costs.empty()};
  terrain.admits = [this](const Draft& draft) { return is_within(outline_of(draft), form_); };
  if (!has(Outline::intervals) && !has(Outline::acyclic))
    terrain.admits_intervals = [](const climbing::Intervals& intervals) {
      return generating::is_planar(outline_of(draft_of(intervals)).graph);
    };
  terrain.draw = [this](std::size_t commodities, climbing::Random& random) -> std::optional<Draft> {
    const std::size_t arcs = std::min(
        max_arcs_, (has(Outline::intervals) ? 2 * commodities : 2) + random.below(4 + (2 * commodities)));
    if (has(Outline::intervals) && arcs < 2 * commodities) return std::nullopt;
    const Instance drawn =
        random_instance({arcs, commodities, true, plan_.family + ",no-capacities"}, random.bits());
    std::optional<Draft> draft = climbing::draft_of(drawn);
    return draft && is_within(outline_of(*draft), form_) ? draft : std::nullopt;
  };
  terrain.score = [this, &tally](const Draft& draft, const climbing::Paths& paths,
                                 double grid) -> std::optional<double> {
    const std::optional<Goal::Reached> reached = goal_.evaluate(on_grid(draft, paths, grid), tally);
    if (!reached) return std::nullopt;
    // An instance that refutes a strict inequality with an excess of 0 must still rank first.
    return reached->best.value.convert_to<double>() + (reached->refutes ? 1 : 0);
  };
  return terrain;
}

void SearchSpace::plant(const Instance& instance, std::vector<Chain>& chains) const {
  const std::optional<std::vector<NodeId>> spine = spine_of(instance);
  std::optional<climbing::Intervals> intervals =
      spine ? climbing::intervals_of(instance, *spine) : std::nullopt;
  Tally uncounted;
  const climbing::Terrain ground = terrain(uncounted);
  for (Chain& chain : chains) {
    if (chain.commodities != instance.commodities.size()) continue;
    if (chain.kind != Chain::Kind::intervals) {
      if (const std::optional<Draft> draft = climbing::draft_of(instance))
        climbing::plant({*draft}, chain, ground);
    } else if (intervals && (!ground.admits_intervals || ground.admits_intervals(*intervals))) {
      intervals->rank = chain.rank_or_guide;
      climbing::plant({*intervals}, chain, ground);
    }
  }
}

}  // namespace spflow::campaign
