/// nauty's formats. test_graph_lists.py compares them with nauty itself.
#include "spflow/io/graph_list.hpp"

#include <gmock/gmock.h>

#include "core/model/text.hpp"

namespace spflow::testing::graph_lists {
namespace {

std::string arcs_of(const std::string& line) {
  const Digraph graph = read_listed({"g", line}).graph;
  std::string text = fmt::format("{}{}:", graph.nodes.size(), graph.directed ? " directed" : "");
  for (const Arc& arc : graph.arcs) text += fmt::format(" {}-{}", arc.from.value, arc.to.value);
  return text;
}

std::string names_in(const std::string& text, const ReadOptions& options = {}) {
  try {
    const auto list = read_graph_list({"f", text}, options);
    std::string names = list ? "" : "no list";
    for (const ListedGraph& graph : list.value_or(std::vector<ListedGraph>()))
      names += graph.name + "=" + graph.text + " ";
    return names;
  } catch (const InputError& error) {
    return error.what();
  }
}

TEST(GraphLists, HaveTheArcsThatNautysManualGivesForItsExamples) {
  EXPECT_EQ(arcs_of("DQc"), "5: 0-2 1-3 0-4 3-4");
  EXPECT_EQ(arcs_of(":Fa@x^"), "7: 0-1 0-2 1-2 5-6");
  EXPECT_EQ(arcs_of("&DI?AO?"), "5 directed: 0-2 0-4 3-1 3-4");
}

TEST(GraphLists, MayHaveLoopsParallelEdgesNoEdgesAndManyNodes) {
  EXPECT_EQ(arcs_of(":A_"), "2: 0-1 0-1 0-1");
  EXPECT_EQ(arcs_of("&@_"), "1 directed: 0-0");
  EXPECT_EQ(arcs_of("B?"), "3:");
  EXPECT_EQ(arcs_of("~??~_" + std::string(325, '?')), "63: 0-1");
}

TEST(GraphLists, AreNamedByLineHoweverTheyWereSaved) {
  for (const char* text : {"Bw\n\n&AO\n", ">>graph6<<Bw\r\n\r\n>>digraph6<<&AO", "\xEF\xBB\xBF Bw \r\r&AO\r",
                           "Bw\n>>digraph6<<\n&AO"})
    EXPECT_EQ(names_in(text), "f:1=Bw f:3=&AO ");
  for (const char* text : {"{}", "[]", "Flows\nfrom,to\ns,t\n", "hello\n", "0 1\n1 2\n"})
    EXPECT_EQ(names_in(text), "no list");
}

TEST(GraphLists, NameTheLineThatIsBad) {
  for (const auto& [line, cause] : {std::pair("Bww", "3 nodes take 1 character, not 2"),
                                    {"B", "not 0"},
                                    {"Bx", "bits beyond"},
                                    {"B w", "go on with ' w'"},
                                    {"B\u00E7", "go on with '\u00E7'"},
                                    {"&~", "ends too early"},
                                    {":B~~", "beyond its 3 nodes"},
                                    {";Bw", "copyg"},
                                    {":~~~~~~~~", "past the limit"}})
    EXPECT_THAT(
        names_in(fmt::format("Bw\nBo\n{}\nBw\n", line)),
        ::testing::AllOf(::testing::StartsWith("f:3: line 3 is no graph"), ::testing::HasSubstr(cause)));
  EXPECT_EQ(names_in("Bw\n&AO\n", {.undirected = true}),
            "f:2: digraph6 is directed, but --undirected is given");
  EXPECT_EQ(names_in(">>graph6<<"), "f: the list has no graph");
}

}  // namespace
}  // namespace spflow::testing::graph_lists
