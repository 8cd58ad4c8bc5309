#pragma once

namespace spflow::cli {

/// Sets the process up, runs the command line, and turns each exception into a message and an exit code.
int enter(int count, char** words);

}  // namespace spflow::cli
