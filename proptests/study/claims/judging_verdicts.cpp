/// One claim on one instance.
#include "spflow/critical/critical.hpp"
#include "study/claims/claim.hpp"
#include "study/conjectures/quantities.hpp"
#include "support/verdicts.hpp"

namespace spflow::testing {
namespace {

using conjectures::Quantity;

/// As "fails: Here arcs is 2.".
std::string judged(const std::string& claim, const Instance& instance, const ClaimSettings& settings) {
  const claims::Outcome outcome = judge(claims::find_claim(claim), instance, settings);
  const std::array kinds{"holds", "fails", "skipped", "undecided", "error", "broken"};
  return fmt::format("{}: {}", kinds.at(static_cast<std::size_t>(outcome.kind)), outcome.violation.text);
}

std::string judged(const Instance& instance, const std::string& conjecture, const std::string& where = {}) {
  return judged("conjecture", instance, {.conjecture = conjecture, .where = where});
}

Instance without_flow() {
  return instance_from(R"({"arcs": [["s", "t"]], "commodities": [{"from": "s", "to": "t", "demand": 3},
                                                                 {"from": "s", "to": "t", "demand": 2}]})");
}

TEST(Values, AreThoseOfTheInstance) {
  const Instance rybin = example_instance("goemans-16-15");
  for (const char* truth :
       {"routings = 8", "best_deviation = 2/5", "best_overload = 1/3", "cost_overload = 16/15",
        "hull_overload = 16/15", "hull_deviation = 16/15", "commodities = 3"})
    EXPECT_EQ(judged(rybin, truth), "holds: ") << truth;
  EXPECT_EQ(judged(bundle(3), "arcs = 3 and nodes = 2 and terms = 3 and worst_deviation = 2/3"), "holds: ");
  EXPECT_EQ(judged(without_flow(), "d_max = 3 and d_min = 2"), "holds: ");
}

TEST(Values, ThatDoNotExistSkipTheCaseUnlessAnotherPartIsFalse) {
  EXPECT_EQ(judged(bundle(2), "cost_overload < 9"), "skipped: cost_overload does not exist");
  EXPECT_EQ(judged(bundle(2), "arcs < cost_overload and arcs = 2"), "skipped: cost_overload does not exist");
  EXPECT_EQ(judged(bundle(2), "arcs / 0 < cost_overload"), "skipped: a divisor is 0");
  EXPECT_EQ(judged(without_flow(), "routings < 9"), "skipped: routings does not exist");
  EXPECT_EQ(judged(example_instance("spider"), "terms < 9"), "skipped: terms does not exist");
  EXPECT_EQ(judged(bundle(2), "cost_overload < 9 and nodes > arcs"), "fails: Here arcs is 2 and nodes is 2.");
  EXPECT_EQ(judged(bundle(2), "1 < 2 and 3 < 2"), "fails: Here no value of the instance matters.");
}

TEST(Values, ComeWithTheirWitnessesAndNoOthers) {
  const Instance rybin = example_instance("goemans-16-15");
  const WorkLimits limits;
  conjectures::Quantities quantities(rybin, limits, Engine::wrap);
  EXPECT_FALSE(quantities.certificate());
  int count = 0;
  for (const Quantity::Name quantity :
       {Quantity::best_deviation, Quantity::best_overload, Quantity::cost_overload, Quantity::hull_overload,
        Quantity::hull_deviation}) {
    (void)quantities.value(quantity);
    const auto found = std::get<CriticalCertificate>(quantities.certificate().value());
    const std::array has{found.best_deviation.has_value(), found.best_overload.has_value(),
                         found.cost_overload.has_value(), found.hull_overload.has_value(),
                         found.hull_deviation.has_value()};
    EXPECT_EQ(std::ranges::count(has, true), ++count);
    EXPECT_TRUE(check(rybin, found).accepted);
  }
}

TEST(Values, AreComputedOnceAndWithinTheLimits) {
  const Instance instance = bundle(3);
  ClaimSettings settings;
  conjectures::Quantities quantities(instance, settings.limits, Engine::wrap);
  EXPECT_EQ(quantities.value(Quantity::best_deviation), ratio(2, 3));
  settings.limits.max_routings = 2;
  EXPECT_EQ(quantities.value(Quantity::best_deviation), ratio(2, 3));
  EXPECT_EQ(
      error_of<CriticalLimitError>([&] { return quantities.value(Quantity::hull_overload); }).substr(0, 12),
      "the instance");
  settings.conjecture = "best_deviation < 1";
  EXPECT_TRUE(
      has_part(judged("conjecture", instance, settings), "undecided: the instance has more than 2 routings"));
}

