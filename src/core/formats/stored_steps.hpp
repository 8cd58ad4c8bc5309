/// The steps of an upper bound as lines of base64.
#pragma once

#include <string>
#include <string_view>

namespace spflow::formats {

[[nodiscard]] std::string base64(std::string_view bytes);
/// False if the text is not in padded base64.
[[nodiscard]] bool append_decoded(std::string& bytes, std::string_view text);

}  // namespace spflow::formats
