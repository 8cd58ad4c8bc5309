#include <algorithm>
#include <cmath>

#include "core/model/spine.hpp"
#include "core/model/text.hpp"
#include "core/model/undirected.hpp"
#include "show/draw/scene.hpp"
#include "spflow/sp/recognize.hpp"

namespace spflow {
namespace {

constexpr double article_width = 345;

void require_fitting(const Instance& instance, const DrawOptions& options) {
  if (instance.commodities.empty()) {
    (void)recognize({instance.graph.nodes, instance.graph.arcs});  // it refuses a malformed digraph
  } else {
    validate_shape(instance);
  }
  if (std::ranges::count(
          std::array{options.commodity.has_value(), options.by_commodity, options.routing.has_value()},
          true) > 1)
    raise("pick out one commodity, or one term, or draw all flows by commodity, but not two of these");
  if (options.subject >= PictureOf::tree &&
      (options.labels || options.commodity || options.by_commodity || options.routing))
    raise("an sp-tree shows no flows: it takes no labels, commodity or term");
  if (options.raw_latex && options.format != PictureFormat::tikz) raise("only TikZ takes raw LaTeX");
  if (options.commodity && !instance.commodities.has(*options.commodity)) raise("there is no such commodity");
  if (options.width && (std::isnan(*options.width) || *options.width < 20 || *options.width > 10'000))
    raise("the width must lie between 20 and 10000 points");
  if (!options.routing) return;
  const auto is_known = [&](const Path& path) {
    return std::ranges::all_of(path, [&](ArcId arc) { return instance.graph.arcs.has(arc); });
  };
  if (options.routing->size() != instance.commodities.size() ||
      !std::ranges::all_of(*options.routing, is_known))
    raise("the routing is not one of this instance");
}

}  // namespace

double draw::shrinkage(const Scene& scene, double width) {
  constexpr double height_over_width = 1.5;
  const Point size = scene.full_size();
  return std::min({1.0, width / (points_per_pixel * size.x),
                   std::max(width, article_width) * height_over_width / (points_per_pixel * size.y)});
}

draw::Scene draw::scene_of(const Instance& instance, DrawOptions options) {
  const Digraph& graph = instance.graph;
  if (graph.arcs.size() > options.max_arcs || graph.nodes.size() / 2 > options.max_arcs)
    return summary_scene(instance, options);
  if (options.subject >= PictureOf::tree) require_directed(graph);
  const auto recognized = recognize({graph.nodes, graph.arcs});
  const SpTree* tree = std::get_if<SpTree>(&recognized);
  if (options.subject >= PictureOf::tree) {
    if (tree == nullptr)
      raise("there is no sp-tree: the digraph has {}", describe(graph, std::get<Obstruction>(recognized)));
    return tree_scene(instance, options.subject == PictureOf::tree ? *tree : binary_tree(*tree), options);
  }
  if (options.format == PictureFormat::dot) return digraph_scene(instance, options);
  if (const auto spine = spine_of(instance);
      spine && tree == nullptr && options.subject == PictureOf::instance) {
    options.labels = options.labels.value_or(ArcLabels{.id = false});
    Scene scene = digraph_scene(instance, options);
    lay_out_intervals(scene, instance, *spine, options);
    return scene;
  }
  if (const auto ring = ring_of(graph); ring.size() > 2 && options.subject == PictureOf::instance) {
    options.labels = options.labels.value_or(ArcLabels{.id = false});
    Scene scene = digraph_scene(instance, options);
    lay_out_ring(scene, instance, ring, options.demands);
    return scene;
  }
  Scene across = digraph_scene(instance, options);
  Scene down = across;
  lay_out(across, graph);
  if (!options.width || shrinkage(across, *options.width) > 0.85) return across;
  down.flows_down = true;
  lay_out(down, graph);
  return shrinkage(down, *options.width) > shrinkage(across, *options.width) ? down : across;
}

std::string picture(const Instance& instance, const DrawOptions& options) {
  require_fitting(instance, options);
  DrawOptions settled = options;
  if (options.format == PictureFormat::tikz) settled.width = options.width.value_or(article_width);
  const draw::Scene scene = draw::scene_of(instance, settled);
  if (options.format == PictureFormat::dot) return to_dot(scene, options.width);
  return options.format == PictureFormat::svg ? to_svg(scene, options.width)
                                              : to_tikz(scene, *settled.width, options.raw_latex);
}

}  // namespace spflow
