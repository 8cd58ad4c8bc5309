#include "study/search/space.hpp"

#include <algorithm>

#include "core/model/spine.hpp"
#include "core/model/text.hpp"
#include "core/model/traversal.hpp"
#include "study/generators/membership.hpp"
#include "study/search/climbing/exact.hpp"

namespace spflow::searching {
namespace {

using climbing::FloatInstance;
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
  if (std::ranges::count(family.classes, GraphClass::ring) > 0 && !is_only(family, GraphClass::ring))
    raise("--family: a search is among rings or among digraphs; leave out one or the other");
  if (plan.free_prices && std::ranges::count(family.classes, GraphClass::intervals) == 0)
    raise("--free-prices goes with --family intervals");
  if (asked.given.empty()) return;
  if (!plan.starts.empty())
    raise("a search on one digraph starts from that file's own flow; leave out --start");
  if (plan.free_prices || !family.shapes.empty())
    raise("a file fixes the digraph and the terminals: leave out the shapes and --free-prices");
}

}  // namespace

std::string scope_of(const Question& question, bool free_prices) {
  if (!question.given.empty()) return "demands and flows on the digraph of " + question.given.front().name;
  return fmt::format("the family {} with at most {} and {} to {}{}", question.family,
                     counted(question.max_arcs.value(), "arc"), question.min_commodities.value(),
                     counted(question.max_commodities.value(), "commodity"),
                     free_prices ? ", at any prices" : "");
}

SearchSpace::SearchSpace(const Goal& goal)
    : plan_(goal.plan()),
      goal_(goal),
      asked_(goal.asked()),
      digraph_(asked_.graph()),
      family_(asked_.traits),
      targets_(goal.targets()),
      unit_demands_(!allows(family_.demands, Demands::integer) &&
                    !allows(family_.demands, Demands::fractional)),
      only_intervals_(is_only(family_, GraphClass::intervals)),
      min_commodities_(asked_.min_commodities.value_or(1)),
      max_commodities_(
          asked_.max_commodities.value_or(std::max(min_commodities_, usual_commodities(family_)))),
      max_arcs_(asked_.max_arcs.value_or(
          family_.is_general() ? std::max<std::size_t>(16, 4 * max_commodities_) : 16)) {
  refuse_what_cannot_be_heeded(plan_, asked_, goal.needs_costs());
  if (family_.classes.empty() && digraph_ == nullptr) family_.classes.push_back(GraphClass::two_terminal);
  form_ = {.terminals = family_.terminals, .classes = family_.classes};
  if (plan_.precision.sign() <= 0 || plan_.precision >= 1) raise("--precision must lie between 0 and 1");
  if (max_commodities_ > climbing::most_commodities)
    raise("a search goes up to {} commodities", climbing::most_commodities);
  generators::require_drawable({max_arcs_, max_commodities_, false, asked_.family});
  if (digraph_ == nullptr) return;
  validate(digraph_->instance);
  generators::Family fixed_traits = form_;
  if (!digraph_->instance.costs.empty()) fixed_traits.costs = family_.costs;
  if (!belongs_to(digraph_->instance, fixed_traits))
    raise("{}: it is not in the family {}", digraph_->name, asked_.family);
  if (const auto pathless = find_pathless(digraph_->instance)) raise_no_path(digraph_->instance, *pathless);
  fixed_ = climbing::to_floats(digraph_->instance);
  if (!fixed_)
    raise<LimitError>("{}: its commodities have more than {} paths together, too many for a search",
                      digraph_->name, climbing::most_paths);
}

Question SearchSpace::question() const {
  Question full = static_cast<const Question&>(asked_);
  if (digraph_ != nullptr) return full;
  full.max_arcs = max_arcs_;
  full.min_commodities = min_commodities_;
  full.max_commodities = max_commodities_;
  return full;
}

bool SearchSpace::has(GraphClass one) const { return std::ranges::count(family_.classes, one) > 0; }

bool SearchSpace::holds_intervals() const {
  return !fixed_ && (has_paired_arcs() || has(GraphClass::acyclic) || has(GraphClass::planar)) &&
         family_.terminals != std::vector{generators::Terminals::one_pair} &&
         std::ranges::count(targets_, climbing::Target::Costs::free, &climbing::Target::costs) > 0;
}

