#define SPFLOW_VECTOR_BYTES 16
#include "study/search/climbing/kernels/body.hpp"

const spflow::climbing::Kernels spflow::climbing::portable_kernels = kernels_named("portable");
