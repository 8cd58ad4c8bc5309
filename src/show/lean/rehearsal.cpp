/// The search of Search.lean, state for state.
#include <algorithm>

#include "show/lean/evidence.hpp"

namespace spflow::lean {
namespace {

/// Shows `visit` the level and the room of each state, depth first.
template <class Visit>
void each_state(const Plan& plan, Visit visit) {
  struct State {
    Integer room, left;
    std::size_t choices_done = 0;
  };
  std::vector<State> states(plan.turns.size() + 1);
  Integer scratch;
  const auto enter = [&](std::size_t level) {
    State& state = states[level];
    visit(level, state.room);
    state.choices_done = 0;
    const bool is_last = level == plan.turns.size();
    scratch = state.left;
    scratch /= plan.bucket;
    const auto bucket = scratch.convert_to<std::size_t>();
    scratch = state.room;
    if (!is_last) scratch -= plan.turns[level].least[bucket];
    scratch &= plan.guards;
    if (scratch != plan.guards) return false;
    if (is_last) throw std::logic_error("the search for Lean finds a routing that the checker has excluded");
    return true;
  };
  states[0] = {plan.room, plan.budget};
  for (std::size_t open = plan.budget >= 0 && enter(0) ? 1 : 0; open > 0;) {
    State& state = states[open - 1];
    const std::vector<Choice>& choices = plan.turns[open - 1].choices;
    if (state.choices_done == choices.size()) {
      --open;
    } else if (const Choice& choice = choices[state.choices_done++]; choice.cost <= state.left) {
      subtract(states[open].room, state.room, choice.load);
      subtract(states[open].left, state.left, choice.cost);
      if (enter(open)) ++open;
    }
  }
}

/// As in Kernel.lean.
Integer stirred(const Integer& room) { return (room << 64U) + (room % std::uint64_t{11400714819323198393U}); }

}  // namespace

void rehearse(Plan& plan, KernelWork& work) {
  // A part of this size takes the kernel about 1 GB. Each part goes through the states down to `depth` again.
  constexpr std::uint64_t steps_in_a_part = 40'000;
  constexpr std::uint64_t most_steps_repeated = steps_in_a_part / 10;
  constexpr std::uint64_t bytes_per_step = 2048;
  const std::uint64_t weight = 1 + (bytes_of(plan.guards) / bytes_per_step);

  const std::uint64_t before = work.steps();
  std::vector<std::uint64_t> steps_at(plan.turns.size() + 1);
  each_state(plan, [&](std::size_t level, const Integer&) {
    steps_at[level] += weight;
    work.step(weight);
  });
  plan.parts = 1 + ((work.steps() - before) / steps_in_a_part);
  work.step(plan.parts * plan.steps_to_start);
  if (plan.parts == 1) return work.end_theorem();

  std::uint64_t repeated = 0;
  for (std::uint64_t level = 0, sum = 0; level < steps_at.size(); ++level) {
    sum += steps_at[level];
    if (sum > most_steps_repeated) break;
    if (steps_at[level] < steps_at[plan.depth]) continue;
    plan.depth = level;
    repeated = sum;
  }
  std::vector<std::uint64_t> steps_in(plan.parts, plan.steps_to_start + repeated);
  std::size_t part = 0;
  each_state(plan, [&](std::size_t level, const Integer& room) {
    work.meter.work();
    if (level == plan.depth) part = (stirred(room) % plan.parts).convert_to<std::size_t>();
    if (level > plan.depth) steps_in[part] += weight;
  });
  work.step((plan.parts - 1) * repeated);
  work.end_theorems(std::ranges::max(steps_in));
}

}  // namespace spflow::lean
