/// Included before every mutated file.
#pragma once

/// Whether this mutant is the one switched on. It also notes that the running test got here.
bool mutant(int number);
