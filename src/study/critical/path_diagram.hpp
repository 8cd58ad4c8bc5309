/// All simple paths of a commodity as an acyclic diagram, in which paths share their beginnings and ends. A
/// fork is a point where a path has a choice, and a branch leads from one fork to the next. On an acyclic
/// digraph there is at most one fork for each node, however many paths there are.
#pragma once

#include "core/model/meter.hpp"
#include "spflow/model/instance.hpp"

namespace spflow::critical_values {

struct Branch {
  Path arcs;
  std::uint32_t next = 0;  ///< a fork with a smaller number
};

struct PathDiagram {
  /// The arcs from the source to the last fork, where every path has its first choice.
  Path stem;
  /// The branches of fork f are those from `starts[f]` up to `starts[f + 1]`. Fork 0 is the sink, and has
  /// none.
  std::vector<std::uint32_t> starts{0, 0};
  std::vector<Branch> branches;
  Integer paths;

  [[nodiscard]] std::uint32_t first_fork() const { return static_cast<std::uint32_t>(starts.size() - 2); }
};

using PathDiagrams = Table<CommodityId, PathDiagram>;

/// Throws InputError if a commodity has no path. The diagrams' memory is added to `memory`.
[[nodiscard]] PathDiagrams path_diagrams(const Instance& instance, Meter& meter, Reservation& memory);

}  // namespace spflow::critical_values