TEST(Conditions, ExcludeACaseUnlessTheyHold) {
  EXPECT_EQ(judged(bundle(2), "arcs = 3", "arcs = 2"), "fails: Here arcs is 2.");
  EXPECT_EQ(judged(bundle(2), "arcs = 3", "arcs = 4"), "skipped: --where excludes it");
  EXPECT_EQ(judged(bundle(2), "arcs = 3", "cost_overload < 9"),
            "skipped: in --where, cost_overload does not exist");
  EXPECT_EQ(judged("theorem-2", without_flow(), {}), "skipped: the instance gives no flow");
  EXPECT_EQ(judged("theorem-2", bundle(2), {}), "holds: ");
}

TEST(Engines, AreEachAskedIfATextNamesTheirValues) {
  const Instance instance = with_more_terms_by_the_paper();
  const auto engine_that_fails = [&](const ClaimSettings& settings, const char* claim = "conjecture") {
    const claims::Outcome outcome = judge(claims::find_claim(claim), instance, settings);
    return outcome.kind == claims::Outcome::Kind::fails ? outcome.violation.engine : "none";
  };
  EXPECT_EQ(engine_that_fails({.conjecture = "terms <= 4"}), "paper");
  EXPECT_EQ(engine_that_fails({.conjecture = "terms >= 5"}), "wrap");
  EXPECT_EQ(engine_that_fails({.conjecture = "worst_deviation < 0"}), "wrap");
  EXPECT_EQ(engine_that_fails({.conjecture = "arcs < 0", .where = "terms = 5"}), "paper");
  EXPECT_EQ(engine_that_fails({.conjecture = "arcs < 0"}), "");
  EXPECT_EQ(engine_that_fails({.engines = {Engine::paper}, .conjecture = "terms <= 4"}), "");
  EXPECT_EQ(engine_that_fails({.conjecture = "terms <= 4", .value_engine = Engine::wrap}), "none");
  EXPECT_EQ(engine_that_fails({.conjecture = "terms <= 4", .value_engine = Engine::paper}), "");
  EXPECT_EQ(judge(claims::find_claim("conjecture"), instance, {.conjecture = "terms > 0"}).violation.engine,
            "");
  EXPECT_EQ(judged(instance, "arcs > 0", "terms = 5"), "holds: ");
  EXPECT_EQ(judged(instance, "arcs > 0", "terms < 5"), "holds: ");
  EXPECT_EQ(judged(instance, "arcs > 0", "terms = 0"), "skipped: --where excludes it");
  // A claim about the paper's engine is not tested for the wrap engine's sake.
  EXPECT_EQ(judged("lemma-7", instance, {.where = "terms < 5"}), "skipped: --where excludes it");
}

TEST(Engines, TheGravestOutcomeOfTheTwoCounts) {
  // Each letter is what the predicate does for one engine: holds, skips, limit, error or fails.
  for (const auto& [deeds, outcome] :
       std::initializer_list<std::pair<std::string, const char*>>{{"hs", "holds"},
                                                                  {"sh", "holds"},
                                                                  {"hl", "undecided"},
                                                                  {"lh", "undecided"},
                                                                  {"he", "error"},
                                                                  {"eh", "error"},
                                                                  {"lf", "fails"},
                                                                  {"ef", "error"}}) {
    const Predicate predicate = [&deeds = deeds,
                                 calls = std::make_shared<std::size_t>()](const Instance&) -> Judgement {
      const char deed = deeds.at((*calls)++);
      if (deed == 'l') throw LimitError("limit");
      if (deed == 'e') throw std::runtime_error("error");
      return deed == 's' ? Judgement::skip() : Judgement(deed == 'h');
    };
    EXPECT_TRUE(
        judged("predicate", bundle(2), {.predicate = predicate, .where = "terms > 0"}).starts_with(outcome))
        << deeds;
  }
  const claims::Claim broken{"broken", "", [](claims::InstanceUnderTest& /*unused*/) {
                               static int calls = 0;
                               if (++calls % 2 == 0) throw std::logic_error("fault");
                             }};
  EXPECT_EQ(judge(broken, bundle(2), {.where = "terms > 0"}).kind, claims::Outcome::Kind::broken);
}

TEST(Predicates, AnExceptionIsNeverAVerdict) {
  const auto by = [](const Predicate& predicate) {
    return judged("predicate", bundle(2), {.predicate = predicate});
  };
  EXPECT_EQ(by([](const Instance&) { return true; }), "holds: ");
  EXPECT_EQ(by([](const Instance&) { return false; }), "fails: the predicate fails");
  EXPECT_EQ(by([](const Instance&) { return Judgement::fail("why"); }), "fails: the predicate fails: why");
  EXPECT_EQ(by([](const Instance&) { return Judgement::skip(); }), "skipped: the predicate skips it");
  EXPECT_EQ(by([](const Instance&) -> bool { throw LimitError("far"); }), "undecided: far");
  EXPECT_EQ(by([](const Instance&) -> bool { throw std::range_error("x"); }),
            "error: the predicate threw an exception: x");
  EXPECT_EQ(by([](const Instance&) -> bool { throw 1; }),
            "error: the predicate threw an exception");  // NOLINT
  EXPECT_EQ(
      error_of<std::bad_alloc>([&] { return by([](const Instance&) -> bool { throw std::bad_alloc(); }); }),
      "std::bad_alloc");
  EXPECT_EQ(by({}), "undecided: it needs the function that it was found with");
}

