#include "study/critical/packing.hpp"

#include <algorithm>
#include <boost/dynamic_bitset.hpp>
#include <map>

namespace spflow::critical_values {
namespace {

using ArcSet = boost::dynamic_bitset<>;

template <class Visit>
void for_each_member(const ArcSet& set, Visit visit) {
  for (std::size_t i = set.find_first(); i != ArcSet::npos; i = set.find_next(i)) visit(i);
}

/// Fills `item.raised`, with row a for y − x on arc a and row m + a for x − y, and adds what is certain
/// before any choice to `heights`.
void find_raised_rows(Item& item, const Integer& demand, std::size_t arc_count, std::vector<Integer>& heights,
                      Meter& meter, Reservation& memory) {
  const PathDiagram& diagram = *item.diagram;
  const bool two_sided = heights.size() > arc_count;
  std::vector<ArcId> arcs;
  for (const Branch& branch : diagram.branches)
    arcs.insert(arcs.end(), branch.arcs.begin(), branch.arcs.end());
  std::ranges::sort(arcs);
  arcs.erase(std::unique(arcs.begin(), arcs.end()), arcs.end());

  // The arcs that all paths from a fork use, and those that some path does.
  Reservation scratch(meter);
  scratch.add(diagram.starts.size() * ((arcs.size() / 4) + (2 * Reservation::overhead)));
  std::vector<ArcSet> sure(diagram.first_fork() + 1, ArcSet(arcs.size()));
  std::vector<ArcSet> possible = sure;
  ArcSet sure_by;
  ArcSet possible_by;
  const auto take = [&](const Branch& branch) {
    meter.work(1 + (arcs.size() / 256));
    sure_by = sure[branch.next];
    possible_by = possible[branch.next];
    for (const ArcId arc : branch.arcs) {
      const auto index = static_cast<std::size_t>(std::ranges::lower_bound(arcs, arc) - arcs.begin());
      sure_by.set(index);
      possible_by.set(index);
    }
  };
  item.raised.resize(diagram.branches.size());
  for (std::uint32_t fork = 1; fork <= diagram.first_fork(); ++fork) {
    sure[fork].set();
    for (std::uint32_t b = diagram.starts[fork]; b < diagram.starts[fork + 1]; ++b) {
      take(diagram.branches[b]);
      sure[fork] &= sure_by;
      possible[fork] |= possible_by;
    }
    for (std::uint32_t b = diagram.starts[fork]; b < diagram.starts[fork + 1]; ++b) {
      take(diagram.branches[b]);
      std::vector<Row>& raised = item.raised[b];
      for_each_member(sure_by -= sure[fork], [&](std::size_t i) { raised.push_back(arcs[i].value); });
      if (two_sided) {
        for_each_member(possible_by ^= possible[fork], [&](std::size_t i) {
          raised.push_back(static_cast<Row>(arc_count) + arcs[i].value);
        });
      }
      meter.work(raised.size() / 16);
      memory.add_array<Row>(raised.capacity());
    }
  }
  for_each_member(sure.back(), [&](std::size_t i) { heights[arcs[i].value] += demand; });
  if (!two_sided) return;
  for (const ArcId arc : arcs) heights[arc_count + arc.value] -= demand;
}

/// Sorts rows into kinds, which `split` refines. All begin in kind 0.
class RowKinds {
 public:
  explicit RowKinds(std::size_t rows) : kind_(rows) {}

  /// Parts the given rows from all others.
  void split(const std::vector<Row>& rows) {
    const auto first_new = static_cast<std::uint32_t>(successor_.size());
    for (const Row row : rows) {
      const std::uint32_t old = kind_[row];
      if (successor_[old] < first_new) {
        successor_[old] = static_cast<std::uint32_t>(successor_.size());
        successor_.push_back(0);
      }
      kind_[row] = successor_[old];
    }
  }

  /// Returns the row's kind, and puts it back in kind 0.
  std::uint32_t take(Row row) { return std::exchange(kind_[row], 0); }

