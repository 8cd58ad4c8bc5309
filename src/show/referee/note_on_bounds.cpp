#include "show/referee/note.hpp"

namespace spflow::referee {
namespace {

void state_bound(Prose& out, const Instance& instance, const UpperBoundCertificate& proof) {
  const bool deviation = is_deviation(proof.value);
  Integer routings = 1;
  std::size_t paths = 0;
  for (const std::vector<Path>& own : proof.paths) {
    routings *= own.size();
    paths += own.size();
  }
  out.heading("The claim");
  out.say(
      "Take the graph below, with {} and {}. Together these have {}. Give each commodity any positive real "
      "demand, and split it over its simple paths in any way. Let `d_max` be the largest demand, and `x` the "
      "total flow on each arc. A routing, or unsplittable flow, gives each commodity one simple path, and "
      "`y` is its total on each arc. There are {} routings.",
      counted(instance.graph.arcs.size(), "arc"), counted(instance.commodities.size(), "commodity"),
      counted(paths, "simple path"), out.number(Rational(routings)));
  tell_of_edges(out, instance.graph);
  out.end_paragraph();
  const std::string within =
      out.phrase(fmt::format("`{} {} {{}} * d_max` on every arc", deviation ? "|y - x|" : "y - x",
                             proof.strict ? "<" : "<="),
                 out.number(proof.bound));
  out.say("For all such demands and flows{}, {} {}.",
          proof.floor.ratio <= 0
              ? ""
              : out.phrase(proof.floor.strict ? " in which every demand is above `{} * d_max`"
                                              : " in which every demand is at least `{} * d_max`",
                           out.number(proof.floor.ratio)),
          out.phrase(is_hull(proof.value) ? "`x` is a convex combination of routings that each have"
                                          : "some routing has"),
          within);
  out.end_paragraph();
  out.say(
      "The claim leaves out flows that also run around cycles, and it does not say that the bound is "
      "attained. Capacities and costs play no part, and the demands in *instance.json* only fill their "
      "place.");
}

}  // namespace

void tell_of_edges(Prose& out, const Digraph& graph) {
  if (!graph.directed)
    out.say(
        "The graph is undirected: a path may use an arc either way, and both directions add to its flow.");
}

void tell_of_counterexample(Prose& out, bool hull) {
  out.say(
      "The proof is by contradiction. Scale the demands so that `d_max = 1`. The unknowns are the flow `f_p` "
      "on each path `p`{}. For a fixed routing and arc, `y - x` is linear in the `f_p`, since a demand is "
      "the sum of its paths' flows. Call a routing bad if it breaks the bound on some arc.",
      hull ? out.phrase(", and its share `l_p` of its commodity's demand") : "");
  out.say(hull ? "In a counterexample, the shares are no mixture of routings that are not bad: otherwise `x` "
                 "would be the same mixture of their totals."
               : "In a counterexample, every routing is bad.");
}

void tell_of_steps(Prose& out, bool hull, std::string_view premises) {
  out.end_paragraph();
  out.say(
      "The certificate is a list of steps. A step either names a linear inequality or a routing, or derives "
      "a clause: a set of statements of which at least one is true of the counterexample. The last clause is "
      "empty, so there is no counterexample. A clause can come from these rules, each of which is one short "
      "function in *check.py*.");
  const auto rule = [&](std::string_view text) {
    out.end_paragraph();
    out.say(text);
  };
  rule(
      "*unfold*: A routing is named with a list of inequalities, and stands for the statement that one of "
      "them holds. The checker confirms, arc by arc, that this is so whenever the routing is bad.");
  if (hull) {
    rule(
        "*mixture*: Some routings get weights, which are linear in the unknowns and add up to the share of "
        "each path. So some weight is negative, or a bad routing has a positive weight.");
    rule(
        "*product*: The product of an inequality on a demand `d` and one on its shares is linear, because `d "
        "* l_p = f_p`.");
  } else {
    rule("*bad*: Every routing is bad, so its statement is true.");
  }
  rule(
      "*weighted_sum*: If a sum of inequalities with non-negative multipliers fails for all flows with "
      "demands up to 1, then one of them is false. The sum is largest where each commodity has the demand 0 "
      "or 1 and uses one path, so the checker needs only one maximum for each commodity.");
  rule(fmt::format("*premise*: The demands {}.", premises));
  rule(
      "*exchange*: The claim depends only on the demands and `x`. So among all path flows that have these, "
      "take the lexicographically largest. It cannot use two paths whose flow could move to an earlier pair "
      "with the same arcs.");
  rule(
      "*resolve*: If one clause has a statement and another its negation, then one of their other statements "
      "is true.");
  out.end_paragraph();
  out.say(
      "The checker first confirms that the certificate lists every simple path. It then reads the steps "
      "once, in order, with no solver and no search. It keeps strict and weak inequalities apart, so the "
      "proof covers ties too.");
}

void argue(Prose& out, const Instance& instance, const UpperBoundCertificate& certificate) {
  state_bound(out, instance, certificate);
  const bool hull = is_hull(certificate.value);
  out.heading("Why it holds");
  tell_of_counterexample(out, hull);
  if (!certificate.splits.empty()) {
    out.say(
        "All flows are divided into {}, by the sign that they give to {} in the `f_p`. Each case has a proof "
        "of its own, for a bound that is at most the claimed one.",
        counted(certificate.cases.size(), "case"), counted(certificate.splits.size(), "linear form"));
  }
  if (prove_in_words(out, instance, certificate)) return;
  tell_of_steps(
      out, hull,
      fmt::format("{}{}", certificate.floor.ratio > 0 ? "obey the claim's lower bound" : "are positive",
                  certificate.splits.empty() ? "" : ", and the flows have the signs of their case"));
}

}  // namespace spflow::referee
