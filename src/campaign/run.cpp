#include "campaign/run.hpp"

#include <poll.h>

#include <algorithm>
#include <chrono>
#include <list>

#include "campaign/command_files.hpp"
#include "campaign/minimize.hpp"
#include "campaign/worker.hpp"
#include "claims/case.hpp"
#include "claims/examples.hpp"
#include "io/signals.hpp"
#include "spflow/io/write.hpp"

namespace spflow::campaign {
namespace {

using Clock = std::chrono::steady_clock;
using Kind = claims::Outcome::Kind;

constexpr double stretch_seconds = 0.2;

double seconds_since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

void record(Tally& tally, claims::Outcome outcome, std::uint64_t index) {
  Tally one;
  one.cases = outcome.kind == Kind::holds || outcome.kind == Kind::fails ? 1 : 0;
  if (outcome.kind == Kind::fails || outcome.kind == Kind::error || outcome.kind == Kind::broken) {
    const Ending::Kind fault = outcome.kind == Kind::error ? Ending::Kind::error : Ending::Kind::crash;
    one.ending = {outcome.kind == Kind::fails ? Ending::Kind::refuted : fault, index,
                  std::move(outcome.violation)};
  } else {
    (outcome.kind == Kind::undecided ? one.undecided : one.not_applicable) = 1;
    one.reason = std::move(outcome.violation.text);
  }
  tally.add(one);
}

class Campaign {
 public:
  Campaign(const Plan& plan, const RunOptions& options)
      : plan_(plan),
        options_(options),
        cases_(plan, [this](const std::string& state) { while_numbering(state); }),
        summary_(empty_summary(plan, cases_)) {
    for (const std::string& name : plan.claims) claims_.push_back(&claims::find_claim(name));
  }

  Summary run() && {
    resume();
    try_examples();
    write_checkpoint();
    // When the time is up, work under way may still hold a counterexample, so it gets a while to finish.
    const double grace = summary_.planned ? 1 : plan_.settings.timeout + 2;
    if (!finished()) dispatch();
    while (!finished() && !io::interrupted() && !stretches_.empty() && !overdue_by(grace)) {
      wait();
      take_finished();
      if (!finished() && !overdue_by(0)) dispatch();
      options_.progress(fmt::format("{}{} cases", summary_.done,
                                    summary_.planned ? fmt::format(" of {}", *summary_.planned) : ""));
      if (seconds_since(last_checkpoint_) > 1) write_checkpoint();
    }
    summary_.complete = finished() || (!summary_.planned && !io::interrupted() && stretches_.empty());
    if (!summary_.complete && !io::interrupted() && !stretches_.empty() && stretches_.front().worker) {
      const std::uint64_t position =
          std::max(stretches_.front().first, stretches_.front().worker->whereabouts().position.load());
      options_.note(fmt::format("case {} was still running when the time was up", cases_.index_at(position)));
    }
    stretches_.clear();
    write_checkpoint();
    summary_.seconds = earlier_seconds_ + seconds_since(start_);
    return std::move(summary_);
  }

 private:
  struct Stretch {
    std::uint64_t first = 0;
    std::uint64_t last = 0;
    /// The cases that crashed a worker, by claim; the stretch is run again without them.
    std::map<std::pair<std::uint64_t, std::size_t>, std::string> crashes{};
    Clock::time_point started{};
    std::optional<Worker> worker{};
    std::optional<Summary> result{};
  };

  [[nodiscard]] bool overdue_by(double seconds) const {
    return options_.seconds && seconds_since(start_) >= *options_.seconds + seconds;
  }

  void while_numbering(const std::string& state) const {
    if (io::interrupted() || overdue_by(0))
      raise<LimitError>("stopped before the first case, while {}", state);
    options_.progress(state);
  }

  [[nodiscard]] bool finished() const {
    return summary_.done == summary_.planned ||
           std::ranges::all_of(summary_.tallies, [](const Tally& tally) { return tally.ending.has_value(); });
  }

