#pragma once

#include "cli/options.hpp"

namespace spflow::cli {

/// Throws InputError, before any work is done, if a result could not be written, or would overwrite an input
/// or another result.
void require_sound_file_plan(const Options& options);

}  // namespace spflow::cli
