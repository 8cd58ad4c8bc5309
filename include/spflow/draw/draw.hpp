/// Pictures of instances; docs/figures.md shows the options.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "spflow/model/instance.hpp"

namespace spflow {

enum class PictureFormat : std::uint8_t { svg, tikz, dot };

enum class PictureOf : std::uint8_t {
  instance,  ///< an interval instance as its spine and intervals, and any other as a digraph
  digraph,
  tree,         ///< the flattened sp-tree
  binary_tree,  ///< with the paper's names ω
};

/// The parts of an arc's label. Those that the instance lacks are left out.
struct ArcLabels {
  bool id = true;
  bool flow = true;
  bool capacity = true;
  bool cost = true;
};

struct DrawOptions {
  PictureFormat format = PictureFormat::svg;
  PictureOf subject = PictureOf::instance;
  /// By default all parts, but no ids among intervals.
  std::optional<ArcLabels> labels{};
  bool legend = true;
  /// In points. TikZ has 345 by default, the width of LaTeX's article. A wider picture is turned upright or
  /// shrunk.
  std::optional<double> width{};

  /// At most one of these three: one commodity's flow, all flows in colour, or the paths and totals of one
  /// routing.
  std::optional<CommodityId> commodity{};
  bool by_commodity = false;
  std::optional<Routing> routing{};

  std::vector<ArcId> marked{};
  /// TikZ: names are LaTeX already. Use it only for names that you trust.
  bool raw_latex = false;
  /// Past this, the picture is a summary.
  std::size_t max_arcs = 200;
  /// False leaves the demands out, for an instance in which they only fill the place.
  bool demands = true;
};

/// Throws InputError if the options do not go together or ask for what the instance lacks, or if Graphviz is
/// needed and missing.
[[nodiscard]] std::string picture(const Instance& instance, const DrawOptions& options = {});

}  // namespace spflow
