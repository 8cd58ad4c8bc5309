#include "cli/bound_options.hpp"

#include "cli/console.hpp"
#include "core/model/counts.hpp"
#include "core/model/printable.hpp"

namespace spflow::cli {
namespace {

std::vector<std::string> ends_text(const BoundResult& result, const std::string& where) {
  const std::string& value = result.plan.at("of");
  std::vector<std::string> lines{
      fmt::format("the supremum of {} over all demands and path flows on {}{}", value, result.scope, where)};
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

void BoundOptions::declare(Options& options, QuestionOptions::Help help) {
  help.files = "A digraph with terminals; it needs no demands and no flow";
  help.listed_family =
      fmt::format("All digraphs of one of {}. Only without FILE", fmt::join(listed_families, ", "));
  help.max_arcs = "Arcs in a digraph of two-terminal (default: 4)";
  help.max_commodities = "Commodities in a digraph (default: 3)";
  help.where = "Only for these sizes, or above a floor such as 'd_min >= d_max / 2'";
  question.declare(options, help);
  options
      .add({"--certificate",
            "PATH",
            "Write the proof here: a file, or for a family a directory (default: into --out)",
            Option::Form::value,
            [this](const std::string& path) { certificate_ = path; },
            {},
            Option::Use::written,
            [this] {
              return certificate_ && !is_family() ? std::vector{*certificate_} : std::vector<std::string>();
            }})
      .count("--max-memory", mebibytes_, 1, unlimited >> 20U,
             fmt::format("MiB for the proof in each job (default: {})", BoundPlan().max_bytes >> 20U));
  campaign_.declare(options, "Stop, undecided, after this long",
                    "Where to save instances and proofs (default: counterexamples/found)");
  question.reading.declare(options.json(json));
  options.only(ReadingOptions::names(), options.with({"FILE"}))
      .idle_unless({"--snap"}, {"where demands and flows are used", [] { return false; }});
}

Options::Names BoundOptions::names() {
  return {"--where",   "--max-arcs",    "--max-commodities", "--terminals",
          "--demands", "--certificate", "--max-memory",      "--jobs",
          "--time",    "--shard",       "--checkpoint",      "--out"};
}

void BoundOptions::settle(std::string& output) {
  if (certificate_ && certificate_->empty()) raise("--certificate needs a name");
  campaign_.settle(output);
  if (!certificate_) return;
  certificate_ = jobs::for_shard(*certificate_, campaign_.shard());
  if (is_family() && output != "-" && is_part_of_certificate(output, *certificate_))
    raise("{} is named for two results, and one would overwrite the other", output);
}

Exit BoundOptions::run(Settle function, BoundPlan plan, const std::string& output) const {
  plan.question = question.question(terminals_alone());
  if (mebibytes_) plan.max_bytes = *mebibytes_ << 20U;
  plan.shard = campaign_.shard();
  plan.certificate = certificate_.value_or("");
  Progress progress;
  const BoundResult result =
      function(plan, campaign_.run_options("counterexamples/found", progress.watcher()));
  progress.clear();
  if (certificate_ && !result.upper && !is_family()) note_idle("--certificate", "once a bound is proved");
  if (certificate_ && !result.upper && is_family() && plan.shard.count == 1)
    note(
        fmt::format("note: --certificate: the bound is not proved, so {} has no certificate of it, only the "
                    "proofs of some members",
                    *certificate_));
  if (certificate_ && campaign_.has_out() && result.instance_path.empty() && result.unsaved.empty())
    note_idle("--out", "for an instance that is found, since --certificate has the proof");
  return deliver(output, json ? to_json(result, output) : to_text(result), exit_code(result));
}

std::string to_text(const BoundResult& result) {
  const std::string where = result.plan.contains("where") ? ", where " + result.plan.at("where") : "";
  std::vector<std::string> lines;
  if (result.plan.contains("of")) {
    lines = ends_text(result, where);
  } else {
    std::string scope = result.scope;
    if (result.verdict == BoundVerdict::refuted && scope.starts_with("every")) scope.replace(0, 5, "a");
    lines.push_back(fmt::format(
        "{}: {}, {}on {}{}", verdict_name(result.verdict), result.plan.at("conjecture"),
        result.verdict == BoundVerdict::proved ? "for all demands and path flows " : "", scope, where));
  }
  if (result.verdict == BoundVerdict::refuted) {
    const LowerBound& found = result.lower.value();
    lines.push_back(fmt::format("the counterexample has the value {}, with {} and {}",
                                with_decimal(found.value), counted(found.instance.graph.arcs.size(), "arc"),
                                counted(found.instance.commodities.size(), "commodity")));
  }
  const bool is_family = result.plan.contains("family");
  if (!result.reason.empty() && result.pieces == 0) {
    lines.push_back("undecided before the first proof: " + result.reason);
  } else if (!result.reason.empty()) {
    lines.push_back(fmt::format("undecided after {} of {}: {}", result.done,
                                counted(result.pieces, is_family ? "digraph" : "case"), result.reason));
  }
  if (!result.instance_path.empty()) lines.push_back("instance: " + result.instance_path);
  if (!result.certificate_path.empty()) lines.push_back("certificate: " + result.certificate_path);
  if (!result.unsaved.empty()) lines.push_back("not saved: " + result.unsaved);
  if (result.upper) {
    lines.push_back(
        is_family
            ? fmt::format("The checker has accepted {}, and that they cover the family, after {:.1f} s.",
                          counted(result.pieces, "proof"), result.seconds)
            : fmt::format("The checker has accepted the proof, after {:.1f} s.", result.seconds));
  }
  std::string text;
  for (const std::string& line : lines) text += printable(line) + "\n";
  return text;
}

Exit exit_code(const BoundResult& result) {
  if (result.verdict == BoundVerdict::proved && !result.unsaved.empty())
    return Exit::bad_input;  // as `deliver`
  return std::array{Exit::done, Exit::no, Exit::undecided}.at(static_cast<std::size_t>(result.verdict));
}

}  // namespace spflow::cli
