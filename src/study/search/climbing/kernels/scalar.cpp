#include "study/search/climbing/kernels/body.hpp"

const spflow::climbing::Kernels spflow::climbing::scalar_kernels = kernels_named("scalar");
