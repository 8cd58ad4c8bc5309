/// Instances from the paper and from the literature, by name.
#pragma once

#include <span>
#include <string_view>

#include "spflow/model/instance.hpp"

namespace spflow::examples {

inline constexpr std::size_t largest_size = 10'000;

struct Example {
  std::string_view name;
  std::string_view credit;
  /// Tables, as `read_instance` takes them.
  std::string_view arcs, commodities;
  /// In place of the tables, for the members of a family that have a size.
  Instance (*member)(std::size_t size) = nullptr;
  std::size_t usual_size = 0;

  [[nodiscard]] Instance instance() const;
};

/// One source, `gadgets` gadgets with three terminals each, and one terminal more than gadgets behind a hub.
/// From four gadgets on, no routing is within d_max of x on every arc. Requires at least two.
[[nodiscard]] Instance morell_skutella(std::size_t gadgets);

/// An undirected cycle of twice as many nodes. Each demand is 1, and goes half each way.
[[nodiscard]] Instance ring(std::size_t demands);

[[nodiscard]] std::span<const Example> examples();
/// Throws InputError for an unknown name.
[[nodiscard]] const Example& find_example(std::string_view name);

}  // namespace spflow::examples
