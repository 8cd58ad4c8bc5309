#include "study/generators/box.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "core/model/simple_paths.hpp"
#include "core/model/text.hpp"
#include "core/model/traversal.hpp"
#include "spflow/model/value.hpp"

namespace spflow::generators {
namespace {

constexpr std::size_t most_choices = 1'000'000;

/// The ways to take `size` items of `kinds` kinds, with repetition.
Integer multisets(std::size_t kinds, std::size_t size) {
  Integer count;
  mpz_bin_uiui(count.backend().data(), kinds + size - 1, size);
  return count;
}

/// Every flow of value 1 on the grid, as shares by arc. A flow in multiples of 1/g is a sum of g paths.
std::set<std::vector<Rational>> unit_flows(const Digraph& graph, const std::vector<Path>& paths,
                                           std::size_t grid, const std::function<void()>& pulse) {
  std::set<std::vector<Rational>> flows;
  std::set<std::vector<unsigned>> sums{std::vector<unsigned>(graph.arcs.size())};
  for (std::size_t g = 1; g <= grid; ++g) {
    for (const std::vector<unsigned>& sum : std::exchange(sums, {})) {
      pulse();
      for (const Path& path : paths) {
        std::vector<unsigned> longer = sum;
        for (const ArcId arc : path) ++longer[arc.value];
        sums.insert(std::move(longer));
      }
    }
    for (const std::vector<unsigned>& sum : sums) {
      pulse();
      std::vector<Rational> shares;
      shares.reserve(sum.size());
      for (const unsigned count : sum) shares.push_back(ratio(count, g));
      flows.insert(std::move(shares));
    }
    if (flows.size() > most_choices)
      raise<LimitError>("the grid gives one commodity more than {} flows", most_choices);
  }
  return flows;
}

}  // namespace

BoxCases::BoxCases(const Box& box, const std::function<void(const std::string&)>& pulse)
    : box_(box), digraphs_(box.max_arcs) {
  Integer total;
  for (std::size_t digraph = 0; digraph < digraphs_.size(); ++digraph) {
    const std::string state =
        fmt::format("numbering the cases: digraph {} of {}", digraph + 1, digraphs_.size());
    load(digraph, [&] {
      if (pulse) pulse(state);
    });
    total += flow_cases();
    if (box.with_capacities)
      total += multisets_up_to(unrouted_.size()) *
               pow(Integer(box.max_demand + 1), static_cast<unsigned>(graph_.arcs.size()));
    if (total >= (Integer(1) << 62U)) raise<LimitError>("the box has more than 2^62 cases");
    starts_.push_back(total.convert_to<std::uint64_t>());
  }
}

Integer BoxCases::multisets_up_to(std::size_t kinds) const {
  return multisets(kinds + 1, box_.max_commodities) - 1;
}

Integer BoxCases::flow_cases() const { return multisets_up_to(routed_.size()); }

void BoxCases::load(std::size_t digraph, const std::function<void()>& pulse) {
  if (std::exchange(loaded_, digraph) == digraph) return;
  graph_ = digraphs_[digraph];
  Instance pairs{graph_, {}, {}, {}, {}, {}};
  for (const NodeId source : graph_.nodes.ids()) {
    for (const NodeId sink : graph_.nodes.ids()) {
      if (source != sink) pairs.commodities.add({{}, source, sink, 1});
    }
  }
  const PathChoices paths = simple_paths(pairs);
  routed_.clear();
  unrouted_.clear();
  for (const CommodityId pair : paths.ids()) {
    if (paths[pair].empty()) continue;
    const auto flows = unit_flows(graph_, paths[pair], box_.with_flows ? box_.grid : 0, pulse);
    Commodity commodity = pairs.commodities[pair];
    for (std::size_t i = 0; i < (box_.demands.empty() ? box_.max_demand : box_.demands.size()); ++i) {
      commodity.demand = box_.demands.empty() ? Rational(i + 1) : box_.demands[i];
      pulse();
      unrouted_.push_back({commodity, {}});
      for (const std::vector<Rational>& shares : flows) {
        Choice& choice = routed_.emplace_back(Choice{commodity, {}});
        for (const ArcId arc : graph_.arcs.ids()) {
          if (shares[arc.value] > 0) choice.flow.push_back({arc, shares[arc.value] * commodity.demand});
        }
      }
      if (routed_.size() + unrouted_.size() > most_choices)
        raise<LimitError>("the box gives one commodity more than {} choices", most_choices);
    }
  }
}

/// The combinatorial number system: the multisets whose largest item is below c come first.
void BoxCases::choose(Instance& instance, const std::vector<Choice>& choices, std::uint64_t rank) const {
  Integer rest = rank;
  std::size_t size = 1;
  while (rest >= multisets(choices.size(), size)) rest -= multisets(choices.size(), size++);
  for (; size > 0; --size) {
    std::size_t item = 0;
    for (std::size_t beyond = choices.size(); beyond - item > 1;) {
      const std::size_t middle = (item + beyond) / 2;
      (multisets(middle, size) <= rest ? item : beyond) = middle;
    }
    rest -= multisets(item, size);
    const CommodityId id = instance.commodities.add(choices[item].commodity);
    instance.commodities[id].id = std::to_string(id.value + 1);
    if (&choices == &routed_) instance.multiflow.add(choices[item].flow);
  }
}

Instance BoxCases::at(std::uint64_t index) {
  const auto start = std::ranges::upper_bound(starts_, index) - 1;
  load(static_cast<std::size_t>(start - starts_.begin()), [] {});
  std::uint64_t rank = index - *start;
  Instance instance{graph_, {}, {}, {}, {}, {}};
  const auto with_flow = flow_cases().convert_to<std::uint64_t>();
  if (rank < with_flow) {
    choose(instance, routed_, rank);
    instance.totals = totals_of(graph_, instance.multiflow);
    return instance;
  }
  for (rank -= with_flow; instance.capacities.size() < graph_.arcs.size(); rank /= box_.max_demand + 1) {
    instance.capacities.add(Rational(rank % (box_.max_demand + 1)));
  }
  choose(instance, unrouted_, rank);
  return instance;
}

}  // namespace spflow::generators

std::string spflow::Box::describe() const {
  std::vector<std::string> kinds;
  if (with_flows)
    kinds.push_back(fmt::format(
        "every flow in which each commodity's shares are multiples of 1/g for some g <= {}", grid));
  if (with_capacities)
    kinds.push_back(fmt::format("no flow and every integer capacity from 0 to {} on each arc", max_demand));
  return fmt::format(
      "every two-terminal series-parallel digraph with at most {}, up to isomorphism; every multiset of at "
      "most {} between any nodes that a path joins, with {}; {}",
      counted(max_arcs, "arc"), counted(max_commodities, "commodity"),
      demands.empty() ? fmt::format("integer demands from 1 to {}", max_demand)
                      : "demands among " + to_string(FixedDemands{demands}),
      fmt::join(kinds, "; and "));
}
