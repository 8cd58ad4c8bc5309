#include "study/saved/released_plans.hpp"

#include "core/model/printable.hpp"

namespace spflow::saved {
namespace {

/// In the pattern, {key} stands for one word, and {} for a word's ending. Returns the words by their keys,
/// and takes what matches off the text.
std::optional<PlanData> take_match(std::string_view& text, std::string_view pattern) {
  PlanData words;
  std::string_view rest = text;
  while (!pattern.empty()) {
    const std::string_view fixed = pattern.substr(0, pattern.find('{'));
    if (!rest.starts_with(fixed)) return std::nullopt;
    rest.remove_prefix(fixed.size());
    pattern.remove_prefix(fixed.size());
    if (pattern.empty()) break;
    const std::string key(pattern.substr(1, pattern.find('}') - 1));
    pattern.remove_prefix(key.size() + 2);
    const std::string_view word = rest.substr(0, rest.find_first_of(key == "family" ? " " : " ,;"));
    rest.remove_prefix(word.size());
    if (!key.empty()) words[key] = word;
  }
  text = rest;
  return words;
}

/// What a scope in released wording says.
std::optional<PlanData> data_in_scope(std::string_view scope, bool is_search) {
  PlanData data;
  const auto take = [&](std::string_view pattern) {
    std::optional<PlanData> words = take_match(scope, pattern);
    if (words) data.merge(*words);
    return words.has_value();
  };
  if (is_search) {
    if (!take("the family {family} with at most {max_arcs} arc{} and {min_commodities} to {max_commodities} "
              "commodit{}"))
      return std::nullopt;
    data["free_prices"] = take(", at any prices") ? "yes" : "";
  } else if (take("random instances of the family {family} with at most {max_arcs} arc{} and "
                  "{max_commodities} commodit{}")) {
    if (!take(", from case {first}")) data["first"] = "";
  } else if (take("every two-terminal series-parallel digraph with at most {max_arcs} arc{}, up to "
                  "isomorphism; every "
                  "multiset of at most {max_commodities} commodit{} between any nodes that a path joins, "
                  "with integer "
                  "demands from 1 to {max_demand}; ")) {
    if (!take("every flow in which each commodity's shares are multiples of 1/g for some g <= {grid}"))
      data["grid"] = "";
    take("; and ");
    data["capacities"] = take("no flow and every integer capacity from 0 to {} on each arc") ? "all" : "";
  } else {
    return std::nullopt;
  }
  return scope.empty() ? std::optional(data) : std::nullopt;
}

/// From "--KEY ARGUMENT …" to the argument, which has no quotes of its own. False if the options after it
/// have another condition than the plan.
bool unwrap_argument(PlanData& plan, const std::string& key) {
  const std::string words = text_in(plan, key);
  if (!words.starts_with("--" + key + " ")) return true;
  const std::string argument = words.substr(key.size() + 3);
  const bool quoted = argument.starts_with('\'');
  plan[key] =
      quoted ? argument.substr(1, argument.find('\'', 1) - 1) : argument.substr(0, argument.find(' '));
  return plan.contains("where") ? words.ends_with(" --where " + single_quoted(plan["where"]))
                                : words.find(" --where ") == std::string::npos;
}

}  // namespace

std::string upgrade(PlanData& plan, bool is_search) {
  for (const std::string key : {"conjecture", "bound"}) {
    if (!is_search && !unwrap_argument(plan, key)) return key;
  }
  const std::optional<PlanData> said =
      plan.contains("files") ? std::nullopt : data_in_scope(text_in(plan, "scope"), is_search);
  if (!said) return {};
  const bool is_released = !plan.contains("max_arcs");
  for (const auto& [key, text] : *said) {
    if (is_released && !text.empty()) plan.try_emplace(key, text);
    if (text_in(plan, key) != text) return "scope";
  }
  return {};
}

}  // namespace spflow::saved
