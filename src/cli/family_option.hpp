/// The options that say which random instances to draw.
#pragma once

#include "cli/options.hpp"
#include "spflow/generators/random.hpp"

namespace spflow::cli {

struct FamilyOption {
  Text traits;

  void declare(Options& options) {
    options.add({.name = "--family",
                 .value_name = "TRAITS",
                 .help = "Traits of the instances, separated by commas",
                 .take = [this](const std::string& given) { traits = given; },
                 .choices = family_traits(),
                 .has_commas = true});
  }
  /// Empty if the option is not given. An empty list of traits draws what two-terminal does.
  [[nodiscard]] std::string family() const { return traits == "" ? "two-terminal" : traits.value_or(""); }
  [[nodiscard]] static std::string details() { return "Traits for --family:\n" + describe_families(); }
};

}  // namespace spflow::cli
