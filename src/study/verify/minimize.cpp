#include "study/verify/minimize.hpp"

#include <set>

#include "core/model/counts.hpp"
#include "core/model/meter.hpp"
#include "core/model/text.hpp"
#include "core/model/traversal.hpp"
#include "spflow/generators/rapidcheck.hpp"
#include "spflow/io/write.hpp"
#include "study/critical/flow_program.hpp"
#include "study/generators/membership.hpp"
#include "study/generators/whole_numbers.hpp"
#include "study/jobs/run.hpp"
#include "study/saved/paths.hpp"
#include "study/verify/cases.hpp"

namespace spflow::verifying {
namespace {

using Kind = claims::Outcome::Kind;

constexpr std::size_t most_hangs = 3;

ShrinkOptions shrink_options(const claims::Claim& claim, const Instance& instance, const Bounds& bounds) {
  // A user's command costs a process for each trial, a conjecture a search, and a built-in claim next to
  // nothing.
  ShrinkOptions options{.keep_form = false, .redraws = 4'000};
  if (claim.reads == claims::Reads::anything)
    options = {.keep_form = true, .redraws = claim.name == "conjecture" ? 400U : 60U};
  // Deleting and contracting arcs keeps a digraph planar, or free of K4 minors, but not one of intervals.
  using enum generators::GraphClass;
  if (bounds.family.empty() && is_in_class(instance, intervals) && !is_in_class(instance, blocks))
    options.family = "intervals";
  if (!bounds.family.empty()) options.family = bounds.family;
  options.demands = bounds.demands;
  options.keep_demands = bounds.keep_demands;
  return options;
}

/// A multiflow with the instance's totals, by the cheapest method that applies.
std::optional<Multiflow> explain_totals(const Instance& instance, const WorkLimits& limits) {
  const Adjacency leaving = out_arcs(instance.graph);
  ArcValues rest = instance.totals;
  Instance greedy = instance;
  for (const auto& [id, source, sink, demand] : instance.commodities) {
    greedy.multiflow.add(arc_flows(peel_paths(instance.graph, leaving, rest, source, sink, demand)));
  }
  try {
    validate(greedy);
    return greedy.multiflow;
  } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): greed can only be relied on with one source
  }
  try {
    return decompose(instance).multiflow;
  } catch (const InputError&) {
    return critical_values::multiflow_by_lp(instance, limits);
  }
}

class Minimizer {
 public:
  Minimizer(const claims::Claim& claim, const ClaimSettings& settings, const Instance& instance,
            const Violation& violation, const RunOptions& options, const Bounds& bounds)
      : claim_(claim),
        bounds_(bounds),
        run_(options),
        settings_(settings),
        totals_only_(instance.multiflow.empty()),
        best_{instance, {claim.name, settings, violation, {}}} {
    settings_.limits.cancelled = [this] { return run_.must_stop(); };
  }

  Counterexample shrink(Names names) && {
    try {
      shrink_all_the_way();
      best_.finding.minimal = undecided_ == 0;
      if (names == Names::renumber) still_fails(renumbered(best_.instance));
    } catch (const LimitError& limit) {
      if (!best_.finding.minimal) return give_up(limit.what());
    }
    if (!best_.finding.minimal)
      return give_up(fmt::format("{} stayed undecided: {}", counted(undecided_, "smaller one"), last_limit_));
    if (claim_.is_users_code() && best_.instance.graph.arcs.size() == 1 &&
        best_.instance.commodities.size() == 1) {
      best_.warning = "your claim fails even on one arc with one commodity; does it run as you meant it to?";
    }
    if (errors_ > 0)
      best_.warning = fmt::format("{} counted as not failing because of an error, such as: {}",
                                  counted(errors_, "smaller instance"), last_error_);
    return std::move(best_);
  }

 private:
  void shrink_all_the_way() {
    // As the file will be read back, which numbers the nodes anew.
    still_fails(read_instance({"the instance", to_json(best_.instance)}).instance);
    if (claim_.reads == claims::Reads::capacities) {
      Instance bare = best_.instance;
      bare.totals = {};
      bare.multiflow = {};
      still_fails(bare);
    }
    Instance start = best_.instance;
    if (start.multiflow.empty() && !start.totals.empty()) {
      WorkLimits limits = settings_.limits;
      limits.cancelled = [this] {
        require_time();  // which tells Ctrl-C from the end of the time
        return false;
      };
      std::optional<Multiflow> multiflow = explain_totals(start, limits);
      if (!multiflow) raise<LimitError>("its totals belong to no multiflow");
      start.multiflow = std::move(*multiflow);
      start.totals = totals_of(start.graph, start.multiflow);  // edges may have had flow to spare
    }
    if (bounds_.whole_numbers) {
      shrink_in_whole_numbers(start);
    } else {
      take_steps(std::move(start), [&](const Instance& candidate) { return still_fails(candidate); });
    }
  }

