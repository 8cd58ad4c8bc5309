/// What a search does with a counterexample. Most end at the first. With whole numbers it goes on for a
/// smaller d_max, and only the last one is shrunk.
#pragma once

#include "study/search/best_files.hpp"
#include "study/verify/finds.hpp"

namespace spflow::searching {

class Refutation {
 public:
  /// All must outlive it.
  Refutation(const Goal& goal, const jobs::Run& run, const BestFiles& files, Summary& summary);

  [[nodiscard]] const verifying::Finds& finds() const { return finds_; }
  /// Forgets a counterexample from a checkpoint that is missing or refutes nothing.
  void reload(const std::string& checkpoint);
  /// Saves it at once, if it is better than the one that there is. `graph` is the given one, or null.
  void take(const Instance& instance, const GivenInstance* graph);
  /// Shrinks the one that was taken last, if that is still to do.
  void finish();
  /// Leaves only the values of d_max with which this many commodities would be better.
  void keep_better(std::vector<double>& d_max, std::size_t commodities) const;

 private:
  [[nodiscard]] std::optional<Ending>& ending() const { return summary_.tallies.front().ending; }
  void withdraw(const std::string& path) const;

  const Goal& goal_;
  const jobs::Run& run_;
  const BestFiles& files_;
  Summary& summary_;
  verifying::Finds finds_;
  bool is_unshrunk_ = false;
};

}  // namespace spflow::searching
