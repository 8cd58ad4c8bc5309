/// Stretches of cases are tested here or by workers, and their results are taken in order. So the summary is
/// the same for any number of jobs, and a checkpoint is just a summary of the cases done so far.
#include "spflow/campaign/verify.hpp"

#include <poll.h>

#include <algorithm>
#include <list>

#include "campaign/checkpoint.hpp"
#include "campaign/finds.hpp"
#include "campaign/jobs.hpp"
#include "campaign/recheck.hpp"
#include "campaign/summary.hpp"
#include "campaign/worker.hpp"
#include "claims/instance_under_test.hpp"
#include "examples/examples.hpp"
#include "generators/outline.hpp"
#include "model/counts.hpp"

namespace spflow::campaign {
namespace {

using Kind = claims::Outcome::Kind;

constexpr double stretch_seconds = 0.2;

void record(Tally& tally, claims::Outcome outcome, std::uint64_t index) {
  Tally one;
  one.cases = outcome.kind == Kind::holds || outcome.kind == Kind::fails ? 1 : 0;
  if (outcome.voice == Judgement::Voice::silent) one.first_silent = index;
  if (outcome.voice == Judgement::Voice::spoken) one.first_spoken = index;
  if (outcome.kind == Kind::fails || outcome.kind == Kind::error || outcome.kind == Kind::broken) {
    const Ending::Kind fault = outcome.kind == Kind::error ? Ending::Kind::error : Ending::Kind::crash;
    one.ending = {outcome.kind == Kind::fails ? Ending::Kind::refuted : fault, index,
                  std::move(outcome.violation)};
  } else if (outcome.kind != Kind::holds) {
    (outcome.kind == Kind::undecided ? one.undecided : one.skipped) = 1;
    one.reason = std::move(outcome.violation.text);
  }
  tally.add(one);
}

class Campaign {
 public:
  Campaign(const Plan& plan, const RunOptions& options, bool claims_named, bool family_named)
      : plan_(plan),
        family_named_(family_named),
        options_(options),
        watcher_(completed(options.watcher)),
        checkpoint_(options.checkpoint, watcher_),
        finds_(plan.settings, plan.is_random() ? plan.generator.family : "", options.out, watcher_),
        cases_(plan, [this](const std::string& state) { while_numbering(state); }),
        summary_(empty_summary(plan, cases_)) {
    summary_.claims_named = claims_named;
    for (const std::string& name : plan.claims) claims_.push_back(&claims::find_claim(name));
  }

  Summary run() && {
    checkpoint_.resume(summary_);
    if (!spot_check()) return std::move(summary_);
    earlier_seconds_ = summary_.seconds;
    next_ = summary_.done;
    try_examples();
    write_checkpoint();
    options_.isolate || options_.jobs > 1 ? run_workers() : run_here();
    summary_.complete = finished() || (!summary_.planned && !watcher_.cancelled() && stretches_.empty());
    stretches_.clear();
    write_checkpoint();
    // An empty file is a mere flag. Only a checkpoint needs to notice that it gains content.
    if (summary_.command_files)
      std::erase_if(*summary_.command_files, [](const auto& file) { return file.second == fingerprint(""); });
    return std::move(summary_);
  }

 private:
  struct Stretch {
    std::uint64_t first = 0;
    std::uint64_t last = 0;
    /// The cases that crashed a worker, by claim; the stretch is run again without them.
    std::map<std::pair<std::uint64_t, std::size_t>, std::string> crashes{};
    Stopwatch running{};
    std::optional<Worker> worker{};
    std::optional<Summary> result{};
  };

  [[nodiscard]] bool overdue_by(double seconds) const {
    return options_.seconds && clock_.seconds() >= *options_.seconds + seconds;
  }

  void while_numbering(const std::string& state) const {
    if (watcher_.cancelled() || overdue_by(0))
      raise<LimitError>("stopped before the first case, while {}", state);
    watcher_.progress(state);
  }

  [[nodiscard]] bool finished() const {
    return summary_.done == summary_.planned ||
           std::ranges::all_of(summary_.tallies, [](const Tally& tally) { return tally.ending.has_value(); });
  }

