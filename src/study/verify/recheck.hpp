/// A saved result may be stale, or edited. Whatever can be worked out again from its instances is.
#pragma once

#include "spflow/campaign/summary.hpp"
#include "study/claims/claim.hpp"
#include "study/jobs/run.hpp"
#include "study/verify/cases.hpp"
#include "study/verify/minimize.hpp"

namespace spflow::verifying {

/// A file that cannot be read counts as missing.
enum class Reloaded : std::uint8_t { refutes, missing, does_not_refute, outside_family };

/// Judges the ending's saved instance. If that refutes the claim, the ending gets what was found now. Throws
/// LimitError if it is undecided.
Reloaded reload(Ending& ending, const claims::Claim& claim, const ClaimSettings& settings,
                const Bounds& bounds, const std::string& result_file);

/// The instance that was shrunk to the ending's.
[[nodiscard]] Instance case_of(const Ending& ending, const claims::Claim& claim, Cases& cases);

struct Effort {
  double seconds;
  bool run_commands;  ///< and predicates
};

/// Tests each refuting case again, and a spread of the others. Empty if all fit the summary.
[[nodiscard]] std::string first_disagreement(const Summary& summary, Cases& cases,
                                             const ClaimSettings& settings, Effort effort,
                                             const jobs::Run& run);

}  // namespace spflow::verifying
