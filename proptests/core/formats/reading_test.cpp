/// Files as people have them. Each is read as the clean one is, or refused by place and cause.
#include "spflow/io/read.hpp"
#include "spflow/io/write.hpp"
#include "support/properties.hpp"

namespace spflow::testing {
namespace {

using namespace std::string_literals;
using ::testing::Contains;
using ::testing::HasSubstr;

const std::string clean_json =
    R"({"arcs": [{"from": "1", "to": "2", "flow": "1/2"}, {"from": "1", "to": "2", "flow": "3/2"}],
    "commodities": [{"from": "1", "to": "2", "demand": "2"}]})";

std::string changed(std::string text, const std::string& from, const std::string& to) {
  return text.replace(text.find(from), from.size(), to);
}

std::string refusal(const std::string& text, const ReadOptions& options = {}) {
  return complaint([&] { (void)read_instance({"f", text}, options); });
}

ReadOptions with_commodities(std::string table = "from,to,demand\n1,2,2\n") {
  return {.commodities = Source{"c", std::move(table)}};
}

TEST(Numbers, AreExactAndInBaseTen) {
  const std::map<std::string, std::string> values{
      {"010", "10"},      {"2/4", "1/2"},
      {"0.1", "1/10"},    {"2.5e-3", "1/400"},
      {"1E+2", "100"},    {".5", "1/2"},
      {"6 / 4", "3/2"},   {"-0", "0"},
      {"+08/012", "2/3"}, {"18446744073709551617", "18446744073709551617"}};
  for (const auto& [text, value] : values) EXPECT_EQ(to_string(parse_rational(text)), value);
  for (const char* text :
       {"1/0", "1/00", "1 2",   "0x10", "",      "1/-2",  "1/",  "/2",  ".",           "e5",
        "1e",  "--1",  "1.5/2", "1 / ", "1 1/2", "1/2 3", "nan", "1,5", "1e999999999", "1e-10001"}) {
    EXPECT_THROW((void)parse_rational(text), InputError) << text;
  }
  EXPECT_THROW((void)parse_rational(std::string(max_number_length + 1, '1')), InputError);
}

TEST(Json, BareNumbersKeepEveryDigit) {
  for (const std::string& number :
       {"18446744073709551617"s, "0.1"s, "1e-400"s, std::string(400, '7'), "-7"s}) {
    EXPECT_EQ(*parse(changed(clean_json, "\"flow\"", "\"cost\": " + number + ", \"flow\"")).costs.begin(),
              parse_rational(number));
  }
}

TEST(Json, SpellingsOfTheField) {
  const std::string arcs = R"([{"tail": 1, "head": 2, "x": 0.5}, {"Source": 1, "TARGET": 2, "Flow": 1.5}])";
  for (
      const char* rest :
      {R"("commodities": [{"source": 1, "sink": 2, "demand": 2}])", R"("source": 1, "terminals": {"2": 2})",
       R"("source": 1, "terminals": [{"node": 2, "demand": 2}])", R"("source": 1, "terminals": [[2, 2]])",
       R"("source": 1, "terminals": [2])", R"("source": 1, "terminals": [2], "demands": {"2": 2})",
       R"("source": 1, "terminals": [2], "demands": [2])",
       R"(/* 1 */ "source": 1, "sink": 2, "commodities": [{"demand": 2}])",
       R"("directed": true, "multigraph": true, "nodes": [{"id": 1}, {"id": 2}], "graph": {"source": 1, "terminals": {"2": 2}})"}) {
    EXPECT_EQ(to_json(parse(fmt::format("{{{}, \"links\": {}}}", rest, arcs))), to_json(parse(clean_json)))
        << rest;
  }
  const Instance networkx = parse(
      R"({"nodes": [{"id": "s", "demand": -3}, {"id": "t", "demand": 3}], "edges": [{"source": "s", "target": "t", "weight": 4}]})");
  EXPECT_EQ(max_demand(networkx), 3);
  EXPECT_EQ(*networkx.costs.begin(), 4);
}

