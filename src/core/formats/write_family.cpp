#include "core/formats/json_writer.hpp"
#include "core/model/text.hpp"
#include "spflow/io/family.hpp"

std::string spflow::family_json(const FamilyClaim& claim, const std::vector<MemberFiles>& members) {
  const auto in_quotes = [](std::string_view text) {
    std::string json;
    formats::append_json_string(json, text);
    return json;
  };
  std::vector<std::string> entries;
  entries.reserve(members.size());
  for (const auto& [digraph, certificate] : members)
    entries.push_back(
        fmt::format(R"(  {{"digraph": {}, "certificate": {}}})", in_quotes(digraph), in_quotes(certificate)));
  std::string question;
  if (claim.max_commodities != 0)
    question += fmt::format("\n \"max_commodities\": {},", claim.max_commodities);
  if (claim.max_arcs) question += fmt::format("\n \"max_arcs\": {},", *claim.max_arcs);
  if (!claim.terminals.empty()) question += fmt::format("\n \"terminals\": {},", in_quotes(claim.terminals));
  if (!claim.demands.empty()) question += fmt::format("\n \"demands\": {},", in_quotes(claim.demands));
  for (const ListedGraph& graph : claim.graphs) {
    question += fmt::format(R"({}  {{"name": {}, "graph": {}}})",
                            &graph == claim.graphs.data() ? "\n \"graphs\": [\n" : ",\n",
                            in_quotes(graph.name), in_quotes(graph.text));
  }
  if (!claim.graphs.empty()) question += "\n ],";
  return fmt::format(
      R"({{
 "format": "spflow-certificate",
 "version": 1,
 "kind": "upper-bound-family",
 "conjecture": {},
 "where": {},
 "family": {},{}
 "members": [
{}
 ]
}}
)",
      in_quotes(claim.conjecture), in_quotes(claim.where), in_quotes(claim.family), question,
      fmt::join(entries, ",\n"));
}
