#ifdef __x86_64__
#define SPFLOW_VECTOR_BYTES 32
#include "study/search/climbing/kernels/body.hpp"

const spflow::climbing::Kernels spflow::climbing::avx2_kernels = kernels_named("avx2");
#endif
