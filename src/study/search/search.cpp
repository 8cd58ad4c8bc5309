/// A search goes in rounds. The tasks of a round depend only on the state before it, and their results are
/// taken in order, so the number of jobs does not change what is found.
#include <algorithm>

#include "core/model/counts.hpp"
#include "core/model/meter.hpp"
#include "core/model/text.hpp"
#include "spflow/io/write.hpp"
#include "study/generators/whole_numbers.hpp"
#include "study/jobs/pieces.hpp"
#include "study/saved/paths.hpp"
#include "study/search/messages.hpp"
#include "study/search/refutation.hpp"
#include "study/search/spaces.hpp"
#include "study/verify/summary.hpp"

namespace spflow::searching {

namespace {

using climbing::Candidate;
using climbing::Pool;

constexpr std::size_t least_tasks_in_round = 8;
constexpr double nothing_yet = -1e300;

struct Proposal {
  std::size_t pool;
  Candidate candidate;
};

class Search {
 public:
  Search(SearchPlan plan, const RunOptions& options, const std::function<void(const SearchResult&)>& improved)
      : improved_(improved),
        run_(options, plan.shard),
        goal_(stoppable(std::move(plan))),
        spaces_(goal_, state_,
                [this] {
                  if (run_.must_stop())
                    raise<LimitError>("stopped before the first step: {}", run_.reason_for(was_interrupted));
                }),
        refutation_(goal_, run_, files_, summary_) {
    summary_ = empty_search_summary();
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
      deadline_.reset();
      refutation_.finish();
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
    const Question question = spaces_.question();
    Summary summary{saved::data_of(question, "maximize"), plan_.seed, true, plan_.shard,
                    scope_of(question, plan_.free_prices, plan_.whole_numbers)};
    summary.plan.insert({{"scope", summary.scope},
                         {"precision", to_string(plan_.precision)},
                         {"engine", claims::engines_name(goal_.engines())}});
    if (plan_.free_prices) summary.plan["free_prices"] = "yes";
    if (plan_.whole_numbers) summary.plan["whole_numbers"] = "yes";
    if (plan_.score) summary.plan["score"] = plan_.score_name;
    if (plan_.settings.condition) summary.plan["condition"] = plan_.settings.condition_name;
    if (goal_.engines().size() > 1) summary.plan["values"] = "of each engine";
    for (const GivenInstance& graph : asked_.given)
      summary.plan["files"] =
          saved::fingerprint(summary.plan["files"] + to_json(graph.instance) +
                             (asked_.family.empty() ? std::string(usual_family) : asked_.family));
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
    const double to_shrink = summary_.tallies.front().ending ? half / 3 : 0;
    return run_.cancelled() ||
           run_.is_time_up(std::clamp(jobs::grace_seconds - (2 * longest_exact_) - to_shrink, -half, 0.0));
  }
  /// A counterexample in whole numbers is not the end while a smaller d_max may be found.
  bool has_ended() {
    const std::optional<Ending>& ending = tally().ending;
    return ending && (ending->kind != Ending::Kind::refuted || !refuting_value_ ||
                      asked_.fixed_demands.given || max_demand(ending->instance.value()) == 1);
  }
  bool is_over() { return has_ended() || state_.pools.empty() || steps_left() == 0 || must_stop_climbing(); }

  void resume(const Source& file) {
    const auto earlier = read_checkpoint(file, state_);
    earlier_seconds_ = summary_.seconds;
    run_.note(fmt::format("resuming from {} after {}", file.name, counted(summary_.done, "step")));
    refutation_.reload(file.name);
    Tally uncounted;
    for (const auto& [instance, member] : earlier) {
      if (spaces_.at(member) == nullptr) raise("{}: these are not the graphs of this search", file.name);
      take(goal_.evaluate(instance, uncounted), member);
    }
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
      const Instance instance = for_start(given.instance);
      if (!spaces_.at(0)->admits(instance))
        raise("{}: it is not in {}; --family, --max-arcs and --max-commodities widen that", given.name,
              summary_.scope);
      start_from(instance, 0);
    }
    allow_until(0.5, 0);
    for (std::size_t member = 0; member < asked_.given.size() && state_.rounds == 0; ++member) {
      const Instance& own = asked_.given[member].instance;
      if (!own.totals.empty() && spaces_.at(member) != nullptr) start_from(for_start(own), member);
    }
  }