TEST(Json, RefusalsNameThePlaceAndCause) {
  const std::vector<std::array<std::string, 3>> cases{
      {"\"1/2\"", "\"1/0\"", "f:1:44: flow: '1/0' divides by zero"},
      {"\"1/2\"", "\"\"", "f:1:44: flow: the number is empty"},
      {"\"1/2\"", "-1", "f:1:44: the flow '-1' is negative"},
      {"\"1/2\"", "1e999999999", "f:1:44: number: the exponent of '1e999999999' is past the limit"},
      {"\"1/2\"", "1/2", "put a fraction, or a number with leading zeros, in quotes"},
      {"\"1/2\"", "true", "f:1:44: a name or an amount must be a string or a number"},
      {"\"1/2\"", "\"1/3\"", "f: the total flow is not conserved at node '1': the residual is 1/6"},
      {"\"1/2\"", "1, \"flow\": 2", "f:1:47: the key 'flow' is repeated"},
      {"\"1/2\"", "1, \"x\": 2", "'x' is read as \"flow\", which is given already"},
      {"\"1/2\"", "0.5, \"lower\": 1", "the lower bound is not 0"},
      {"\"1/2\"", "0.5, \"data\": {\"capacity\": 1}", "'data' cannot be read here"},
      {"{", "{\"capacities\": 1, ", "'capacities' cannot be read here"},
      {"\"1/2\"", "0.5, \"capcity\": 2",
       "'capcity' is not known and could change the result: is it \"capacity\"?"},
      {"\"1/2\"", "0.5, \"id\": \"e2\"", "the arc id 'e2' is repeated"},
      {"\"2\", \"demand\"", "\"9\", \"demand\"", "f:2:41: unknown node '9'"},
      {"\"demand\": \"2\"", "\"demand\": 2, \"flow\": {\"e9\": 2}", "unknown arc 'e9'"},
      {"\"demand\": \"2\"", "\"demand\": 2, \"flow\": {\"e1\": 2}",
       "arc 'e1' has the total flow 1/2, but its commodities' flows sum to 2"},
      {"\"demand\": \"2\"", "\"demand\": 2, \"flow\": {\"e1\": 1}",
       "the flow of commodity '1' is not conserved at node '1'"},
      {"{", "{\"version\": 2, ", "reads version 1"},
      {"{", "{\"directed\": 2, ", "true or false"},
      {"}]}", "}]", "not valid JSON"}};
  for (const auto& [from, to, message] : cases)
    EXPECT_THAT(refusal(changed(clean_json, from, to)), HasSubstr(message));
  EXPECT_THAT(refusal(std::string(1'000'000, '[')), HasSubstr("f:1:101: the nesting is past the limit"));
  EXPECT_THAT(refusal(" \n"), HasSubstr("empty"));
  EXPECT_THAT(
      refusal(
          R"({"arcs": [{"from": "s", "to": "t"}], "commodities": [{"from": "t", "to": "s", "demand": 1}]})"),
      HasSubstr("commodity '1' has no path from node 't' to node 's'"));
}

TEST(Json, NotesSayWhatWasLeftOut) {
  const ReadResult result = read_instance(
      {"f",
       changed(
           clean_json, "\"2\"}]",
           R"("2", "colour": 1}, {"from": 1, "to": 1, "demand": 5}, {"from": 1, "to": 2, "demand": 0}])")});
  EXPECT_EQ(to_json(result.instance), to_json(parse(clean_json)));
  EXPECT_THAT(result.notes,
              ::testing::ElementsAre(HasSubstr("'colour' is not known"), HasSubstr("its ends are equal"),
                                     HasSubstr("its demand is zero")));
}

