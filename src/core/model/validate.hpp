/// What the library needs of validation beyond the public functions of instance.hpp.
#pragma once

#include <string>
#include <string_view>

#include "spflow/model/errors.hpp"
#include "spflow/model/instance.hpp"

namespace spflow {

/// What validation throws. docs/certificates.md lists the rules.
class InvalidInstance : public InputError {
 public:
  InvalidInstance(const char* rule, const std::string& message) : InputError(message), rule_(rule) {}
  [[nodiscard]] std::string_view rule() const { return rule_; }

 private:
  const char* rule_;
};

/// `validate_shape`, but a bare digraph without commodities passes too.
void validate_shape_or_digraph(const Instance& instance);

}  // namespace spflow
