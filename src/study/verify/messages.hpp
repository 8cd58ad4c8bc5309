/// The values that workers return.
#pragma once

#include "spflow/campaign/summary.hpp"
#include "spflow/io/write.hpp"
#include "study/jobs/message.hpp"

template <>
struct nlohmann::adl_serializer<spflow::Rational> {
  static void to_json(json& message, const spflow::Rational& value) { message = spflow::to_string(value); }
  static void from_json(const json& message, spflow::Rational& value) {
    value = spflow::parse_rational(message.get<std::string>());
  }
};

template <>
struct nlohmann::adl_serializer<spflow::Instance> {
  static void to_json(json& message, const spflow::Instance& instance) {
    message = spflow::to_json(instance);
  }
  static void from_json(const json& message, spflow::Instance& instance) {
    instance = spflow::read_instance({"a worker's result", message.get<std::string>()}).instance;
  }
};

namespace spflow {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Violation, text, inequality, engine, arc, term, why)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Ending, kind, index, violation, origin)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Observations, counts, largest_deviation)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Tally, cases, skipped, undecided, reason, ending, observations,
                                   first_silent, first_spoken)

}  // namespace spflow
