#include <algorithm>

#include "campaign/minimize.hpp"
#include "campaign/plan.hpp"
#include "campaign/worker.hpp"
#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/inputs.hpp"
#include "io/signals.hpp"

namespace spflow::cli {
namespace {

namespace fs = std::filesystem;
using Kind = claims::Outcome::Kind;

std::vector<std::string> replay_files(const Arguments& arguments) {
  std::vector<std::string> files;
  for (const std::string& path :
       arguments.files.empty() ? std::vector<std::string>{"counterexamples"} : arguments.files) {
    if (!fs::is_directory(path)) {
      files.push_back(path);
      continue;
    }
    std::vector<std::string> inside;
    for (const fs::directory_entry& entry : fs::directory_iterator(path)) {
      if (entry.path().extension() == ".json") inside.push_back(entry.path());
    }
    if (inside.empty()) raise("{}: there is no .json file in this directory", path);
    std::ranges::sort(inside);
    files.insert(files.end(), inside.begin(), inside.end());
  }
  return files;
}

struct Replayed {
  std::string claim;
  Exit exit;
  std::string result;
};

Replayed replay(const Arguments& arguments, const std::string& file) {
  const Source source = read_source(file);
  std::optional<campaign::Finding> finding = campaign::read_finding(source);
  if (!finding) raise("{}: this is not a saved counterexample: it has no \"claim\"", source.name);
  const claims::Claim& claim = claims::find_claim(finding->claim);
  const Instance instance = load(arguments, source).instance;
  if (claim.reads == claims::Reads::anything && !arguments.allow_commands) {
    // The file may come from anyone.
    return {claim.name, Exit::undecided,
            "not run; --allow-commands would run " +
                json_string(claim.name == "solver" ? finding->settings.solver : finding->settings.command)};
  }
  finding->settings.timeout = settings_of(arguments).timeout;
  const claims::Outcome outcome = judge(claim, instance, finding->settings);
  const std::string differs = campaign::difference(*finding, outcome);
  if (differs.empty()) return {claim.name, Exit::done, "fails as recorded"};
  return {claim.name, outcome.kind == Kind::undecided ? Exit::undecided : Exit::no, "CHANGED: " + differs};
}

}  // namespace

Exit run_claims(const Arguments& arguments) {
  static constexpr std::array expectations{"holds", "fails", "yours"};
  std::vector<std::vector<std::string>> rows{{"claim", "expected", "statement"}};
  std::vector<std::string> objects;
  for (const claims::Claim& claim : claims::registry()) {
    const char* expected = expectations.at(static_cast<std::size_t>(claim.expectation));
    rows.push_back({claim.name, expected, claim.statement});
    objects.push_back(fmt::format(R"({{"name": "{}", "expected": "{}", "statement": {}}})", claim.name,
                                  expected, json_string(claim.statement)));
  }
  print_result(arguments.output, arguments.json
                                     ? fmt::format("{{\"claims\": [\n {}]}}\n", fmt::join(objects, ",\n "))
                                     : table(rows));
  return Exit::done;
}

Exit run_shrink(const Arguments& arguments) {
  const std::vector<std::string> names = named_claims(arguments);
  if (names.size() != 1) raise("shrink takes exactly one of --claim, --bound, --command and --solver");
  const claims::Claim& claim = claims::find_claim(names.front());
  const claims::Settings settings = settings_of(arguments);
  const Input input = load(arguments);
  const claims::Outcome outcome = judge(claim, input.instance, settings);
  if (outcome.kind == Kind::undecided || outcome.kind == Kind::broken)
    raise<LimitError>("{}: {}", input.name, outcome.violation.text);
  if (outcome.kind == Kind::error) raise("{}: {}", input.name, outcome.violation.text);
  if (outcome.kind == Kind::not_applicable)
    raise("{}: {} does not apply: {}", input.name, claim.name, outcome.violation.text);
  if (outcome.kind == Kind::holds) {
    note(fmt::format("{}: {} holds here, so there is nothing to shrink", input.name, claim.name));
    return Exit::no;
  }
  io::catch_interrupts();
  Progress progress;
  campaign::Minimized small =
      campaign::minimize(claim, settings, input.instance, outcome.violation, campaign::Names::keep,
                         [&](const Instance& smallest) {
                           progress.show("shrinking: " + counted(smallest.graph.arcs.size(), "arc"));
                           return !io::interrupted();
                         });
  progress.clear();
  small.finding.command = fmt::format("spflow shrink {} {}", campaign::claim_arguments(claim.name, settings),
                                      reading_words(arguments, arguments.files.front()));
  print_result(arguments.output, to_json(small.instance, small.finding));
  note(fmt::format("from {} and {} to {} and {}", counted(input.instance.graph.arcs.size(), "arc"),
                   counted(input.instance.commodities.size(), "commodity"), small.instance.graph.arcs.size(),
                   small.instance.commodities.size()));
  if (!small.warning.empty()) note(small.warning);
  return small.finding.minimal ? Exit::done : Exit::undecided;
}

Exit run_replay(const Arguments& arguments) {
  std::vector<std::vector<std::string>> rows;
  std::vector<std::string> objects;
  Exit exit = Exit::done;
  for (const std::string& file : replay_files(arguments)) {
    const Replayed one = replay(arguments, file);
    if (exit != Exit::no && one.exit != Exit::done) exit = one.exit;
    rows.push_back({file, one.result});
    objects.push_back(fmt::format(R"({{"path": {}, "claim": "{}", "as_recorded": {}, "result": {}}})",
                                  json_string(file), one.claim, one.exit == Exit::done,
                                  json_string(one.result)));
  }
  print_result(arguments.output,
               arguments.json ? fmt::format("{{\"counterexamples\": [\n {}]}}\n", fmt::join(objects, ",\n "))
                              : table(rows));
  return exit;
}

}  // namespace spflow::cli
