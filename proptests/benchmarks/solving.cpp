/// `solve` with costs: beside an exact LP solver, and at ten times the arcs.

#include "benchmarks/measure.hpp"
#include "benchmarks/shapes.hpp"
#include "core/model/text.hpp"
#include "spflow/io/read.hpp"
#include "spflow/io/write.hpp"
#include "spflow/pipeline/solve.hpp"

namespace spflow::benchmarks {
namespace {

void beside_qsopt(benchmark::State& state) {
  const Instance instance = capacity_instance("random", 2'000);
  const std::string file = save(instance, "solve.json");
  write_file(scratch("solve.lp"), [&](std::ostream& stream) { stream << to_lp(instance); });
  const double theirs =
      seconds([&] { run({"esolver", "-L", "-O", scratch("solve.sol"), scratch("solve.lp")}); });
  const std::vector<double> ours = median_seconds(
      21, {[&] { run_spflow({"solve", file, "-o", file + ".out"}); }, [&] { (void)solve(instance); }});
  const Rational cost = std::get<Solution>(solve(instance)).cost;
  if (read_source(scratch("solve.sol")).text.find(fmt::format("Value = {}\n", cost)) == std::string::npos)
    state.SkipWithError("the optima differ");
  state.counters = {{"esolver_s", theirs},
                    {"solve_ms", 1e3 * ours[0]},
                    {"in_process_ms", 1e3 * ours[1]},
                    {"times_faster", theirs / ours[0]}};
  state.SetLabel("optimum " + to_string(cost));
}

/// In process, since starting the program would hide the growth at this size.
void measure_growth(benchmark::State& state, std::string_view shape) {
  std::vector<std::function<void()>> works;
  for (const std::size_t arcs : {2'000U, 20'000U, 200'000U}) {
    works.emplace_back(
        [instance = capacity_instance(shape, arcs)] { (void)std::get<Solution>(solve(instance)); });
  }
  const std::vector<double> times = median_seconds(7, works);
  state.counters = {{"ms_at_2k", 1e3 * times[0]},
                    {"growth_to_20k", times[1] / times[0]},
                    {"growth_to_200k", times[2] / times[1]}};
}

}  // namespace

void add_solve_benchmarks() {
  add("solve/qsopt", beside_qsopt);
  for (const std::string shape : {"random", "balanced", "deep", "wide", "chain"}) {
    add("solve/growth/" + shape, [shape](benchmark::State& state) { measure_growth(state, shape); });
  }
}

}  // namespace spflow::benchmarks
