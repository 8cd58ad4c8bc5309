/// The sp-tree of a two-terminal series-parallel digraph (Section 2).
#pragma once

#include <cstdint>

#include "spflow/model/instance.hpp"

namespace spflow {

using ComponentId = Index<struct ComponentTag>;

/// The paper's q-, s- and p-nodes.
enum class Composition : std::uint8_t { arc, series, parallel };

/// A node ω of the sp-tree, which stands for the subdigraph G_ω.
struct Component {
  Composition kind = Composition::arc;
  NodeId from{};      ///< u_ω
  NodeId to{};        ///< v_ω
  ArcId arc{};        ///< only at a leaf
  ComponentId end{};  ///< just past the last descendant
};

/// Components in preorder: a subtree is a range, a forward loop goes down and a backward loop goes up.
/// Children in series stand in the order of the flow.
struct SpTree {
  Table<ComponentId, Component> components;

  struct Children {
    struct Iterator {
      const SpTree* tree;
      ComponentId child;
      ComponentId operator*() const { return child; }
      void operator++() { child = (*tree)[child].end; }
      bool operator!=(const Iterator& other) const { return child != other.child; }
    };
    Iterator first, last;
    [[nodiscard]] Iterator begin() const { return first; }
    [[nodiscard]] Iterator end() const { return last; }
  };

  static constexpr ComponentId root{0};
  const Component& operator[](ComponentId id) const { return components[id]; }
  [[nodiscard]] std::size_t size() const { return components.size(); }
  [[nodiscard]] IndexRange<ComponentId> top_down() const { return components.ids(); }
  [[nodiscard]] IndexRange<ComponentId> bottom_up() const { return components.ids().reversed(); }
  [[nodiscard]] IndexRange<ComponentId> subtree(ComponentId id) const { return {id, components[id].end}; }
  [[nodiscard]] bool contains(ComponentId outer, ComponentId inner) const {
    return outer <= inner && inner < components[outer].end;
  }
  [[nodiscard]] static ComponentId first_child(ComponentId id) { return ComponentId(id.value + 1); }
  [[nodiscard]] ComponentId second_child(ComponentId id) const { return components[first_child(id)].end; }
  [[nodiscard]] Children children(ComponentId id) const {
    return {{this, first_child(id)}, {this, components[id].end}};
  }
};

/// The binary tree that keeps the order of the children and nests to the right: a ∥ (b ∥ c).
[[nodiscard]] SpTree binary_tree(const SpTree& tree);

/// The i of each node's name ω_i, as in Figure 3: going down in preorder, a node's children get the next
/// numbers.
[[nodiscard]] Table<ComponentId, std::size_t> omega_numbers(const SpTree& tree);

}  // namespace spflow
