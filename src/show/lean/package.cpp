#include "spflow/lean/package.hpp"

#include <algorithm>
#include <array>

#include "core/model/text.hpp"
#include "show/lean/sources.hpp"
#include "spflow/critical/split.hpp"
#include "spflow/pipeline/fill.hpp"

namespace spflow::lean {
namespace {

constexpr std::array<std::string_view, 4> covered_values{"hull_overload", "cost_overload", "best_overload",
                                                         "best_deviation"};
constexpr std::string_view what_is_covered =
    "a Lean package proves only lower bounds on hull_overload, cost_overload, best_overload and "
    "best_deviation";

/// Sorts the certificate's values into those that get a theorem, and those that do not.
std::vector<LowerBound> bounds_in(const Instance& instance, const CriticalCertificate& certificate,
                                  std::vector<std::string>& left_out) {
  std::vector<LowerBound> bounds;
  for (const ConstantView& constant : constants_in(certificate)) {
    const std::string name = name_of(constant.asked);
    if (std::ranges::find(covered_values, name) == covered_values.end()) {
      left_out.push_back(fmt::format("{}, not on {}", what_is_covered, name));
    } else if (!constant.value()) {
      left_out.push_back(fmt::format("{} is none, so there is no constant for a theorem", name));
    } else {
      LowerBound bound{name, *constant.value(), constant.asked.is_symmetric()};
      if (constant.asked.keeps_cost) bound.costs = instance.costs;
      if (constant.hull != nullptr) bound.costs = constant.hull->separator;
      bound.order = constant.hull != nullptr ? constant.hull->order : constant.best->order;
      if (bound.order.empty()) {
        for (const CommodityId id : instance.commodities.ids()) bound.order.push_back(id);
      }
      bounds.push_back(std::move(bound));
    }
  }
  return bounds;
}

/// Goemans' conjecture has no negative costs. Potentials change the cost of x and of each routing alike, and
/// remove those unless some cycle is negative. This is Bellman and Ford's method.
void lift_costs(const Digraph& graph, ArcValues& costs, Meter& meter) {
  Table<NodeId, Rational> potential(graph.nodes.size());
  const auto lifted = [&](ArcId arc) {
    return costs[arc] + potential[graph.arcs[arc].from] - potential[graph.arcs[arc].to];
  };
  bool is_settled = false;
  for (std::size_t round = 0; !is_settled && round <= potential.size(); ++round) {
    meter.work(costs.size());
    is_settled = true;
    for (const ArcId arc : costs.ids()) {
      if (const Rational cost = lifted(arc); cost < 0) {
        potential[graph.arcs[arc].to] += cost;
        is_settled = false;
      }
    }
  }
  if (!is_settled) return;
  for (const ArcId arc : costs.ids()) costs[arc] = lifted(arc);
}

Proofs proofs_of(const Instance& instance, std::vector<LowerBound> bounds, KernelWork& work) {
  Proofs proofs;
  proofs.paths = walk_paths(instance, work);
  for (LowerBound& bound : bounds) {
    if (bound.name == "hull_overload" && bound.constant > 1 && instance.graph.directed)
      lift_costs(instance.graph, bound.costs, work.meter);
    Plan plan = plan_for(instance, proofs.paths, bound, work);
    rehearse(plan, work);
    proofs.refutations.push_back({std::move(bound), std::move(plan)});
  }
  count_conservation(instance, work);
  proofs.flows = whole_flows(with_commodity_flows(instance, path_splitter(work.meter.spare_limits())), work);
  return proofs;
}

}  // namespace
}  // namespace spflow::lean

namespace spflow {

LeanPackage lean_package(const Instance& instance, const AnyCertificate& certificate,
                         const WorkLimits& limits, std::uint64_t max_kernel_steps) {
  const auto* constants = std::get_if<CriticalCertificate>(&certificate);
  if (constants == nullptr)
    raise("{}, from a certificate that `critical` wrote; this one is of another kind", lean::what_is_covered);
  LeanPackage package;
  std::vector<lean::LowerBound> bounds = lean::bounds_in(instance, *constants, package.left_out);
  if (bounds.empty() && package.left_out.empty())
    raise("{}, and this certificate has no value", lean::what_is_covered);
  if (bounds.empty()) raise("nothing is exported: {}", fmt::join(package.left_out, "; "));

  lean::KernelWork work(limits, max_kernel_steps);
  package.folder.verdict = check(instance, *constants, limits);
  if (!package.folder.verdict.accepted) return {package.folder};
  validate(instance);
  for (const lean::LowerBound& bound : bounds)
    package.claims.push_back(fmt::format("{} >= {}", bound.name, bound.constant));
  const lean::Proofs proofs = lean::proofs_of(instance, std::move(bounds), work);
  work.require_within_limit();
  package.kernel_steps = work.steps();
  package.folder.files = lean::package_files(instance, proofs, work.steps());
  return package;
}

void refuse_upper_bound_in_lean() { raise("{}; upper bounds are not exported", lean::what_is_covered); }

}  // namespace spflow
