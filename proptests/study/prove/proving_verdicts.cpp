/// When `prove`, `supremum` and their merge say "proved" or "refuted", and when `check` accepts a family.
#include <nlohmann/json.hpp>

#include "study/prove/members.hpp"
#include "support/verdicts.hpp"

namespace spflow::testing {
namespace {

using Tree = nlohmann::json;

/// As "proved 1/2 2/3 4/4": the verdict, both ends, and the pieces done.
std::string ends_of(const BoundResult& result) {
  return fmt::format("{} {} {} {}/{}", verdict_name(result.verdict),
                     result.lower ? to_string(result.lower->value) : "-",
                     result.upper ? to_string(*result.upper) : "-", result.done, result.pieces);
}

/// Its proof has three cases, and its best_overload is at most 1/2.
GivenInstance five_on_two_arcs() {
  Instance instance = proving::bare_digraph(bundle(2));
  for (const char* id : {"b", "c", "d", "e"}) instance.commodities.add({id, NodeId(0), NodeId(1), 1});
  return {instance};
}

/// Bundles of up to three arcs, with the suprema 0, 1/2 and 2/3.
BoundPlan on_bundles(BoundPlan plan) {
  plan.family = "two-terminal";
  plan.max_arcs = 3;
  plan.max_commodities = 1;
  return plan;
}

BoundResult settled(const BoundPlan& plan, const RunOptions& options = {}) {
  return plan.value.empty() ? prove(plan, options) : supremum(plan, options);
}

std::vector<Tree> two_shards(BoundPlan plan, const Scratch& scratch) {
  std::vector<Tree> shards;
  for (plan.shard = {0, 2}; plan.shard.index < 2; ++plan.shard.index)
    shards.push_back(Tree::parse(to_json(settled(plan, {.out = scratch.path()}))));
  return shards;
}

std::string merged_bounds(const std::vector<Tree>& shards, const Scratch& scratch) {
  std::vector<Source> sources;
  sources.reserve(shards.size());
  for (const Tree& shard : shards)
    sources.push_back({scratch / std::to_string(sources.size()), shard.dump()});
  try {
    const BoundResult result = merge_bounds(sources);
    return ends_of(result) + result.reason;
  } catch (const InputError& error) {
    return error.what();
  }
}

TEST(Proving, EndsAtTheBoundary) {
  const auto on_three = [](const char* conjecture) {
    return prove({.conjecture = conjecture, .digraph = GivenInstance{bundle(3)}});
  };
  const BoundResult proved = on_three("best_deviation <= 2/3");
  EXPECT_EQ(ends_of(proved) + proved.reason + proved.certificate_path, "proved - 2/3 1/1");
  EXPECT_EQ(ends_of(on_three("best_deviation < 1")), "proved - 1 1/1");
  EXPECT_EQ(on_three("best_deviation < 9").certificate.value().bound, 9);
  EXPECT_EQ(on_three("best_deviation < 9").upper, 9);
  const BoundResult refuted = on_three("best_deviation < 2/3");
  EXPECT_EQ(ends_of(refuted) + refuted.reason + refuted.instance_path, "refuted 2/3 - 0/1");
  EXPECT_EQ(ends_of(on_three("best_deviation < 0")), "refuted 0 - 0/1");
  EXPECT_EQ(ends_of(prove(on_bundles({.conjecture = "best_deviation <= 1 - 1/arcs"}))), "proved - 2/3 3/3");
  EXPECT_EQ(ends_of(prove(on_bundles({.conjecture = "best_deviation < 1/2"}))), "refuted 1/2 - 1/3");
}

TEST(Proving, RefutesByTheMembersOwnBound) {
  // The last member breaks its bound with a lower value than the others keep theirs.
  EXPECT_EQ(ends_of(prove(on_bundles({.conjecture = "best_deviation < 3 - paths"}))), "refuted 0 - 2/3");
}

TEST(Proving, FindsBothEndsOfASupremum) {
  EXPECT_EQ(ends_of(supremum({.value = "best_overload", .digraph = five_on_two_arcs()})),
            "proved 1/2 1/2 3/3");
  const BoundResult family = supremum(on_bundles({.value = "best_deviation"}));
  EXPECT_EQ(ends_of(family) + family.certificate_path, "proved 2/3 2/3 3/3");
  EXPECT_FALSE(family.certificate);
}

TEST(Proving, TakesOnlyItsOwnQuestion) {
  const GivenInstance given{bundle(2)};
  for (const BoundPlan& plan : std::vector<BoundPlan>{
           {}, {.conjecture = "1 < 2", .value = "v"}, {.conjecture = "1 < 2", .precision = 1}})
    EXPECT_TRUE(has_part(error_of([&] { return prove(plan); }), "prove takes"));
  for (const BoundPlan& plan : std::vector<BoundPlan>{{}, {.conjecture = "1 < 2", .value = "v"}})
    EXPECT_TRUE(has_part(error_of([&] { return supremum(plan); }), "supremum takes"));
}

TEST(Proving, SavesWhatItFinds) {
  const Scratch scratch;
  const RunOptions options{.out = scratch.path()};
  const GivenInstance given{bundle(3)};
  const auto is_proof = [&](const std::string& path) {
    return check_upper_bound(given.instance, read_upper_bound(read_source(path), given.instance)).accepted;
  };
  const BoundResult ends = supremum({.value = "best_deviation", .digraph = given}, options);
  EXPECT_TRUE(is_proof(ends.certificate_path));
  EXPECT_EQ(read_instance(read_source(ends.instance_path)).instance, ends.lower.value().instance);
  const BoundResult proved =
      prove({.conjecture = "best_deviation < 1", .digraph = given, .certificate = scratch / "p"}, options);
  EXPECT_EQ(proved.instance_path + proved.certificate_path, scratch / "p");
  EXPECT_TRUE(is_proof(scratch / "p"));
  const BoundResult refuted = prove({.conjecture = "best_deviation < 1/2", .digraph = given}, options);
  EXPECT_EQ(read_finding(read_source(refuted.instance_path)).value().settings.conjecture,
            "best_deviation < 1/2");
  EXPECT_EQ(Tree::parse(to_json(refuted))["claims"][0]["counterexample"], refuted.instance_path);
}

TEST(Proving, StaysUndecidedAtALimit) {
  const BoundResult late = supremum(on_bundles({.value = "best_overload"}), {.seconds = 0});
  EXPECT_EQ(ends_of(late) + late.reason, "undecided - - 0/0the time is up; --time raises this limit");
  EXPECT_THROW((void)supremum({.value = "best_overload", .digraph = GivenInstance{bundle(257)}}), LimitError);
  for (BoundPlan plan : {on_bundles({.value = "best_overload"}),
                         BoundPlan{.value = "best_overload", .digraph = five_on_two_arcs()}}) {
    plan.max_bytes = 0;
    const BoundResult result = supremum(plan);
    EXPECT_EQ(result.verdict, BoundVerdict::undecided);
    EXPECT_FALSE(result.upper);
    EXPECT_TRUE(has_part(result.reason, "MiB"));
  }
}

TEST(MergedProofs, NeedEveryPiece) {
  for (const auto& [plan, ends] :
       {std::pair(on_bundles({.value = "best_deviation"}), "proved 2/3 2/3 3/3"),
        {{.value = "best_overload", .digraph = five_on_two_arcs()}, "proved 1/2 1/2 3/3"}}) {
    const Scratch scratch;
    std::vector<Tree> shards = two_shards(plan, scratch);
    EXPECT_EQ(shards[1]["verdict"], "undecided");
    EXPECT_TRUE(has_part(shards[1]["reason"], "proves nothing until"));
    EXPECT_EQ(merged_bounds(shards, scratch), ends);
    EXPECT_TRUE(has_part(merged_bounds({shards[1]}, scratch), "missing"));
    const auto changed = [&](const char* key, const Tree& value) {
      Tree other = shards[1];
      other[key] = value;
      return merged_bounds({shards[0], other}, scratch);
    };
    EXPECT_TRUE(has_part(changed("piece_files", Tree::object()), "a shard has not finished"));
    Tree first = shards[0];
    first["piece_files"]["1"] = "x";
    EXPECT_TRUE(has_part(merged_bounds({first, shards[1]}, scratch), "it has no piece"));
    for (const char* piece : {"0", "3", "5"})
      EXPECT_TRUE(has_part(changed("piece_files", {{piece, "x"}}), "it has no piece"));
    EXPECT_TRUE(has_part(changed("piece_files", {{"1", "gone"}}), "gone"));
    Tree proof = Tree::parse(read_source(shards[1]["piece_files"]["1"].get<std::string>()).text);
    proof["cases"][0]["steps"] = Tree::array();
    save_text(scratch / "empty", proof.dump());
    EXPECT_TRUE(has_part(changed("piece_files", {{"1", "empty"}}), "empty: the checker rejects"));
    for (const Tree& cases : {Tree::array(), Tree::array({proof["cases"][0], proof["cases"][0]})}) {
      Tree other = proof;
      other["cases"] = cases;
      save_text(scratch / "other", other.dump());
      EXPECT_TRUE(
          has_part(changed("piece_files", {{"1", "other"}}), plan.digraph ? "no proof of this" : "rejects"));
    }
    Tree words = shards[1]["plan"];
    words["of"] = "hull_overload";
    EXPECT_TRUE(has_part(changed("plan", words), "mismatched"));
    EXPECT_TRUE(has_part(changed("highest", to_json(bundle(4))), "not one that the claim speaks of"));
  }
}

TEST(MergedProofs, KeepTheEndsApartWithoutAnInstance) {
  const Scratch scratch;
  const auto without_instances = [&](const BoundPlan& plan) {
    std::vector<Tree> shards = two_shards(plan, scratch);
    for (Tree& shard : shards) shard.erase("highest");
    return merged_bounds(shards, scratch);
  };
  EXPECT_TRUE(has_part(without_instances(on_bundles({.value = "best_deviation"})),
                       "undecided - 2/3 3/3the two ends"));
  EXPECT_TRUE(
      has_part(without_instances(on_bundles({.value = "hull_deviation"})), "the totals do not determine"));
  for (const auto& [precision, ends] :
       {std::pair(ratio(1, 2), "proved 0 1/2 3/3"),
        {ratio(2, 3), "proved 0 1/2 3/3"},
        {ratio(1, 3), "undecided 0 1/2 3/3the two ends stay further apart than 1/3: no instance"}})
    EXPECT_TRUE(has_part(
        without_instances({.value = "best_overload", .digraph = five_on_two_arcs(), .precision = precision}),
        ends));
}

TEST(MergedProofs, AreJudgedAgainstTheClaim) {
  const Scratch scratch;
  std::vector<Tree> shards = two_shards(on_bundles({.conjecture = "best_deviation <= 1"}), scratch);
  EXPECT_EQ(merged_bounds(shards, scratch), "proved - 1 3/3");
  const std::string file = shards[1]["piece_files"]["1"];
  const std::string proof = read_source(file).text;
  save_text(file, edited(proof, R"("bound": "1")", R"("bound": "1/9")"));
  EXPECT_TRUE(has_part(merged_bounds(shards, scratch), file + ": the checker rejects"));
  save_text(file, proof);
  for (Tree& shard : shards) shard["plan"]["conjecture"] = "best_deviation <= 1/2";
  EXPECT_TRUE(has_part(merged_bounds(shards, scratch), "no proof of this piece"));
  shards[0]["highest"] = to_json(bundle(3));
  EXPECT_EQ(merged_bounds(shards, scratch), "refuted 2/3 - 0/3");
}

TEST(MergedProofs, TakeOnlyAnInstanceThatMeetsTheCondition) {
  const Scratch scratch;
  const auto takes = [&](const char* where, int least, int most,
                         const std::function<void(Instance&)>& change = {}) {
    Instance instance = five_on_two_arcs().instance;
    for (Commodity& commodity : instance.commodities) commodity.demand = commodity.id == "c" ? least : most;
    instance.totals = ArcValues(2);
    instance.totals[ArcId(0)] = least + (4 * most);
    if (change) change(instance);
    std::vector<Tree> shards = two_shards(
        {.conjecture = "best_overload <= 1", .where = where, .digraph = five_on_two_arcs()}, scratch);
    shards[1]["highest"] = to_json(instance);
    return merged_bounds(shards, scratch).starts_with("proved");
  };
  EXPECT_TRUE(takes("d_min >= d_max / 2", 1, 2) && takes("d_min >= d_max / 2", 2, 3) &&
              takes("d_max = 2", 1, 2));
  EXPECT_FALSE(takes("d_min > d_max / 2", 1, 2) || takes("d_min >= d_max / 2", 1, 3));
  EXPECT_FALSE(takes("d_max = 2", 1, 3) || takes("d_max = 2", 1, 1));
  EXPECT_FALSE(takes("", 1, 1, [](Instance& other) { other.graph.directed = false; }));
  EXPECT_FALSE(takes("", 1, 1, [](Instance& other) { other.graph.arcs[ArcId(1)].from = NodeId(1); }));
  EXPECT_FALSE(takes("", 1, 1, [](Instance& other) { other.graph.arcs[ArcId(1)].to = NodeId(0); }));
}

TEST(MergedProofs, TakeNoInstanceWithFlowOnACycle) {
  const Scratch scratch;
  const Instance cyclic = instance_from(R"({"arcs": [["s", "t"], ["a", "b"], ["b", "a"]], "flows": [1, 5, 5],
                                            "commodities": [{"from": "s", "to": "t", "demand": 1}]})");
  std::vector<Tree> shards =
      two_shards({.conjecture = "best_deviation <= 1", .digraph = GivenInstance{cyclic}}, scratch);
  shards[0]["highest"] = to_json(cyclic);
  EXPECT_TRUE(has_part(merged_bounds(shards, scratch), "has no hull_overload"));
}

TEST(ResumedProofs, BelongToTheirPlanAndAreCheckedAgain) {
  const Scratch scratch;
  const RunOptions options{.checkpoint = scratch / "state"};
  const BoundPlan plan = on_bundles({.value = "best_deviation", .where = "arcs < 9"});
  const BoundResult first = supremum(plan, options);
  std::filesystem::remove(first.piece_files.at(2));
  EXPECT_EQ(ends_of(supremum(plan, options)), "proved 2/3 2/3 3/3");
  for (const auto& change : std::vector<std::function<void(BoundPlan&)>>{
           [](BoundPlan& other) { other.where = "arcs < 8"; },
           [](BoundPlan& other) { other.value = "best_overload"; },
           [](BoundPlan& other) { other.max_arcs = 2; }, [](BoundPlan& other) { other.max_commodities = 2; },
           [](BoundPlan& other) { other.precision = ratio(1, 2); },
           [](BoundPlan& other) { other.shard = {0, 2}; }}) {
    BoundPlan other = plan;
    change(other);
    EXPECT_TRUE(has_part(error_of([&] { return supremum(other, options); }), "another run"));
  }
  save_text(first.piece_files.at(2), read_source(first.piece_files.at(1)).text);
  const BoundResult mended = supremum(plan, options);
  EXPECT_EQ(ends_of(mended), ends_of(first));
  EXPECT_NE(mended.piece_files.at(2), first.piece_files.at(2));
  const RunOptions alone{.checkpoint = scratch / "other"};
  (void)supremum({.value = "best_overload", .digraph = GivenInstance{bundle(2)}}, alone);
  EXPECT_TRUE(has_part(error_of([&] {
                         return supremum({.value = "best_overload", .digraph = GivenInstance{bundle(3)}},
                                         alone);
                       }),
                       "the digraphs differ"));
}

TEST(FamilyProofs, MustCoverTheirClaim) {
  const Scratch scratch;
  EXPECT_EQ(supremum(on_bundles({.value = "best_deviation", .certificate = scratch.path()})).certificate_path,
            scratch.path());
  const Tree listing = Tree::parse(read_source(scratch / "family.json").text);
  const auto judged = [&](const char* key, const Tree& value) {
    Tree other = listing;
    other[key] = value;
    save_text(scratch / "family.json", other.dump());
    const Verdict verdict = check_family(scratch.path());
    return verdict.accepted ? verdict.message : verdict.rule;
  };
  EXPECT_EQ(judged("where", ""),
            "best_deviation <= 2/3 for all demands and path flows on every digraph of the family "
            "two-terminal with at most 3 arcs and 1 commodity, by 3 proofs");
  EXPECT_TRUE(has_part(judged("where", "arcs > 1"), "commodity, where arcs > 1, by"));
  EXPECT_EQ(judged("conjecture", "best_deviation < 2/3"), "family-cover");
  EXPECT_EQ(judged("max_arcs", 4) + judged("max_commodities", 2), "family-coverfamily-cover");
  Tree members = listing["members"];
  members[0]["digraph"] = members[2]["digraph"];
  EXPECT_EQ(judged("members", members), "upper-paths");
  members.erase(0);
  EXPECT_EQ(judged("members", members), "family-cover");
  EXPECT_TRUE(has_part(error_of([&] { return judged("kind", "upper-bound"); }), "upper-bound-family"));
  EXPECT_NE(error_of([&] { return judged("format", "other"); }), "none");
}

TEST(MergedProofs, TakeOnlyAnInstanceWithTheSameEnds) {
  const Scratch scratch;
  const auto with = [](const char* first_arc, const char* first, const char* second) {
    return instance_from(
        fmt::format(R"({{"nodes": ["s", "m", "t", "u"], "arcs": [{}, ["s", "m"], ["m", "t"]], "commodities": [
        {{"from": "{}", "to": "{}", "demand": 1}}, {{"from": "{}", "to": "{}", "demand": 1}}]}})",
                    first_arc, first[0], first[1], second[0], second[1]));
  };
  const char* arc = R"(["t", "u"])";
  std::vector<Tree> shards =
      two_shards({.value = "best_overload", .digraph = GivenInstance{with(arc, "st", "st")}}, scratch);
  for (const Instance& other :
       {with(R"(["m", "u"])", "st", "st"), with(arc, "mt", "st"), with(arc, "st", "sm")}) {
    shards[0]["highest"] = to_json(other);
    EXPECT_TRUE(has_part(merged_bounds(shards, scratch), "not one that the claim speaks of"));
  }
}

