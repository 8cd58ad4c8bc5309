/// The one place where a question is validated and parsed, whichever way it came in.
#pragma once

#include "core/model/text.hpp"
#include "spflow/question/question.hpp"
#include "study/conjectures/expression.hpp"
#include "study/generators/family.hpp"

namespace spflow::question {

/// A search for a score has a function in place of a value.
enum class Command : std::uint8_t { verify, search, search_by_score, prove, supremum };

/// A question that its command can heed. The texts are the question's own, and these are their meanings.
struct Asked : Question {
  /// Throws InputError, naming the option, for any other.
  Asked(Question question, Command command);

  /// For a command that takes at most one. Null if there is none.
  [[nodiscard]] const GivenInstance* graph() const { return given.empty() ? nullptr : &given.front(); }

  generators::Family traits;
  /// None if the graphs have their own terminals.
  std::optional<generators::Terminals> placement;
  FixedDemands fixed_demands;
  conjectures::Statement condition;
  conjectures::Statement statement;
  conjectures::Expression expression;
};

/// Each plan also has the parts of a question as members of its own, which released programs set. This moves
/// one of them into the question.
template <class Part>
void adopt(Part& part, Part released, std::string_view name) {
  if (released == Part() || released == part) return;
  if (part != Part()) raise("the plan and its question both give {}", name);
  part = std::move(released);
}
void adopt(std::vector<GivenInstance>& given, std::vector<GivenInstance> released);
void adopt(std::vector<GivenInstance>& given, std::optional<GivenInstance> released);

}  // namespace spflow::question
