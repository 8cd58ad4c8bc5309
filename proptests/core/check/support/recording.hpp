/// The checker as the rule tests call it. If SPFLOW_RULE_INPUTS names a file, each input is added to it with
/// its outcome, for the second checker to face (rule_inputs.py).
///
/// They are objects, since argument-dependent lookup would find the library's functions beside any of ours.
#pragma once

#include <functional>

#include "core/check/family.hpp"

namespace spflow::rules {

/// As in a file, but every name is made from its index, so that one that does not exist can be written too.
[[nodiscard]] std::string file_text(const Instance& instance);
[[nodiscard]] std::string file_text(const AnyCertificate& certificate);
[[nodiscard]] std::string file_text(const UpperBoundCertificate& certificate);

/// Returns or throws what `judge` does. At a limit there is no outcome, and nothing is recorded.
Verdict recorded(const Instance& instance, const std::function<std::string()>& certificate,
                 const std::function<Verdict()>& judge);

inline constexpr auto check = []<class Kind>(const Instance& instance, const Kind& certificate,
                                             const auto&... limits) {
  const auto text = [&] {
    if constexpr (std::same_as<Kind, Certificate>) {
      return std::visit([](const auto& kind) { return file_text(kind); }, certificate);
    } else {
      return file_text(certificate);
    }
  };
  return recorded(instance, text, [&] { return spflow::check(instance, certificate, limits...); });
};

inline constexpr auto check_upper_bound =
    [](const Instance& instance, const UpperBoundCertificate& certificate, const WorkLimits& limits = {}) {
      return recorded(
          instance, [&] { return file_text(certificate); },
          [&] { return spflow::check_upper_bound(instance, certificate, limits); });
    };

/// Its members are named by their numbers. The proposal stands in for the matcher's.
Verdict check_family_of(const FamilyClaim& claim, const std::vector<ProvedMember>& members,
                        const std::optional<checking::Match>& proposal = {}, const WorkLimits& limits = {});

inline constexpr auto validate = [](const Instance& instance) {
  recorded(
      instance, [] { return std::string(); },
      [&] {
        spflow::validate(instance);
        return Verdict();
      });
};

}  // namespace spflow::rules
