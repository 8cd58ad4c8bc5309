/// Exhaustive mode: all instances within stated bounds, numbered so that any one can be made on its own.
#pragma once

#include <functional>

#include "spflow/generators/box.hpp"
#include "study/generators/sp_digraphs.hpp"

namespace spflow::generators {

/// In the order of arcs, then digraph, then commodities. Commodities form a multiset: their order is not
/// varied.
class BoxCases {
 public:
  /// Throws LimitError if there are too many to number. `pulse` is called often, and may throw.
  explicit BoxCases(const Box& box, const std::function<void(const std::string&)>& pulse = {});

  [[nodiscard]] std::uint64_t size() const { return starts_.back(); }
  [[nodiscard]] std::size_t digraph_count() const { return digraphs_.size(); }
  [[nodiscard]] Instance at(std::uint64_t index);

 private:
  struct Choice {
    Commodity commodity;
    std::vector<ArcFlow> flow;
  };

  void load(std::size_t digraph, const std::function<void()>& pulse);
  [[nodiscard]] Integer multisets_up_to(std::size_t kinds) const;
  [[nodiscard]] Integer flow_cases() const;
  void choose(Instance& instance, const std::vector<Choice>& choices, std::uint64_t rank) const;

  Box box_;
  SpDigraphs digraphs_;
  std::vector<std::uint64_t> starts_{0};
  std::optional<std::size_t> loaded_;
  Digraph graph_;
  std::vector<Choice> routed_;
  std::vector<Choice> unrouted_;
};

}  // namespace spflow::generators
