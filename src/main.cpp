#include "cli/entry.hpp"

int main(int count, char** words) { return spflow::cli::enter(count, words); }
