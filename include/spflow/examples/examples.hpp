/// Instances from the paper and from the literature. They are part of the target spflow::campaign.
#pragma once

#include <string>
#include <vector>

#include "spflow/model/instance.hpp"

namespace spflow {

[[nodiscard]] std::vector<std::string> example_names();
/// Throws InputError for an unknown name.
[[nodiscard]] Instance example_instance(std::string_view name);
/// The same, and for an example without sizes or a size that it lacks.
[[nodiscard]] Instance example_instance(std::string_view name, std::size_t size);

}  // namespace spflow
