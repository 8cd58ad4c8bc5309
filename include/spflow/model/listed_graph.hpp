#pragma once

#include <string>

namespace spflow {

/// One of a user's own graphs. Lists are long, so it is kept as text, and read when its turn comes.
struct ListedGraph {
  std::string name;
  /// A line of graph6, sparse6 or digraph6, or an instance in JSON.
  std::string text;

  [[nodiscard]] bool is_json() const { return text.starts_with("{\""); }
  friend bool operator==(const ListedGraph&, const ListedGraph&) = default;
};

}  // namespace spflow
