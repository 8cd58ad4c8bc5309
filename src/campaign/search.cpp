/// A search goes in rounds. The turns of a round depend only on the state before it, and their results are
/// taken in order, so the number of jobs does not change what is found.
#include <algorithm>

#include "campaign/best_files.hpp"
#include "campaign/cases.hpp"
#include "campaign/finds.hpp"
#include "campaign/jobs.hpp"
#include "campaign/recheck.hpp"
#include "campaign/search_space.hpp"
#include "campaign/search_state.hpp"
#include "campaign/summary.hpp"
#include "campaign/watching.hpp"
#include "model/counts.hpp"
#include "model/text.hpp"
#include "search/schedule.hpp"
#include "spflow/io/write.hpp"
#include "spflow/model/version.hpp"

namespace spflow::campaign {
namespace {

using climbing::Candidate;
using climbing::Chain;

constexpr std::size_t least_turns_in_round = 8;
constexpr double nothing_yet = -1e300;

struct Proposal {
  std::size_t chain;
  Candidate candidate;
};

class Search {
 public:
  Search(SearchPlan plan, const RunOptions& options, const std::function<void(const SearchResult&)>& improved)
      : plan_(std::move(plan)),
        options_(options),
        improved_(improved),
        watcher_(completed(options.watcher)),
        goal_(plan_),
        space_(plan_, goal_),
        state_{{empty_search_summary()}, space_.chains()},
        summary_(state_.result.summary),
        best_(state_.result.best) {
    state_.finished.assign(state_.chains.size(), nothing_yet);
    plan_.settings.limits.cancelled = [this] { return watcher_.cancelled() || is_overdue(); };
  }

  SearchResult run() && {
    try {
      start();
      // An earlier run may have stopped before its last gains were exact.
      if (summary_.from_checkpoint > 0 && !tally().ending) make_exact({});
      while (!is_over() && take_round()) {
        if (since_checkpoint_.seconds() > 1) write_checkpoint();
      }
    } catch (const ScoreFailure& failure) {
      end_with_error(failure);
    }
    state_.result.cancelled = watcher_.cancelled();
    if (tally().reason == "interrupted" && !state_.result.cancelled)
      tally().reason = "the time was up; --time raises this limit";
    write_checkpoint();
    return std::move(state_.result);
  }

 private:
  [[nodiscard]] Summary empty_search_summary() const {
    Summary summary{{{"spflow", std::string(version())},
                     {"scope", space_.describe()},
                     {"precision", to_string(plan_.precision)},
                     {"engine", claims::engines_name(goal_.engines())}},
                    plan_.seed,
                    true,
                    plan_.shard,
                    space_.describe()};
    for (const auto& [key, text] :
         {std::pair("maximize", plan_.maximize), std::pair("conjecture", plan_.settings.conjecture),
          std::pair("where", plan_.settings.where),
          std::pair("score", plan_.score ? plan_.score_name : "")}) {
      if (!text.empty()) summary.plan[key] = text;
    }
    if (goal_.engines().size() > 1) summary.plan["values"] = "of each engine";
    if (plan_.digraph) summary.plan["files"] = fingerprint(to_json(plan_.digraph->instance) + plan_.family);
    summary.tallies.push_back({plan_.settings.conjecture.empty() ? goal_.name() : "conjecture"});
    return summary;
  }

  Tally& tally() { return summary_.tallies.front(); }
  [[nodiscard]] bool is_time_up() const { return options_.seconds && clock_.seconds() >= *options_.seconds; }
  [[nodiscard]] std::optional<std::uint64_t> steps_left() const {
    if (!plan_.steps) return std::nullopt;
    return std::max(plan_.shard.share_of(*plan_.steps), summary_.done) - summary_.done;
  }
  [[nodiscard]] bool is_overdue() const { return deadline_ && clock_.seconds() >= *deadline_; }
  /// Exact evaluations are cut short once this multiple of the time limit, and these seconds, have passed.
  void allow_until(double factor, double seconds) {
    if (options_.seconds) deadline_ = (factor * *options_.seconds) + seconds;
  }
  bool is_over() { return tally().ending || steps_left() == 0 || is_time_up() || watcher_.cancelled(); }

