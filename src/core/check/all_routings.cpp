/// Puts the commodities' paths end to end, so that a routing is one walk. Each arc has a row for y under a
/// limit above, and one for −y under a limit below. Flows are counted in a unit that divides every demand.
#include "core/check/all_routings.hpp"

#include <algorithm>
#include <ranges>

#include "core/check/walks.hpp"

namespace spflow::checking {
namespace {

class RoutingsAsWalks {
 public:
  RoutingsAsWalks(const Instance& instance, const Table<CommodityId, AllPaths>& paths,
                  const std::vector<CommodityId>& order, Meter& meter)
      : instance_(instance), meter_(meter), memory_(meter), stems_(paths.size()) {
    Integer top;
    Integer bottom = 1;
    for (const Commodity& commodity : instance.commodities) {
      top = gcd(top, numerator(commodity.demand));
      bottom = lcm(bottom, denominator(commodity.demand));
    }
    unit_ = Rational(top) / Rational(bottom);
    for (const Commodity& commodity : instance.commodities) sizes_.add(numerator(commodity.demand / unit_));
    for (std::size_t i = order.size(); i-- > 0;) put_in_front(order[i], paths[order[i]]);
  }

  /// Asks that y cost no more than x.
  void limit_cost(const ArcValues& costs) {
    if (costs.empty()) return;
    Integer scale = 1;
    for (const Rational& cost : costs) scale = lcm(scale, denominator(cost));
    Table<ArcId, Integer> whole;
    Rational cost_of_x;
    for (const ArcId arc : costs.ids()) {
      whole.add(numerator(costs[arc]) * (scale / denominator(costs[arc])));
      cost_of_x += whole[arc] * instance_.totals[arc];
    }
    const auto cost_along = [&](CommodityId id, const Path& arcs) {
      Integer sum;
      for (const ArcId arc : arcs) sum += whole[arc];
      return sum * sizes_[id];
    };
    // A move is charged what it adds to the cheapest way to the end.
    std::vector<Integer> cheapest(1);
    for (std::size_t fork = 1; fork < pieces_.size(); ++fork) {
      std::vector<Move>& moves = question_.forks[fork];
      for (std::size_t i = 0; i < moves.size(); ++i)
        moves[i].cost = cost_along(pieces_[fork].commodity, pieces_[fork].arcs[i]) + cheapest[moves[i].next];
      cheapest.push_back(std::ranges::min_element(moves, {}, &Move::cost)->cost);
      for (Move& move : moves) move.cost -= cheapest.back();
    }
    Rational budget = (cost_of_x / unit_) - cheapest.back();
    for (const CommodityId id : stems_.ids()) budget -= cost_along(id, stems_[id]);

    Integer divisor;
    for (const Move& move : question_.forks | std::views::join) divisor = gcd(divisor, move.cost);
    if (divisor.is_zero()) divisor = 1;
    for (Move& move : question_.forks | std::views::join) move.cost /= divisor;
    question_.budget = numerator(round_down(budget / divisor));
  }

  /// Asks that sign · (y − x) < bound on every arc.
  void limit_excess(int sign, const Rational& bound) {
    Table<ArcId, Integer> room;
    for (const Rational& total : instance_.totals)
      room.add(numerator(round_up((bound + (sign * total)) / unit_)) - 1);
    for (const CommodityId id : stems_.ids()) {
      for (const ArcId arc : stems_[id]) room[arc] -= sign * sizes_[id];
    }
    Table<ArcId, std::vector<std::pair<Move*, CommodityId>>> users(room.size());
    for (std::size_t fork = 1; fork < pieces_.size(); ++fork) {
      for (std::size_t i = 0; i < pieces_[fork].arcs.size(); ++i) {
        for (const ArcId arc : pieces_[fork].arcs[i])
          users[arc].emplace_back(&question_.forks[fork][i], pieces_[fork].commodity);
      }
    }
    for (const ArcId arc : room.ids()) {
      Integer most;
      if (sign > 0) {
        for (const auto& user : users[arc]) most += sizes_[user.second];
      }
      if (most <= room[arc]) continue;  // no walk can break this row
      memory_.add(users[arc].size() * (Reservation::overhead + bytes_of(most)));
      for (const auto& [move, id] : users[arc])
        move->loads.push_back({question_.room.size(), sign * sizes_[id]});
      question_.room.push_back(room[arc]);
    }
  }

