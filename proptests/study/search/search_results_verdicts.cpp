/// What a search counts as a value or a counterexample, and what `merge` and `replay` make of its files.
#include "study/search/goal.hpp"
#include "support/verdicts.hpp"

namespace spflow::testing {
namespace {

/// As "1/2 refutes, 1/0/0": the value, and the instances that were evaluated, skipped and undecided.
std::string reached_by(const SearchPlan& plan, const Instance& instance) {
  Tally tally;
  const auto reached = searching::Goal(plan).evaluate(instance, tally);
  return fmt::format("{}{}, {}/{}/{}", reached ? to_string(reached->best.value) : tally.reason,
                     reached && reached->refutes ? " refutes" : "", tally.cases, tally.skipped,
                     tally.undecided);
}

TEST(Goals, HaveTheValueOrTheExcess) {
  const auto of = [](const ClaimSettings& settings) { return reached_by({.settings = settings}, bundle(3)); };
  const std::string skipped = "it is excluded, or has no value, 0/1/0";
  EXPECT_EQ(reached_by({.maximize = "best_deviation"}, bundle(3)), "2/3, 1/0/0");
  EXPECT_EQ(reached_by({.score = [](const Instance&) { return 7; }}, bundle(3)), "7, 1/0/0");
  EXPECT_EQ(of({.conjecture = "arcs <= 3"}), "0, 1/0/0");
  EXPECT_EQ(of({.conjecture = "arcs < 3"}), "0 refutes, 1/0/0");
  EXPECT_EQ(of({.conjecture = "arcs < 9 and arcs < 4 and arcs < 7"}), "-1, 1/0/0");
  EXPECT_EQ(of({.conjecture = "cost_overload < 1 and arcs < 2"}), "1 refutes, 1/0/0");
  EXPECT_EQ(of({.conjecture = "cost_overload < 1 and arcs < 9"}), skipped);
  EXPECT_EQ(of({.conjecture = "arcs < 2", .where = "arcs < 3"}), skipped);
  EXPECT_EQ(of({.conjecture = "arcs < 2", .condition = [](const Instance&) { return false; }}), skipped);
  EXPECT_EQ(of({.conjecture = "arcs < 2", .condition = [](const Instance&) { return true; }}),
            "1 refutes, 1/0/0");
  EXPECT_EQ(of({.conjecture = "arcs < 2", .where = "cost_overload < 3"}), skipped);
  EXPECT_TRUE(has_part(of({.conjecture = "routings < 2", .limits = {.max_routings = 2}}),
                       "raises this limit, 0/0/1"));
}

TEST(Goals, TakeTheEngineThatRefutesOrElseTheLargerValue) {
  const Instance instance = with_more_terms_by_the_paper();
  EXPECT_EQ(reached_by({.maximize = "terms"}, instance), "5, 1/0/0");
  EXPECT_EQ(reached_by({.maximize = "-terms"}, instance), "-4, 1/0/0");
  EXPECT_EQ(reached_by({.maximize = "terms", .settings = {.where = "terms < 5"}}, instance), "4, 1/0/0");
  EXPECT_EQ(reached_by({.settings = {.conjecture = "terms >= 4 and terms < 5"}}, instance),
            "0 refutes, 1/0/0");
}

TEST(Goals, KeepTheFirstEnginesWitnessInATie) {
  const Instance instance = with_more_terms_by_the_paper();
  const SearchPlan plan{.maximize = "0 * terms"};
  Tally tally;
  EXPECT_EQ(std::get<UnsplittableCertificate>(
                searching::Goal(plan).evaluate(instance, tally).value().best.certificate.value())
                .terms.size(),
            4);
}

TEST(Goals, GiveTheReasonOfTheFirstLimit) {
  int calls = 0;
  const SearchPlan plan{.score = [&](const Instance&) -> std::optional<Rational> {
    if (++calls % 2 == 1) return std::nullopt;
    throw LimitError(std::to_string(calls));
  }};
  Tally tally;
  for (int i = 0; i < 5; ++i) (void)searching::Goal(plan).evaluate(bundle(1), tally);
  EXPECT_EQ(tally.reason, "2");
}

TEST(Goals, AreExactlyOneThing) {
  const auto error = [](const SearchPlan& plan) { return error_of([&] { return searching::Goal(plan); }); };
  EXPECT_TRUE(has_part(error({}), "exactly one"));
  EXPECT_TRUE(has_part(error({"arcs", {.conjecture = "1 < 2"}}), "exactly one"));
  for (const ClaimSettings& settings :
       {ClaimSettings{.bound = 1}, ClaimSettings{.command = "x"}, ClaimSettings{.solver = "x"},
        ClaimSettings{.integer = true}, ClaimSettings{.predicate = [](const Instance&) { return true; }}})
    EXPECT_TRUE(has_part(error({"arcs", settings}), "takes no"));
  const auto needs_costs = [](const SearchPlan& plan) { return searching::Goal(plan).needs_costs(); };
  EXPECT_TRUE(needs_costs({"cost_overload"}) &&
              needs_costs({.maximize = "arcs", .family = "no-costs,costs"}));
  EXPECT_FALSE(needs_costs({"arcs"}) || needs_costs({.maximize = "arcs", .family = "no-costs"}));
  const auto name = [](const SearchPlan& plan) { return searching::Goal(plan).name(); };
  EXPECT_EQ(
      name({"arcs"}) + name({"arcs + 1"}) + name({"1"}) + name({.score = [](const Instance&) { return 1; }}),
      "arcsvaluevaluescore");
}

/// Writes results as a search would, but from given instances, which is quicker.
class SavedSearches : public ::testing::Test {
 protected:
  std::string saved(const std::string& text) {
    const std::string path = scratch_ / fmt::format("{}.json", ++files_);
    save_text(path, text);
    return path;
  }

