// Uses the public headers that release 0.2.0 added, on the files beside it. It exits with 0 if all answers
// are right.
#include <iostream>
#include <spflow/critical/routings.hpp>
#include <spflow/generators/box.hpp>
#include <spflow/jobs/options.hpp>
#include <spflow/model/upper_bound.hpp>
#include <spflow/proving/prove.hpp>
#include <spflow/spflow.hpp>

namespace {

using namespace spflow;

void require(bool condition, const std::string& what) {
  if (!condition) throw std::runtime_error("wrong: " + what);
}

Instance load(const std::string& path, ReadOptions options = {}) {
  return read_instance(read_source(path), std::move(options)).instance;
}

void use_certificates() {
  const Instance rybin = load("rybin.json");
  require(is_upper_bound(read_source("bound-rybin.json")), "the kind");
  UpperBoundCertificate bound = read_upper_bound(read_source("bound-rybin.json"), rybin);
  require(bound.value == BoundedValue::hull_overload && is_hull(bound.value) && !is_deviation(bound.value) &&
              name_of(bound.value) == bounded_value_names[3] && bound.floor == DemandFloor(),
          "the claim");
  require(check_upper_bound(rybin, bound).accepted, "a bound");
  require(upper_bound_json(rybin, bound) == read_source("bound-rybin.json").text, "a written bound");
  bound.bound = 1;
  require(!check_upper_bound(rybin, bound, {.max_steps = 1'000'000}).accepted, "a false bound");
  require(check_family("trees").accepted, "a family");
}

void use_proofs() {
  const GivenInstance three{load("three.txt", {.allow_no_demands = true, .only_terminals = true})};
  const BoundResult proved =
      prove({.conjecture = "best_deviation <= 2/3", .where = "d_min = d_max", .digraph = three});
  require(verdict_name(proved.verdict) == "proved" && proved.certificate && proved.done == proved.pieces,
          "a proof");
  const BoundResult box = supremum({.value = "best_deviation",
                                    .family = "two-terminal",
                                    .max_arcs = 3,
                                    .max_commodities = 1,
                                    .precision = ratio(1, 100),
                                    .max_bytes = 1U << 26U},
                                   {.jobs = 2, .seconds = 500});
  require(box.upper == ratio(2, 3) && check(box.lower->instance, box.lower->certificate).accepted,
          "a supremum");
  require(is_bound_result({"a result", to_json(box)}) && box.plan.at("of") == "best_deviation", "a result");
  const BoundResult merged = merge_bounds({read_source("cases-0.json"), read_source("cases-1.json")});
  require(merged.verdict == BoundVerdict::proved && merged.upper == ratio(1, 2), "merged shards");
}

void use_routings() {
  const Instance rybin = load("rybin.json");
  std::size_t routings = 0;
  for (RoutingCursor cursor(rybin); cursor.next();) routings += cursor.routing().size() == 3 ? 1U : 0U;
  require(routings == 8, "the routings");
  require(in_hull(rybin, [](const Routing&) { return true; }).inside(), "a mixture");
}

void use_formats() {
  require(!load("ring.json").graph.directed, "an undirected graph");
  require(intervals_csv(load("intervals.json")) == read_source("intervals.csv").text, "a table");
  require(intervals_json(load("intervals.csv")) == read_source("intervals.json").text, "a list");
}

}  // namespace

int main() {
  try {
    use_certificates();
    use_proofs();
    use_routings();
    use_formats();
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
