/// The floating-point side of the search, against exact values and against itself.
#include <numeric>
#include <ranges>

#include "spflow/critical/critical.hpp"
#include "study/critical/linear_program.hpp"
#include "study/search/climbing/ascent.hpp"
#include "study/search/climbing/climbing.hpp"
#include "study/search/climbing/digraph_moves.hpp"
#include "study/search/climbing/exact.hpp"
#include "study/search/climbing/interval_moves.hpp"
#include "study/search/climbing/max_min_step.hpp"
#include "support/properties.hpp"

namespace spflow::testing {
namespace {

using namespace climbing;

double as_double(const std::optional<BestRouting>& best) {
  return best.value().value.value().convert_to<double>();
}

double cosine(const Point& one, const Point& other) {
  const auto dot = [](const Point& a, const Point& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
  };
  return dot(one, other) / std::sqrt(dot(one, one) * dot(other, other));
}

/// On the arc that these terminals share, if this set goes late.
double load_on(std::uint32_t arc, std::uint32_t set, const Intervals& intervals) {
  const std::size_t k = intervals.terminals();
  double load = 0;
  for (std::size_t i = 0; i < k; ++i)
    load += ((arc >> i) & 1U) * intervals.point[i] * (((set >> i) & 1U) - intervals.point[k + i]);
  return load;
}

/// −log Σ_S 1 / Σ_R exp(β load), straight from its definition.
double smoothed_by_definition(const IntervalObjective& objective, const Intervals& intervals, double beta) {
  const std::size_t k = intervals.terminals();
  std::vector<std::uint32_t> arcs = objective.spine();
  arcs.push_back((1U << k) - 1);  // it ends both orders
  double sum = 0;
  for (std::uint32_t set = 0; set < 1U << k; ++set) {
    if (static_cast<std::size_t>(std::popcount(set)) != intervals.rank) continue;
    double powers = 0;
    for (const std::uint32_t arc : arcs) powers += std::exp(beta * load_on(arc, set, intervals));
    sum += 1 / powers;
  }
  return -std::log(sum);
}

TEST(Objectives, EveryInstructionSetGivesTheExactValue) {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    const Instance instance = random_instance({9, 4, false, "acyclic,negative-costs,integer,spread"}, seed);
    CriticalOptions wanted{.hull_overload = false, .hull_deviation = false};
    wanted.best_overload = true;
    const CriticalCertificate exact = critical(instance, wanted);
    const FloatInstance floats = to_floats(instance).value();
    const auto paths = paths_of(floats).value();
    for (std::size_t set = 0; available_kernels(set) != nullptr; ++set) {
      for (const auto& [target, best] :
           {std::pair(Target{1, 1}, exact.best_deviation), std::pair(Target{0, 1}, exact.best_overload),
            std::pair(Target{0, 1, Target::Costs::fixed}, exact.cost_overload)}) {
        DigraphObjective objective(floats, paths, target, *available_kernels(set));
        objective.set_cost_row(-1e3, 1e12);
        EXPECT_NEAR(objective.value(floats.point), as_double(best), 1e-6)
            << seed << available_kernels(set)->name;
      }
    }
  }
}

TEST(Objectives, TheIntervalGradientIsThatOfTheDefinition) {
  Random random(1, 0, 0);
  for (std::size_t set = 0; available_kernels(set) != nullptr; ++set) {
    // 16 sets, so that no lane is spare.
    const Intervals intervals = random_intervals(16, 1, random);
    IntervalObjective objective(16, 1, *available_kernels(set));
    objective.set_order(intervals.second_order);
    Point gradient(32);
    objective.scan(intervals.point, 100, 100);
    objective.smoothed_gradient(intervals.point, 5, gradient);
    Point differences;
    for (std::size_t i = 0; i < 32; ++i) {
      Intervals moved = intervals;
      moved.point[i] += 1e-6;
      differences.push_back(smoothed_by_definition(objective, moved, 5) -
                            smoothed_by_definition(objective, intervals, 5));
    }
    EXPECT_GT(cosine(gradient, differences), 0.9999) << available_kernels(set)->name;
  }
}

TEST(Objectives, EveryInstructionSetGivesTheSameDirection) {
  Random random(2, 0, 0);
  FloatInstance floats = to_floats(example("four-intervals")).value();
  const auto paths = paths_of(floats).value();
  floats.point = random_point(floats, paths, random);
  std::vector<Point> gradients;
  for (std::size_t set = 0; available_kernels(set) != nullptr; ++set) {
    DigraphObjective objective(floats, paths, {0.5, 1, Target::Costs::free}, *available_kernels(set));
    objective.scan(floats.point, 100, 100);
    objective.smoothed_gradient(floats.point, 10, gradients.emplace_back(floats.point.size()));
    EXPECT_GT(cosine(gradients.front(), gradients.back()), 0.9999);
  }
}

std::vector<float> values_of(const std::vector<std::uint32_t>& sets, const Intervals& intervals) {
  const std::size_t k = intervals.terminals();
  std::vector<float> values(sets.size());
  scalar_kernels.interval_values({sets.data(), sets.size(), k, intervals.second_order.data(),
                                  intervals.point.data(), intervals.point.data() + k},
                                 values.data());
  return values;
}

TEST(Objectives, PruningMissesNoLowSet) {
  Random random(3, 0, 0);
  std::size_t listed_in_all = 0;
  std::size_t sets_in_all = 0;
  for (std::size_t round = 0; round < 60; ++round) {
    const std::size_t k = 2 + (round % 16);
    Intervals intervals = random_intervals(k, 1 + random.below(k), random);
    IntervalObjective objective(k, intervals.rank);
    if (round % 5 == 0) objective.free_demands(k, 1);
    objective.set_order(intervals.second_order);
    smooth(objective, intervals.point, {.steps = 20});
    const std::vector<std::uint32_t> all = sets_of_size(intervals.rank, k);
    const std::vector<float> values = values_of(all, intervals);
    const float least = std::ranges::min(values);
    EXPECT_NEAR(objective.scan(intervals.point, 0, 1), least, 1e-5);

    IntervalSets sets(k, intervals.rank, fastest_kernels());
    sets.bound({nullptr, 0, k, intervals.second_order.data(), intervals.point.data(), &intervals.point[k]});
    std::vector<std::uint32_t> listed;
    sets.list_up_to(least + 0.05F, listed);
    std::ranges::sort(listed);
    EXPECT_TRUE(std::ranges::all_of(listed, [&](auto set) { return std::ranges::binary_search(all, set); }));
    for (std::size_t i = 0; i < all.size(); ++i)
      EXPECT_TRUE(values[i] > least + 0.0499F || std::ranges::binary_search(listed, all[i])) << round;
    listed_in_all += listed.size();
    sets_in_all += all.size();
  }
  EXPECT_LT(2 * listed_in_all, sets_in_all);
}

TEST(Objectives, MovesGiveTheSizeAndRankAskedFor) {
  Random random(6, 0, 0);
  for (int round = 0; round < 2'000; ++round) {
    const std::size_t k = 2 + random.below(12);
    const std::size_t rank = 1 + random.below(k);
    const Intervals one = random_intervals(((k + 1) / 2) + random.below(k), 1, random);
    const Intervals other = random_intervals((k / 2) + random.below(k), 1, random);
    for (Intervals moved : {resized(one, k, rank, random), resized_in_one_place(one, k, rank, random),
                            spliced(one, other, k, rank, random)}) {
      ASSERT_EQ(moved.rank, rank);
      ASSERT_EQ(moved.point.size(), 2 * k);
      std::ranges::sort(moved.second_order);
      ASSERT_TRUE(std::ranges::equal(moved.second_order, std::views::iota(std::size_t{0}, k)));
    }
  }
}

TEST(Objectives, ASpliceHasAnEndOfEachParent) {
  Random random(7, 0, 0);
  Intervals light = random_intervals(6, 3, random);
  Intervals heavy = random_intervals(7, 3, random);
  std::fill_n(light.point.begin(), 6, 0.25);
  std::fill_n(heavy.point.begin(), 7, 1.0);
  for (int round = 0; round < 50; ++round) {
    const Point point = spliced(light, heavy, 10, 5, random).point;
    const auto from_light = std::count(point.begin(), point.begin() + 10, 0.25);
    EXPECT_TRUE(3 <= from_light && from_light <= 6);
    EXPECT_EQ(std::count(point.begin(), point.begin() + 10, 1.0), 10 - from_light);
  }
}

TEST(Objectives, ArcsThatAreLeftOutDoNotCount) {
  Random random(8, 0, 0);
  for (const std::size_t k : {5U, 9U, 16U}) {
    Intervals intervals = random_intervals(k, 3, random);
    IntervalObjective objective(k, 3);
    objective.domain().project(intervals.point);
    objective.set_order(intervals.second_order);
    for (int round = 0; round < 10; ++round) {
      const std::uint64_t kept = random.bits();
      objective.keep_arcs(kept);
      const std::vector<std::uint32_t> spine = objective.spine();
      double least = 99;
      for (const std::uint32_t set : sets_of_size(3, k)) {
        double worst = 0;
        for (std::size_t arc = 0; arc < spine.size(); ++arc) {
          if (((kept >> arc) & 1U) != 0) worst = std::max(worst, load_on(spine[arc], set, intervals));
        }
        least = std::min(least, worst);
      }
      EXPECT_NEAR(std::max(0.0, objective.value(intervals.point)), least, 1e-6) << k;
    }
  }
}

TEST(Objectives, PrintedIntervalsKeepTheirValue) {
  Random random(4, 0, 0);
  for (std::size_t k = 3; k < 9; ++k) {
    Intervals intervals = random_intervals(k, (k / 2) + 1, random);
    IntervalObjective objective(k, intervals.rank);
    objective.set_order(intervals.second_order);
    smooth(objective, intervals.point, {});
    const double value = polish(objective, intervals.point, {});
    const auto [floats, grid] = printable_intervals(intervals, {}, 1e-4);
    Instance instance = instance_on_grid(floats, paths_of(floats).value(), grid, false, {});
    instance.costs.resize(floats.arcs.size() - (2 * floats.commodities.size()));
    for (const Commodity& commodity : instance.commodities) {
      instance.costs.add(1 / commodity.demand);
      instance.costs.add(0);
    }
    EXPECT_GE(as_double(critical(instance, {false, true, false, false}).cost_overload), value - 1e-4) << k;
    const Pool pool{Pool::Kind::intervals, k, intervals.rank};
    EXPECT_EQ(std::get<Intervals>(candidate_from(to_text({intervals}), pool).value().shape).point,
              intervals.point);
    EXPECT_FALSE(candidate_from("1 0 0 0 0 1", pool));
  }
}

/// By duality the best step is worth the least Σ w_j · value_j + Σ |Σ w_j · slope_j| over weights w that sum
/// to 1.
TEST(Objectives, TheStepIsThatOfTheExactLp) {
  Random random(5, 0, 0);
  for (int trial = 0; trial < 50; ++trial) {
    constexpr std::size_t size = 4;
    LinearRows rows;
    critical_values::lp::Program program{.target = {1, 0, 0, 0, 0}};
    critical_values::lp::Vector costs;
    for (int row = 0; row < 9; ++row) {
      costs.emplace_back(random.below(4));
      rows.values.push_back(costs.back().convert_to<double>());
      critical_values::lp::SparseVector& column = program.columns.emplace_back();
      column.emplace_back(0, 1);
      for (std::size_t i = 0; i < size; ++i)
        rows.slopes.push_back(
            column.emplace_back(i + 1, static_cast<int>(random.below(5)) - 2).second.convert_to<double>());
    }
    for (std::size_t i = 0; i <= size; ++i) {
      for (const int sign : {1, -1}) {
        // The last pair is the multiplier of the sum of the first three coordinates.
        using Column = critical_values::lp::SparseVector;
        program.columns.push_back(i < size ? Column{{i + 1, sign}} : Column{{1, sign}, {2, sign}, {3, sign}});
        costs.emplace_back(i < size ? 1 : 0);
      }
    }
    const Step step = max_min_step(rows, {Point(size, -1), Point(size, 1), {{0, 3, 0}}}, fastest_kernels());
    Meter meter({});
    EXPECT_NEAR(step.promised,
                critical_values::lp::minimize(program, costs, meter).value().value.convert_to<double>(),
                1e-7);
    EXPECT_NEAR(step.direction[0] + step.direction[1] + step.direction[2], 0, 1e-9);
  }
}

}  // namespace
}  // namespace spflow::testing
