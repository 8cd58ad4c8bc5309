/// Steps of an upper bound that are written out by hand.
#pragma once

#include "core/check/support/notation.hpp"

namespace spflow::rules {

/// One case's steps on a digraph. Forms are written "a b | flows | shares", and steps as their numbers.
class Steps {
 public:
  Steps(const Instance& instance, const std::string& paths, BoundedValue value, const std::string& bound)
      : certificate{value, number(bound)}, instance_(instance) {
    for (const std::string& own : split(paths, '/')) {
      const Routing listed = routing(own);
      certificate.paths.add({listed.begin(), listed.end()});
    }
    certificate.cases.push_back({certificate.bound, {}});
  }

  /// Declares form > 0. Its literal is twice the number of variables before it.
  Steps& form(const std::string& text) {
    step("0");
    for (const std::string& word : split(text)) {
      if (word != "|") put_coefficient(certificate.cases.back().steps, numerator(number(word)));
    }
    return *this;
  }
  Steps& step(const std::string& text) {
    for (const std::string& word : split(text))
      put_number(certificate.cases.back().steps, numerator(number(word)));
    return *this;
  }

  [[nodiscard]] Verdict verdict() const { return check_upper_bound(instance_, certificate); }
  /// "upper-open" if each step is right, but the proof is not finished.
  [[nodiscard]] std::string rule() const { return outcome(verdict()); }

  UpperBoundCertificate certificate;

 private:
  Instance instance_;
};

inline constexpr std::string_view right_so_far = "upper-open";

inline Steps one_path(BoundedValue value) { return {network("st", "st:1"), "0", value, "1"}; }

inline Steps one_pair(BoundedValue value = BoundedValue::best_deviation, const std::string& bound = "1/2") {
  return {network("st st", "st:1"), "0|1", value, bound};
}

inline Steps two_pairs(BoundedValue value = BoundedValue::best_deviation) {
  return {network("st st", "st:1 st:1"), "0|1/0|1", value, "1/2"};
}

/// Both flows would have to exceed the bound, though they sum to at most 1. With `strict`, to reach it.
inline Steps half(const std::string& bound = "1/2", bool strict = false) {
  Steps steps = one_pair(BoundedValue::best_deviation, bound);
  steps.certificate.strict = strict;
  if (strict) {
    steps.form("0 1 | 0 -1").form("0 1 | -1 0").step("1 0 1 1").step("1 1 1 3").step("2 2 1 1 3 1");
  } else {
    steps.form("0 -1 | 0 1").form("0 -1 | 1 0").step("1 0 1 0").step("1 1 1 2").step("2 2 0 1 2 1");
  }
  return steps.step("4 4 0").step("4 6 0").step("7 4").step("7 6").step("3 5 4 3 2 1 0");
}

}  // namespace spflow::rules
