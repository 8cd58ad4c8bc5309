/// A search goes in rounds. The tasks of a round depend only on the state before it, and their results are
/// taken in order, so the number of jobs does not change what is found.
#include <algorithm>

#include "core/model/counts.hpp"
#include "core/model/meter.hpp"
#include "core/model/text.hpp"
#include "spflow/io/write.hpp"
#include "study/jobs/pieces.hpp"
#include "study/saved/paths.hpp"
#include "study/search/best_files.hpp"
#include "study/search/space.hpp"
#include "study/search/state.hpp"
#include "study/verify/finds.hpp"
#include "study/verify/messages.hpp"
#include "study/verify/recheck.hpp"
#include "study/verify/summary.hpp"

namespace spflow::searching {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(ScoreFailure, text, instance)

namespace {

using climbing::Candidate;
using climbing::Pool;

constexpr std::size_t least_tasks_in_round = 8;
constexpr double nothing_yet = -1e300;

struct Proposal {
  std::size_t pool;
  Candidate candidate;
};

/// What a task made of its pool. Candidates are as `to_text` writes them.
struct Climbed {
  std::uint64_t work = 0;
  std::uint64_t steps = 0;
  std::string best_new{};
  std::vector<std::string> changed{};
};
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Climbed, work, steps, best_new, changed)

/// A candidate that was made exact.
struct Finished {
  Rational value;
  Instance instance;
  std::string certificate;
  bool refutes = false;
};
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Finished, value, instance, certificate, refutes)

/// With the exact evaluations that it took, or the case on which the user's score threw.
struct Counted {
  Tally counts{};
  std::optional<ScoreFailure> failure{};
  std::optional<Climbed> climbed{};
  std::optional<Finished> finished{};
};
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Counted, counts, failure, climbed, finished)

class Search {
 public:
  Search(SearchPlan plan, const RunOptions& options, const std::function<void(const SearchResult&)>& improved)
      : improved_(improved),
        run_(options, plan.shard),
        goal_(stoppable(std::move(plan))),
        space_(goal_),
        state_{{empty_search_summary()}, space_.pools()},
        summary_(state_.result.summary),
        best_(state_.result.best) {
    state_.finished.assign(state_.pools.size(), nothing_yet);
  }

  SearchResult run() && {
    try {
      start();
      // An earlier run may have stopped before its last gains were exact.
      if (summary_.from_checkpoint > 0 && !tally().ending) make_exact({});
      while (!is_over() && take_round()) {
        if (run_.is_checkpoint_due()) write_checkpoint();
      }
    } catch (const ScoreFailure& failure) {
      end_with_error(failure);
    }
    state_.result.cancelled = run_.cancelled();
    if (tally().reason == was_interrupted && !state_.result.cancelled) tally().reason = time_is_up;
    write_checkpoint();
    return std::move(state_.result);
  }

 private:
  [[nodiscard]] SearchPlan stoppable(SearchPlan plan) const {
    plan.settings.limits.cancelled = [this] { return run_.cancelled() || is_overdue(); };
    return plan;
  }

  [[nodiscard]] Summary empty_search_summary() const {
    Summary summary{saved::data_of(space_.question(), "maximize"), plan_.seed, true, plan_.shard,
                    space_.describe()};
    summary.plan.insert({{"scope", summary.scope},
                         {"precision", to_string(plan_.precision)},
                         {"engine", claims::engines_name(goal_.engines())}});
    if (plan_.free_prices) summary.plan["free_prices"] = "yes";
    if (plan_.score) summary.plan["score"] = plan_.score_name;
    if (plan_.settings.condition) summary.plan["condition"] = plan_.settings.condition_name;
    if (goal_.engines().size() > 1) summary.plan["values"] = "of each engine";
    if (digraph_ != nullptr)
      summary.plan["files"] = saved::fingerprint(
          to_json(digraph_->instance) + (asked_.family.empty() ? std::string(usual_family) : asked_.family));
    summary.tallies.push_back({plan_.settings.conjecture.empty() ? goal_.name() : "conjecture"});
    return summary;
  }

