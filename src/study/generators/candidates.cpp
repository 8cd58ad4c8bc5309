#include "study/generators/candidates.hpp"

#include <algorithm>

#include "paper/sp/embedding.hpp"
#include "study/generators/membership.hpp"
#include "study/generators/path_instance.hpp"

namespace spflow::generators {

/// From narrow to wide.
enum class Kind : std::uint8_t { two_terminal, blocks, blocks_with_flow, any };

static bool is_of(const Instance& instance, Kind kind) {
  if (!instance.graph.directed) return kind == Kind::any;
  switch (kind) {
    case Kind::two_terminal:
      return std::holds_alternative<SpTree>(recognize(instance.graph));
    case Kind::blocks:
      return sp::has_series_parallel_blocks(instance.graph);
    case Kind::blocks_with_flow:
      return !instance.totals.empty() && std::holds_alternative<sp::Embedding>(sp::Embedding::make(
                                             instance, [&](ArcId arc) { return instance.totals[arc] > 0; }));
    case Kind::any:
      break;
  }
  return true;
}

/// What a step keeps true, if it is true before, whatever the family.
static Family form_of(const Instance& instance, bool keep_form) {
  const Family users{.terminals = {Terminals::one_source},
                     .capacities = {Capacities::ample},
                     .classes = {GraphClass::acyclic, GraphClass::ring}};
  return part_that_holds(keep_form ? users : Family{.classes = users.classes}, instance);
}

/// Compared in this order. Every step lowers it, so shrinking ends.
struct Size {
  std::size_t arcs, commodities;
  std::size_t entries;  ///< non-zero flows, capacities and costs
  Integer height{};     ///< of all numbers together

  explicit Size(const Instance& instance)
      : arcs(instance.graph.arcs.size()),
        commodities(instance.commodities.size()),
        entries(instance.costs.size()) {
    const auto weigh = [&](const Rational& number) {
      height += 2 * (abs(numerator(number)) + denominator(number)) + (number < 0 ? 1 : 0);
    };
    for (const Commodity& commodity : instance.commodities) weigh(commodity.demand);
    for (const Rational& cost : instance.costs) weigh(cost);
    for (const std::optional<Rational>& capacity : instance.capacities) {
      if (!capacity) continue;
      weigh(*capacity);
      ++entries;
    }
    for (const CommodityId id : instance.multiflow.ids()) {
      entries += instance.multiflow[id].size();
      for (const ArcFlow& entry : instance.multiflow[id])
        weigh(entry.amount / instance.commodities[id].demand);
    }
  }

  bool operator<(const Size& other) const {
    return std::tie(arcs, commodities, entries, height) <
           std::tie(other.arcs, other.commodities, other.entries, other.height);
  }
};

struct Candidates::Origin {
  PathInstance editable;
  Size size;
  Family form;
  bool keep_form, keep_demands;
  std::size_t redraws;
  Family family;
  Kind kind = Kind::two_terminal;
  std::vector<Move> structure = structure_moves(editable);
  std::optional<std::vector<Move>> details{};

  /// Among huge demands, small ones count in units of 10^99. No other new demand is tried, since halving the
  /// way down to a least one would take hundreds of steps.
  [[nodiscard]] bool stays_huge(PathInstance& edited) const {
    using enum Demands;
    if (allows(family.demands, integer) || allows(family.demands, fractional) ||
        !allows(family.demands, huge))
      return true;
    const Rational least(pow(Integer(10), 99));
    if (max_demand(edited.instance) < 1'000 && !allows(family.demands, unit)) scale(edited, least);
    return std::ranges::all_of(edited.instance.commodities, [&](const Commodity& one) {
      return one.demand == 1 || denominator(one.demand / least) == 1 ||
             std::ranges::count(editable.instance.commodities, one.demand, &Commodity::demand) > 0;
    });
  }

  /// A demand that is not allowed becomes the next one that is, downwards if there is one.
  void keep_among_demands(PathInstance& edited) const {
    for (Commodity& one : edited.instance.commodities) {
      if (one.demand > 0 && keep_demands)
        one.demand = std::ranges::find(editable.instance.commodities, one.id, &Commodity::id)->demand;
      if (one.demand <= 0 || family.among.empty()) continue;
      one.demand = std::ranges::min(family.among, {}, [&](const Rational& allowed) {
        return std::pair(allowed > one.demand, abs(allowed - one.demand));
      });
    }
  }

  /// Raises capacities to the flow where the step would otherwise break them.
  [[nodiscard]] std::optional<Instance> accept(PathInstance& edited) const {
    if (!stays_huge(edited)) return std::nullopt;
    keep_among_demands(edited);
    std::optional<Instance> result = edited.finish();
    if (!result) return result;
    if (!form.capacities.empty() && edited.has_flow) {
      for (const ArcId arc : result->capacities.ids()) {
        if (auto& capacity = result->capacities[arc]; capacity && *capacity < result->totals[arc])
          capacity = result->totals[arc];
      }
    }
    const bool fits = Size(*result) < size && is_of(*result, kind) && belongs_to(*result, form) &&
                      belongs_to(*result, family);
    return fits ? result : std::nullopt;
  }

  [[nodiscard]] std::optional<Instance> apply(const Move& move) const {
    PathInstance edited = editable;
    return move(edited) ? accept(edited) : std::nullopt;
  }

  [[nodiscard]] std::optional<Instance> cut_and_redraw(std::size_t attempt) const {
    PortableRandom random(attempt, size.entries);
    std::optional<Instance> smaller;
    for (int tries = 0; !smaller && tries < 4; ++tries) smaller = apply(random.pick(structure));
    if (!smaller) return smaller;
    PathInstance edited(*smaller);
    if (size.arcs > smaller->graph.arcs.size() + 1 && random.one_in(2)) {
      double_an_arc(edited, random);
    } else {
      redraw(edited, random);
    }
    return accept(edited);
  }
};

Candidates::Candidates(const Instance& instance, const ShrinkOptions& options)
    : origin_(new Origin{PathInstance(instance), Size(instance), form_of(instance, options.keep_form),
                         options.keep_form, options.keep_demands, options.redraws,
                         part_that_holds(parse_family(options.family, options.demands), instance)}) {
  while (!is_of(instance, origin_->kind))
    origin_->kind = static_cast<Kind>(static_cast<int>(origin_->kind) + 1);
}

std::optional<Instance> Candidates::next() {
  Origin& origin = *origin_;
  std::optional<Instance> candidate;
  while (!candidate) {
    std::size_t position = position_++;
    if (position < origin.structure.size()) {
      candidate = origin.apply(origin.structure[position]);
      continue;
    }
    position -= origin.structure.size();
    if (!origin.details) origin.details = number_and_path_moves(origin.editable, origin.keep_form);
    if (position < origin.details->size()) {
      candidate = origin.apply((*origin.details)[position]);
      continue;
    }
    position -= origin.details->size();
    if (position >= origin.redraws) break;
    candidate = origin.cut_and_redraw(position);
  }
  return candidate;
}

}  // namespace spflow::generators
