#include "spflow/explain/proof.hpp"

#include "show/explain/explain.hpp"
#include "spflow/check/check.hpp"

std::string spflow::explain_proof(const Instance& instance, const ExplainOptions& options) {
  using explaining::Markup;
  const explaining::Steps steps(instance, options.node, options.max_steps);
  const Verdict verdict = check(instance, steps.certificate());
  if (!verdict.accepted)
    throw std::logic_error("the checker rejects the paper engine's terms: " + verdict.message);
  if (options.format == ProofFormat::json) return explaining::steps_json(steps, steps.only());
  return narrate(steps, options.format == ProofFormat::latex ? Markup::latex : Markup::text, steps.only(),
                 verdict.message);
}
