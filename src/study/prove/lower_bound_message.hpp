/// A lower bound, as a job hands it back.
#pragma once

#include "spflow/io/write.hpp"
#include "spflow/proving/prove.hpp"
#include "study/verify/messages.hpp"

/// The job's checker has confirmed the value, so it is not computed again.
template <>
struct nlohmann::adl_serializer<spflow::LowerBound> {
  static void to_json(json& message, const spflow::LowerBound& found) {
    message = {found.value, found.instance, spflow::to_json(found.instance, found.certificate)};
  }
  static spflow::LowerBound from_json(const json& message) {
    spflow::Instance instance = message.at(1);
    spflow::Certificate certificate =
        spflow::read_certificate({"a job's certificate", message.at(2)}, instance);
    return {message.at(0).get<spflow::Rational>(), std::move(instance), std::move(certificate)};
  }
};
