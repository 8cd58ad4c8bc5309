#include "referee/folder.hpp"

#include "model/printable.hpp"
#include "model/text.hpp"
#include "spflow/model/version.hpp"

namespace spflow::referee {
namespace {

/// Each is what docs/certificates.md has the checker establish.
struct ClaimOf {
  std::string_view operator()(const UnsplittableCertificate&) const {
    return "x is a convex combination of the totals y of routings, each with |y - x| < d_max on every arc.";
  }
  std::string_view operator()(const IntegerCertificate&) const {
    return "x is a convex combination of the totals of integer multiflows, each x rounded down or up on "
           "every arc.";
  }
  std::string_view operator()(const CutCertificate&) const {
    return "No multiflow fits the capacities: the arcs of a cut have less capacity than the demand that must "
           "cross them.";
  }
  std::string_view operator()(const TollCertificate&) const {
    return "No multiflow within the capacities costs less than x.";
  }
  std::string_view operator()(const CriticalCertificate&) const {
    return "The instance has these exact values.";
  }
  std::string_view operator()(const RoutingCertificate&) const {
    return "The given routing has |y - x| < d_max on every arc.";
  }
  std::string_view operator()(const SeriesParallelCertificate&) const {
    return "Each block of the digraph, without the arcs that are set aside, is two-terminal series-parallel.";
  }
  std::string_view operator()(const ObstructionCertificate&) const {
    return "A block of the digraph is not two-terminal series-parallel.";
  }
  std::string_view operator()(const NoMultiflowCertificate&) const {
    return "The totals x belong to no multiflow of these commodities.";
  }
};

}  // namespace

std::vector<NamedValue> stated_values(const AnyCertificate& certificate) {
  std::vector<NamedValue> values;
  const auto* constants = std::get_if<CriticalCertificate>(&certificate);
  if (constants == nullptr) return values;
  const auto add = [&](const auto& stated, std::string name, std::string meaning) {
    if (stated) values.push_back({std::move(name), std::move(meaning), stated->value});
  };
  add(constants->best_deviation, "best_deviation", "the least deviation of any routing");
  add(constants->best_overload, "best_overload", "the least overload of any routing");
  add(constants->cost_overload, "cost_overload", "the least overload of a routing that costs no more than x");
  add(constants->hull_overload, "hull_overload",
      "the least C such that x is a convex combination of routings of overload at most C");
  add(constants->hull_deviation, "hull_deviation",
      "the least C such that x is a convex combination of routings of deviation at most C");
  return values;
}

std::string statement(const Instance& instance, const AnyCertificate& certificate,
                      const std::string& verdict) {
  std::string values;
  for (const auto& [name, meaning, value] : stated_values(certificate))
    values += fmt::format("  {} = {}\n    is {}.\n", name, value ? with_decimal(*value) : "none", meaning);
  return fmt::format(R"(The claim
  instance.json has {} and {}.
  {}
{}  spflow {} accepted certificate.json: {}

To check it
  python3 check.py
  It needs Python 3.8 or later and nothing else, shares no code with spflow, and exits with 0 only if it accepts.

Conventions
  All numbers are exact fractions. Commodity i sends the demand d_i from its source to its sink, and d_max is the
  largest demand. x is the instance's total flow on each arc. A routing (an unsplittable flow) gives each commodity
  one simple path, through any arcs of the digraph; y is its total on each arc. Its overload is the largest
  (y - x) / d_max on any arc, and its deviation the largest |y - x| / d_max. A cost is the sum of cost times flow.
  The notation follows "Integer and Unsplittable Multiflows in Series-Parallel Digraphs", arXiv:2412.05182.

For a paper
  table.tex and figure.tex are for \input; the figure needs \usepackage{{tikz}}. main.tex shows both.
)",
                     counted(instance.graph.arcs.size(), "arc"),
                     counted(instance.commodities.size(), "commodity"), std::visit(ClaimOf{}, certificate),
                     values, version(), printable(verdict));
}

}  // namespace spflow::referee
