/// The certificate of `spflow prove`: its paths are all paths, and its cases leave nothing out.
#include <set>

#include "core/check/all_paths.hpp"
#include "core/check/bound_case.hpp"

namespace spflow::checking {
namespace {

void require_all_paths(const Instance& instance, const UpperBoundCertificate& certificate, Meter& meter) {
  if (certificate.paths.size() != instance.commodities.size())
    reject("upper-paths", {}, "there must be a list of paths for each commodity");
  Reservation memory(meter);
  const Table<CommodityId, AllPaths> all = all_paths(instance, meter, memory);
  PathTest test(instance);
  Integer routings = 1;
  for (const CommodityId id : certificate.paths.ids()) {
    const std::vector<Path>& listed = certificate.paths[id];
    for (const Path& path : listed) test.require_path({}, id, path);
    if (std::set(listed.begin(), listed.end()).size() != listed.size())
      reject("upper-paths", {.commodity = id}, "a path of {} is listed twice", name(instance, id));
    if (all[id].counts.back() != listed.size())
      reject("upper-paths", {.commodity = id}, "{} has {} paths, not {}", name(instance, id),
             all[id].counts.back().str(), listed.size());
    routings *= listed.size();
  }
  meter.admit_routings(routings);
}

void require_cover(const UpperBoundCertificate& certificate) {
  const auto& [ratio, above] = certificate.floor;
  if (ratio > 1 || (ratio == 1 && above)) reject("upper-floor", {}, "no instance has such demands");
  std::size_t paths = 0;
  for (const std::vector<Path>& listed : certificate.paths) paths += listed.size();
  Integer cases = 1;
  for (const std::vector<Integer>& split : certificate.splits) {
    if (split.size() != paths) reject("upper-split", {}, "a split needs one number for each path");
    cases *= 2;
  }
  if (cases != certificate.cases.size())
    reject("upper-cases", {}, "its splits make {} cases, not {}", cases.str(), certificate.cases.size());
  for (const BoundCase& one : certificate.cases) {
    const bool strictly_below_0 = certificate.strict && certificate.bound.is_zero();
    if (one.bound.sign() < 0 || one.bound > certificate.bound || strictly_below_0)
      reject("upper-bound", {}, "a case with the bound {} cannot show the certificate's", one.bound);
  }
}

std::string claim_of(const Digraph& graph, const UpperBoundCertificate& certificate) {
  const DemandFloor& floor = certificate.floor;
  return fmt::format("{} {} {} for all demands and path flows on this {}{}", name_of(certificate.value),
                     certificate.strict ? "<" : "<=", certificate.bound,
                     graph.directed ? "digraph" : "undirected graph",
                     floor == DemandFloor()
                         ? ""
                         : fmt::format(" with d_min {} {} * d_max", floor.strict ? ">" : ">=", floor.ratio));
}

Verdict verdict_on_bound(const Instance& instance, const UpperBoundCertificate& certificate, Meter& meter) {
  require_all_paths(instance, certificate, meter);
  require_cover(certificate);
  std::uint64_t steps = 0;
  for (std::size_t index = 0; index < certificate.cases.size(); ++index) {
    meter.stage = [&, index] {
      return fmt::format("checking case {} of {}", index + 1, certificate.cases.size());
    };
    try {
      steps += require_closed(certificate, index, meter);
    } catch (Fault& fault) {
      fault.message = fmt::format("case {}: {}", index + 1, fault.message);
      throw;
    }
  }
  return accept(fmt::format("{}, in {}", claim_of(instance.graph, certificate), counted(steps, "step")));
}

}  // namespace
}  // namespace spflow::checking

spflow::Verdict spflow::check_upper_bound(const Instance& instance, const UpperBoundCertificate& certificate,
                                          const WorkLimits& limits) {
  Meter meter(limits);
  meter.stage = [] { return "checking the paths"; };
  return checking::judge_any_graph(instance,
                                   [&] { return checking::verdict_on_bound(instance, certificate, meter); });
}
