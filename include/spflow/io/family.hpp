/// The directory with a family's proofs.
#pragma once

#include <filesystem>

#include "spflow/model/family.hpp"

namespace spflow {

/// Reads family.json at once, and a member's files when it is opened. Bad input throws InputError.
[[nodiscard]] FamilyCertificate read_family(const std::filesystem::path& directory);

/// The text of family.json.
[[nodiscard]] std::string family_json(const FamilyClaim& claim, const std::vector<MemberFiles>& members);

}  // namespace spflow
