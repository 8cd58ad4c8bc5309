/// Tests the claims on each stretch of cases, and adds the results up. A checkpoint is the summary so far.
#include "spflow/campaign/verify.hpp"

#include <algorithm>

#include "core/model/counts.hpp"
#include "core/model/meter.hpp"
#include "study/claims/instance_under_test.hpp"
#include "study/examples/examples.hpp"
#include "study/generators/membership.hpp"
#include "study/jobs/pieces.hpp"
#include "study/jobs/stretches.hpp"
#include "study/saved/paths.hpp"
#include "study/verify/finds.hpp"
#include "study/verify/messages.hpp"
#include "study/verify/recheck.hpp"
#include "study/verify/summary.hpp"

namespace spflow::verifying {
namespace {

using Kind = claims::Outcome::Kind;

/// What a stretch of cases gave, by claim.
struct Tested {
  std::uint64_t cases = 0;
  std::vector<Tally> tallies{};
};
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Tested, cases, tallies)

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

/// Whether a worker, which began too early to know of the predicate's other voice, went past the mix.
bool missed_mix(const Tally& all, const Tally& part) {
  return !all.ending && ((all.first_silent && part.first_spoken && all.first_silent != part.first_silent) ||
                         (all.first_spoken && part.first_silent && all.first_spoken != part.first_spoken));
}

class Campaign {
 public:
  Campaign(const Plan& plan, jobs::Run& run, bool claims_named, bool family_named)
      : plan_(plan),
        family_named_(family_named),
        run_(run),
        finds_(plan.settings, {plan.is_random() ? plan.generator.family : "", plan.generator.demands}, run_),
        cases_(plan, [this](const std::string& state) { while_numbering(state); }),
        summary_(empty_summary(plan, cases_)) {
    summary_.claims_named = claims_named;
    for (const std::string& name : plan.claims) claims_.push_back(&claims::find_claim(name));
  }

  Summary run() && {
    if (const std::optional<Source> saved = run_.read_checkpoint(); saved && !resume(*saved)) {
      run_.note(run_.reason_for(was_interrupted));
      return std::move(summary_);
    }
    earlier_seconds_ = summary_.seconds;
    try_examples();
    write_checkpoint();
    const std::optional<std::uint64_t> unfinished = finished() ? std::nullopt : test_cases();
    if (unfinished)
      run_.note(fmt::format("case {} was still running when the time was up", cases_.index_at(*unfinished)));
    summary_.complete = finished() || (!summary_.planned && !run_.cancelled() && !unfinished);
    if (!summary_.complete && !run_.cancelled()) run_.note(std::string(time_is_up));
    write_checkpoint();
    // An empty file is a mere flag. Only a checkpoint needs to notice that it gains content.
    if (summary_.command_files)
      std::erase_if(*summary_.command_files,
                    [](const auto& file) { return file.second == saved::fingerprint(""); });
    return std::move(summary_);
  }

 private:
  void while_numbering(const std::string& state) const {
    if (run_.cancelled() || run_.is_time_up())
      raise<LimitError>("stopped before the first case, while {}: {}", state,
                        run_.reason_for(was_interrupted));
    run_.progress(state);
  }

  [[nodiscard]] bool finished() const {
    return summary_.done == summary_.planned ||
           std::ranges::all_of(summary_.tallies, [](const Tally& tally) { return tally.ending.has_value(); });
  }

  /// False if it was stopped.
  bool resume(const Source& file) {
    Summary saved = read_summary(file);
    if (saved.merged)
      raise("{}: a merged summary is no checkpoint; resume each shard from its own", file.name);
    if (!saved.command_files && summary_.command_files) {
      run_.note(file.name + " does not record the command's files; start anew if they have changed");
      saved.command_files = summary_.command_files;
    }
    take_over(std::move(saved), summary_, file.name + ": this checkpoint belongs to another run");
    run_.note(fmt::format("resuming from {} after {}; they are trusted, and some are tested again", file.name,
                          counted(summary_.done, "case")));
    const auto test_again = [&](std::size_t /*piece*/) {
      return first_disagreement(summary_, cases_, plan_.settings, {.seconds = 1, .run_commands = true}, run_);
    };
    const auto refuse = [&](std::size_t /*piece*/, const std::string& cause) {
      if (!cause.empty())
        raise("{}: this checkpoint does not agree with the claim as it is now: {}", file.name, cause);
      return true;
    };
    if (!do_pieces(run_, jobs::Pieces<std::string>{1, test_again, refuse})) return false;
    for (std::size_t i = 0; i < claims_.size(); ++i) {
      if (std::optional<Ending>& ending = summary_.tallies[i].ending)
        restore(*claims_[i], *ending, file.name);
    }
    return true;
  }

  void restore(const claims::Claim& claim, Ending& ending, const std::string& file) {
    if (ending.kind != Ending::Kind::refuted) {
      run_.note(claim.name + " had stopped with an error, and is only tried again in a new run");
    } else if (reload(ending, claim, plan_.settings, finds_.bounds, file) != Reloaded::refutes) {
      if (!ending.path.empty())
        run_.note(ending.path + " is missing or damaged, so its case is shrunk again");
      const Instance instance = case_of(ending, claim, cases_);
      ending.violation = judge(claim, instance, plan_.settings).violation;
      finds_.shrink_and_keep(claim, instance, plan_.instances.empty() ? Names::renumber : Names::keep,
                             ending);
    }
  }

  void write_checkpoint() {
    summary_.seconds = earlier_seconds_ + run_.seconds();
    run_.write_checkpoint([&] { return to_json(summary_, run_.options().checkpoint); });
  }

