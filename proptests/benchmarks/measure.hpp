/// Each benchmark times everything that it compares in one run, and reports the ratios as counters.
#pragma once

#include <benchmark/benchmark.h>

#include <functional>
#include <string>
#include <vector>

#include "spflow/model/instance.hpp"

namespace spflow::benchmarks {

/// Registers `measure` to run once.
void add(const std::string& name, const std::function<void(benchmark::State&)>& measure);

[[nodiscard]] double seconds(const std::function<void()>& work);

/// The median time of each piece of work. They take turns, so that a slow spell of the machine hits all
/// alike.
[[nodiscard]] std::vector<double> median_seconds(std::size_t rounds,
                                                 const std::vector<std::function<void()>>& works);

/// Runs a program without a shell and without output. Throws unless it exits with 0.
void run(std::vector<std::string> words);
/// The same for the spflow of this build.
void run_spflow(std::vector<std::string> words);
[[nodiscard]] double peak_bytes_of_spflow(std::vector<std::string> words);

/// A path in a directory that is removed at exit.
[[nodiscard]] std::string scratch(const std::string& name);
[[nodiscard]] std::string save(const Instance& instance, const std::string& name);

void add_scaling_benchmarks();
void add_solve_benchmarks();
void add_engine_benchmarks();
void add_search_benchmarks();
void add_constant_benchmarks();
void add_climbing_benchmarks();
void add_proving_benchmarks();

}  // namespace spflow::benchmarks
