#include <algorithm>

#include "cli/claim_options.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/reading.hpp"
#include "spflow/campaign/search.hpp"

namespace spflow::cli {
namespace {

namespace fs = std::filesystem;

/// The checkout's counterexamples, or else those that were installed with this program.
std::string usual_directory() {
  std::error_code unknown;
  const fs::path installed = (fs::read_symlink("/proc/self/exe", unknown).parent_path() /
                              SPFLOW_DOCS_FROM_PROGRAM / "counterexamples")
                                 .lexically_normal();
  return json_files_in("counterexamples").empty() && !unknown && fs::is_directory(installed)
             ? installed.string()
             : "counterexamples";
}

struct Replayed {
  std::string claim;
  Exit exit;
  std::string result;
};

Replayed unlike_record(const std::string& claim, const Replay& again) {
  if (again.kind == Replay::Kind::undecided) return {claim, Exit::undecided, again.difference};
  return {claim, Exit::no, "CHANGED: " + again.difference};
}

class ReplayCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.operands("PATH", paths_, "Files, or directories of them (default: the project's counterexamples)")
        .flag("--allow-commands", allow_commands_, "Run the shell commands that the files name")
        .json(json_);
    declare_timeout(options, timeout_);
    options.idle_unless({"--timeout"}, options.with({"--allow-commands"}));
  }

  Exit run() override {
    std::vector<std::vector<std::string>> rows;
    std::vector<std::string> objects;
    Exit exit = Exit::done;
    for (const std::string& file : files()) {
      const Replayed one = replay_file(file);
      if (exit != Exit::no && one.exit != Exit::done) exit = one.exit;
      rows.push_back({file, one.result});
      objects.push_back(fmt::format(R"({{"path": {}, "claim": "{}", "as_recorded": {}, "result": {}}})",
                                    json_string(file), one.claim, one.exit == Exit::done,
                                    json_string(one.result)));
    }
    return deliver(
        *output,
        json_ ? fmt::format("{{\"counterexamples\": [\n {}]}}\n", fmt::join(objects, ",\n ")) : table(rows),
        exit);
  }

 private:
  [[nodiscard]] std::vector<std::string> files() const {
    std::vector<std::string> all;
    for (const std::string& path : paths_.empty() ? std::vector{usual_directory()} : paths_) {
      const std::vector<std::string> inside = files_at(path);
      all.insert(all.end(), inside.begin(), inside.end());
    }
    return all;
  }

  [[nodiscard]] Replayed replay_file(const std::string& file) const {
    const Source source = read_source(file);
    std::optional<Finding> finding = read_finding(source);
    if (const std::optional<Replay> best = finding ? std::nullopt : replay_best(source)) {
      if (best->kind == Replay::Kind::as_recorded)
        return {"search", Exit::done, best->violation.text + ", as recorded"};
      return unlike_record("search", *best);
    }
    if (!finding) raise("{}: this is not a saved counterexample: it has no \"claim\"", source.name);
    const Instance instance = ReadingOptions().load(source).instance;
    ClaimSettings& settings = finding->settings;
    const std::string& claim = finding->claim;
    // The file may come from anyone.
    if ((claim == "command" || claim == "solver") && !allow_commands_)
      return {claim, Exit::undecided,
              "not run; --allow-commands would run " +
                  json_string(claim == "solver" ? settings.solver : settings.command)};
    settings.timeout = timeout_.value_or(settings.timeout);
    const Replay again = replay(instance, *finding);
    if (again.kind == Replay::Kind::as_recorded) return {claim, Exit::done, "fails as recorded"};
    return unlike_record(claim, again);
  }

  std::vector<std::string> paths_;
  bool allow_commands_ = false;
  std::optional<double> timeout_;
  bool json_ = false;
};

}  // namespace

Listing replay_command() {
  return {"replay", "Test that saved counterexamples still fail as recorded", "spflow replay counterexamples",
          make<ReplayCommand>};
}

}  // namespace spflow::cli
