/// What the checks of the different certificates share.
#pragma once

#include <optional>
#include <span>

#include "core/model/buckets.hpp"
#include "core/model/text.hpp"
#include "core/model/validate.hpp"
#include "spflow/check/check.hpp"

namespace spflow::checking {

struct Place {
  std::size_t term = 0;
  ArcId arc{};
  CommodityId commodity{};
};

/// Unwinds a check at its first fault. It never leaves this layer: `judge` turns it into a Verdict.
struct Fault {
  const char* rule;
  Place place;
  std::string message;
};

/// `rule` is a stable name, listed in docs/certificates.md.
template <class... Args>
[[noreturn]] void reject(const char* rule, Place place, fmt::format_string<Args...> format, Args&&... args) {
  throw Fault{rule, place, fmt::format(format, std::forward<Args>(args)...)};
}

[[nodiscard]] Verdict accept(std::string message);
[[nodiscard]] Verdict rejection(const Fault& fault);

template <class Check>
Verdict until_fault(Check check) {
  try {
    return check();
  } catch (const Fault& fault) {
    return rejection(fault);
  }
}

/// For statements about paths, which make sense in an undirected graph too.
template <class Check>
Verdict judge_any_graph(const Instance& instance, Check check) {
  validate_shape(instance);
  return until_fault(check);
}

template <class Check>
Verdict judge(const Instance& instance, Check check) {
  require_directed(instance.graph);
  return judge_any_graph(instance, check);
}

/// For statements about the digraph alone, which need no commodities.
template <class Check>
Verdict judge_digraph(const Instance& instance, Check check) {
  require_directed(instance.graph);
  validate_shape_or_digraph(instance);
  return until_fault(check);
}

void require_known(const Instance& instance, ArcId arc, std::size_t term = 0);
void require_known(const Instance& instance, CommodityId commodity, std::size_t term = 0);
/// Rejects an arc that is unknown, or set aside for having no flow.
void require_in_play(const Instance& instance, ArcId arc);
/// What a verdict on the arcs in play calls them.
[[nodiscard]] std::string_view digraph_in_play(const Instance& instance);

/// For an arc whose total y is d_max or more away from x.
[[noreturn]] void reject_beyond_bound(const Instance& instance, Place place, const Rational& y);

/// Σ cost · total, in GMP's own arithmetic.
[[nodiscard]] Rational price_of(const Instance& instance, const ArcValues& totals);

template <class Item>
Item pop(std::vector<Item>& stack) {
  Item top = std::move(stack.back());
  stack.pop_back();
  return top;
}

/// The sums of the first 0, 1, … weights. Rejects unless all are positive and the last sum is 1.
template <class Terms>
std::vector<Rational> weight_sums(const Terms& terms) {
  std::vector<Rational> sums(1);
  sums.reserve(terms.size() + 1);
  for (const auto& term : terms) {
    if (term.weight.sign() <= 0)
      reject("weight-sign", {sums.size()}, "the weight {} is not positive", term.weight);
    sums.push_back(sums.back() + term.weight);
  }
  if (sums.back() != 1) reject("weight-sum", {}, "the weights sum to {}, not 1", sums.back());
  return sums;
}

/// Tests that arc lists are simple paths.
class PathTest {
 public:
  explicit PathTest(const Instance& instance) : instance_(instance), visit_(instance.graph.nodes.size()) {}
  void require_path(std::size_t term, CommodityId commodity, std::span<const ArcId> arcs);
  /// Returns the totals y.
  ArcValues require_routing(std::size_t term, const Routing& routing);

 private:
  const Instance& instance_;
  Table<NodeId, std::size_t> visit_;
  std::size_t walks_ = 0;
};

using Leaving = Buckets<NodeId, ArcId>;

template <class Keep>
Leaving leaving_arcs(const Digraph& graph, Keep keep) {
  return {graph.nodes.size(), [&](auto put) {
            for (const ArcId arc : graph.arcs.ids()) {
              if (!keep(arc)) continue;
              put(graph.arcs[arc].from, arc);
              if (!graph.directed) put(graph.arcs[arc].to, arc);
            }
          }};
}

/// The nodes, each before its successors; none if the arcs form a cycle.
[[nodiscard]] std::optional<std::vector<NodeId>> forward_order(const Digraph& graph, const Leaving& leaving);

}  // namespace spflow::checking
