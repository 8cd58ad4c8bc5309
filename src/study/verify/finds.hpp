/// Shrinks and saves the case at which a claim stopped.
#pragma once

#include "study/jobs/run.hpp"
#include "study/verify/minimize.hpp"

namespace spflow::verifying {

class Finds {
 public:
  Finds(const ClaimSettings& settings, std::string drawn_from, const jobs::Run& run)
      : family(std::move(drawn_from)), settings_(settings), run_(run) {}

  /// These complete an ending that has its kind, violation and command.
  void shrink_and_keep(const claims::Claim& claim, const Instance& instance, Names names,
                       Ending& ending) const;
  void keep(Counterexample found, Ending& ending) const;
  void keep_error(const claims::Claim& claim, const Instance& instance, Ending& ending) const;
  /// Saves into this folder of `out`. Returns the path, or none. If saving fails the text becomes a note,
  /// since a full disk must not cost a find.
  [[nodiscard]] std::string save_or_tell(const std::string& folder, const std::string& stem,
                                         const std::string& text) const;

  /// Empty unless the cases are drawn from one.
  const std::string family;

 private:
  const ClaimSettings& settings_;
  const jobs::Run& run_;
};

}  // namespace spflow::verifying