  Tally& tally() { return summary_.tallies.front(); }
  [[nodiscard]] std::optional<std::uint64_t> steps_left() const {
    if (!plan_.steps) return std::nullopt;
    return std::max(plan_.shard.share_of(*plan_.steps), summary_.done) - summary_.done;
  }
  [[nodiscard]] bool is_overdue() const { return deadline_ && run_.seconds() >= *deadline_; }
  /// Exact evaluations are cut short once this multiple of the time limit, and these seconds, have passed.
  void allow_until(double factor, double seconds) {
    if (run_.options().seconds) deadline_ = (factor * *run_.options().seconds) + seconds;
  }
  /// Where making gains exact takes long, the climbing ends early enough for that, but not before half time.
  [[nodiscard]] bool must_stop_climbing() const {
    const double half = run_.options().seconds.value_or(0) / 2;
    return run_.cancelled() ||
           run_.is_time_up(std::clamp(jobs::grace_seconds - (2 * longest_exact_), -half, 0.0));
  }
  bool is_over() { return tally().ending || steps_left() == 0 || must_stop_climbing(); }

  void resume(const Source& file) {
    const std::vector<Instance> earlier = read_checkpoint(file, state_);
    earlier_seconds_ = summary_.seconds;
    run_.note(fmt::format("resuming from {} after {}", file.name, counted(summary_.done, "step")));
    std::optional<Ending>& ending = tally().ending;
    if (ending && ending->kind == Ending::Kind::refuted &&
        (!state_.result.is_about_conjecture() ||
         verifying::reload(*ending, claims::find_claim("conjecture"), plan_.settings, finds_.bounds,
                           file.name) != verifying::Reloaded::refutes)) {
      run_.note(fmt::format("its counterexample {} is missing or refutes nothing, so the search goes on",
                            quote(ending->path)));
      ending.reset();
    }
    Tally uncounted;
    for (const Instance& instance : earlier) take(goal_.evaluate(instance, uncounted));
    // The checkpoint must not be rewritten without them.
    if (uncounted.undecided > 0)
      raise<LimitError>("{}: its instances were not evaluated again: {}", file.name,
                        run_.reason_for(uncounted.reason));
  }

  void start() {
    allow_until(1, jobs::grace_seconds);
    if (const std::optional<Source> saved = run_.read_checkpoint()) resume(*saved);
    for (const GivenInstance& given : plan_.starts) {
      validate(given.instance);
      if (given.instance.totals.empty()) raise("{}: an instance to start from needs a flow", given.name);
      if (!space_.admits(given.instance))
        raise("{}: it is not in {}; --family, --max-arcs and --max-commodities widen that", given.name,
              space_.describe());
      start_from(given.instance);
    }
    allow_until(0.5, 0);
    if (digraph_ != nullptr && !digraph_->instance.totals.empty() && state_.rounds == 0)
      start_from(digraph_->instance);
  }

  void start_from(const Instance& instance) {
    if (run_.must_stop()) return;
    run_.progress("evaluating the instances to start from");
    space_.add_start(instance, state_.pools);
    if (space_.admits(instance)) take(goal_.evaluate(instance, tally()));
  }

  /// False if it was stopped.
  bool do_counted(std::size_t count, const std::function<void(std::size_t, Counted&)>& work,
                  const std::function<void(std::size_t, Counted&)>& use) {
    const auto guarded = [&](std::size_t piece) {
      Counted result;
      try {
        work(piece, result);
      } catch (const ScoreFailure& failure) {
        result.failure = failure;
      }
      return result;
    };
    const auto count_in = [&](std::size_t piece, Counted result) {
      if (result.failure) throw ScoreFailure(*result.failure);
      tally().add(result.counts);
      use(piece, result);
      return true;
    };
    if (do_pieces(run_, jobs::Pieces<Counted>{count, guarded, count_in, [&] { report_progress(); }}))
      return true;
    if (!run_.cancelled()) run_.note(fmt::format("the last gains were not made exact: {}", time_is_up));
    return false;
  }

  /// Some pools get a task each, and then the new best candidates are made exact. False if it was stopped.
  bool take_round() {
    allow_until(1, jobs::grace_seconds / 3);
    climbing::Random random(plan_.seed, plan_.shard.index, state_.rounds++);
    std::vector<climbing::Task> tasks = next_tasks(
        state_.pools, state_.work, std::max(least_tasks_in_round, 2 * run_.options().jobs), random);
    for (std::size_t i = 0; steps_left() && i < tasks.size(); ++i)
      tasks[i].most_steps = Shard{i, tasks.size()}.share_of(*steps_left());
    // All tasks of a round start from the same pools, whichever job they fall to.
    const std::vector<Pool> before = state_.pools;
    std::vector<Proposal> proposals;
    return do_counted(
               tasks.size(),
               [&](std::size_t i, Counted& result) {
                 result.climbed = climb(before, tasks[i], result.counts);
               },
               [&](std::size_t i, const Counted& result) {
                 take_climbed(tasks[i].pool, result.climbed.value(), proposals);
               }) &&
           make_exact(std::move(proposals));
  }

