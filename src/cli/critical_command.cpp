#include <algorithm>

#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/inputs.hpp"
#include "spflow/check/check.hpp"
#include "spflow/critical/critical.hpp"
#include "spflow/io/write.hpp"

namespace spflow::cli {
namespace {

constexpr std::array<std::string_view, 5> keys{"routings", "best_deviation", "cost_overload", "hull_overload",
                                               "hull_deviation"};

std::string values_text(const CriticalCertificate& found) {
  std::vector<std::vector<std::string>> rows{{"routings", found.routings.str()}};
  const auto add = [&](std::string_view key, const auto& constant, const char* if_none) {
    if (constant)
      rows.push_back({std::string(key),
                      constant->value ? with_decimal(*constant->value) : fmt::format("none: {}", if_none)});
  };
  add(keys[1], found.best_deviation, "there is no routing");
  add(keys[2], found.cost_overload, "every routing costs more than x");
  add(keys[3], found.hull_overload, "x is in no convex hull of routings");
  add(keys[4], found.hull_deviation, "x is in no convex hull of routings");
  return table(rows);
}

bool lacks_value(const auto& constant) { return constant && !constant->value; }

}  // namespace

Exit run_critical(const Arguments& arguments) {
  for (const std::string& key : arguments.only) {
    if (std::ranges::count(keys, key) == 0)
      raise("--only takes one of {}, not {}", fmt::join(keys, ", "), quote(key));
  }
  const auto wanted = [&](std::string_view key) {
    return arguments.only.empty() || std::ranges::count(arguments.only, key) > 0;
  };
  const Input input = load(arguments);
  if (!arguments.only.empty() && wanted(keys[2]) && input.instance.costs.empty())
    raise("{}: cost_overload needs costs on the arcs", input.name);
  Progress progress;
  const CriticalOptions options{wanted(keys[1]),
                                wanted(keys[2]),
                                wanted(keys[3]),
                                wanted(keys[4]),
                                arguments.max_routings.value_or(default_max_routings),
                                [&](const std::string& line) { progress.show(line); }};
  const CriticalCertificate found = input.blame([&] { return critical(input.instance, options); });
  progress.show("checking the witnesses against all routings");
  if (const Verdict verdict = check(input.instance, found, options.max_routings); !verdict.accepted)
    throw std::logic_error(verdict.message);
  progress.clear();
  if (arguments.certificate) print_result(*arguments.certificate, to_json(input.instance, found));
  print_result(arguments.output, arguments.json ? to_json(input.instance, found) : values_text(found));
  return lacks_value(found.cost_overload) || lacks_value(found.hull_overload) ||
                 lacks_value(found.hull_deviation)
             ? Exit::no
             : Exit::done;
}

}  // namespace spflow::cli
