#include "cli/search_text.hpp"

#include <algorithm>
#include <span>

#include "cli/console.hpp"
#include "cli/summary_text.hpp"
#include "core/model/printable.hpp"

namespace spflow::cli {
namespace {

/// Cut off, not rounded. A value that would be cut to nothing shows its size instead.
std::string six_places(const Rational& value) {
  const Integer scaled = numerator(round_down(abs(value) * 1'000'000));
  if (scaled == 0 && value != 0)
    return boost::multiprecision::mpf_float_50(value).str(1, std::ios::scientific);
  return fmt::format("{}{}.{:0>6}", value < 0 ? "-" : "", Integer(scaled / 1'000'000).str(),
                     Integer(scaled % 1'000'000).str());
}

/// The graphs with the largest values, and all that could not be searched.
std::string members_text(const std::vector<SearchedGraph>& members) {
  constexpr std::size_t most_rows = 20;
  std::vector<const SearchedGraph*> ranked;
  std::string troubles;
  std::size_t without_value = 0;
  for (const SearchedGraph& member : members) {
    if (member.lower) ranked.push_back(&member);
    if (!member.reason.empty()) troubles += fmt::format("not searched: {}\n", printable(member.reason));
    if (!member.lower && member.reason.empty()) ++without_value;
  }
  if (ranked.empty()) return troubles;
  if (ranked.size() > most_rows) std::ranges::stable_sort(ranked, std::greater(), &SearchedGraph::lower);
  std::vector<std::vector<std::string>> rows{{"at least", "exactly", "graph"}};
  for (const SearchedGraph* member : std::span(ranked).first(std::min(ranked.size(), most_rows)))
    rows.push_back({six_places(*member->lower), to_string(*member->lower), printable(member->name)});
  std::string text = table(rows, "r");
  if (ranked.size() > most_rows)
    text +=
        fmt::format("and {} with no more; --json lists all\n", counted(ranked.size() - most_rows, "graph"));
  if (without_value > 0) text += fmt::format("no value was found on {}\n", counted(without_value, "graph"));
  return text + troubles + "\n";
}

}  // namespace

std::string best_table(const SearchResult& result, bool with_files) {
  const bool closest = result.is_about_conjecture();
  std::vector<std::vector<std::string>> rows{
      {"commodities", "arcs", closest ? "excess" : result.summary.tallies.front().claim, "exactly"}};
  const bool is_list = result.members.size() > 1;
  if (is_list) rows.front().emplace_back("graph");
  if (with_files && !closest) rows.front().emplace_back("file");
  for (const auto& [commodities, best] : result.best) {
    rows.push_back({std::to_string(commodities), std::to_string(best.instance.graph.arcs.size()),
                    six_places(best.value), to_string(best.value)});
    if (is_list) rows.back().push_back(printable(result.members[best.member].name));
    rows.back().push_back(with_files ? best.instance_path : "");
  }
  return table(rows, "rrr");
}

std::string to_text(const SearchResult& result) {
  const Summary& summary = result.summary;
  const Tally& tally = summary.tallies.front();
  std::string text = result.best.empty() || (tally.ending && result.is_about_conjecture())
                         ? ""
                         : best_table(result, true) + "\n";
  if (result.members.size() > 1) text = members_text(result.members) + text;
  text += fmt::format(
      "seed {}{}, {} in {:.1f} s{}\n", summary.seed,
      summary.shard.count > 1 ? fmt::format(", shard {}/{}", summary.shard.index, summary.shard.count) : "",
      counted(summary.done, "step"), summary.seconds,
      result.cancelled ? ", and then it was interrupted" : "");
  if (summary.from_checkpoint > 0)
    text += fmt::format("{} came from the checkpoint\n", counted(summary.from_checkpoint, "step"));
  text += fmt::format("searched: {}\nevaluated exactly: {}", printable(summary.scope),
                      counted(tally.cases, "instance"));
  if (tally.skipped > 0) text += fmt::format("; {} skipped", tally.skipped);
  if (tally.undecided > 0)
    text += fmt::format("; {} undecided: {}", tally.undecided, printable(tally.reason));
  text += "\n";
  if (tally.ending) return text + ending_text(tally.claim, *tally.ending);
  if (result.is_about_conjecture())
    return text + "undecided: no counterexample was found, which does not show that there is none\n";
  return text + (result.best.empty() ? "undecided: no instance with this value was found\n"
                                     : "these are lower bounds: larger values may exist\n");
}

Exit exit_code(const SearchResult& result) {
  if (const std::optional<Ending>& ending = result.summary.tallies.front().ending)
    return ending->kind == Ending::Kind::refuted ? Exit::no : Exit::bad_input;
  return result.is_about_conjecture() || result.best.empty() || result.cancelled ? Exit::undecided
                                                                                 : Exit::done;
}

}  // namespace spflow::cli
