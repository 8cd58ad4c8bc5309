/// Once a search has proved to be long, it cuts off a partial routing by two lower bounds on the regret that
/// is still to come. One is what an earlier visit to the same state has shown. The other looks at one row at
/// a time: to keep within its room, some later commodities must avoid it, which is a knapsack problem.
#include "study/critical/depth_first.hpp"

#include "study/critical/state_table.hpp"

namespace spflow::critical_values {
namespace {

template <class Number>
class DepthFirstIn final : public DepthFirst {
 public:
  DepthFirstIn(const Packing& packing, Schedule& schedule, const Prices& prices,
               const std::vector<Integer>& capacities, const Tuning& tuning, Meter& meter)
      : packing_(packing),
        schedule_(schedule),
        tuning_(tuning),
        meter_(meter),
        memory_(meter),
        budget_(narrowed<Number>(prices.budget)),
        too_dear_(budget_ + 1),
        number_bytes_(std::max(bytes_of(too_dear_), bytes_of(narrowed<Number>(packing.total_size)))) {
    for (const Integer& capacity : capacities) capacities_.push_back(narrowed<Number>(capacity));
    room_ = capacities_;
    std::size_t branches = 0;
    std::size_t forks = 1;
    for (const Item& item : packing.items) {
      branches += item.raised.size();
      forks += item.diagram->first_fork();
    }
    meter.work(1 + branches);
    memory_.add((branches * (sizeof(Move) + number_bytes_)) + (forks * sizeof(Fork)));
    moves_.reserve(branches);
    forks_.reserve(forks);
    forks_.emplace_back();
    for (std::size_t level = schedule.order.size(); level-- > 0;) add_item(schedule.order[level], prices);
    stack_.push_back({&forks_.back(), nullptr, forks_.back().moves.data(), 0, too_dear_, 0});
  }

  Stop advance(std::uint64_t until) override {
    if (forks_.size() == 1 && steps_++ == 0) return Stop::found;  // no commodity has a choice
    while (!stack_.empty()) {
      if (steps_ >= until) return Stop::paused;
      if (!states_ready_ && steps_ >= tuning_.steps_before_states) prepare_states();
      if (states_ready_ && !knapsacks_ready_ && steps_ >= tuning_.steps_before_knapsacks) prepare_knapsacks();
      const std::uint64_t start = steps_;
      const bool found = run(std::min(until, steps_ + tuning_.steps_before_states));
      meter_.work(steps_ - start);
      if (found) return Stop::found;
    }
    return Stop::exhausted;
  }

  [[nodiscard]] std::uint64_t steps() const override { return steps_; }

  [[nodiscard]] Choices choices() const override {
    Choices taken;
    taken.reserve(stack_.size());
    for (std::size_t i = 1; i < stack_.size(); ++i)
      taken.emplace_back(stack_[i - 1].fork->item, stack_[i].came_by->branch);
    return taken;
  }

  [[nodiscard]] Integer regret() const override { return Integer(stack_.back().spent); }

  void lower_capacities(const std::vector<Integer>& capacities) override {
    for (std::size_t row = 0; row < room_.size(); ++row) {
      room_[row] -= capacities_[row];
      capacities_[row] = narrowed<Number>(capacities[row]);
      room_[row] += capacities_[row];
    }
    for (const Number& room : room_) {
      while (room < 0) leave(0);  // given up unfinished, so nothing is known about it
    }
  }

  void lower_budget(const Integer& budget) override { budget_ = narrowed<Number>(budget); }

 private:
  struct Fork;

  struct Move {
    std::span<const Row> rows;
    Fork* next;
    Number regret;
    std::uint32_t branch;
  };

  struct Fork {
    std::span<const Move> moves{};  ///< by rising regret
    Number size{};
    std::uint32_t item = 0;
    std::uint32_t number = 0;  ///< in the item's diagram
    const Frontier* frontier = nullptr;
    std::vector<Number> most{};
    /// By group and bucket: the least rise, if the regret to come stays within the bucket.
    std::vector<Number> least_rise{};
    StateTable<Number> least_regret{};
  };

  struct Frame {
    Fork* fork;
    const Move* came_by;
    const Move* next_move;
    Number spent;
    Number least;  ///< a lower bound on the regret to come, by the moves tried so far
    std::uint64_t entered_at;
  };

