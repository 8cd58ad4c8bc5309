#pragma once

namespace spflow::cli {

void tune_allocator();

}  // namespace spflow::cli
