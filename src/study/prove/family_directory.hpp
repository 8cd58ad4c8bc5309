/// The certificate of a claim about a family.
#pragma once

#include "spflow/model/family.hpp"
#include "study/prove/members.hpp"

namespace spflow::proving {

/// Writes each member's digraph beside its proof, and last of all family.json, which lists both.
void write_family(const std::filesystem::path& directory, const FamilyClaim& claim,
                  const std::vector<Member>& members, const std::map<std::uint64_t, std::string>& proofs);

}  // namespace spflow::proving
