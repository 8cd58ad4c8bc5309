/// Theorem 1(a)'s certificate, judged by what each term changes.
#include <algorithm>
#include <unordered_map>

#include "core/check/common.hpp"

namespace spflow::checking {
namespace {

class IntegerReplay {
 public:
  IntegerReplay(const Instance& instance, const IntegerCertificate& certificate)
      : instance_(instance),
        certificate_(certificate),
        graph_(instance.graph),
        totals_(graph_.arcs.size()),
        average_(graph_.arcs.size()),
        residual_(graph_.nodes.size()) {}

  Verdict run() {
    const std::vector<Rational> sums = weight_sums(certificate_.terms);
    for (const IntegerTerm& term : certificate_.terms) {
      apply(term, 1 - sums[term_ - 1]);
      if (term_ == 1) {
        for (const ArcId arc : graph_.arcs.ids()) require_rounding(arc);
      }
      for (const FlowEntry& entry : term.flows) require_rounding(entry.arc);
      ++term_;
    }
    for (const ArcId arc : graph_.arcs.ids()) {
      if (average_[arc] != instance_.totals[arc]) {
        reject("integer-average", {0, arc}, "the terms average to {} on {}, but the instance has x = {}",
               average_[arc], name(instance_, arc), instance_.totals[arc]);
      }
    }
    const Rational deviation = worst_ / max_demand(instance_);
    Verdict verdict = accept(fmt::format("{} of integer multiflows, worst deviation {} of d_max",
                                         counted(certificate_.terms.size(), "term"), deviation));
    verdict.terms = certificate_.terms.size();
    verdict.worst_deviation = deviation;
    return verdict;
  }

 private:
  /// A change stays for this and all later terms, which weigh `weight_from_here` together.
  void apply(const IntegerTerm& term, const Rational& weight_from_here) {
    std::vector<const FlowEntry*> entries;
    for (const FlowEntry& entry : term.flows) {
      require_known(instance_, entry.commodity, term_);
      require_known(instance_, entry.arc, term_);
      entries.push_back(&entry);
    }
    std::ranges::sort(entries, {}, key);
    std::size_t listed = 0;
    for (auto first = entries.begin(); first != entries.end(); ++listed) {
      const CommodityId commodity = (*first)->commodity;
      if (term_ == 1 && commodity != CommodityId(listed)) break;
      const auto last = std::find_if(first, entries.end(),
                                     [&](const FlowEntry* entry) { return entry->commodity != commodity; });
      change_flow(commodity, {first, last}, weight_from_here);
      first = last;
    }
    if (term_ == 1 && listed < instance_.commodities.size()) {
      reject("integer-missing", {term_, {}, CommodityId(listed)}, "{} has no flow",
             name(instance_, CommodityId(listed)));
    }
  }

  void change_flow(CommodityId id, std::span<const FlowEntry* const> entries,
                   const Rational& weight_from_here) {
    const Commodity& commodity = instance_.commodities[id];
    if (term_ == 1) {
      residual_[commodity.source] -= commodity.demand;
      residual_[commodity.sink] += commodity.demand;
    }
    ArcId previous;
    for (const FlowEntry* entry : entries) {
      const ArcId arc = entry->arc;
      if (arc == std::exchange(previous, arc)) {
        reject("integer-repeat", {term_, arc, id}, "{} lists {} twice", name(instance_, id),
               name(instance_, arc));
      }
      if (!is_integer(entry->amount)) {
        reject("integer-whole", {term_, arc, id}, "{} has {} on {}, which is not an integer",
               name(instance_, id), entry->amount, name(instance_, arc));
      }
      if (entry->amount.sign() < 0) {
        reject("integer-sign", {term_, arc, id}, "{} has {} on {}, which is not a non-negative integer",
               name(instance_, id), entry->amount, name(instance_, arc));
      }
      const Rational*& current = flow_[key(entry)];
      const Rational change = current == nullptr ? entry->amount : entry->amount - *current;
      current = &entry->amount;
      totals_[arc] += change;
      average_[arc] += change * weight_from_here;
      residual_[graph_.arcs[arc].from] += change;
      residual_[graph_.arcs[arc].to] -= change;
    }
    require_conserved(id, commodity.source);
    require_conserved(id, commodity.sink);
    for (const FlowEntry* entry : entries) {
      require_conserved(id, graph_.arcs[entry->arc].from);
      require_conserved(id, graph_.arcs[entry->arc].to);
    }
  }

  static std::uint64_t key(const FlowEntry* entry) {
    return (std::uint64_t{entry->commodity.value} << 32U) | entry->arc.value;
  }

  void require_conserved(CommodityId commodity, NodeId node) const {
    if (residual_[node].is_zero()) return;
    reject("integer-conservation", {term_, {}, commodity},
           "the flow of {} is not conserved at {}: the residual is {}", name(instance_, commodity),
           name(instance_, node), residual_[node]);
  }

  /// Inequality (1): an integer lies between ⌊x⌋ and ⌈x⌉ exactly if it is less than 1 away from x.
  void require_rounding(ArcId arc) {
    const Rational& x = instance_.totals[arc];
    worst_ = std::max(worst_, abs(totals_[arc] - x));
    if (worst_ < 1) return;
    reject("integer-rounding", {term_, arc}, "{} carries y = {}, outside [{}, {}] for x = {}",
           name(instance_, arc), totals_[arc], round_down(x), round_up(x), x);
  }

  const Instance& instance_;
  const IntegerCertificate& certificate_;
  const Digraph& graph_;
  std::size_t term_ = 1;
  std::unordered_map<std::uint64_t, const Rational*> flow_;
  ArcValues totals_;
  ArcValues average_;
  Table<NodeId, Rational> residual_;
  Rational worst_;
};

}  // namespace
}  // namespace spflow::checking

spflow::Verdict spflow::check(const Instance& instance, const IntegerCertificate& certificate) {
  require_flow(instance);
  return checking::judge(instance, [&] { return checking::IntegerReplay(instance, certificate).run(); });
}
