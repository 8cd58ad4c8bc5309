/// Turns a lower bound into the whole numbers of Plan.lean.
#include <algorithm>
#include <map>
#include <ranges>

#include "show/lean/evidence.hpp"

namespace spflow::lean {
namespace {

/// A number for each row.
using Digits = std::vector<Integer>;

class Planner {
 public:
  Planner(const Instance& instance, const PathChoices& paths, const LowerBound& bound, KernelWork& work)
      : instance_(instance), paths_(paths), bound_(bound), work_(work) {}

  Plan run() && {
    for (const Commodity& commodity : instance_.commodities) {
      plan_.unit = common_unit(plan_.unit, commodity.demand);
      all_demands_ += commodity.demand;
    }
    choose_rows();
    lay_out();
    set_costs();
    plan_.steps_to_start = steps_to_read(instance_) * (bound_.costs.empty() ? 1 : 2);
    for (const Row& row : plan_.rows) plan_.steps_to_start += row.arc.value + (4 * steps_of_a_fraction);
    work_.step(plan_.steps_to_start);
    work_.end_theorem();
    choose_buckets();
    fill_tables();
    work_.end_theorem();
    return std::move(plan_);
  }

 private:
  [[nodiscard]] Integer size_of(CommodityId id) const {
    return numerator(instance_.commodities[id].demand / plan_.unit);
  }

  /// Leaves out the rows that no routing can break, and of those that all paths load alike, all but the
  /// tightest.
  void choose_rows() {
    std::size_t count = 0;
    for (const std::vector<Path>& own : paths_) count += own.size();
    work_.memory.add(count * instance_.totals.size());
    Table<ArcId, std::vector<bool>> users(instance_.totals.size(), std::vector<bool>(count));
    std::size_t position = 0;
    for (const Path& path : paths_ | std::views::join) {
      for (const ArcId arc : path) users[arc][position] = true;
      work_.step(path.size());
      ++position;
    }
    const Rational allowed = bound_.constant * max_demand(instance_);
    std::map<std::vector<bool>, std::size_t> row_of;
    const auto offer = [&](Row row, const Rational& amount) {
      const Integer cap = numerator(positive_part(round_up((amount + allowed) / plan_.unit)));
      if (most_load(users[row.arc]) < cap) return;
      const auto [known, is_new] = row_of.try_emplace(users[row.arc], caps_.size());
      if (is_new) {
        plan_.rows.push_back(row);
        caps_.push_back(cap);
      } else if (cap < caps_[known->second]) {
        plan_.rows[known->second] = row;
        caps_[known->second] = cap;
      }
    };
    for (const ArcId arc : users.ids()) {
      work_.meter.work(count);
      offer({arc, true}, instance_.totals[arc]);
      users[arc].flip();
      if (bound_.is_deviation) offer({arc, false}, all_demands_ - instance_.totals[arc]);
    }
    work_.step(count * plan_.rows.size());
  }

  /// `loading` says of each path, commodity by commodity, whether it loads the row.
  [[nodiscard]] Integer most_load(const std::vector<bool>& loading) const {
    Integer most;
    auto next = loading.begin();
    for (const CommodityId id : paths_.ids()) {
      const auto first = std::exchange(next, next + static_cast<std::ptrdiff_t>(paths_[id].size()));
      if (std::find(first, next, true) != next) most += size_of(id);
    }
    return most;
  }

  /// No cap is above the sum of the demands. The proof adds one such number for each turn, and one more.
  void lay_out() {
    plan_.most = (Integer(2) << msb(numerator(all_demands_ / plan_.unit))) - 1;
    plan_.bits = msb(plan_.most * (paths_.size() + 1)) + 1;
    plan_.guards = packed(Digits(caps_.size(), Integer(1) << plan_.bits));
    plan_.room = plan_.guards + packed(caps_) - packed(Digits(caps_.size(), 1));
  }

  [[nodiscard]] Integer packed(const Digits& digits) const {
    work_.meter.work(digits.size());
    Integer number;
    for (std::size_t row = digits.size(); row-- > 0;) number = (number << (plan_.bits + 1)) + digits[row];
    // The number, and its text twice.
    work_.memory.add(5 * bytes_of(number));
    return number;
  }