  /// Its sink is the fork that was added last.
  void add_item(std::uint32_t index, const Prices& prices) {
    const Item& item = packing_.items[index];
    const PathDiagram& diagram = *item.diagram;
    Fork* const sink = &forks_.back();
    for (std::uint32_t fork = 1; fork <= diagram.first_fork(); ++fork) {
      const std::size_t first = moves_.size();
      for (std::uint32_t b = diagram.starts[fork]; b < diagram.starts[fork + 1]; ++b)
        moves_.push_back(
            {item.raised[b], sink + diagram.branches[b].next, narrowed<Number>(prices.regrets[index][b]), b});
      const std::span<Move> moves = std::span(moves_).subspan(first);
      std::ranges::sort(moves, {}, [](const Move& move) { return std::tie(move.regret, move.branch); });
      forks_.push_back({moves, narrowed<Number>(item.size), index, fork});
    }
  }

  bool run(std::uint64_t until) {
    while (steps_ < until && !stack_.empty()) {
      Frame& frame = stack_.back();
      const Fork& fork = *frame.fork;
      if (frame.next_move == fork.moves.data() + fork.moves.size()) {
        remember(frame);
        leave(Number(frame.least));
        continue;
      }
      ++steps_;
      const Move& move = *frame.next_move++;
      Number spent = frame.spent + move.regret;
      if (spent > budget_) {
        frame.least = std::min(frame.least, move.regret);
        frame.next_move = fork.moves.data() + fork.moves.size();
        continue;
      }
      if (!std::ranges::all_of(move.rows, [&](Row row) { return room_[row] >= fork.size; })) continue;
      shift(move, -fork.size);
      const Number left = budget_ - spent;
      if (const Number needed = regret_needed(*move.next, left); needed > left) {
        frame.least = std::min<Number>(frame.least, move.regret + needed);
        shift(move, fork.size);
        continue;
      }
      const bool complete = move.next == forks_.data();
      stack_.push_back({move.next, &move, move.next->moves.data(), std::move(spent),
                        complete ? Number(0) : too_dear_, steps_});
      if (complete) return true;
    }
    return false;
  }

  void shift(const Move& move,
             const Number amount) {  // NOLINT(performance-unnecessary-value-param): no aliasing
    for (const Row row : move.rows) room_[row] += amount;
  }

  void leave(const Number& least) {
    const Move* move = stack_.back().came_by;
    stack_.pop_back();
    if (move == nullptr) return;
    Frame& parent = stack_.back();
    shift(*move, parent.fork->size);
    parent.least = std::min<Number>(parent.least, move->regret + least);
  }

  /// The room of each group of the fork's frontier.
  std::span<const Number> state_at(const Fork& fork) {
    const Frontier& frontier = *fork.frontier;
    std::size_t member = 0;
    for (std::size_t group = 0; group < fork.most.size(); ++group) {
      Number least = fork.most[group];
      for (const std::size_t end = frontier.groups[group].end; member < end; ++member)
        least = std::min(least, room_[frontier.rows[member]]);
      state_[group] = std::move(least);
    }
    return {state_.data(), fork.most.size()};
  }

  /// A lower bound on the regret to come. It takes trouble only over bounds above `left`.
  Number regret_needed(const Fork& fork, const Number& left) {
    if (fork.least_rise.empty() && fork.least_regret.empty()) return 0;
    const std::span<const Number> state = state_at(fork);
    if (!fork.least_rise.empty()) {
      const auto within = static_cast<std::size_t>(left / bucket_width_);
      std::size_t bucket = within;
      for (std::size_t group = 0; group < state.size(); ++group) {
        while (fork.least_rise[(bucket * state.size()) + group] > state[group]) {
          if (++bucket == buckets_) return too_dear_;
        }
      }
      if (bucket > within) return bucket_width_ * static_cast<MachineInteger>(bucket);
    }
    return fork.least_regret.value_of(state);
  }

  void remember(const Frame& frame) {
    Fork& fork = *frame.fork;
    if (fork.frontier == nullptr || frame.least == 0 ||
        steps_ - frame.entered_at < tuning_.steps_worth_keeping)
      return;
    const std::size_t before = fork.least_regret.size();
    Number& known = fork.least_regret[state_at(fork)];
    known = std::max(known, frame.least);
    // Arrays that double are up to half empty.
    state_bytes_ += (fork.least_regret.size() - before) * 2 * (((fork.most.size() + 1) * number_bytes_) + 16);
    // Up to three searches take turns.
    if (state_bytes_ <= meter_.spare_bytes() / 3) return;
    for (Fork& other : forks_) other.least_regret = {};
    state_bytes_ = 0;
  }

