#pragma once

#include <stdexcept>

namespace spflow {

/// Bad input or usage. The message names the place and the cause.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A stated limit was reached, so the question stays undecided.
class LimitError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace spflow
