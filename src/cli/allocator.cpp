#include "cli/allocator.hpp"

#include <gmp.h>

#include <cstdlib>
#include <new>

#include "system/signals.hpp"

#ifdef SPFLOW_MIMALLOC
#include <mimalloc.h>

// mimalloc's own `delete` takes what its `malloc` gives.
// NOLINTBEGIN(misc-new-delete-overloads)
void* operator new(std::size_t size) {
  void* memory = mi_malloc(size);
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}

void* operator new[](std::size_t size) { return operator new(size); }
// NOLINTEND(misc-new-delete-overloads)
#endif

namespace spflow::cli {
namespace {

/// No exception may pass through GMP.
void* or_exit(void* memory) {
  if (memory == nullptr) system::exit_out_of_memory();
  return memory;
}

}  // namespace

void set_up_allocator() {
#ifdef SPFLOW_MIMALLOC
  mi_option_enable(mi_option_large_os_pages);
#endif
  mp_set_memory_functions([](std::size_t size) { return or_exit(std::malloc(size)); },
                          [](void* memory, std::size_t /*before*/, std::size_t size) {
                            return or_exit(std::realloc(memory, size));
                          },
                          nullptr);
}

}  // namespace spflow::cli
