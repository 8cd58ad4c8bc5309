#ifdef __x86_64__
#define SPFLOW_VECTOR_BYTES 64
#include "study/search/climbing/kernels/body.hpp"

const spflow::climbing::Kernels spflow::climbing::avx512_kernels = kernels_named("avx512");
#endif
