#include "claims/examples.hpp"
#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/inputs.hpp"
#include "io/json_writer.hpp"
#include "spflow/check/check.hpp"
#include "spflow/generators/random.hpp"
#include "spflow/io/write.hpp"
#include "spflow/model/terms.hpp"
#include "spflow/pipeline/round.hpp"
#include "spflow/pipeline/solve.hpp"

namespace spflow::cli {
namespace {

/// Never destroyed: freeing millions of numbers one by one, just before the process ends, is wasted time.
template <class Value>
const Value& until_exit(Value value) {
  static const Value* volatile kept = nullptr;  // reachable, so that it is no leak
  kept = new Value(std::move(value));
  return *kept;
}

void print_instance(const std::string& path, const Instance& instance, const std::string& extra = {}) {
  write_file(path, [&](std::ostream& stream) { io::write_instance_with(stream, instance, extra); });
}

void print_certificate(const std::string& path, const Instance& instance, const Certificate& certificate) {
  write_file(path, [&](std::ostream& stream) { write_certificate(stream, instance, certificate); });
}

void note_broken_capacity(const Input& input) {
  const Instance& instance = input.instance;
  for (const ArcId arc : instance.totals.ids()) {
    if (const Rational* capacity = capacity_of(instance, arc);
        capacity != nullptr && instance.totals[arc] > *capacity) {
      note(fmt::format("note: {}: {} carries more than its capacity; capacities play no part here",
                       input.name, name(instance, arc)));
      return;
    }
  }
}

std::string verdict_json(const Instance& instance, const Verdict& verdict) {
  std::string json = fmt::format(R"({{"verdict": "{}", "message": {})",
                                 verdict.accepted ? "accepted" : "rejected", json_string(verdict.message));
  if (verdict.terms != 0)
    json += fmt::format(R"(, "terms": {}, "worst_deviation": "{}")", verdict.terms, verdict.worst_deviation);
  if (verdict.term != 0) json += fmt::format(R"(, "term": {})", verdict.term);
  if (verdict.arc.valid()) json += R"(, "arc": )" + json_string(instance.graph.arcs[verdict.arc].id);
  if (verdict.commodity.valid())
    json += R"(, "commodity": )" + json_string(instance.commodities[verdict.commodity].id);
  return json + "}\n";
}

}  // namespace

Exit run_generate(const Arguments& a) {
  if (!a.example) {
    print_instance(a.output, random_instance({a.arcs.value_or(10), a.commodities.value_or(3), true,
                                              a.family.value_or("")},
                                             a.seed.value_or(1)));
    return Exit::done;
  }
  if (a.arcs || a.commodities || a.seed || a.family)
    raise("an example is fixed: leave out --arcs, --commodities, --seed and --family");
  const claims::Example& example = claims::find_example(*a.example);
  print_instance(a.output, example.instance(),
                 fmt::format("\"credit\": {},\n ", json_string(example.credit)));
  return Exit::done;
}

Exit run_convert(const Arguments& arguments) {
  if (arguments.output.ends_with(".csv") || arguments.output.ends_with(".tsv"))
    raise("{}: convert writes JSON, not tables", arguments.output);
  print_instance(arguments.output, load(arguments).instance);
  return Exit::done;
}

Exit run_decompose(const Arguments& arguments) {
  const Engine engine = one_engine(arguments);
  if (arguments.integer && arguments.expand) raise("--expand lists paths, and --integer has none");
  if (arguments.integer && engine == Engine::paper)
    note("note: --integer has one construction, the wrap engine's");
  const Input& input = until_exit(load(arguments, {.check_totals = false}));
  note_broken_capacity(input);
  const auto construct = [&]() -> Certificate {
    if (arguments.integer) return decompose_integer(input.instance);
    UnsplittableCertificate certificate = decompose(input.instance, engine);
    if (arguments.expand) certificate = expand(input.instance, certificate);
    return certificate;
  };
  print_certificate(arguments.output, input.instance, until_exit(input.blame(construct)));
  return Exit::done;
}

Exit run_check(const Arguments& arguments) {
  if (arguments.files[0] == "-" && arguments.files[1] == "-")
    raise("only one of the two files can be standard input");
  const Input& input = until_exit(load(arguments, {.check_totals = false}));
  const Certificate& certificate =
      until_exit(read_certificate(read_source(arguments.files[1]), input.instance));
  const Verdict verdict = input.blame([&] {
    Verdict found = check(input.instance, certificate, arguments.max_routings.value_or(default_max_routings));
    // An accepted combination shows by itself that the instance is sound.
    if (found.terms == 0) input.require_sound();
    return found;
  });
  print_result(arguments.output,
               arguments.json
                   ? verdict_json(input.instance, verdict)
                   : fmt::format("{}: {}\n", verdict.accepted ? "accepted" : "rejected", verdict.message));
  return verdict.accepted ? Exit::done : Exit::no;
}

Exit run_round(const Arguments& arguments) {
  const Engine engine = one_engine(arguments);
  const Input input = load(arguments, {.check_totals = false});
  const Instance& instance = input.instance;
  note_broken_capacity(input);
  const UnsplittableCertificate certificate = input.blame([&] { return decompose(instance, engine); });
  if (const Verdict verdict = check(instance, certificate); !verdict.accepted)
    throw std::logic_error(verdict.message);
  const Rounding term = arguments.seed ? random_term(instance, certificate, *arguments.seed)
                                       : cheapest_term(instance, certificate);
  write_file(arguments.output, [&](std::ostream& stream) {
    io::JsonWriter out(stream, instance);
    out << fmt::format("{{\"format\": \"spflow-routing\", \"version\": 1, \"term\": {}, \"terms\": {}",
                       term.index + 1, certificate.terms.size())
        << ", \"weight\": " << term.weight << ",\n \"cost\": " << term.cost
        << ", \"fractional_cost\": " << total_cost(instance, instance.totals)
        << ",\n \"paths\": " << term.routing << ",\n \"totals\": " << term.totals << "}\n";
    out.flush();
  });
  return Exit::done;
}

Exit run_solve(const Arguments& arguments) {
  Input input = load(arguments, {.check_totals = false});
  TollCertificate tolls;
  auto result = input.blame([&] {
    validate(input.instance);
    return solve(input.instance, arguments.certificate ? &tolls : nullptr);
  });
  if (const auto* cut = std::get_if<CutCertificate>(&result)) {
    const Verdict verdict = check(input.instance, *cut);
    if (!verdict.accepted) throw std::logic_error(verdict.message);
    print_certificate(arguments.output, input.instance, *cut);
    if (arguments.certificate) print_certificate(*arguments.certificate, input.instance, *cut);
    note(verdict.message);
    return Exit::no;
  }
  auto& solution = std::get<Solution>(result);
  const std::string extra =
      input.instance.costs.empty() ? "" : fmt::format("\"total_cost\": \"{}\",\n ", solution.cost);
  const Instance solved = with_flow(std::move(input.instance), std::move(solution));
  print_instance(arguments.output, solved, extra);
  if (arguments.certificate) print_certificate(*arguments.certificate, solved, tolls);
  return Exit::done;
}

}  // namespace spflow::cli