  void take_steps(Instance start, const std::function<bool(const Instance&)>& take) {
    const bool external = claim_.reads == claims::Reads::anything;
    const ShrinkOptions options = shrink_options(claim_, start, bounds_);
    std::set<std::string> tried;
    rc::shrinkable::findLocalMin(shrinkable(std::move(start), options), [&](const Instance& candidate) {
      require_time();
      return (!external || tried.insert(saved::fingerprint(to_json(candidate))).second) && take(candidate);
    });
  }

  /// A smaller digraph has fewer numbers to round, but a larger one has more room for it. So both are tried.
  void shrink_in_whole_numbers(const Instance& start) {
    take_whole(start);
    lower_d_max(start);
    Instance small = start;
    if (!bounds_.has_least_d_max)
      take_steps(start, [&](const Instance& candidate) {
        if (!fails(candidate)) return false;
        take_whole(small = candidate);
        return true;
      });
    if (small.graph.arcs.size() < start.graph.arcs.size() || !whole_) lower_d_max(small);
    if (!whole_) raise<LimitError>("it was not found to fail in whole numbers");
    for (std::optional<Instance> before; !before || rank_of(*whole_) < rank_of(*before);) {
      before = whole_;
      take_steps(*before, [&](const Instance& candidate) { return take_whole(candidate); });
      if (rank_of(*whole_) < rank_of(*before)) lower_d_max(Instance(*whole_));
    }
    Instance plain = *whole_;
    Integer unit = 1;
    for (const Rational& cost : plain.costs) unit = lcm(unit, denominator(cost));
    for (Rational& cost : plain.costs) cost *= unit;
    if (unit != 1) take_whole(plain);
  }

