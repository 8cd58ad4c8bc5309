#include "cli/summary_text.hpp"

#include <algorithm>

#include "cli/console.hpp"
#include "core/model/printable.hpp"
#include "paper/proof/tables.hpp"
#include "spflow/campaign/search.hpp"
#include "study/claims/claim.hpp"
#include "study/conjectures/expression.hpp"

namespace spflow::cli {
namespace {

std::string remark(const Summary& summary, const Tally& tally) {
  if (tally.ending) return {};
  if (tally.undecided > 0) return fmt::format("{} undecided: {}", tally.undecided, tally.reason);
  const std::string and_skipped = tally.skipped > 0 ? fmt::format("; {} skipped", tally.skipped) : "";
  if (summary.verdict(tally) == ClaimVerdict::holds) {
    if (claims::is_known_false(tally.claim))
      return "only on these cases: the claim is known to be false" + and_skipped;
    const auto uses = tally.observations.counts.find(claims::uses_key(tally.claim));
    if (uses != tally.observations.counts.end() && uses->second == 0)
      return "vacuously: no node met its hypothesis" + and_skipped;
  }
  return tally.skipped > 0 ? fmt::format("{} skipped: {}", tally.skipped, tally.reason) : "";
}

/// Takes the rows out of `counts`.
std::string row_table(std::map<std::string, std::uint64_t, std::less<>>& counts) {
  using enum paper::SplitCase;
  std::vector<std::vector<std::string>> rows{{"p-nodes by row", "1", "2", "3", "4", "5", "6", "7", "8"}};
  bool any = false;
  for (const paper::SplitCase kind : {distinct, shared, apart, together}) {
    for (const bool mirrored : {false, true}) {
      std::vector<std::string>& row = rows.emplace_back(std::vector{paper::table_name(kind, mirrored)});
      while (row.size() <= paper::row_count(kind)) {
        const auto entry = counts.extract(claims::row_key(row.front(), row.size()));
        any = any || !entry.empty();
        row.push_back(std::to_string(entry.empty() ? 0 : entry.mapped()));
      }
    }
  }
  return any ? "\n" + table(rows, "lrrrrrrrr") : "";
}

std::string closing_line(const Summary& summary) {
  std::map<ClaimVerdict, std::size_t> counts;
  for (const Tally& tally : summary.tallies) ++counts[summary.verdict(tally)];
  std::vector<std::string> parts;
  parts.reserve(counts.size());
  for (const auto& [verdict, count] : counts)
    parts.push_back(fmt::format("{} {}", verdict_name(verdict), count));
  return fmt::format("\nverdicts on {}: {}\n", counted(summary.tallies.size(), "claim"),
                     fmt::join(parts, ", "));
}

std::string deviation_text(const Rational& deviation) {
  // Near 1 the gap is what matters, and it is far shorter to read.
  const Rational gap = 1 - deviation;
  if (bit_size(deviation) < 80) return with_decimal(deviation) + " of d_max";
  using Float = boost::multiprecision::mpf_float_50;
  const bool near_one = gap > 0 && gap * 1'000 < 1;
  return fmt::format("about {} of d_max; --json has the exact value",
                     near_one ? "1 - " + Float(gap).str(2) : Float(deviation).str(4));
}

std::string counter_tables(std::map<std::string, std::uint64_t, std::less<>> counts) {
  const std::string visited_rows = row_table(counts);
  std::vector<std::vector<std::string>> rows{{"seen", "times"}};
  for (const auto& [what, count] : counts) rows.push_back({what, std::to_string(count)});
  return (counts.empty() ? "" : "\n" + table(rows, "lr")) + visited_rows;
}

/// Empty unless the cases are random.
std::string family_in(const Summary& summary) {
  return summary.plan.contains("family") ? summary.plan.at("family") : "";
}

bool is_searchable(const std::string& family) {
  try {
    return search({.maximize = "arcs", .family = family, .steps = 0}).best.empty();
  } catch (const InputError&) {
    return false;
  }
}

/// Whether it is one that `prove` is sure to take: a value, a number above it, and no condition.
bool is_plain_upper_bound(const Summary& summary) {
  const conjectures::Statement statement =
      conjectures::parse_statement(summary.plan.at("conjecture"), "--conjecture");
  const auto& [left, sign, right] = statement.front();
  return statement.size() == 1 && !summary.plan.contains("where") && summary.plan.at("engine") == "both" &&
         sign.starts_with('<') && right.quantities().empty() && left.value() && !left.value()->keeps_cost;
}

/// Commands that test one of the user's claims harder, and on no other kind of instance.
std::vector<std::string> ways_further(const Summary& summary, const std::string& claim,
                                      const std::string& file_words) {
  const std::string words = arguments_of(summary, claim);
  const std::string family = family_in(summary);
  const std::string family_words =
      family.empty() || family == "two-terminal" ? "" : " --family " + shell_word(family);
  const bool files = family.empty() && !summary.digraphs;
  std::vector<std::string> commands;
  if (claim == "conjecture" && !(files && file_words.empty()) && is_searchable(family))
    commands.push_back(fmt::format("spflow search {}{}", words, files ? " " + file_words : family_words));
  const bool is_listed = std::ranges::count(listed_families, family) > 0;
  if (claim == "conjecture" && is_plain_upper_bound(summary) && (files ? !file_words.empty() : is_listed))
    commands.push_back(fmt::format("spflow prove {} {}", words, files ? file_words : "--family " + family));
  if (family == "two-terminal") commands.push_back(fmt::format("spflow verify {} --exhaustive", words));
  commands.push_back(
      fmt::format("spflow verify {}{} --seed {} --time 600", words, family_words, summary.seed + 1));
  return commands;
}

/// Nobody has proved a user's claim, and its "holds" is easily taken for more than it is.
std::string caveat(const Summary& summary, const std::string& file_words) {
  std::vector<std::string> commands;
  for (const Tally& tally : summary.tallies) {
    const bool is_users = tally.claim == "conjecture" || tally.claim == "command" ||
                          tally.claim == "solver" || tally.claim == "bound";
    if (is_users && summary.plan.contains(tally.claim) && summary.verdict(tally) == ClaimVerdict::holds)
      std::ranges::transform(ways_further(summary, tally.claim, file_words), std::back_inserter(commands),
                             printable);
  }
  if (commands.empty()) return {};
  return fmt::format(
      "\n\"holds\" is not a proof: it speaks only of the cases above. {}\nTo go further:\n  {}\n",
      family_in(summary).empty() ? "Other numbers or larger instances may refute it."
                                 : "Random cases rarely hit finely tuned numbers.",
      fmt::join(commands, "\n  "));
}

}  // namespace

void declare_counters(Options& options, bool& counters) {
  options.flag("--counters", counters,
               "Also print how often each kind of node and each row of the paper's tables was met");
}

std::string ending_text(const std::string& claim, const Ending& ending) {
  const bool refuted = ending.kind == Ending::Kind::refuted;
  std::string text =
      fmt::format("\n{} {} {}", printable(claim),
                  refuted ? "is refuted by" : "stopped, without a verdict, at", printable(ending.origin));
  if (refuted) {
    text += fmt::format("; the counterexample has {} and {}", counted(ending.arcs, "arc"),
                        counted(ending.commodities, "commodity"));
  }
  text += "\n";
  for (const std::string& sentence : explain(claim, ending.violation).sentences())
    text += fmt::format("  {}\n", printable(with_decimals(sentence)));
  if (!ending.path.empty())
    text += fmt::format("  {}: {}\n", refuted ? "saved" : "the case", printable(ending.path));
  return ending.command.empty() ? text : text + fmt::format("  again: {}\n", printable(ending.command));
}

std::string to_text(const Summary& summary, const SummaryStyle& style) {
  std::vector<std::vector<std::string>> rows{{"claim", "cases", "verdict"}};
  for (const Tally& tally : summary.tallies) {
    rows.push_back({tally.claim, std::to_string(tally.cases),
                    std::string(verdict_name(summary.verdict(tally))), remark(summary, tally)});
  }
  std::string text = table(rows, "lr") + "\n";
  const bool all = summary.done == summary.planned;
  text += fmt::format(
      "seed {}{}, {}{} in {:.1f} s\n", summary.seed,
      summary.shard.count > 1 ? fmt::format(", shard {}/{}", summary.shard.index, summary.shard.count) : "",
      all || !summary.planned ? "" : fmt::format("{} of ", summary.done),
      counted(summary.planned.value_or(summary.done), "case"), summary.seconds);
  if (summary.from_checkpoint > 0)
    text += fmt::format("{} came from the checkpoint\n", counted(summary.from_checkpoint, "case"));
  if (summary.digraphs) {
    text += fmt::format("{}, with {}: {}\n",
                        all && summary.shard.count == 1 ? "covered the whole box" : "covered part of the box",
                        counted(*summary.digraphs, "digraph"), printable(summary.scope));
  } else {
    text += fmt::format("cases: {}\n", printable(summary.scope));
  }
  if (!summary.complete) text += "stopped before the end, so the open claims are undecided\n";

  auto [counts, deviation] = summary.observations();
  if (deviation > 0 || counts.contains("q-nodes"))
    text += fmt::format("largest deviation: {}\n", deviation_text(deviation));
  if (style.counters)
    text += counts.empty() ? "these claims keep no counters\n" : counter_tables(std::move(counts));
  for (const Tally& tally : summary.tallies) {
    if (tally.ending) text += ending_text(tally.claim, *tally.ending);
  }
  return text + closing_line(summary) + caveat(summary, style.file_words);
}

Exit exit_code(const Summary& summary) {
  const auto count = [&](ClaimVerdict verdict) {
    return std::ranges::count(summary.tallies, verdict,
                              [&](const Tally& tally) { return summary.verdict(tally); });
  };
  if (count(ClaimVerdict::refuted) > 0) return Exit::no;
  if (std::ranges::any_of(summary.tallies, [](const Tally& tally) {
        return tally.ending && tally.ending->kind == Ending::Kind::error;
      }))
    return Exit::bad_input;
  if (summary.planned == 0) return Exit::done;  // more shards than cases
  const bool untested =
      count(ClaimVerdict::holds) == 0 || (summary.claims_named && count(ClaimVerdict::not_applicable) > 0);
  return untested || count(ClaimVerdict::error) + count(ClaimVerdict::undecided) > 0 ? Exit::undecided
                                                                                     : Exit::done;
}

}  // namespace spflow::cli