  [[nodiscard]] SearchResult empty_shard(std::uint64_t index, const std::string& key, const std::string& text,
                                         const std::string& claim) const {
    return {{.plan = {{"scope", scope_}, {key, text}},
             .shard = {index, 2},
             .complete = true,
             .tallies = {{claim}}}};
  }

  SearchResult maximizing(std::uint64_t index, int arcs) {
    SearchResult result = empty_shard(index, "maximize", "arcs", "arcs");
    result.best[1] = {arcs, bundle(arcs), {}, saved(to_json(bundle(arcs)))};
    return result;
  }

  SearchResult refuting(std::uint64_t index, int arcs) {
    SearchResult result = empty_shard(index, "conjecture", "arcs < 3", "conjecture");
    if (arcs > 0) result.summary.tallies[0].ending = Ending{.path = saved(to_json(bundle(arcs)))};
    return result;
  }

  /// The verdict and the best value, or the error.
  std::string merged(const SearchResult& first, const SearchResult& second) {
    const std::string error = error_of(
        [&] { return whole_ = merge_searches({{"first", to_json(first)}, {"second", to_json(second)}}); });
    return error != "none"
               ? error
               : fmt::format("{} {}", verdict_name(whole_.summary.verdict(whole_.summary.tallies.at(0))),
                             whole_.best.empty() ? Rational() : whole_.best.at(1).value);
  }

