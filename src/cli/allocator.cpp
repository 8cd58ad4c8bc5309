#include "cli/allocator.hpp"

#include <gmp.h>

#include <cstdlib>
#include <new>

#include "core/system/signals.hpp"

#ifdef SPFLOW_MIMALLOC
#include <mimalloc.h>

// Some builds of mimalloc replace `malloc` and `delete`, and others do not, so we rely on neither.
void* operator new(std::size_t size) {
  void* memory = mi_malloc(size);
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}

void* operator new[](std::size_t size) { return operator new(size); }
void operator delete(void* memory) noexcept { mi_free(memory); }
void operator delete[](void* memory) noexcept { mi_free(memory); }
void operator delete(void* memory, std::size_t /*size*/) noexcept { mi_free(memory); }
void operator delete[](void* memory, std::size_t /*size*/) noexcept { mi_free(memory); }
#endif

namespace spflow::cli {
namespace {

#ifdef SPFLOW_MIMALLOC
void* resize_memory(void* memory, std::size_t size) { return mi_realloc(memory, size); }
void* allocate_memory(std::size_t size) { return mi_malloc(size); }
void release_memory(void* memory) { mi_free(memory); }
#else
void* resize_memory(void* memory, std::size_t size) { return std::realloc(memory, size); }
void* allocate_memory(std::size_t size) { return std::malloc(size); }
void release_memory(void* memory) { std::free(memory); }
#endif

/// No exception may pass through GMP.
void* or_exit(void* memory) {
  if (memory == nullptr) system::exit_out_of_memory();
  return memory;
}

/// Before any static rational is made, which would else be freed by another allocator than its own.
[[gnu::constructor(101)]] void give_gmp_the_allocator() {
  mp_set_memory_functions([](std::size_t size) { return or_exit(allocate_memory(size)); },
                          [](void* memory, std::size_t /*before*/, std::size_t size) {
                            return or_exit(resize_memory(memory, size));
                          },
                          [](void* memory, std::size_t /*size*/) { release_memory(memory); });
}

}  // namespace

void set_up_allocator() {
#ifdef SPFLOW_MIMALLOC
  mi_option_enable(mi_option_large_os_pages);
#endif
}

}  // namespace spflow::cli
