#pragma once

#include <string>
#include <string_view>

namespace spflow::formats {

/// Valid UTF-8 with its accents composed (NFC), as most systems but not all write them.
[[nodiscard]] std::string composed(std::string_view text);

/// Equal for names that differ only in letter case, spacing, or the Unicode form of their characters.
[[nodiscard]] std::string appearance(std::string_view name);

}  // namespace spflow::formats