  void start() {
    if (!options_.checkpoint.empty() && std::filesystem::exists(options_.checkpoint)) {
      const std::vector<Instance> earlier = read_checkpoint(read_source(options_.checkpoint), state_);
      earlier_seconds_ = summary_.seconds;
      watcher_.note(
          fmt::format("resuming from {} after {}", options_.checkpoint, counted(summary_.done, "step")));
      if (std::optional<Ending>& ending = tally().ending; ending && ending->kind == Ending::Kind::refuted) {
        if (!state_.result.is_about_conjecture() ||
            reload(*ending, claims::find_claim("conjecture"), plan_.settings, space_.family_name(),
                   options_.checkpoint) != Reloaded::refutes) {
          watcher_.note(
              fmt::format("its counterexample {} is missing or refutes nothing, so the search goes on",
                          quote(ending->path)));
          ending.reset();
        }
      }
      Tally uncounted;
      for (const Instance& instance : earlier) take(goal_.evaluate(instance, uncounted));
      // The checkpoint must not be rewritten without them.
      if (uncounted.undecided > 0)
        raise<LimitError>("{}: its instances were not evaluated again: {}", options_.checkpoint,
                          uncounted.reason);
    }
    allow_until(2, 5);
    for (const GivenInstance& given : plan_.starts) {
      validate(given.instance);
      if (given.instance.totals.empty()) raise("{}: an instance to start from needs a flow", given.name);
      if (!space_.admits(given.instance))
        raise("{}: it is not in {}; --family, --max-arcs and --max-commodities widen that", given.name,
              space_.describe());
      start_from(given.instance);
    }
    allow_until(0.5, 0);
    if (plan_.digraph && !plan_.digraph->instance.totals.empty() && state_.rounds == 0)
      start_from(plan_.digraph->instance);
  }

  void start_from(const Instance& instance) {
    if (watcher_.cancelled()) return;
    watcher_.progress("evaluating the instances to start from");
    space_.plant(instance, state_.chains);
    if (space_.admits(instance)) take(goal_.evaluate(instance, tally()));
  }

  /// The work of a piece, with its counts, or its error, in front.
  template <class Work>
  static Texts counting(Work work) {
    Tally counts;
    Texts texts;
    try {
      texts = work(counts);
    } catch (const ScoreFailure& failure) {
      return {"failure", failure.text, to_json(failure.instance)};
    }
    texts.insert(texts.begin(), {std::to_string(counts.cases), std::to_string(counts.skipped),
                                 std::to_string(counts.undecided), counts.reason});
    return texts;
  }

  /// Takes off what `counting` put in front.
  Texts counted_in(Texts texts) {
    if (texts.at(0) == "failure")
      throw ScoreFailure{texts.at(1), read_instance({"a case", texts.at(2)}).instance};
    tally().add({{},
                 parse_count(texts[0], "a count"),
                 parse_count(texts.at(1), "a count"),
                 parse_count(texts.at(2), "a count"),
                 texts.at(3)});
    return {texts.begin() + 4, texts.end()};
  }

  /// Some chains take a turn each, and then the new best candidates are made exact. False if it was
  /// cancelled.
  bool take_round() {
    allow_until(1, 1);
    climbing::Random random(plan_.seed, plan_.shard.index, state_.rounds++);
    std::vector<climbing::Turn> turns =
        next_turns(state_.chains, state_.work, std::max(least_turns_in_round, 2 * options_.jobs), random);
    for (std::size_t i = 0; steps_left() && i < turns.size(); ++i)
      turns[i].most_steps = Shard{i, turns.size()}.share_of(*steps_left());
    // All turns of a round start from the same chains, whichever job they fall to.
    const std::vector<Chain> before = state_.chains;
    std::vector<Proposal> proposals;
    const auto turn = [&](std::size_t i) {
      return counting([&](Tally& counts) { return turn_texts(before, turns[i], counts); });
    };
    const auto after_turn = [&](std::size_t i, Texts texts) {
      take_turn_texts(turns[i].chain, counted_in(std::move(texts)), proposals);
    };
    if (!do_pieces(turns.size(), options_, watcher_, turn, after_turn, [&] { report_progress(); }))
      return false;
    return make_exact(std::move(proposals));
  }

