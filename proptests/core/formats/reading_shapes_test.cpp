/// The shapes that published instance files have. Each reads as the plain file does, and what could be read
/// in two ways is refused.
#include "spflow/critical/critical.hpp"
#include "spflow/io/read.hpp"
#include "spflow/io/write.hpp"
#include "support/properties.hpp"

namespace spflow::testing::reading_shapes {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using Cases = std::vector<std::pair<std::string, std::string>>;

Source sample(const std::string& file) {
  return read_source(SPFLOW_SOURCE_DIR "/proptests/core/formats/shapes/" + file);
}

ReadResult read_text(const std::string& text, const ReadOptions& options = {}) {
  return read_instance({"f", text}, options);
}

std::string cause(const std::string& text, const ReadOptions& options = {}) {
  return complaint([&] { (void)read_text(text, options); });
}

ReadOptions from_s_to_t() { return {.commodities = Source{"c", "from,to,demand\ns,t,2\n"}}; }

/// Two units go from s to t.
std::string with_arcs(const std::string& arcs, const std::string& rest = "") {
  return fmt::format(R"({{"arcs": {}, "source": "s", "terminals": {{"t": 2}}{}{}}})", arcs,
                     rest.empty() ? "" : ", ", rest);
}

constexpr const char* triangle = R"([["s", "t"], ["s", "m"], ["m", "t"]])";

TEST(Shapes, PublishedOnesReadAsThePlainFile) {
  const Instance plain = read_instance(sample("plain.json")).instance;
  std::vector<Instance> instances{
      read_instance(sample("spaces.txt"), {.commodities = sample("spaces-commodities.csv")}).instance};
  for (const char* file :
       {"load-key.json", "pairs-and-maps.json", "num-den.json", "spaced-fraction.json", "adjacency.json"})
    instances.push_back(read_instance(sample(file)).instance);
  for (Instance& instance : instances) {
    EXPECT_EQ(critical(instance).best_deviation.value().value, ratio(1, 4));
    // A node's demand becomes a commodity with the node's name.
    for (const CommodityId id : instance.commodities.ids())
      instance.commodities[id].id = std::to_string(id.value + 1);
    EXPECT_EQ(to_json(instance), to_json(plain));
  }
}

TEST(Shapes, AmountsOnTheArcsOrBesideThem) {
  const std::string expected = to_json(parse(with_arcs(
      R"([{"u": "s", "v": "t", "x": 2, "cap": 5}, {"u": "s", "v": "m", "x": 0, "cost": -0.5}, {"u": "m", "v": "t", "x": 0}])")));
  for (const std::string& text :
       {with_arcs(triangle,
                  R"("flows": [2, 0, 0], "capacities": [5, null, "inf"], "costs": [0, "-1 / 2", 0])"),
        with_arcs(triangle, R"("x": {"m->t": 0, "e1": 2}, "capacity": {"s -> t": 5},
                               "graph": [["unit_costs", {"s\u2192m": {"numerator": -1, "denominator": 2}}]])"),
        with_arcs(R"([["s", "t", {"x": 2, "cap": 5}], ["s", "m", 0, {"cost": -0.5}], ["m", "t"]])")}) {
    EXPECT_EQ(to_json(parse(text)), expected) << text;
  }
}

TEST(Shapes, AmbiguousJsonIsRefused) {
  const Cases cases{
      {with_arcs(R"([["s", "t"], ["s", "t"]])", R"("unit_costs": {"s->t": 1})"),
       "f:1:89: 's->t' is ambiguous: it fits arc 'e1' and arc 'e2'"},
      {with_arcs(R"([["s", "t"], ["a->b", "c"], ["a", "b->c"]])", R"("costs": {"a->b->c": 1})"),
       "is ambiguous"},
      {with_arcs(triangle, R"("unit_costs": {"t->s": 1})"), "unknown arc 't->s'"},
      {with_arcs(triangle, R"("costs": {"s->t": 1, "e1": 2})"), "'e1' names arc 'e1' a second time"},
      {with_arcs(triangle, R"("costs": [1, 2])"), "'costs' lists 2 amounts for 3 arcs"},
      {with_arcs(triangle, R"("costs": [1, 2, 3], "unit_costs": [1, 2, 3])"), "given already"},
      {with_arcs(R"([["s", "t", {"capacity": "inf"}]])", R"("capacities": [2])"), "given already"},
      {with_arcs(triangle, R"("capacity": 1)"), "'capacity' cannot be read here"},
      {with_arcs(triangle, R"("capacities": [1, -1, 1])"), "the capacity '-1' is negative"},
      {with_arcs(R"([["s", "t", 2]])"),
       "f:1:22: it is not known whether this is a flow, a capacity or a cost"},
      {with_arcs(R"([["s", "t", {"num": 2, "den": 1}]])"), "it is not known whether"},
      {with_arcs(R"([["s"]])"), "an arc must be an object"},
      {with_arcs(R"([["s", "t", {"fractional_load": 2, "fractional_flow": 2}]])"), "given already"},
      {with_arcs(triangle, R"("costs": {"e1": {"num": 1, "den": 0}})"), "divides by zero"},
      {with_arcs(triangle, R"("costs": {"e1": {"num": "1/2", "den": 3}})"), "is not a number"},
      {with_arcs(triangle, R"("costs": {"e1": {"num": 1, "den": 2, "exp": 3}})"), "with no other key"},
      {with_arcs(triangle, R"("costs": {"e1": "1 1/2"})"), "is not a number"},
      {R"({"arcs": [["a", "t"], ["b", "t"]], "demands": {"t": 1}})", "it could be node 'a' or node 'b'"},
      {R"({"arcs": [["a", "t"], ["t", "a"]], "demands": {"t": 1}})", "there is no \"source\""},
      {R"({"arcs": [["s", "a"], ["a", "t"]], "sink": "t", "demands": {"a": 1}})", "has no \"from\""},
      {R"({"nodes": ["s", "t"], "adjacency": [[{"id": "t"}]]})", "has 1 list for 2 nodes"},
      {R"({"nodes": ["s", "t"], "adjacency": [[{"id": "a", "to": "t"}], []]})", "no other ends"},
      {R"({"directed": false, "nodes": ["s", "t"], "adjacency": [[{"id": "t"}], []]})",
       "listed at both ends"}};
  for (const auto& [text, message] : cases) EXPECT_THAT(cause(text), HasSubstr(message)) << text;
}

TEST(Shapes, AMissingSourceIsNoted) {
  EXPECT_THAT(read_text(R"({"arcs": [["s", "t"]], "demands": {"t": {"num": 1, "den": 2}}})").notes,
              ElementsAre(HasSubstr("node 's', the only one that no arc enters")));
  EXPECT_THAT(read_text(R"({"arcs": [["r", "s"], ["s", "t"]], "flows": [0, 1], "demands": {"t": 1}})").notes,
              ElementsAre(HasSubstr("node 's', the only one where flow starts")));
}

TEST(Shapes, ARarerSpellingYieldsToTheUsualOne) {
  const ReadResult result =
      read_text(with_arcs(R"([{"u": "s", "v": "t", "flow": 2, "fractional_load": [7], "cost": 3}])",
                          R"("unit_costs": {"s->t": 9}, "adjacency": [], "unit_cost": "EUR")"));
  EXPECT_THAT(result.instance.totals, ElementsAre(2));
  EXPECT_THAT(result.instance.costs, ElementsAre(3));
  EXPECT_EQ(result.notes.size(), 4);
  EXPECT_THAT(parse(R"({"arcs": [{"u": "s", "v": "t", "fractional_load": 7}],
                        "commodities": [{"s": "s", "t": "t", "d": 2, "flow": {"s->t": 2}}]})")
                  .totals,
              ElementsAre(2));
  for (const char* table : {"from,to,Fractional load\ns,t,2\n", "from,to,fractional_load,flow\ns,t,7,2\n"})
    EXPECT_THAT(read_text(table, from_s_to_t()).instance.totals, ElementsAre(2));
}

