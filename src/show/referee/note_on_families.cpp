#include "core/check/family_claim.hpp"
#include "show/referee/note.hpp"

namespace spflow::referee {
namespace {

/// The limits on y − x, as a formula in t.
std::string limits_of(const Value& value) {
  const auto times = [](const Rational& limit) {
    return limit == 1 ? "t * d_max" : fmt::format("{} * t * d_max", limit);
  };
  if (value.is_symmetric()) return "`|y - x| <= " + times(value.above.value()) + "`";
  std::vector<std::string> sides;
  if (value.below) sides.push_back("`x - y <= " + times(*value.below) + "`");
  if (value.above) sides.push_back("`y - x <= " + times(*value.above) + "`");
  return fmt::format("{}", fmt::join(sides, " and "));
}

void state_list(Prose& out, const FamilyClaim& claim) {
  out.say(
      "Take any of the {} that *family.json* lists, as a line in one of nauty's formats or as an instance. "
      "In an undirected one a path may use an edge either way.",
      counted(claim.graphs.size(), "graph"));
  if (claim.terminals.empty()) return;
  std::string_view alike = claim.terminals == "one-source" ? ", all with one source" : "";
  if (claim.terminals == "one-pair") alike = ", all with one source and one sink";
  out.say("Put at most {} on it, each between two nodes that a path joins{}.",
          counted(claim.max_commodities, "commodity"), alike);
}

void state_family(Prose& out, const FamilyClaim& claim, const Value& value) {
  out.heading("The claim");
  if (claim.family == "list") {
    state_list(out, claim);
  } else if (claim.max_arcs) {
    out.say(
        "Take any two-terminal series-parallel digraph with at most {}, and at most {}, each between two "
        "nodes that a path joins.",
        counted(*claim.max_arcs, "arc"), counted(claim.max_commodities, "commodity"));
  } else {
    out.say(
        "Take {} from a source, of any size, and at most {} outside it. Each terminal is entered by two "
        "arcs from the {}, and has a commodity from the source.",
        claim.family == "intervals" ? "a directed path" : "an out-tree",
        counted(claim.max_commodities, "terminal"), claim.family == "intervals" ? "path" : "tree");
  }
  std::string demand =
      claim.demands.empty() ? "any positive real demand" : "any of the demands " + out.name(claim.demands);
  if (claim.demands == "given") demand = "the demand that the list has for it";
  out.say("Give each commodity {}, and split it over its paths in any way.", demand);
  out.say(
      "Let `d_max` be the largest demand, and `x` the total flow on each arc. A routing, or unsplittable "
      "flow, gives each "
      "commodity one path, and `y` is its total on each arc. Let {} be the least `t` for which {} {}.",
      out.name(name_of(value)),
      out.phrase(value.is_hull() ? "`x` is a convex combination of routings that each have"
                                 : "some routing has"),
      out.phrase(limits_of(value) + " on every arc"));
  out.end_paragraph();
  out.say("Then {}{}.", out.name(claim.conjecture),
          claim.where.empty() ? "" : ", wherever " + out.name(claim.where));
  if (claim.where.find("d_min") != std::string::npos) out.say("Here `d_min` is the smallest demand.");
  const std::string words = claim.conjecture + claim.where;
  if (words.find("paths") != std::string::npos) out.say("By paths we mean the most that one commodity has.");
  if (words.find("depth") != std::string::npos)
    out.say("The depth is that of the flattened sp-tree, and 0 for one arc.");
  out.say("The claim does not say that the bound is attained.");
}

void argue_for_cover(Prose& out, const FamilyClaim& claim, const Value& value, std::size_t members) {
  out.heading("Why finitely many digraphs are enough");
  out.say(
      "On an arc, `y - x` depends only on the set of paths that use it. A commodity whose paths all use the "
      "arc adds nothing, so leave its paths out, and call the rest the arc's row. A commodity with one path "
      "is in no row. It can only raise `d_max`, and so lower the value.");
  if (value.is_symmetric()) {
    out.say(
        "The opposite of a row has the other paths of the same commodities. Its `y - x` is the negative of "
        "the row's, so we count it as a row too.");
  }
  out.say(
      "A digraph covers another if their commodities with a choice, and the paths of each, can be matched "
      "one "
      "to one so that each row of the other becomes a row of it. A bound for it then holds for the other: "
      "copy the flows, and carry the routings back.");
  out.end_paragraph();
  if (claim.family == "list") {
    out.say(
        "The checker finds each graph's paths itself{}. Where demands are given, or there are more than 64 "
        "paths to choose from, only a member with the very same paths and parts of `d_max` covers a graph.",
        claim.terminals.empty() ? ""
                                : ", and goes through every multiset of pairs of nodes of that kind, where "
                                  "one pair with a single path stands for all such");
  } else if (claim.max_arcs) {
    out.say(
        "The checker builds every digraph from two smaller ones, in series and in parallel. On each it goes "
        "through every multiset of pairs of nodes, where one pair with a single path stands for all such.");
  } else {
    out.say(
        "With `k` terminals there are `2k` paths, one for each arc into a terminal. The sets of paths on any "
        "two arcs are nested or disjoint. So they are among the sets of leaves below the nodes of some "
        "binary "
        "tree, whose leaves are the paths{}. For each `k` the checker goes through every such tree up to the "
        "order of children, and every way to pair its leaves into terminals.",
        claim.family == "intervals" ? " and whose inner nodes form a path" : "");
  }
  out.say(
      "For each digraph that the claim admits, it requires a member of this folder that covers it, and whose "
      "proof has the claim's value, no higher bound, and no further condition on the demands. The folder has "
      "{}. The search for a matching needs no trust, because *maps_into* in *check.py* tests what it finds.",
      counted(members, "member"));
}

}  // namespace

void argue(Prose& out, const FamilyCertificate& certificate) {
  const checking::ClaimedBound claim(certificate.claim);
  state_family(out, claim.words, claim.value);
  argue_for_cover(out, claim.words, claim.value, certificate.members.size());
  out.heading("Why the bound holds on each member");
  tell_of_counterexample(out, claim.value.is_hull());
  tell_of_steps(out, claim.value.is_hull(),
                "are positive and obey the lower bound that the proof states, if any. If the proof divides "
                "all flows into cases by the signs of linear forms, they have the signs of their case");
}

}  // namespace spflow::referee
