/// What is read back is believed only as far as it adds up.
#include <set>

#include "study/verify/summary.hpp"
#include "support/verdicts.hpp"

namespace spflow::testing {
namespace {

Summary full_summary() {
  Summary summary{.plan = {{"claims", "half-bound b c"}, {"scope", "some"}},
                  .seed = 7,
                  .claims_named = true,
                  .shard = {1, 3},
                  .scope = "some",
                  .digraphs = 4,
                  .planned = 9,
                  .done = 6,
                  .merged = true,
                  .seconds = 1.25};
  summary.command_files = {{{"a.py", "1"}, {"b.py", "2"}}};
  summary.tallies = {
      {.claim = "half-bound",
       .cases = 2,
       .ending = Ending{Ending::Kind::refuted, 4, {"t", "i", "e", "a", 2, "w"}, "p", "c", 3, 5, "o"}},
      {.claim = "b", .ending = Ending{Ending::Kind::crash}, .first_spoken = 8},
      {"c", 1, 2, 3, "r", {}, {{{"x", 1}, {"y", 2}}, ratio(1, 2)}, 0}};
  return summary;
}

std::string reading(const Summary& summary) {
  return error_of([&] { return read_summary({"file", to_json(summary)}); });
}

TEST(Summaries, AreWrittenInTheirFormatAndReadBackWhole) {
  const auto compact = [](const Summary& summary) {
    std::string json = to_json(summary);
    std::erase_if(json, [](char letter) { return letter == ' ' || letter == '\n' || letter == '"'; });
    return json;
  };
  Summary summary = full_summary();
  summary.seconds = 1.2346;
  EXPECT_EQ(
      compact(summary),
      "{format:spflow-summary,version:1,seed:7,complete:false,cases:6,planned:9,digraphs:4,"
      "merged:true,command_files:{a.py:1,b.py:2},claims_named:true,"
      "largest_deviation:1/"
      "2,counts:{x:1,y:2},claims:[{name:half-bound,verdict:refuted,cases:2,skipped:0,expected:fails,"
      "counterexample:p,ending:{kind:refuted,case:4,text:t,inequality:i,engine:e,arc:a,term:2,why:w,"
      "path:p,command:c,arcs:3,"
      "commodities:5,origin:o}},{name:b,verdict:error,cases:0,skipped:0,first_spoken:8,ending:{kind:"
      "crash,case:0,text:,"
      "inequality:,engine:,arc:,term:0,why:,path:,command:,arcs:0,commodities:0,origin:}},{name:c,"
      "verdict:undecided,cases:1,"
      "skipped:2,first_silent:0,not_applicable:2,undecided:3,reason:r,largest_deviation:1/"
      "2,counts:{x:1,y:2}}],seconds:1.235,shard:{index:1,count:3},plan:{claims:half-boundbc,scope:some}}");
  const Summary bare{.plan = {{"scope", "all"}}, .complete = true};
  EXPECT_EQ(compact(bare),
            "{format:spflow-summary,version:1,seed:0,complete:true,cases:0,claims_named:false,claims:[],"
            "seconds:0.0,shard:{index:0,count:1},plan:{scope:all}}");
  EXPECT_TRUE(has_part(to_json(Summary{.plan = {{"where", "1 \u2264 2"}}}), "1 \u2264 2"));
  for (const Summary& written : {summary, bare}) {
    const Summary again =
        verifying::summary_in({{"file", as_utf_16(to_json(written))}, saved::summary_format});
    EXPECT_EQ(to_json(again), to_json(written));
    EXPECT_EQ(again.scope, written.plan.at("scope"));
  }
}

TEST(Summaries, ThatAreMalformedAreRefused) {
  const std::string json = to_json(full_summary());
  for (const auto& [from, to, error] : std::initializer_list<std::array<const char*, 3>>{
           {"spflow-summary", "spflow-search", "spflow-summary"},
           {"\"index\": 1", "\"index\": 3", "no such shard"},
           {"\"index\": 1", "\"index\": 4", "no such shard"},
           {"\"seed\": 7", "\"seed\": -7", "file:4:10: "},
           {"\"kind\": \"crash\"", "\"kind\": \"other\"", "no kind of ending"},
           {"\"verdict\": \"undecided\"", "\"verdict\": \"refuted\"", "\"ending\" is missing"},
           {"\"verdict\": \"undecided\"", "\"verdict\": \"error\"", "\"ending\" is missing"},
           {"\"verdict\": \"undecided\"", "\"counterexample\": \"p\"", "\"ending\" is missing"}})
    EXPECT_TRUE(has_part(
        error_of([&, from = from, to = to] { return read_summary({"file", edited(json, from, to)}); }),
        error));
}

TEST(Summaries, MustAddUp) {
  using Change = std::function<void(Summary&)>;
  const auto open_ended = [](Summary& it) { it.plan["cases"] = "until the time is up"; };
  for (const auto& [change, error] : std::initializer_list<std::pair<Change, const char*>>{
           {[](Summary&) {}, "none"},
           {[](Summary& it) { it.plan["cases"] = "27"; }, "none"},
           {[](Summary& it) { it.planned = 6, it.complete = true; }, "none"},
           {[&](Summary& it) { open_ended(it), it.planned.reset(), it.complete = true; }, "none"},
           {[](Summary& it) { it.tallies[2].ending.emplace(), it.complete = true; }, "none"},
           {[](Summary& it) { it.tallies.clear(), it.plan["claims"] = ""; }, "not those of its plan"},
           {[](Summary& it) { it.plan.erase("claims"); }, "not those of its plan"},
           {[](Summary& it) { it.tallies.pop_back(); }, "not those of its plan"},
           {[](Summary& it) { it.plan["claims"] = "c", it.tallies = {it.tallies[2]}, it.done = 7; },
            "accounts for 6"},
           {open_ended, "its plan has none"},
           {[](Summary& it) { it.planned.reset(); }, "planned cases is missing"},
           {[](Summary& it) { it.plan["cases"] = "30"; }, "not this shard's part"},
           {[](Summary& it) { it.plan["cases"] = "24"; }, "not this shard's part"},
           {[](Summary& it) { it.planned = 5; }, "done 6 cases of 5"},
           {[](Summary& it) { it.complete = true; }, "marked complete after 6 of 9"},
           {[](Summary& it) { it.done = 5; }, "accounts for 6 cases, but 5"},
           {[](Summary& it) { it.done = 7; },
            "file: this summary does not add up: 'c' accounts for 6 cases, but 7"}}) {
    Summary summary = full_summary();
    change(summary);
    EXPECT_TRUE(error == std::string("none") ? reading(summary) == error : has_part(reading(summary), error))
        << error;
  }
}

/// Runs a plan with a checkpoint, which a test may edit in between.
class Checkpoints : public ::testing::Test {
 protected:
  /// The outcome, or the error.
  std::string run(const Plan& plan) {
    notes_.clear();
    const std::string error = error_of([&] {
      return last_ =
                 verify(plan, {.out = scratch_ / "finds",
                               .checkpoint = path_,
                               .watcher = {.cancelled = [&] { return calls_ >= stop_at_; },
                                           .note = [&](const std::string& note) { notes_ += note + "\n"; }}});
    });
    return error == "none" ? outcome_of(last_) : error;
  }

