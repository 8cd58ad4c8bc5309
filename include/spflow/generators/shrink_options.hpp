#pragma once

#include <string>

#include "spflow/model/instance.hpp"

namespace spflow {

struct ShrinkOptions {
  /// Keeps a common source, and keeps costs and capacities from vanishing, for properties that assume them.
  bool keep_form = true;
  /// How many steps to try that cut the structure and draw new numbers at once, when no plain step fails.
  std::size_t redraws = 200;
  /// Traits that every shrink keeps, if the instance has them. For `instances` the default is its own family.
  std::string family{};
  /// If there are any, each demand stays one of these. For `instances` the default is its own.
  std::vector<Rational> demands{};
  /// Each commodity that stays keeps its demand.
  bool keep_demands = false;
};

}  // namespace spflow