  Scratch scratch_;
  int files_ = 0;
  std::string scope_ = "the family unit with at most 4 arcs and 1 to 1 commodity";
  SearchResult whole_;
};

TEST_F(SavedSearches, KeepTheBestAndNeverHold) {
  EXPECT_EQ(merged(maximizing(0, 2), maximizing(1, 4)), "undecided 4");
  EXPECT_EQ(merged(maximizing(0, 3), maximizing(1, 2)), "undecided 3");
  SearchResult first = maximizing(0, 3);
  SearchResult second = maximizing(1, 3);
  merged(first, second);
  EXPECT_TRUE(whole_.best.at(1).instance_path == first.best[1].instance_path && !whole_.cancelled);
  for (SearchResult* stopped : {&first, &second}) {
    stopped->cancelled = true;
    merged(first, second);
    EXPECT_TRUE(whole_.cancelled);
    stopped->cancelled = false;
  }
  EXPECT_TRUE(is_search_result({"", as_utf_16(to_json(first))}) &&
              !is_search_result({"", to_json(bundle(1))}) && !is_search_result({"", "a,b"}));
  EXPECT_TRUE(has_part(merged(first, refuting(1, 2)), "mismatched"));
}

TEST_F(SavedSearches, HaveEachValueWorkedOutAgain) {
  SearchResult wrong = maximizing(1, 3);
  wrong.best[1].value = 4;
  EXPECT_TRUE(has_part(merged(maximizing(0, 2), wrong), "does not have the value 4"));
  EXPECT_TRUE(has_part(merged(maximizing(0, 5), maximizing(1, 2)), "is not in the family"));
  SearchResult certified = maximizing(1, 3);
  UnsplittableCertificate certificate = decompose(bundle(3));
  certified.best[1].certificate_path = saved(to_json(bundle(3), certificate));
  EXPECT_EQ(merged(maximizing(0, 2), certified), "undecided 3");
  EXPECT_TRUE(whole_.best.at(1).certificate);
  certificate.terms[0].weight = 1;
  certified.best[1].certificate_path = saved(to_json(bundle(3), certificate));
  EXPECT_TRUE(has_part(merged(maximizing(0, 2), certified), "the checker rejects"));
  SearchResult two = maximizing(1, 4);
  two.best[1].instance_path = saved(to_json(with_more_terms_by_the_paper()));
  EXPECT_TRUE(has_part(merged(maximizing(0, 2), two), "is not in the family"));
  scope_ = "the family unit with at most 4 arcs and 1 to 3 commodities";
  two = maximizing(1, 2);
  two.best[2] = {4, with_more_terms_by_the_paper(), {}, saved(to_json(with_more_terms_by_the_paper()))};
  EXPECT_EQ(merged(maximizing(0, 2), two), "undecided 2");
  EXPECT_EQ(whole_.best.size(), 2);
  scope_ = "the family huge with at most 4 arcs and 1 to 3 commodities";
  EXPECT_TRUE(has_part(merged(maximizing(0, 2), maximizing(1, 2)), "is not in the family"));
}

TEST_F(SavedSearches, OnADigraphHaveNoSizes) {
  scope_ = "demands and flows on the digraph of a file";
  std::array shards{maximizing(0, 9), maximizing(1, 2)};
  for (SearchResult& shard : shards) shard.summary.plan["files"] = "0";
  EXPECT_EQ(merged(shards[0], shards[1]), "undecided 9");
}

TEST_F(SavedSearches, OfAScoreRestOnTheRecordInEachInstance) {
  const auto scored = [&](const std::string& name, int value, const std::string& where = "") {
    SearchResult result = empty_shard(1, "score", "mine", "score");
    SearchResult other = empty_shard(0, "score", "mine", "score");
    result.summary.plan["where"] = other.summary.plan["where"] = where;
    const std::string record = fmt::format(R"({{"search": {{"score": "{}", "value": {}}}, )", name, value);
    result.best[1] = {7, bundle(1), {}, saved(edited(to_json(bundle(1)), "{", record))};
    return merged(other, result);
  };
  EXPECT_EQ(scored("mine", 7), "undecided 7");
  EXPECT_TRUE(has_part(scored("mine", 7, "arcs > 1"), "does not have the value"));
  EXPECT_TRUE(has_part(scored("mine", 8), "does not have the value"));
  EXPECT_TRUE(has_part(scored("other", 7), "does not have the value"));
}

TEST_F(SavedSearches, HaveEachRefutationConfirmed) {
  EXPECT_EQ(merged(refuting(0, 0), refuting(1, 3)), "refuted 0");
  EXPECT_EQ(merged(refuting(0, 0), refuting(1, 0)), "undecided 0");
  EXPECT_TRUE(has_part(merged(refuting(0, 3), refuting(1, 2)), "does not refute its conjecture"));
  EXPECT_TRUE(has_part(merged(refuting(0, 5), refuting(1, 3)), "first: this result is not borne out"));
  using Change = std::function<void(Summary&)>;
  for (const auto& [change, outcome] : std::initializer_list<std::pair<Change, const char*>>{
           {[](Summary& it) { it.tallies[0].ending.value().path += "x"; }, "is missing"},
           {[](Summary& it) { it.tallies[0].ending = Ending{Ending::Kind::error}; }, "error 0"},
           {[](Summary& it) { it.tallies[0].claim = "arcs"; }, "its claim is not that"},
           {[](Summary& it) { it.tallies.push_back({"conjecture"}); }, "its claim is not that"},
           {[](Summary& it) { it.tallies.clear(); }, "its claim is not that"},
           {[](Summary& it) {
              it.plan["conjecture"] = "", it.plan["maximize"] = it.tallies[0].claim = "arcs";
            },
            "its claim is not that"},
           {[](Summary& it) {
              it.plan.erase("conjecture"), it.plan["maximize"] = it.tallies[0].claim = "arcs";
            },
            "has no conjecture"}}) {
    std::array shards{refuting(0, 3), refuting(1, 3)};
    for (SearchResult& shard : shards) change(shard.summary);
    EXPECT_TRUE(has_part(merged(shards[0], shards[1]), outcome));
  }
}

TEST(SavedValues, AreWorkedOutAgain) {
  const auto replayed = [](const std::string& record) {
    const Replay now = replay_best({"", edited(to_json(with_more_terms_by_the_paper()), "{",
                                               "{\"search\": {" + record + "}, ")})
                           .value();
    return fmt::format("{} {}",
                       std::array{"same", "changed", "undecided"}.at(static_cast<std::size_t>(now.kind)),
                       now.difference);
  };
  EXPECT_EQ(replayed(R"("maximize": "terms", "value": 4)"), "same ");
  EXPECT_EQ(replayed(R"("maximize": "terms", "engine": "paper", "value": 4)"),
            "changed terms is 5, where the record has 4");
  EXPECT_EQ(replayed(R"("maximize": "arcs", "where": "arcs < 4", "value": 4)"),
            "changed arcs is none, where the record has 4");
  EXPECT_EQ(replayed(R"("score": "mine", "value": 4)"),
            "undecided it needs the function that it was found with");
  EXPECT_FALSE(replay_best({"", to_json(bundle(1))}) || replay_best({"", "from,to"}));
}

TEST_F(SavedSearches, OfAScoreNeedARecord) {
  SearchResult result = empty_shard(1, "score", "mine", "score");
  result.best[1] = {7, bundle(1), {}, saved("p min 2 1\nn 1 1\nn 2 -1\na 1 2 0 9 1\n")};
  EXPECT_TRUE(has_part(merged(empty_shard(0, "score", "mine", "score"), result), "does not have the value"));
}

/// The LP for so many arcs would pass the limit on memory.
TEST_F(SavedSearches, AreUndecidedIfAValueReachesALimit) {
  const std::string text = to_json(bundle(9'000));
  EXPECT_EQ(replay_best({"", edited(text, "{", R"({"search": {"maximize": "hull_overload", "value": 1}, )")})
                .value()
                .kind,
            Replay::Kind::undecided);
  SearchResult result = empty_shard(1, "maximize", "hull_overload", "hull_overload");
  result.best[1] = {1, bundle(1), {}, saved(text)};
  EXPECT_TRUE(has_part(error_of<LimitError>([&] {
                         return merged(empty_shard(0, "maximize", "hull_overload", "hull_overload"), result);
                       }),
                       "was not confirmed"));
}

TEST(Goals, PassOnTheFailureOfTheUsersFunctionWithItsCase) {
  const auto fails = [](const Instance&) -> bool { throw std::runtime_error("broken"); };
  EXPECT_THROW(reached_by({.score = [&](const Instance& one) { return fails(one) ? 1 : 0; }}, bundle(2)),
               searching::ScoreFailure);
  EXPECT_THROW(reached_by({.maximize = "arcs", .settings = {.condition = fails}}, bundle(2)),
               searching::ScoreFailure);
  EXPECT_THROW(reached_by({.maximize = "arcs", .settings = throwing_inside<InputError>()}, bundle(2)),
               InputError);
}

}  // namespace
}  // namespace spflow::testing
