/// The string literals here are the paper's printed values. They are only ever compared with.
#include "study/examples/paper_values.hpp"

#include <algorithm>

#include "paper/proof/transshipment.hpp"
#include "paper/proof/weights.hpp"
#include "spflow/pipeline/solve.hpp"
#include "study/claims/expectations.hpp"
#include "study/examples/examples.hpp"

namespace spflow::examples {
namespace {

using namespace claims;
using Numbers = std::vector<Rational>;

template <class Values>
std::string tuple(const Values& values) {
  return fmt::format("({})", fmt::join(values, ", "));
}

std::string set(const sp::CommoditySet& commodities) {
  std::vector<std::uint32_t> numbers;
  for (const CommodityId commodity : commodities) numbers.push_back(commodity.value + 1);
  std::ranges::sort(numbers);
  return fmt::format("{{{}}}", fmt::join(numbers, ", "));
}

std::string yes_no(bool value) { return value ? "yes" : "no"; }

SpTree tree_of(const Instance& instance) { return std::get<SpTree>(recognize(instance.graph)); }

/// Whether `solve` finds a multiflow. A "no" counts only with a cut that the checker accepts.
std::string feasibility(const Instance& instance) {
  const auto result = solve(instance);
  const auto* cut = std::get_if<CutCertificate>(&result);
  return cut == nullptr || check(instance, *cut).accepted ? yes_no(cut == nullptr) : "a rejected cut";
}

PaperSection figure_1() {
  const Instance instance = find_example("figure-1").instance();
  return {"Figure 1",
          true,
          {{"the cut condition holds", yes_no(meets_cut_condition(instance)), "yes"},
           {"a feasible multiflow exists", feasibility(instance), "no"},
           {"it holds after subdividing",
            yes_no(meets_cut_condition(paper::subdivide(instance, tree_of(instance)).instance)), "no"}}};
}

PaperSection figure_2() {
  const Instance instance = find_example("figure-2").instance();
  const sp::FlowMatrix flow = sp::dense(instance.graph, instance.multiflow);
  Numbers totals;
  Numbers halves;
  for (const ArcId arc : instance.graph.arcs.ids()) {
    if (!instance.graph.arcs[arc].id.starts_with('e')) continue;
    totals.push_back(instance.totals[arc]);
    halves.emplace_back(std::ranges::count_if(flow, [&](const ArcValues& own) { return 2 * own[arc] == 1; }));
  }
  // With unit demands, (1) is the bound of Theorem 2, and integer multiflows are routings.
  const Outcome::Kind matrix = judge(find_claim("identity-9-input"), instance, {}).kind;
  return {
      "Figure 2",
      true,
      {{"x on e1, e2, e3", tuple(totals), "(1, 1, 1)"},
       {"commodities with 1/2 on each", tuple(halves), "(2, 2, 2)"},
       {"X decomposes within (1)", matrix == Outcome::Kind::fails ? "no" : "not refuted", "no"},
       {"x decomposes within (1)", yes_no(check(instance, decompose_integer(instance)).accepted), "yes"}}};
}

PaperSection section_3() {
  const Instance instance = find_example("cancelling-supply").instance();
  const paper::Reduced aligned = paper::subdivide(instance, tree_of(instance));
  return {
      "Section 3, unnumbered figures",
      true,
      {{"a feasible multiflow exists", feasibility(instance), "no"},
       {"a transshipment exists", yes_no(paper::cheapest_transshipment(aligned.instance).has_value()), "yes"},
       {"one exists after splitting the node",
        yes_no(paper::cheapest_transshipment(paper::split_nodes(aligned).instance).has_value()), "no"}}};
}

/// Figure 3 and Examples 1, 2 and 4, which share one instance.
std::vector<PaperSection> running_example() {
  Instance instance = find_example("example-1").instance();
  const SpTree tree = binary_tree(tree_of(instance));
  const sp::Shares shares =
      sp::ShareMeter(instance, tree).everywhere(sp::dense(instance.graph, instance.multiflow));
  // The paper numbers the nodes level by level.
  std::vector<ComponentId> omega{SpTree::root};
  std::map<Composition, std::vector<std::string>> of_kind;
  for (std::size_t i = 0; i < omega.size(); ++i) {
    for (const ComponentId child : tree.children(omega[i])) {
      // Its numbers 3 to 8 go to the nodes below ω1, and the children of ω2 come last.
      if (i != 2) omega.push_back(child);
    }
    of_kind[tree[omega[i]].kind].push_back(fmt::format("w{}", i));
  }
  const sp::ShareVector& z = shares[omega.at(6)];
  const sp::CommoditySet pair = sp::fractional(z);
  const std::array<Rational, 4> mu = paper::option_weights(z[pair.at(0)], z[pair.at(1)]);
  std::vector<std::string> routings;
  Numbers loads;
  Rational average;
  for (sp::CommoditySet routed : all_options(z)) {
    std::ranges::copy(sp::complete(z), std::back_inserter(routed));
    routings.push_back(set(routed));
    Rational& load = loads.emplace_back();
    for (const CommodityId commodity : routed) load += instance.commodities[commodity].demand;
    average += mu.at(loads.size() - 1) * load;
  }
  for (const Rational& total : instance.totals) instance.capacities.add(total);
  const sp::CommoditySet first = sp::fractional(shares[omega.at(7)]);
  const sp::CommoditySet second = sp::fractional(shares[omega.at(8)]);
  const auto arc_at = [&](std::size_t i) { return instance.graph.arcs[tree[omega.at(i)].arc].id; };
  return {{"Figure 3",
           true,
           {{"p-nodes", tuple(of_kind[Composition::parallel]), "(w0, w2, w4, w6)"},
            {"s-nodes", tuple(of_kind[Composition::series]), "(w1)"},
            {"start and arcs of w6",
             tuple(std::array{instance.graph.nodes[tree[omega.at(6)].from], arc_at(7), arc_at(8)}),
             "(v, e3, e4)"}}},
          {"Example 1",
           true,
           {{"x", tuple(instance.totals), "(13/2, 9/4, 9/4, 2, 2, 3/2)"},
            {"feasible for c = x", feasibility(instance), "yes"},
            {"z at w6", tuple(z), "(0, 3/8, 1, 1, 1, 1/4, 0, 0)"},
            {"fractional at w6", set(pair), "{2, 6}"},
            {"complete at w6", set(sp::complete(z)), "{3, 4, 5}"}}},
          {"Example 2",
           true,
           {{"mu at w6", tuple(mu), "(3/8, 3/8, 1/4, 0)"},
            {"routing options", fmt::format("{}", fmt::join(routings, " ")),
             "{3, 4, 5} {2, 3, 4, 5} {3, 4, 5, 6} {2, 3, 4, 5, 6}"},
            {"their total flows", tuple(loads), "(3, 5, 5, 7)"},
            {"their average", to_string(average), to_string(parse_rational("4.25"))}}},
          {"Example 4",
           true,
           {{"z at w7", tuple(shares[omega.at(7)]), "(0, 3/8, 1, 1/2, 0, 0, 0, 0)"},
            {"z at w8", tuple(shares[omega.at(8)]), "(0, 0, 0, 1/2, 1, 1/4, 0, 0)"},
            {"fractional at w7 and w8", set(first) + " " + set(second), "{2, 4} {4, 6}"},
            {"split commodity r", set(sp::intersection(first, second)), "{4}"}}}};
}

constexpr CommodityId p{0};
constexpr CommodityId r{1};
constexpr CommodityId q{2};

sp::ShareVector shares_of(const Rational& share_p, const Rational& share_r, const Rational& share_q) {
  sp::ShareVector shares;
  for (const Rational& share : {share_p, share_r, share_q}) shares.add(share);
  return shares;
}

/// A child's decomposition as the example gives it. Each term carries its index ℓ in place of arcs.
struct GivenTerms {
  std::vector<paper::LocalTerm> terms;

