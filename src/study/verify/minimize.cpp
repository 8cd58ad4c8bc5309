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
#include "study/jobs/run.hpp"
#include "study/saved/paths.hpp"
#include "study/verify/cases.hpp"

namespace spflow::verifying {
namespace {

using Kind = claims::Outcome::Kind;

constexpr std::size_t most_hangs = 3;

ShrinkOptions shrink_options(const claims::Claim& claim, const Instance& instance,
                             const std::string& family) {
  // A user's command costs a process for each trial, a conjecture a search, and a built-in claim next to
  // nothing.
  ShrinkOptions options{.keep_form = false, .redraws = 4'000};
  if (claim.reads == claims::Reads::anything)
    options = {.keep_form = true, .redraws = claim.name == "conjecture" ? 400U : 60U};
  // Deleting and contracting arcs keeps a digraph planar, or free of K4 minors, but not one of intervals.
  using enum generators::GraphClass;
  if (family.empty() && is_in_class(instance, intervals) && !is_in_class(instance, blocks))
    options.family = "intervals";
  if (!family.empty()) options.family = family;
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
            const Violation& violation, const RunOptions& options)
      : claim_(claim),
        run_(options),
        settings_(settings),
        totals_only_(instance.multiflow.empty()),
        best_{instance, {claim.name, settings, violation, {}}} {
    settings_.limits.cancelled = [this] { return run_.must_stop(); };
  }

  Counterexample shrink(Names names, const std::string& family) && {
    try {
      shrink_all_the_way(family);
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
  void shrink_all_the_way(const std::string& family) {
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
    const bool external = claim_.reads == claims::Reads::anything;
    std::set<std::string> tried;
    std::uint64_t trials = 0;
    rc::shrinkable::findLocalMin(
        shrinkable(std::move(start), shrink_options(claim_, best_.instance, family)),
        [&](const Instance& candidate) {
          run_.progress(fmt::format("shrinking a counterexample to {}: {}{}", claim_.name,
                                    counted(best_.instance.graph.arcs.size(), "arc"),
                                    pace_text(trials++, run_.seconds(), {})));
          require_time();
          return (!external || tried.insert(saved::fingerprint(to_json(candidate))).second) &&
                 still_fails(candidate);
        });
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
    require_time();
    if (totals_only_) candidate.multiflow = {};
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
    if (outcome.kind != Kind::fails) return false;
    best_.instance = std::move(candidate);
    best_.finding.violation = std::move(outcome.violation);
    return true;
  }

  const claims::Claim& claim_;
  jobs::Run run_;
  ClaimSettings settings_;  ///< of the trials
  bool totals_only_;
  Counterexample best_;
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
                        const std::string& family) {
  return Minimizer(claim, settings, instance, violation, options).shrink(names, family);
}

}  // namespace spflow::verifying

std::optional<spflow::Counterexample> spflow::shrink(const GivenInstance& given, const std::string& claim,
                                                     ClaimSettings settings, const Watcher& watcher) {
  using verifying::Kind;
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
  Counterexample small =
      verifying::minimize(tested, settings, given.instance, violation, verifying::Names::keep, run.options());
  small.finding.settings.limits.cancelled = {};
  if (!given.arguments.empty() && !settings.predicate)
    small.finding.command = fmt::format("spflow shrink {} {}",
                                        verifying::claim_arguments(tested.name, settings), given.arguments);
  return small;
}
