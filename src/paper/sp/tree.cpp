#include "spflow/sp/tree.hpp"

namespace spflow {

SpTree binary_tree(const SpTree& tree) {
  // Each child but the first and last gets a new node before it, for itself and its later siblings.
  Table<ComponentId, ComponentId> tail_of(tree.size());
  for (const ComponentId parent : tree.top_down()) {
    for (const ComponentId child : tree.children(parent)) {
      if (child != SpTree::first_child(parent) && tree[child].end != tree[parent].end)
        tail_of[child] = parent;
    }
  }
  SpTree binary;
  Table<ComponentId, ComponentId> start;
  for (const ComponentId id : tree.top_down()) {
    start.add(ComponentId(binary.size()));
    if (tail_of[id].valid()) {
      Component tail = tree[tail_of[id]];
      tail.from = tree[id].from;
      binary.components.add(tail);
    }
    binary.components.add(tree[id]);
  }
  start.add(ComponentId(binary.size()));
  for (Component& component : binary.components) component.end = start[component.end];
  return binary;
}

Table<ComponentId, std::size_t> omega_numbers(const SpTree& tree) {
  Table<ComponentId, std::size_t> numbers(tree.size());
  std::size_t last = 0;
  for (const ComponentId id : tree.top_down()) {
    for (const ComponentId child : tree.children(id)) numbers[child] = ++last;
  }
  return numbers;
}

}  // namespace spflow
