#include "core/formats/json_tape.hpp"
#include "spflow/check/check.hpp"
#include "study/claims/claim.hpp"
#include "study/generators/membership.hpp"
#include "study/generators/whole_numbers.hpp"
#include "study/search/members.hpp"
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
  plan.whole_numbers = summary.plan.contains("whole_numbers");
  Question& question = plan.question;
  // These speak of the given graphs, which a result does not hold.
  question.terminals.clear();
  if (question.demands == "given") question.demands.clear();
  if (!summary.plan.contains("files") &&
      !(question.max_arcs && question.min_commodities && question.max_commodities))
    raise("its plan has no sizes");
  return plan;
}

bool is_in_scope(const Instance& instance, const SearchPlan& plan) {
  const Question& question = plan.question;
  return (!question.max_arcs || (instance.graph.arcs.size() <= question.max_arcs &&
                                 instance.commodities.size() <= question.max_commodities)) &&
         (!plan.whole_numbers || generators::has_whole_numbers(instance)) &&
         belongs_to(instance,
                    generators::parse_family(question.family, question.demands.empty()
                                                                  ? std::vector<Rational>()
                                                                  : parse_demands(question.demands).among));
}

void confirm_claim(Summary& summary, const std::string& file) {
  const SearchPlan plan = plan_in(summary);
  const bool is_conjecture = !plan.settings.conjecture.empty();
  const searching::Goal goal(plan);
  if (!summary.plan.contains("files"))
    summary.plan["scope"] = summary.scope =
        searching::scope_of(plan.question, summary.plan.contains("free_prices"), plan.whole_numbers);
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

BestInstance confirmed_best(const formats::Json& entry, const saved::SavedRun& run, const Summary& summary,
                            std::size_t members) {
  BestInstance best{entry.at("value").number("value"),
                    {},
                    {},
                    run.located(entry.at("instance").text()),
                    run.located(entry["certificate"].text()),
                    entry["member"].count()};
  if (best.member >= std::max<std::size_t>(members, 1)) entry.field().fail("there is no such member");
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

/// Of the shards' counterexamples, in place of the earliest.
void keep_least_d_max(std::vector<std::pair<std::string, Summary>>& shards, Summary& whole) {
  std::optional<Ending>& kept = whole.tallies.front().ending;
  for (auto& [file, shard] : shards) {
    confirm_claim(shard, file);
    const std::optional<Ending>& ending = shard.tallies.front().ending;
    if (ending && ending->instance && kept->instance &&
        max_demand(*ending->instance) < max_demand(*kept->instance))
      kept = ending;
  }
}

/// Takes the shard's rows that say more, once their witnesses bear them out.
void join_members(std::vector<SearchedGraph> rows, SearchResult& whole, const std::string& file) {
  if (rows.empty()) return;
  if (!whole.members.empty() && rows.size() != whole.members.size())
    raise("{}: its members are not those of the other shards", file);
  whole.members.resize(rows.size());
  const SearchPlan plan = plan_in(whole.summary);
  const searching::Goal goal(plan);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    SearchedGraph& row = rows[i];
    SearchedGraph& kept = whole.members[i];
    if (!kept.name.empty() && std::tie(row.refutes, row.lower) <= std::tie(kept.refutes, kept.lower))
      continue;
    Tally tally;
    const auto now = row.witness && !plan.score ? goal.evaluate(*row.witness, tally) : std::nullopt;
    if (tally.undecided > 0) raise<LimitError>("{}: {} was not confirmed: {}", file, row.name, tally.reason);
    // Only the user's function could confirm a score.
    const bool is_borne_out =
        now ? now->lower == row.lower && now->refutes == row.refutes && is_in_scope(*row.witness, plan)
            : !row.refutes && (plan.score || row.lower.value_or(0) == 0);
    if (!is_borne_out) raise("{}: the row of {} is not borne out by its witness", file, quote(row.name));
    kept = std::move(row);
  }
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
  if (whole.summary.plan.contains("whole_numbers")) keep_least_d_max(summaries, whole.summary);
  for (std::size_t i = 0; i < runs.size(); ++i) {
    const saved::SavedRun& run = runs[i];
    join_members(searching::members_in(run.body(), shards[i].name), whole, shards[i].name);
    whole.cancelled = whole.cancelled || run.body()["interrupted"];
    if (whole.is_about_conjecture()) continue;
    for (const formats::Json entry : run.body().at("best").items("\"best\"")) {
      BestInstance best = confirmed_best(entry, run, whole.summary, whole.members.size());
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
