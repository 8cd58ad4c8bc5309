/// Certificates written out by hand, at the edge of what the checker may accept.
#include "spflow/check/check.hpp"
#include "spflow/io/read.hpp"
#include "support/properties.hpp"

namespace spflow::testing {
namespace {

using ::testing::HasSubstr;

/// Two commodities on two parallel arcs, which always travel together.
Verdict together(const std::string& demand, const std::string& half, const std::string& total) {
  const Instance instance = parse(fmt::format(
      R"({{"arcs": [{{"id": "a", "from": "s", "to": "t", "flow": "{0}"}}, {{"id": "b", "from": "s", "to": "t", "flow": "{0}"}}],
          "commodities": [{{"from": "s", "to": "t", "demand": 1}}, {{"from": "s", "to": "t", "demand": "{1}"}}]}})",
      total, demand));
  return check(
      instance,
      read_certificate(
          {"certificate",
           fmt::format(
               R"({{"kind": "unsplittable", "multiflow": {{"1": {{"a": "1/2", "b": "1/2"}}, "2": {{"a": "{0}", "b": "{0}"}}}},
          "terms": [{{"weight": "1/2", "paths": {{"1": ["a"], "2": ["a"]}}}},
                    {{"weight": "1/2", "paths": {{"1": ["b"]}}, "swaps": {{"2": {{"drop": ["a"], "add": ["b"]}}}}}}]}})",
               half)},
          instance));
}

TEST(Bound, ATermExactlyDMaxAwayIsRejected) {
  const Verdict verdict = together("1", "1/2", "1");
  EXPECT_FALSE(verdict.accepted);
  EXPECT_EQ(verdict.message,
            "term 1: arc 'a' carries y = 2 against x = 1: |y - x| = 1 is not below d_max = 1");
}

TEST(Bound, ATermJustInsideIsAccepted) {
  const Rational demand = 1 - parse_rational("2e-40");
  const Verdict verdict = together(to_string(demand), to_string(demand / 2), to_string((1 + demand) / 2));
  EXPECT_TRUE(verdict.accepted) << verdict.message;
  EXPECT_EQ(verdict.worst_deviation, 1 - parse_rational("1e-40"));
}

TEST(Bound, TheLowerBoundIsStrictToo) {
  // The first term leaves arc a empty, one below its total, while b and c are only a half above theirs.
  const Instance instance = parse(R"({"arcs": [{"id": "a", "from": "s", "to": "t", "flow": 1},
      {"id": "b", "from": "s", "to": "t", "flow": 0.5}, {"id": "c", "from": "s", "to": "t", "flow": 0.5}],
      "commodities": [{"from": "s", "to": "t", "demand": 1}, {"from": "s", "to": "t", "demand": 1}]})");
  const Verdict verdict = check(instance, read_certificate({"certificate", R"({"kind": "unsplittable",
      "multiflow": {"1": {"a": 0.5, "b": 0.5}, "2": {"a": 0.5, "c": 0.5}},
      "terms": [{"weight": 0.5, "paths": {"1": ["b"], "2": ["c"]}}, {"weight": 0.5, "paths": {"1": ["a"], "2": ["a"]}}]})"},
                                                           instance));
  EXPECT_THAT(verdict.message, HasSubstr("term 1: arc 'a' carries y = 0 against x = 1"));
}

TEST(Bound, ASwapCannotAddACycleBesideThePath) {
  const Instance instance = parse(R"({"arcs": [{"id": "a", "from": "s", "to": "t", "flow": 1},
      {"id": "b", "from": "u", "to": "v", "flow": 0.5}, {"id": "c", "from": "v", "to": "u", "flow": 0.5}],
      "commodities": [{"from": "s", "to": "t", "demand": 1}]})");
  const Verdict verdict = check(instance, read_certificate({"certificate", R"({"kind": "unsplittable",
      "multiflow": {"1": {"a": 1, "b": 0.5, "c": 0.5}},
      "terms": [{"weight": 0.5, "paths": {"1": ["a"]}}, {"weight": 0.5, "swaps": {"1": {"add": ["b", "c"]}}}]})"},
                                                           instance));
  EXPECT_FALSE(verdict.accepted);
  EXPECT_THAT(verdict.message, HasSubstr("term 2: the path of commodity '1'"));
}

}  // namespace
}  // namespace spflow::testing