  [[nodiscard]] Instance for_start(const Instance& instance) const {
    const bool is_scaled =
        plan_.whole_numbers && !asked_.fixed_demands.is_fixed() && !generators::has_whole_numbers(instance);
    return is_scaled ? generators::in_lowest_whole_numbers(instance) : instance;
  }

  void start_from(const Instance& instance, std::size_t member) {
    if (run_.must_stop() || has_ended()) return;
    run_.progress("evaluating the instances to start from");
    const SearchSpace& space = *spaces_.at(member);
    space.add_start(instance, spaces_.pools_of(member));
    if (space.admits(instance)) take(goal_.evaluate(instance, tally()), member);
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
    climbing::Random random(plan_.seed, plan_.shard.index, state_.rounds);
    std::vector<climbing::Task> tasks =
        spaces_.next_tasks(std::max(least_tasks_in_round, 2 * run_.options().jobs), random);
    ++state_.rounds;
    for (std::size_t i = 0; steps_left() && i < tasks.size(); ++i)
      tasks[i].most_steps = Shard{i, tasks.size()}.share_of(*steps_left());
    // All tasks of a round start from the same state, whichever job they fall to.
    std::vector<Counted> results;
    const bool is_done = do_counted(
        tasks.size(), [&](std::size_t i, Counted& result) { climb(tasks[i], result); },
        [&](std::size_t /*piece*/, Counted& result) { results.push_back(std::move(result)); });
    std::vector<Proposal> proposals;
    for (std::size_t i = 0; i < results.size(); ++i)
      take_climbed(tasks[i].pool, results[i].climbed.value(), proposals);
    for (std::size_t i = 0; i < results.size(); ++i)
      take(from_message(std::move(results[i].finished)), spaces_.member_of(tasks[i].pool));
    // Rounding on a fine grid cannot beat a counterexample in whole numbers.
    return is_done && (tally().ending || make_exact(std::move(proposals)));
  }

  /// Evaluates these, and the pools' new best candidates. False if it was stopped.
  bool make_exact(std::vector<Proposal> proposals) {
    allow_until(1, jobs::grace_seconds);
    const jobs::Stopwatch clock;
    const std::vector<double> finished = propose_improvements(proposals);
    // Of several counterexamples, the smallest is taken.
    std::vector<const Proposal*> in_order;
    in_order.reserve(proposals.size());
    for (const Proposal& proposal : proposals) in_order.push_back(&proposal);
    std::ranges::stable_sort(
        in_order, {}, [&](const Proposal* proposal) { return state_.pools[proposal->pool].commodities; });
    if (!do_counted(
            proposals.size(),
            [&](std::size_t i, Counted& result) {
              const auto& [pool, candidate] = *in_order[i];
              result.finished =
                  as_message(spaces_.space_of(pool).finish(state_.pools[pool], candidate, result.counts));
            },
            [&](std::size_t i, Counted& result) {
              take(from_message(std::move(result.finished)), spaces_.member_of(in_order[i]->pool));
            }))
      return false;
    longest_exact_ = std::max(longest_exact_, clock.seconds());
    if (!is_overdue()) state_.finished = finished;
    return true;
  }

  [[nodiscard]] std::optional<climbing::WholeWish> wish_for(std::size_t pool) const {
    const SearchSpace& space = spaces_.space_of(pool);
    if (refuting_value_) {
      climbing::WholeWish wish{*refuting_value_, space.whole_d_max()};
      refutation_.keep_better(wish.d_max, state_.pools[pool].commodities);
      return wish;
    }
    // Where the demands leave the scale open, any result can be made whole.
    if (!plan_.whole_numbers || !space.has_fixed_demands() || !asked_.expression.value()) return std::nullopt;
    return climbing::WholeWish{spaces_.known_for(pool).value_or(0) + 1e-9, space.whole_d_max(), true};
  }

