#include "core/formats/arc_names.hpp"

namespace spflow::formats {

std::optional<std::pair<std::string_view, std::string_view>> ends_in(std::string_view name) {
  for (const std::string_view arrow : {"->", "\u2192"}) {
    if (const std::size_t at = name.find(arrow); at != std::string_view::npos && at == name.rfind(arrow))
      return std::pair(trim(name.substr(0, at)), trim(name.substr(at + arrow.size())));
  }
  return std::nullopt;
}

ArcNames::ArcNames(const Digraph& graph, const Table<ArcId, std::string>& keys) {
  for (const ArcId arc : graph.arcs.ids()) {
    const auto add_from = [&](NodeId tail) {
      std::string ends = graph.nodes[tail] + "->" + graph.nodes[graph.across(arc, tail)];
      if (keys.has(arc) && !keys[arc].empty()) {
        add(keys[arc], arc);
        add(ends + ":" + keys[arc], arc);
      }
      add(std::move(ends), arc);
    };
    add_from(graph.arcs[arc].from);
    if (!graph.directed) add_from(graph.arcs[arc].to);
  }
}

void ArcNames::add(std::string name, ArcId arc) {
  auto& [first, second] = matches_[std::move(name)];
  if (!first.valid()) {
    first = arc;
  } else if (!second.valid() && first != arc) {
    second = arc;
  }
}

ArcNames::Matches ArcNames::find(std::string_view name) const {
  auto found = matches_.find(std::string(name));
  if (const auto ends = found == matches_.end() ? ends_in(name) : std::nullopt)
    found = matches_.find(fmt::format("{}->{}", ends->first, ends->second));
  return found == matches_.end() ? Matches() : found->second;
}

}  // namespace spflow::formats
