#include <algorithm>

#include "core/model/text.hpp"
#include "study/claims/claim.hpp"

namespace spflow {

std::vector<std::string> Explanation::sentences() const {
  std::vector<std::string> all{claim, instance, why};
  std::erase(all, "");
  return all;
}

Explanation explain(std::string_view claim, const Violation& violation) {
  const auto known = std::ranges::find(claims::registry(), claim, &claims::Claim::name);
  Explanation explanation{{}, violation.text, violation.why};
  const bool refutes = !violation.why.empty() || !violation.inequality.empty();
  if (refutes && known != claims::registry().end() && known->expectation != Expectation::unknown)
    explanation.claim = fmt::format("The claim: {}.", known->statement);
  if (!violation.why.empty()) return explanation;
  if (!violation.engine.empty()) explanation.instance += fmt::format(" ({} engine)", violation.engine);
  if (violation.inequality.empty()) return explanation;
  explanation.instance = fmt::format("This was tested: {}.", explanation.instance);
  explanation.why =
      fmt::format("In this instance's numbers it reads {}, which is false.", violation.inequality);
  return explanation;
}

}  // namespace spflow
