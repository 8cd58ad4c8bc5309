#pragma once

#include <memory>
#include <optional>

#include "spflow/generators/shrink_options.hpp"

namespace spflow::generators {

/// The instances one step smaller than a given one, made as they are asked for.
class Candidates {
 public:
  Candidates(const Instance& instance, const ShrinkOptions& options);
  std::optional<Instance> next();

 private:
  struct Origin;
  std::shared_ptr<Origin> origin_;
  std::size_t position_ = 0;
};

}  // namespace spflow::generators
