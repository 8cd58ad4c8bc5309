/// An interval instance with one row for each terminal. The spine is v0, v1, …, from the source v0.
#include <algorithm>
#include <set>

#include "core/formats/readers.hpp"

namespace spflow::formats {
namespace {

constexpr std::size_t last_position = 10'000;

std::size_t position_in(const Field& row, const Field& cell, std::string_view what) {
  if (!cell) row.fail("this interval has no \"{}\"", what);
  const Rational position = cell.number(what);
  if (!is_integer(position) || position < 0 || position > last_position)
    cell.fail("\"{}\" is a position on the spine, a whole number from 0 to {}", what, last_position);
  return numerator(position).convert_to<std::size_t>();
}

ArcId add_arc(InstanceBuilder& builder, const Field& where, const std::string& id, std::size_t position,
              const std::string& head, const std::string& cost = {}) {
  const std::string tail = fmt::format("v{}", position);
  const auto field = [&](std::string_view text) { return Field{text, where.source, where.offset}; };
  Record record;
  record[Role::id] = field(id);
  record[Role::from] = field(tail);
  record[Role::to] = field(head);
  if (!cost.empty()) record[Role::cost] = field(cost);
  return builder.add_arc(where, record);
}

struct Interval {
  std::string id;
  std::size_t early, late;
  Rational demand = 1;
  ArcId early_arc{}, late_arc{};
};

void add_terminal(InstanceBuilder& builder, const Field& where, const Record& row, const Interval& interval) {
  const std::string sink = "t" + interval.id;
  const std::string demand = to_string(interval.demand);
  Record commodity;
  commodity[Role::id] = {interval.id, where.source, where.offset};
  commodity[Role::from] = {"v0", where.source, where.offset};
  commodity[Role::to] = {sink, where.source, where.offset};
  if (row[Role::demand]) commodity[Role::demand] = {demand, where.source, where.offset};
  builder.add_commodity(where, commodity, Demand::derived);
  if (!row[Role::flow]) return;
  const Rational late = builder.snapped(row[Role::flow], "late flow");
  if (late > interval.demand)
    row[Role::flow].fail("the late flow {} exceeds the demand {}", late, interval.demand);
  builder.begin_flow();
  for (std::size_t arc = 0; arc < interval.late; ++arc)
    builder.add_exact_flow(ArcId(arc), arc < interval.early ? interval.demand : late);
  builder.add_exact_flow(interval.early_arc, interval.demand - late);
  builder.add_exact_flow(interval.late_arc, late);
}

}  // namespace

void read_intervals(const Field& where, const std::vector<std::pair<Field, Record>>& rows,
                    InstanceBuilder& builder) {
  if (builder.options().commodities)
    where.fail("intervals need no table of commodities; leave out --commodities");
  if (!builder.graph().directed) where.fail("intervals are directed");
  if (rows.empty()) where.fail("there is no interval");
  const bool priced =
      std::ranges::any_of(rows, [](const auto& row) { return static_cast<bool>(row.second[Role::cost]); });
  std::vector<Interval> intervals;
  std::set<std::string> ids;
  for (const auto& [place, row] : rows) {
    Interval& interval = intervals.emplace_back(Interval{id_of(row, "", intervals.size()),
                                                         position_in(place, row[Role::from], "early"),
                                                         position_in(place, row[Role::to], "late")});
    if (!ids.insert(interval.id).second) place.fail("the id {} is repeated", quote(interval.id));
    if (interval.late < interval.early)
      row[Role::to].fail("it leaves late at {}, before it leaves early at {}", interval.late, interval.early);
    if (row[Role::demand]) interval.demand = builder.snapped(row[Role::demand], "demand");
    if (interval.demand <= 0) row[Role::demand].fail("an interval needs a positive demand");
    if (const std::string word = lowercase(interval.id); word.starts_with("total") || word == "sum")
      place.fail("this looks like a row of sums; remove it, or give the terminal another id");
    if (priced && !row[Role::cost]) place.fail("this interval has no price, though others have");
  }
  const std::size_t length = std::ranges::max(intervals, {}, &Interval::late).late;
  for (std::size_t at = 0; at < length; ++at)
    add_arc(builder, where, fmt::format("spine{}", at), at, fmt::format("v{}", at + 1));
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const auto& [place, row] = rows[i];
    Interval& interval = intervals[i];
    // The price is for the whole demand.
    const std::string cost = priced ? to_string(row[Role::cost].number("price") / interval.demand) : "";
    interval.early_arc =
        add_arc(builder, place, "early" + interval.id, interval.early, "t" + interval.id, cost);
    interval.late_arc = add_arc(builder, place, "late" + interval.id, interval.late, "t" + interval.id);
  }
  for (std::size_t i = 0; i < rows.size(); ++i)
    add_terminal(builder, rows[i].first, rows[i].second, intervals[i]);
}

}  // namespace spflow::formats