TEST(Bounds, AreTestedForEachEngine) {
  EXPECT_EQ(judged("bound", bundle(3), {.bound = ratio(2, 3)}), "holds: ");
  EXPECT_EQ(judged("bound", bundle(3), {}), "holds: ");
  const Instance apart = random_instance({6, 3, true, "one-pair,wide,spread,integer"}, 2);
  const Rational by_wrap = check(apart, decompose(apart, Engine::wrap)).worst_deviation;
  const Rational by_paper = check(apart, decompose(apart, Engine::paper)).worst_deviation;
  ASSERT_NE(by_wrap, by_paper);
  for (const std::vector<Engine>& engines :
       {std::vector{Engine::wrap, Engine::paper}, {Engine::paper, Engine::wrap}})
    EXPECT_TRUE(judged("bound", apart, {.engines = engines, .bound = std::min(by_wrap, by_paper)})
                    .starts_with("fails"));
  for (const Engine engine : {Engine::wrap, Engine::paper})
    EXPECT_TRUE(judged("bound", bundle(3), {.engines = {engine}, .bound = ratio(1, 2)}).starts_with("fails"));
}

TEST(Selection, HasEachClaimOnceAndRefusesWhatDoesNotFit) {
  const auto selected = [](const std::vector<std::string>& named, const ClaimSettings& settings) {
    std::string names;
    const std::string error = error_of(
        [&] { return names = fmt::format("{}", fmt::join(claims::selected_claims(named, settings), " ")); });
    return error == "none" ? names : error;
  };
  EXPECT_EQ(selected({"lemma-7", "bound", "lemma-7"}, {.bound = 0,
                                                       .command = "x",
                                                       .solver = "y",
                                                       .integer = true,
                                                       .predicate = [](const Instance&) { return true; },
                                                       .conjecture = "1 < 2"}),
            "lemma-7 bound command solver predicate conjecture");
  EXPECT_EQ(selected({"lemma-7"}, {.engines = {Engine::paper}, .value_engine = Engine::paper}), "lemma-7");
  EXPECT_TRUE(has_part(selected({"lemma-7"}, {.engines = {Engine::wrap}}), "about the paper engine"));
  EXPECT_TRUE(has_part(selected({"lemma-77"}, {}), "'lemma-7'"));
  EXPECT_TRUE(has_part(selected({"predicate"}, {}), "needs a function"));
  EXPECT_TRUE(has_part(selected({"bound"}, {}), "needs --bound"));
  EXPECT_TRUE(has_part(error_of([] { return claims::value_engines({.engines = {}}); }), "no engine"));
  for (const auto& [settings, error] : std::initializer_list<std::pair<ClaimSettings, const char*>>{
           {{.conjecture = "1"}, "--conjecture, column"},
           {{.where = "1"}, "--where, column"},
           {{.engines = {Engine::wrap}, .value_engine = Engine::paper}, "not among"},
           {{.integer = true}, "goes with"},
           {{.bound = ratio(-1, 2)}, "negative"},
           {{.command = " "}, "--command is empty"},
           {{.solver = "\t"}, "--solver is empty"}})
    EXPECT_TRUE(has_part(selected({}, settings), error));
}

TEST(Selection, ByDefaultIsAllThatShouldHoldForTheEngines) {
  for (const std::vector<Engine>& engines :
       {std::vector{Engine::wrap}, {Engine::paper}, {Engine::wrap, Engine::paper}}) {
    const std::vector<std::string> names = claims::default_claims(engines);
    for (const claims::Claim& claim : claims::registry()) {
      const bool fits = engines.size() == 2 || claim.engine.value_or(engines[0]) == engines[0];
      EXPECT_EQ(std::ranges::count(names, claim.name) == 1, fits && claim.expectation == Expectation::holds)
          << claim.name;
      EXPECT_EQ(claims::is_known_false(claim.name), claim.expectation == Expectation::fails);
    }
    EXPECT_EQ(claims::engines_named(claims::engines_name(engines)), engines);
  }
  EXPECT_TRUE(has_part(error_of([] { return claims::engines_named("all"); }), "wrap, paper or both"));
  EXPECT_EQ(list_claims().size(), claims::registry().size());
  EXPECT_EQ(list_claims().front().name, "theorem-2");
}

