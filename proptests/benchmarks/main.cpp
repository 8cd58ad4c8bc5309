#include "benchmarks/measure.hpp"
#include "cli/allocator.hpp"

int main(int count, char** words) {
  spflow::cli::set_up_allocator();
  benchmark::Initialize(&count, words);
  if (benchmark::ReportUnrecognizedArguments(count, words)) return 2;
  spflow::benchmarks::add_scaling_benchmarks();
  spflow::benchmarks::add_solve_benchmarks();
  spflow::benchmarks::add_engine_benchmarks();
  spflow::benchmarks::add_search_benchmarks();
  spflow::benchmarks::add_constant_benchmarks();
  spflow::benchmarks::add_climbing_benchmarks();
  spflow::benchmarks::add_proving_benchmarks();
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
}