TEST(MergedProofs, StayRefutedWhateverComesLater) {
  const Scratch scratch;
  std::vector<Tree> shards = two_shards(on_bundles({.conjecture = "best_deviation <= 1"}), scratch);
  for (Tree& shard : shards) shard["plan"]["conjecture"] = "best_deviation <= arcs - 2";
  shards[0]["highest"] = to_json(bundle(2));
  shards[1]["highest"] = to_json(bundle(3));
  EXPECT_EQ(merged_bounds(shards, scratch), "refuted 1/2 - 0/3");
}

TEST(Proving, StopsAtTheFirstRefutation) {
  EXPECT_EQ(ends_of(prove(on_bundles({.conjecture = "best_deviation <= arcs - 2"}))), "refuted 0 - 0/3");
}

TEST(ResumedProofs, KeepTheirTimeAndWriteTheirStateAgain) {
  const Scratch scratch;
  const RunOptions options{.checkpoint = scratch / "state"};
  const BoundPlan plan = on_bundles({.conjecture = "best_deviation <= 1"});
  (void)prove(plan, options);
  for (const bool has_instance : {true, false}) {
    Tree state = Tree::parse(read_source(scratch / "state").text);
    state["seconds"] = 1'000;
    state["done"] = 0;
    if (!has_instance) state.erase("highest");
    save_text(scratch / "state", state.dump());
    EXPECT_GE(prove(plan, options).seconds, 1'000);
    EXPECT_EQ(Tree::parse(read_source(scratch / "state").text)["done"], 3);
  }
}

TEST(FamilyProofs, AreSavedOnlyWhereAskedAndSayWhatWasClaimed) {
  const Scratch scratch;
  const BoundPlan plan = on_bundles({.conjecture = "best_deviation <= 1 - 1/arcs"});
  const std::filesystem::path before = std::filesystem::current_path();
  std::filesystem::current_path(scratch.path());
  EXPECT_TRUE(prove(plan).piece_files.empty() && std::filesystem::is_empty(scratch.path()));
  std::filesystem::current_path(before);
  const BoundResult saved = prove(plan, {.out = scratch.path()});
  EXPECT_TRUE(saved.piece_files.empty());
  EXPECT_TRUE(has_part(check_family(saved.certificate_path).message, "best_deviation <= 1 - 1/arcs for all"));
  const std::string last =
      saved.certificate_path + "/" +
      Tree::parse(read_source(saved.certificate_path + "/family.json").text)["members"][2]["digraph"]
          .get<std::string>();
  save_text(last, edited(read_source(last).text, R"(, "demand": "1")", ""));
  EXPECT_TRUE(check_family(saved.certificate_path).accepted);
  EXPECT_TRUE(has_part(prove(plan, {.checkpoint = scratch / "state"}).piece_files.at(2), "/proof-3-"));
  EXPECT_TRUE(has_part(
      supremum({.value = "best_overload", .digraph = five_on_two_arcs()}, {.checkpoint = scratch / "other"})
          .piece_files.at(1),
      "/case-2-"));
}

}  // namespace
}  // namespace spflow::testing
