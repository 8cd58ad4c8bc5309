/// The options that say which random instances to draw.
#pragma once

#include "cli/options.hpp"
#include "spflow/generators/random.hpp"

namespace spflow::cli {

struct FamilyOption {
  Text traits;

  void declare(Options& options) {
    options.text("--family", "TRAITS", traits, "Traits of the instances, separated by commas",
                 family_traits());
  }
  /// Empty if the option is not given. An empty list of traits draws what two-terminal does.
  [[nodiscard]] std::string family() const { return traits == "" ? "two-terminal" : traits.value_or(""); }
  [[nodiscard]] static std::string details() { return "Traits for --family:\n" + describe_families(); }
};

}  // namespace spflow::cli
