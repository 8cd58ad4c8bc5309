#include "study/search/members.hpp"

#include "spflow/io/write.hpp"

namespace spflow::searching {

saved::JsonTree members_json(const std::vector<SearchedGraph>& members) {
  using saved::JsonTree;
  JsonTree rows = JsonTree::array();
  for (const SearchedGraph& member : members) {
    JsonTree& row = rows.emplace_back(JsonTree{{"name", member.name},
                                               {"verdict", member.refutes ? "refuted" : "undecided"},
                                               {"lower", nullptr},
                                               {"upper", nullptr}});
    if (member.lower) row["lower"] = to_string(*member.lower);
    if (!member.reason.empty()) row["reason"] = member.reason;
    if (member.witness) row["witness"] = to_json(*member.witness);
  }
  return rows;
}

std::vector<SearchedGraph> members_in(const formats::Json& body, const std::string& file) {
  std::vector<SearchedGraph> members;
  if (!body["members"]) return members;
  for (const formats::Json row : body["members"].items("\"members\"")) {
    SearchedGraph& member = members.emplace_back(SearchedGraph{row.at("name").text()});
    member.refutes = row.at("verdict").text() == "refuted";
    member.reason = row["reason"].text();
    if (row["lower"].is(formats::JsonKind::string)) member.lower = row["lower"].number("lower");
    if (row["witness"]) member.witness = read_instance({file, row["witness"].text()}).instance;
  }
  return members;
}

}  // namespace spflow::searching
