#include "core/check/family_claim.hpp"
#include "show/referee/note.hpp"

namespace spflow::referee {
namespace {

void state_family(Prose& out, const FamilyClaim& claim, BoundedValue value) {
  out.heading("The claim");
  if (claim.max_arcs) {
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
  out.say(
      "Give each commodity any positive real demand, and split it over its paths in any way. Let `d_max` be "
      "the largest demand, and `x` the total flow on each arc. A routing, or unsplittable flow, gives each "
      "commodity one path, and `y` is its total on each arc. Let {} be the least `t` for which {} {}.",
      out.name(name_of(value)),
      out.phrase(is_hull(value) ? "`x` is a convex combination of routings that each have"
                                : "some routing has"),
      out.phrase(fmt::format("`{} <= t * d_max` on every arc", is_deviation(value) ? "|y - x|" : "y - x")));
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

void argue_for_cover(Prose& out, const FamilyClaim& claim, BoundedValue value, std::size_t members) {
  out.heading("Why finitely many digraphs are enough");
  out.say(
      "On an arc, `y - x` depends only on the set of paths that use it. A commodity whose paths all use the "
      "arc adds nothing, so leave its paths out, and call the rest the arc's row. A commodity with one path "
      "is in no row. It can only raise `d_max`, and so lower the value.");
  if (is_deviation(value)) {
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
  if (claim.max_arcs) {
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
  tell_of_counterexample(out, is_hull(claim.value));
  tell_of_steps(out, is_hull(claim.value),
                "are positive and obey the lower bound that the proof states, if any. If the proof divides "
                "all flows into cases by the signs of linear forms, they have the signs of their case");
}

}  // namespace spflow::referee
