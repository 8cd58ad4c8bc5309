#include "study/critical/frontiers.hpp"

#include <algorithm>
#include <boost/dynamic_bitset.hpp>
#include <map>

namespace spflow::critical_values {
namespace {

/// How a row can rise from some point on. Rows of one kind rise together, and those of kind 0 not at all.
struct Future {
  std::uint32_t kind = 0;
  Integer most;
};

using RowFutures = std::vector<std::pair<Row, const Future*>>;

Frontier grouped(RowFutures& rows, Reservation& memory) {
  std::ranges::sort(rows, {}, [](const auto& entry) { return std::pair(entry.second->kind, entry.first); });
  Frontier frontier;
  std::uint32_t kind = 0;
  for (const auto& [row, future] : rows) {
    if (std::exchange(kind, future->kind) != future->kind) {
      frontier.groups.push_back({0, future->most});
      memory.add(2 * bytes_of(future->most));
    }
    frontier.rows.push_back(row);
    frontier.groups.back().end = static_cast<std::uint32_t>(frontier.rows.size());
  }
  memory.add_array<Row>(frontier.rows.capacity());
  return frontier;
}

/// For each fork, the item's rows that a path from there can still raise. `own_index` numbers those rows.
std::vector<boost::dynamic_bitset<>> undecided_rows(const Item& item,
                                                    const std::vector<std::size_t>& own_index) {
  const PathDiagram& diagram = *item.diagram;
  std::vector undecided(diagram.first_fork() + 1, boost::dynamic_bitset<>(item.rows.size()));
  for (std::uint32_t fork = 1; fork < undecided.size(); ++fork) {
    for (std::uint32_t b = diagram.starts[fork]; b < diagram.starts[fork + 1]; ++b) {
      undecided[fork] |= undecided[diagram.branches[b].next];
      for (const Row row : item.raised[b]) undecided[fork].set(own_index[row]);
    }
  }
  return undecided;
}

}  // namespace

Frontiers::Frontiers(const Packing& packing, const Order& order, Meter& meter)
    : memory(meter), at(order.size()), first_use(packing.heights.size()) {
  for (auto level = static_cast<std::uint32_t>(order.size()); level-- > 0;) {
    for (const Row row : packing.items[order[level]].rows) first_use[row] = level;
  }
  std::vector<Future> later(packing.heights.size());
  std::vector<Row> crossing;  // from this level or an earlier one to a later one
  std::vector<std::size_t> own_index(later.size());
  std::uint32_t kinds = 0;
  RowFutures members;
  for (auto level = static_cast<std::uint32_t>(order.size()); level-- > 0;) {
    const Item& item = packing.items[order[level]];
    const PathDiagram& diagram = *item.diagram;
    std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t> new_kinds;
    std::vector<Future> from_here;
    for (std::size_t i = 0; i < item.rows.size(); ++i) {
      const Future& future = later[item.rows[i]];
      own_index[item.rows[i]] = i;
      from_here.push_back({new_kinds.try_emplace({item.patterns[i], future.kind}, ++kinds).first->second,
                           future.most + item.size});
    }
    Reservation scratch(meter);
    scratch.add(diagram.starts.size() * ((item.rows.size() / 8) + Reservation::overhead));
    const std::vector<boost::dynamic_bitset<>> undecided = undecided_rows(item, own_index);
    at[order[level]].resize(undecided.size());
    for (std::uint32_t fork = 1; fork < undecided.size(); ++fork) {
      meter.work(1 + ((crossing.size() + item.rows.size()) / 4));
      members.clear();
      for (std::size_t i = 0; i < item.rows.size(); ++i) {
        if (undecided[fork][i] && first_use[item.rows[i]] < level)
          members.emplace_back(item.rows[i], &from_here[i]);
      }
      for (const Row row : crossing) {
        const std::size_t i = own_index[row];
        if (i >= item.rows.size() || item.rows[i] != row || !undecided[fork][i])
          members.emplace_back(row, &later[row]);
      }
      at[order[level]][fork] = grouped(members, memory);
    }
    for (std::size_t i = 0; i < item.rows.size(); ++i) {
      if (later[item.rows[i]].kind == 0) crossing.push_back(item.rows[i]);
      later[item.rows[i]] = std::move(from_here[i]);
    }
    std::erase_if(crossing, [&](Row row) { return first_use[row] == level; });
  }
}

}  // namespace spflow::critical_values