  GivenTerms& group(const sp::CommoditySet& option, std::initializer_list<std::string_view> weights) {
    for (const std::string_view weight : weights)
      terms.push_back({parse_rational(weight), option, {static_cast<std::uint8_t>(terms.size() + 1)}});
    return *this;
  }

  [[nodiscard]] Rational share(CommodityId commodity) const {
    Rational sum;
    for (const paper::LocalTerm& term : terms)
      sum += term.weight * std::ranges::count(term.option, commodity);
    return sum;
  }
};

/// "weight [ℓ1, ℓ2]" for each term of the row. Printed weights are put in lowest terms first.
Comparison combined(std::string what, const paper::Row& row, const GivenTerms& first,
                    const GivenTerms& second,
                    std::initializer_list<std::pair<std::string_view, std::string_view>> printed,
                    std::string misprint = {}) {
  std::vector<std::string> ours;
  std::vector<std::string> theirs;
  for (const paper::LocalTerm& term : paper::combine({row}, first.terms, second.terms)) {
    ours.push_back(fmt::format("{} [{},{}]", term.weight, term.arcs.at(0), term.arcs.at(1)));
  }
  for (const auto& [weight, indices] : printed)
    theirs.push_back(fmt::format("{} [{}]", parse_rational(weight), indices));
  return {std::move(what), fmt::format("{}", fmt::join(ours, " + ")),
          fmt::format("{}", fmt::join(theirs, " + ")), std::move(misprint)};
}

PaperSection example_3() {
  GivenTerms first;
  GivenTerms second;
  first.group({}, {"1/10", "1/10"}).group({p}, {"1/10", "3/10"}).group({q}, {"2/25", "4/25", "4/25"});
  second.group({}, {"1/20", "3/20"}).group({p}, {"3/10", "1/10"}).group({q}, {"4/25", "6/25"});
  const std::vector<paper::Row> rows = paper::series_rows(shares_of(first.share(p), 0, first.share(q)));
  return {
      "Example 3",
      false,
      {{"mu", tuple(paper::option_weights(second.share(p), second.share(q))), "(1/5, 2/5, 2/5, 0)"},
       combined("group 1", rows.at(0), first, second, {{"1/20", "1,1"}, {"1/20", "1,2"}, {"1/10", "2,2"}}),
       combined("group 2", rows.at(1), first, second, {{"1/10", "3,3"}, {"2/10", "4,3"}, {"1/10", "4,4"}},
                "its sum runs over 3 to 5, not 4 to 6"),
       combined("group 3", rows.at(2), first, second,
                {{"2/25", "5,5"}, {"2/25", "6,5"}, {"2/25", "6,6"}, {"4/25", "7,6"}},
                "its sum runs over 6 to 10, not 7 to 10"),
       {"terms", std::to_string(paper::combine(rows, first.terms, second.terms).size()), "10"}}};
}

PaperSection example_5() {
  GivenTerms first;
  GivenTerms second;
  first.group({}, {"1/6", "1/4"}).group({p}, {"1/16", "3/16"}).group({r}, {"1/15", "2/15", "2/15"});
  second.group({r}, {"3/10", "1/10"}).group({q}, {"1/4", "1/12"}).group({r, q}, {"1/5", "1/15"});
  const Rational z_p = first.share(p);
  const Rational z_r = second.share(r);
  const Rational z_q = second.share(q);
  const std::vector<paper::Row> rows =
      paper::split_at(shares_of(z_p, 1, z_q), shares_of(z_p, first.share(r), 0), shares_of(0, z_r, z_q)).rows;
  return {
      "Example 5",
      false,
      {{"z_p, z_r, z_q", tuple(Numbers{z_p, z_r, z_q}), "(1/4, 2/3, 3/5)"},
       {"mu of the first child", tuple(paper::option_weights(z_p, first.share(r))), "(5/12, 1/4, 1/3, 0)"},
       {"mu of the second child", tuple(paper::option_weights(z_r, z_q)), "(0, 2/5, 1/3, 4/15)"},
       {"M", to_string(paper::second_maximum(z_p, z_r, 1 - z_q)), "2/5"},
       {"lambda", tuple(paper::distinct_split_weights(z_p, z_q, z_r)), "(0, 3/20, 0, 1/4, 1/3, 4/15, 0, 0)"},
       combined("row 2", rows.at(0), first, second, {{"3/50", "1,1"}, {"21/400", "2,1"}, {"3/80", "2,2"}},
                "the first term's lower entry is Y2 of the first child"),
       combined("row 4", rows.at(1), first, second, {{"1/16", "3,1"}, {"2/16", "4,1"}, {"1/16", "4,2"}}),
       combined("row 5", rows.at(2), first, second,
                {{"1/15", "5,3"}, {"2/15", "6,3"}, {"1/20", "7,3"}, {"1/12", "7,4"}}),
       combined("row 6", rows.at(3), first, second, {{"8/75", "1,5"}, {"7/75", "2,5"}, {"1/15", "2,6"}},
                "it is called the parent's group K4, but belongs to K3"),
       {"terms", std::to_string(paper::combine(rows, first.terms, second.terms).size()), "13"}}};
}

}  // namespace

std::vector<PaperSection> recompute_paper() {
  const std::vector<PaperSection> running = running_example();
  return {figure_1(),    figure_2(),  running.at(0), section_3(), running.at(1),
          running.at(2), example_3(), running.at(3), example_5()};
}

}  // namespace spflow::examples
