#include "study/critical/orders.hpp"

#include <algorithm>
#include <numeric>

namespace spflow::critical_values {
namespace {

/// For each row, the items that can raise it.
using Users = std::vector<std::vector<std::uint32_t>>;

/// Goes on with the item that does most to finish rows, and begins the fewest.
Order grow_from(std::uint32_t start, const Packing& packing, const Users& users, Meter& meter) {
  constexpr std::int32_t whole_row = 1 << 12;
  const auto worth = [&](Row row, std::size_t unplaced) {
    return (whole_row / static_cast<std::int32_t>(unplaced)) -
           (unplaced == users[row].size() ? whole_row : 0);
  };
  std::vector<std::size_t> unplaced;
  std::vector<long long> scores(packing.items.size());
  for (Row row = 0; row < users.size(); ++row) {
    unplaced.push_back(users[row].size());
    for (const std::uint32_t item : users[row]) scores[item] += worth(row, unplaced[row]);
  }
  Order rest(packing.items.size());
  std::iota(rest.begin(), rest.end(), 0);
  std::vector<bool> adjacent(rest.size());
  Order order;
  for (std::uint32_t next = start;;) {
    order.push_back(next);
    std::erase(rest, next);
    if (rest.empty()) return order;
    for (const Row row : packing.items[next].rows) {
      if (--unplaced[row] == 0) continue;
      meter.work(1 + (users[row].size() / 16));
      const std::int32_t change = worth(row, unplaced[row]) - worth(row, unplaced[row] + 1);
      for (const std::uint32_t item : users[row]) {
        scores[item] += change;
        adjacent[item] = true;
      }
    }
    meter.work(rest.size() / 16);
    next = std::ranges::max(rest, {}, [&](std::uint32_t item) {
      return std::pair<bool, long long>(adjacent[item], scores[item]);
    });
  }
}

/// Σ width³ over the cuts of the order. The width counts the rows that cross a cut, and those with the same
/// past as one.
std::uint64_t breadth(const Order& order, const Packing& packing, const Users& users, Meter& meter) {
  std::vector<std::uint64_t> pasts(users.size());
  std::vector<std::size_t> placed(users.size());
  std::vector<Row> crossing;
  std::vector<std::uint64_t> distinct;
  std::uint64_t sum = 0;
  for (const std::uint32_t index : order) {
    const Item& item = packing.items[index];
    for (std::size_t i = 0; i < item.rows.size(); ++i) {
      const Row row = item.rows[i];
      pasts[row] = (pasts[row] + item.patterns[i]) * 0x9E3779B97F4A7C15U;
      if (placed[row]++ == 0) crossing.push_back(row);
    }
    std::erase_if(crossing, [&](Row row) { return placed[row] == users[row].size(); });
    meter.work(1 + (crossing.size() / 4));
    distinct.clear();
    for (const Row row : crossing) distinct.push_back(pasts[row]);
    std::ranges::sort(distinct);
    const auto width =
        static_cast<std::uint64_t>(std::unique(distinct.begin(), distinct.end()) - distinct.begin());
    sum += width * width * width;
  }
  return sum;
}

}  // namespace

Order by_demand(const Packing& packing) {
  Order order(packing.items.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, [&](std::uint32_t one, std::uint32_t other) {
    const int sign = packing.items[one].size.compare(packing.items[other].size);
    return sign != 0 ? sign > 0 : one < other;
  });
  return order;
}

std::vector<Order> narrow_orders(const Packing& packing, Meter& meter) {
  const auto count = static_cast<std::uint32_t>(packing.items.size());
  Users users(packing.heights.size());
  std::uint32_t richest = 0;
  bool all_alike = true;
  for (std::uint32_t item = 0; item < count; ++item) {
    for (const Row row : packing.items[item].rows) users[row].push_back(item);
    const int sign = packing.items[item].diagram->paths.compare(packing.items[richest].diagram->paths);
    all_alike = all_alike && sign == 0;
    if (sign > 0) richest = item;
  }
  constexpr std::uint32_t most_starts = 64;
  Order narrowest;
  std::uint64_t least = 0;
  for (std::uint32_t start = 0; start < count; start += 1 + (count / most_starts)) {
    Order order = grow_from(start, packing, users, meter);
    const std::uint64_t measured = breadth(order, packing, users, meter);
    if (!narrowest.empty() && measured >= least) continue;
    least = measured;
    narrowest = std::move(order);
  }
  if (all_alike) return {narrowest};
  // Commodities with many paths tie many rows together, but leave few states if they come first.
  return {narrowest, grow_from(richest, packing, users, meter)};
}

}  // namespace spflow::critical_values
