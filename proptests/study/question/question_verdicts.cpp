/// Which parts of a question each command heeds, and that released plans ask the same.
#include "spflow/campaign/search.hpp"
#include "spflow/proving/prove.hpp"
#include "study/question/asked.hpp"
#include "support/verdicts.hpp"

namespace spflow::testing {
namespace {

using question::Command;

/// The first letter of each command that takes it. A goal is added for those that need one.
std::string takers_of(const Question& given) {
  std::string takers;
  for (const auto& [command, letter] : {std::pair(Command::verify, 'v'), std::pair(Command::search, 's'),
                                        std::pair(Command::prove, 'p'), std::pair(Command::supremum, 'u')}) {
    Question asked = given;
    if (asked.conjecture.empty() && asked.value.empty())
      (command == Command::supremum ? asked.value : asked.conjecture) =
          command == Command::supremum ? "arcs" : "1 < 2";
    if (error_of([&, command = command] { return question::Asked(asked, command); }) == "none")
      takers += letter;
  }
  return takers;
}

TEST(Questions, AreTakenByTheCommandsThatCanHeedEachPart) {
  const std::string listed = "two-terminal";
  for (const auto& [asked, takers] : std::vector<std::pair<Question, std::string>>{
           {{}, "vs"},
           {{.family = listed}, "vspu"},
           {{.family = "planar"}, "vs"},
           {{.family = "two-terminal,unit"}, "vs"},
           {{.family = "nonsense"}, ""},
           {{.given = bundles({2})}, "vspu"},
           {{.given = bundles({2, 3})}, "vspu"},
           {{.given = bundles({2}), .demands = "given"}, "spu"},
           {{.family = listed, .demands = "given"}, ""},
           {{.family = listed, .demands = "1,2"}, "vspu"},
           {{.family = listed, .demands = "0"}, ""},
           {{.family = listed, .terminals = "one-pair"}, ""},
           // A proof reads the graphs of its list later, and refuses this one then.
           {{.given = bundles({2}), .terminals = "one-pair"}, "pu"},
           {{.given = bundles({2}), .family = "unit"}, "s"},
           {{.given = bundles({2}), .max_arcs = 2}, ""},
           {{.given = bundles({2}), .min_commodities = 1}, ""},
           {{.given = bundles({2}), .max_commodities = 2}, ""},
           {{.family = listed, .max_arcs = 0}, ""},
           {{.family = listed, .max_arcs = 1'000}, "vspu"},
           {{.family = listed, .max_arcs = 1'001}, "vpu"},
           {{.family = listed, .max_arcs = 10'000'000, .max_commodities = 10'000'000}, "vpu"},
           {{.family = listed, .max_arcs = 10'000'001}, ""},
           {{.family = listed, .max_commodities = 10'000'001}, ""},
           {{.family = listed, .max_commodities = 0}, ""},
           {{.family = "intervals", .max_arcs = 9}, "vs"},
           {{.family = listed, .min_commodities = 2}, "s"},
           {{.family = listed, .min_commodities = 2, .max_commodities = 2}, "s"},
           {{.family = listed, .min_commodities = 3, .max_commodities = 2}, ""},
           {{.family = listed, .min_commodities = 0}, ""},
           {{.family = listed, .where = "arcs <"}, ""},
           {{.family = listed, .conjecture = "1 < 2"}, "vsp"},
           {{.family = listed, .value = "arcs"}, "su"},
           {{.family = listed, .conjecture = "1 < 2", .value = "arcs"}, ""}})
    EXPECT_EQ(takers_of(asked), takers) << asked.family << " for " << takers;
}

TEST(Questions, AskWhatTheReleasedMembersAsk) {
  const std::string claim = "best_deviation <= 3/4";
  const Question asked{.family = "two-terminal",
                       .max_arcs = 3,
                       .max_commodities = 2,
                       .where = "arcs > 1",
                       .conjecture = claim};
  const ClaimSettings settings{.conjecture = claim, .where = "arcs > 1"};
  EXPECT_EQ(verify({.cases = 1, .question = asked}).plan,
            verify({.settings = settings, .generator = {3, 2, false, "two-terminal"}, .cases = 1}).plan);
  EXPECT_EQ(search({.steps = 0, .question = asked}).summary.plan,
            search({.settings = settings, .max_arcs = 3, .max_commodities = 2, .steps = 0}).summary.plan);
  EXPECT_EQ(prove({.question = asked}).plan, prove({.conjecture = claim,
                                                    .where = "arcs > 1",
                                                    .family = "two-terminal",
                                                    .max_arcs = 3,
                                                    .max_commodities = 2})
                                                 .plan);
  EXPECT_TRUE(
      has_part(error_of([&] { return prove({.max_arcs = 4, .question = asked}); }), "both give max_arcs"));
  EXPECT_TRUE(has_part(
      error_of([] { return verify({.instances = bundles({1}), .question = {bundles({2})}}); }), "both give"));
}

}  // namespace
}  // namespace spflow::testing
