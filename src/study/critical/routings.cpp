#include "spflow/critical/routings.hpp"

#include <map>
#include <numeric>
#include <span>

#include "core/model/simple_paths.hpp"
#include "core/model/validate.hpp"
#include "study/critical/growing_cone.hpp"

namespace spflow {
namespace {

using critical_values::lp::GrowingCone;
using critical_values::lp::WholeVector;

/// Column generation over the allowed routings, which arrive one by one. A column has a routing's totals in a
/// unit that makes them whole, and then 1.
class AllowedHull {
 public:
  AllowedHull(const Instance& instance, Meter& meter)
      : instance_(instance),
        meter_(meter),
        memory_(meter),
        scale_(common_denominator(instance)),
        cone_(column_of(instance.totals), WholeVector(instance.totals.size() + 1, 1), meter) {}

  /// True once x is in the hull.
  bool offer(const Routing& routing, const std::function<bool(const Routing&)>& allowed) {
    WholeVector column = column_of(totals_of(instance_, routing));
    meter_.work(routing.size() + column.size());
    if (columns_.contains(column) || !allowed(routing)) return false;
    for (const Integer& entry : column) memory_.add(bytes_of(entry));
    for (const Path& path : routing) memory_.add_array<ArcId>(path.size());
    return try_column(*columns_.emplace(std::move(column), routing).first) && cone_.contains_target();
  }

  /// A column that did not help when it arrived may do so under later prices.
  void exhaust() {
    for (bool improved = true; improved;) {
      improved = false;
      for (const Column& column : columns_) {
        if (cone_.contains_target()) return;
        improved = try_column(column) || improved;
      }
    }
  }

  /// Its witness is confirmed in plain rationals.
  [[nodiscard]] HullAnswer answer() const {
    HullAnswer found = cone_.contains_target() ? HullAnswer{terms(), {}} : HullAnswer{{}, separator()};
    if (found.inside() ? !averages_to_x(found.terms) : !separates(found.separator))
      throw std::logic_error("the witness for a hull could not be confirmed");
    return found;
  }

 private:
  using Column = std::pair<const WholeVector, Routing>;

  static Integer common_denominator(const Instance& instance) {
    Integer common = 1;
    for (const Rational& total : instance.totals) common = lcm(common, denominator(total));
    for (const Commodity& commodity : instance.commodities)
      common = lcm(common, denominator(commodity.demand));
    return common;
  }

  [[nodiscard]] WholeVector column_of(const ArcValues& totals) const {
    WholeVector column;
    for (const Rational& total : totals) column.push_back(numerator(total) * (scale_ / denominator(total)));
    column.emplace_back(1);
    return column;
  }

  bool try_column(const Column& column) {
    const WholeVector& entries = column.first;
    meter_.work(entries.size());
    if (std::inner_product(entries.begin(), entries.end(), cone_.prices().begin(), Integer()) <= 0)
      return false;
    added_.push_back(&column.second);
    cone_.add(entries);
    cone_.improve();
    return true;
  }

  [[nodiscard]] std::vector<WeightedRouting> terms() const {
    std::vector<WeightedRouting> found;
    for (const auto& [index, weight] : cone_.weights()) found.push_back({weight, *added_.at(index)});
    return found;
  }

  [[nodiscard]] ArcValues separator() const {
    const std::span prices = std::span(cone_.prices()).first(instance_.totals.size());
    Integer common;
    for (const Integer& price : prices) common = gcd(common, price);
    ArcValues costs;
    for (const Integer& price : prices)
      costs.add(common.is_zero() || columns_.empty() ? Rational() : ratio(-price, common));
    return costs;
  }

  [[nodiscard]] bool averages_to_x(const std::vector<WeightedRouting>& mixture) const {
    ArcValues rest = instance_.totals;
    Rational all;
    for (const auto& [weight, routing] : mixture) {
      if (weight <= 0) return false;
      all += weight;
      const ArcValues totals = totals_of(instance_, routing);
      for (const ArcId arc : rest.ids()) rest[arc] -= weight * totals[arc];
    }
    return all == 1 && std::ranges::all_of(rest, [](const Rational& left) { return left.is_zero(); });
  }

  [[nodiscard]] bool separates(const ArcValues& costs) const {
    const auto cost_of = [&](const ArcValues& totals) {
      meter_.work(totals.size());
      return std::inner_product(totals.begin(), totals.end(), costs.begin(), Rational());
    };
    const Rational of_x = cost_of(instance_.totals);
    return std::ranges::all_of(
        columns_, [&](const Column& column) { return cost_of(totals_of(instance_, column.second)) > of_x; });
  }

  const Instance& instance_;
  Meter& meter_;
  Reservation memory_;
  Integer scale_;
  GrowingCone cone_;
  std::map<WholeVector, Routing> columns_;
  std::vector<const Routing*> added_;  ///< in the cone's numbering
};

}  // namespace

RoutingCursor::RoutingCursor(const Instance& instance)
    : instance_(instance), choices_(instance.commodities.size()) {
  validate(instance);
}

bool RoutingCursor::choose(CommodityId id, std::size_t position) {
  Choice& choice = choices_[id];
  if (position >= choice.first_paths.size() && !choice.has_all) {
    // Listing twice as many each time keeps the work linear in the paths that are reached.
    const std::size_t wanted = 16 + (2 * position);
    const Commodity& commodity = instance_.commodities[id];
    choice.first_paths.clear();
    choice.has_all =
        PathLister(instance_.graph).list(commodity.source, commodity.sink, [&](const Path& path) {
          choice.first_paths.push_back(path);
          return choice.first_paths.size() < wanted;
        });
  }
  if (position >= choice.first_paths.size()) return false;
  choice.at = position;
  routing_[id] = choice.first_paths[position];
  return true;
}

bool RoutingCursor::next() {
  if (is_over_) return false;
  if (routing_.empty()) {
    routing_.resize(choices_.size());
    for (const CommodityId id : choices_.ids()) is_over_ = is_over_ || !choose(id, 0);
    return !is_over_;
  }
  for (std::size_t i = choices_.size(); i-- > 0;) {
    const CommodityId id(i);
    if (choose(id, choices_[id].at + 1)) return true;
    choose(id, 0);
  }
  is_over_ = true;
  return false;
}

HullAnswer in_hull(const Instance& instance, const std::function<bool(const Routing&)>& allowed,
                   const WorkLimits& limits) {
  RoutingCursor cursor(instance);
  require_flow(instance);
  Meter meter(limits);
  const auto pay = [&](const Path& path) { meter.work(path.size()); };
  if (limits.max_routings != no_limit && !count_routings(instance, limits.max_routings, pay))
    meter.admit_routings(Integer(limits.max_routings) + 1);
  AllowedHull hull(instance, meter);
  for (bool inside = false; !inside && cursor.next();) {
    inside = hull.offer(cursor.routing(), allowed);
    meter.look();  // the function may be slow, whatever the steps say
  }
  hull.exhaust();
  return hull.answer();
}

}  // namespace spflow
