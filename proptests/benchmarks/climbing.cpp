/// `search`: the time to each goal from nothing, the kernels side by side, and the LP step beside two
/// libraries.
#include <glpk.h>
#include <sys/resource.h>

#include <algorithm>
#include <numeric>

#include "benchmarks/measure.hpp"
#include "spflow/campaign/search.hpp"
#include "study/examples/examples.hpp"
#include "study/search/climbing/ascent.hpp"
#include "study/search/climbing/digraph_moves.hpp"
#include "study/search/climbing/exact.hpp"
#include "study/search/climbing/interval_moves.hpp"
#include "study/search/climbing/max_min_step.hpp"

// cddlib's headers need this macro, and this order. The functions named ddf_ work in doubles.
#define GMPRATIONAL
#include <cddlib/setoper.h>

#include <cddlib/cdd.h>

namespace spflow::benchmarks {
namespace {

using Reached = std::function<bool(const SearchResult&)>;

/// With that of the jobs that have ended.
double processor_seconds() {
  double sum = 0;
  for (const auto who : {RUSAGE_SELF, RUSAGE_CHILDREN}) {
    rusage usage{};
    getrusage(who, &usage);
    for (const timeval& time : {usage.ru_utime, usage.ru_stime})
      sum += static_cast<double>(time.tv_sec) + (1e-6 * static_cast<double>(time.tv_usec));
  }
  return sum;
}

/// Ten seeds on two jobs. A seed that has not got there after `limit` seconds counts with that time.
void measure_time_to(benchmark::State& state, SearchPlan plan, const Reached& is_reached, double limit) {
  std::vector<double> times;
  std::vector<double> processor_times;
  double successes = 0;
  for (plan.seed = 1; plan.seed <= 10; ++plan.seed) {
    bool there = false;
    const double before = processor_seconds();
    times.push_back(seconds([&] {
      const RunOptions options{
          .jobs = 2, .seconds = limit, .out = scratch("found"), .watcher = {[&] { return there; }}};
      const SearchResult result =
          search(plan, options, [&](const SearchResult& so_far) { there = there || is_reached(so_far); });
      there = there || is_reached(result);
    }));
    processor_times.push_back(processor_seconds() - before);
    successes += there ? 1 : 0;
  }
  std::ranges::sort(times);
  std::ranges::sort(processor_times);
  state.counters = {{"median_cpu_s", (processor_times[4] + processor_times[5]) / 2},
                    {"slowest_cpu_s", processor_times.back()},
                    {"median_s", (times[4] + times[5]) / 2},
                    {"slowest_s", times.back()},
                    {"of_10", successes}};
}

Reached shrunk_to(std::size_t arcs, std::size_t commodities) {
  return [=](const SearchResult& result) {
    const std::optional<Ending>& ending = result.summary.tallies.front().ending;
    return ending && ending->arcs <= arcs && ending->commodities <= commodities;
  };
}

Reached refuted_with_d_max(int most) {
  return [=](const SearchResult& result) {
    const std::optional<Ending>& ending = result.summary.tallies.front().ending;
    return ending && max_demand(ending->instance.value()) <= most;
  };
}

Reached at_least(std::string_view value) {
  return [least = parse_rational(value)](const SearchResult& result) {
    return !result.best.empty() && result.best.rbegin()->second.value >= least;
  };
}

/// The best values that we know for 3 to 13 terminals, as in docs/records.md.
bool has_best_values_to_13(const SearchResult& result) {
  std::size_t k = 3;
  return std::ranges::all_of(std::array{1.124999, 1.139746, 1.167980, 1.202040, 1.212067, 1.231631, 1.238395,
                                        1.257359, 1.264870, 1.276709, 1.282536},
                             [&](double value) {
                               const auto best = result.best.find(k++);
                               return best != result.best.end() &&
                                      best->second.value.convert_to<double>() > value - 1e-5;
                             });
}

/// 6/7, 7/8, 9/10, 10/11, 12/13 and 14/15 for 5 to 10 terminals.
bool has_best_trees_to_10(const SearchResult& result) {
  std::size_t k = 5;
  return std::ranges::all_of(std::array{6, 7, 9, 10, 12, 14}, [&](int top) {
    const auto best = result.best.find(k++);
    return best != result.best.end() && best->second.value >= ratio(top, top + 1);
  });
}

GivenInstance bare_example(std::string_view name) {
  Instance instance = examples::find_example(name).instance();
  for (Commodity& commodity : instance.commodities) commodity.demand = 1;
  return {{instance.graph, instance.commodities, {}, {}, {}, {}}};
}

/// One smoothing of 60 steps with its scans, from the same start for each instruction set.
template <class MakeObjective>
void measure_kernels(benchmark::State& state, const climbing::Point& start, MakeObjective make) {
  std::vector<std::function<void()>> works;
  for (std::size_t set = 0; climbing::available_kernels(set) != nullptr; ++set) {
    works.emplace_back([&start, objective = std::shared_ptr(make(*climbing::available_kernels(set)))] {
      climbing::Point point = start;
      benchmark::DoNotOptimize(smooth(*objective, point, {}));
    });
  }
  const std::vector<double> times = median_seconds(101, works);
  state.counters["scalar_us"] = 1e6 * times[0];
  for (std::size_t set = 1; set < times.size(); ++set)
    state.counters[climbing::available_kernels(set)->name] = times[0] / times[set];
}

climbing::Intervals good_intervals(std::size_t terminals, climbing::IntervalObjective& objective) {
  climbing::Random random(1, 0, 0);
  climbing::Intervals best = random_intervals(terminals, terminals / 2, random);
  double best_value = 0;
  for (int step = 0; step < 300; ++step) {
    climbing::Intervals next = nearby(best, random);
    objective.set_order(next.second_order);
    if (const double value = smooth(objective, next.point, {}); value > best_value)
      std::tie(best_value, best) = std::pair(value, next);
  }
  objective.set_order(best.second_order);
  return best;
}

double step_by_glpk(const climbing::LinearRows& rows, const climbing::Domain& box) {
  const int size = static_cast<int>(box.lower.size());
  const std::unique_ptr<glp_prob, void (*)(glp_prob*)> program(glp_create_prob(), glp_delete_prob);
  glp_set_obj_dir(program.get(), GLP_MAX);
  glp_add_cols(program.get(), size + 1);
  std::vector<int> columns(box.lower.size() + 2);
  std::iota(columns.begin(), columns.end(), 0);
  for (std::size_t j = 0; j < box.lower.size(); ++j)
    glp_set_col_bnds(program.get(), columns[j + 1], GLP_DB, box.lower[j], box.upper[j]);
  glp_set_col_bnds(program.get(), size + 1, GLP_DB, 0, 10);
  glp_set_obj_coef(program.get(), size + 1, 1);
  std::vector<double> row(columns.size(), -1);
  for (std::size_t i = 0; i < rows.values.size(); ++i) {
    std::copy_n(&rows.slopes[i * box.lower.size()], size, &row[1]);
    const int added = glp_add_rows(program.get(), 1);
    glp_set_mat_row(program.get(), added, size + 1, columns.data(), row.data());
    glp_set_row_bnds(program.get(), added, GLP_LO, -rows.values[i], 0);
  }
  std::ranges::fill(row, 1);
  const int sum = glp_add_rows(program.get(), 1);
  glp_set_mat_row(program.get(), sum, size / 2, &columns[box.lower.size() / 2], row.data());
  glp_set_row_bnds(program.get(), sum, GLP_FX, 0, 0);
  glp_smcp settings;
  glp_init_smcp(&settings);
  settings.msg_lev = GLP_MSG_OFF;
  settings.meth = GLP_DUALP;
  glp_simplex(program.get(), &settings);
  return glp_get_obj_val(program.get());
}

double step_by_cddlib(const climbing::LinearRows& rows, const climbing::Domain& box) {
  [[maybe_unused]] static const bool ready = (ddf_set_global_constants(), true);
  const std::size_t size = box.lower.size();
  const std::unique_ptr<ddf_MatrixType, void (*)(ddf_MatrixPtr)> matrix(
      ddf_CreateMatrix(static_cast<long>(rows.values.size() + (2 * size) + 2), static_cast<long>(size + 2)),
      ddf_FreeMatrix);
  std::size_t row = 0;
  const auto set = [&](std::size_t column, double value) { matrix->matrix[row][column][0] = value; };
  for (; row < rows.values.size(); ++row) {
    set(0, rows.values[row]);
    for (std::size_t j = 0; j < size; ++j) set(j + 1, rows.slopes[(row * size) + j]);
    set(size + 1, -1);
  }
  for (const double sign : {1.0, -1.0}) {
    for (std::size_t j = 0; j < size; ++j, ++row) {
      set(0, sign > 0 ? -box.lower[j] : box.upper[j]);
      set(j + 1, sign);
    }
    for (std::size_t j = size / 2; j < size; ++j) set(j + 1, sign);
    ++row;
  }
  matrix->rowvec[size + 1][0] = 1;
  matrix->objective = ddf_LPmax;
  ddf_ErrorType error = ddf_NoError;
  const std::unique_ptr<ddf_LPType, void (*)(ddf_LPPtr)> program(ddf_Matrix2LP(matrix.get(), &error),
                                                                 ddf_FreeLPData);
  ddf_LPSolve(program.get(), ddf_DualSimplex, &error);
  return program->optvalue[0];
}

void measure_lp_step(benchmark::State& state, std::size_t terminals) {
  climbing::IntervalObjective objective(terminals, terminals / 2);
  const climbing::Point point = good_intervals(terminals, objective).point;
  objective.scan(point, 0.24, 30 * terminals);
  const climbing::LinearRows rows = objective.worst_rows(point, 10 * terminals);
  climbing::Domain box = objective.domain();
  for (std::size_t i = 0; i < point.size(); ++i) {
    box.lower[i] = std::max(-0.03, box.lower[i] - point[i]);
    box.upper[i] = std::min(0.03, box.upper[i] - point[i]);
  }
  std::array<double, 3> optima{};
  const std::vector<double> times = median_seconds(
      51, {[&] { optima[0] = max_min_step(rows, box, objective.kernels()).promised; },
           [&] { optima[1] = step_by_glpk(rows, box); }, [&] { optima[2] = step_by_cddlib(rows, box); }});
  if (std::ranges::max(optima) - std::ranges::min(optima) > 1e-5)
    state.SkipWithError("the three optima differ");
  state.counters = {{"rows", static_cast<double>(rows.values.size())},
                    {"own_us", 1e6 * times[0]},
                    {"glpk_over_own", times[1] / times[0]},
                    {"cddlib_over_own", times[2] / times[0]}};
}

void measure_conjecture_rate(benchmark::State& state, const std::string& conjecture) {
  Plan plan{.settings = {.conjecture = conjecture}, .cases = 3'000};
  plan.generator = usual_sizes(plan.settings);
  state.counters["cases_per_s"] = 3'000 / seconds([&] {
                                    const Summary summary = verify(plan);
                                    if (summary.tallies.front().cases != 3'000)
                                      state.SkipWithError("not every case was decided");
                                  });
}

}  // namespace

void add_climbing_benchmarks() {
  const auto add_goal = [](const std::string& name, const SearchPlan& plan, const Reached& is_reached,
                           double limit) {
    add("search/" + name, [=](benchmark::State& state) { measure_time_to(state, plan, is_reached, limit); });
  };
  add_goal("three-quarters", {.settings = {.conjecture = "best_deviation <= 3/4"}}, shrunk_to(5, 6), 20);
  add_goal("goemans", {.settings = {.conjecture = "hull_overload <= 1"}, .family = "acyclic,one-source"},
           shrunk_to(9, 3), 20);
  add_goal("rybin", {.maximize = "hull_overload", .digraph = bare_example("goemans-16-15")},
           at_least("1.124"), 20);
  add_goal("four-intervals", {.maximize = "hull_overload", .digraph = bare_example("four-intervals")},
           at_least("1.139"), 20);
  add_goal("spider", {.maximize = "best_deviation", .digraph = bare_example("spider")}, at_least("0.799"),
           20);
  add_goal("up-to-13", {.maximize = "hull_overload", .family = "intervals", .max_commodities = 13},
           has_best_values_to_13, 40);
  add_goal("record", {.maximize = "hull_overload", .family = "intervals"}, at_least("1.282602"), 90);
  add_goal("two-paths", {.maximize = "best_deviation", .family = "two-paths"}, has_best_trees_to_10, 90);
  add_goal(
      "two-sources",
      {.maximize = "hull_deviation", .family = "acyclic,any-pairs", .max_arcs = 12, .max_commodities = 2},
      at_least("1.4999"), 20);
  add_goal("tree-of-five", {.maximize = "hull_overload", .family = "two-paths", .max_commodities = 5},
           at_least("1.17157"), 20);
  add_goal("demands-up-to-3",
           {.settings = {.conjecture = "hull_overload <= 1", .where = "d_max <= 3"},
            .family = "intervals,integer"},
           refuted_with_d_max(3), 20);
  add_goal("whole-numbers",
           {.settings = {.conjecture = "hull_overload <= 1"},
            .family = "acyclic,one-source",
            .whole_numbers = true},
           refuted_with_d_max(9), 20);
  const auto rings = [](std::size_t demands) {
    return SearchPlan{.maximize = "best_overload", .family = "ring", .max_commodities = demands};
  };
  add_goal("ring-8", rings(8), at_least("11/10"), 20);
  add_goal("ring-12", rings(12), at_least("10/9"), 120);
  for (const std::size_t k : {8U, 13U, 18U}) {
    add("lp-step/" + std::to_string(k), [k](benchmark::State& state) { measure_lp_step(state, k); });
    add("kernels/intervals-" + std::to_string(k), [k](benchmark::State& state) {
      climbing::IntervalObjective trial(k, k / 2);
      const climbing::Intervals start = good_intervals(k, trial);
      measure_kernels(state, start.point, [&](const climbing::Kernels& kernels) {
        auto objective = std::make_unique<climbing::IntervalObjective>(k, k / 2, kernels);
        objective->set_order(start.second_order);
        return objective;
      });
    });
  }
  add("kernels/any-digraph-10", [](benchmark::State& state) {
    climbing::IntervalObjective trial(10, 5);
    const climbing::FloatInstance floats = to_floats(good_intervals(10, trial));
    const climbing::Paths paths = paths_of(floats).value();
    measure_kernels(state, floats.point, [&](const climbing::Kernels& kernels) {
      return std::make_unique<climbing::DigraphObjective>(floats, paths, climbing::Target{1, 1}, kernels);
    });
  });
  for (const std::string conjecture : {"best_deviation < 1", "hull_overload < 1", "worst_deviation < 1"})
    add("conjecture/" + conjecture.substr(0, conjecture.find(' ')),
        [=](benchmark::State& state) { measure_conjecture_rate(state, conjecture); });
}

}  // namespace spflow::benchmarks