  /// Tests some of a checkpoint's cases again. False if it was cancelled.
  bool spot_check() {
    if (summary_.done == 0 && !finished()) return true;
    const auto test_again = [&](std::size_t /*piece*/) {
      return Texts{first_disagreement(summary_, cases_, plan_.settings, {.seconds = 1, .run_commands = true},
                                      watcher_)};
    };
    const auto refuse = [&](std::size_t /*piece*/, const Texts& texts) {
      if (!texts.at(0).empty())
        raise("{}: this checkpoint does not agree with the claim as it is now: {}", options_.checkpoint,
              texts[0]);
    };
    if (!do_pieces(1, options_, watcher_, test_again, refuse, [] {})) return false;
    for (std::size_t i = 0; i < claims_.size(); ++i) {
      std::optional<Ending>& ending = summary_.tallies[i].ending;
      if (!ending || ending->kind != Ending::Kind::refuted) continue;
      if (reload(*ending, *claims_[i], plan_.settings, plan_.is_random() ? plan_.generator.family : "",
                 options_.checkpoint) == Reloaded::refutes)
        continue;
      const Instance instance = case_of(*ending, *claims_[i], cases_);
      ending->violation = judge(*claims_[i], instance, plan_.settings).violation;
      finds_.shrink_and_keep(*claims_[i], instance, plan_.instances.empty() ? Names::renumber : Names::keep,
                             *ending);
    }
    return true;
  }

  void write_checkpoint() {
    summary_.seconds = earlier_seconds_ + clock_.seconds();
    checkpoint_.write(summary_);
  }

  void report_progress() {
    const std::optional<std::uint64_t>& planned = summary_.planned;
    watcher_.progress(fmt::format(
        "{}{} cases{}", summary_.done, planned ? fmt::format(" of {}", *planned) : "",
        pace_text(summary_.done - summary_.from_checkpoint, clock_.seconds(),
                  planned ? std::optional(*planned - summary_.done) : planned, options_.seconds)));
    if (checkpoint_.is_due()) write_checkpoint();
  }

  void run_here() {
    Whereabouts unused{0, 0};
    while (!finished() && !watcher_.cancelled() && !overdue_by(0)) {
      Stretch& stretch = stretches_.emplace_back();
      stretch.first = summary_.done;
      stretch.last = summary_.planned.value_or(std::numeric_limits<std::uint64_t>::max());
      stretch.result = test(stretch, unused, [&] {
        return stretch.running.seconds() > stretch_seconds || watcher_.cancelled() || overdue_by(0);
      });
      stretch.last = stretch.first + stretch.result->done;
      take_finished();
      report_progress();
    }
  }

  void run_workers() {
    // When the time is up, work under way may still hold a counterexample, so it gets a while to finish.
    const double grace = summary_.planned ? 1 : plan_.settings.timeout + 2;
    if (!finished()) dispatch();
    while (!finished() && !watcher_.cancelled() && !stretches_.empty() && !overdue_by(grace)) {
      wait();
      take_finished();
      if (!finished() && !overdue_by(0)) dispatch();
      report_progress();
    }
    if (finished() || watcher_.cancelled() || stretches_.empty() || !stretches_.front().worker) return;
    const std::uint64_t position =
        std::max(stretches_.front().first, stretches_.front().worker->whereabouts().position.load());
    watcher_.note(fmt::format("case {} was still running when the time was up", cases_.index_at(position)));
  }

  /// Whether it has the family and the sizes, as far as the user chose them.
  [[nodiscard]] bool is_asked_for(const Instance& instance) const {
    const GeneratorOptions& asked = plan_.generator;
    const GeneratorOptions usual = usual_sizes(plan_.settings);
    return (!family_named_ || belongs_to(instance, generating::parse_family(asked.family))) &&
           (asked.max_arcs == usual.max_arcs || instance.graph.arcs.size() <= asked.max_arcs) &&
           (asked.max_commodities == usual.max_commodities ||
            instance.commodities.size() <= asked.max_commodities);
  }