  void lower_d_max(const Instance& start) {
    if (bounds_.keep_demands || bounds_.has_least_d_max) return;
    // The trials cost what they do in `shrink_options`, and more on a large instance.
    const bool is_process = claim_.name == "command" || claim_.name == "solver";
    const std::size_t size = std::max<std::size_t>(30, start.graph.arcs.size() * start.commodities.size());
    generators::lower_d_max(start,
                            {[&](const Instance& instance) { return fails(instance); },
                             [&](const Instance& instance) { return take_whole(instance); },
                             whole_ ? std::optional(max_demand(*whole_)) : std::nullopt, bounds_.demands,
                             std::size_t{is_process ? 300U : 12'000U} * 30 * 30 / size / size});
  }

  static std::tuple<Rational, std::size_t, std::size_t> rank_of(const Instance& instance) {
    return {max_demand(instance), instance.graph.arcs.size(), instance.commodities.size()};
  }

  /// Keeps it, in its lowest whole numbers or else as it is, if it is then no worse and still fails.
  bool take_whole(const Instance& candidate) {
    const generators::Family family = generators::parse_family(bounds_.family, bounds_.demands);
    const auto take = [&](const Instance& instance) {
      if (!generators::has_whole_numbers(instance) || (whole_ && rank_of(instance) > rank_of(*whole_)) ||
          !belongs_to(instance, family) || !still_fails(instance))
        return false;
      whole_ = instance;
      return true;
    };
    if (bounds_.keep_demands) return take(candidate);
    const Instance lowest = generators::in_lowest_whole_numbers(candidate);
    return take(lowest) || (lowest != candidate && take(candidate));
  }

  bool fails(Instance candidate) {
    if (totals_only_) candidate.multiflow = {};
    return violation_of(candidate).has_value();
  }

  Counterexample give_up(std::string_view why) {
    best_.warning = fmt::format("the instance may not be minimal: {}", why);
    return std::move(best_);
  }

  void require_time() const {
    if (run_.cancelled()) raise<LimitError>("it was interrupted");
    if (run_.must_stop()) raise<LimitError>("{}", time_is_up);
  }

  /// Keeps the candidate if it does.
  bool still_fails(Instance candidate) {
    if (totals_only_) candidate.multiflow = {};
    std::optional<Violation> violation = violation_of(candidate);
    if (!violation) return false;
    best_.instance = std::move(candidate);
    best_.finding.violation = std::move(*violation);
    return true;
  }

  std::optional<Violation> violation_of(const Instance& candidate) {
    run_.progress(fmt::format("shrinking a counterexample to {}: {}{}{}", claim_.name,
                              counted(best_.instance.graph.arcs.size(), "arc"),
                              whole_ ? fmt::format(", d_max {}", max_demand(*whole_)) : "",
                              pace_text(trials_++, run_.seconds(), {})));
    require_time();
    if (const std::optional<double> left = run_.seconds_left())
      settings_.timeout = std::min(best_.finding.settings.timeout, *left + jobs::grace_seconds);
    const jobs::Stopwatch clock;
    claims::Outcome outcome = judge(claim_, candidate, settings_);
    if (outcome.kind != Kind::fails) require_time();
    if (outcome.kind == Kind::undecided) {
      ++undecided_;
      last_limit_ = outcome.violation.text;
    }
    if (outcome.kind == Kind::error || outcome.kind == Kind::broken) {
      ++errors_;
      last_error_ = outcome.violation.text;
      const bool hung = claim_.name != "predicate" && clock.seconds() >= best_.finding.settings.timeout;
      if (hung && ++hangs_ == most_hangs)
        raise<LimitError>("on {} smaller ones, {}", most_hangs, last_error_);
    }
    return outcome.kind == Kind::fails ? std::optional(std::move(outcome.violation)) : std::nullopt;
  }

  const claims::Claim& claim_;
  const Bounds& bounds_;
  jobs::Run run_;
  ClaimSettings settings_;  ///< of the trials
  bool totals_only_;
  Counterexample best_;
  /// The best in whole numbers, with each commodity's flow.
  std::optional<Instance> whole_;
  std::uint64_t trials_ = 0;
  std::size_t errors_ = 0;
  std::size_t hangs_ = 0;
  std::size_t undecided_ = 0;
  std::string last_error_, last_limit_;
};

}  // namespace

Instance renumbered(Instance instance) {
  Digraph& graph = instance.graph;
  for (const ArcId arc : graph.arcs.ids()) graph.arcs[arc].id = fmt::format("e{}", arc.value + 1);
  for (const CommodityId id : instance.commodities.ids())
    instance.commodities[id].id = std::to_string(id.value + 1);
  const std::vector<NodeId> order = topological_order(graph, out_arcs(graph));
  if (order.size() < graph.nodes.size()) {
    for (const NodeId node : graph.nodes.ids()) graph.nodes[node] = fmt::format("v{}", node.value);
    return instance;
  }
  const auto is_end = [&](NodeId node) { return std::ranges::count(graph.arcs, node, &Arc::from) == 0; };
  const bool one_end = std::ranges::count_if(order, is_end) == 1;
  std::size_t inner = 0;
  for (const NodeId node : order) {
    const auto ending_here = std::ranges::find(instance.commodities, node, &Commodity::sink);
    if (node == order.front()) {
      graph.nodes[node] = "s";
    } else if (is_end(node) && (one_end || ending_here != instance.commodities.end())) {
      graph.nodes[node] = one_end ? "t" : "t" + ending_here->id;
    } else {
      graph.nodes[node] = fmt::format("v{}", ++inner);
    }
  }
  return instance;
}

Counterexample minimize(const claims::Claim& claim, const ClaimSettings& settings, const Instance& instance,
                        const Violation& violation, Names names, const RunOptions& options,
                        const Bounds& bounds) {
  return Minimizer(claim, settings, instance, violation, options, bounds).shrink(names);
}

static std::optional<Counterexample> shrink_given(const GivenInstance& given, const std::string& claim,
                                                  ClaimSettings settings, const Watcher& watcher,
                                                  bool whole_numbers) {
  const std::vector<std::string> names =
      claims::selected_claims(claim.empty() ? std::vector<std::string>() : std::vector{claim}, settings);
  if (names.size() != 1) raise("shrink takes exactly one claim");
  validate(given.instance);
  settings.thorough = true;
  settings.limits.cancelled = watcher.cancelled;
  const claims::Claim& tested = claims::find_claim(names.front());
  const jobs::Run run({.watcher = watcher});
  const auto [kind, violation, voice] = judge(tested, given.instance, settings);
  if (kind == Kind::holds) return std::nullopt;
  if (kind != Kind::fails && run.cancelled()) raise<LimitError>("{}: it was interrupted", given.name);
  if (kind == Kind::undecided || kind == Kind::broken)
    raise<LimitError>("{}: {}", given.name, violation.text);
  if (kind == Kind::error) raise("{}: {}", given.name, violation.text);
  if (kind == Kind::not_applicable)
    raise("{}: {} does not apply: {}", given.name, tested.name, violation.text);
  Counterexample small = minimize(tested, settings, given.instance, violation, Names::keep, run.options(),
                                  {.whole_numbers = whole_numbers});
  if (whole_numbers && !generators::has_whole_numbers(small.instance))
    raise<LimitError>("{}: {}", given.name, small.warning);
  small.finding.settings.limits.cancelled = {};
  if (!given.arguments.empty() && !settings.predicate)
    small.finding.command = fmt::format("spflow shrink {}{} {}", claim_arguments(tested.name, settings),
                                        whole_numbers ? " --whole-numbers" : "", given.arguments);
  return small;
}

}  // namespace spflow::verifying

std::optional<spflow::Counterexample> spflow::shrink(const GivenInstance& given, const std::string& claim,
                                                     ClaimSettings settings, const Watcher& watcher) {
  return verifying::shrink_given(given, claim, std::move(settings), watcher, false);
}

std::optional<spflow::Counterexample> spflow::shrink_to_whole_numbers(const GivenInstance& given,
                                                                      const std::string& claim,
                                                                      ClaimSettings settings,
                                                                      const Watcher& watcher) {
  return verifying::shrink_given(given, claim, std::move(settings), watcher, true);
}
