#include "spflow/examples/examples.hpp"
#include "study/examples/examples.hpp"

namespace spflow {

std::vector<std::string> example_names() {
  std::vector<std::string> names;
  for (const examples::Example& example : examples::examples()) names.emplace_back(example.name);
  return names;
}

Instance example_instance(std::string_view name) { return examples::find_example(name).instance(); }

}  // namespace spflow