TEST(Shapes, RemarksAreNoMisspellings) {
  for (const char* key : {"remarks", "notes", "conjecture", "where", "search", "explanation"})
    EXPECT_THAT(read_text(with_arcs(triangle, fmt::format(R"("{}": {{"a": 1}})", key))).notes, IsEmpty())
        << key;
  EXPECT_THAT(read_text(with_arcs(triangle, R"("rewards": 1)")).notes, ElementsAre(HasSubstr("is ignored")));
  EXPECT_THAT(cause(with_arcs(triangle, R"("demnads": [1])")), HasSubstr("is it \"demands\"?"));
  EXPECT_THAT(cause(with_arcs(R"([["s", "t", {"capacities": 1}]])")), HasSubstr("is it \"capacity\"?"));
}

TEST(NetworkX, AmountsOnANodeAreRefused) {
  const auto with_node = [](const char* key) {
    return with_arcs(triangle, fmt::format(R"("nodes": ["s", "t", {{"id": "m", "{}": 1}}])", key));
  };
  for (const char* key : {"capacity", "cost", "flow", "Cap", "node_capacity"})
    EXPECT_THAT(cause(with_node(key)), HasSubstr("cannot be read on a node")) << key;
  for (const char* key : {"x", "weight"}) EXPECT_EQ(cause(with_node(key)), "");
}

