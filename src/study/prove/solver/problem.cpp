#include "study/prove/solver/problem.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>
#include <numbers>

namespace spflow::solver {
namespace {

/// Whether `high` is at least `low` at every point.
bool reaches(Row high, Row low) { return (low.plus & ~high.plus) == 0 && (high.minus & ~low.minus) == 0; }

}  // namespace

void keep_what_varies(std::vector<PathSet>& users, const std::vector<PathSet>& commodities) {
  for (PathSet& set : users) {
    for (const PathSet all : commodities) set &= (set & all) == all ? ~all : ~PathSet{0};
  }
  std::erase(users, 0);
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
      for (const ArcId arc : path) users[arc] |= only(number);
      all |= only(number++);
    }
  }
  std::vector<PathSet> sets;
  sets.reserve(users.size());
  for (const auto& entry : users) sets.push_back(entry.second);
  keep_what_varies(sets, commodities);
  return sets;
}

Problem::Problem(const PathLists& lists, Value bounded, Meter& counting)
    : meter(counting), value(std::move(bounded)) {
  for (const CommodityId id : lists.ids()) {
    commodity_of.insert(commodity_of.end(), lists[id].size(), id.value);
    PathSet& own = paths_of.emplace_back();
    for (std::size_t p = first_path.back(); p < paths(); ++p) own |= only(p);
    first_path.push_back(paths());
  }
  const std::vector<PathSet> arcs = users_of_arcs(lists);
  list_routings(arcs);
  list_exchanges(arcs);
}

void Problem::list_routings(const std::vector<PathSet>& arcs) {
  routings.push_back({0});
  for (std::size_t i = 0; i < commodities(); ++i) {
    const std::vector<Choice> before = std::exchange(routings, {});
    for (std::size_t p = first_path[i]; p < first_path[i + 1]; ++p) {
      for (const Choice& choice : before) routings.push_back({choice.paths | only(p)});
    }
  }
  std::map<Row, std::uint32_t> positions;
  Reservation lookup(meter);
  for (Choice& routing : routings) {
    meter.work(arcs.size());
    const auto number = static_cast<double>(&routing - routings.data());
    routing.crowding = std::fmod(number * number * std::numbers::phi, 1) / 100;
    std::vector<Row> highest;
    const auto offer = [&](Row row) {
      if (row.plus == 0 || std::ranges::any_of(highest, [&](Row kept) { return reaches(kept, row); })) return;
      std::erase_if(highest, [&](Row kept) { return reaches(row, kept); });
      highest.push_back(row);
    };
    for (const PathSet users : arcs) {
      routing.crowding += std::pow(std::popcount(users & routing.paths), 2);
      PathSet sent = 0;
      for (const PathSet all : paths_of) sent |= (all & users & routing.paths) != 0 ? all : 0;
      if (value.above) offer({sent & ~users, users & ~sent});
      if (value.below) offer({users & ~sent, sent & ~users});
    }
    const std::size_t rows_before = rows.size();
    routing.rows.reserve(highest.size());
    for (const Row row : highest) {
      const auto [entry, is_new] = positions.emplace(row, rows.size());
      if (is_new) rows.push_back(row);
      routing.rows.push_back(entry->second);
    }
    memory_.add(sizeof routing + Reservation::overhead + (highest.size() * sizeof(std::uint32_t)) +
                ((rows.size() - rows_before) * 2 * sizeof(Row)));
    lookup.raise_to(positions.size() * Reservation::overhead);
  }
}

void Problem::list_exchanges(const std::vector<PathSet>& arcs) {
  std::map<std::vector<std::size_t>, std::pair<std::size_t, std::size_t>> first_pair;
  for (std::size_t p = 0; p < paths(); ++p) {
    meter.work(paths() * arcs.size());
    for (std::size_t q = p + 1; q < paths(); ++q) {
      std::vector<std::size_t> together{commodity_of[p], commodity_of[q]};
      for (const PathSet users : arcs)
        together.push_back(static_cast<std::size_t>(std::popcount(users & (only(p) | only(q)))));
      const auto [entry, is_new] = first_pair.try_emplace(std::move(together), p, q);
      if (!is_new) exchanges.push_back({p, q, entry->second.first, entry->second.second});
    }
  }
}

Form Problem::form_of(Row row) const {
  Form form = zero();
  for (std::size_t p = 0; p < paths(); ++p)
    form.coefficients[p] = (has(row.plus, p) ? 1 : 0) - (has(row.minus, p) ? 1 : 0);
  return form;
}

Form Problem::share(std::size_t path) const {
  Form form = zero();
  if (!is_first(path)) {
    form.coefficients[paths() + share_index(path)] = 1;
    return form;
  }
  form.constant = 1;
  for (std::size_t p = path + 1; p < first_path[commodity_of[path] + 1]; ++p)
    form.coefficients[paths() + share_index(p)] = -1;
  return form;
}

std::vector<double> Problem::all_shares(std::span<const double> free) const {
  std::vector<double> shares(paths(), 1);
  for (std::size_t p = 0; p < paths(); ++p) {
    if (!is_first(p)) shares[first_path[commodity_of[p]]] -= shares[p] = free[share_index(p)];
  }
  return shares;
}

void Problem::evaluate(std::span<const double> flows, std::vector<double>& values) const {
  // The sums of all subsets of each group of paths.
  constexpr std::size_t group = 6;
  constexpr std::size_t subsets = 1U << group;
  meter.work(rows.size());
  values.assign(rows.size(), 0);
  for (std::size_t first = 0; first < paths(); first += group) {
    std::array<double, subsets> sums;
    sums[0] = 0;
    for (std::size_t bit = 0; bit < std::min(group, paths() - first); ++bit) {
      for (std::size_t set = 0; set < only(bit); ++set)
        sums[only(bit) + set] = sums[set] + flows[first + bit];
    }
    for (std::size_t r = 0; r < rows.size(); ++r)
      values[r] += sums[(rows[r].plus >> first) % subsets] - sums[(rows[r].minus >> first) % subsets];
  }
}

std::uint32_t Problem::largest_row(const Choice& routing, const std::vector<double>& values) {
  return std::ranges::max(routing.rows, {}, [&](std::uint32_t row) { return values[row]; });
}

}  // namespace spflow::solver
