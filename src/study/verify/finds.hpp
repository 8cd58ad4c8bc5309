/// Shrinks and saves the case at which a claim stopped.
#pragma once

#include "study/jobs/run.hpp"
#include "study/verify/minimize.hpp"

namespace spflow::verifying {

class Finds {
 public:
  Finds(const ClaimSettings& settings, Bounds within, const jobs::Run& run)
      : bounds(std::move(within)), settings_(settings), run_(run) {}

  /// These complete an ending that has its kind, violation and command.
  void shrink_and_keep(const claims::Claim& claim, const Instance& instance, Names names,
                       Ending& ending) const;
  void keep(Counterexample found, Ending& ending) const;
  void keep_error(const claims::Claim& claim, const Instance& instance, Ending& ending) const;
  /// Shrinking may change the user's digraph, so the counterexample on it is saved apart.
  void keep_unshrunk(const claims::Claim& claim, const Instance& instance) const;
  /// Saves into this folder of `out`. Returns the path, or none. If saving fails the text becomes a note,
  /// since a full disk must not cost a find.
  [[nodiscard]] std::string save_or_tell(const std::string& folder, const std::string& stem,
                                         const std::string& text) const;

  const Bounds bounds;

 private:
  const ClaimSettings& settings_;
  const jobs::Run& run_;
};

}  // namespace spflow::verifying
