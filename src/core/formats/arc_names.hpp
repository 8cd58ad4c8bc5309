/// The names that an instance file may call an arc by, other than its id.
#pragma once

#include <unordered_map>

#include "core/formats/field.hpp"

namespace spflow::formats {

/// The two ends in "FROM->TO", without the spaces around them. None unless there is exactly one arrow.
[[nodiscard]] std::optional<std::pair<std::string_view, std::string_view>> ends_in(std::string_view name);

/// An arc from s to t is `s->t`. With the key k of a NetworkX multigraph it is also `k` and `s->t:k`.
class ArcNames {
 public:
  /// `keys` may be shorter than the arcs, and is empty where an arc has none.
  ArcNames(const Digraph& graph, const Table<ArcId, std::string>& keys);

  /// The first two arcs that have the name. Either may be nowhere.
  using Matches = std::pair<ArcId, ArcId>;
  [[nodiscard]] Matches find(std::string_view name) const;

 private:
  void add(std::string name, ArcId arc);

  std::unordered_map<std::string, Matches> matches_;
};

}  // namespace spflow::formats
