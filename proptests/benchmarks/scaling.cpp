/// `decompose` and `check`, file to file, at 10^5 and 10^6 arcs.
#include "benchmarks/measure.hpp"
#include "benchmarks/shapes.hpp"
#include "core/formats/encoding.hpp"
#include "core/formats/readers.hpp"
#include "spflow/io/write.hpp"
#include "spflow/pipeline/decompose.hpp"

namespace spflow::benchmarks {
namespace {

/// Text to numbers and indices, without any test of the flow.
void parse_only(const std::string& path) {
  Source source = read_source(path);
  formats::Notes notes;
  formats::decode(source, {}, notes);
  const ReadOptions options;
  formats::InstanceBuilder builder(options, notes);
  formats::read_json_instance(source, builder);
}

void measure_scaling(benchmark::State& state, std::string_view shape) {
  const Instance instance = flow_instance(shape, 1'000'000);
  const Certificate certificate = decompose(instance);
  const std::string small = save(flow_instance(shape, 100'000), "small.json");
  const std::string large = save(instance, "large.json");
  const std::vector<std::string> decomposing{"decompose", large, "-o", large + ".out"};
  const std::vector<std::string> checking{"check", large, large + ".out"};
  const std::vector<double> times = median_seconds(
      5, {[&] { run_spflow({"decompose", small, "-o", small + ".out"}); }, [&] { run_spflow(decomposing); },
          [&] { run_spflow({"check", small, small + ".out"}); }, [&] { run_spflow(checking); },
          [&] {
            parse_only(large);
            write_file(scratch("baseline.json"),
                       [&](std::ostream& stream) { write_certificate(stream, instance, certificate); });
          }});
  const auto& [multiflow, terms] = std::get<UnsplittableCertificate>(certificate);
  std::size_t nonzeros = 0;
  for (const auto& flow : multiflow) nonzeros += flow.size();
  const auto items = static_cast<double>(instance.graph.arcs.size() + nonzeros);
  state.counters = {{"decompose_s", times[1]},
                    {"decompose_growth", times[1] / times[0]},
                    {"decompose_over_io", times[1] / times[4]},
                    {"decompose_bytes_each", peak_bytes_of_spflow(decomposing) / items},
                    {"check_s", times[3]},
                    {"check_growth", times[3] / times[2]},
                    {"check_bytes_each", peak_bytes_of_spflow(checking) / items},
                    {"nonzeros", static_cast<double>(nonzeros)},
                    {"terms", static_cast<double>(terms.size())}};
}

}  // namespace

void add_scaling_benchmarks() {
  for (const std::string shape : {"random", "chain", "bundle", "ladder"}) {
    add("scaling/" + shape, [shape](benchmark::State& state) { measure_scaling(state, shape); });
  }
}

}  // namespace spflow::benchmarks
