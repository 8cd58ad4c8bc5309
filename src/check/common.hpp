/// What the checks of the different certificates share.
#pragma once

#include <optional>
#include <span>

#include "model/buckets.hpp"
#include "model/text.hpp"
#include "spflow/check/check.hpp"

namespace spflow::checking {

struct Place {
  std::size_t term = 0;
  ArcId arc{};
  CommodityId commodity{};
};

/// Unwinds a check at its first fault. It never leaves this layer: `judge` turns it into a Verdict.
struct Fault {
  Place place;
  std::string message;
};

template <class... Args>
[[noreturn]] void reject(Place place, fmt::format_string<Args...> format, Args&&... args) {
  throw Fault{place, fmt::format(format, std::forward<Args>(args)...)};
}

[[nodiscard]] Verdict accept(std::string message);
[[nodiscard]] Verdict rejection(const Fault& fault);

template <class Check>
Verdict judge(const Instance& instance, Check check) {
  validate_shape(instance);
  try {
    return check();
  } catch (const Fault& fault) {
    return rejection(fault);
  }
}

void require_known(const Instance& instance, ArcId arc, std::size_t term = 0);
void require_known(const Instance& instance, CommodityId commodity, std::size_t term = 0);

/// The sums of the first 0, 1, … weights. Rejects unless all are positive and the last sum is 1.
template <class Terms>
std::vector<Rational> weight_sums(const Terms& terms) {
  std::vector<Rational> sums(1);
  sums.reserve(terms.size() + 1);
  for (const auto& term : terms) {
    if (term.weight.sign() <= 0) reject({sums.size()}, "the weight {} is not positive", term.weight);
    sums.push_back(sums.back() + term.weight);
  }
  if (sums.back() != 1) reject({}, "the weights sum to {}, not 1", sums.back());
  return sums;
}

/// Tests that arc lists are simple paths.
class PathTest {
 public:
  explicit PathTest(const Instance& instance) : instance_(instance), visit_(instance.graph.nodes.size()) {}
  void require_path(std::size_t term, CommodityId commodity, std::span<const ArcId> arcs);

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
              if (keep(arc)) put(graph.arcs[arc].from, arc);
            }
          }};
}

/// The nodes, each before its successors; none if the arcs form a cycle.
[[nodiscard]] std::optional<std::vector<NodeId>> forward_order(const Digraph& graph, const Leaving& leaving);

}  // namespace spflow::checking
