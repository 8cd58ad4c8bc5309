#include "study/search/space.hpp"

#include <algorithm>

#include "core/model/spine.hpp"
#include "core/model/text.hpp"
#include "core/model/traversal.hpp"
#include "study/generators/membership.hpp"
#include "study/generators/whole_numbers.hpp"

namespace spflow::searching {
namespace {

using climbing::FloatInstance;
using climbing::Moves;
using climbing::Pool;
using generators::Demands;
using generators::GraphClass;

/// Past this, a table of all routings of any digraph is too slow to climb.
constexpr std::size_t most_commodities_with_gradient = 16;

/// A rank far from k / 2 has too few sets to choose from. Among many terminals it only pads smaller
/// instances, which is easy at first and would take the time from the ranks that get further.
std::pair<std::size_t, std::size_t> ranks_worth_trying(std::size_t k) {
  if (k >= 20) return {(k / 2) - 1, k / 2};
  return {std::max<std::size_t>(2, (k + 2) / 3), std::min(k - 1, (k / 2) + 1)};
}

bool is_only(const generators::Family& family, GraphClass one) {
  return !family.classes.empty() && std::ranges::count(family.classes, one) == std::ssize(family.classes);
}

std::size_t usual_commodities(const generators::Family& family) {
  if (is_only(family, GraphClass::two_paths)) return 10;
  if (is_only(family, GraphClass::ring)) return 12;
  return is_only(family, GraphClass::intervals) ? 14 : 6;
}

void refuse_what_cannot_be_heeded(const SearchPlan& plan, const question::Asked& asked, bool needs_costs) {
  using namespace generators;
  const Family& family = asked.traits;
  if (!allows(family.shares, Shares::spread))
    raise("--family: a search chooses the shares itself; leave them out");
  if (!allows(family.capacities, Capacities::none))
    raise("--family: a search makes no capacities; leave out ample and scarce");
  if (!allows(family.demands, Demands::unit) && !allows(family.demands, Demands::integer) &&
      !allows(family.demands, Demands::fractional))
    raise("--family: a search makes its numbers small; leave out huge");
  if (needs_costs && !allows(family.costs, Costs::positive) && !allows(family.costs, Costs::negative))
    raise("--family: cost_overload needs costs; leave out no-costs");
  if (std::ranges::any_of(family.classes, is_undirected) &&
      !std::ranges::all_of(family.classes, is_undirected))
    raise(
        "--family: a search is among rings and other undirected graphs, or among digraphs; leave out one or "
        "the other");
  if (plan.free_prices && std::ranges::count(family.classes, GraphClass::intervals) == 0)
    raise("--free-prices goes with --family intervals");
  if (asked.given.empty()) return;
  if (asked.placement && !family.terminals.empty())
    raise("--terminals places them: leave the terminals out of --family");
  if (!plan.starts.empty())
    raise("a search on one digraph starts from that file's own flow; leave out --start");
  if (plan.free_prices || !family.shapes.empty())
    raise("a file fixes the digraph and the terminals: leave out the shapes and --free-prices");
}

}  // namespace

std::string scope_of(const Question& question, bool free_prices, bool whole_numbers) {
  const std::vector<GivenInstance>& given = question.given;
  std::string scope;
  if (given.empty()) {
    scope = fmt::format("the family {} with at most {} and {} to {}{}", question.family,
                        counted(question.max_arcs.value(), "arc"), question.min_commodities.value(),
                        counted(question.max_commodities.value(), "commodity"),
                        free_prices ? ", at any prices" : "");
  } else {
    scope = "demands and flows on " +
            (given.size() == 1 ? "the digraph of " + given.front().name : counted(given.size(), "graph"));
  }
  if (!question.terminals.empty())
    scope += fmt::format(", for at most {} ({})", counted(question.max_commodities.value(), "commodity"),
                         question.terminals);
  if (!question.demands.empty())
    scope +=
        question.demands == "given" ? ", with the given demands" : ", with demands among " + question.demands;
  return whole_numbers ? scope + ", in whole numbers" : scope;
}

SearchSpace::SearchSpace(const Goal& goal, const SearchDemands& demands, const GivenInstance* graph)
    : plan_(goal.plan()),
      goal_(goal),
      asked_(goal.asked()),
      demands_(demands),
      digraph_(graph),
      rule_(demands.rule_for(given())),
      family_(asked_.traits),
      targets_(goal.targets(given())),
      only_intervals_(is_only(family_, GraphClass::intervals)),
      min_commodities_(asked_.min_commodities.value_or(1)),
      max_commodities_(
          asked_.max_commodities.value_or(std::max(min_commodities_, usual_commodities(family_)))),
      max_arcs_(asked_.max_arcs.value_or(
          family_.is_general() ? std::max<std::size_t>(16, 4 * max_commodities_) : 16)) {
  refuse_what_cannot_be_heeded(plan_, asked_, goal.needs_costs());
  if (family_.classes.empty() && digraph_ == nullptr) family_.classes.push_back(GraphClass::two_terminal);
  family_.among = asked_.fixed_demands.among;
  if (asked_.placement) family_.terminals = {*asked_.placement};
  form_ = {.terminals = family_.terminals, .classes = family_.classes};
  if (plan_.precision.sign() <= 0 || plan_.precision >= 1) raise("--precision must lie between 0 and 1");
  if (max_commodities_ > climbing::most_commodities)
    raise("a search goes up to {} commodities", climbing::most_commodities);
  generators::require_drawable({max_arcs_, max_commodities_, false, asked_.family});
  if (digraph_ != nullptr) take_graph();
}

void SearchSpace::take_graph() {
  Instance instance = digraph_->instance;
  if (asked_.placement) {
    if (!instance.totals.empty()) raise("{}: it has a flow, so it needs its own commodities", digraph_->name);
    fixed_ = placer_.emplace(*digraph_, *asked_.placement, is_ranked_by_climb()).bare();
    if (!placer_->has_pairs()) return;
    instance.commodities = structure_of(placer_->at_its_largest(1)).commodities;
    instance.commodities.begin()->id = "1";
  }
  validate(instance);
  generators::Family fixed_traits = form_;
  if (!instance.costs.empty()) fixed_traits.costs = family_.costs;
  if (!belongs_to(instance, fixed_traits))
    raise("{}: it is not in the family {}", digraph_->name, asked_.family);
  if (asked_.fixed_demands.given && plan_.whole_numbers &&
      !std::ranges::all_of(instance.commodities, is_integer, &Commodity::demand))
    raise("{}: --whole-numbers with --demands given needs whole demands", digraph_->name);
  if (placer_) return;
  if (const auto pathless = find_pathless(instance)) raise_no_path(instance, *pathless);
  fixed_ = climbing::to_floats(instance);
  if (!fixed_)
    raise<LimitError>("{}: its commodities have more than {} paths together, too many for a search",
                      digraph_->name, climbing::most_paths);
}

Question SearchSpace::with_sizes() const {
  Question full = static_cast<const Question&>(asked_);
  full.max_arcs = max_arcs_;
  full.min_commodities = min_commodities_;
  full.max_commodities = max_commodities_;
  return full;
}

bool SearchSpace::is_ranked_by_climb() const {
  return goal_.sole_value() && !plan_.settings.condition && demands_.meets_conditions() &&
         goal_.conditions_on_scale().size() == asked_.condition.size();
}

double SearchSpace::scale_of(const Pool& pool) const {
  if (pool.kind == Pool::Kind::blind) return 1;
  if (pool.kind == Pool::Kind::gradient) return targets_[pool.rank_or_target].scale;
  return std::ranges::find_if(targets_, &climbing::Target::is_bounded_by_intervals)->scale;
}

bool SearchSpace::has(GraphClass one) const { return std::ranges::count(family_.classes, one) > 0; }

bool SearchSpace::holds_intervals() const {
  return (has_paired_arcs() || has(GraphClass::acyclic) || has(GraphClass::planar) ||
          has(GraphClass::cyclic)) &&
         family_.terminals != std::vector{generators::Terminals::one_pair} &&
         std::ranges::any_of(targets_, &climbing::Target::is_bounded_by_intervals);
}

std::vector<Pool> SearchSpace::pools_on_graph() const {
  std::vector<Pool> pools;
  if (placer_ && !placer_->has_pairs()) return pools;
  const std::size_t last = placer_ ? max_commodities_ : fixed_->commodities.size();
  for (std::size_t k = placer_ ? 1 : last; k <= last; ++k) {
    const FloatInstance largest = placer_ ? placer_->at_its_largest(k) : *fixed_;
    const std::optional<climbing::Paths> paths = paths_of(largest);
    const bool fits = paths && climbing::DigraphObjective::fits(largest, *paths);
    for (std::size_t target = 0; (fits || placer_) && target < targets_.size(); ++target)
      pools.push_back({.commodities = k, .rank_or_target = target, .directed = fixed_->directed});
    if (!goal_.is_one_value() || !fits)
      pools.push_back({.kind = Pool::Kind::blind,
                       .commodities = k,
                       .directed = fixed_->directed,
                       .is_spare = fits && is_ranked_by_climb()});
  }
  return pools;
}

/// Trees and rings are searched far better by their own moves, also where they are only a part of the family.
void SearchSpace::add_pools_of_subfamily(std::vector<Pool>& pools) const {
  using generators::Terminals;
  const bool rings = !pools.front().directed && pools.front().moves == Moves::any &&
                     allows(family_.terminals, Terminals::any_pairs);
  const bool trees = (has(GraphClass::acyclic) || has(GraphClass::cyclic)) &&
                     family_.terminals != std::vector{Terminals::one_pair};
  for (Pool pool : std::vector(pools)) {
    if (pool.kind != Pool::Kind::gradient || pool.commodities < 4 || !(rings || trees) ||
        (rings ? 2 : 3) * pool.commodities > max_arcs_)
      continue;
    pool.moves = rings ? Moves::ring : Moves::tree;
    pools.push_back(std::move(pool));
  }
}

std::vector<Pool> SearchSpace::pools() const {
  if (fixed_) return pools_on_graph();
  std::vector<Pool> pools;
  const bool equal_prices_suffice =
      only_intervals_ && holds_intervals() && !plan_.free_prices && max_commodities_ > 2 &&
      std::ranges::count(targets_, 0.0, &climbing::Target::under) == std::ssize(targets_);
  for (std::size_t k = min_commodities_; k <= max_commodities_; ++k) {
    const auto [lowest, highest] = ranks_worth_trying(k);
    for (std::size_t rank = lowest; holds_intervals() && 3 * k <= max_arcs_ && rank <= highest; ++rank)
      pools.push_back({Pool::Kind::intervals, k, rank});
    if (std::ranges::all_of(family_.classes, generators::has_paired_arcs) && 2 * k > max_arcs_) continue;
    const bool has_gradient = k <= most_commodities_with_gradient;
    for (std::size_t target = 0; has_gradient && !equal_prices_suffice && target < targets_.size(); ++target)
      pools.push_back({Pool::Kind::gradient, k, target});
    if (!goal_.is_one_value() && (has_gradient || targets_.empty()))
      pools.push_back({.kind = Pool::Kind::blind,
                       .commodities = k,
                       .is_spare = is_ranked_by_climb() && (k > 2 || !equal_prices_suffice)});
  }
  if (pools.empty() && equal_prices_suffice)
    raise("intervals need about three arcs for each of at least three commodities; raise --max-arcs");
  if (pools.empty())
    raise("no instance of these sizes can be searched; lower --min-commodities, or raise --max-arcs");
  for (Pool& pool : pools) {
    pool.directed = !is_undirected(family_.classes.front());
    if (is_only(family_, GraphClass::two_paths)) pool.moves = Moves::tree;
    if (is_only(family_, GraphClass::ring)) pool.moves = Moves::ring;
  }
  add_pools_of_subfamily(pools);
  return pools;
}

bool SearchSpace::admits(const Instance& instance) const {
  return is_within(instance, family_) && (!plan_.whole_numbers || generators::has_whole_numbers(instance)) &&
         (!asked_.fixed_demands.given || std::ranges::equal(instance.commodities, given()->commodities, {},
                                                            &Commodity::demand, &Commodity::demand));
}

bool SearchSpace::is_within(const Instance& instance, const generators::Family& family) const {
  return (fixed_ ||
          (instance.graph.arcs.size() <= max_arcs_ && instance.commodities.size() <= max_commodities_)) &&
         belongs_to(instance, family);
}

std::optional<FloatInstance> SearchSpace::drawn_for(const Pool& pool, climbing::Random& random) const {
  const std::size_t commodities = pool.commodities;
  if (placer_) return placer_->changed(*fixed_, commodities, random);
  if (fixed_) return fixed_;
  const bool paired = has_paired_arcs() || pool.moves == Moves::tree;
  const std::size_t arcs =
      std::min(max_arcs_, (paired ? 2 * commodities : 2) + random.below(4 + (2 * commodities)));
  if (paired && arcs < 2 * commodities) return std::nullopt;
  std::string family = asked_.family;
  if (pool.moves != Moves::any && !is_only(family_, GraphClass::two_paths) &&
      !is_only(family_, GraphClass::ring))
    family = pool.moves == Moves::tree ? "two-paths" : "ring";
  std::optional<FloatInstance> floats = climbing::to_floats(
      random_instance({arcs, commodities, true, family + ",no-capacities"}, random.bits()));
  return floats && is_within(structure_of(*floats), form_) ? floats : std::nullopt;
}

climbing::Constraints SearchSpace::constraints(Tally& tally) const {
  climbing::Constraints constraints{targets_, rule_, fixed_, fixed_ && !digraph_->instance.costs.empty()};
  if (placer_) constraints.place = std::bind_front(&Placer::changed, &*placer_);
  constraints.max_bytes = plan_.settings.limits.max_bytes;
  constraints.admits = [this](const FloatInstance& floats) {
    return belongs_to(structure_of(floats), form_);
  };
  if (!fixed_) constraints.max_arcs = max_arcs_;
  if (!has_paired_arcs() && !has(GraphClass::acyclic) && !has(GraphClass::cyclic))
    constraints.admits_intervals = [](const climbing::Intervals& intervals) {
      return generators::is_planar(structure_of(to_floats(intervals)).graph);
    };
  constraints.draw = std::bind_front(&SearchSpace::drawn_for, this);
  constraints.score = [this, &tally](const FloatInstance& floats, const climbing::Paths& paths,
                                     double grid) -> std::optional<double> {
    const Instance instance = on_grid(floats, paths, grid);
    if (plan_.whole_numbers && !admits(instance)) return std::nullopt;
    const std::optional<Goal::Reached> reached = goal_.evaluate(instance, tally);
    if (!reached) return std::nullopt;
    // An instance that refutes a strict inequality with an excess of 0 must still rank first.
    return reached->best.value.convert_to<double>() + (reached->refutes ? 1 : 0);
  };
  return constraints;
}

void SearchSpace::add_start(const Instance& instance, std::span<Pool> pools) const {
  const std::optional<std::vector<NodeId>> spine = spine_of(instance);
  std::optional<climbing::Intervals> intervals =
      spine ? climbing::intervals_of(instance, *spine) : std::nullopt;
  Tally uncounted;
  const climbing::Constraints allowed = constraints(uncounted);
  for (Pool& pool : pools) {
    if (pool.commodities != instance.commodities.size() ||
        (pool.moves != Moves::any &&
         !is_in_class(instance, pool.moves == Moves::tree ? GraphClass::two_paths : GraphClass::ring)))
      continue;
    if (pool.kind != Pool::Kind::intervals) {
      if (const std::optional<FloatInstance> floats = climbing::to_floats(instance))
        climbing::add_start({*floats}, pool, allowed);
    } else if (intervals && (!allowed.admits_intervals || allowed.admits_intervals(*intervals))) {
      intervals->rank = pool.rank_or_target;
      climbing::add_start({*intervals}, pool, allowed);
    }
  }
}

}  // namespace spflow::searching
