/// Whatever the costs, some term of a combination for x costs no more than x. So the least measure of such a
/// routing is a lower bound on C. While x is outside the hull of the known routings, the LP gives costs under
/// which those cost more than x. Routings within the bound that cost no more are new columns. If there are
/// none, the bound rises, and those costs are the witness that nothing smaller will do.
#include "study/critical/hull.hpp"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>

#include "study/critical/growing_cone.hpp"

namespace spflow::critical_values {
namespace {

/// Larger prices are first tried rounded to this many bits, so that the search can use machine integers.
constexpr std::size_t price_bits = 32;

/// The LP's rows. No term can use an arc without flow. Among the others, the totals outside a spanning forest
/// determine all, by conservation, which an undirected graph lacks. One more row makes the weights add up
/// to 1.
class HullRows {
 public:
  explicit HullRows(const ScaledInstance& scaled) : scaled_(scaled), row_of_(scaled.totals.size(), no_row) {
    const Digraph& graph = scaled.instance.graph;
    Table<ArcId, std::vector<CommodityId>> users(graph.arcs.size());
    for (const CommodityId id : scaled.diagrams.ids()) {
      const auto use = [&](const Path& arcs) {
        for (const ArcId arc : arcs) {
          if (users[arc].empty() || users[arc].back() != id) users[arc].push_back(id);
        }
      };
      use(scaled.diagrams[id].stem);
      for (const Branch& branch : scaled.diagrams[id].branches) use(branch.arcs);
    }
    std::vector<ArcId> with_flow;
    for (const ArcId arc : graph.arcs.ids()) {
      if (!scaled.totals[arc].is_zero()) {
        with_flow.push_back(arc);
      } else if (!users[arc].empty()) {
        without_flow_.push_back(arc);
      }
    }
    // The forest takes the busiest arcs. A row that one commodity has to itself holds only 0 and 1.
    std::ranges::sort(with_flow, std::greater(),
                      [&](ArcId arc) { return std::pair(users[arc].size(), arc); });
    boost::disjoint_sets_with_storage<> sets(graph.nodes.size());
    for (const ArcId arc : with_flow) {
      const std::size_t from = sets.find_set(std::size_t{graph.arcs[arc].from.value});
      const std::size_t to = sets.find_set(std::size_t{graph.arcs[arc].to.value});
      if (from == to || !graph.directed) {
        add_row(arc, users[arc]);
      } else {
        sets.link(from, to);
      }
    }
    for (const HullRow& row : rows_) target_scale_ = lcm(target_scale_, row.unit);
  }

  /// The target is x, times this.
  [[nodiscard]] const Integer& target_scale() const { return target_scale_; }

  [[nodiscard]] lp::WholeVector target() const {
    lp::WholeVector entries;
    for (const HullRow& row : rows_) entries.push_back(target_scale_ / row.unit * scaled_.totals[row.arc]);
    entries.push_back(target_scale_);
    return entries;
  }

  /// They make a whole demand count about the same in every row.
  [[nodiscard]] lp::WholeVector penalties() const {
    Integer largest = 1;
    for (const HullRow& row : rows_) largest = std::max(largest, row.largest);
    lp::WholeVector entries;
    for (const HullRow& row : rows_) entries.push_back(largest / row.largest);
    entries.push_back(largest);
    return entries;
  }

  [[nodiscard]] lp::WholeVector column(const Routing& routing) const {
    lp::WholeVector entries(rows_.size() + 1);
    for (const CommodityId id : routing.ids()) {
      for (const ArcId arc : routing[id]) {
        if (row_of_[arc] != no_row) entries[row_of_[arc]] += scaled_.demands[id];
      }
    }
    for (std::size_t i = 0; i < rows_.size(); ++i) entries[i] /= rows_[i].unit;
    entries.back() = 1;
    return entries;
  }

  /// Arc costs under which a routing is affordable exactly if prices · column ≥ prices · target.
  [[nodiscard]] WholeCosts costs(const lp::WholeVector& prices) const {
    WholeCosts whole(row_of_.size());
    for (std::size_t i = 0; i < rows_.size(); ++i)
      whole[rows_[i].arc] = -prices[i] * (target_scale_ / rows_[i].unit);
    return barring_empty_arcs(std::move(whole));
  }

