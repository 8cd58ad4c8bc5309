/// Any text is either refused as bad input, or is a statement whose excess agrees with its truth.
#include <cstdlib>

#include "spflow/model/errors.hpp"
#include "study/conjectures/expression.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace spflow;
  const conjectures::Lookup lookup = [](const conjectures::Quantity& quantity) {
    return ratio(static_cast<int>(quantity.name), 3);
  };
  try {
    for (const conjectures::Relation& relation :
         conjectures::parse_statement({reinterpret_cast<const char*>(data), size}, "it")) {
      const std::optional<Rational> excess = relation.excess().evaluate(lookup);
      if (!excess) continue;
      const bool holds =
          relation.holds(relation.left.evaluate(lookup).value(), relation.right.evaluate(lookup).value());
      if (holds ? *excess > 0 : *excess < 0) std::abort();
    }
  } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): a refusal is a right answer
  }
  return 0;
}
