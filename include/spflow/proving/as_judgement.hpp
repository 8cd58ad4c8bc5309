/// For a predicate that itself calls `prove` or `verify`. Their verdicts have more than two values, so a
/// comparison with one of them would take "undecided" for yes or no. This is part of spflow::campaign.
#pragma once

#include "spflow/model/errors.hpp"
#include "spflow/proving/prove.hpp"

namespace spflow {

/// Throws LimitError if the result is undecided, which leaves the case undecided.
[[nodiscard]] inline Judgement as_judgement(const BoundResult& result) {
  if (result.verdict == BoundVerdict::undecided) throw LimitError("the bound is undecided: " + result.reason);
  return result.verdict == BoundVerdict::proved;
}

/// Of one claim of the summary. It also throws InputError for one that ended in an error.
[[nodiscard]] inline Judgement as_judgement(const Summary& summary, const Tally& tally) {
  const ClaimVerdict verdict = summary.verdict(tally);
  if (verdict == ClaimVerdict::undecided) throw LimitError(tally.claim + " is undecided: " + tally.reason);
  if (verdict == ClaimVerdict::error) throw InputError(tally.ending.value().violation.text);
  if (verdict == ClaimVerdict::not_applicable) return Judgement::skip(tally.reason);
  return verdict == ClaimVerdict::holds;
}

}  // namespace spflow
