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
  return fmt::format(
      R"({{
 "format": "spflow-certificate",
 "version": 1,
 "kind": "upper-bound-family",
 "conjecture": {},
 "where": {},
 "family": {},
 "max_commodities": {},{}
 "members": [
{}
 ]
}}
)",
      in_quotes(claim.conjecture), in_quotes(claim.where), in_quotes(claim.family), claim.max_commodities,
      claim.max_arcs ? fmt::format("\n \"max_arcs\": {},", *claim.max_arcs) : "", fmt::join(entries, ",\n"));
}
