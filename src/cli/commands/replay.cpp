#include <algorithm>

#include "cli/claim_options.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/reading.hpp"

namespace spflow::cli {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> json_files_in(const fs::path& directory) {
  std::vector<std::string> files;
  std::error_code missing;
  for (const fs::directory_entry& entry : fs::directory_iterator(directory, missing)) {
    if (entry.path().extension() == ".json") files.push_back(entry.path());
  }
  std::ranges::sort(files);
  return files;
}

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

class ReplayCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.operands("PATH", paths_, "Files, or directories of them (default: the project's counterexamples)")
        .flag("--allow-commands", allow_commands_, "Run the shell commands that the files name")
        .json(json_);
    declare_timeout(options, timeout_);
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
    print_result(*output, json_
                              ? fmt::format("{{\"counterexamples\": [\n {}]}}\n", fmt::join(objects, ",\n "))
                              : table(rows));
    return exit;
  }

 private:
  [[nodiscard]] std::vector<std::string> files() const {
    std::vector<std::string> all;
    for (const std::string& path : paths_.empty() ? std::vector{usual_directory()} : paths_) {
      const std::vector<std::string> inside =
          fs::is_directory(path) ? json_files_in(path) : std::vector{path};
      if (inside.empty()) raise("{}: there is no .json file in this directory", path);
      all.insert(all.end(), inside.begin(), inside.end());
    }
    return all;
  }

  [[nodiscard]] Replayed replay_file(const std::string& file) const {
    const Source source = read_source(file);
    std::optional<Finding> finding = read_finding(source);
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
    if (again.kind == Replay::Kind::undecided) return {claim, Exit::undecided, again.difference};
    return {claim, Exit::no, "CHANGED: " + again.difference};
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
