/// The two engines side by side, the growth of coefficients, and the speed of `verify`.
#include <algorithm>

#include "benchmarks/measure.hpp"
#include "benchmarks/shapes.hpp"
#include "spflow/generators/random.hpp"
#include "study/claims/instance_under_test.hpp"

namespace spflow::benchmarks {
namespace {

void report(benchmark::State& state, const Instance& instance, Engine engine, std::size_t rounds) {
  UnsplittableCertificate certificate;
  const std::string prefix = claims::engine_name(engine);
  state.counters[prefix + "_ms"] =
      1e3 * median_seconds(rounds, {[&] { certificate = decompose(instance, engine); }})[0];
  std::size_t bits = 0;
  for (const Term& term : certificate.terms) bits = std::max(bits, bit_size(term.weight));
  state.counters[prefix + "_terms"] = static_cast<double>(certificate.terms.size());
  state.counters[prefix + "_bits"] = static_cast<double>(bits);
  if (!check(instance, certificate).accepted) state.SkipWithError("the checker rejects the certificate");
}

void verify_throughput(benchmark::State& state) {
  constexpr std::size_t cases = 40'000;
  const auto verify = [](const std::string& jobs) {
    run_spflow({"verify", "--claim", "theorem-2", "--claim", "identity-9", "--engine", "wrap", "--max-arcs",
                "30", "--max-commodities", "8", "--cases", std::to_string(cases), "--jobs", jobs});
  };
  const auto generate = [] {
    for (std::size_t index = 0; index < cases; ++index)
      (void)random_instance({30, 8, false, "any"}, 1, index);
  };
  const std::vector<double> times = median_seconds(3, {generate, [&] { verify("1"); }, [&] { verify("2"); }});
  state.counters = {{"cases_per_s", cases / times[1]},
                    {"share_generating", times[0] / times[1]},
                    {"two_jobs_speedup", times[1] / times[2]}};
}

}  // namespace

void add_engine_benchmarks() {
  for (const std::string shape : {"wide", "random"}) {
    for (const std::size_t arcs : {10U, 40U, 100U, 300U}) {
      add(fmt::format("engines/{}/{}", shape, arcs), [=](benchmark::State& state) {
        const Instance instance =
            random_instance({arcs, arcs / 2, true, shape + ",one-pair,integer,spread"}, 1);
        report(state, instance, Engine::wrap, 9);
        report(state, instance, Engine::paper, arcs > 100 ? 1 : 3);
      });
    }
  }
  for (const std::size_t depth : {10U, 100U, 1'000U, 10'000U}) {
    add(fmt::format("coprime/{}", depth),
        [=](benchmark::State& state) { report(state, coprime_ladder(depth), Engine::wrap, 1); });
  }
  add("verify", verify_throughput);
}

}  // namespace spflow::benchmarks
