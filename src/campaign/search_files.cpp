#include "campaign/search_goal.hpp"
#include "campaign/search_state.hpp"
#include "campaign/summary.hpp"
#include "claims/claim.hpp"
#include "formats/encoding.hpp"
#include "formats/json_tape.hpp"
#include "spflow/check/check.hpp"

namespace spflow {
namespace {

/// It owns the text that its values point into.
class JsonFile {
 public:
  explicit JsonFile(Source source) : source_(std::move(source)) {
    io::Notes unused;
    io::decode(source_, {}, unused);
    if (io::trim(source_.text).starts_with('{')) tape_ = io::parse_json(source_);
  }
  JsonFile(const JsonFile&) = delete;
  JsonFile& operator=(const JsonFile&) = delete;
  ~JsonFile() = default;

  [[nodiscard]] io::Json root() const { return tape_ ? io::Json(*tape_) : io::Json(); }

 private:
  Source source_;
  std::optional<io::JsonTape> tape_;
};

std::string text_in(const io::Json& value) { return std::string(value.scalar("this value").text); }

/// None if it has none, or if that is not decided.
std::optional<Rational> value_now(const Instance& instance, const std::string& maximize,
                                  const std::string& engine, Tally& tally) {
  const SearchPlan plan{.maximize = maximize,
                        .settings = {.engines = claims::engines_named(engine.empty() ? "wrap" : engine)}};
  const std::optional<campaign::Goal::Reached> reached = campaign::Goal(plan).evaluate(instance, tally);
  return reached ? std::optional(reached->best.value) : std::nullopt;
}

/// A path in a result is as the search was given it. The results may since have moved, with their files.
std::string located(const io::Json& path, const std::string& result_file) {
  const std::filesystem::path beside = std::filesystem::path(result_file).parent_path() / text_in(path);
  return !path || std::filesystem::exists(text_in(path)) || !std::filesystem::exists(beside)
             ? text_in(path)
             : beside.string();
}

BestInstance confirmed_best(const io::Json& entry, const std::string& file, Summary summary) {
  BestInstance best{entry.at("value").scalar("the value").number("value"),
                    {},
                    {},
                    located(entry.at("instance"), file),
                    located(entry["certificate"], file)};
  best.instance = read_instance(read_source(best.instance_path)).instance;
  Tally uncounted;
  if (summary.plan.contains("maximize") &&
      value_now(best.instance, summary.plan["maximize"], summary.plan["engine"], uncounted) != best.value)
    entry.field().fail("{} does not have the value {}", best.instance_path, best.value);
  if (best.certificate_path.empty()) return best;
  best.certificate = read_certificate(read_source(best.certificate_path), best.instance);
  if (const Verdict verdict = check(best.instance, *best.certificate); !verdict.accepted)
    entry.field().fail("the checker rejects {}: {}", best.certificate_path, verdict.message);
  return best;
}

}  // namespace

bool is_search_result(Source source) {
  return JsonFile(std::move(source)).root()["format"].scalar("the format").text == campaign::search_format;
}

Shard shard_of_search(Source source) {
  return campaign::parse_summary(std::move(source), campaign::search_format).shard;
}

SearchResult merge_searches(const std::vector<Source>& shards) {
  std::vector<std::pair<std::string, Summary>> summaries;
  summaries.reserve(shards.size());
  for (const Source& shard : shards)
    summaries.emplace_back(shard.name, campaign::parse_summary(shard, campaign::search_format));
  SearchResult whole{merge(summaries)};
  whole.summary.complete = false;
  if (whole.summary.tallies.size() != 1)
    raise("{}: a search has exactly one entry in \"claims\"", shards.front().name);
  for (const Source& shard : shards) {
    const JsonFile file(shard);
    whole.cancelled = whole.cancelled || file.root()["interrupted"];
    if (whole.is_about_conjecture()) continue;
    for (const io::Json entry : file.root().at("best").items("\"best\"")) {
      BestInstance best = confirmed_best(entry, shard.name, whole.summary);
      const auto [kept, fresh] = whole.best.try_emplace(best.instance.commodities.size(), best);
      if (best.value > kept->second.value) kept->second = std::move(best);
    }
  }
  return whole;
}

std::optional<Replay> replay_best(const Source& source) {
  const JsonFile file(source);
  const io::Json about = file.root()["search"];
  if (!about) return std::nullopt;
  if (!about["maximize"])
    return Replay{Replay::Kind::undecided, "it needs the function that it was found with", {}};
  const Rational recorded = about.at("value").scalar("the value").number("value");
  Tally tally;
  const std::optional<Rational> now =
      value_now(read_instance(source).instance, text_in(about["maximize"]), text_in(about["engine"]), tally);
  if (tally.undecided > 0) return Replay{Replay::Kind::undecided, tally.reason, {}};
  const Violation value{
      fmt::format("{} is {}", text_in(about["maximize"]), now ? with_decimal(*now) : "none")};
  if (now == recorded) return Replay{Replay::Kind::as_recorded, {}, value};
  return Replay{Replay::Kind::changed, fmt::format("{}, where the record has {}", value.text, recorded),
                value};
}

}  // namespace spflow