  /// Evaluates these, and the chains' new best candidates. False if it was cancelled.
  bool make_exact(std::vector<Proposal> proposals) {
    allow_until(2, 5);
    const std::vector<double> finished = propose_improvements(proposals);
    // Of several counterexamples, the smallest is taken.
    std::ranges::stable_sort(
        proposals, {}, [&](const Proposal& proposal) { return state_.chains[proposal.chain].commodities; });
    const auto finish = [&](std::size_t i) {
      return counting([&](Tally& counts) { return finish_texts(proposals[i], counts); });
    };
    const auto after_finish = [&](std::size_t /*piece*/, Texts texts) {
      take(reached_from(counted_in(std::move(texts))));
    };
    if (!do_pieces(proposals.size(), options_, watcher_, finish, after_finish, [&] { report_progress(); }))
      return false;
    if (!is_overdue()) state_.finished = finished;
    return true;
  }

  Texts turn_texts(const std::vector<Chain>& chains, const climbing::Turn& turn, Tally& counts) const {
    const climbing::TurnResult result =
        take_turn(chains, turn, space_.terrain(counts), [&] { return is_time_up() || watcher_.cancelled(); });
    Texts texts{std::to_string(result.work), std::to_string(result.steps),
                result.best_new ? to_text(*result.best_new) : ""};
    const std::vector<Candidate>& old = chains[turn.chain].pool;
    for (const Candidate& candidate : result.chain.pool) {
      const auto is_unchanged = [&](const Candidate& other) {
        return other.value == candidate.value && other.visits == candidate.visits;
      };
      if (std::ranges::none_of(old, is_unchanged)) texts.push_back(to_text(candidate));
    }
    return texts;
  }

  void take_turn_texts(std::size_t index, const Texts& texts, std::vector<Proposal>& proposals) {
    Chain& chain = state_.chains[index];
    const std::uint64_t work = parse_count(texts.at(0), "the work");
    state_.work += work;
    chain.work_since_gain += work;
    summary_.done += parse_count(texts.at(1), "the steps");
    for (std::size_t at = 3; at < texts.size(); ++at) {
      if (std::optional<Candidate> candidate = candidate_from(texts[at], chain))
        chain.offer(std::move(*candidate));
    }
    // A guide's best need not be the goal's, so each turn gets one of its own evaluated, while that is cheap.
    if (goal_.is_one_value() || chain.kind == Chain::Kind::blind || chain.commodities > 8) return;
    if (std::optional<Candidate> candidate = candidate_from(texts.at(2), chain))
      proposals.push_back({index, std::move(*candidate)});
  }

  /// Adds the chains' best candidates that are worth making exact. Returns the new `finished`.
  std::vector<double> propose_improvements(std::vector<Proposal>& proposals) const {
    std::vector<double> finished = state_.finished;
    const auto precision = plan_.precision.convert_to<double>();
    for (std::size_t i = 0; i < state_.chains.size(); ++i) {
      const Chain& chain = state_.chains[i];
      if (chain.pool.empty() || chain.best() <= finished[i] + (precision / 2)) continue;
      finished[i] = chain.best();
      if (!is_outdone(chain, precision)) proposals.push_back({i, chain.pool.front()});
    }
    return finished;
  }

