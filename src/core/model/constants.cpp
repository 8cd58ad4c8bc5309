#include "spflow/model/certificate.hpp"

namespace spflow {
namespace {

/// The members that releases have named, in the order of `named_values`.
template <class Constants, class Visit>
void for_each_member(Constants& certificate, Visit visit) {
  auto named = named_values().begin();
  for (auto* best : {&certificate.best_deviation, &certificate.best_overload, &certificate.cost_overload})
    visit((named++)->value, *best);
  for (auto* hull : {&certificate.hull_overload, &certificate.hull_deviation}) visit((named++)->value, *hull);
}

ConstantView view_of(const Value& asked, const BestRouting& best) { return {asked, &best, nullptr}; }
ConstantView view_of(const Value& asked, const HullValue& hull) { return {asked, nullptr, &hull}; }

}  // namespace

std::vector<ConstantView> constants_in(const CriticalCertificate& certificate) {
  std::vector<ConstantView> all;
  for_each_member(certificate, [&](const Value& asked, const auto& member) {
    if (member) all.push_back(view_of(asked, *member));
  });
  for (const Constant& other : certificate.others)
    all.push_back(
        std::visit([&](const auto& witness) { return view_of(other.asked, witness); }, other.witness));
  return all;
}

void add_constant(CriticalCertificate& certificate, Constant constant) {
  bool has_member = false;
  for_each_member(certificate, [&]<class Witness>(const Value& asked, std::optional<Witness>& member) {
    if (asked != constant.asked) return;
    member = std::move(std::get<Witness>(constant.witness));
    has_member = true;
  });
  if (!has_member) certificate.others.push_back(std::move(constant));
}

void add_constants(CriticalCertificate& certificate, const CriticalCertificate& more) {
  certificate.routings = more.routings;
  for (const auto& [asked, best, hull] : constants_in(more))
    add_constant(certificate, best != nullptr ? Constant{asked, *best} : Constant{asked, *hull});
}

}  // namespace spflow
