#pragma once

#include <cstddef>

namespace spflow {

/// Places in a file are kept in 32 bits.
inline constexpr std::size_t max_file_size = std::size_t{2} << 30U;

}  // namespace spflow
