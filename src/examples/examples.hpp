/// Instances from the paper and from the literature, by name.
#pragma once

#include <span>
#include <string_view>

#include "spflow/model/instance.hpp"

namespace spflow::literature {

struct Example {
  std::string_view name;
  std::string_view credit;
  /// Tables, as `read_instance` takes them.
  std::string_view arcs, commodities;

  [[nodiscard]] Instance instance() const;
};

[[nodiscard]] std::span<const Example> examples();
/// Throws InputError for an unknown name.
[[nodiscard]] const Example& find_example(std::string_view name);

}  // namespace spflow::literature
