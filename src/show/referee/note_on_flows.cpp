/// The kinds that belong to the paper's theorems.
#include "show/referee/note.hpp"
#include "show/referee/routing_words.hpp"
#include "spflow/model/terms.hpp"

namespace spflow::referee {
namespace {

void open_claim(Prose& out, const Instance& instance) {
  out.heading("The claim");
  out.say("The instance below has {} and {}.", counted(instance.graph.arcs.size(), "arc"),
          counted(instance.commodities.size(), "commodity"));
  if (!instance.totals.empty()) out.say("Its total flow on each arc is `x`.");
}

void define_routings(Prose& out, const Instance& instance) {
  out.say(
      "The largest demand is `d_max = {}`. A routing, or unsplittable flow, sends each commodity's demand "
      "along one simple path, and `y` is its total on each arc.",
      out.number(max_demand(instance)));
  out.end_paragraph();
}

/// The first few, and how many more there are.
template <class Ids, class Name>
std::string listed(const Prose& out, const Ids& ids, Name name_of) {
  constexpr std::size_t most = 20;
  std::vector<std::string> names;
  for (std::size_t i = 0; i < std::min(most, ids.size()); ++i) names.push_back(out.name(name_of(ids[i])));
  return fmt::format("({}{})", fmt::join(names, ", "),
                     ids.size() > most ? fmt::format(" and {} more", ids.size() - most) : "");
}

std::string arc_list(const Prose& out, const Instance& instance, const std::vector<ArcId>& arcs) {
  return listed(out, arcs, [&](ArcId arc) { return instance.graph.arcs[arc].id; });
}

template <class Cut, class Room>
void argue_by_cut(Prose& out, const Instance& instance, const Cut& cut, const char* barred,
                  const char* room_name, Room room_of) {
  Rational demand;
  Rational room;
  for (const CommodityId id : cut.commodities) demand += instance.commodities[id].demand;
  for (const ArcId arc : cut.arcs) room += room_of(arc);
  out.heading("Why it holds");
  out.say(
      "The certificate names {} {} and {}{}. The checker finds that none of these commodities has a path "
      "that avoids {}. Their demands sum to {}, and the {} of the named arcs only to {}.",
      counted(cut.commodities.size(), "commodity"),
      listed(out, cut.commodities, [&](CommodityId id) { return instance.commodities[id].id; }),
      counted(cut.arcs.size(), "arc"), cut.arcs.empty() ? "" : " " + arc_list(out, instance, cut.arcs),
      barred, out.number(demand), room_name, out.number(room));
}

void print_combination(Prose& out, const Instance& instance, const UnsplittableCertificate& certificate) {
  if (certificate.terms.size() > RoutingWords::most_terms || !RoutingWords(instance, {}).fit()) return;
  std::vector<Routing> routings;
  for (TermCursor term(instance, certificate); term.next();) routings.push_back(term.routing());
  const RoutingWords words(instance, routings);
  if (!words.fit()) return;
  words.explain(out);
  out.say("The table has the combination, and for each routing an arc on which `|y - x|` is largest.");
  std::vector<std::vector<std::string>> rows{{"routing", "arc", out.phrase("`y - x`"), "weight"}};
  for (std::size_t i = 0; i < routings.size(); ++i) {
    const auto [arc, excess] = worst_arc(instance, routings[i], {.below = 1, .above = 1});
    rows.push_back({words.word(out, routings[i]), out.name(instance.graph.arcs[arc].id), out.number(excess),
                    out.number(certificate.terms[i].weight)});
  }
  out.table(rows);
}

void open_claim_on_blocks(Prose& out, const Instance& instance) {
  open_claim(out, instance);
  if (!instance.commodities.empty() && std::ranges::count(instance.totals, Rational()) > 0)
    out.say("Arcs without flow are left out.");
  out.say("A block is a biconnected component of the digraph, ignoring direction.");
  out.end_paragraph();
}

}  // namespace

void argue(Prose& out, const Instance& instance, const UnsplittableCertificate& certificate) {
  open_claim(out, instance);
  define_routings(out, instance);
  out.say("The flow `x` is a convex combination of {}, each with `|y - x| < d_max` on every arc.",
          counted(certificate.terms.size(), "routing"));
  out.heading("Why it holds");
  out.say(
      "The certificate lists the routings with their weights; each after the first is given by the paths "
      "that change. The checker confirms that every path is simple and joins its commodity's ends, that "
      "every routing keeps the strict bound, and that the weights are positive and sum to 1. The weighted "
      "paths average to a multiflow, which the certificate also states, and its totals are `x`. That "
      "multiflow need not give each commodity the flow that the instance does.");
  print_combination(out, instance, certificate);
}

void argue(Prose& out, const Instance& instance, const IntegerCertificate& certificate) {
  open_claim(out, instance);
  out.end_paragraph();
  out.say(
      "The flow `x` is a convex combination of the totals of {}. On every arc, each total is `x` rounded "
      "down or up.",
      counted(certificate.terms.size(), "integer multiflow"));
  out.heading("Why it holds");
  out.say(
      "The certificate lists the multiflows with their weights; each after the first is given by the entries "
      "that change. The checker confirms that all entries are whole and not negative, that each commodity's "
      "flow is conserved and meets its demand, and that the totals are rounded as claimed. The weights are "
      "positive, sum to 1, and average the totals to `x`.");
}

void argue(Prose& out, const Instance& instance, const RoutingCertificate& certificate) {
  open_claim(out, instance);
  define_routings(out, instance);
  out.say("The routing in the certificate has `|y - x| < d_max` on every arc.");
  const ArcValues totals = totals_of(instance, certificate.paths);
  Rational worst;
  for (const ArcId arc : totals.ids())
    worst = std::max(worst, Rational(abs(totals[arc] - instance.totals[arc])));
  out.heading("Why it holds");
  out.say(
      "The checker confirms that every path is simple and joins its commodity's ends, and adds up the "
      "demands on each arc. The largest `|y - x|` is {}.",
      out.number(worst));
  if (certificate.origin)
    out.say("The routing's place and weight in a convex combination are not part of the claim.");
}

void argue(Prose& out, const Instance& instance, const CutCertificate& certificate) {
  open_claim(out, instance);
  out.end_paragraph();
  out.say("No multiflow meets the demands within the capacities.");
  argue_by_cut(out, instance, certificate, "those arcs", "capacities",
               [&](ArcId arc) { return *capacity_of(instance, arc); });
}

void argue(Prose& out, const Instance& instance, const NoMultiflowCertificate& certificate) {
  open_claim(out, instance);
  out.end_paragraph();
  out.say("No multiflow of these commodities has the totals `x`.");
  argue_by_cut(out, instance, certificate, "both those arcs and the arcs without flow", "totals",
               [&](ArcId arc) { return instance.totals[arc]; });
}

void argue(Prose& out, const Instance& instance, const TollCertificate& certificate) {
  Rational cost;
  Rational refund;
  for (const ArcId arc : instance.totals.ids()) {
    cost += cost_of(instance, arc) * instance.totals[arc];
    if (const Rational* capacity = capacity_of(instance, arc)) refund += certificate.tolls[arc] * *capacity;
  }
  open_claim(out, instance);
  out.end_paragraph();
  out.say("This multiflow fits the capacities and costs {}. None that fits costs less.", out.number(cost));
  out.heading("Why it holds");
  out.say(
      "The certificate puts a toll `w >= 0` on each arc with a capacity, beside its cost `c`. No cycle is "
      "negative under `c + w`. So under `c + w` any multiflow pays at least each demand times the length of "
      "its shortest path, which the checker finds to be {} in all. If it fits the capacities, at most {} of "
      "that is tolls: the sum of toll times capacity. So it costs at least the difference, {}.",
      out.number(cost + refund), out.number(refund), out.number(cost));
}

void argue(Prose& out, const Instance& instance, const SeriesParallelCertificate& certificate) {
  open_claim_on_blocks(out, instance);
  out.say("Every block is a two-terminal series-parallel digraph.");
  out.heading("Why it holds");
  out.say(
      "The certificate has {} of series and parallel compositions, with each arc as exactly one leaf. The "
      "checker confirms that parts in series meet end to start, that parallel parts have the same ends, and "
      "that they share no other node. It also confirms that the trees are glued together without a cycle, so "
      "every block lies within one of them.",
      counted(certificate.trees.size(), "tree"));
}

void argue(Prose& out, const Instance& instance, const ObstructionCertificate& certificate) {
  open_claim_on_blocks(out, instance);
  out.say("Some block is not a two-terminal series-parallel digraph.");
  out.heading("Why it holds");
  const auto arcs = [&](const Path& path) { return arc_list(out, instance, path); };
  if (const auto* cycle = std::get_if<CycleWitness>(&certificate.witness)) {
    out.say("The arcs {} form a directed cycle, and a series-parallel digraph has none.", arcs(cycle->arcs));
  } else if (const auto* bridge = std::get_if<BridgeWitness>(&certificate.witness)) {
    out.say(
        "Five paths, disjoint but for their ends, form a Wheatstone bridge: {} from `a` to `b`, {} from `a` "
        "to `c`, {} from `b` to `c`, {} from `b` to `d`, and {} from `c` to `d`. Neither a series nor a "
        "parallel composition can create one.",
        arcs(bridge->a_to_b), arcs(bridge->a_to_c), arcs(bridge->b_to_c), arcs(bridge->b_to_d),
        arcs(bridge->c_to_d));
  } else {
    const auto& subgraph = std::get<TerminalsWitness>(certificate.witness);
    const bool sinks = subgraph.sinks.size() > 1;
    out.say(
        "The arcs {} form a 2-connected subgraph with several {} {}. In a series-parallel digraph, all nodes "
        "of a 2-connected subgraph {}. Two of them would then lie on a directed cycle, and there is none.",
        arcs(subgraph.arcs), sinks ? "sinks" : "sources",
        listed(out, sinks ? subgraph.sinks : subgraph.sources,
               [&](NodeId node) { return instance.graph.nodes[node]; }),
        sinks ? "have a path to each of its sinks" : "have a path from each of its sources");
  }
}

}  // namespace spflow::referee
