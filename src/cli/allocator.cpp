#include "cli/allocator.hpp"

#ifdef SPFLOW_MIMALLOC
#include <mimalloc.h>
#endif

namespace spflow::cli {

void tune_allocator() {
#ifdef SPFLOW_MIMALLOC
  mi_option_enable(mi_option_large_os_pages);
#endif
}

}  // namespace spflow::cli
