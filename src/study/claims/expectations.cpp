#include "study/claims/expectations.hpp"

#include "core/model/arithmetic.hpp"
#include "paper/proof/weights.hpp"
#include "spflow/model/terms.hpp"

namespace spflow::claims {

void expect_deviation(InstanceUnderTest& subject, Engine engine, Is relation, const Rational& factor) {
  const Verdict& verdict = subject.verdict(engine);
  subject.expect_accepted(verdict);
  subject.saw_deviation(verdict.worst_deviation);
  if (verdict.worst_deviation < factor || (relation == Is::at_most && verdict.worst_deviation == factor))
    return;
  const Instance& input = subject.input();
  const ArcId arc = verdict.arc.valid() ? verdict.arc : ArcId(0);
  const std::size_t term = std::max<std::size_t>(verdict.term, 1);
  TermCursor cursor(input, subject.certificate(engine));
  for (std::size_t i = 0; i < term; ++i) cursor.next();
  const Rational distance = verdict.worst_deviation * subject.d_max();
  const bool strict = relation == Is::below;
  subject.refute(
      {.text =
           fmt::format("Here term {} of the {} engine's combination puts y = {} on {}, where x = {}.", term,
                       engine_name(engine), cursor.totals()[arc], name(input, arc), input.totals[arc]),
       .inequality = fmt::format("{} {} {}", distance, strict ? "<" : "<=", factor * subject.d_max()),
       .arc = input.graph.arcs[arc].id,
       .term = term,
       .why = fmt::format("That is {} away from x. The claim allows {} {} times d_max, and d_max is {}.",
                          distance, strict ? "less than" : "at most", factor, subject.d_max())});
}

void expect_near_totals(InstanceUnderTest& subject, const ArcValues& totals, int factor, std::size_t term) {
  const Rational limit = factor * subject.d_max();
  const std::string what = factor == 1 ? "|y - x| < d_max" : fmt::format("|y - x| < {} d_max", factor);
  for (const ArcId arc : totals.ids()) {
    subject.expect(abs(totals[arc] - subject.instance().totals[arc]), Is::below, limit, what,
                   {.arc = arc, .term = term});
  }
}

sp::FlowMatrix average_of(const Instance& instance, const std::vector<WeightedRouting>& terms) {
  sp::FlowMatrix average(instance.commodities.size(), ArcValues(instance.graph.arcs.size()));
  Rational amount;
  for (const auto& [weight, routing] : terms) {
    for (const CommodityId commodity : routing.ids()) {
      set_product(amount, weight, instance.commodities[commodity].demand);
      for (const ArcId arc : routing[commodity]) add_to(average[commodity][arc], amount);
    }
  }
  return average;
}

std::vector<WeightedRouting> routings_of(const Instance& instance,
                                         const UnsplittableCertificate& certificate) {
  std::vector<WeightedRouting> terms;
  for (TermCursor term(instance, certificate); term.next();) terms.push_back({term.weight(), term.routing()});
  return terms;
}

sp::CommoditySet option_respected(InstanceUnderTest& subject, const sp::Shares& shares, ComponentId id,
                                  const Routing& routing) {
  sp::CommoditySet option;
  for (const CommodityId commodity : routing.ids()) {
    const bool crosses = subject.meter().crosses(id, commodity, routing[commodity]);
    const Rational& share = shares[id][commodity];
    if (is_integer(share)) {
      subject.expect(crosses != is_zero(share), "a term respects a routing option", {id, commodity});
    } else if (crosses) {
      option.push_back(commodity);
    }
  }
  return option;
}

GroupWeights group_weights(InstanceUnderTest& subject, const sp::Shares& shares, ComponentId id,
                           const std::vector<WeightedRouting>& terms) {
  GroupWeights weights;
  for (const auto& [weight, routing] : terms)
    add_to(weights[option_respected(subject, shares, id, routing)], weight);
  return weights;
}

void expect_option_weights(InstanceUnderTest& subject, const GroupWeights& weights,
                           const sp::ShareVector& shares, ComponentId id) {
  const std::vector<paper::Option> options = paper::options_at(shares);
  subject.expect(weights.size(), Is::equal_to, options.size(),
                 "the options in use are those of positive weight (12)", {id});
  for (const auto& [option, weight] : options) {
    subject.expect(weights.contains(option) ? weights.at(option) : Rational(), Is::equal_to, weight,
                   "an option has its weight (12)", {id});
  }
}

Rational option_excess(const Instance& instance, const sp::ShareVector& shares,
                       const sp::CommoditySet& option) {
  Rational excess;
  for (const CommodityId commodity : option) excess += instance.commodities[commodity].demand;
  for (const CommodityId commodity : sp::fractional(shares))
    excess -= shares[commodity] * instance.commodities[commodity].demand;
  return excess;
}

std::vector<sp::CommoditySet> all_options(const sp::ShareVector& shares) {
  std::vector<sp::CommoditySet> options(1);
  for (const CommodityId commodity : sp::fractional(shares)) {
    for (std::size_t i = 0, without = options.size(); i < without; ++i) {
      options.push_back(options[i]);
      options.back().push_back(commodity);
    }
  }
  return options;
}

Instance with_arbitrary_costs(Instance instance) {
  instance.capacities = {};
  instance.costs = {};
  while (instance.costs.size() < instance.graph.arcs.size()) {
    instance.costs.add(((instance.costs.size() * 5) + instance.commodities.size()) % 7);
  }
  return instance;
}

}  // namespace spflow::claims
