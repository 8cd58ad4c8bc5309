/// Tests that several claims are made of.
#pragma once

#include "study/claims/instance_under_test.hpp"

namespace spflow::claims {

/// Every term of the engine's combination is related to `factor` · d_max as stated, on every arc.
void expect_deviation(InstanceUnderTest& subject, Engine engine, Is relation, const Rational& factor);

/// |y − x| < `factor` · d_max on every arc of the two-terminal instance.
void expect_near_totals(InstanceUnderTest& subject, const ArcValues& totals, int factor, std::size_t term);

/// Σ weight · Y, entry by entry.
[[nodiscard]] sp::FlowMatrix average_of(const Instance& instance, const std::vector<WeightedRouting>& terms);
[[nodiscard]] std::vector<WeightedRouting> routings_of(const Instance& instance,
                                                       const UnsplittableCertificate& certificate);

/// The set J of the option that a routing respects at a component (Definition 4). The claim fails if there is
/// none.
[[nodiscard]] sp::CommoditySet option_respected(InstanceUnderTest& subject, const sp::Shares& shares,
                                                ComponentId id, const Routing& routing);

using GroupWeights = std::map<sp::CommoditySet, Rational>;
/// The total weight of each group K at a component.
[[nodiscard]] GroupWeights group_weights(InstanceUnderTest& subject, const sp::Shares& shares, ComponentId id,
                                         const std::vector<WeightedRouting>& terms);
/// They are exactly the weights (12) for these shares.
void expect_option_weights(InstanceUnderTest& subject, const GroupWeights& weights,
                           const sp::ShareVector& shares, ComponentId id);

/// ȳ_ω − x̄_ω under the option J.
[[nodiscard]] Rational option_excess(const Instance& instance, const sp::ShareVector& shares,
                                     const sp::CommoditySet& option);
/// All subsets J of the fractional commodities, whatever their weight.
[[nodiscard]] std::vector<sp::CommoditySet> all_options(const sp::ShareVector& shares);

/// The instance without capacities and with made-up costs, which picks out other flows than the given one.
[[nodiscard]] Instance with_arbitrary_costs(Instance instance);

/// Condition (4), by trying every set of nodes. Throws LimitError past 20 nodes.
[[nodiscard]] bool meets_cut_condition(const Instance& instance);

}  // namespace spflow::claims
