/// A plan as it is saved: one text for each setting that is not empty. It is what must agree between shards,
/// and between a checkpoint and its run. Two keys are only for people: "scope", in words, and the version
/// "spflow".
#pragma once

#include <map>

#include "spflow/question/question.hpp"

namespace spflow::saved {

using PlanData = std::map<std::string, std::string>;

/// All parts but the given graphs, which each command records in its own way. `value_key` is the value's
/// option.
[[nodiscard]] PlanData data_of(const Question& question, std::string_view value_key = "of");
[[nodiscard]] Question question_in(const PlanData& plan);

/// Empty, or none, if the plan lacks the key.
[[nodiscard]] std::string text_in(const PlanData& plan, const std::string& key);
[[nodiscard]] std::optional<std::size_t> count_in(const PlanData& plan, const std::string& key);

/// The first setting that differs, or an empty string.
[[nodiscard]] std::string first_difference(const PlanData& one, const PlanData& other);

}  // namespace spflow::saved
