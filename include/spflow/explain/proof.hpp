/// The steps of the paper's proof on one instance, as `spflow explain` prints them. docs/paper.md describes
/// them. This is the target spflow::explain.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "spflow/model/instance.hpp"

namespace spflow {

enum class ProofFormat : std::uint8_t { text, json, latex };

struct ExplainOptions {
  ProofFormat format = ProofFormat::text;
  /// Only this node of the binary sp-tree, such as "w6".
  std::optional<std::string> node{};
  /// The terms of all nodes together grow as the square of the arcs, and their paths as the cube. A step is
  /// an entry in an elimination of Section 5.3, or a fifth of listing one arc.
  std::uint64_t max_steps = 100'000'000;
};

/// The checker has accepted the combination that the steps lead to. Throws what `decompose` throws, and
/// LimitError past `max_steps`.
[[nodiscard]] std::string explain_proof(const Instance& instance, const ExplainOptions& options = {});

}  // namespace spflow