  /// Evaluates these, and the pools' new best candidates. False if it was stopped.
  bool make_exact(std::vector<Proposal> proposals) {
    allow_until(1, jobs::grace_seconds);
    const jobs::Stopwatch clock;
    const std::vector<double> finished = propose_improvements(proposals);
    // Of several counterexamples, the smallest is taken.
    std::ranges::stable_sort(
        proposals, {}, [&](const Proposal& proposal) { return state_.pools[proposal.pool].commodities; });
    if (!do_counted(
            proposals.size(),
            [&](std::size_t i, Counted& result) { result.finished = finish(proposals[i], result.counts); },
            [&](std::size_t /*piece*/, Counted& result) {
              if (result.finished) take_finished(std::move(*result.finished));
            }))
      return false;
    longest_exact_ = std::max(longest_exact_, clock.seconds());
    if (!is_overdue()) state_.finished = finished;
    return true;
  }

  Climbed climb(const std::vector<Pool>& pools, const climbing::Task& task, Tally& counts) const {
    const climbing::TaskResult result =
        run_task(pools, task, space_.constraints(counts), [&] { return must_stop_climbing(); });
    if (result.too_large > 0)
      counts.add({.claim = {}, .undecided = result.too_large, .reason = result.limit});
    Climbed climbed{result.work, result.steps, result.best_new ? to_text(*result.best_new) : ""};
    const std::vector<Candidate>& old = pools[task.pool].candidates;
    for (const Candidate& candidate : result.pool.candidates) {
      const auto is_unchanged = [&](const Candidate& other) {
        return other.value == candidate.value && other.visits == candidate.visits;
      };
      if (std::ranges::none_of(old, is_unchanged)) climbed.changed.push_back(to_text(candidate));
    }
    return climbed;
  }

  void take_climbed(std::size_t index, const Climbed& climbed, std::vector<Proposal>& proposals) {
    Pool& pool = state_.pools[index];
    state_.work += climbed.work;
    pool.work_since_gain += climbed.work;
    summary_.done += climbed.steps;
    for (const std::string& text : climbed.changed) {
      if (std::optional<Candidate> candidate = candidate_from(text, pool)) pool.offer(std::move(*candidate));
    }
    // A target's best need not be the goal's, so each task gets one of its own evaluated, while that is
    // cheap.
    if (goal_.is_one_value() || pool.kind == Pool::Kind::blind || pool.commodities > 8) return;
    if (std::optional<Candidate> candidate = candidate_from(climbed.best_new, pool))
      proposals.push_back({index, std::move(*candidate)});
  }

  /// Adds the pools' best candidates that are worth making exact. Returns the new `finished`.
  std::vector<double> propose_improvements(std::vector<Proposal>& proposals) const {
    std::vector<double> finished = state_.finished;
    const auto precision = plan_.precision.convert_to<double>();
    for (std::size_t i = 0; i < state_.pools.size(); ++i) {
      const Pool& pool = state_.pools[i];
      if (pool.candidates.empty() || pool.best() <= finished[i] + (precision / 2)) continue;
      finished[i] = pool.best();
      if (!is_outdone(pool, precision)) proposals.push_back({i, pool.candidates.front()});
    }
    return finished;
  }

  /// Whether an instance that is no larger is known to do as well, or is about to be.
  [[nodiscard]] bool is_outdone(const Pool& pool, double precision) const {
    const auto by_result = [&](const auto& entry) {
      return entry.second.value.template convert_to<double>() > pool.best() - (1.01 * precision);
    };
    if (goal_.is_one_value() && std::any_of(best_.begin(), best_.upper_bound(pool.commodities), by_result))
      return true;
    // Under a limit on arcs, the better intervals may be too large.
    return pool.kind == Pool::Kind::intervals && !asked_.max_arcs && asked_.where.empty() &&
           !plan_.settings.condition && std::ranges::any_of(state_.pools, [&](const Pool& other) {
             return other.kind == pool.kind && other.commodities <= pool.commodities &&
                    other.best() > pool.best() - (other.commodities < pool.commodities ? precision : 0);
           });
  }

  std::optional<Finished> finish(const Proposal& proposal, Tally& counts) const {
    const std::optional<Goal::Reached> reached =
        space_.finish(state_.pools[proposal.pool], proposal.candidate, counts);
    if (!reached) return std::nullopt;
    const BestInstance& best = reached->best;
    return Finished{best.value, best.instance,
                    best.certificate ? to_json(best.instance, *best.certificate) : "", reached->refutes};
  }

