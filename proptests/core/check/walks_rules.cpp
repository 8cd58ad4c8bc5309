/// The checker's search against a plain recursion. Each of its shortcuts also has a question that needs it.
#include "core/check/walks.hpp"

#include "core/check/support/notation.hpp"

namespace spflow::rules {
namespace {

using Question = checking::WalkQuestion<Integer>;

/// With a `walk`, only that one is tried.
bool has_walk(const Question& question, std::size_t fork, const std::vector<Integer>& room,
              const Integer& left, const checking::Walk* walk = nullptr, std::size_t depth = 0) {
  if (fork == 0)
    return left >= 0 && std::ranges::all_of(room, [](const Integer& rest) { return rest >= 0; }) &&
           (walk == nullptr || walk->size() == depth);
  for (std::size_t i = 0; i < question.forks[fork].size(); ++i) {
    if (walk != nullptr && walk->at(depth) != i) continue;
    const Question::Move& move = question.forks[fork][i];
    std::vector<Integer> rest = room;
    for (const auto& [row, amount] : move.loads) rest[row] -= amount;
    if (has_walk(question, move.next, rest, left - move.cost, walk, depth + 1)) return true;
  }
  return false;
}

Question random_question(Draws& draws, const Integer& unit) {
  const auto number = [&](std::size_t kinds, int least) {
    return unit * (static_cast<int>(draws.below(kinds)) + least);
  };
  Question question{{{}}, {}, number(9, -1)};
  for (std::size_t rows = draws.below(4); rows > 0; --rows) question.room.push_back(number(5, -1));
  for (std::size_t fork = 1, end = 1 + draws.below(7); fork < end; ++fork) {
    std::vector<Question::Move>& moves = question.forks.emplace_back(2);
    for (Question::Move& move : moves) {
      move = {draws.below(5) == 0 ? draws.below(fork) : fork - 1, number(4, 0), {}};
      for (std::size_t row = 0; row < question.room.size(); ++row) {
        if (draws.below(2) == 0) move.loads.push_back({row, number(4, -1)});
      }
    }
    moves[draws.below(2)].cost = 0;
  }
  return question;
}

bool finds_walk(const Question& question, std::size_t buckets, const WorkLimits& limits = {}) {
  Meter meter(limits);
  const std::optional<checking::Walk> walk = find_walk(question, buckets, meter);
  EXPECT_TRUE(!walk || has_walk(question, question.forks.size() - 1, question.room, question.budget, &*walk));
  return walk.has_value();
}

TEST(Walks, AgreeWithPlainRecursion) {
  Draws draws;
  for (int round = 0; round < 700; ++round) {
    const Question question =
        random_question(draws, Integer(1) << (round % 4 == 0 ? 56 + draws.below(9) : 0));
    ASSERT_EQ(finds_walk(question, 1 + draws.below(6)),
              has_walk(question, question.forks.size() - 1, question.room, question.budget))
        << round;
  }
}

TEST(Walks, AreExactAtTheEndOfMachineIntegers) {
  const Integer top = std::numeric_limits<std::int64_t>::max();
  for (const int step : {-2, -1, 0, 1, 2}) {
    EXPECT_TRUE(finds_walk({{{}, {{0, 0, {}}}}, {}, top + step}, 1));
    EXPECT_TRUE(finds_walk({{{}, {{0, 0, {{0, -1}}}}}, {top + step}, 0}, 1));
    EXPECT_FALSE(finds_walk({{{}, {{0, 0, {{0, top + step}}}}, {{1, 0, {{0, 2}}}}}, {0}, 0}, 1));
    EXPECT_TRUE(finds_walk({{{}, {{0, 0, {{0, step - top}}}}}, {2}, 0}, 1));
  }
}

TEST(Walks, AStateThatFailedIsTriedAgainWithMoreBudget) {
  // Only the last move, which costs 1, fits both rows. The first visit to its fork has nothing left.
  const std::vector<Question::Move> last{{0, 0, {{0, 1}}}, {0, 0, {{1, 1}}}, {0, 1, {}}};
  EXPECT_TRUE(finds_walk({{{}, last, {{1, 1, {}}, {1, 0, {}}}}, {0, 0}, 1}, 2));
}

/// Forks in a row, of which the last breaks row 0 or row 1. No bound on a single row shows that.
Question doomed(std::vector<Integer> more_room,
                const std::function<std::vector<Question::Move>(std::size_t)>& moves_to) {
  Question question{{{}, {{0, 0, {{0, 1}}}, {0, 0, {{1, 1}}}}}, {0, 0}, 0};
  question.room.insert(question.room.end(), more_room.begin(), more_room.end());
  while (question.forks.size() < 20) question.forks.push_back(moves_to(question.forks.size() - 1));
  return question;
}

const WorkLimits few_steps{.max_steps = 1000};

TEST(Walks, MergeEqualStates) {
  const Question question = doomed(
      {9}, [](std::size_t next) { return std::vector<Question::Move>{{next, 0, {}}, {next, 0, {{2, 1}}}}; });
  EXPECT_FALSE(finds_walk(question, 1, few_steps));
  EXPECT_THROW((void)finds_walk(question, 1, {.max_steps = 100}), LimitError);
  // With less memory than the tables take it stops. With just that much, it must forget its states.
  constexpr std::uint64_t tables = std::uint64_t{19} * 3 * 152;
  EXPECT_THROW((void)finds_walk(question, 1, {.max_bytes = tables - 1}), LimitError);
  EXPECT_THROW((void)finds_walk(question, 1, {.max_bytes = tables, .max_steps = 1000}), LimitError);
  EXPECT_FALSE(finds_walk(question, 1, {.max_bytes = tables + 4000, .max_steps = 10'000}));
}

TEST(Walks, IgnoreRoomThatCannotBeUsedUp) {
  const Question question = doomed({1 << 20}, [](std::size_t next) {
    return std::vector<Question::Move>{{next, 0, {}}, {next, 0, {{2, Integer(1) << (19 - next)}}}};
  });
  EXPECT_FALSE(finds_walk(question, 1, few_steps));
}

TEST(Walks, KeepOnlyTheLeastRoomAmongRowsWithOneFuture) {
  // Row 2 has no room, and row 3 has a different room after each walk. At the end both get the same.
  Question question = doomed({0, 1 << 20}, [](std::size_t next) {
    return std::vector<Question::Move>{{next, 0, {}}, {next, 0, {}}};
  });
  question.forks[1].push_back({0, 0, {{2, 1 << 21}, {3, 1 << 21}}});
  std::vector<Question::Move> spread;
  spread.reserve(100);
  for (int load = 0; load < 100; ++load) spread.push_back({19, 0, {{3, load}}});
  question.forks.push_back(spread);
  EXPECT_FALSE(finds_walk(question, 1, few_steps));
}

TEST(Walks, SeeWhatTheBudgetForcesOnARow) {
  // The budget spares the row only half of twenty different loads.
  Question question{{{}}, {10 << 20}, 10};
  for (std::size_t next = 0; next < 20; ++next)
    question.forks.push_back({{next, 1, {}}, {next, 0, {{0, (1 << 20) + (1 << next)}}}});
  EXPECT_FALSE(finds_walk(question, 11, few_steps));
  EXPECT_THROW((void)finds_walk(question, 1, few_steps), LimitError);
}

}  // namespace
}  // namespace spflow::rules