TEST(Snap, MendsTheOutputOfAFloatingPointSolver) {
  const std::string text =
      R"({"arcs": [{"from": "s", "to": "t", "flow": 0.333333}, {"from": "s", "to": "t", "flow": 0.666666},
      {"from": "s", "to": "t", "flow": -1e-12}], "commodities": [{"from": "s", "to": "t", "demand": 1}]})";
  EXPECT_THAT(refusal(changed(text, "-1e-12", "0")),
              ::testing::ContainsRegex("node 's': the residual is 1/1000000.*--snap"));
  const ReadResult result = read_instance({"f", text}, {.snap = 100});
  EXPECT_THAT(result.instance.totals, ::testing::ElementsAre(ratio(1, 3), ratio(2, 3), 0));
  EXPECT_THAT(result.notes, Contains(HasSubstr("snapped the flow 0.333333 to 1/3")));
  EXPECT_THAT(refusal(changed(text, "0.666666", "0.6"), {.snap = 100}), HasSubstr("the residual is 1/15"));
}

std::string utf16(std::string_view ascii, bool little_endian) {
  std::string text;
  for (const char letter : ascii)
    text += little_endian ? std::string{letter, '\0'} : std::string{'\0', letter};
  return text;
}

TEST(Tables, AsSpreadsheetsSaveThem) {
  const std::string plain = "from,to,flow\n1,2,0.5\n1,2,1.5\n";
  for (const std::string& text :
       {plain, "\xEF\xBB\xBF" + plain, "\xFF\xFE" + utf16(plain, true), "\xFE\xFF" + utf16(plain, false),
        utf16(plain, true), "Tail;HEAD;Flow (t)\r\n1;2;0,5\r\n;;\r\n1;2;1,5"s,
        "sep=;\nsource;target;x\n1;2;0.5\n1;2;1.5\n"s,
        "My \"net\", 2026\n\n,From Node,To Node,flow,\n, 1 , 2 ,\"0,5\",\n,1,2,\"1,5\"\n\x1A"s,
        "from\tto\tflow\r1\t2\t1/2\r# a comment\r1\t2\t1,5E+00\r"s}) {
    EXPECT_EQ(to_json(read_instance({"f", text}, with_commodities()).instance), to_json(parse(clean_json)))
        << text;
  }
}

TEST(Tables, CodePages) {
  const std::string arcs = "from,to\nK\xF6ln,\xE8\n";
  ReadOptions options = with_commodities("from,to,demand\nK\xF6ln,\xE8,1\n");
  const ReadResult guessed = read_instance({"f", arcs}, options);
  EXPECT_THAT(guessed.instance.graph.nodes, ::testing::ElementsAre("Köln", "è"));
  EXPECT_THAT(guessed.notes, Contains(HasSubstr("Windows-1252")));
  options.encoding = "CP1250";
  EXPECT_THAT(read_instance({"f", arcs}, options).instance.graph.nodes, ::testing::ElementsAre("Köln", "č"));
}

TEST(Tables, NamesThatOnlyLookAlike) {
  EXPECT_EQ(refusal("from,to\nKo\u0308ln,t\n", with_commodities("from,to,demand\nK\u00F6ln,t,1\n")), "");
  EXPECT_THAT(refusal("from,to\nSan Jose,t\n", with_commodities("from,to,demand\nsan\u00A0jose,t,1\n")),
              HasSubstr("'San Jose' differs only in"));
  EXPECT_THAT(read_instance({"f", "from,to\ns,t\nS,t\n"}, with_commodities("from,to,demand\ns,t,1\n")).notes,
              Contains(HasSubstr("'s' and 'S' are two nodes")));
}

TEST(Tables, NotesSayWhatWasAssumed) {
  const ReadResult result =
      read_instance({"f", "from,to,Upper (t),unit cost\n1,2,4,3\n1,2\n#1,2,,\n"}, with_commodities());
  EXPECT_EQ(*result.instance.capacities.begin(), Rational(4));
  EXPECT_EQ(*result.instance.costs.begin(), 3);
  EXPECT_THAT(result.notes, ::testing::ElementsAre(HasSubstr("f:3:3: this row is shorter"),
                                                   HasSubstr("starts with #"), HasSubstr("the unit in")));
}

