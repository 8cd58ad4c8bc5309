#include "cli/bound_text.hpp"

#include "cli/console.hpp"
#include "core/model/printable.hpp"
#include "core/model/text.hpp"

namespace spflow::cli {
namespace {

std::string amounts_of(const BoundResult& result) {
  if (!result.plan.contains("demands")) return "all demands and path flows";
  const std::string& demands = result.plan.at("demands");
  return demands == "given" ? "the given demands and all path flows"
                            : fmt::format("all demands among {} and all path flows", demands);
}

std::string table_of(const std::vector<ListRow>& members) {
  const auto cell = [](const std::optional<Rational>& end) { return end ? with_decimal(*end) : "-"; };
  std::vector<std::vector<std::string>> rows{{"graph", "verdict", "lower", "upper"}};
  std::map<std::string_view, std::size_t> counts;
  for (const ListRow& row : members) {
    const std::string name = row.graph.is_json() || row.graph.text.size() > 40
                                 ? row.graph.name
                                 : row.graph.name + " " + row.graph.text;
    rows.push_back({printable(name), std::string(verdict_name(row)), cell(row.lower), cell(row.upper)});
    if (!row.reason.empty()) rows.back().push_back(printable(row.reason));
    ++counts[verdict_name(row)];
  }
  std::vector<std::string> parts;
  parts.reserve(counts.size());
  for (const auto& [verdict, count] : counts) parts.push_back(fmt::format("{} {}", count, verdict));
  return fmt::format("{}\n{}: {}\n", table(std::move(rows)), counted(members.size(), "graph"),
                     fmt::join(parts, ", "));
}

std::vector<std::string> ends_text(const BoundResult& result, const std::string& where) {
  const std::string& value = result.plan.at("of");
  std::vector<std::string> lines{
      fmt::format("the supremum of {} over {} on {}{}", value, amounts_of(result), result.scope, where)};
  const auto say = [&](std::string_view words, const Rational& end) {
    // Enough places to tell the two ends apart.
    const Rational places = round_down(end * 1'000'000'000);
    const std::string digits = fmt::format("{:0>10}", places);
    lines.push_back(fmt::format("{} {}", words,
                                denominator(end) < 100 || end < 0
                                    ? with_decimal(end)
                                    : fmt::format("{} ({}.{}...)", end, digits.substr(0, digits.size() - 9),
                                                  digits.substr(digits.size() - 9))));
  };
  if (result.lower && result.lower->value == result.upper) {
    say("is", *result.upper);
  } else {
    if (result.lower) say("is at least", result.lower->value);
    if (result.upper) say("and at most", *result.upper);
    if (!result.upper) lines.emplace_back("has no upper bound yet");
  }
  return lines;
}

}  // namespace

std::string to_text(const BoundResult& result) {
  const std::string where = result.plan.contains("where") ? ", where " + result.plan.at("where") : "";
  std::vector<std::string> lines;
  if (result.plan.contains("of")) {
    lines = ends_text(result, where);
  } else {
    std::string scope = result.scope;
    if (result.verdict == BoundVerdict::refuted && scope.starts_with("every")) scope.replace(0, 5, "a");
    lines.push_back(
        fmt::format("{}: {}, {}on {}{}", verdict_name(result.verdict), result.plan.at("conjecture"),
                    result.verdict == BoundVerdict::proved ? fmt::format("for {} ", amounts_of(result)) : "",
                    scope, where));
  }
  if (result.verdict == BoundVerdict::refuted) {
    const LowerBound& found = result.lower.value();
    lines.push_back(fmt::format("the counterexample has the value {}, with {} and {}",
                                with_decimal(found.value), counted(found.instance.graph.arcs.size(), "arc"),
                                counted(found.instance.commodities.size(), "commodity")));
  }
  if (result.worst && (result.plan.contains("of") || result.verdict == BoundVerdict::refuted))
    lines.push_back("the worst graph: " + result.members.at(*result.worst).graph.name);
  const bool is_list = result.plan.contains("list");
  const bool is_family = is_list || result.plan.contains("family");
  const char* piece = is_family ? "digraph" : "case";
  if (!result.reason.empty() && result.pieces == 0) {
    lines.push_back("undecided before the first proof: " + result.reason);
  } else if (!result.reason.empty()) {
    lines.push_back(fmt::format("undecided after {} of {}: {}", result.done,
                                counted(result.pieces, is_list ? "member" : piece), result.reason));
  }
  if (!result.instance_path.empty()) lines.push_back("instance: " + result.instance_path);
  if (!result.certificate_path.empty()) lines.push_back("certificate: " + result.certificate_path);
  if (!result.unsaved.empty()) lines.push_back("not saved: " + result.unsaved);
  if (result.upper) {
    lines.push_back(
        is_family ? fmt::format("The checker has accepted {}, and that they cover the {}, after {:.1f} s.",
                                counted(result.pieces, "proof"), is_list ? "list" : "family", result.seconds)
                  : fmt::format("The checker has accepted the proof, after {:.1f} s.", result.seconds));
  }
  std::string text = is_list ? table_of(result.members) : "";
  for (const std::string& line : lines) text += printable(line) + "\n";
  return text;
}

}  // namespace spflow::cli
