/// What `verify`, `search`, `prove` and `supremum` are asked. Each takes it as the `question` of its plan,
/// and refuses the parts that it cannot heed; docs/commands.md says which those are.
///
///     prove({.question = {.family = "two-paths", .max_commodities = 4, .conjecture = "best_deviation <=
///     4/5"}})
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "spflow/model/instance.hpp"
#include "spflow/model/listed_graph.hpp"

namespace spflow {

struct GivenInstance {
  Instance instance;
  std::string name = "the given instance";
  /// The words that read it on the command line, if there are any.
  std::string arguments{};
  /// Whether its demands only fill the place, so that `verify` may draw them.
  bool lacks_demands = false;
};

/// What is left empty gets the command's default.
struct Question {
  /// Which graphs: these, or else those of a family. Its traits, such as "planar,one-source,unit", may also
  /// speak of terminals and demands.
  std::vector<GivenInstance> given{};
  std::string family{};
  std::optional<std::size_t> max_arcs{};

  /// Which terminals.
  std::optional<std::size_t> min_commodities{};
  std::optional<std::size_t> max_commodities{};

  /// Which demands, and any other condition, such as "d_min >= d_max / 2".
  std::string where{};

  /// Which value: a claim about it, such as "hull_overload <= 1", or the value whose worst case is wanted.
  std::string conjecture{};
  std::string value{};

  /// For given graphs that have no terminals: each placement of up to `max_commodities`, by default 3, of the
  /// kind "any-pairs", "one-source" or "one-pair".
  std::string terminals{};
  /// Each demand is one of a list such as "1,2,3", or with "given" stays as it is in the given graphs.
  std::string demands{};
  /// In place of `given`, in far less memory; see spflow/io/graph_list.hpp. A proof answers for each in a
  /// table, as it does for several given graphs, and with `terminals`.
  std::vector<ListedGraph> list{};
};

inline constexpr std::array<std::string_view, 3> placement_names{"any-pairs", "one-source", "one-pair"};

/// The families that can be listed, and so proved.
inline constexpr std::array<std::string_view, 3> listed_families{"two-paths", "intervals", "two-terminal"};

}  // namespace spflow
