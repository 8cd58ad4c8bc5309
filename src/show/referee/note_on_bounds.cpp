#include "show/referee/note.hpp"

namespace spflow::referee {
namespace {

std::string demand_in_words(const Prose& out, const UpperBoundCertificate& proof) {
  if (!proof.demands.is_fixed()) return "any positive real demand";
  if (proof.demands.given) return out.phrase("the demand that it has in *instance.json*");
  std::vector<std::string> numbers;
  numbers.reserve(proof.demands.among.size());
  for (const Rational& demand : proof.demands.among) numbers.push_back(out.number(demand));
  return fmt::format("{} {}", numbers.size() == 1 ? "the demand" : "any one of the demands",
                     fmt::join(numbers, ", "));
}

void tell_of_classes(Prose& out, const UpperBoundCertificate& certificate) {
  out.end_paragraph();
  if (certificate.demands.is_fixed()) {
    out.say(
        "Each choice of the demands has a proof of its own, in which they are scaled to whole numbers "
        "instead, "
        "and the bound with them. The flows are then fixed multiples of the shares.");
    if (value_of(certificate).is_hull())
      out.say(
          "So the weights of a mixture need not give each share: they only have to sum to 1, and give `x`.");
  }
  if (!certificate.leanings.empty())
    out.say(
        "The flows are sorted by the sign that they give to {} in the `f_p`, where 0 counts for both signs.",
        counted(certificate.leanings.size(), "linear form"));
  if (!certificate.symmetries.empty()) {
    out.say(
        "The certificate lists {} of the paths. The checker confirms that each takes commodities to "
        "commodities, and the paths on one arc to those on another, so it takes a counterexample to a "
        "counterexample. Of all that can be reached so, take the largest: first by those demands and signs "
        "that "
        "are fixed, then by its other demands, and then by its flows. A choice that a permutation makes "
        "larger "
        "thus needs no proof. Where one keeps the choice, the first demand or flow that it changes is at "
        "least "
        "the one that takes its place.",
        counted(certificate.symmetries.size(), "permutation"));
  }
  out.say(
      "The checker goes through all choices, and finds the {} that remain among the certificate's classes.",
      certificate.classes.size());
}

void state_bound(Prose& out, const Instance& instance, const UpperBoundCertificate& proof) {
  Integer routings = 1;
  std::size_t paths = 0;
  for (const std::vector<Path>& own : proof.paths) {
    routings *= own.size();
    paths += own.size();
  }
  out.heading("The claim");
  out.say(
      "Take the graph below, with {} and {}. Together these have {}. Give each commodity {}, and split it "
      "over its simple paths in any way. Let `d_max` be the largest demand, and `x` the "
      "total flow on each arc. A routing, or unsplittable flow, gives each commodity one simple path, and "
      "`y` is its total on each arc. There are {} routings.",
      counted(instance.graph.arcs.size(), "arc"), counted(instance.commodities.size(), "commodity"),
      counted(paths, "simple path"), demand_in_words(out, proof), out.number(Rational(routings)));
  tell_of_edges(out, instance.graph);
  out.end_paragraph();
  const std::string within = fmt::format(
      "{} on every arc",
      fmt::join(limits_in_words(out, value_of(proof), proof.bound, proof.strict ? "<" : "<=", " * d_max"),
                " and "));
  out.say("For all such demands and flows{}, {} {}.",
          proof.floor.ratio <= 0
              ? ""
              : out.phrase(proof.floor.strict ? " in which every demand is above `{} * d_max`"
                                              : " in which every demand is at least `{} * d_max`",
                           out.number(proof.floor.ratio)),
          out.phrase(value_of(proof).is_hull() ? "`x` is a convex combination of routings that each have"
                                               : "some routing has"),
          within);
  out.end_paragraph();
  out.say(
      "The claim leaves out flows that also run around cycles, and it does not say that the bound is "
      "attained. Capacities and costs play no part{}.",
      proof.demands.given ? "" : out.phrase(", and the demands in *instance.json* only fill their place"));
}

}  // namespace

std::vector<std::string> limits_in_words(const Prose& out, const Value& value, const Rational& bound,
                                         std::string_view sign, std::string_view unit) {
  std::vector<std::string> sides;
  const auto add = [&](std::string_view difference, const Rational& limit) {
    sides.push_back(
        out.phrase(fmt::format("`{} {} {{}}{}`", difference, sign, unit), out.number(bound * limit)));
  };
  if (value.above) add(value.is_symmetric() ? "|y - x|" : "y - x", *value.above);
  if (value.below && !value.is_symmetric()) add("x - y", *value.below);
  return sides;
}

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
  const bool hull = value_of(certificate).is_hull();
  out.heading("Why it holds");
  tell_of_counterexample(out, hull);
  if (has_classes(certificate)) tell_of_classes(out, certificate);
  if (!certificate.splits.empty()) {
    out.say(
        "All flows are divided into {}, by the sign that they give to {} in the `f_p`. Each case has a proof "
        "of its own, for a bound that is at most the claimed one.",
        counted(std::size_t{1} << certificate.splits.size(), "case"),
        counted(certificate.splits.size(), "linear form"));
  }
  if (prove_in_words(out, instance, certificate)) return;
  if (std::ranges::any_of(certificate.cases, &BoundCase::ties)) {
    out.say(
        "Two of the rules below are used in a wider form. The weights of a mixture need only give each "
        "commodity's share on each arc, which still makes `x` their mixture. And products may join the "
        "demands "
        "and shares of several commodities, if all terms that are no flows cancel in their sum.");
  }
  tell_of_steps(
      out, hull,
      fmt::format("{}{}", certificate.floor.ratio > 0 ? "obey the claim's lower bound" : "are positive",
                  has_classes(certificate)     ? ", and the flows have the signs and the order of their case"
                  : certificate.splits.empty() ? ""
                                               : ", and the flows have the signs of their case"));
}

}  // namespace spflow::referee
