/// A predicate that hands on the verdict of another run.
#include "spflow/proving/as_judgement.hpp"
#include "support/verdicts.hpp"

namespace spflow::testing {
namespace {

std::string_view verdict_on_three_arcs(const Predicate& predicate) {
  const Summary outer = verify({.settings = {.predicate = predicate}, .instances = {{bundle(3)}}});
  return verdict_name(outer.verdict(outer.tallies.at(0)));
}

TEST(AsJudgement, KeepsTheThreeVerdictsOfAProof) {
  const auto of = [](const char* conjecture, bool cancelled) {
    return verdict_on_three_arcs([&](const Instance& instance) {
      return as_judgement(prove({.conjecture = conjecture, .digraph = GivenInstance{instance}},
                                {.watcher = {.cancelled = [&] { return cancelled; }}}));
    });
  };
  EXPECT_EQ(of("best_deviation <= 2/3", false), "holds");
  EXPECT_EQ(of("best_deviation < 2/3", false), "refuted");
  EXPECT_EQ(of("best_deviation <= 2/3", true), "undecided");
}

TEST(AsJudgement, KeepsTheFiveVerdictsOfAClaim) {
  const auto of = [](const ClaimSettings& settings) {
    return verdict_on_three_arcs([&](const Instance& instance) {
      const Summary inner = verify({.settings = settings, .instances = {{instance}}});
      return as_judgement(inner, inner.tallies.at(0));
    });
  };
  EXPECT_EQ(of({.conjecture = "arcs = 3"}), "holds");
  EXPECT_EQ(of({.conjecture = "arcs < 3"}), "refuted");
  EXPECT_EQ(of({.conjecture = "arcs = 3", .where = "arcs = 4"}), "not-applicable");
  EXPECT_EQ(of({.conjecture = "routings = 3", .limits = {.max_routings = 2}}), "undecided");
  EXPECT_EQ(of({.predicate = [](const Instance&) -> bool { throw std::runtime_error("no"); }}), "error");
}

}  // namespace
}  // namespace spflow::testing
