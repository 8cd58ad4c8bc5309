#pragma once

#include <vector>

#include "spflow/model/instance.hpp"

namespace spflow::generators {

/// Every two-terminal series-parallel digraph up to a size, once each up to isomorphism, by number of arcs.
/// Two are isomorphic exactly if their flattened trees agree up to the order of parallel children.
class SpDigraphs {
 public:
  static constexpr std::size_t most_arcs = 12;

  /// Throws LimitError past `most_arcs`.
  explicit SpDigraphs(std::size_t max_arcs);
  [[nodiscard]] std::size_t size() const { return shapes_.size(); }
  [[nodiscard]] Digraph operator[](std::size_t index) const;

 private:
  /// `first` is never of the same kind; `rest` may be. Parallel children are in descending order.
  struct Shape {
    enum class Kind : std::uint8_t { arc, series, parallel } kind = Kind::arc;
    std::size_t first = 0;
    std::size_t rest = 0;
  };

  std::vector<Shape> shapes_;
};

}  // namespace spflow::generators
