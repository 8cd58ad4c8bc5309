#include "core/check/support/placed_proof.hpp"

#include <algorithm>

namespace spflow::rules {

std::vector<Placing> all_placings() {
  std::vector<Placing> all;
  for (std::size_t number = 0; number < 16; ++number) {
    const auto value = static_cast<BoundedValue>(number / 4);
    const bool strict = number % 2 == 1;
    const bool directed = number % 4 < 2;
    all.insert(all.end(), {{value, strict, directed, 0, 0, 0},
                           {value, strict, directed, 2, 2, 1},
                           {value, strict, directed, 1, 1, 2}});
  }
  return all;
}

PlacedProof::PlacedProof(const Placing& chosen, std::size_t parallel) : placing(chosen), arcs_(parallel) {
  std::string ends;
  for (std::size_t arc = 1; arc <= arcs_; ++arc) ends += arc == arcs_ && !placing.directed ? "ts " : "st ";
  instance = network(ends, "st:1 st:1 st:1");
  instance.graph.directed = placing.directed;
  Commodity& own = instance.commodities[CommodityId(placing.commodity)];
  if (!placing.directed) std::swap(own.source, own.sink);
}

Linear PlacedProof::demand(std::size_t commodity) const {
  Linear sum;
  for (std::size_t arc = 0; arc < arcs_; ++arc) sum = sum + flow(path(commodity, arc));
  return sum;
}

std::size_t PlacedProof::positive(const Linear& form) {
  Step numbers(3 + ((is_hull(placing.value) ? 2 : 1) * commodity_count * arcs_));
  for (const auto& [position, coefficient] : form.at) {
    const int code = coefficient < 0 ? (-2 * coefficient) - 1 : 2 * coefficient;
    numbers.at(1 + position) = static_cast<std::size_t>(code);
  }
  step(numbers);
  return 2 * (variables_ - 1);
}

std::size_t PlacedProof::routing(const Step& positions) {
  const std::size_t always = not_negative(constant(9));
  step({1, positions.at(0), positions.at(1), positions.at(2), 1, always});
  return routings_.back();
}

PlacedProof& PlacedProof::step(const Step& numbers) {
  for (const std::size_t one : numbers) {
    if (one < 128) {
      bytes_.push_back(static_cast<char>(one));  // most are, and this is much quicker
    } else {
      put_number(bytes_, one);
    }
  }
  ++steps_;
  if (numbers.front() == 1) routings_.push_back(2 * variables_);
  if (numbers.front() <= 1) ++variables_;
  return *this;
}

PlacedProof& PlacedProof::find_in_clause(const Step& literals) {
  const std::size_t never = positive(constant(-1));
  for (const std::size_t literal : literals) {
    // Either gives a clause with the literal's negation, and one more literal that opposes none.
    step(std::ranges::count(routings_, literal) == 0 ? Step{2, 2, literal, 0, never, 1}
                                                     : Step{4, literal, 0});
    step({3, 2, 1, 0});
  }
  return *this;
}

/// The premise is that the first demand is at most 0, or else that 0 is positive.
std::string PlacedProof::closed_by_split(bool is_demand) const {
  PlacedProof other(placing, arcs_);
  other.positive(is_demand ? demand(0) : Linear());
  if (!is_demand) return other.step({5, 0}).step({2, 1, 0, 1}).step({3, 2, 0, 1}).bytes_;
  if (floor.ratio == 0) return other.step({5, 0}).step({5, 1}).step({3, 2, 0, 1}).bytes_;
  const int parts = denominator(floor.ratio).convert_to<int>();
  const std::size_t high =
      other.not_negative((parts * demand(0)) - constant(numerator(floor.ratio).convert_to<int>()));
  other.step({5, 1}).step({5, high}).step({2, 2, 1, static_cast<std::size_t>(parts), high, 1});
  return other.step({3, 3, 0, 1, 2}).bytes_;
}

UpperBoundCertificate PlacedProof::certificate() const {
  UpperBoundCertificate whole{placing.value, ratio(1, 2), placing.strict, floor};
  std::vector<Path> paths;
  for (const ArcId arc : instance.graph.arcs.ids()) paths.push_back({arc});
  whole.paths = {commodity_count, paths};
  for (std::size_t split = 0; split < placing.splits; ++split) {
    std::vector<Integer>& coefficients = whole.splits.emplace_back(commodity_count * arcs_);
    std::fill_n(coefficients.begin(), arcs_, (placing.index >> split) % 2);
  }
  for (std::size_t index = 0; index < std::size_t{1} << placing.splits; ++index) {
    if (index == placing.index) {
      whole.cases.push_back({case_bound, bytes_});
    } else {
      whole.cases.push_back(
          {ratio(1, case_bound == whole.bound ? 4 : 2), closed_by_split((placing.index & ~index) != 0)});
    }
  }
  return whole;
}

std::string PlacedProof::rule() const {
  const Verdict verdict = check_upper_bound(instance, certificate());
  const std::string place = fmt::format("case {}: {}", placing.index + 1,
                                        verdict.rule == "upper-open" ? "" : fmt::format("step {}:", steps_));
  return !verdict.message.starts_with("case ") || verdict.message.starts_with(place) ? outcome(verdict)
                                                                                     : verdict.message;
}

}  // namespace spflow::rules
