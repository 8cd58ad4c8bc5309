/// A depth-first search. It abandons a walk for one of three reasons:
///
/// 1. It is over the budget.
/// 2. Some row has less room left than any affordable way to the end needs.
/// 3. A walk has failed from the same fork before, in the same state and with at least as much budget left.
///
/// The state is the room left in each row, less what makes no difference: room beyond the most that can still
/// come, and among rows that will get the same loads, all but the least room.
#include "core/check/walks.hpp"

#include <algorithm>
#include <boost/functional/hash.hpp>
#include <map>
#include <unordered_map>

namespace spflow::checking {
namespace {

template <class Number>
class WalkSearch {
 public:
  WalkSearch(const WalkQuestion<Number>& question, std::size_t buckets, Meter& meter)
      : forks_(question.forks),
        room_(question.room),
        budget_(question.budget),
        bucket_width_((budget_ / Number(buckets)) + 1),
        meter_(meter),
        memory_(meter) {
    for (const Number& room : room_) row_bytes_ += bytes_of(room);
    const std::vector<Number> zeros(room_.size());
    outlooks_.push_back(
        {std::vector(bucket_of(budget_) + 1, zeros), zeros, std::vector<std::size_t>(room_.size()), 1});
    while (outlooks_.size() < forks_.size()) outlooks_.push_back(outlook_from(forks_[outlooks_.size()]));
  }

  std::optional<Walk> run() {
    if (hopeless(forks_.size() - 1, budget_)) return std::nullopt;
    std::vector<Step> steps{{forks_.size() - 1, budget_}};
    while (steps.back().fork != 0) {
      Step& step = steps.back();
      if (step.move < forks_[step.fork].size()) {
        const Move& move = forks_[step.fork][step.move];
        for (const auto& [row, amount] : move.loads) room_[row] -= amount;
        if (Number left = step.left - move.cost; !hopeless(move.next, left)) {
          steps.push_back({move.next, std::move(left)});
          continue;
        }
      } else {
        note_failure(step.fork, step.left);
        steps.pop_back();
        if (steps.empty()) return std::nullopt;
      }
      // Takes back the last move, and turns to the next.
      for (const auto& [row, amount] : forks_[steps.back().fork][steps.back().move++].loads)
        room_[row] += amount;
    }
    steps.pop_back();
    Walk walk(steps.size());
    std::ranges::transform(steps, walk.begin(), &Step::move);
    return walk;
  }

 private:
  using Move = typename WalkQuestion<Number>::Move;
  using State = std::vector<Number>;

  struct Step {
    std::size_t fork;
    Number left;  ///< of the budget
    std::size_t move = 0;
  };

  /// What the ways from a fork to the end put on each row.
  struct Outlook {
    /// `least[b][row]`: among the ways whose moves' costs, each rounded down to whole buckets, add up to at
    /// most b.
    std::vector<std::vector<Number>> least;
    std::vector<Number> most;
    /// Two rows are in one group if each move from here on loads them alike.
    std::vector<std::size_t> group;
    std::size_t groups;
    /// The most budget with which each state has failed here.
    std::unordered_map<State, Number, boost::hash<State>> failed{};
  };

  [[nodiscard]] std::size_t bucket_of(const Number& cost) const {
    return static_cast<std::size_t>(cost / bucket_width_);
  }

  Outlook outlook_from(const std::vector<Move>& moves) {
    const std::size_t buckets = outlooks_.front().least.size();
    memory_.add((buckets + 2) * row_bytes_);
    Outlook outlook{std::vector<std::vector<Number>>(buckets), {}, std::vector<std::size_t>(room_.size()), 0};
    for (const Move& move : moves) {
      meter_.work(buckets * row_bytes_ / bytes_per_step);
      const Outlook& next = outlooks_[move.next];
      std::vector<Number> load(room_.size());
      for (const auto& [row, amount] : move.loads) load[row] += amount;
      improve(outlook.most, load, next.most, std::greater());
      if (move.cost <= budget_) {
        const std::size_t paid = bucket_of(move.cost);
        for (std::size_t b = paid; b < buckets; ++b)
          improve(outlook.least[b], load, next.least[b - paid], std::less());
      }
      std::map<std::tuple<std::size_t, std::size_t, Number>, std::size_t> groups;
      for (std::size_t row = 0; row < load.size(); ++row) {
        outlook.group[row] =
            groups.try_emplace({outlook.group[row], next.group[row], load[row]}, groups.size()).first->second;
      }
      outlook.groups = groups.size();
    }
    return outlook;
  }

