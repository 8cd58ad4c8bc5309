#include "core/formats/json_tape.hpp"
#include "spflow/check/check.hpp"
#include "study/claims/claim.hpp"
#include "study/generators/membership.hpp"
#include "study/search/space.hpp"
#include "study/verify/recheck.hpp"
#include "study/verify/summary.hpp"

namespace spflow {
namespace {

/// None if it has none, or if that is not decided.
std::optional<Rational> value_now(const Instance& instance, const SearchPlan& plan, Tally& tally) {
  const std::optional<searching::Goal::Reached> reached = searching::Goal(plan).evaluate(instance, tally);
  return reached ? std::optional(reached->best.value) : std::nullopt;
}

/// As far as a saved result tells it. A score's function is a stand-in.
SearchPlan plan_in(const Summary& summary) {
  SearchPlan plan{.settings = verifying::settings_in(summary.plan),
                  .question = saved::question_in(summary.plan)};
  if (summary.plan.contains("score")) plan.score = [](const Instance&) { return Rational(); };
  const Question& question = plan.question;
  if (!summary.plan.contains("files") &&
      !(question.max_arcs && question.min_commodities && question.max_commodities))
    raise("its plan has no sizes");
  return plan;
}

bool is_in_scope(const Instance& instance, const SearchPlan& plan) {
  const Question& question = plan.question;
  return (!question.max_arcs || (instance.graph.arcs.size() <= question.max_arcs &&
                                 instance.commodities.size() <= question.max_commodities)) &&
         belongs_to(instance, generators::parse_family(question.family));
}

void confirm_claim(Summary& summary, const std::string& file) {
  const SearchPlan plan = plan_in(summary);
  const bool is_conjecture = !plan.settings.conjecture.empty();
  const searching::Goal goal(plan);
  if (!summary.plan.contains("files"))
    summary.plan["scope"] = summary.scope =
        searching::scope_of(plan.question, summary.plan.contains("free_prices"));
  if (summary.tallies.size() != 1 ||
      summary.tallies[0].claim != (is_conjecture ? "conjecture" : goal.name()) ||
      is_conjecture != summary.plan.contains("conjecture"))
    raise("its claim is not that of its plan");
  std::optional<Ending>& ending = summary.tallies[0].ending;
  if (!ending || ending->kind != Ending::Kind::refuted) return;
  if (!is_conjecture) raise("it is refuted, but has no conjecture");
  const verifying::Reloaded found =
      verifying::reload(*ending, claims::find_claim("conjecture"), plan.settings, {}, file);
  if (found == verifying::Reloaded::missing) raise("its counterexample {} is missing", quote(ending->path));
  if (found != verifying::Reloaded::refutes) raise("{} does not refute its conjecture", quote(ending->path));
  if (!is_in_scope(ending->instance.value(), plan))
    raise("{} is not in {}", quote(ending->path), summary.scope);
}

BestInstance confirmed_best(const formats::Json& entry, const saved::SavedRun& run, const Summary& summary) {
  BestInstance best{entry.at("value").number("value"),
                    {},
                    {},
                    run.located(entry.at("instance").text()),
                    run.located(entry["certificate"].text())};
  const Source source = read_source(best.instance_path);
  best.instance = read_instance(source).instance;
  const SearchPlan plan = plan_in(summary);
  Tally tally;
  std::optional<Rational> now = value_now(best.instance, plan, tally);
  if (tally.undecided > 0)
    raise<LimitError>("{}: its value was not confirmed: {}", best.instance_path, tally.reason);
  if (now && plan.score) {
    // Only the instance's own record can vouch for a score.
    const formats::JsonFile own(source, true);
    const formats::Json about = own.root()["search"];
    now = about["score"].text() == summary.plan.at("score") ? std::optional(about.at("value").number("value"))
                                                            : std::nullopt;
  }
  if (now != best.value) entry.field().fail("{} does not have the value {}", best.instance_path, best.value);
  if (!is_in_scope(best.instance, plan))
    entry.field().fail("{} is not in {}", best.instance_path, summary.scope);
  if (best.certificate_path.empty()) return best;
  best.certificate = read_certificate(read_source(best.certificate_path), best.instance);
  if (const Verdict verdict = check(best.instance, *best.certificate); !verdict.accepted)
    entry.field().fail("the checker rejects {}: {}", best.certificate_path, verdict.message);
  return best;
}

}  // namespace

bool is_search_result(Source source) { return saved::has_format(std::move(source), saved::search_format); }

Shard shard_of_search(Source source) {
  return saved::SavedRun(std::move(source), saved::search_format).shard;
}

SearchResult merge_searches(const std::vector<Source>& shards) {
  std::vector<saved::SavedRun> runs;
  std::vector<std::pair<std::string, Summary>> summaries;
  summaries.reserve(shards.size());
  for (const Source& shard : shards)
    summaries.emplace_back(shard.name, verifying::summary_in(runs.emplace_back(shard, saved::search_format)));
  SearchResult whole{verifying::joined(summaries, confirm_claim)};
  whole.summary.complete = false;
  for (const saved::SavedRun& run : runs) {
    whole.cancelled = whole.cancelled || run.body()["interrupted"];
    if (whole.is_about_conjecture()) continue;
    for (const formats::Json entry : run.body().at("best").items("\"best\"")) {
      BestInstance best = confirmed_best(entry, run, whole.summary);
      const auto [kept, fresh] = whole.best.try_emplace(best.instance.commodities.size(), best);
      if (best.value > kept->second.value) kept->second = std::move(best);
    }
  }
  return whole;
}

std::optional<Replay> replay_best(const Source& source) {
  const formats::JsonFile file(source, true);
  const formats::Json about = file.root()["search"];
  if (!about) return std::nullopt;
  if (!about["maximize"])
    return Replay{Replay::Kind::undecided, "it needs the function that it was found with", {}};
  const Rational recorded = about.at("value").number("value");
  const ClaimSettings settings{
      .engines = claims::engines_named(about["engine"] ? about["engine"].text() : "wrap"),
      .where = about["where"].text()};
  Tally tally;
  const std::optional<Rational> now = value_now(
      read_instance(source).instance, {.maximize = about["maximize"].text(), .settings = settings}, tally);
  if (tally.undecided > 0) return Replay{Replay::Kind::undecided, tally.reason, {}};
  const Violation value{fmt::format("{} is {}", about["maximize"].text(), now ? with_decimal(*now) : "none")};
  if (now == recorded) return Replay{Replay::Kind::as_recorded, {}, value};
  return Replay{Replay::Kind::changed, fmt::format("{}, where the record has {}", value.text, recorded),
                value};
}

}  // namespace spflow
