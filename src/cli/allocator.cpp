#include "cli/allocator.hpp"
namespace spflow::cli {
void tune_allocator() {}
}
