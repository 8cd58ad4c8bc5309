#include "study/prove/solver/problem.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

#include "core/model/text.hpp"

namespace spflow::solver {
namespace {

/// Whether `high` makes its routing bad at every point where `low` does.
bool reaches(const Row& high, const Row& low) {
  return !((low.plus & ~high.plus) | (high.minus & ~low.minus)).any() && high.limit <= low.limit;
}

std::int64_t as_coefficient(const Integer& number) {
  if (number > largest_coefficient)
    raise<LimitError>("as whole numbers, the demands times the value's limits must stay below 2^40");
  return number.convert_to<std::int64_t>();
}

}  // namespace

void keep_what_varies(std::vector<PathSet>& users, const std::vector<PathSet>& commodities) {
  for (PathSet& set : users) {
    for (const PathSet& all : commodities) {
      if ((set & all) == all) set &= ~all;
    }
  }
  std::erase(users, PathSet());
  std::ranges::sort(users);
  users.erase(std::ranges::unique(users).begin(), users.end());
}

std::vector<PathSet> users_of_arcs(const PathLists& lists) {
  std::map<ArcId, PathSet> users;
  std::vector<PathSet> commodities;
  std::size_t number = 0;
  for (const std::vector<Path>& paths : lists) {
    PathSet& all = commodities.emplace_back();
    for (const Path& path : paths) {
      for (const ArcId arc : path) users[arc].insert(number);
      all.insert(number++);
    }
  }
  std::vector<PathSet> sets;
  sets.reserve(users.size());
  for (const auto& entry : users) sets.push_back(entry.second);
  keep_what_varies(sets, commodities);
  return sets;
}

Problem::Problem(const PathLists& lists, Value bounded, Meter& counting, bool has_fixed_demands)
    : meter(counting),
      value(std::move(bounded)),
      demands(has_fixed_demands ? lists.size() : 0, 1),
      arcs(users_of_arcs(lists)),
      per_row(
          as_coefficient(lcm(denominator(value.above.value_or(1)), denominator(value.below.value_or(1))))) {
  for (const CommodityId id : lists.ids()) {
    commodity_of.insert(commodity_of.end(), lists[id].size(), id.value);
    paths_of.push_back(paths_between(first_path.back(), paths()));
    first_path.push_back(paths());
    if (lists[id].size() > 1) choosing.push_back(id.value);
  }
  list_routings();
  if (value.is_hull()) set_crowding(false);
  if (value.is_hull() && !is_fixed()) list_exchanges();
}

std::int64_t Problem::limit_of(const std::optional<Rational>& side) const {
  return side ? as_coefficient(numerator(*side * per_row)) : 0;
}

void Problem::fix_demands(const std::vector<Integer>& given) {
  const std::int64_t factor = std::max({per_row, limit_of(value.above), limit_of(value.below)});
  for (std::size_t i = 0; i < given.size(); ++i) demands[i] = as_coefficient(given[i] * factor) / factor;
  d_max_ = std::ranges::max(demands);
  if (value.is_hull()) set_crowding(true);
}

void Problem::list_routings() {
  routings.push_back({});
  for (std::size_t i = 0; i < commodities(); ++i) {
    const std::vector<Choice> before = std::exchange(routings, {});
    for (const std::size_t p : paths_of[i]) {
      for (const Choice& choice : before) routings.push_back({choice.paths | only(p)});
    }
  }
  const std::int64_t above = limit_of(value.above);
  const std::int64_t below = limit_of(value.below);
  std::map<Row, std::uint32_t> positions;
  Reservation lookup(meter);
  std::vector<std::pair<Row, RowParts>> highest;
  const auto offer = [&](const Row& row, RowParts parts) {
    const auto is_higher = [&](const auto& kept) { return reaches(kept.first, row); };
    if (row.limit == 0 || !row.plus.any() || std::ranges::any_of(highest, is_higher)) return;
    std::erase_if(highest, [&](const auto& kept) { return reaches(row, kept.first); });
    parts.factor *= static_cast<double>(per_row) / static_cast<double>(row.limit);
    highest.emplace_back(row, parts);
  };
  for (Choice& routing : routings) {
    meter.work(arcs.size());
    highest.clear();
    for (std::uint32_t arc = 0; arc < arcs.size(); ++arc) {
      const PathSet& users = arcs[arc];
      PathSet sent;
      std::uint32_t bits = 0;
      for (std::size_t j = 0; j < choosing.size(); ++j) {
        if (!(paths_of[choosing[j]] & users & routing.paths).any()) continue;
        sent |= paths_of[choosing[j]];
        bits |= 1U << j;
      }
      offer({sent & ~users, users & ~sent, above}, {bits, arc, 1});
      offer({users & ~sent, sent & ~users, below}, {bits, arc, -1});
    }
    const std::size_t rows_before = rows.size();
    routing.rows.reserve(highest.size());
    for (const auto& [row, parts] : highest) {
      const auto [entry, is_new] = positions.try_emplace(row, rows.size());
      routing.rows.push_back(entry->second);
      if (!is_new) continue;
      rows.push_back(row);
      parts_.push_back(parts);
    }
    memory_.add(sizeof routing + Reservation::overhead + (highest.size() * sizeof(std::uint32_t)) +
                ((rows.size() - rows_before) * 2 * (sizeof(Row) + sizeof(RowParts))));
    lookup.raise_to(positions.size() * (Reservation::overhead + sizeof(Row)));
  }
}

void Problem::set_crowding(bool of_totals) {
  for (Choice& routing : routings) {
    meter.work(arcs.size());
    const auto number = static_cast<double>(&routing - routings.data());
    routing.crowding = std::fmod(number * number * std::numbers::phi, 1) / 100;
    for (const PathSet& users : arcs) {
      double load = 0;
      for (const std::size_t path : users& routing.paths)
        load +=
            of_totals ? static_cast<double>(demands[commodity_of[path]]) / static_cast<double>(d_max_) : 1;
      routing.crowding += load * load;
    }
  }
}

void Problem::list_exchanges() {
  std::map<std::vector<std::size_t>, std::pair<std::size_t, std::size_t>> first_pair;
  Reservation lookup(meter);
  for (std::size_t p = 0; p < paths(); ++p) {
    meter.work(paths() * arcs.size());
    for (std::size_t q = p + 1; q < paths(); ++q) {
      std::vector<std::size_t> together{commodity_of[p], commodity_of[q]};
      for (const PathSet& users : arcs)
        together.push_back((has(users, p) ? 1U : 0U) + (has(users, q) ? 1U : 0U));
      const auto [entry, is_new] = first_pair.try_emplace(std::move(together), p, q);
      if (is_new) lookup.add_array<std::size_t>(2 * arcs.size());
      if (!is_new) exchanges.push_back({p, q, entry->second.first, entry->second.second});
    }
  }
}

Form Problem::form_of(const Row& row) const {
  Form form = zero();
  for (const std::size_t p : row.plus | row.minus) {
    const std::int64_t sign = has(row.plus, p) ? 1 : -1;
    if (is_fixed()) {
      add_share(form, p, sign * demands[commodity_of[p]]);
    } else {
      form.coefficients[p] = sign;
    }
  }
  return form;
}

Form Problem::excess_of(const Row& row) const {
  Form form = form_of(row);
  form.constant *= per_row;
  for (std::int64_t& coefficient : form.coefficients) coefficient *= per_row;
  form.per_bound = -row.limit * d_max_;
  return form;
}

void Problem::add_share(Form& form, std::size_t path, std::int64_t factor) const {
  if (!is_first(path)) {
    form.coefficients[first_share() + share_index(path)] += factor;
    return;
  }
  form.constant += factor;
  for (std::size_t p = path + 1; p < first_path[commodity_of[path] + 1]; ++p)
    form.coefficients[first_share() + share_index(p)] -= factor;
}

Form Problem::share(std::size_t path) const {
  Form form = zero();
  add_share(form, path, 1);
  return form;
}

Flows Problem::flows_at(std::vector<Rational> point) const {
  if (!is_fixed()) {
    point.resize(paths());
    return point;
  }
  Flows flows(paths());
  for (std::size_t p = 0; p < paths(); ++p) {
    const std::int64_t demand = demands[commodity_of[p]];
    flows[p] = is_first(p) ? Rational(demand) : point[share_index(p)] * demand;
    if (!is_first(p)) flows[first_path[commodity_of[p]]] -= flows[p];
  }
  return flows;
}

std::vector<double> Problem::all_shares(std::span<const double> free) const {
  std::vector<double> shares(paths(), 1);
  for (std::size_t p = 0; p < paths(); ++p) {
    if (!is_first(p)) shares[first_path[commodity_of[p]]] -= shares[p] = free[share_index(p)];
  }
  return shares;
}

void Problem::evaluate(std::span<const double> flows, std::vector<double>& values) const {
  meter.work(rows.size());
  // The flow on each arc, and then the demand of each set of commodities.
  sums_.resize(arcs.size() + (std::size_t{1} << choosing.size()));
  const auto sum_over = [&](const PathSet& set) {
    double sum = 0;
    for (const std::size_t path : set) sum += flows[path];
    return sum;
  };
  std::ranges::transform(arcs, sums_.begin(), sum_over);
  double* sent = &sums_[arcs.size()];
  for (std::size_t j = 0; j < choosing.size(); ++j) {
    const double demand = sum_over(paths_of[choosing[j]]);
    const std::size_t bit = std::size_t{1} << j;
    for (std::size_t set = 0; set < bit; ++set) sent[bit + set] = sent[set] + demand;
  }
  values.resize(rows.size());
  for (std::size_t r = 0; r < parts_.size(); ++r)
    values[r] = parts_[r].factor * (sent[parts_[r].sent] - sums_[parts_[r].arc]);
}

void Problem::evaluate_at(std::span<const double> point, std::vector<double>& values) const {
  if (!is_fixed()) return evaluate(point, values);
  std::vector<double> flows = all_shares(point);
  for (std::size_t p = 0; p < flows.size(); ++p)
    flows[p] *= static_cast<double>(demands[commodity_of[p]]) / static_cast<double>(d_max_);
  evaluate(flows, values);
}

std::uint32_t Problem::largest_row(const Choice& routing, const std::vector<double>& values) {
  return std::ranges::max(routing.rows, {}, [&](std::uint32_t row) { return values[row]; });
}

}  // namespace spflow::solver
