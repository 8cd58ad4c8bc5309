#include "show/referee/routing_words.hpp"

#include <algorithm>

namespace spflow::referee {

RoutingWords::RoutingWords(const Instance& instance, const std::vector<Routing>& routings,
                           const std::vector<draw::Interval>* intervals)
    : instance_(instance), intervals_(intervals), paths_(instance.commodities.size()) {
  constexpr std::size_t most_letters = 26;
  constexpr std::size_t longest_word = 40;
  constexpr std::size_t most_arcs_listed = 400;
  fit_ = instance.commodities.size() <= longest_word;
  if (intervals != nullptr || !fit_) return;
  std::size_t arcs = 0;
  for (const Routing& routing : routings) {
    for (const CommodityId id : routing.ids()) {
      if (std::ranges::find(paths_[id], routing[id]) != paths_[id].end()) continue;
      paths_[id].push_back(routing[id]);
      arcs += routing[id].size();
      fit_ = fit_ && paths_[id].size() <= most_letters && arcs <= most_arcs_listed;
    }
  }
}

void RoutingWords::explain(Prose& out) const {
  out.end_paragraph();
  if (intervals_ != nullptr) {
    out.say(
        "A routing is written with a letter for each terminal, in the order of the instance's table: *e* for "
        "early and *l* for late.");
    return;
  }
  out.say("A routing is written with a letter for each commodity's path, in this order.");
  for (const CommodityId id : paths_.ids()) {
    std::vector<std::string> named;
    named.reserve(paths_[id].size());
    for (const Path& path : paths_[id])
      named.push_back(
          out.phrase("*{}* = {}", static_cast<char>('a' + named.size()), path_text(out, instance_, path)));
    out.say("Commodity {}: {}.", out.name(instance_.commodities[id].id),
            fmt::format("{}", fmt::join(named, ", ")));
  }
}

std::string RoutingWords::word(const Prose& out, const Routing& routing) const {
  std::string letters;
  if (intervals_ != nullptr) {
    for (const draw::Interval& one : *intervals_)
      letters += routing[one.commodity].back() == one.late ? 'l' : 'e';
  } else {
    for (const CommodityId id : routing.ids())
      letters += static_cast<char>('a' + (std::ranges::find(paths_[id], routing[id]) - paths_[id].begin()));
  }
  return out.phrase("*{}*", letters);
}

std::string path_text(const Prose& out, const Instance& instance, const Path& path) {
  std::vector<std::string> arcs;
  arcs.reserve(path.size());
  for (const ArcId arc : path) arcs.push_back(out.name(instance.graph.arcs[arc].id));
  return fmt::format("({})", fmt::join(arcs, ", "));
}

std::pair<ArcId, Rational> worst_arc(const Instance& instance, const Routing& routing, const Value& measure) {
  const ArcValues loads = totals_of(instance, routing);
  std::pair<ArcId, Rational> worst;
  for (const ArcId arc : loads.ids()) {
    Rational excess = loads[arc] - instance.totals[arc];
    if (!worst.first.valid() || measure.size_of(excess) > measure.size_of(worst.second))
      worst = {arc, std::move(excess)};
  }
  return worst;
}

}  // namespace spflow::referee
