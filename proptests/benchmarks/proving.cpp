/// `prove` and `supremum` from file to file, with the certificate written and checked. z3 gets the same rows,
/// one clause for each routing, and writes no certificate.
#include <filesystem>
#include <fstream>

#include "benchmarks/measure.hpp"
#include "core/model/simple_paths.hpp"
#include "core/model/text.hpp"
#include "spflow/examples/examples.hpp"
#include "spflow/io/read.hpp"
#include "study/prove/solver/problem.hpp"

namespace spflow::benchmarks {
namespace {

std::string sum_for_z3(const solver::PathSet& paths) {
  std::string sum = "(+ 0";
  for (const std::size_t p : paths) sum += fmt::format(" f{}", p);
  return sum + ")";
}

/// z3 exits with an error if it contradicts the stated answer. It gives up after two minutes.
std::string file_for_z3(const Instance& digraph, BoundedValue value, const Rational& bound) {
  Meter meter({});
  const solver::Problem problem(simple_paths(digraph), value_of(value), meter);
  std::string path = scratch("bound.smt2");
  std::ofstream file(path);
  file << "(set-logic QF_LRA)\n(set-info :status unsat)\n";
  for (std::size_t p = 0; p < problem.paths(); ++p)
    file << fmt::format("(declare-const f{0} Real) (assert (>= f{0} 0))\n", p);
  for (const solver::PathSet& own : problem.paths_of)
    file << fmt::format("(assert (<= {} 1))\n", sum_for_z3(own));
  for (const solver::Problem::Choice& routing : problem.routings) {
    file << "(assert (or";
    for (const std::uint32_t row : routing.rows)
      file << fmt::format(" (> (- {} {}) (/ {} {}))", sum_for_z3(problem.rows[row].plus),
                          sum_for_z3(problem.rows[row].minus), numerator(bound).str(),
                          denominator(bound).str());
    file << "))\n";
  }
  file << "(check-sat)\n";
  return path;
}

void measure_beside_z3(benchmark::State& state, const std::string& file, BoundedValue value,
                       const Rational& bound) {
  const std::string question =
      file_for_z3(read_instance(read_source(file), {.allow_no_demands = true}).instance, value, bound);
  const std::string certificate = scratch("proof.json");
  const double ours = median_seconds(3, {[&] {
                                       run_spflow({"prove", file, "--conjecture",
                                                   fmt::format("{} <= {}", name_of(value), bound),
                                                   "--certificate", certificate});
                                     }})
                          .front();
  const double theirs = seconds([&] { run({"z3", "-t:120000", question}); });
  state.counters["prove_s"] = ours;
  state.counters["z3_s"] = theirs;
  state.counters["z3_over_prove"] = theirs / ours;
  state.counters["certificate_kB"] = static_cast<double>(std::filesystem::file_size(certificate)) / 1e3;
}

void add_supremum(const std::string& name, const std::function<std::vector<std::string>()>& arguments) {
  add("supremum/" + name, [=](benchmark::State& state) {
    std::vector<std::string> words = arguments();
    words.insert(words.begin(), {"supremum", "--jobs", "2", "--out", scratch(name)});
    state.counters["seconds"] = seconds([&] { run_spflow(words); });
  });
}

}  // namespace

void add_proving_benchmarks() {
  using Words = std::vector<std::string>;
  const std::filesystem::path root =
      std::filesystem::path(__FILE__).parent_path().parent_path().parent_path();
  const auto add_proof = [&](const std::string& name, BoundedValue value, const Rational& bound) {
    add("prove/" + name, [=](benchmark::State& state) {
      measure_beside_z3(state, root / "proptests/cases" / (name + ".json"), value, bound);
    });
  };
  add_proof("tree-5", BoundedValue::best_deviation, ratio(6, 7));
  add_proof("tree-6", BoundedValue::best_deviation, ratio(7, 8));
  add_proof("tree-7", BoundedValue::best_deviation, ratio(9, 10));
  add_proof("opposite-6", BoundedValue::best_overload, 1);
  add_proof("opposite-7", BoundedValue::best_overload, ratio(19, 18));
  add("prove/opposite-8", [=](benchmark::State& state) {
    const std::string certificate = scratch("proof.json");
    state.counters["prove_s"] = seconds([&] {
      state.counters["memory_MB"] =
          peak_bytes_of_spflow({"prove", root / "proptests/cases/opposite-8.json", "--conjecture",
                                "best_overload <= 11/10", "--jobs", "1", "--certificate", certificate}) /
          1e6;
    });
    state.counters["certificate_kB"] = static_cast<double>(std::filesystem::file_size(certificate)) / 1e3;
  });
  for (const std::string name : {"opposite-6", "opposite-7"})
    add_supremum(name,
                 [=] { return Words{root / "proptests/cases" / (name + ".json"), "--of", "best_overload"}; });
  for (const std::string name : {"goemans-16-15", "four-intervals"})
    add_supremum(
        name, [=] { return Words{save(example_instance(name), name + ".json"), "--of", "hull_overload"}; });
  add_supremum("record-5", [=] {
    return Words{root / "counterexamples/records/hull_overload-k05.json", "--of", "hull_overload",
                 "--precision", "1e-4"};
  });
  add_supremum("two-paths-5", [] {
    return Words{"--family", "two-paths", "--max-commodities", "5", "--of", "best_deviation"};
  });
  add_supremum("two-paths-4-hull", [] {
    return Words{"--family", "two-paths",     "--max-commodities", "4",
                 "--of",     "hull_overload", "--precision",       "1e-5"};
  });
}

}  // namespace spflow::benchmarks