  [[nodiscard]] std::optional<Routing> find(std::size_t buckets) const {
    const std::optional<Walk> walk = find_walk(question_, buckets, meter_);
    if (!walk) return std::nullopt;
    Routing routing = stems_;
    std::size_t fork = pieces_.size() - 1;
    for (const std::size_t move : *walk) {
      std::ranges::copy(pieces_[fork].arcs[move], std::back_inserter(routing[pieces_[fork].commodity]));
      fork = question_.forks[fork][move].next;
    }
    return routing;
  }

  [[nodiscard]] std::size_t forks() const { return pieces_.size(); }

 private:
  using Move = WalkQuestion<Integer>::Move;

  /// What the moves of a fork mean.
  struct Pieces {
    CommodityId commodity;
    std::vector<Path> arcs;
  };

  /// The places with a choice become forks. The commodity's sink is the fork where walks began until now.
  void put_in_front(CommodityId id, const AllPaths& paths) {
    std::vector<std::size_t> fork_at(paths.places.size(), pieces_.size() - 1);
    for (std::size_t place = 0; place < paths.places.size(); ++place) {
      if (paths.places[place].size() < 2) continue;
      fork_at[place] = pieces_.size();
      Pieces& pieces = pieces_.emplace_back(Pieces{id, {}});
      std::vector<Move>& moves = question_.forks.emplace_back();
      for (const auto& [arc, next] : paths.places[place]) {
        Path& arcs = pieces.arcs.emplace_back(Path{arc});
        moves.push_back({fork_at[paths.follow(next, arcs)], 0, {}});
        memory_.add_array<ArcId>(arcs.size());
      }
    }
    // This ends at the last place with a choice, since every other place lies beyond that one.
    paths.follow(paths.places.size() - 1, stems_[id]);
  }

  const Instance& instance_;
  Meter& meter_;
  Reservation memory_;
  Rational unit_;
  Table<CommodityId, Integer> sizes_;  ///< the demands, in that unit
  Routing stems_;                      ///< each commodity's arcs before its first choice
  std::vector<Pieces> pieces_{Pieces{}};
  WalkQuestion<Integer> question_{{{}}, {}, {}};
};

}  // namespace

AllRoutings::AllRoutings(const Instance& instance, Meter& meter)
    : instance_(instance), meter_(meter), memory_(meter), paths_(all_paths(instance, meter, memory_)) {
  for (const AllPaths& paths : paths_) meter.admit_routings(count_ *= paths.counts.back());
}

std::optional<Routing> AllRoutings::find(const ArcValues& costs, const Value& measure,
                                         const std::optional<Rational>& below,
                                         const std::vector<CommodityId>& order) const {
  RoutingsAsWalks walks(instance_, paths_, order, meter_);
  walks.limit_cost(costs);
  if (below) {
    const Rational bound = *below * max_demand(instance_);
    if (measure.above) walks.limit_excess(1, bound * *measure.above);
    if (measure.below) walks.limit_excess(-1, bound * *measure.below);
  }
  // Fine tables pay only where there are many routings, and must stay small.
  constexpr std::size_t most_buckets = 256;
  constexpr std::size_t most_entries = 1U << 22U;
  const Integer worthwhile = std::min<Integer>(
      {most_buckets, count_ / most_buckets, most_entries / walks.forks() / instance_.totals.size()});
  return walks.find(1 + worthwhile.convert_to<std::size_t>());
}

}  // namespace spflow::checking
