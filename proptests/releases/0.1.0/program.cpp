// Uses every public header of release 0.1.0, on the files beside it. It exits with 0 if all answers are
// right.
#include <iostream>
#include <spflow/critical/critical.hpp>
#include <spflow/generators/random.hpp>
#include <spflow/generators/rapidcheck.hpp>
#include <spflow/spflow.hpp>
#include <sstream>

namespace {

using namespace spflow;

void require(bool condition, const std::string& what) {
  if (!condition) throw std::runtime_error("wrong: " + what);
}

Instance load(const std::string& path) { return read_instance(read_source(path)).instance; }

// It stops compiling if the variant gains an alternative.
struct KindName {
  std::string operator()(const UnsplittableCertificate& /*unused*/) const { return "unsplittable"; }
  std::string operator()(const IntegerCertificate& /*unused*/) const { return "integer"; }
  std::string operator()(const CutCertificate& /*unused*/) const { return "cut"; }
  std::string operator()(const TollCertificate& /*unused*/) const { return "tolls"; }
  std::string operator()(const CriticalCertificate& /*unused*/) const { return "critical"; }
};

void use_numbers() {
  std::string text;
  append_number(text, ratio(2, -4));
  require(text == "-1/2" && to_string(parse_rational("2.5e-1")) == "1/4", "text");
  require(round_down(ratio(3, 2)) == 1 && round_up(ratio(3, 2)) == 2 && is_integer(positive_part(-1)),
          "rounding");
  require(nearest_fraction(parse_rational("0.333"), 10) == ratio(1, 3) && bit_size(ratio(1, 2)) == 3,
          "sizes");
}

void use_files() {
  for (const auto& [file, kind] :
       {std::pair("example-1", "unsplittable"), std::pair("example-1", "integer"),
        std::pair("infeasible", "cut"), std::pair("solved", "tolls"), std::pair("rybin", "critical")}) {
    const Instance instance = load(std::string(file) + ".json");
    const Source source = read_source(std::string(kind) + ".json");
    const Certificate certificate = read_certificate(source, instance);
    require(std::visit(KindName(), certificate) == kind, kind);
    require(
        check(instance, certificate).accepted && check(instance, certificate, default_max_routings).accepted,
        kind);
    require(to_json(instance, certificate) == source.text, std::string("writing ") + kind);
  }
  const ReadResult table =
      read_instance(read_source("arcs.csv"),
                    {read_source("commodities.csv"), Integer(100), "", DecimalMark::comma, false, true});
  write_file("written.json", [&](std::ostream& stream) { write_instance(stream, table.instance); });
  require(to_json(load("written.json")) == to_json(table.instance), "writing an instance");
}

void use_theorems() {
  const Instance instance = load("example-1.json");
  validate(instance);
  validate_shape(instance);
  require_flow(instance);
  const UnsplittableCertificate certificate = decompose(instance, Engine::paper);
  const Verdict verdict = check(instance, expand(instance, certificate));
  require(verdict.accepted && verdict.terms == certificate.terms.size() && verdict.worst_deviation < 1,
          "Theorem 2");
  std::vector<WeightedRouting> routings;
  for (TermCursor term(instance, certificate); term.next();) {
    require(term.totals() == totals_of(instance, term.routing()), "a term's totals");
    routings.push_back({term.weight(), term.routing()});
  }
  std::ostringstream stream;
  write_certificate(stream, instance, UnsplittableCertificate{certificate.multiflow, as_swaps(routings)});
  require(check(instance, read_certificate({"swaps", stream.str()}, instance)).accepted, "swaps");
  require(check(instance, decompose_integer(instance)).accepted, "Theorem 1(a)");
  const Rounding cheapest = cheapest_term(instance, certificate);
  require(cheapest.cost <= total_cost(instance, instance.totals), "the cheapest term");
  require(random_term(instance, certificate, 1).weight > 0 && max_demand(instance) == 2, "a random term");
  require(capacity_of(instance, ArcId(0)) == nullptr && cost_of(instance, ArcId(0)) == 0, "defaults");
  require(binary_tree(std::get<SpTree>(recognize(instance.graph))).size() == 11, "the sp-tree");

  const Instance network = load("random.json");
  TollCertificate tolls;
  const Instance solved = with_flow(network, std::get<Solution>(solve(network, &tolls)));
  require(check(solved, tolls).accepted, "Theorem 1(b)");
  require(std::holds_alternative<CutCertificate>(solve(load("infeasible.json"))), "a cut");
}

void use_other_digraphs() {
  const Instance rybin = load("rybin.json");
  require(!describe(rybin.graph, std::get<Obstruction>(recognize(rybin.graph))).empty(), "the obstruction");
  const CriticalCertificate found = critical(rybin, {false, true, true, false, 8, [](const std::string&) {}});
  require(found.routings == 8 && found.hull_overload->value == ratio(16, 15) && !found.best_deviation,
          "critical");
  require(check(rybin, found, 8).accepted, "checking the constants");
  int refusals = 0;
  try {
    (void)critical(rybin, {.max_routings = 7});
  } catch (const LimitError&) {
    ++refusals;
  }
  try {
    (void)decompose(rybin);
  } catch (const InputError&) {
    ++refusals;
  }
  require(refusals == 2, "the errors");
}

void use_generators() {
  const GeneratorOptions options{9, 3, true, "blocks,fractional,ample,negative-costs", 30};
  require(to_json(random_instance(options, 4, 0)) == read_source("random.json").text, "a released seed");
  require(!describe_families().empty(), "the traits");
  const Instance drawn = instances(options, {true, 10})(rc::Random(), 50).value();
  std::ostringstream shown;
  showValue(drawn, shown);
  require(shrinkable(drawn).shrinks().next()->value() != drawn, "a shrink");
  require(shown.str() == to_json(drawn), "showing a case");
}

}  // namespace

int main() try {
  use_numbers();
  use_files();
  use_theorems();
  use_other_digraphs();
  use_generators();
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
}
