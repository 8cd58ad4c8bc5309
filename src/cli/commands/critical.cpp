#include <algorithm>

#include "cli/command.hpp"
#include "cli/limit_options.hpp"
#include "cli/reading.hpp"
#include "core/model/value.hpp"
#include "paper/sp/embedding.hpp"
#include "spflow/conjectures/confirmed_constants.hpp"

namespace spflow::cli {
namespace {

std::vector<std::string> keys() {
  std::vector<std::string> names = value_names();
  names.insert(names.begin(), "routings");
  return names;
}

class CriticalCommand final : public Command {
 public:
  void declare(Options& options) override {
    reading_.declare(options, file_);
    options.list("--only", "VALUE", only_, fmt::format("Some of {}", fmt::join(keys(), ", ")), keys());
    limits_.declare(options);
    options
        .file("--certificate", Option::Use::written, certificate_,
              "Also write the values with their witnesses, as --json prints them")
        .json(json_);
  }

  Exit run() override {
    for (const std::string& key : only_) Options::position_among(keys(), key, "--only");
    const auto wanted = [&](std::string_view key) {
      return only_.empty() || std::ranges::count(only_, key) > 0;
    };
    const Input input = reading_.load(file_);
    if (!only_.empty() && wanted("cost_overload") && input.instance.costs.empty())
      raise("{}: cost_overload needs costs on the arcs", input.name);
    input.blame([&] { sp::require_given_flow(input.instance); });
    Progress progress;
    const CriticalOptions options{.best_deviation = wanted("best_deviation"),
                                  .cost_overload = wanted("cost_overload"),
                                  .hull_overload = wanted("hull_overload"),
                                  .hull_deviation = wanted("hull_deviation"),
                                  .best_overload = wanted("best_overload"),
                                  .limits = limits_.watched_by(progress)};
    const auto [found, verdict, limit, bounds] =
        input.blame([&] { return confirmed_constants(input.instance, options); });
    progress.clear();
    if (!limit.empty()) {
      raise<LimitError>("{}: {}{}{}", input.name, limit, bounds.empty() ? "" : ". So far:\n  ",
                        fmt::join(bounds, "\n  "));
    }

    Exit exit = Exit::done;
    std::vector<std::vector<std::string>> rows{{"routings", found.routings.str()}};
    for_each_constant(found, [&](const char* key, const std::optional<Rational>& value, const char* if_none) {
      rows.push_back({key, value ? with_decimal(*value) : fmt::format("none: {}", if_none)});
      if (!value) exit = Exit::no;
    });
    if (certificate_) exit = deliver(*certificate_, to_json(input.instance, found), exit);
    return deliver(*output, json_ ? to_json(input.instance, found) : table(rows), exit);
  }

 private:
  std::string file_;
  ReadingOptions reading_;
  std::vector<std::string> only_;
  LimitOptions limits_;
  Text certificate_;
  bool json_ = false;
};

}  // namespace

Listing critical_command() {
  return {"critical", "Compute the exact best constants of an instance on any digraph",
          "spflow generate --example goemans-16-15 | spflow critical -", make<CriticalCommand>};
}

}  // namespace spflow::cli
