#pragma once

#include "spflow/proving/prove.hpp"

namespace spflow::cli {

/// For a list, the table comes first, so that the answer stays on the screen.
[[nodiscard]] std::string to_text(const BoundResult& result);

}  // namespace spflow::cli
