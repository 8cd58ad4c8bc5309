/// The certificate of `spflow prove`: its paths are all paths, and its cases leave nothing out.
#include <set>

#include "core/check/all_paths.hpp"
#include "core/check/bound_case.hpp"
#include "core/check/bound_symmetry.hpp"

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

void require_value(const Value& value) {
  const bool is_positive = value.below.value_or(1).sign() > 0 && value.above.value_or(1).sign() > 0;
  if (value.keeps_cost || !is_positive || (!value.below && !value.above))
    reject("upper-value", {}, "its value needs a limit, each limit must be positive, and it has no costs");
}

void require_demands(const Instance& instance, const UpperBoundCertificate& certificate) {
  const auto& [among, given] = certificate.demands;
  std::vector<Rational> own;
  for (const Commodity& commodity : instance.commodities) {
    if (given) own.push_back(commodity.demand);
  }
  if (own != certificate.given_demands)
    reject("upper-demands", {}, "its given demands are not those of the instance");
  if (!among.empty() && (given || among.front().sign() <= 0 ||
                         std::ranges::adjacent_find(among, std::greater_equal()) != among.end()))
    reject("upper-demands", {}, "its demands must be either given, or listed from the least, above 0");
  const Rational highest_ratio = given ? std::ranges::min(own) / std::ranges::max(own) : Rational(1);
  const auto& [ratio, above] = certificate.floor;
  if (ratio > highest_ratio || (ratio == highest_ratio && above))
    reject("upper-floor", {}, "no instance has such demands");
}

void require_cover(const UpperBoundCertificate& certificate, Meter& meter) {
  std::size_t paths = 0;
  for (const std::vector<Path>& listed : certificate.paths) paths += listed.size();
  for (const auto* forms : {&certificate.splits, &certificate.leanings}) {
    for (const std::vector<Integer>& form : *forms) {
      if (form.size() != paths)
        reject("upper-split", {}, "a split or leaning needs one number for each path");
    }
  }
  require_classes(certificate, meter);
  const Integer cases = Integer(certificate.classes.size()) << certificate.splits.size();
  if (cases != certificate.cases.size())
    reject("upper-cases", {}, "its classes and splits make {} cases, not {}", cases.str(),
           certificate.cases.size());
  for (const BoundCase& one : certificate.cases) {
    const bool strictly_below_0 = certificate.strict && certificate.bound.is_zero();
    if (one.bound.sign() < 0 || one.bound > certificate.bound || strictly_below_0)
      reject("upper-bound", {}, "a case with the bound {} cannot show the certificate's", one.bound);
  }
}

std::string demands_in_words(const UpperBoundCertificate& certificate) {
  if (certificate.demands.given)
    return fmt::format("the demands {} and all", fmt::join(certificate.given_demands, ", "));
  if (!certificate.demands.is_fixed()) return "all demands and";
  return fmt::format("all demands among {} and all", fmt::join(certificate.demands.among, ", "));
}

std::string claim_of(const Digraph& graph, const UpperBoundCertificate& certificate) {
  const DemandFloor& floor = certificate.floor;
  return fmt::format("{} {} {} for {} path flows on this {}{}", name_of(value_of(certificate)),
                     certificate.strict ? "<" : "<=", certificate.bound, demands_in_words(certificate),
                     graph.directed ? "digraph" : "undirected graph",
                     floor == DemandFloor()
                         ? ""
                         : fmt::format(" with d_min {} {} * d_max", floor.strict ? ">" : ">=", floor.ratio));
}

Verdict verdict_on_bound(const Instance& instance, const UpperBoundCertificate& certificate, Meter& meter) {
  require_all_paths(instance, certificate, meter);
  require_value(value_of(certificate));
  require_demands(instance, certificate);
  require_cover(certificate, meter);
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