  /// Makes each arc without flow so dear that no affordable routing uses it.
  [[nodiscard]] WholeCosts barring_empty_arcs(WholeCosts whole) const {
    whole.resize(row_of_.size());
    if (without_flow_.empty()) return whole;
    Integer all_demand;
    for (const Integer& demand : scaled_.demands) all_demand += demand;
    Integer most_saved;
    for (const ArcId arc : without_flow_) whole[arc] = 0;
    for (const ArcId arc : whole.ids()) most_saved += abs(whole[arc]) * (all_demand + scaled_.totals[arc]);
    const Integer barrier =
        (most_saved / *std::min_element(scaled_.demands.begin(), scaled_.demands.end())) + 1;
    for (const ArcId arc : without_flow_) whole[arc] = barrier;
    return whole;
  }

 private:
  struct HullRow {
    ArcId arc;
    Integer unit;     ///< it divides every demand that can use the arc
    Integer largest;  ///< of those demands, in that unit
  };

  static constexpr std::size_t no_row = std::numeric_limits<std::size_t>::max();

  void add_row(ArcId arc, const std::vector<CommodityId>& users) {
    row_of_[arc] = rows_.size();
    HullRow& row = rows_.emplace_back(HullRow{arc, 0, 0});
    for (const CommodityId id : users) {
      row.unit = gcd(row.unit, scaled_.demands[id]);
      row.largest = std::max(row.largest, scaled_.demands[id]);
    }
    if (users.empty()) row.unit = row.largest = 1;
    row.largest /= row.unit;
  }

  const ScaledInstance& scaled_;
  std::vector<HullRow> rows_;
  Table<ArcId, std::size_t> row_of_;
  std::vector<ArcId> without_flow_;
  Integer target_scale_ = 1;
};

/// About the same direction, with each price at most `price_bits` bits longer than its row's penalty.
lp::WholeVector rounded(lp::WholeVector prices, const lp::WholeVector& penalties) {
  Integer size;
  for (std::size_t i = 0; i + 1 < prices.size(); ++i) size = std::max(size, abs(prices[i]) / penalties[i]);
  const Integer divisor = size >> price_bits;
  if (divisor <= 1) return prices;
  for (Integer& price : prices) price /= divisor;
  return prices;
}

/// In coprime integers, which are easier to read and to check.
ArcValues as_separator(const WholeCosts& costs) {
  Integer divisor;
  for (const Integer& cost : costs) divisor = gcd(divisor, cost);
  ArcValues separator(costs.size());
  for (const ArcId arc : costs.ids()) {
    if (!costs[arc].is_zero()) separator[arc] = costs[arc] / divisor;
  }
  return separator;
}

}  // namespace

HullValue hull_value(const ScaledInstance& scaled, RoutingSearch& search, WholeCosts first_costs,
                     Meter& meter, const std::function<void(const Integer&)>& raised) {
  const HullRows rows(scaled);
  const lp::WholeVector penalties = rows.penalties();
  lp::GrowingCone cone(rows.target(), penalties, meter);
  Reservation memory(meter);
  std::vector<Routing> routings;
  std::optional<Integer> bound;
  WholeCosts separator;
  HullValue hull;
  for (WholeCosts costs = rows.barring_empty_arcs(std::move(first_costs));;) {
    std::vector<Routing> fresh;
    if (bound) fresh = search.cheap_within(costs, *bound);
    if (fresh.empty()) {
      std::optional<MeasuredRouting> least = search.least_measure(costs);
      separator = std::move(costs);
      hull.order = search.order();
      if (!least) break;
      bound = std::move(least->measure);
      raised(*bound);
      fresh.push_back(std::move(least->routing));
    }
    bool progress = false;
    for (Routing& routing : fresh) {
      progress |= cone.add(rows.column(routing));
      for (const Path& path : routing) memory.add_array<ArcId>(path.size());
      routings.push_back(std::move(routing));
    }
    cone.improve();
    if (cone.contains_target()) {
      hull.value = search.value_of(*bound);
      for (const auto& [column, weight] : cone.weights())
        hull.terms.push_back({weight / Rational(rows.target_scale()), std::move(routings[column])});
      break;
    }
    // Under the exact prices, an affordable routing is sure to enter the basis.
    costs = rows.costs(progress ? rounded(cone.prices(), penalties) : cone.prices());
  }
  hull.separator = as_separator(separator);
  return hull;
}

}  // namespace spflow::critical_values