TEST(NetworkX, AKeyNamesItsArcAndLeavesTheId) {
  const auto multigraph = [](const char* first, const char* second, const char* name) {
    return fmt::format(
        R"({{"links": [{{"source": "s", "target": "t", "key": {}}}, {{"source": "s", "target": "t", "key": {}}},
        {{"source": "t", "target": "z", "key": 1}}], "commodities": [{{"s": "s", "t": "t", "d": 2, "flow": {{"{}": 2}}}}]}})",
        first, second, name);
  };
  for (const std::string& text : {multigraph("\"top\"", "\"low\"", "low"),
                                  multigraph("\"top\"", "\"low\"", "e2"), multigraph("0", "1", "s->t:1"),
                                  multigraph("\"e1\"", "\"e2\"", "e2"), multigraph("[0]", "[1]", "e2")}) {
    const Instance instance = parse(text);
    EXPECT_THAT(instance.totals, ElementsAre(0, 2, 0)) << text;
    EXPECT_EQ(instance.graph.arcs[ArcId(1)].id, "e2");
  }
  EXPECT_THAT(cause(multigraph("0", "1", "1")), HasSubstr("'1' is ambiguous: it fits arc 'e2' and arc 'e3'"));
  EXPECT_THAT(cause(multigraph("\"e2\"", "\"e1\"", "e2")), HasSubstr("'e2' is ambiguous"));
}

std::vector<Rational> demands_of(const ReadResult& result) {
  std::vector<Rational> demands;
  for (const Commodity& commodity : result.instance.commodities) demands.push_back(commodity.demand);
  return demands;
}

TEST(Snap, ReachesTheSuppliesOfNodes) {
  const Source file = sample("float-node-demands.json");
  EXPECT_THAT(cause(file.text), HasSubstr("try --snap"));
  const ReadResult result = read_instance(file, {.snap = 100});
  EXPECT_THAT(demands_of(result), ElementsAre(ratio(1, 10), ratio(1, 5)));
  EXPECT_THAT(result.notes, Contains(HasSubstr("to 3/10, the sum of the demands")));

  const auto dimacs = [](const char* supply, const char* noise) {
    return fmt::format("p min 4 2\nn 4 {}\nn 1 {}\nn 2 -0.142857\nn 3 -0.090909\na 1 2 0 1 0\na 1 3 0 1 0\n",
                       noise, supply);
  };
  EXPECT_THAT(demands_of(read_text(dimacs("0.2337662", "1e-17"), {.snap = 20})),
              ElementsAre(ratio(1, 7), ratio(1, 11)));
  EXPECT_THAT(cause(dimacs("0.3", "0"), {.snap = 20}), HasSubstr("the supply differs"));
  EXPECT_THAT(cause(dimacs("0.133766", "0.1"), {.snap = 20}), HasSubstr("second supply node"));
}

TEST(Snap, LeavesADemandThatComesFromTheFlow) {
  EXPECT_THAT(demands_of(read_text(
                  R"({"arcs": [["s", "t"], ["s", "t"]], "flows": [0.142857, 0.090909], "terminals": ["t"]})",
                  {.snap = 20})),
              ElementsAre(ratio(18, 77)));
}

