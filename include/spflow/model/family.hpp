/// The witness that a value is bounded on every digraph of a family. docs/family-certificates.md states when
/// it is accepted, and why that proves the claim.
#pragma once

#include <functional>

#include "spflow/model/listed_graph.hpp"
#include "spflow/model/upper_bound.hpp"

namespace spflow {

/// As family.json states it.
struct FamilyClaim {
  std::string conjecture;
  std::string where{};
  std::string family{};
  std::size_t max_commodities = 0;
  std::optional<std::size_t> max_arcs{};
  /// What an error calls the place where the claim stands.
  std::string origin = "the claim";
  /// As `--demands` lists them. Empty if they are free.
  std::string demands{};

  /// For the family "list". Without `terminals` each graph has its own, and `max_commodities` is 0.
  std::vector<ListedGraph> graphs{};
  std::string terminals{};
  Instance (*read)(const ListedGraph&) = nullptr;
};

struct MemberFiles {
  std::string digraph, certificate;
};

struct ProvedMember {
  Instance digraph;
  UpperBoundCertificate certificate;
};

struct FamilyCertificate {
  FamilyClaim claim;
  std::vector<MemberFiles> members{};
  /// The proofs need not fit into memory together, so each is fetched when its turn comes.
  std::function<ProvedMember(const MemberFiles&)> open{};
};

}  // namespace spflow