  void resume() {
    if (options_.checkpoint.empty() || !std::filesystem::exists(options_.checkpoint)) return;
    Summary saved = read_summary(read_source(options_.checkpoint));
    if (saved.merged)
      raise("{}: a merged summary is no checkpoint; resume each shard from its own", options_.checkpoint);
    const std::string differs =
        saved.shard == summary_.shard ? plan_difference(saved, summary_) : "it is of another shard";
    if (!differs.empty())
      raise("{}: this checkpoint belongs to another run: {}", options_.checkpoint, differs);
    if (saved.planned != summary_.planned || saved.done > saved.planned.value_or(saved.done))
      raise("{}: the counts of cases do not fit this run", options_.checkpoint);
    if (const std::string file = first_changed(saved.command_files.value_or(CommandFiles())); !file.empty()) {
      raise("{}: this checkpoint belongs to another run: {}, which the command names, has changed since",
            options_.checkpoint, quote(file));
    }
    if (!saved.command_files && summary_.command_files) {
      options_.note(options_.checkpoint +
                    " does not record the command's files; start anew if they have changed");
      saved.command_files = summary_.command_files;
    }
    saved.plan = summary_.plan;
    saved.from_checkpoint = saved.done;
    summary_ = std::move(saved);
    summary_.complete = false;
    earlier_seconds_ = summary_.seconds;
    next_ = summary_.done;
    options_.note(fmt::format("resuming from {} after {}", options_.checkpoint, counted(next_, "case")));
    for (const Tally& tally : summary_.tallies) {
      if (summary_.verdict(tally) == ClaimVerdict::error)
        options_.note(tally.claim + " had stopped with an error, and is only tried again in a new run");
    }
  }

  void write_checkpoint() {
    last_checkpoint_ = Clock::now();
    if (options_.checkpoint.empty()) return;
    summary_.seconds = earlier_seconds_ + seconds_since(start_);
    try {
      write_file(options_.checkpoint, [&](std::ostream& stream) { stream << to_json(summary_); });
    } catch (const InputError& error) {
      if (!std::exchange(checkpoint_failed_, true))
        options_.note(fmt::format("{}; the run goes on", error.what()));
    }
  }

  /// The path, or none. Then the text is passed on as a note, since a full disk must not cost a find.
  [[nodiscard]] std::string save_or_tell(const std::filesystem::path& directory, const std::string& stem,
                                         const std::string& text) const {
    try {
      return save(directory, stem, text);
    } catch (const InputError& error) {
      options_.note(fmt::format("{}; here is what it would hold:\n{}", error.what(), text));
      return {};
    }
  }

  /// A claim that only a digraph outside the generators' class refutes must not be reported to hold.
  void try_examples() {
    for (std::size_t i = 0; i < claims_.size() && plan_.is_random(); ++i) {
      Tally& tally = summary_.tallies[i];
      if (claims_[i]->example.empty() || tally.ending) continue;
      const claims::Example& example = claims::find_example(claims_[i]->example);
      const claims::Outcome outcome = judge(*claims_[i], example.instance(), plan_.settings);
      if (outcome.kind != Kind::fails) continue;
      record(tally, outcome, plan_.first);
      Ending& ending = tally.ending.value();
      ending.origin = fmt::format("the example {}", example.name);
      ending.command = "spflow verify --claim " + tally.claim;
      // It is kept as it was published.
      keep_counterexample(
          ending, {example.instance(),
                   {tally.claim, plan_.settings, outcome.violation, {}, false, std::string(example.credit)}});
    }
  }

  /// Runs in a worker.
  std::string test(const Stretch& stretch, Whereabouts& whereabouts) {
    Summary part{summary_.plan};
    for (const Tally& tally : summary_.tallies) part.tallies.push_back({tally.claim});
    const auto is_open = [&](std::size_t i) {
      return !summary_.tallies[i].ending && !part.tallies[i].ending;
    };
    for (std::uint64_t position = stretch.first; position < stretch.last; ++position) {
      const std::uint64_t index = cases_.index_at(position);
      std::optional<Instance> instance;
      std::optional<claims::Case> subject;
      for (std::size_t i = 0; i < claims_.size(); ++i) {
        if (!is_open(i)) continue;
        Tally& tally = part.tallies[i];
        if (const auto crash = stretch.crashes.find({position, i}); crash != stretch.crashes.end()) {
          tally.ending = {Ending::Kind::crash, index, {"a worker crashed with " + crash->second}};
          continue;
        }
        whereabouts.position = position;
        whereabouts.claim = i;
        if (!subject) subject.emplace(instance.emplace(cases_.instance(index)), plan_.settings);
        claims::Outcome outcome = judge(*claims_[i], *subject, tally.observations);
        if (outcome.kind == Kind::holds) {
          ++tally.cases;
        } else {
          record(tally, std::move(outcome), index);
        }
      }
    }
    return to_json(part);
  }

