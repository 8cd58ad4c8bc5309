#include <algorithm>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/reading.hpp"
#include "spflow/check/check.hpp"
#include "spflow/critical/critical.hpp"

namespace spflow::cli {
namespace {

constexpr std::array<std::string_view, 6> keys{"routings",      "best_deviation", "cost_overload",
                                               "hull_overload", "hull_deviation", "best_overload"};

std::string values_text(const CriticalCertificate& found) {
  std::vector<std::vector<std::string>> rows{{"routings", found.routings.str()}};
  const auto add = [&](std::string_view key, const auto& constant, const char* if_none) {
    if (constant)
      rows.push_back({std::string(key),
                      constant->value ? with_decimal(*constant->value) : fmt::format("none: {}", if_none)});
  };
  add(keys[1], found.best_deviation, "there is no routing");
  add(keys[5], found.best_overload, "there is no routing");
  add(keys[2], found.cost_overload, "every routing costs more than x");
  add(keys[3], found.hull_overload, "x is in no convex hull of routings");
  add(keys[4], found.hull_deviation, "x is in no convex hull of routings");
  return table(rows);
}

bool lacks_value(const auto& constant) { return constant && !constant->value; }

class CriticalCommand final : public Command {
 public:
  void declare(Options& options) override {
    reading_.declare(options, file_);
    options.list("--only", "VALUE", only_, fmt::format("Some of {}", fmt::join(keys, ", ")),
                 {keys.begin(), keys.end()});
    options
        .count("--max-routings", max_routings_, 1, unlimited,
               "Stop, undecided, past this many routings (default: 2000000)")
        .file("--certificate", Option::Use::written, certificate_,
              "Also write the values with their witnesses, as --json prints them")
        .json(json_);
  }

  Exit run() override {
    for (const std::string& key : only_) Options::position_among({keys.begin(), keys.end()}, key, "--only");
    const auto wanted = [&](std::string_view key) {
      return only_.empty() || std::ranges::count(only_, key) > 0;
    };
    const Input input = reading_.load(file_);
    if (!only_.empty() && wanted(keys[2]) && input.instance.costs.empty())
      raise("{}: cost_overload needs costs on the arcs", input.name);
    Progress progress;
    const CriticalOptions options{wanted(keys[1]),
                                  wanted(keys[2]),
                                  wanted(keys[3]),
                                  wanted(keys[4]),
                                  max_routings_.value_or(default_max_routings),
                                  [&](const std::string& line) { progress.show(line); },
                                  wanted(keys[5])};
    const CriticalCertificate found = input.blame([&] { return critical(input.instance, options); });
    progress.show("checking the witnesses against all routings");
    if (const Verdict verdict = check(input.instance, found, options.max_routings); !verdict.accepted)
      throw std::logic_error(verdict.message);
    progress.clear();

    const bool lacking = lacks_value(found.cost_overload) || lacks_value(found.hull_overload) ||
                         lacks_value(found.hull_deviation);
    Exit exit = lacking ? Exit::no : Exit::done;
    if (certificate_) exit = deliver(*certificate_, to_json(input.instance, found), exit);
    return deliver(*output, json_ ? to_json(input.instance, found) : values_text(found), exit);
  }

 private:
  std::string file_;
  ReadingOptions reading_;
  std::vector<std::string> only_;
  Count max_routings_;
  Text certificate_;
  bool json_ = false;
};

}  // namespace

Listing critical_command() {
  return {"critical", "Compute the exact best constants of a small instance on any digraph",
          "spflow generate --example goemans-16-15 | spflow critical -", make<CriticalCommand>};
}

}  // namespace spflow::cli