  /// A claim that only a digraph outside the generators' class refutes must not be reported to hold.
  void try_examples() {
    for (std::size_t i = 0; i < claims_.size() && plan_.is_random(); ++i) {
      Tally& tally = summary_.tallies[i];
      if (claims_[i]->example.empty() || tally.ending) continue;
      const literature::Example& example = literature::find_example(claims_[i]->example);
      if (!is_asked_for(example.instance())) continue;
      const claims::Outcome outcome = judge(*claims_[i], example.instance(), plan_.settings);
      if (outcome.kind != Kind::fails) continue;
      record(tally, outcome, plan_.first);
      Ending& ending = tally.ending.value();
      ending.origin = fmt::format("the example {}", example.name);
      ending.command = "spflow verify --claim " + tally.claim;
      // It is kept as it was published.
      finds_.keep({example.instance(),
                   {tally.claim, plan_.settings, outcome.violation, {}, false, std::string(example.credit)}},
                  ending);
    }
  }

  [[nodiscard]] Summary empty_part() const {
    Summary part{summary_.plan};
    for (const Tally& tally : summary_.tallies)
      part.tallies.push_back(
          {.claim = tally.claim, .first_silent = tally.first_silent, .first_spoken = tally.first_spoken});
    return part;
  }

  /// `enough` is asked after each case.
  Summary test(const Stretch& stretch, Whereabouts& whereabouts, const std::function<bool()>& enough) {
    Summary part = empty_part();
    const auto is_open = [&](std::size_t i) {
      return !summary_.tallies[i].ending && !part.tallies[i].ending;
    };
    for (std::uint64_t position = stretch.first; position < stretch.last; ++position) {
      const std::uint64_t index = cases_.index_at(position);
      std::optional<Instance> instance;
      std::optional<claims::InstanceUnderTest> subject;
      bool any_open = false;
      for (std::size_t i = 0; i < claims_.size(); ++i) {
        if (!is_open(i)) continue;
        any_open = true;
        Tally& tally = part.tallies[i];
        if (const auto crash = stretch.crashes.find({position, i}); crash != stretch.crashes.end()) {
          tally.ending = {Ending::Kind::crash, index, {"a worker crashed with " + crash->second}};
          continue;
        }
        whereabouts.position = position;
        whereabouts.claim = i;
        if (!subject) subject.emplace(instance.emplace(cases_.instance(index)), plan_.settings);
        claims::Outcome outcome = judge(*claims_[i], *subject, tally.observations);
        // A case that was cut short is not done, and must not stay in a checkpoint as undecided.
        if (outcome.kind == Kind::undecided && watcher_.cancelled()) return empty_part();
        record(tally, std::move(outcome), index);
      }
      ++part.done;
      if (enough() || !any_open) break;
    }
    return part;
  }

  void start(Stretch& stretch) {
    stretch.running = {};
    stretch.worker.emplace(options_.fork, [&](Whereabouts& whereabouts) {
      return to_json(test(stretch, whereabouts, [] { return false; }));
    });
  }

  void dispatch() {
    auto running = static_cast<std::size_t>(
        std::ranges::count_if(stretches_, [](const Stretch& stretch) { return stretch.worker.has_value(); }));
    for (; running < options_.jobs && next_ != summary_.planned; ++running) {
      Stretch& stretch = stretches_.emplace_back();
      // Towards the end, what is left is shared evenly.
      const std::uint64_t share =
          summary_.planned ? 1 + ((*summary_.planned - next_ - 1) / options_.jobs) : stretch_size_;
      stretch.first = next_;
      stretch.last = next_ += std::min(stretch_size_, share);
      start(stretch);
    }
  }

  void wait() {
    std::vector<pollfd> watched;
    for (const Stretch& stretch : stretches_)
      watched.push_back({stretch.worker ? stretch.worker->descriptor() : -1, POLLIN, 0});
    if (poll(watched.data(), watched.size(), 100) <= 0) return;
    auto event = watched.begin();
    for (Stretch& stretch : stretches_) {
      if ((event++)->revents != 0 && stretch.worker && stretch.worker->collect() && !watcher_.cancelled())
        conclude(stretch, *stretch.worker);
    }
  }

