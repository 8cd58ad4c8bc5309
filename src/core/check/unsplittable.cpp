/// Theorem 2's certificate. Each term is judged by what it changes, so the time is near-linear in the size
/// of the instance and the certificate. All arithmetic is GMP's own.
#include <algorithm>
#include <map>

#include "core/check/common.hpp"

namespace spflow::checking {
namespace {

/// A non-zero entry of the certificate's multiflow: the only places where a path may run.
struct Slot {
  ArcId arc;
  bool in_use = false;
  std::size_t position = 0;  ///< in the commodity's list of slots in use
  const Rational* claimed = nullptr;
  Rational weight{};  ///< of the terms that use it, counted at each drop and add
};

class Replay {
 public:
  Replay(const Instance& instance, const UnsplittableCertificate& certificate)
      : instance_(instance),
        certificate_(certificate),
        graph_(instance.graph),
        max_demand_(max_demand(instance)),
        paths_(instance),
        in_use_(instance.commodities.size()),
        changed_in_(instance.commodities.size()),
        excess_(graph_.arcs.size()),
        touched_in_(graph_.arcs.size()),
        balance_(graph_.nodes.size()) {}

  Verdict run() {
    index_multiflow();
    sums_ = weight_sums(certificate_.terms);
    // A balanced set of arcs is a path only if it cannot hold a cycle. Only arcs with flow have slots.
    acyclic_ = forward_order(
                   graph_, leaving_arcs(graph_, [&](ArcId arc) { return instance_.totals[arc].sign() > 0; }))
                   .has_value();
    for (const ArcId arc : graph_.arcs.ids()) {
      excess_[arc] -= instance_.totals[arc];
      touch(arc);
    }
    for (const Term& term : certificate_.terms) {
      apply(term);
      require_bound();
      ++term_;
    }
    require_average();
    return summary();
  }

 private:
  void index_multiflow() {
    const Multiflow& multiflow = certificate_.multiflow;
    if (multiflow.size() != instance_.commodities.size()) {
      reject("multiflow-size", {}, "the multiflow has {}, the instance {}",
             counted(multiflow.size(), "commodity"), instance_.commodities.size());
    }
    ArcValues totals(graph_.arcs.size());
    Table<ArcId, CommodityId> last_user(graph_.arcs.size());
    std::size_t entries = 0;
    for (const auto& flow : multiflow) entries += flow.size();
    slots_.reserve(entries);
    for (const CommodityId commodity : multiflow.ids()) {
      first_slot_.push_back(slots_.size());
      for (const ArcFlow* entry : by_arc(multiflow[commodity])) {
        require_known(instance_, entry->arc);
        if (last_user[entry->arc] == commodity) {
          reject("multiflow-repeat", {0, entry->arc, commodity},
                 "the multiflow's entry for {} on {} is repeated", name(instance_, commodity),
                 name(instance_, entry->arc));
        }
        if (entry->amount.sign() < 0) {
          reject("multiflow-sign", {0, entry->arc, commodity},
                 "the multiflow's entry {} for {} on {} is negative", entry->amount,
                 name(instance_, commodity), name(instance_, entry->arc));
        }
        last_user[entry->arc] = commodity;
        totals[entry->arc] += entry->amount;
        if (entry->amount.sign() > 0) slots_.push_back({.arc = entry->arc, .claimed = &entry->amount});
      }
    }
    first_slot_.push_back(slots_.size());
    for (const ArcId arc : graph_.arcs.ids()) {
      if (totals[arc] != instance_.totals[arc]) {
        reject("multiflow-totals", {0, arc}, "the multiflow puts {} on {}, but the instance has x = {}",
               totals[arc], name(instance_, arc), instance_.totals[arc]);
      }
    }
  }

  const std::vector<const ArcFlow*>& by_arc(const std::vector<ArcFlow>& flow) {
    sorted_.clear();
    for (const ArcFlow& entry : flow) sorted_.push_back(&entry);
    std::ranges::sort(sorted_, {}, &ArcFlow::arc);
    return sorted_;
  }

  std::span<Slot> slots_of(CommodityId commodity) {
    return {slots_.data() + first_slot_[commodity.value], slots_.data() + first_slot_[commodity.value + 1]};
  }

  Slot* find_slot(CommodityId commodity, ArcId arc) {
    require_known(instance_, arc, term_);
    const std::span<Slot> slots = slots_of(commodity);
    const auto found = std::ranges::lower_bound(slots, arc, {}, &Slot::arc);
    return found != slots.end() && found->arc == arc ? &*found : nullptr;
  }

  void touch(ArcId arc) {
    if (std::exchange(touched_in_[arc], term_) != term_) touched_.push_back(arc);
  }

  void add(CommodityId commodity, ArcId arc) {
    Slot* slot = find_slot(commodity, arc);
    if (slot == nullptr) {
      reject("path-support", {term_, arc, commodity}, "{} takes {}, on which the multiflow gives it 0",
             name(instance_, commodity), name(instance_, arc));
    }
    if (slot->in_use) {
      reject("swap-add", {term_, arc, commodity}, "{} takes {}, which is on its path already",
             name(instance_, commodity), name(instance_, arc));
    }
    slot->in_use = true;
    slot->position = in_use_[commodity].size();
    in_use_[commodity].push_back(slot);
    if (term_ > 1) slot->weight -= sums_[term_ - 1];
    excess_[arc] += instance_.commodities[commodity].demand;
    touch(arc);
  }

