/// The files of a search: instances in the directory, and their certificates in its folder certificates/.
#pragma once

#include <set>

#include "study/jobs/run.hpp"
#include "study/search/goal.hpp"

namespace spflow::searching {

class BestFiles {
 public:
  /// Without `out` it does nothing.
  BestFiles(const Goal& goal, const jobs::Run& run) : goal_(goal), directory_(run.options().out), run_(run) {}

  /// Sets its paths.
  void save(BestInstance& better);
  /// Removes the files of one that has been outdone, if this search wrote them and has saved the better one.
  void withdraw(const BestInstance& worse);
  /// For a counterexample that has been saved.
  void keep_certificate(const Ending& ending) const;

 private:
  void save_certificate(BestInstance& best) const;

  const Goal& goal_;
  std::filesystem::path directory_;
  const jobs::Run& run_;
  std::set<std::string> written_;
  bool last_save_failed_ = false;
};

}  // namespace spflow::searching