  /// Row by row, `best` becomes `load + rest` where that is better. If it is empty, anything is better.
  template <class Better>
  static void improve(std::vector<Number>& best, const std::vector<Number>& load,
                      const std::vector<Number>& rest, Better better) {
    const bool first = best.empty();
    best.resize(load.size());
    for (std::size_t row = 0; row < load.size(); ++row) {
      if (Number sum = load[row] + rest[row]; first || better(sum, best[row])) best[row] = std::move(sum);
    }
  }

  const State& state_at(const Outlook& outlook) {
    state_.resize(outlook.groups);
    for (std::size_t row = 0; row < room_.size(); ++row) state_[outlook.group[row]] = outlook.most[row];
    for (std::size_t row = 0; row < room_.size(); ++row) {
      Number& least = state_[outlook.group[row]];
      least = std::min(least, room_[row]);
    }
    return state_;
  }

  /// At fork 0 nothing is still to come, so this is then the whole test of a walk.
  bool hopeless(std::size_t fork, const Number& left) {
    meter_.work(1 + (row_bytes_ / bytes_per_step));
    if (left < 0) return true;
    const Outlook& outlook = outlooks_[fork];
    if (!std::ranges::equal(outlook.least[bucket_of(left)], room_, std::less_equal())) return true;
    const auto before = outlook.failed.find(state_at(outlook));
    return before != outlook.failed.end() && left <= before->second;
  }

  void note_failure(std::size_t fork, const Number& left) {
    // Forgetting is always safe.
    failed_bytes_ += row_bytes_;
    if (failed_bytes_ > meter_.spare_bytes()) {
      for (Outlook& outlook : outlooks_) outlook.failed.clear();
      failed_bytes_ = 0;
    }
    outlooks_[fork].failed[state_at(outlooks_[fork])] = left;
  }

  static constexpr std::uint64_t bytes_per_step = 256;

  const std::vector<std::vector<Move>>& forks_;
  std::vector<Number> room_;
  Number budget_;
  Number bucket_width_;
  Meter& meter_;
  Reservation memory_;
  std::vector<Outlook> outlooks_;
  State state_;
  std::uint64_t row_bytes_ = 2 * Reservation::overhead;  ///< of a list with a number for each row
  std::uint64_t failed_bytes_ = 0;
};

/// The search only forms sums of distinct numbers of the question, with signs, and one of them plus 1. None
/// if such a sum might not fit.
std::optional<WalkQuestion<std::int64_t>> in_machine_integers(const WalkQuestion<Integer>& question) {
  Integer size;
  const auto narrow = [&](const Integer& number) {
    size += abs(number);
    return number.convert_to<std::int64_t>();  // if this does not fit, nor does `size`
  };
  WalkQuestion<std::int64_t> small{{}, {}, narrow(question.budget)};
  for (const Integer& room : question.room) small.room.push_back(narrow(room));
  for (const auto& moves : question.forks) {
    auto& copies = small.forks.emplace_back();
    for (const auto& [next, cost, loads] : moves) {
      copies.push_back({next, narrow(cost), {}});
      for (const auto& [row, amount] : loads) copies.back().loads.push_back({row, narrow(amount)});
    }
  }
  if (size < std::numeric_limits<std::int64_t>::max()) return small;
  return std::nullopt;
}

}  // namespace

std::optional<Walk> find_walk(const WalkQuestion<Integer>& question, std::size_t buckets, Meter& meter) {
  if (question.budget < 0) return std::nullopt;
  if (const auto small = in_machine_integers(question)) return WalkSearch(*small, buckets, meter).run();
  return WalkSearch(question, buckets, meter).run();
}

}  // namespace spflow::checking