  void report_progress() {
    const std::optional<std::uint64_t>& planned = summary_.planned;
    run_.progress(fmt::format(
        "{}{} cases{}", summary_.done, planned ? fmt::format(" of {}", *planned) : "",
        pace_text(summary_.done - summary_.from_checkpoint, run_.seconds(),
                  planned ? std::optional(*planned - summary_.done) : planned, run_.options().seconds)));
    if (run_.is_checkpoint_due()) write_checkpoint();
  }

  std::optional<std::uint64_t> test_cases() {
    const auto work = [&](const jobs::Stretch& stretch) {
      const Tested part = test(stretch);
      return std::pair(part.cases, jobs::Message(part));
    };
    return do_in_order(run_, {summary_.done, summary_.planned, work,
                              [&](const jobs::Message& part) { return take(part.get<Tested>()); },
                              [&] { report_progress(); }});
  }

  /// Whether it has the family and the sizes, as far as the user chose them.
  [[nodiscard]] bool is_asked_for(const Instance& instance) const {
    const GeneratorOptions& asked = plan_.generator;
    const GeneratorOptions usual = usual_sizes(plan_.settings);
    return belongs_to(instance, generators::parse_family(family_named_ ? asked.family : "", asked.demands)) &&
           (asked.max_arcs == usual.max_arcs || instance.graph.arcs.size() <= asked.max_arcs) &&
           (asked.max_commodities == usual.max_commodities ||
            instance.commodities.size() <= asked.max_commodities);
  }

  /// A claim that only a digraph outside the generators' class refutes must not be reported to hold.
  void try_examples() {
    for (std::size_t i = 0; i < claims_.size() && plan_.is_random(); ++i) {
      Tally& tally = summary_.tallies[i];
      if (claims_[i]->example.empty() || tally.ending) continue;
      const examples::Example& example = examples::find_example(claims_[i]->example);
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

  Tested test(const jobs::Stretch& stretch) {
    Tested part;
    for (const Tally& all : summary_.tallies)
      part.tallies.push_back(
          {.claim = {}, .first_silent = all.first_silent, .first_spoken = all.first_spoken});
    for (std::uint64_t position = stretch.first; position < stretch.last; ++position) {
      const std::uint64_t index = cases_.index_at(position);
      std::optional<Instance> instance;
      std::optional<claims::InstanceUnderTest> subject;
      bool any_open = false;
      for (std::size_t i = 0; i < claims_.size(); ++i) {
        Tally& tally = part.tallies[i];
        if (summary_.tallies[i].ending || tally.ending) continue;
        any_open = true;
        if (const auto crash = stretch.crashes.find({position, i}); crash != stretch.crashes.end()) {
          tally.ending = {Ending::Kind::crash, index, {"a worker crashed with " + crash->second}};
          continue;
        }
        stretch.whereabouts->position = position;
        stretch.whereabouts->part = i;
        if (!subject) subject.emplace(instance.emplace(cases_.instance(index)), plan_.settings);
        claims::Outcome outcome = judge(*claims_[i], *subject, tally.observations);
        // A case that was cut short is not done, and must not stay in a checkpoint as undecided.
        if (outcome.kind == Kind::undecided && run_.must_stop()) return {};
        record(tally, std::move(outcome), index);
      }
      ++part.cases;
      if (stretch.is_enough() || !any_open) break;
    }
    return part;
  }

  jobs::Row::Next take(const Tested& part) {
    if (!std::ranges::equal(summary_.tallies, part.tallies, std::not_fn(missed_mix)))
      return jobs::Row::Next::do_it_again;
    std::optional<std::uint64_t> last_ending;
    for (std::size_t i = 0; i < claims_.size(); ++i) {
      Tally& tally = summary_.tallies[i];
      if (tally.ending) continue;
      tally.add(part.tallies[i]);
      if (!tally.ending) continue;
      last_ending =
          std::max(last_ending.value_or(0), (tally.ending->index - cases_.index_at(0)) / plan_.shard.count);
      keep(*claims_[i], *tally.ending);
    }
    summary_.done = last_ending && finished() ? *last_ending + 1 : summary_.done + part.cases;
    if (last_ending) write_checkpoint();
    return finished() ? jobs::Row::Next::stop : jobs::Row::Next::go_on;
  }

  void keep(const claims::Claim& claim, Ending& ending) {
    const Instance instance = cases_.instance(ending.index);
    const bool from_file = !plan_.instances.empty();
    ending.origin = from_file ? cases_.given(ending.index).name : fmt::format("case {}", ending.index);
    ending.command = cases_.command(claim.name, ending.index);
    if (ending.kind == Ending::Kind::refuted) {
      if (from_file && cases_.given(ending.index).instance != instance) finds_.keep_unshrunk(claim, instance);
      finds_.shrink_and_keep(claim, instance, from_file ? Names::keep : Names::renumber, ending);
    } else if (ending.kind == Ending::Kind::error && from_file && claim.reads != claims::Reads::anything &&
               !plan_.settings.condition) {
      raise("{}: {}", ending.origin, ending.violation.text);
    } else {
      finds_.keep_error(claim, instance, ending);
    }
  }

  const Plan& plan_;
  bool family_named_;
  jobs::Run& run_;
  Finds finds_;
  double earlier_seconds_ = 0;
  Cases cases_;
  Summary summary_;
  std::vector<const claims::Claim*> claims_;
};

}  // namespace

}  // namespace spflow::verifying

spflow::Summary spflow::verify(Plan plan, const RunOptions& options) {
  const bool family_named = !plan.generator.family.empty() || !plan.question.family.empty();
  const bool claims_named = verifying::settle(plan);
  jobs::Run run(options, plan.shard);
  plan.settings.limits.cancelled = [&run] { return run.must_stop(); };
  return verifying::Campaign(plan, run, claims_named, family_named).run();
}