  void start(Stretch& stretch) {
    stretch.started = Clock::now();
    stretch.worker.emplace([&](Whereabouts& whereabouts) { return test(stretch, whereabouts); });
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
      if ((event++)->revents != 0 && stretch.worker && stretch.worker->collect() && !io::interrupted())
        conclude(stretch, *stretch.worker);
    }
  }

  void conclude(Stretch& stretch, const Worker& worker) {
    if (const std::optional<std::string>& crash = worker.crash()) {
      const Whereabouts& where = worker.whereabouts();
      if (!stretch.crashes.emplace(std::pair(where.position.load(), where.claim.load()), *crash).second) {
        throw std::runtime_error("workers keep crashing outside any case, with " + *crash);
      }
      start(stretch);
      return;
    }
    stretch.result = parse_summary({"a worker's reply", worker.reply()});
    stretch.worker.reset();
    const double growth = std::min(4.0, stretch_seconds / seconds_since(stretch.started));
    stretch_size_ = std::clamp<std::uint64_t>(
        static_cast<std::uint64_t>(growth * static_cast<double>(stretch.last - stretch.first)), 1, 1'000'000);
  }

  void take_finished() {
    for (; !stretches_.empty() && stretches_.front().result && !finished(); stretches_.pop_front()) {
      const Stretch& stretch = stretches_.front();
      std::uint64_t last_ending = 0;
      for (std::size_t i = 0; i < claims_.size(); ++i) {
        Tally& tally = summary_.tallies[i];
        if (tally.ending) continue;
        tally.add(stretch.result.value().tallies.at(i));
        if (!tally.ending) continue;
        const std::uint64_t index = tally.ending->index;
        last_ending = std::max(last_ending, (index - cases_.index_at(0)) / plan_.shard.count);
        keep(*claims_[i], *tally.ending);
        last_checkpoint_ = {};
      }
      summary_.done = finished() ? last_ending + 1 : stretch.last;
    }
  }

  void keep(const claims::Claim& claim, Ending& ending) {
    const Instance instance = cases_.instance(ending.index);
    const bool from_file = !plan_.files.empty();
    ending.origin = from_file ? plan_.files[ending.index].name : fmt::format("case {}", ending.index);
    ending.command = cases_.command(claim.name, ending.index);
    if (ending.kind == Ending::Kind::refuted) {
      // Shrinking may take long, and the find must outlive a kill meanwhile.
      const std::string draft =
          save_or_tell(options_.out, claim.name + "-unshrunk",
                       to_json(instance, {claim.name, plan_.settings, ending.violation, ending.command}));
      const auto keep_going = [&](const Instance& smallest) {
        options_.progress(fmt::format("shrinking a counterexample to {}: {}", claim.name,
                                      counted(smallest.graph.arcs.size(), "arc")));
        return !io::interrupted();
      };
      keep_counterexample(ending, minimize(claim, plan_.settings, instance, ending.violation,
                                           from_file ? Names::keep : Names::renumber, keep_going));
      std::error_code ignored;
      if (!ending.path.empty()) std::filesystem::remove(draft, ignored);
    } else if (ending.kind == Ending::Kind::error && from_file && claim.reads != claims::Reads::anything) {
      raise("{}: {}", ending.origin, ending.violation.text);
    } else {
      // Apart from the counterexamples, so that nobody takes it for one.
      ending.path = save_or_tell(options_.out / "errors", claim.name, to_json(instance));
    }
  }

  void keep_counterexample(Ending& ending, Minimized small) const {
    small.finding.command = ending.command;
    ending.violation = small.finding.violation;
    ending.arcs = small.instance.graph.arcs.size();
    ending.commodities = small.instance.commodities.size();
    ending.path = save_or_tell(options_.out, small.finding.claim, to_json(small.instance, small.finding));
    if (!ending.path.empty())
      options_.note(fmt::format("{} is refuted; saved {}", small.finding.claim, ending.path));
    if (!small.warning.empty()) options_.note(small.warning);
  }

  const Plan& plan_;
  const RunOptions& options_;
  Clock::time_point start_ = Clock::now();
  Clock::time_point last_checkpoint_;
  double earlier_seconds_ = 0;
  bool checkpoint_failed_ = false;
  Cases cases_;
  Summary summary_;
  std::vector<const claims::Claim*> claims_;
  std::list<Stretch> stretches_;
  std::uint64_t next_ = 0;
  std::uint64_t stretch_size_ = 1;
};

}  // namespace

Summary run(const Plan& plan, const RunOptions& options) { return Campaign(plan, options).run(); }

}  // namespace spflow::campaign