  void take_finished(Finished finished) {
    BestInstance best{std::move(finished.value), std::move(finished.instance)};
    if (!finished.certificate.empty())
      best.certificate = read_certificate({"a certificate", finished.certificate}, best.instance);
    take(Goal::Reached{std::move(best), finished.refutes});
  }

  void take(std::optional<Goal::Reached> reached) {
    if (!reached || tally().ending || !space_.admits(reached->best.instance)) return;
    BestInstance& found = reached->best;
    if (reached->refutes) refute(found.instance);
    const std::size_t size = found.instance.commodities.size();
    const auto known = best_.find(size);
    const auto rank = [](const BestInstance& best) {
      return std::pair(best.value, -std::ssize(best.instance.graph.arcs));
    };
    if (known != best_.end() && rank(found) <= rank(known->second)) return;
    // More commodities are worth listing only if they give more.
    const auto adds_nothing = [&](const BestInstance& larger, const BestInstance& smaller) {
      return larger.value <= smaller.value + plan_.precision;
    };
    if (std::any_of(best_.begin(), best_.lower_bound(size),
                    [&](const auto& entry) { return adds_nothing(found, entry.second); }))
      return;
    if (!state_.result.is_about_conjecture()) files_.save(found);
    std::erase_if(best_, [&](const auto& entry) {
      const bool outdone = entry.first == size || (entry.first > size && adds_nothing(entry.second, found));
      if (outdone) files_.withdraw(entry.second);
      return outdone;
    });
    best_.emplace(size, std::move(found));
    summary_.seconds = earlier_seconds_ + run_.seconds();
    if (improved_) improved_(state_.result);
  }

  void refute(const Instance& instance) {
    deadline_.reset();
    const claims::Claim& claim = claims::find_claim("conjecture");
    claims::Outcome outcome = judge(claim, instance, plan_.settings);
    if (outcome.kind != claims::Outcome::Kind::fails) return;
    Ending ending{.index = summary_.done,
                  .violation = std::move(outcome.violation),
                  .command = plan_.command,
                  .origin = fmt::format("step {}", summary_.done)};
    // Shrinking may change the user's digraph.
    const std::string unshrunk =
        digraph_ != nullptr ? finds_.save_or_tell("unshrunk", "conjecture", to_json(instance)) : "";
    if (!unshrunk.empty()) run_.note("the counterexample on your digraph, before shrinking, is " + unshrunk);
    finds_.shrink_and_keep(claim, instance,
                           digraph_ != nullptr ? verifying::Names::keep : verifying::Names::renumber, ending);
    files_.keep_certificate(ending);
    tally().ending = std::move(ending);
  }

  void end_with_error(const ScoreFailure& failure) {
    Ending& ending = tally().ending.emplace(Ending{Ending::Kind::error, summary_.done, {failure.text}});
    ending.origin = fmt::format("step {}", summary_.done);
    finds_.keep_error(claims::find_claim("predicate"), failure.instance, ending);
  }

  void report_progress() const {
    run_.progress(counted(summary_.done, "step") + pace_text(summary_.done - summary_.from_checkpoint,
                                                             run_.seconds(), steps_left(),
                                                             run_.options().seconds));
  }

  void write_checkpoint() {
    summary_.seconds = earlier_seconds_ + run_.seconds();
    run_.write_checkpoint([&] { return checkpoint_json(state_, run_.options().checkpoint); });
  }

  const std::function<void(const SearchResult&)>& improved_;
  jobs::Run run_;
  double earlier_seconds_ = 0;
  double longest_exact_ = 0;
  std::optional<double> deadline_;  ///< of exact evaluations
  Goal goal_;
  const SearchPlan& plan_ = goal_.plan();
  const question::Asked& asked_ = goal_.asked();
  const GivenInstance* digraph_ = asked_.graph();
  SearchSpace space_;
  SearchState state_;
  Summary& summary_;
  std::map<std::size_t, BestInstance>& best_;
  verifying::Finds finds_{plan_.settings, {asked_.family}, run_};
  BestFiles files_{goal_, run_};
};

}  // namespace

}  // namespace spflow::searching

spflow::SearchResult spflow::search(SearchPlan plan, const RunOptions& options,
                                    const std::function<void(const SearchResult&)>& improved) {
  return searching::Search(std::move(plan), options, improved).run();
}
