#include "core/model/text.hpp"
#include "spflow/examples/examples.hpp"
#include "study/examples/examples.hpp"

namespace spflow {

std::vector<std::string> example_names() {
  std::vector<std::string> names;
  for (const examples::Example& example : examples::examples()) names.emplace_back(example.name);
  return names;
}

Instance example_instance(std::string_view name) { return examples::find_example(name).instance(); }

Instance example_instance(std::string_view name, std::size_t size) {
  const examples::Example& example = examples::find_example(name);
  if (example.member == nullptr) raise("the example {} has only one size", name);
  if (size < 2 || size > examples::largest_size)
    raise("the size must be from 2 to {}", examples::largest_size);
  return example.member(size);
}

}  // namespace spflow
