/// From a plan to its cases, and to what shards and checkpoints must agree on.
#include <ranges>
#include <set>

#include "study/claims/claim.hpp"
#include "study/jobs/run.hpp"
#include "study/verify/summary.hpp"
#include "support/verdicts.hpp"

namespace spflow::testing {
namespace {

using verifying::Cases;

Plan with_defaults(Plan plan) {
  verifying::settle(plan);
  return plan;
}

Summary start_of(const Plan& given) {
  const Plan plan = with_defaults(given);
  return empty_summary(plan, Cases(plan));
}

/// Why a run does not take this checkpoint.
std::string difference(const Summary& saved, Summary run) {
  return error_of([&] { verifying::take_over(saved, run, "no"); });
}

Judgement always(const Instance& /*unused*/) { return true; }

TEST(Plans, ThatDifferInAnySettingDoNotGoTogether) {
  const std::vector<std::string> claims{"theorem-2"};
  const Box box{1, 1, 1, 1};
  const std::vector<Plan> plans{
      {claims},
      {{"theorem-2", "lemma-7"}},
      {claims, {.engines = {Engine::wrap}}},
      {claims, {.engines = {Engine::paper}}},
      {claims, {.where = "arcs > 1"}},
      {claims, {.condition = [](const Instance&) { return true; }, .condition_name = "a"}},
      {claims, {.where = "arcs > 2"}},
      {claims, {.where = "terms > 2"}},
      {claims, {.where = "terms > 2", .value_engine = Engine::wrap}},
      {{}, {.bound = 1}},
      {{}, {.bound = 2}},
      {{}, {.command = "true"}},
      {{}, {.command = "false"}},
      {{}, {.command = "true", .timeout = 1}},
      {{}, {.solver = "true"}},
      {{}, {.solver = "false"}},
      {{}, {.solver = "true", .integer = true}},
      {{}, {.conjecture = "1 < 2"}},
      {{}, {.conjecture = "1 < 3"}},
      {{}, {.predicate = always, .predicate_name = "a"}},
      {{}, {.predicate = always, .predicate_name = "b"}},
      {claims, {}, bundles({1, 2})},
      {claims, {}, bundles({3, 2})},
      {claims, {}, bundles({1, 3})},
      {claims, {}, {}, box},
      {claims, {}, {}, Box{1, 1, 2, 1}},
      {.claims = claims, .generator = {.max_arcs = 3}},
      {.claims = claims, .generator = {.max_commodities = 3}},
      {.claims = claims, .generator = {.exact_size = true}},
      {.claims = claims, .generator = {.family = "unit"}},
      {.claims = claims, .generator = {.edge_digits = 3}},
      {.claims = claims, .generator = {.edge_digits = 31}},
      {.claims = claims, .seed = 2},
      {.claims = claims, .first = 1},
      {.claims = claims, .cases = 5},
      {.claims = claims, .cases = std::nullopt},
      {.claims = claims, .shard = {0, 2}}};
  std::vector<Summary> starts(plans.size());
  std::ranges::transform(plans, starts.begin(), start_of);
  for (std::size_t i = 0; i < starts.size(); ++i) {
    for (std::size_t j = 0; j < starts.size(); ++j)
      EXPECT_EQ(difference(starts[i], starts[j]) == "none", i == j) << i << " and " << j;
  }
  EXPECT_TRUE(has_part(difference(starts[0], starts[1]), "\"claims\" is \"theorem-2\" in one"));
  EXPECT_NE(saved::first_difference({}, {{"a", "1"}}), "");
  Summary other = starts[0];
  other.plan["spflow"] = "0.0.1";
  EXPECT_EQ(difference(starts[0], other), "none");
  other.tallies[0].claim = "lemma-7";
  EXPECT_EQ(difference(starts[0], other), "no: they list different claims");
}

/// The files of earlier releases are upgraded to these very keys, and must still go with ours.
TEST(Plans, AreRecordedWithoutWhatIsUsual) {
  const auto recorded = [](const Plan& plan) {
    const Summary summary = start_of(plan);
    std::string text = summary.scope == summary.plan.at("scope") ? "" : "another scope; ";
    for (const auto& [key, value] : summary.plan) {
      if (key != "spflow") text += fmt::format("{}: {}; ", key, key == "files" ? "a hash" : value);
    }
    return text + (summary.command_files ? "with files" : "");
  };
  const std::string rest =
      "max_arcs: 16; max_commodities: 6; scope: random instances of the family two-terminal with at most 16 "
      "arcs and 6 "
      "commodities";
  EXPECT_EQ(recorded({.settings = {.command = "true"}, .first = 3}),
            "cases: 1000; claims: command; command: --command true; engine: both; family: two-terminal; "
            "first: 3; " +
                rest + ", from case 3; with files");
  EXPECT_EQ(recorded({.settings = {.solver = "true"}}),
            "cases: 1000; claims: solver; engine: both; family: two-terminal; " + rest +
                "; solver: --solver true; with files");
  EXPECT_EQ(recorded({.claims = {"theorem-2"}, .instances = bundles({2})}),
            "claims: theorem-2; engine: both; files: a hash; scope: bundle 2; ");
  EXPECT_TRUE(has_part(recorded({.instances = bundles({2, 3})}), "scope: 2 files; "));
  EXPECT_FALSE(start_of({.settings = {.bound = 1 - parse_rational("1e-40")}}).plan.contains("edge_digits"));
  EXPECT_EQ(start_of({.box = Box{2, 1, 1, 1}}).digraphs, 3);
  EXPECT_EQ(start_of({}).digraphs, std::nullopt);
}

TEST(Plans, HaveTheDocumentedDefaults) {
  const Plan plan;
  const Box box;
  EXPECT_EQ(fmt::format("{} {} {} {}/{}", plan.seed, plan.first, plan.cases.value(), plan.shard.index,
                        plan.shard.count),
            "1 0 1000 0/1");
  EXPECT_EQ(fmt::format("{} {} {} {} {} {}", box.max_arcs, box.max_commodities, box.max_demand, box.grid,
                        box.with_flows, box.with_capacities),
            "4 2 2 3 true false");
  const Summary summary;
  const Ending ending;
  EXPECT_EQ(
      fmt::format("{} {} {} {} {} {} {} {}", summary.seed, summary.claims_named, summary.complete,
                  summary.seconds, summary.from_checkpoint, ending.index, ending.arcs, ending.commodities),
      "0 false false 0 0 0 0 0");
  const auto sizes = [](const ClaimSettings& settings) {
    return fmt::format("{} {}", usual_sizes(settings).max_arcs, usual_sizes(settings).max_commodities);
  };
  EXPECT_EQ(sizes({.conjecture = "terms < 1", .where = "arcs > 1"}), "16 6");
  EXPECT_EQ(sizes({.conjecture = "routings < arcs"}), "10 4");
  EXPECT_EQ(sizes({.where = "routings < 1"}), "10 4");
}

TEST(Plans, GetTheFamilyThatSuitsTheirClaims) {
  const auto family = [](const Plan& plan) { return with_defaults(plan).generator.family; };
  EXPECT_EQ(family({}), "any");
  EXPECT_EQ(family({{"theorem-2"}}), "any");
  EXPECT_EQ(family({.generator = {.family = "deep"}}), "deep");
  EXPECT_EQ(family({.settings = {.solver = "x", .integer = true}}), "unit,integer,huge");
  EXPECT_EQ(family({.settings = {.conjecture = "arcs > 0"}}), "two-terminal");
  EXPECT_EQ(family({.settings = {.command = "x", .conjecture = "arcs > 0"}}), "two-terminal");
  EXPECT_EQ(family({.settings = {.where = "cost_overload > 0"}}), "two-terminal,costs,negative-costs");
  const claims::Claim& particular =
      *std::ranges::find_if(claims::registry(), [](const claims::Claim& one) { return !one.family.empty(); });
  EXPECT_EQ(family({{particular.name}}), particular.family);
  EXPECT_EQ(family({{particular.name, "theorem-2"}}), "any");
}

TEST(Plans, FitTheirBoxAndTheirSharesToTheClaims) {
  const auto parts = [](const std::vector<std::string>& claims) {
    const Box box = with_defaults({.claims = claims, .box = Box{.with_flows = false}}).box.value();
    return std::string(box.with_flows ? "flows" : "") + (box.with_capacities ? "capacities" : "");
  };
  EXPECT_EQ(parts({"theorem-2"}), "flows");
  EXPECT_EQ(parts({"theorem-1b"}), "capacities");
  EXPECT_EQ(parts({"theorem-1b", "cut-condition-suffices", "theorem-2"}), "flowscapacities");
  const auto digits = [](const Rational& bound) {
    return with_defaults({.settings = {.bound = bound}}).generator.edge_digits;
  };
  EXPECT_EQ(digits(1 - 1 / parse_rational("99e38")), 40);
  EXPECT_EQ(std::set({digits(ratio(1, 2)), digits(1), digits(1 + parse_rational("1e-40"))}), std::set{30U});
  EXPECT_EQ(with_defaults({.generator = {.edge_digits = 0}}).generator.edge_digits, 0);
  EXPECT_TRUE(with_defaults({.instances = bundles({1})}).settings.thorough);
  EXPECT_FALSE(with_defaults({}).settings.thorough);
  Plan unnamed;
  Plan named{{"theorem-2"}};
  EXPECT_TRUE(!verifying::settle(unnamed) && verifying::settle(named) && named.claims.size() == 1);
}

TEST(Plans, RefuseWhatTheyWouldIgnore) {
  const auto error = [](const Plan& plan) { return error_of([&] { return with_defaults(plan); }); };
  for (const auto& [plan, name] : std::initializer_list<std::pair<Plan, std::string>>{
           {{.generator = {.family = "unit"}}, "family"},
           {{.first = 1}, "first"},
           {{.cases = 5}, "cases"},
           {{.generator = {.exact_size = true}}, "exact_size"},
           {{.generator = {.edge_digits = 3}}, "edge_digits"},
           {{.generator = {.edge_digits = 33}}, "edge_digits"},
           {{.generator = {.max_arcs = 3}}, "max_arcs"},
           {{.generator = {.max_arcs = 33}}, "max_arcs"},
           {{.generator = {.max_commodities = 3}}, "max_commodities"}}) {
    Plan boxed = plan;
    Plan given = plan;
    boxed.box.emplace();
    given.instances = bundles({1});
    EXPECT_EQ(error(boxed), name + " is for random cases, and does not go with a box");
    EXPECT_EQ(error(given), name == "family"
                                ? "the graphs and their terminals are given: leave out --family"
                                : name + " is for random cases, and does not go with given instances");
  }
  const ClaimSettings slow{.conjecture = "routings > 0"};
  for (const Plan& plan :
       {Plan{.box = Box(), .generator = {4, 2}, .cases = std::nullopt}, Plan{.settings = slow, .box = Box()},
        Plan{.settings = slow, .box = Box(), .generator = usual_sizes(slow)},
        Plan{.cases = 1, .shard = {1, 2}}})
    EXPECT_EQ(error(plan), "none");
  for (const auto& [plan, message] : std::initializer_list<std::pair<Plan, std::string>>{
           {{.instances = bundles({1}), .box = Box()}, "not both"},
           {{.cases = 0}, "at least one case"},
           {{.box = Box{.grid = 0}}, "empty"},
           {{.generator = {0}}, "at least one arc"},
           {{.instances = {{Instance()}, {bundle(1)}}}, "no commodities"},
           {{.instances = {{bundle(1)}, {Instance()}}}, "no commodities"}})
    EXPECT_TRUE(has_part(error(plan), message));
}

TEST(Shards, DealEachCaseToExactlyOne) {
  for (const std::uint64_t all : {5U, 6U, 7U}) {
    std::multiset<std::uint64_t> dealt;
    for (std::uint64_t shard = 0; shard < 3; ++shard) {
      const Plan plan{.first = 4, .cases = all, .shard = {shard, 3}};
      const Cases cases(plan);
      std::set<std::uint64_t> own;
      for (std::uint64_t position = 0; position < cases.size(); ++position)
        own.insert(cases.index_at(position));
      for (std::uint64_t index = 0; index < 20; ++index)
        EXPECT_EQ(cases.has(index), own.contains(index)) << index;
      dealt.insert(own.begin(), own.end());
    }
    EXPECT_TRUE(std::ranges::equal(dealt, std::views::iota(std::uint64_t{4}, 4 + all)));
  }
  const Plan endless{.first = 4, .cases = std::nullopt};
  EXPECT_TRUE(Cases(endless).has(1'000'000) && !Cases(endless).has(2) && !Cases(endless).size());
}

TEST(Cases, ComeFromTheirSourceAndHaveACommandThatFindsThemAgain) {
  const Plan random = with_defaults(
      {.settings = {.engines = {Engine::wrap}, .bound = ratio(1, 2), .where = "arcs > 1"}, .seed = 5});
  EXPECT_EQ(to_json(Cases(random).instance(7)), to_json(random_instance(random.generator, 5, 7)));
  const std::string rest =
      " --engine wrap --where 'arcs > 1' --seed 5 --first 7 --cases 1 --max-arcs 16 --max-commodities 6 "
      "--family any";
  EXPECT_EQ(Cases(random).command("bound", 7), "spflow verify --bound 1/2" + rest);
  EXPECT_EQ(Cases(random).command("theorem-2", 7), "spflow verify --claim theorem-2" + rest);
  EXPECT_EQ(Cases(random).command("predicate", 7), "");
  const Plan fine = with_defaults({.settings = {.bound = 1 - parse_rational("1e-40")}});
  EXPECT_TRUE(has_part(Cases(fine).command("theorem-2", 0), "--claim theorem-2 --bound 99"));
  EXPECT_TRUE(has_part(Cases(fine).command("bound", 0),
                       "verify --bound " + to_string(fine.settings.bound.value()) + " --seed"));
  const Plan boxed{.box = Box{1, 2, 3, 4}};
  EXPECT_EQ(
      Cases(boxed).command("lemma-7", 0),
      "spflow verify --claim lemma-7 --exhaustive --max-arcs 1 --max-commodities 2 --max-demand 3 --grid 4");
  EXPECT_EQ(Cases(boxed).size(), 3 + 6);
  EXPECT_EQ(Cases(boxed).instance(0).graph.arcs.size(), 1);
  const Plan given{.settings = {.conjecture = "terms > 1"},
                   .instances = {{bundle(1)}, {bundle(2), "", "two.json"}}};
  EXPECT_EQ(Cases(given).command("conjecture", 0), "");
  EXPECT_EQ(Cases(given).command("conjecture", 1),
            "spflow verify --conjecture 'terms > 1' --engine both two.json");
  EXPECT_EQ(verifying::claim_arguments("solver", {.solver = "x", .integer = true, .timeout = 2}),
            "--solver x --integer --timeout 2");
  EXPECT_EQ(verifying::claim_arguments("bound", {}), "--bound 1");
}

/// As "1/2", or the error. The variables are given as "ID=1 COUNT=2", where SLURM_ARRAY_TASK_ is understood.
std::string shard_under(const std::string& variables, const char* text = "auto") {
  std::vector<std::string> names;
  std::istringstream words(variables);
  for (std::string word; words >> word;) {
    const std::string name = word.substr(0, word.find('='));
    names.push_back(name.find('_') == std::string::npos ? "SLURM_ARRAY_TASK_" + name : name);
    setenv(names.back().c_str(), word.substr(name.size() + 1).c_str(), 1);
  }
  Shard shard;
  const std::string error = error_of([&] { return shard = parse_shard(text); });
  for (const std::string& name : names) unsetenv(name.c_str());
  return error == "none" ? fmt::format("{}/{}", shard.index, shard.count) : error;
}

TEST(Shards, AreReadFromTextOrFromTheLauncher) {
  for (const auto& [variables, text, shard] : std::initializer_list<std::array<const char*, 3>>{
           {"", "12/345", "12/345"},
           {"", "0/1000000", "0/1000000"},
           {"ID=2 COUNT=3", "auto", "2/3"},
           {"ID=5 COUNT=3 MIN=1 STEP=2 MAX=5", "auto", "2/3"},
           {"ID=1 COUNT=2 STEP=0 MAX=1", "auto", "1/2"},
           {"ID=7 COUNT=1", "auto/12", "7/12"},
           {"OMPI_COMM_WORLD_RANK=1 OMPI_COMM_WORLD_SIZE=2", "auto", "1/2"},
           {"OMPI_COMM_WORLD_SIZE=9 PMI_RANK=0 SLURM_PROCID=1 SLURM_STEP_NUM_TASKS=4", "auto", "1/4"},
           {"ID=2 COUNT=3 PMI_RANK=1 PMI_SIZE=5", "auto", "11/15"}})
    EXPECT_EQ(shard_under(variables, text), shard) << variables;
  for (const auto& [variables, text, error] : std::initializer_list<std::array<const char*, 3>>{
           {"", "1", "must be I/N"},
           {"", "2/2", "no shard"},
           {"", "3/2", "no shard"},
           {"", "0/1000001", "no shard"},
           {"", "auto", "no task of a Slurm array"},
           {"PMI_RANK=1 PMI_SIZE=5", "auto/2", "TASK_ID is not set"},
           {"ID=1", "auto", "TASK_COUNT is not"},
           {"ID=0 COUNT=1", "auto", "a part of"},
           {"ID=2 COUNT=2 MIN=2", "auto", "a part of"},
           {"ID=0 COUNT=3 MAX=3", "auto", "a part of"},
           {"ID=0 COUNT=3 MAX=1", "auto", "a part of"},
           {"ID=0 COUNT=0", "auto", "no shard"}})
    EXPECT_TRUE(has_part(shard_under(variables, text), error)) << variables;
}

TEST(Plans, OnRingsHaveOnlyTheUsersClaims) {
  Plan plan{.settings = {.conjecture = "arcs > 1"}, .generator = {4, 2, false, "ring"}, .cases = 2};
  EXPECT_EQ(outcome_of(verify(plan)), "holds 2/0/0");
  plan.claims = {"conjecture", "theorem-2"};
  EXPECT_TRUE(has_part(error_of([&] { return verify(plan); }), "undirected"));
}

}  // namespace
}  // namespace spflow::testing
