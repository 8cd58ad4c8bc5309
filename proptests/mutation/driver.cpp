/// Runs a suite's tests against each mutant, each test in a process of its own.
///
/// Usage: driver COUNT. For each mutant from 0 to COUNT − 1 it prints its number and how it ended.
#include <gtest/gtest.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <iostream>
#include <span>
#include <string>
#include <vector>

#include "switch.hpp"

namespace {

constexpr int no_mutant = -1;
int switched_on = no_mutant;
std::span<char> reached;  ///< shared with the child processes

struct Test {
  std::string name;
  long microseconds = 0;
  std::vector<char> reaches{};
};

struct Ending {
  std::string how;
  long microseconds;
};

[[noreturn]] void fail(const std::string& cause) {
  std::cerr << "mutation: " << cause << "\n";
  std::exit(2);
}

/// The limit is on processor time, so a busy machine kills no mutant.
Ending run_alone(const std::string& test, int number, long microseconds) {
  const pid_t child = fork();
  if (child == 0) {
    switched_on = number;
    const rlimit memory{1UL << 30U, 1UL << 30U};
    const rlimit no_core{0, 0};
    const itimerval limit{{}, {microseconds / 1'000'000, microseconds % 1'000'000}};
    setrlimit(RLIMIT_AS, &memory);
    setrlimit(RLIMIT_CORE, &no_core);
    setitimer(ITIMER_PROF, &limit, nullptr);
    alarm(120);  // a mutant may also wait for ever
    close(STDOUT_FILENO);
    close(STDERR_FILENO);
    GTEST_FLAG_SET(filter, test);
    _exit(RUN_ALL_TESTS());
  }
  int status = 0;
  rusage usage{};
  if (child < 0 || wait4(child, &status, 0, &usage) != child) fail("cannot start a process");
  const long used = ((usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) * 1'000'000) + usage.ru_utime.tv_usec +
                    usage.ru_stime.tv_usec;
  if (WIFEXITED(status)) return {WEXITSTATUS(status) == 0 ? "survived" : "failed", used};
  if (WTERMSIG(status) == SIGKILL) fail("a test was killed from outside");
  return {WTERMSIG(status) == SIGPROF || WTERMSIG(status) == SIGALRM ? "timeout" : "crashed", used};
}

/// All tests, the quickest first, with the mutants that each reaches.
std::vector<Test> survey() {
  std::vector<Test> tests;
  const testing::UnitTest& all = *testing::UnitTest::GetInstance();
  for (int i = 0; i < all.total_test_suite_count(); ++i) {
    const testing::TestSuite& suite = *all.GetTestSuite(i);
    for (int j = 0; j < suite.total_test_count(); ++j) {
      const std::string name = std::string(suite.name()) + "." + suite.GetTestInfo(j)->name();
      std::ranges::fill(reached, 0);
      const Ending ending = run_alone(name, no_mutant, 60'000'000);
      if (ending.how != "survived") fail(name + " does not pass without a mutant");
      tests.push_back({name, ending.microseconds, {reached.begin(), reached.end()}});
    }
  }
  std::ranges::sort(tests, {}, &Test::microseconds);
  return tests;
}

/// Neighbouring mutants tend to fall to the same test, so the last one that killed is tried first.
std::string fate_of(int number, const std::vector<Test>& tests, const Test*& last_killer) {
  std::vector<const Test*> order;
  for (const Test& test : tests) {
    if (test.reaches[static_cast<std::size_t>(number)] == 0) continue;
    order.insert(&test == last_killer ? order.begin() : order.end(), &test);
  }
  for (const Test* test : order) {
    const std::string fate = run_alone(test->name, number, 100'000 + (5 * test->microseconds)).how;
    if (fate == "survived") continue;
    last_killer = test;
    return fate;
  }
  return order.empty() ? "unreached" : "survived";
}

}  // namespace

bool mutant(int number) {
  if (!reached.empty()) reached[static_cast<std::size_t>(number)] = 1;
  return number == switched_on;
}

int main(int count, char** words) {
  testing::InitGoogleTest(&count, words);
  if (count != 2) fail("usage: driver COUNT");
  const std::size_t mutants = std::stoul(words[1]);
  void* shared = mmap(nullptr, mutants, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (shared == MAP_FAILED) fail("cannot share memory");
  reached = {static_cast<char*>(shared), mutants};
  const std::vector<Test> tests = survey();
  const Test* last_killer = nullptr;
  for (int number = 0; number < static_cast<int>(mutants); ++number) {
    const std::string fate = fate_of(number, tests, last_killer);
    std::cout << number << ' ' << fate << '\n' << std::flush;
  }
}