  void change(const std::function<void(Summary&)>& edit) const {
    Summary saved = read_summary(read_source(path_));
    edit(saved);
    save_text(path_, to_json(saved));
  }

  Plan counting(const Predicate& predicate, std::uint64_t cases = 8) {
    return {
        .settings = {.predicate = [this, predicate](
                                      const Instance& instance) { return ++calls_, predicate(instance); }},
        .generator = {2, 1},
        .cases = cases};
  }

  static Predicate answering(const Judgement& judgement) {
    return [judgement](const Instance&) { return judgement; };
  }

  Scratch scratch_;
  std::string path_ = scratch_ / "state.json";
  std::string notes_;
  Summary last_;
  int calls_ = 0;
  int stop_at_ = 1'000'000;
};

TEST_F(Checkpoints, ResumeWhereTheRunStoppedAndTestAQuarterAgain) {
  const Plan plan = counting(answering(true), 20);
  stop_at_ = 9;
  EXPECT_EQ(run(plan), "undecided 9/0/0");
  change([](Summary& it) { it.plan["spflow"] = "old", it.claims_named = false, it.seconds = 100; });
  stop_at_ = 100;
  EXPECT_EQ(run(plan), "holds 20/0/0");
  EXPECT_EQ(calls_, 20 + 3);
  EXPECT_TRUE(last_.from_checkpoint == 9 && last_.claims_named && last_.plan["spflow"] != "old" &&
              last_.seconds >= 100);
  EXPECT_EQ(notes_,
            "resuming from " + path_ + " after 9 cases; they are trusted, and some are tested again\n");
  EXPECT_TRUE(read_summary(read_source(path_)).complete);
  stop_at_ = calls_ + 1;
  EXPECT_EQ(run(plan), "undecided 20/0/0");
  EXPECT_EQ(calls_, stop_at_);
}

TEST_F(Checkpoints, ServeOnlyTheirOwnRun) {
  Plan plan{.settings = {.conjecture = "arcs < 3", .where = "arcs < 3"},
            .instances = bundles({2, 3}),
            .shard = {0, 2}};
  EXPECT_EQ(run(plan), "holds 1/0/0");
  const std::string saved = read_source(path_).text;
  Plan other = plan;
  other.settings.where = "arcs < 9";
  EXPECT_TRUE(has_part(run(other), "belongs to another run"));
  other = plan;
  other.shard.index = 1;
  EXPECT_TRUE(has_part(run(other), "another shard"));
  change([](Summary& it) { it.merged = true; });
  EXPECT_TRUE(has_part(run(plan), "a merged summary is no checkpoint"));
  save_text(path_, saved);
  change([](Summary& it) { it.planned = 2, it.complete = false; });
  EXPECT_TRUE(has_part(run(plan), "counts of cases do not fit"));
}

TEST_F(Checkpoints, AreTiedToTheFilesOfACommand) {
  const std::string script = scratch_ / "claim.sh";
  save_text(script, "true");
  const Plan plan{.settings = {.command = "/bin/sh " + script}, .generator = {1, 1}, .cases = 1};
  EXPECT_EQ(run(plan), "holds 1/0/0");
  change([](Summary& it) { it.command_files.reset(); });
  EXPECT_EQ(run(plan), "holds 1/0/0");
  EXPECT_TRUE(has_part(notes_, "does not record the command's files"));
  EXPECT_EQ(run(plan), "holds 1/0/0");
  EXPECT_FALSE(has_part(notes_, "does not record"));
  save_text(script, "true # changed");
  EXPECT_TRUE(has_part(run(plan), "has changed since"));
}

TEST_F(Checkpoints, AreRefusedIfTheirCasesTurnOutOtherwiseNow) {
  const Predicate throwing = [](const Instance&) -> bool { throw std::runtime_error("x"); };
  const Predicate limited = [](const Instance&) -> bool { throw LimitError("x"); };
  const Predicate yes = answering(true);
  const Predicate skip = answering(Judgement::skip());
  const Predicate silent = answering(Judgement::silence());
  for (const auto& [before, now, outcome] :
       std::initializer_list<std::tuple<Predicate, Predicate, const char*>>{
           {yes, answering(false), "on case 7, predicate now fails"},
           {yes, throwing, "now ends in an error"},
           {yes, skip, "now is skipped"},
           {skip, yes, "now is no longer skipped"},
           {yes, silent, "now returns None"},
           {silent, yes, "now no longer returns None"},
           {silent, silent, "holds 8/0/0"},
           {skip, skip, "not-applicable"},
           {yes, limited, "holds 8/0/0"},
           {limited, answering(false), "undecided 0/0/8"},
           {answering(false), yes, "case 0 does not refute"},
           {throwing, yes, "error 0/0/0"}}) {
    std::filesystem::remove(path_);
    run(counting(before));
    EXPECT_TRUE(has_part(run(counting(now)), outcome));
  }
  EXPECT_TRUE(has_part(notes_, "predicate had stopped with an error"));
}

TEST_F(Checkpoints, GetTheirCounterexampleFromItsFileOrFindItAgain) {
  Instance named = bundle(3);
  named.commodities[CommodityId(0)].id = "mine";
  const ClaimSettings settings{.conjecture = "arcs < 3"};
  for (const Plan& plan :
       {Plan{{"theorem-2"}, settings, {{named}}}, Plan{{}, settings, {}, {}, {7, 1, true, "unit"}}}) {
    std::filesystem::remove(path_);
    run(plan);
    const Ending first = last_.tallies.back().ending.value();
    const auto after_resuming = [&](const Instance& saved) {
      save_text(last_.tallies.back().ending.value().path, to_json(saved));
      change([](Summary& it) { it.tallies.back().ending.value().violation.inequality = "edited"; });
      run(plan);
      const Ending& ending = last_.tallies.back().ending.value();
      return ending.violation.inequality + to_json(ending.instance.value());
    };
    EXPECT_EQ(after_resuming(bundle(4)), "4 < 3" + to_json(bundle(4)));
    EXPECT_EQ(after_resuming(bundle(1)), "3 < 3" + to_json(first.instance.value()));
    EXPECT_EQ(after_resuming(example_instance("spider")).substr(0, 6), "13 < 3");
    const Instance huge = random_instance({4, 1, true, "huge"}, 1);
    EXPECT_EQ(after_resuming(huge).substr(0, 5), plan.is_random() ? "3 < 3" : "4 < 3");
    EXPECT_EQ(first.instance.value().commodities[CommodityId(0)].id, plan.is_random() ? "1" : "mine");
  }
}

TEST_F(Checkpoints, AreWrittenAtTheStartAndAfterAnEndingButNotAfterEachCase) {
  // The second claim keeps the run going, and the first report comes after the first case.
  for (const auto& [conjecture, saved] :
       {std::pair("arcs < 1", "refuted 1/0/0"), {"arcs > 0", "undecided 0/0/0"}}) {
    std::filesystem::remove(path_);
    std::string seen;
    const Watcher watcher{.cancelled = [&] { return calls_ > 0; },
                          .progress =
                              [&](const std::string& line) {
                                if (line.starts_with("1 of 8"))
                                  seen = outcome_of(read_summary(read_source(path_)), 1);
                              }};
    Plan plan = counting(answering(true));
    plan.settings.conjecture = conjecture;
    calls_ = 0;
    (void)verify(plan, {.checkpoint = path_, .watcher = watcher});
    EXPECT_EQ(seen, saved);
  }
}

TEST_F(Checkpoints, KeepAPublishedCounterexampleOnce) {
  const Plan plan{.claims = {"goemans-general"}, .cases = 1};
  EXPECT_EQ(run(plan), "refuted 1/0/0");
  EXPECT_EQ(run(plan), "refuted 1/0/0");
  const Finding finding = read_finding(read_source(last_.tallies[0].ending.value().path)).value();
  EXPECT_TRUE(finding.command == "spflow verify --claim goemans-general" && !finding.minimal &&
              !finding.credit.empty());
}

TEST_F(Checkpoints, OfALongRunHaveSomeCasesTestedAgainAllOverIt) {
  std::set<Rational> demands;
  Plan plan =
      counting([&](const Instance& instance) { return demands.insert(max_demand(instance)), true; }, 8);
  plan.generator = {1, 1, true, "huge"};
  run(plan);
  EXPECT_EQ((calls_ = 0, run(plan), calls_), 2);
  change([](Summary& it) { it.plan["cases"] = "900", it.planned = it.done = it.tallies[0].cases = 900; });
  plan.cases = 900;
  demands.clear();
  EXPECT_EQ((calls_ = 0, run(plan), calls_), 200);
  EXPECT_EQ(demands.size(), 200);
}

TEST_F(Checkpoints, TolerateALimitThenOrNow) {
  const Predicate limited = [](const Instance&) -> bool { throw LimitError("x"); };
  run(counting(limited, 1));
  EXPECT_EQ(run(counting(answering(false), 1)), "undecided 0/0/1");
  std::filesystem::remove(path_);
  run(counting(answering(false), 1));
  EXPECT_TRUE(has_part(error_of<LimitError>([&] { return run(counting(limited, 1)); }),
                       "its counterexample was not confirmed"));
}

TEST_F(Checkpoints, AloneRecordAnEmptyFileOfACommand) {
  save_text(scratch_ / "flag", "");
  save_text(scratch_ / "script", "true");
  run({.settings = {.command = fmt::format("/bin/sh {} {}", scratch_ / "script", scratch_ / "flag")},
       .generator = {1, 1},
       .cases = 1});
  EXPECT_TRUE(last_.command_files.value().contains(scratch_ / "script") &&
              !last_.command_files.value().contains(scratch_ / "flag"));
  EXPECT_TRUE(read_summary(read_source(path_)).command_files.value().contains(scratch_ / "flag"));
}

TEST_F(Checkpoints, ThatCannotBeWrittenAreToldOfOnce) {
  save_text(scratch_ / "file", "");
  path_ = scratch_ / "file/state.json";
  EXPECT_EQ(run(counting(answering(true))), "holds 8/0/0");
  EXPECT_TRUE(std::ranges::count(notes_, '\n') == 1 && has_part(notes_, "the run goes on"));
}

TEST_F(Checkpoints, JudgeACaseAgainThatCannotBeShrunk) {
  const Plan plan{.settings = {.conjecture = "arcs < 1"},
                  .instances = {{shrink({bundle(1)}, "", {.conjecture = "arcs < 1"}).value().instance}}};
  run(plan);
  change([](Summary& it) { it.tallies[0].ending = Ending{.violation = {"edited", "edited"}}; });
  run(plan);
  EXPECT_EQ(last_.tallies[0].ending.value().violation.inequality, "1 < 1");
}

TEST_F(Checkpoints, AreTestedAgainUnderAConditionAndLeaveAnEndedClaimAlone) {
  Plan plan = counting(answering(true));
  plan.settings.condition = [](const Instance&) { return true; };
  run(plan);
  plan.settings.predicate = answering(false);
  EXPECT_TRUE(has_part(run(plan), "now fails"));
  std::filesystem::remove(path_);
  plan = counting([](const Instance&) -> bool { throw std::runtime_error("x"); });
  plan.claims = {"theorem-2"};
  calls_ = 0;
  stop_at_ = 1;
  EXPECT_EQ(run(plan), "undecided 1/0/0");
  stop_at_ = 100;
  EXPECT_EQ(run(plan), "holds 8/0/0");
  EXPECT_EQ(calls_, 1);
}

TEST_F(Checkpoints, ShrinkALostCounterexampleAgain) {
  // The first case is minimal already, and the second must be renumbered.
  for (const Plan& plan : {Plan{.settings = {.conjecture = "arcs < 1"}, .instances = bundles({1})},
                           Plan{.settings = {.conjecture = "arcs < 2"}, .generator = {9, 3, true}}}) {
    std::filesystem::remove(path_);
    run(plan);
    const std::string file = last_.tallies[0].ending.value().path;
    const std::string saved = read_source(file).text;
    std::filesystem::remove(file);
    change([](Summary& it) { it.tallies[0].ending.value().violation.inequality = "edited"; });
    run(plan);
    EXPECT_EQ(read_source(file).text, saved);
  }
}

}  // namespace
}  // namespace spflow::testing
