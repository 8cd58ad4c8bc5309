/// Keeps the steps of finished cases out of memory, in a temporary file that has no name.
#pragma once

#include <memory>

#include "spflow/model/upper_bound.hpp"

namespace spflow::proving {

class StepSpool {
 public:
  /// The file lasts as long as any steps in it. None if it cannot be written, as on a full disk.
  [[nodiscard]] std::optional<StoredSteps> store(std::string_view steps);

 private:
  std::shared_ptr<const int> file_;
  std::uint64_t end_ = 0;
};

}  // namespace spflow::proving
