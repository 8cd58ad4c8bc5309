/// Short names for routings, so that a table of them fits a page: a letter for each commodity's path.
#pragma once

#include "show/draw/intervals.hpp"
#include "show/referee/prose.hpp"
#include "spflow/model/certificate.hpp"

namespace spflow::referee {

class RoutingWords {
 public:
  /// With intervals, the letters are e and l, for early and late, and the order is that of their table.
  RoutingWords(const Instance& instance, const std::vector<Routing>& routings,
               const std::vector<draw::Interval>* intervals = nullptr);

  /// False if the words or the list of paths would be too long. Nothing else may be asked then.
  [[nodiscard]] bool fit() const { return fit_; }
  /// Says what the letters mean.
  void explain(Prose& out) const;
  /// For one of the routings given above.
  [[nodiscard]] std::string word(const Prose& out, const Routing& routing) const;

  /// The most terms that a note prints.
  static constexpr std::size_t most_terms = 40;

 private:
  const Instance& instance_;
  const std::vector<draw::Interval>* intervals_;
  Table<CommodityId, std::vector<Path>> paths_;
  bool fit_ = true;
};

/// "(e1, e4)".
[[nodiscard]] std::string path_text(const Prose& out, const Instance& instance, const Path& path);

/// The first arc on which y − x, or its absolute value, is largest, and y − x there.
[[nodiscard]] std::pair<ArcId, Rational> worst_arc(const Instance& instance, const Routing& routing,
                                                   const Value& measure);

}  // namespace spflow::referee
