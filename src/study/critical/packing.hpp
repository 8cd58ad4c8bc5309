/// "The measure is at most C" as packing constraints, in integers.
///
/// Each arc has a row for y − x, which rises by a commodity's demand when its path becomes sure to use the
/// arc. Under a limit below it has one for x − y, which rises when the path can no longer use it. So rows
/// only rise as choices are made. Each side has a weight, and the greatest weighted height bounds the measure
/// from below, and equals it in the end.
#pragma once

#include "spflow/model/certificate.hpp"
#include "study/critical/path_diagram.hpp"

namespace spflow::critical_values {

/// An instance with its paths, and with all flows multiplied by their common denominator.
struct ScaledInstance {
  ScaledInstance(const Instance& given, Meter& meter);

  const Instance& instance;
  Reservation memory;
  PathDiagrams diagrams;
  Table<ArcId, Integer> totals;
  Table<CommodityId, Integer> demands;
  Integer max_demand;
};

using Row = std::uint32_t;

/// A commodity that has a choice.
struct Item {
  CommodityId commodity;
  const PathDiagram* diagram;
  Integer size;  ///< its demand, in the packing's unit
  /// The rows that each branch raises by `size`. A path raises a row at most once.
  std::vector<std::vector<Row>> raised;
  /// The rows that any branch raises, in order.
  std::vector<Row> rows;
  /// For each of those, a number that two rows share if the same branches raise them.
  std::vector<std::uint32_t> patterns;
};

struct Packing {
  Packing(const ScaledInstance& scaled, const Value& measure, Meter& meter);

  /// How many units each row may rise without passing `limit`, which must be at least `floor`.
  [[nodiscard]] std::vector<Integer> capacities(const Integer& limit) const;

  [[nodiscard]] const Integer& weight_of(Row row) const {
    return row < first_row_below ? weight_above : weight_below;
  }

  Reservation memory;
  /// Coprime, and 0 for a side without a limit.
  Integer weight_above, weight_below;
  Rational measure_of_one;  ///< of a routing whose value is 1
  Row first_row_below = 0;
  std::vector<Item> items;
  /// Of each row, before any choice. Of rows that always rise together, only the highest is kept.
  std::vector<Integer> heights;
  Integer floor;       ///< the greatest weighted height, counting rows that never rise
  Integer unit;        ///< the greatest common divisor of the items' demands
  Integer total_size;  ///< no row rises by more

 private:
  void weigh_sides(const Value& measure, const Integer& max_demand);
};

}  // namespace spflow::critical_values
