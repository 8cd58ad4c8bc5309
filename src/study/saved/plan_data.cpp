#include "study/saved/plan_data.hpp"

#include "core/model/counts.hpp"
#include "core/model/printable.hpp"
#include "core/model/text.hpp"
#include "spflow/model/version.hpp"

namespace spflow::saved {

PlanData data_of(const Question& question, std::string_view value_key) {
  const auto size = [](const std::optional<std::size_t>& count) {
    return count ? std::to_string(*count) : "";
  };
  PlanData plan{{"spflow", std::string(version())},
                {"family", question.given.empty() ? question.family : ""},
                {"max_arcs", size(question.max_arcs)},
                {"min_commodities", size(question.min_commodities)},
                {"max_commodities", size(question.max_commodities)},
                {"terminals", question.terminals},
                {"demands", question.demands},
                {"where", question.where},
                {"conjecture", question.conjecture},
                {std::string(value_key), question.value}};
  std::erase_if(plan, [](const auto& entry) { return entry.second.empty(); });
  return plan;
}

Question question_in(const PlanData& plan) {
  return {.family = text_in(plan, "family"),
          .max_arcs = count_in(plan, "max_arcs"),
          .min_commodities = count_in(plan, "min_commodities"),
          .max_commodities = count_in(plan, "max_commodities"),
          .where = text_in(plan, "where"),
          .conjecture = text_in(plan, "conjecture"),
          .value = text_in(plan, plan.contains("of") ? "of" : "maximize"),
          .terminals = text_in(plan, "terminals"),
          .demands = text_in(plan, "demands")};
}

std::string text_in(const PlanData& plan, const std::string& key) {
  return plan.contains(key) ? plan.at(key) : "";
}

std::optional<std::size_t> count_in(const PlanData& plan, const std::string& key) {
  if (!plan.contains(key)) return std::nullopt;
  return parse_count(plan.at(key), "the plan's " + key);
}

std::string first_difference(const PlanData& one, const PlanData& other) {
  PlanData both = one;
  both.insert(other.begin(), other.end());
  for (const auto& entry : both) {
    const std::string& key = entry.first;
    // Released seeds keep their cases, so the version that ran them does not matter.
    if (key == "spflow" || key == "scope" || text_in(one, key) == text_in(other, key)) continue;
    if (key == "digraph") return "the digraphs differ";
    return fmt::format(R"("{}" is "{}" in one and "{}" in the other)", printable(key),
                       printable(text_in(one, key)), printable(text_in(other, key)));
  }
  return {};
}

}  // namespace spflow::saved
