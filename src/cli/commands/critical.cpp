#include <algorithm>

#include "cli/command.hpp"
#include "cli/limit_options.hpp"
#include "cli/reading.hpp"
#include "paper/sp/embedding.hpp"
#include "spflow/conjectures/confirmed_constants.hpp"
#include "spflow/model/value.hpp"

namespace spflow::cli {
namespace {

std::vector<std::string> keys() {
  std::vector<std::string> names = value_names();
  names.insert(names.begin(), "routings");
  return names;
}

/// None for the number of routings.
std::optional<Value> value_of_key(const std::string& key) {
  std::optional<Value> value;
  try {
    value = value_named(key);
  } catch (const InputError& error) {
    raise("--only: {}", error.what());
  }
  if (!value) Options::position_among(keys(), key, "--only");
  return value;
}

class CriticalCommand final : public Command {
 public:
  void declare(Options& options) override {
    reading_.declare(options, file_);
    options.list(
        "--only", "VALUE", only_,
        fmt::format("Some of {}, best_within(A, B) and hull_within(A, B) (default: all up to hull_deviation)",
                    fmt::join(keys(), ", ")),
        keys());
    limits_.declare(options);
    options
        .file("--certificate", Option::Use::written, certificate_,
              "Also write the values with their witnesses, as --json prints them")
        .json(json_);
  }

  Exit run() override {
    std::vector<Value> values;
    for (const std::string& key : only_) {
      if (const std::optional<Value> value = value_of_key(key)) values.push_back(*value);
    }
    const Input input = reading_.load(file_);
    if (std::ranges::any_of(values, &Value::keeps_cost) && input.instance.costs.empty())
      raise("{}: cost_overload needs costs on the arcs", input.name);
    input.blame([&] { sp::require_given_flow(input.instance); });
    Progress progress;
    CriticalOptions options =
        only_.empty() ? CriticalOptions{.best_overload = true} : CriticalOptions::only(values);
    options.limits = limits_.watched_by(progress);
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
