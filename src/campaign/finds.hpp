/// Shrinks and saves the case at which a claim stopped.
#pragma once

#include "campaign/minimize.hpp"

namespace spflow::campaign {

class Finds {
 public:
  /// `family` is empty unless the cases are drawn from one.
  Finds(const ClaimSettings& settings, std::string family, std::filesystem::path out, const Watcher& watcher)
      : settings_(settings), family_(std::move(family)), out_(std::move(out)), watcher_(watcher) {}

  /// These complete an ending that has its kind, violation and command.
  void shrink_and_keep(const claims::Claim& claim, const Instance& instance, Names names,
                       Ending& ending) const;
  void keep(Counterexample found, Ending& ending) const;
  void keep_error(const claims::Claim& claim, const Instance& instance, Ending& ending) const;

 private:
  /// The path, or none. If saving fails the text becomes a note, since a full disk must not cost a find.
  [[nodiscard]] std::string save_or_tell(const std::filesystem::path& directory, const std::string& stem,
                                         const std::string& text) const;

  const ClaimSettings& settings_;
  std::string family_;
  std::filesystem::path out_;
  const Watcher& watcher_;
};

}  // namespace spflow::campaign