  /// Whether an instance that is no larger is known to do as well, or is about to be.
  [[nodiscard]] bool is_outdone(const Chain& chain, double precision) const {
    const auto by_result = [&](const auto& entry) {
      return entry.second.value.template convert_to<double>() > chain.best() - (1.01 * precision);
    };
    if (goal_.is_one_value() && std::any_of(best_.begin(), best_.upper_bound(chain.commodities), by_result))
      return true;
    // Under a limit on arcs, the better intervals may be too large.
    return chain.kind == Chain::Kind::intervals && !plan_.max_arcs && plan_.settings.where.empty() &&
           std::ranges::any_of(state_.chains, [&](const Chain& other) {
             return other.kind == chain.kind && other.commodities <= chain.commodities &&
                    other.best() > chain.best() - (other.commodities < chain.commodities ? precision : 0);
           });
  }

  Texts finish_texts(const Proposal& proposal, Tally& counts) const {
    const std::optional<Goal::Reached> reached =
        space_.finish(state_.chains[proposal.chain], proposal.candidate, counts);
    if (!reached) return {};
    const BestInstance& best = reached->best;
    return {to_string(best.value), to_json(best.instance),
            best.certificate ? to_json(best.instance, *best.certificate) : "",
            reached->refutes ? "refutes" : ""};
  }

  static std::optional<Goal::Reached> reached_from(const Texts& texts) {
    if (texts.empty()) return std::nullopt;
    Goal::Reached reached{{parse_rational(texts[0]), read_instance({"a result", texts.at(1)}).instance},
                          !texts.at(3).empty()};
    if (!texts[2].empty())
      reached.best.certificate = read_certificate({"a certificate", texts[2]}, reached.best.instance);
    return reached;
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
    summary_.seconds = earlier_seconds_ + clock_.seconds();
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
    if (plan_.digraph) files_.keep_unshrunk(instance);
    Finds(plan_.settings, space_.family_name(), options_.out, watcher_)
        .shrink_and_keep(claim, instance, plan_.digraph ? Names::keep : Names::renumber, ending);
    files_.keep_certificate(goal_, ending);
    tally().ending = std::move(ending);
  }

  void end_with_error(const ScoreFailure& failure) {
    Ending& ending = tally().ending.emplace(Ending{Ending::Kind::error, summary_.done, {failure.text}});
    ending.origin = fmt::format("step {}", summary_.done);
    Finds(plan_.settings, {}, options_.out, watcher_)
        .keep_error(claims::find_claim("predicate"), failure.instance, ending);
  }

  void report_progress() const {
    watcher_.progress(counted(summary_.done, "step") + pace_text(summary_.done - summary_.from_checkpoint,
                                                                 clock_.seconds(), steps_left(),
                                                                 options_.seconds));
  }

  void write_checkpoint() {
    since_checkpoint_ = {};
    summary_.seconds = earlier_seconds_ + clock_.seconds();
    if (options_.checkpoint.empty()) return;
    try {
      write_file(options_.checkpoint, [&](std::ostream& stream) { stream << checkpoint_json(state_); });
    } catch (const InputError& error) {
      if (!std::exchange(checkpoint_failed_, true))
        watcher_.note(fmt::format("{}; the search goes on", error.what()));
    }
  }

  SearchPlan plan_;
  const RunOptions& options_;
  const std::function<void(const SearchResult&)>& improved_;
  Watcher watcher_;
  Stopwatch clock_, since_checkpoint_;
  double earlier_seconds_ = 0;
  std::optional<double> deadline_;  ///< of exact evaluations
  bool checkpoint_failed_ = false;
  Goal goal_;
  SearchSpace space_;
  SearchState state_;
  Summary& summary_;
  std::map<std::size_t, BestInstance>& best_;
  BestFiles files_{plan_, goal_.name(), options_.out, watcher_};
};

}  // namespace

}  // namespace spflow::campaign

spflow::SearchResult spflow::search(SearchPlan plan, const RunOptions& options,
                                    const std::function<void(const SearchResult&)>& improved) {
  if (options.jobs == 0) raise("a search needs at least one job");
  if (plan.shard.index >= plan.shard.count)
    raise("there is no shard {}/{}", plan.shard.index, plan.shard.count);
  if (plan.family.empty()) plan.family = SearchPlan().family;
  return campaign::Search(std::move(plan), options, improved).run();
}
