#include "study/search/climbing/kernels.hpp"

#include <vector>

namespace spflow::climbing {

const Kernels* available_kernels(std::size_t position) {
  std::vector<const Kernels*> all{&scalar_kernels, &portable_kernels};
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) all.push_back(&avx2_kernels);
  if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq")) all.push_back(&avx512_kernels);
#endif
  return position < all.size() ? all[position] : nullptr;
}

const Kernels& fastest_kernels() {
  static const Kernels* const fastest = [] {
    std::size_t last = 0;
    while (available_kernels(last + 1) != nullptr) ++last;
    return available_kernels(last);
  }();
  return *fastest;
}

}  // namespace spflow::climbing
