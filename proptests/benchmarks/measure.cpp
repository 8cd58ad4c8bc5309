#include "benchmarks/measure.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>

#include <algorithm>
#include <chrono>

#include "core/model/text.hpp"
#include "spflow/io/read.hpp"
#include "spflow/io/write.hpp"
#include "support/scratch.hpp"

namespace spflow::benchmarks {

void add(const std::string& name, const std::function<void(benchmark::State&)>& measure) {
  benchmark::RegisterBenchmark(name.c_str(),
                               [measure](benchmark::State& state) {
                                 while (state.KeepRunning()) measure(state);
                               })
      ->Iterations(1)
      ->Unit(benchmark::kSecond);
}

double seconds(const std::function<void()>& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

std::vector<double> median_seconds(std::size_t rounds, const std::vector<std::function<void()>>& works) {
  std::vector<std::vector<double>> times(works.size());
  for (std::size_t round = 0; round < rounds; ++round) {
    for (std::size_t i = 0; i < works.size(); ++i) times[i].push_back(seconds(works[i]));
  }
  std::vector<double> medians;
  for (std::vector<double>& own : times) {
    std::ranges::sort(own);
    medians.push_back(own[rounds / 2]);
  }
  return medians;
}

void run(std::vector<std::string> words) {
  std::vector<char*> pointers(words.size() + 1);
  std::ranges::transform(words, pointers.begin(), [](std::string& word) { return word.data(); });
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (const int stream : {STDOUT_FILENO, STDERR_FILENO})
    posix_spawn_file_actions_addopen(&actions, stream, "/dev/null", O_WRONLY, 0);
  pid_t child = 0;
  int status = -1;
  if (posix_spawnp(&child, pointers[0], &actions, nullptr, pointers.data(), environ) == 0)
    waitpid(child, &status, 0);
  posix_spawn_file_actions_destroy(&actions);
  if (status != 0) raise<std::runtime_error>("this failed: {}", fmt::join(words, " "));
}

void run_spflow(std::vector<std::string> words) {
  words.insert(words.begin(), SPFLOW_PROGRAM);
  run(std::move(words));
}

double peak_bytes_of_spflow(std::vector<std::string> words) {
  // A direct child would inherit this process's own peak.
  words.insert(words.begin(), {"time", "-f", "%M", "-o", scratch("peak"), SPFLOW_PROGRAM});
  run(std::move(words));
  return 1024 * std::stod(read_source(scratch("peak")).text);
}

std::string scratch(const std::string& name) {
  static const testing::Scratch directory;
  return directory / name;
}

std::string save(const Instance& instance, const std::string& name) {
  write_file(scratch(name), [&](std::ostream& stream) { write_instance(stream, instance); });
  return scratch(name);
}

}  // namespace spflow::benchmarks