  void conclude(Stretch& stretch, const Worker& worker) {
    if (worker.was_interrupted()) return cancel(watcher_);
    if (const std::optional<std::string>& crash = worker.crash()) {
      const Whereabouts& where = worker.whereabouts();
      if (!stretch.crashes.emplace(std::pair(where.position.load(), where.claim.load()), *crash).second) {
        throw std::runtime_error("workers keep crashing outside any case, with " + *crash);
      }
      start(stretch);
      return;
    }
    stretch.result = parse_summary({"a worker's reply", worker.reply()});
    if (stretch.result->done == 0) {
      stretch.result.reset();
      return cancel(watcher_);
    }
    stretch.worker.reset();
    const double growth = std::min(4.0, stretch_seconds / stretch.running.seconds());
    stretch_size_ = std::clamp<std::uint64_t>(
        static_cast<std::uint64_t>(growth * static_cast<double>(stretch.last - stretch.first)), 1, 1'000'000);
  }

  /// Whether its worker, which began too early to know of the predicate's other voice, went past the mix.
  [[nodiscard]] bool missed_mix(const Stretch& stretch) const {
    return !std::ranges::equal(
        summary_.tallies, stretch.result.value().tallies, [](const Tally& all, const Tally& part) {
          return all.ending ||
                 !((all.first_silent && part.first_spoken && all.first_silent != part.first_silent) ||
                   (all.first_spoken && part.first_silent && all.first_spoken != part.first_spoken));
        });
  }

  void take_finished() {
    for (; !stretches_.empty() && stretches_.front().result && !finished(); stretches_.pop_front()) {
      Stretch& stretch = stretches_.front();
      if (missed_mix(stretch)) {
        stretch.result.reset();
        return start(stretch);
      }
      std::uint64_t last_ending = 0;
      bool ended = false;
      for (std::size_t i = 0; i < claims_.size(); ++i) {
        Tally& tally = summary_.tallies[i];
        if (tally.ending) continue;
        tally.add(stretch.result.value().tallies.at(i));
        if (!tally.ending) continue;
        const std::uint64_t index = tally.ending->index;
        last_ending = std::max(last_ending, (index - cases_.index_at(0)) / plan_.shard.count);
        keep(*claims_[i], *tally.ending);
        ended = true;
      }
      summary_.done = finished() ? last_ending + 1 : stretch.last;
      if (ended) write_checkpoint();
    }
  }

  void keep(const claims::Claim& claim, Ending& ending) {
    const Instance instance = cases_.instance(ending.index);
    const bool from_file = !plan_.instances.empty();
    ending.origin = from_file ? plan_.instances[ending.index].name : fmt::format("case {}", ending.index);
    ending.command = cases_.command(claim.name, ending.index);
    if (ending.kind == Ending::Kind::refuted) {
      finds_.shrink_and_keep(claim, instance, from_file ? Names::keep : Names::renumber, ending);
    } else if (ending.kind == Ending::Kind::error && from_file && claim.reads != claims::Reads::anything) {
      raise("{}: {}", ending.origin, ending.violation.text);
    } else {
      finds_.keep_error(claim, instance, ending);
    }
  }

  const Plan& plan_;
  bool family_named_;
  const RunOptions& options_;
  Watcher watcher_;
  Checkpoint checkpoint_;
  Finds finds_;
  Stopwatch clock_;
  double earlier_seconds_ = 0;
  Cases cases_;
  Summary summary_;
  std::vector<const claims::Claim*> claims_;
  std::list<Stretch> stretches_;
  std::uint64_t next_ = 0;
  std::uint64_t stretch_size_ = 1;
};

}  // namespace

}  // namespace spflow::campaign

spflow::Summary spflow::verify(Plan plan, const RunOptions& options) {
  const bool family_named = !plan.generator.family.empty();
  const bool claims_named = campaign::settle(plan);
  plan.settings.limits.cancelled = options.watcher.cancelled;
  if (options.jobs == 0) raise("a run needs at least one job");
  return campaign::Campaign(plan, options, claims_named, family_named).run();
}
