#include "campaign/recheck.hpp"
#include "campaign/summary.hpp"
#include "claims/claim.hpp"
#include "formats/json_tape.hpp"
#include "generators/membership.hpp"
#include "model/counts.hpp"
#include "search/goal.hpp"
#include "search/state.hpp"
#include "spflow/check/check.hpp"

namespace spflow {
namespace {

/// None if it has none, or if that is not decided.
std::optional<Rational> value_now(const Instance& instance, const SearchPlan& plan, Tally& tally) {
  const std::optional<searching::Goal::Reached> reached = searching::Goal(plan).evaluate(instance, tally);
  return reached ? std::optional(reached->best.value) : std::nullopt;
}

/// As far as a saved result tells it. A score's function is a stand-in.
SearchPlan plan_in(const Summary& summary) {
  std::map<std::string, std::string> saved = summary.plan;
  SearchPlan plan{.maximize = saved["maximize"], .settings = campaign::settings_in(saved), .family = ""};
  plan.settings.conjecture = saved["conjecture"];
  if (saved.contains("score")) plan.score = [](const Instance&) { return Rational(); };
  if (saved.contains("files")) return plan;
  plan.family = campaign::word_after(summary.scope, "the family ");
  plan.max_arcs = parse_count(campaign::word_after(summary.scope, "at most "), "the arcs in its scope");
  plan.max_commodities =
      parse_count(campaign::word_after(summary.scope, " to "), "the commodities in its scope");
  return plan;
}

bool is_in_scope(const Instance& instance, const SearchPlan& plan) {
  return (!plan.max_arcs || (instance.graph.arcs.size() <= plan.max_arcs &&
                             instance.commodities.size() <= plan.max_commodities)) &&
         belongs_to(instance, generators::parse_family(plan.family));
}

void confirm_claim(Summary& summary, const std::string& file) {
  const SearchPlan plan = plan_in(summary);
  const bool is_conjecture = !plan.settings.conjecture.empty();
  const searching::Goal goal(plan);
  if (summary.tallies.size() != 1 ||
      summary.tallies[0].claim != (is_conjecture ? "conjecture" : goal.name()) ||
      is_conjecture != summary.plan.contains("conjecture"))
    raise("its claim is not that of its plan");
  std::optional<Ending>& ending = summary.tallies[0].ending;
  if (!ending || ending->kind != Ending::Kind::refuted) return;
  if (!is_conjecture) raise("it is refuted, but has no conjecture");
  const campaign::Reloaded found =
      campaign::reload(*ending, claims::find_claim("conjecture"), plan.settings, {}, file);
  if (found == campaign::Reloaded::missing) raise("its counterexample {} is missing", quote(ending->path));
  if (found != campaign::Reloaded::refutes) raise("{} does not refute its conjecture", quote(ending->path));
  if (!is_in_scope(ending->instance.value(), plan))
    raise("{} is not in {}", quote(ending->path), summary.scope);
}

BestInstance confirmed_best(const formats::Json& entry, const std::string& file, const formats::Json& root,
                            const Summary& summary) {
  BestInstance best{entry.at("value").number("value"),
                    {},
                    {},
                    campaign::located(entry.at("instance").text(), file, root),
                    campaign::located(entry["certificate"].text(), file, root)};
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

bool is_search_result(Source source) {
  return formats::JsonFile(std::move(source), true).root()["format"].text() == searching::search_format;
}

Shard shard_of_search(Source source) {
  return campaign::parse_summary(std::move(source), searching::search_format).shard;
}

SearchResult merge_searches(const std::vector<Source>& shards) {
  std::vector<std::pair<std::string, Summary>> summaries;
  summaries.reserve(shards.size());
  for (const Source& shard : shards)
    summaries.emplace_back(shard.name, campaign::parse_summary(shard, searching::search_format));
  SearchResult whole{campaign::joined(summaries, confirm_claim)};
  whole.summary.complete = false;
  for (const Source& shard : shards) {
    const formats::JsonFile file(shard, true);
    whole.cancelled = whole.cancelled || file.root()["interrupted"];
    if (whole.is_about_conjecture()) continue;
    for (const formats::Json entry : file.root().at("best").items("\"best\"")) {
      BestInstance best = confirmed_best(entry, shard.name, file.root(), whole.summary);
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