  /// A choice is charged what it adds to the cheapest path.
  void set_costs() {
    const auto costly = static_cast<std::size_t>(
        std::ranges::count_if(bound_.costs, [](const Rational& cost) { return !cost.is_zero(); }));
    Rational budget;
    for (const ArcId arc : bound_.costs.ids()) budget += bound_.costs[arc] * instance_.totals[arc];
    Table<CommodityId, std::vector<Rational>> extras(paths_.size());
    for (const CommodityId id : bound_.order) {
      for (const Path& path : paths_[id]) {
        Rational cost;
        for (const ArcId arc : path) {
          if (costly == 0 || bound_.costs[arc].is_zero()) continue;
          cost += bound_.costs[arc];
          work_.step(steps_of_a_fraction);
        }
        extras[id].push_back(cost * instance_.commodities[id].demand);
        work_.step(costly + (4 * steps_of_a_fraction));
      }
      const Rational base = std::ranges::min(extras[id]);
      for (Rational& extra : extras[id]) plan_.coin = common_unit(plan_.coin, extra -= base);
      budget -= base;
      plan_.turns.push_back({id, base});
    }
    if (plan_.coin.is_zero()) plan_.coin = 1;
    plan_.budget = numerator(round_down(budget / plan_.coin));
    for (Turn& turn : plan_.turns) {
      for (const Rational& extra : extras[turn.commodity])
        turn.choices.push_back({numerator(extra / plan_.coin), 0});
    }
  }

  /// Fine tables pay only where there are many routings.
  void choose_buckets() {
    constexpr unsigned most_buckets = 64;
    Integer routings = 1;
    for (const std::vector<Path>& own : paths_) routings *= own.size();
    const Integer budget = std::max<Integer>(plan_.budget, 0);
    plan_.bucket = (budget / std::min<Integer>(most_buckets, 1 + (routings / 256))) + 1;
    plan_.buckets = (budget / plan_.bucket).convert_to<std::size_t>() + 1;
  }

  [[nodiscard]] Digits load_of(CommodityId id, const Path& path) const {
    Table<ArcId, bool> used(instance_.totals.size());
    for (const ArcId arc : path) used[arc] = true;
    const Integer size = size_of(id);
    Digits load;
    for (const Row& row : plan_.rows) load.push_back(used[row.arc] == row.above ? size : 0);
    return load;
  }

  /// One knapsack problem for each row, from the last turn back.
  void fill_tables() {
    std::vector<Digits> later(plan_.buckets, Digits(caps_.size()));
    for (std::size_t level = plan_.turns.size(); level-- > 0;) {
      Turn& turn = plan_.turns[level];
      work_.step(turn.choices.size() * plan_.buckets * 2);
      work_.look(plan_.buckets * plan_.buckets);
      // The cheapest path costs 0, so each entry is lowered.
      std::vector<Digits> least(plan_.buckets, Digits(caps_.size(), plan_.most));
      for (std::size_t i = 0; i < turn.choices.size(); ++i) {
        const Digits load = load_of(turn.commodity, paths_[turn.commodity][i]);
        turn.choices[i].load = packed(load);
        const auto paid =
            std::min<Integer>(turn.choices[i].cost / plan_.bucket, plan_.buckets).convert_to<std::size_t>();
        for (std::size_t j = paid; j < plan_.buckets; ++j) {
          work_.meter.work(load.size());
          for (std::size_t row = 0; row < load.size(); ++row)
            least[j][row] = std::min(least[j][row], load[row] + later[j - paid][row]);
        }
      }
      for (const Digits& digits : least) turn.least.push_back(packed(digits));
      later = std::move(least);
    }
  }

  /// What one operation on rationals takes the kernel.
  static constexpr std::uint64_t steps_of_a_fraction = 4;

  const Instance& instance_;
  const PathChoices& paths_;
  const LowerBound& bound_;
  KernelWork& work_;
  Rational all_demands_;
  Digits caps_;  ///< the least load that breaks each row
  Plan plan_;
};

}  // namespace

Plan plan_for(const Instance& instance, const PathChoices& paths, const LowerBound& bound, KernelWork& work) {
  return Planner(instance, paths, bound, work).run();
}

}  // namespace spflow::lean
