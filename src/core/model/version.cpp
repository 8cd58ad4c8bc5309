#include "spflow/model/version.hpp"

std::string_view spflow::version() { return SPFLOW_VERSION; }