TEST(Replaying, ComparesEachExactPartOfTheRecord) {
  const Counterexample found = [] {
    const Violation violation = judge(claims::find_claim("half-bound"), bundle(3), {}).violation;
    return Counterexample{bundle(3), {"half-bound", {}, violation, ""}};
  }();
  const auto replayed = [&](const auto& change) {
    Finding finding = found.finding;
    change(finding);
    const Replay now =
        replay(found.instance, read_finding({"saved", counterexample_json(found.instance, finding)}).value());
    return fmt::format("{} {}",
                       std::array{"same", "changed", "undecided"}.at(static_cast<std::size_t>(now.kind)),
                       now.difference);
  };
  EXPECT_EQ(replayed([](Finding& saved) { saved.violation.text = "other words"; }), "same ");
  for (const auto part : {&Violation::inequality, &Violation::engine, &Violation::arc})
    EXPECT_TRUE(has_part(replayed([&](Finding& saved) { saved.violation.*part += "0"; }),
                         "changed it fails in another way"));
  EXPECT_TRUE(
      has_part(replayed([](Finding& saved) { ++saved.violation.term; }), "changed it fails in another way"));
  EXPECT_EQ(replayed([](Finding& saved) { saved.claim = "theorem-2"; }), "changed the claim holds now");
  EXPECT_TRUE(has_part(replayed([](Finding& saved) { saved.settings.where = "arcs < 0"; }),
                       "changed the claim is not decided"));
  EXPECT_TRUE(has_part(replayed([](Finding& saved) { saved.claim = "predicate"; }),
                       "undecided the claim is not decided"));
}

TEST(Conditions, MayBeFunctions) {
  const auto under = [](const std::function<bool(const Instance&)>& condition) {
    return judged("conjecture", bundle(2), {.conjecture = "arcs = 3", .condition = condition});
  };
  EXPECT_EQ(under([](const Instance&) { return true; }), "fails: Here arcs is 2.");
  EXPECT_EQ(under([](const Instance&) { return false; }), "skipped: the condition excludes it");
  EXPECT_EQ(under([](const Instance&) -> bool { throw LimitError("far"); }), "undecided: far");
  EXPECT_EQ(under([](const Instance&) -> bool { throw std::range_error("x"); }),
            "error: the condition threw an exception: x");
  EXPECT_EQ(error_of<std::bad_alloc>(
                [&] { return under([](const Instance&) -> bool { throw std::bad_alloc(); }); }),
            "std::bad_alloc");
}

/// The search looks at its limits first, so a later look is the checker's.
TEST(Values, AreShownToTheChecker) {
  const Instance instance = bundle(3);
  int looks = 0;
  const WorkLimits counting{.cancelled = [&] { return ++looks < 0; }};
  (void)critical(instance, {true, false, false, false, no_limit, {}, false, {}, {}, counting});
  const int by_the_search = std::exchange(looks, 0);
  (void)conjectures::Quantities(instance, counting, Engine::wrap).value(Quantity::best_deviation);
  EXPECT_GT(looks, by_the_search);
}

TEST(Names, CountPathsDemandsAndDepth) {
  const auto judged = [](const Instance& instance, const char* text, const WorkLimits& limits = {}) {
    return outcome_of(
        verify({.settings = {.conjecture = text, .limits = limits}, .instances = {{instance}}}));
  };
  Instance instance = instance_from(R"({"arcs": [["s", "m"], ["s", "m"], ["m", "t"], ["m", "t"], ["m", "t"]],
      "flows": [4, 0, 5, 0, 0], "commodities": [{"from": "s", "to": "m", "demand": 2}, {"from": "s", "to": "t", "demand": 2},
      {"from": "m", "to": "t", "demand": 3}]})");
  EXPECT_EQ(judged(instance, "paths = 6 and demands = 2 and depth = 2"), "holds 1/0/0");
  instance.commodities[CommodityId(0)].demand = 1;
  instance.totals[ArcId(0)] = 3;
  EXPECT_EQ(judged(instance, "demands = 3"), "holds 1/0/0");
  // Without a cycle they are counted in three passes, and otherwise listed.
  EXPECT_EQ(judged(instance, "paths = 6", {.max_steps = 16}), "holds 1/0/0");
  EXPECT_EQ(judged(instance, "paths = 6", {.max_steps = 14}), "undecided 0/0/1");
  instance.graph.directed = false;
  EXPECT_EQ(judged(instance, "paths = 6"), "holds 1/0/0");
  EXPECT_EQ(judged(instance, "paths = 6", {.max_steps = 16}), "undecided 0/0/1");
  EXPECT_EQ(judged(instance, "depth > 0"), "not-applicable 0/1/0");
  EXPECT_TRUE(
      has_part(error_of([&] { return verify({.claims = {"goemans-general"}, .instances = {{instance}}}); }),
               "undirected"));
}

}  // namespace
}  // namespace spflow::testing