std::vector<Pool> SearchSpace::pools() const {
  std::vector<Pool> pools;
  const bool equal_prices_suffice = only_intervals_ && holds_intervals() && !plan_.free_prices &&
                                    max_commodities_ > 2 &&
                                    std::ranges::none_of(targets_, &climbing::Target::two_sided);
  const std::size_t last = fixed_ ? fixed_->commodities.size() : max_commodities_;
  for (std::size_t k = fixed_ ? last : min_commodities_; k <= last; ++k) {
    const auto [lowest, highest] = ranks_worth_trying(k);
    for (std::size_t rank = lowest; holds_intervals() && 3 * k <= max_arcs_ && rank <= highest; ++rank)
      pools.push_back({Pool::Kind::intervals, k, rank});
    if (!fixed_ && std::ranges::all_of(family_.classes, generators::has_paired_arcs) && 2 * k > max_arcs_)
      continue;
    const bool has_gradient = fixed_ ? climbing::DigraphObjective::fits(*fixed_, paths_of(*fixed_).value())
                                     : k <= most_commodities_with_gradient;
    for (std::size_t target = 0; has_gradient && !equal_prices_suffice && target < targets_.size(); ++target)
      pools.push_back({Pool::Kind::gradient, k, target});
    if (fixed_ ? !goal_.is_one_value() || !has_gradient
               : !goal_.is_one_value() && (has_gradient || targets_.empty()))
      pools.push_back({Pool::Kind::blind, k});
  }
  for (Pool& pool : pools) pool.directed = fixed_ ? fixed_->directed : !has(GraphClass::ring);
  if (pools.empty() && equal_prices_suffice)
    raise("intervals need about three arcs for each of at least three commodities; raise --max-arcs");
  if (pools.empty())
    raise("no instance of these sizes can be searched; lower --min-commodities, or raise --max-arcs");
  return pools;
}

bool SearchSpace::admits(const Instance& instance) const { return is_within(instance, family_); }

bool SearchSpace::is_within(const Instance& instance, const generators::Family& family) const {
  return (fixed_ ||
          (instance.graph.arcs.size() <= max_arcs_ && instance.commodities.size() <= max_commodities_)) &&
         belongs_to(instance, family);
}

climbing::Constraints SearchSpace::constraints(Tally& tally) const {
  climbing::Constraints constraints{targets_, unit_demands_, fixed_,
                                    fixed_ && !digraph_->instance.costs.empty()};
  if (!fixed_ && is_only(family_, GraphClass::two_paths))
    constraints.moves = climbing::Constraints::Moves::tree;
  if (!fixed_ && has(GraphClass::ring)) constraints.moves = climbing::Constraints::Moves::ring;
  constraints.max_bytes = plan_.settings.limits.max_bytes;
  constraints.admits = [this](const FloatInstance& floats) { return is_within(structure_of(floats), form_); };
  if (!has_paired_arcs() && !has(GraphClass::acyclic))
    constraints.admits_intervals = [](const climbing::Intervals& intervals) {
      return generators::is_planar(structure_of(to_floats(intervals)).graph);
    };
  constraints.draw = [this](std::size_t commodities,
                            climbing::Random& random) -> std::optional<FloatInstance> {
    const std::size_t arcs =
        std::min(max_arcs_, (has_paired_arcs() ? 2 * commodities : 2) + random.below(4 + (2 * commodities)));
    if (has_paired_arcs() && arcs < 2 * commodities) return std::nullopt;
    const Instance drawn =
        random_instance({arcs, commodities, true, asked_.family + ",no-capacities"}, random.bits());
    std::optional<FloatInstance> floats = climbing::to_floats(drawn);
    return floats && is_within(structure_of(*floats), form_) ? floats : std::nullopt;
  };
  constraints.score = [this, &tally](const FloatInstance& floats, const climbing::Paths& paths,
                                     double grid) -> std::optional<double> {
    const std::optional<Goal::Reached> reached = goal_.evaluate(on_grid(floats, paths, grid), tally);
    if (!reached) return std::nullopt;
    // An instance that refutes a strict inequality with an excess of 0 must still rank first.
    return reached->best.value.convert_to<double>() + (reached->refutes ? 1 : 0);
  };
  return constraints;
}

void SearchSpace::add_start(const Instance& instance, std::vector<Pool>& pools) const {
  const std::optional<std::vector<NodeId>> spine = spine_of(instance);
  std::optional<climbing::Intervals> intervals =
      spine ? climbing::intervals_of(instance, *spine) : std::nullopt;
  Tally uncounted;
  const climbing::Constraints allowed = constraints(uncounted);
  for (Pool& pool : pools) {
    if (pool.commodities != instance.commodities.size()) continue;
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
