#pragma once

#include <functional>

#include "spflow/io/read.hpp"

namespace spflow::formats {

/// Throws InputError for an instance that is well formed but of no use.
using FinalTest = std::function<void(const Instance&)>;

/// `read_instance`, with the test that every commodity has a path left to the caller: a fast one needs
/// sp-trees.
[[nodiscard]] ReadResult parse_instance(Source source, ReadOptions options, const FinalTest& final_test);

}  // namespace spflow::formats