 private:
  std::vector<std::uint32_t> kind_;
  std::vector<std::uint32_t> successor_{0};
};

constexpr Row dropped = std::numeric_limits<Row>::max();

/// Also fills in the item's rows and patterns.
void renumber_rows(Item& item, const std::vector<Row>& new_row, RowKinds& kinds) {
  for (std::vector<Row>& rows : item.raised) {
    for (Row& row : rows) row = new_row[row];
    std::erase(rows, dropped);
    kinds.split(rows);
    item.rows.insert(item.rows.end(), rows.begin(), rows.end());
  }
  std::ranges::sort(item.rows);
  item.rows.erase(std::unique(item.rows.begin(), item.rows.end()), item.rows.end());
  item.rows.shrink_to_fit();
  for (const Row row : item.rows) item.patterns.push_back(kinds.take(row));
}

}  // namespace

ScaledInstance::ScaledInstance(const Instance& given, Meter& meter)
    : instance(given), memory(meter), diagrams(path_diagrams(given, meter, memory)) {
  Integer scale = 1;
  const auto include = [&](const Rational& value) {
    meter.work(bytes_of(scale) / 32);
    mpz_lcm(scale.backend().data(), scale.backend().data(), mpq_denref(value.backend().data()));
  };
  for (const Rational& total : instance.totals) include(total);
  for (const Commodity& commodity : instance.commodities) include(commodity.demand);
  const auto whole = [&](const Rational& value) {
    meter.work(bytes_of(scale) / 32);
    memory.add(4 * bytes_of(scale));
    return scale / denominator(value) * numerator(value);
  };
  for (const Rational& total : instance.totals) totals.add(whole(total));
  for (const Commodity& commodity : instance.commodities) demands.add(whole(commodity.demand));
  max_demand = *std::max_element(demands.begin(), demands.end());
}

void Packing::weigh_sides(const Value& measure, const Integer& max_demand) {
  const Rational balance = measure.below && measure.above ? *measure.below / *measure.above : Rational(1);
  if (measure.above) weight_above = numerator(balance);
  if (measure.below) weight_below = denominator(balance);
  measure_of_one =
      max_demand * (measure.above ? weight_above * *measure.above : weight_below * measure.below.value());
}

Packing::Packing(const ScaledInstance& scaled, const Value& measure, Meter& meter) : memory(meter) {
  weigh_sides(measure, scaled.max_demand);
  const std::size_t arc_count = scaled.totals.size();
  std::vector<Integer> all_heights;
  all_heights.reserve(2 * arc_count);
  for (const Integer& total : scaled.totals) all_heights.push_back(-total);
  if (measure.below) all_heights.insert(all_heights.end(), scaled.totals.begin(), scaled.totals.end());
  RowKinds kinds(all_heights.size());
  for (const CommodityId id : scaled.diagrams.ids()) {
    const PathDiagram& diagram = scaled.diagrams[id];
    const Integer& demand = scaled.demands[id];
    for (const ArcId arc : diagram.stem) {
      all_heights[arc.value] += demand;
      if (measure.below) all_heights[arc_count + arc.value] -= demand;
    }
    if (diagram.branches.empty()) continue;
    Item& item = items.emplace_back(Item{id, &diagram, demand, {}, {}, {}});
    find_raised_rows(item, demand, arc_count, all_heights, meter, memory);
    for (const std::vector<Row>& rows : item.raised) kinds.split(rows);
    unit = gcd(unit, demand);
  }
  const Row first = measure.above ? 0 : static_cast<Row>(arc_count);
  const auto weight = [&](Row row) -> const Integer& {
    return row < arc_count ? weight_above : weight_below;
  };
  floor = all_heights[first] * weight(first);
  for (Row row = first; row < all_heights.size(); ++row)
    floor = std::max(floor, all_heights[row] * weight(row));

  std::vector<Row> new_row(all_heights.size(), dropped);
  std::map<std::uint32_t, Row> row_of_kind;
  for (Row row = 0; row < all_heights.size(); ++row) {
    const std::uint32_t kind = kinds.take(row);
    if (row == arc_count && weight_above != weight_below) row_of_kind.clear();
    if (kind == 0 || row < first) continue;
    const auto [entry, is_new] = row_of_kind.try_emplace(kind, heights.size());
    if (is_new) {
      new_row[row] = entry->second;
      heights.push_back(std::move(all_heights[row]));
      if (row < arc_count) ++first_row_below;
    } else if (all_heights[row] > heights[entry->second]) {
      heights[entry->second] = std::move(all_heights[row]);
    }
  }
  for (Item& item : items) {
    item.size /= unit;
    total_size += item.size;
    renumber_rows(item, new_row, kinds);
  }
}

std::vector<Integer> Packing::capacities(const Integer& limit) const {
  std::vector<Integer> room;
  room.reserve(heights.size());
  for (Row row = 0; row < heights.size(); ++row) {
    Integer& units = room.emplace_back();
    mpz_fdiv_q(units.backend().data(), limit.backend().data(), weight_of(row).backend().data());
    units -= heights[row];
    units /= unit;
    if (units > total_size) units = total_size;
  }
  return room;
}

}  // namespace spflow::critical_values