  void climb(climbing::Task task, Counted& counted) const {
    Tally& counts = counted.counts;
    const std::size_t member = spaces_.member_of(task.pool);
    const std::span<const Pool> pools = spaces_.pools_of(member);
    climbing::Constraints constraints = spaces_.at(member)->constraints(counts);
    constraints.whole = wish_for(task.pool);
    task.pool -= spaces_.first_pool(member);
    const climbing::TaskResult result =
        run_task(pools, task, constraints, [&] { return must_stop_climbing(); });
    if (result.whole) counted.finished = as_message(spaces_.at(member)->finish_whole(*result.whole, counts));
    if (result.too_large > 0)
      counts.add({.claim = {}, .undecided = result.too_large, .reason = result.limit});
    const auto text_of = [](const std::optional<Candidate>& one) { return one ? to_text(*one) : ""; };
    Climbed& climbed = counted.climbed.emplace(
        Climbed{result.work, result.steps, text_of(result.best_new), text_of(result.pool.wanderer)});
    const std::vector<Candidate>& old = pools[task.pool].candidates;
    for (const Candidate& candidate : result.pool.candidates) {
      const auto is_unchanged = [&](const Candidate& other) {
        return other.value == candidate.value && other.visits == candidate.visits;
      };
      if (std::ranges::none_of(old, is_unchanged)) climbed.changed.push_back(to_text(candidate));
    }
  }

  void take_climbed(std::size_t index, const Climbed& climbed, std::vector<Proposal>& proposals) {
    Pool& pool = state_.pools[index];
    state_.work += climbed.work;
    pool.work_since_gain += climbed.work;
    summary_.done += climbed.steps;
    for (const std::string& text : climbed.changed) {
      if (std::optional<Candidate> candidate = candidate_from(text, pool)) pool.offer(std::move(*candidate));
    }
    pool.wanderer = candidate_from(climbed.wanderer, pool);
    // A target's best need not be the goal's, so each task gets one of its own evaluated, while that is
    // cheap.
    if (spaces_.space_of(index).is_ranked_by_climb() || pool.kind == Pool::Kind::blind ||
        pool.commodities > 8)
      return;
    if (std::optional<Candidate> candidate = candidate_from(climbed.best_new, pool))
      proposals.push_back({index, std::move(*candidate)});
  }

  /// Adds the pools' best candidates that are worth making exact. Returns the new `finished`.
  std::vector<double> propose_improvements(std::vector<Proposal>& proposals) const {
    std::vector<double> finished = state_.finished;
    const auto precision = plan_.precision.convert_to<double>();
    for (std::size_t i = 0; i < state_.pools.size(); ++i) {
      const Pool& pool = state_.pools[i];
      if (pool.candidates.empty() ||
          pool.best() <= finished[i] + (precision / 2 / spaces_.space_of(i).scale_of(pool)))
        continue;
      finished[i] = pool.best();
      if (!spaces_.is_outdone(i)) proposals.push_back({i, pool.candidates.front()});
    }
    return finished;
  }

  void take(std::optional<Goal::Reached> reached, std::size_t member) {
    const SearchSpace& space = *spaces_.at(member);
    if (!reached || !space.admits(reached->best.instance)) return;
    BestInstance& found = reached->best;
    found.member = member;
    if (space.graph() != nullptr) {
      SearchedGraph& row = state_.result.members[member];
      if (std::tie(reached->refutes, reached->lower) > std::tie(row.refutes, row.lower))
        row = {row.name, reached->lower, reached->refutes, found.instance};
    }
    if (has_ended()) return;
    if (reached->refutes) {
      deadline_.reset();
      refutation_.take(found.instance, space.graph());
    }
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

  void end_with_error(const ScoreFailure& failure) {
    Ending& ending = tally().ending.emplace(Ending{Ending::Kind::error, summary_.done, {failure.text}});
    ending.origin = fmt::format("step {}", summary_.done);
    refutation_.finds().keep_error(claims::find_claim("predicate"), failure.instance, ending);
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
  /// Only with whole numbers.
  std::optional<double> refuting_value_ = plan_.whole_numbers ? goal_.refuting_value() : std::nullopt;
  SearchState state_{};
  Summary& summary_ = state_.result.summary;
  std::map<std::size_t, BestInstance>& best_ = state_.result.best;
  Spaces spaces_;
  BestFiles files_{goal_, run_};
  Refutation refutation_;
};

}  // namespace

}  // namespace spflow::searching

spflow::SearchResult spflow::search(SearchPlan plan, const RunOptions& options,
                                    const std::function<void(const SearchResult&)>& improved) {
  return searching::Search(std::move(plan), options, improved).run();
}
