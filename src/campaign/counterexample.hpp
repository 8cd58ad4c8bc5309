#pragma once

#include <filesystem>

#include "spflow/campaign/counterexample.hpp"

namespace spflow::campaign {

/// The name comes from the content, so the same find is kept once and no other is ever overwritten.
std::filesystem::path save(const std::filesystem::path& directory, const std::string& stem,
                           const std::string& text);

/// Sixteen hexadecimal digits that are the same on every machine (FNV-1a).
[[nodiscard]] std::string fingerprint(std::string_view text);

}  // namespace spflow::campaign
