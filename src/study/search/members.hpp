/// The rows of a search on given graphs, in its JSON.
#pragma once

#include "study/saved/envelope.hpp"
#include "study/search/goal.hpp"

namespace spflow::searching {

[[nodiscard]] saved::JsonTree members_json(const std::vector<SearchedGraph>& members);
/// As they are written, so that nothing in them is confirmed. Empty if the body has none.
[[nodiscard]] std::vector<SearchedGraph> members_in(const formats::Json& body, const std::string& file);

}  // namespace spflow::searching