  void prepare_states() {
    states_ready_ = true;
    if (!schedule_.frontiers)
      schedule_.frontiers = std::make_unique<Frontiers>(packing_, schedule_.order, meter_);
    state_.resize(room_.size());
    for (Fork& fork : std::span(forks_).subspan(1)) {
      fork.frontier = &schedule_.frontiers->at[fork.item][fork.number];
      memory_.add(fork.frontier->groups.size() * number_bytes_);
      fork.most.reserve(fork.frontier->groups.size());
      for (const Frontier::Group& group : fork.frontier->groups)
        fork.most.push_back(narrowed<Number>(group.most));
    }
  }

  /// The least regret of a path of one item that does not raise the row.
  Number regret_to_avoid(Row row, std::span<const Fork> own) {
    std::vector<Number> least{0};
    for (const Fork& fork : own) {
      Number best = too_dear_;
      for (const Move& move : fork.moves) {
        meter_.work();
        if (std::ranges::find(move.rows, row) == move.rows.end())
          best = std::min<Number>(best,
                                  move.regret + least[static_cast<std::size_t>(move.next + 1 - own.data())]);
      }
      least.push_back(std::move(best));
    }
    return least.back();
  }

  /// Regrets are rounded down to whole buckets, which keeps the tables short and the bounds true.
  void prepare_knapsacks() {
    knapsacks_ready_ = true;
    if (budget_ < 0 || std::ranges::all_of(moves_, [](const Move& move) { return move.regret == 0; })) return;
    bucket_width_ = (budget_ / tuning_.most_buckets) + 1;
    buckets_ = static_cast<std::size_t>(budget_ / bucket_width_) + 1;
    std::uint64_t columns = room_.size();
    for (const Fork& fork : forks_) columns += fork.most.size();
    if (columns * buckets_ * number_bytes_ > meter_.spare_bytes() / 8) return;
    memory_.add(columns * buckets_ * number_bytes_);
    std::vector<Number> rises(room_.size() * buckets_);
    std::size_t first = 1;
    for (std::size_t level = schedule_.order.size(); level-- > 1;) {
      const Item& item = packing_.items[schedule_.order[level]];
      const std::span<Fork> own(&forks_[first], item.diagram->first_fork());
      first += own.size();
      Fork& start = own.back();
      for (const Row row : item.rows) {
        if (schedule_.frontiers->first_use[row] < level)
          add_to_knapsack({&rises[row * buckets_], buckets_}, start.size,
                          regret_to_avoid(row, own) / bucket_width_);
      }
      const std::size_t groups = start.most.size();
      meter_.work((groups + item.rows.size()) * buckets_ / 32);
      start.least_rise.resize(groups * buckets_);
      for (std::size_t group = 0; group < groups; ++group) {
        const Row row = start.frontier->rows[start.frontier->groups[group].end - 1];
        for (std::size_t bucket = 0; bucket < buckets_; ++bucket)
          start.least_rise[(bucket * groups) + group] = rises[(row * buckets_) + bucket];
      }
    }
  }

  /// One more item either raises the row by its size, or pays `fee` buckets.
  static void add_to_knapsack(std::span<Number> rises, const Number& size, const Number& fee) {
    const auto paid =
        static_cast<std::size_t>(std::min(fee, Number(static_cast<MachineInteger>(rises.size()))));
    if (paid == 0) return;
    for (std::size_t bucket = rises.size(); bucket-- > 0;) {
      rises[bucket] += size;
      if (bucket >= paid) rises[bucket] = std::min(rises[bucket], rises[bucket - paid]);
    }
  }

  const Packing& packing_;
  Schedule& schedule_;
  Tuning tuning_;
  Meter& meter_;
  Reservation memory_;
  Number budget_;
  Number too_dear_;  ///< above every budget, and so as good as infinite
  std::uint64_t number_bytes_;
  std::vector<Number> capacities_;
  std::vector<Number> room_;
  std::vector<Number> state_;
  std::vector<Move> moves_;
  std::vector<Fork> forks_;  ///< the end comes first, and the start last
  std::vector<Frame> stack_;
  std::uint64_t steps_ = 0;
  std::uint64_t state_bytes_ = 0;
  bool states_ready_ = false;
  bool knapsacks_ready_ = false;
  Number bucket_width_{};
  std::size_t buckets_ = 0;
};

}  // namespace

std::unique_ptr<DepthFirst> DepthFirst::make(const Packing& packing, Schedule& schedule, const Prices& prices,
                                             const std::vector<Integer>& capacities, const Tuning& tuning,
                                             Meter& meter) {
  if (machine_integers_suffice(packing.total_size, prices.budget))
    return std::make_unique<DepthFirstIn<MachineInteger>>(packing, schedule, prices, capacities, tuning,
                                                          meter);
  return std::make_unique<DepthFirstIn<Integer>>(packing, schedule, prices, capacities, tuning, meter);
}

}  // namespace spflow::critical_values