  void drop(CommodityId commodity, ArcId arc) {
    Slot* slot = find_slot(commodity, arc);
    if (slot == nullptr || !slot->in_use) {
      reject("swap-drop", {term_, arc, commodity}, "{} drops {}, which is not on its path",
             name(instance_, commodity), name(instance_, arc));
    }
    std::vector<Slot*>& used = in_use_[commodity];
    used[slot->position] = used.back();
    used.back()->position = slot->position;
    used.pop_back();
    slot->in_use = false;
    slot->weight += sums_[term_ - 1];
    excess_[arc] -= instance_.commodities[commodity].demand;
    touch(arc);
  }

  void begin_change(CommodityId commodity) {
    require_known(instance_, commodity, term_);
    if (std::exchange(changed_in_[commodity], term_) == term_) {
      reject("term-repeat", {term_, {}, commodity}, "{} is listed twice", name(instance_, commodity));
    }
  }

  void apply(const Term& term) {
    for (const auto& [commodity, arcs] : term.paths) {
      begin_change(commodity);
      paths_.require_path(term_, commodity, arcs);
      while (!in_use_[commodity].empty()) drop(commodity, in_use_[commodity].back()->arc);
      for (const ArcId arc : arcs) add(commodity, arc);
    }
    if (term_ == 1) {
      for (const CommodityId commodity : instance_.commodities.ids()) {
        if (in_use_[commodity].empty())
          reject("path-missing", {term_, {}, commodity}, "{} has no path", name(instance_, commodity));
      }
    }
    for (const Swap& swap : term.swaps) {
      begin_change(swap.commodity);
      for (const ArcId arc : swap.drop) drop(swap.commodity, arc);
      for (const ArcId arc : swap.add) add(swap.commodity, arc);
      require_balance(swap);
      if (!acyclic_) require_walk(swap.commodity);
    }
  }

  void require_balance(const Swap& swap) {
    for (const auto& [arcs, sign] : {std::pair(&swap.drop, -1), std::pair(&swap.add, 1)}) {
      for (const ArcId arc : *arcs) {
        balance_[graph_.arcs[arc].from] += sign;
        balance_[graph_.arcs[arc].to] -= sign;
      }
    }
    for (const auto* arcs : {&swap.drop, &swap.add}) {
      for (const ArcId arc : *arcs) {
        for (const NodeId node : {graph_.arcs[arc].from, graph_.arcs[arc].to}) {
          if (balance_[node] == 0) continue;
          reject("swap-balance", {term_, arc, swap.commodity},
                 "after its swap {} has no single path: it breaks at {}", name(instance_, swap.commodity),
                 name(instance_, node));
        }
      }
    }
  }

  /// Follows the arcs in use from the source. Whatever is left over goes last, where it fails the test.
  void require_walk(CommodityId commodity) {
    std::multimap<NodeId, ArcId> by_tail;
    for (const Slot* slot : in_use_[commodity]) by_tail.emplace(graph_.arcs[slot->arc].from, slot->arc);
    Path walk;
    for (NodeId node = instance_.commodities[commodity].source; !by_tail.empty();
         node = graph_.arcs[walk.back()].to) {
      const auto next = by_tail.contains(node) ? by_tail.find(node) : by_tail.begin();
      walk.push_back(next->second);
      by_tail.erase(next);
    }
    paths_.require_path(term_, commodity, walk);
  }

  void require_bound() {
    std::ranges::sort(touched_);
    for (const ArcId arc : touched_) {
      mpq_abs(size_.backend().data(), excess_[arc].backend().data());
      if (size_ <= worst_) continue;
      worst_ = size_;
      worst_place_ = {term_, arc};
      if (worst_ >= max_demand_)
        reject_beyond_bound(instance_, worst_place_, instance_.totals[arc] + excess_[arc]);
    }
    touched_.clear();
  }

  void require_average() {
    for (const CommodityId commodity : instance_.commodities.ids()) {
      for (Slot& slot : slots_of(commodity)) {
        Rational& average = slot.weight;
        if (slot.in_use) average += sums_.back();
        average *= instance_.commodities[commodity].demand;
        if (average != *slot.claimed) {
          reject("average", {0, slot.arc, commodity},
                 "the terms average to {} for {} on {}, but the multiflow has {}", average,
                 name(instance_, commodity), name(instance_, slot.arc), *slot.claimed);
        }
      }
    }
  }

  [[nodiscard]] Verdict summary() const {
    const Rational deviation = worst_ / max_demand_;
    Verdict verdict = accept(fmt::format("{}, worst deviation {} of d_max",
                                         counted(certificate_.terms.size(), "term"), deviation));
    verdict.terms = certificate_.terms.size();
    verdict.worst_deviation = deviation;
    verdict.term = worst_place_.term;
    verdict.arc = worst_place_.arc;
    return verdict;
  }

  const Instance& instance_;
  const UnsplittableCertificate& certificate_;
  const Digraph& graph_;
  Rational max_demand_;
  PathTest paths_;
  bool acyclic_ = false;
  std::size_t term_ = 1;
  std::vector<Rational> sums_;
  std::vector<const ArcFlow*> sorted_;
  std::vector<Slot> slots_;
  std::vector<std::size_t> first_slot_;
  Table<CommodityId, std::vector<Slot*>> in_use_;
  Table<CommodityId, std::size_t> changed_in_;
  ArcValues excess_;  ///< y − x in the current term
  Table<ArcId, std::size_t> touched_in_;
  std::vector<ArcId> touched_;
  Table<NodeId, int> balance_;
  Rational size_;
  Rational worst_;
  Place worst_place_;
};

}  // namespace
}  // namespace spflow::checking

spflow::Verdict spflow::check(const Instance& instance, const UnsplittableCertificate& certificate) {
  require_flow(instance);
  return checking::judge(instance, [&] { return checking::Replay(instance, certificate).run(); });
}
