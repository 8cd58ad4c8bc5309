/// What a file says about direction, wherever it says it: in a key, a column or a line above the data.
#pragma once

#include <optional>

#include "core/formats/field.hpp"

namespace spflow::formats {

/// `two_way` is an edge in an undirected graph, but in a digraph two opposite arcs.
enum class Direction : std::uint8_t { directed, undirected, two_way };

/// None if this value, under this key, does not speak of direction. Fails if it does and cannot be read.
[[nodiscard]] std::optional<Direction> direction_in(std::string_view key, const Field& value);

/// Collects the statements, and fails at the first that contradicts another. Without any, a graph is
/// directed.
class DirectionRecord {
 public:
  /// The graph is made undirected as soon as that is stated. `by_option` is --undirected.
  DirectionRecord(Digraph& graph, bool by_option, Notes& notes);

  void of_graph(Direction direction, const Field& where);
  /// For the arc that is added next.
  void of_next_arc(Direction direction, const Field& where);
  /// A title or a comment, such as "# Undirected graph" or "directed: no".
  void read_remark(const Field& line);
  void arc_added(const Field& where);
  /// After the last arc, while the files are still there.
  void finish();

 private:
  void state(Direction direction, const Field& where);

  Digraph& graph_;
  bool by_option_;
  Notes& notes_;
  /// The first place of each kind. Their texts may be gone.
  Field directed_, undirected_, all_undirected_, all_two_way_, silent_arc_, mention_;
  bool next_arc_spoke_ = false;
  std::vector<std::pair<ArcId, Field>> two_way_arcs_;
};

}  // namespace spflow::formats