TEST(Tables, AmbiguityIsNamed) {
  const std::map<std::string, std::string> cases{
      {"from;to;cost\n1;2;1.234\n", "f:2:5: '1.234' is ambiguous"},
      {"from,to,cost\n1,2,\"1,234\"\n", "is ambiguous"},
      {"from\tto\tcost\n1\t2\t1,234\n", "is ambiguous"},
      {"from;to;cost\n1;2;0,5\n1;2;0.5\n", "f:3:5: '0.5' is not a number with ','"},
      {"from,to,flow\n1,2,0,5\n", "a decimal comma needs quotes"},
      {"from,to,flow\n1,2,02-Jan\n", "is a date"},
      {"from,to,flow\n1,2,2\n1,2,\n", "the number is empty"},
      {"from,to,flwo\n1,2,2\n", "is it \"flow\"?"},
      {"from,to,flow\n1,2,\"2\n", "not closed"},
      {"a,b,c\n1,2,2\n", "no header row"}};
  for (const auto& [text, message] : cases)
    EXPECT_THAT(refusal(text, with_commodities()), HasSubstr(message));
  EXPECT_THAT(refusal("from,to\n1,2\n"), HasSubstr("--commodities"));
  ReadOptions options = with_commodities();
  options.decimal_mark = DecimalMark::comma;
  EXPECT_EQ(*read_instance({"f", "from;to;cost\n1;2;1.234\n"}, options).instance.costs.begin(), 1234);
  EXPECT_EQ(*read_instance({"f", "from;to;cost\n1;2;1.234,5\n"}, with_commodities()).instance.costs.begin(),
            ratio(2469, 2));
}

TEST(Dimacs, EachDemandNodeIsACommodity) {
  const std::string text = "c a comment\np min 3 2\nn 1 5\nn 2 -2\nn 03 -3\na 1 2 0 9 1\na 2 3 0 4 -2\n";
  EXPECT_EQ(
      to_json(parse(text)),
      to_json(parse(
          R"({"arcs": [{"from": 1, "to": 2, "capacity": 9, "cost": 1}, {"from": 2, "to": 3, "capacity": 4, "cost": -2}],
      "commodities": [{"id": 2, "from": 1, "to": 2, "demand": 2}, {"id": 3, "from": 1, "to": 3, "demand": 3}]})")));
  EXPECT_THAT(refusal(changed(text, "n 2 -2", "n 2 2")),
              HasSubstr("f:4:3: node '2' is a second supply node"));
  EXPECT_THAT(refusal(changed(text, "n 1 5", "n 1 6")),
              HasSubstr("differs from the sum of the demands by 1"));
  EXPECT_THAT(refusal(changed(text, "0 9", "1 9")), HasSubstr("lower bound"));
  EXPECT_THAT(refusal(changed(text, "3 2", "3 3")), HasSubstr("announces 3 arcs"));
  EXPECT_THAT(refusal(changed(text, "a 2 3", "a 2 4")), HasSubstr("unknown node 4"));
}

TEST(Certificates, AMisspeltKeyIsRefused) {
  const auto read = [](const std::string& text) {
    return complaint([&] { (void)read_certificate({"c", text}, parse(clean_json)); });
  };
  EXPECT_THAT(read(R"({"kind": "unsplittable", "multiflow": {}, "terms": [{"weight": 1, "swap": {}}]})"),
              HasSubstr("but not 'swap'"));
  EXPECT_THAT(read(R"({"kind": "cut", "arcs": ["e3"], "commodities": []})"),
              HasSubstr("c:1:26: the instance has no arc 'e3'"));
}

}  // namespace
}  // namespace spflow::testing