TEST(Tables, TheLastLetterOfACodePageWithCombiningMarks) {
  for (const auto& [encoding, bytes, sink] :
       std::vector<std::array<std::string, 3>>{{"CP1258", "tb", "tb"}, {"CP1255", "t\xE1", "t\u05D1"}}) {
    const Instance instance =
        read_text("from,to\ns,t\ns," + bytes,
                  {.commodities = Source{"c", "demand,from,to\n1,s," + bytes}, .encoding = encoding})
            .instance;
    EXPECT_EQ(instance.graph.nodes[instance.commodities.begin()->sink], sink);
  }
}

TEST(Tables, LongTextInACodePage) {
  ReadOptions options = from_s_to_t();
  options.encoding = "CP1252";
  const Instance instance = read_text("from,to,id\ns,t," + std::string(20'000, '\x80'), options).instance;
  EXPECT_EQ(instance.graph.arcs.begin()->id.size(), 60'000);
}

TEST(Tables, ThousandsAndSpaces) {
  const Cases costs{
      {"from;to;cost\ns;t;1\u00A0234\u00A0567\n", "1234567"},
      {"from;to;cost\ns;t;\u22121\u202F234,500\n", "-2469/2"},
      {"from,to,cost\ns,t,1 234.5\n", "2469/2"},
      {"from;to;cost\ns;t;1'234.5\n", "2469/2"},
      {"from to cost\ns t 1\u00A0050\n", "1050"},
      {"Flows from s to t\n\n# from  to cost \r\n  # a comment here\n s\t\"t\"   \"1 050\" \r\n", "1050"},
      {"from to cap cost\ns t \"\" 1/2", "1/2"}};
  for (const auto& [text, cost] : costs)
    EXPECT_THAT(read_text(text, from_s_to_t()).instance.costs, ElementsAre(parse_rational(cost))) << text;
  const Cases refused{
      {"from;to;cost\ns;t;12\u00A034\n", "is not a number"},
      {"from;to;cost\ns;t;1 100/3\n", "is not a number"},
      {"from to cost\ns t 1 234\n", "f:2:7: this row has 4 cells, but the header has 3; spaces separate"},
      {"from to cap cost\ns t 1 050\n", "f:2:7: '050' is ambiguous"},
      {"from to cap cost\ns t 5 \n", "this row has 3 cells"},
      {"from to cost\ns t 1,234\n", "is ambiguous"}};
  for (const auto& [text, message] : refused)
    EXPECT_THAT(cause(text, from_s_to_t()), HasSubstr(message)) << text;
}

TEST(OtherFormats, AreRefusedByName) {
  const Cases files{
      {"<?xml version='1.0'?>\n<graphml><graph/></graphml>", "GraphML"},
      {"Creator \"x\"\ngraph\n[\n node [ id 1 ]\n edge [ source a target b ]\n]", "GML"},
      {"digraph G {\n s -> t;\n}", "DOT"},
      {"// a network\nstrict digraph\n{ s -> t }", "DOT"},
      {"DQc\n", "graph6"},
      {">>graph6<<DQc\n", "graph6"},
      {"[" + std::string(63, '?'), "graph6"},
      {":Fa@x^\n", "sparse6"},
      {"&DI?AO?\n", "digraph6"},
      {"# a net\n@nodes\nlabel\n0\n1\n@arcs\n\t\tcapacity\n0\t1\t5\n", "LGF"},
      {"?SNDlib native format; type: network; version: 1.0\nNODES (\n)\n", "SNDlib"},
      {"<?xml version='1.0'?>\n<network><networkStructure/></network>", "SNDlib XML"},
      {"<NUMBER OF ZONES> 2\n<END OF METADATA>\n~\tinit_node\tterm_node\t;\n\t1\t2\t;\n", "TNTP"},
      {"*Vertices 2\n*Arcs\n1 2\n", "Pajek"}};
  for (const auto& [text, format] : files) {
    EXPECT_THAT(cause(text), HasSubstr("f: this looks like " + format + ","));
    EXPECT_THAT(cause("from,to\ns,t\n", {.commodities = Source{"c", text}}),
                HasSubstr("c: this looks like " + format));
  }
  EXPECT_THAT(cause("hello\n"), HasSubstr("no header row"));
  EXPECT_EQ(cause("digraph {2026}\nfrom,to\ns,t\n", from_s_to_t()), "");
}

}  // namespace
}  // namespace spflow::testing::reading_shapes
