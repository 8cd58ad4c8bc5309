#include "cli/inputs.hpp"

#include <algorithm>

#include "campaign/plan.hpp"
#include "cli/console.hpp"
#include "sp/embedding.hpp"

namespace spflow::cli {
namespace {

Rational number_of(const std::string& text, std::string_view option) {
  try {
    return parse_rational(text);
  } catch (const InputError& error) {
    raise("{}: {}", option, error.what());
  }
}

}  // namespace

void Input::require_sound() const {
  if (instance.commodities.empty()) return;
  validate(instance);
  sp::require_paths(instance);
}

void Input::complain(const InputError& error) const {
  std::string cause = error.what();
  try {
    require_sound();
  } catch (const InputError& deeper) {
    cause = deeper.what();
  }
  raise("{}: {}", name, cause);
}

Input load(const Arguments& arguments, Source source, ReadOptions options) {
  options.encoding = arguments.encoding.value_or("");
  if (arguments.commodities_file) options.commodities = read_source(*arguments.commodities_file);
  if (arguments.snap) {
    const Rational limit = number_of(*arguments.snap, "--snap");
    if (!is_integer(limit) || limit < 1) raise("--snap takes the largest denominator, a whole number from 1");
    options.snap = numerator(limit);
  }
  if (arguments.decimal) {
    if (arguments.decimal != "point" && arguments.decimal != "comma")
      raise("--decimal must be point or comma");
    options.decimal_mark = arguments.decimal == "point" ? DecimalMark::point : DecimalMark::comma;
  }
  std::string name = source.name;
  ReadResult result = read_instance(std::move(source), std::move(options));
  for (const std::string& text : result.notes) note("note: " + text);
  return {std::move(name), std::move(result.instance)};
}

Input load(const Arguments& arguments, ReadOptions options) {
  return load(arguments, read_source(arguments.files.front()), std::move(options));
}

std::string reading_words(const Arguments& arguments, const std::string& file) {
  std::string words;
  for (const auto& [option, value] :
       {std::pair("--commodities", arguments.commodities_file), std::pair("--snap", arguments.snap),
        std::pair("--encoding", arguments.encoding), std::pair("--decimal", arguments.decimal)}) {
    if (value) words += fmt::format("{} {} ", option, shell_word(*value));
  }
  return words + (file.starts_with('-') && file != "-" ? "-- " : "") + shell_word(file);
}

Engine one_engine(const Arguments& arguments) {
  const std::string name = arguments.engine.value_or("wrap");
  if (name != "wrap" && name != "paper") raise("--engine must be wrap or paper, not {}", quote(name));
  return claims::engines_named(name).front();
}

double seconds_of(const std::string& text, std::string_view option) {
  const Rational seconds = number_of(text, option);
  if (seconds <= 0 || seconds > 1'000'000'000)
    raise("{} takes a positive number of seconds, up to 10^9", option);
  return seconds.convert_to<double>();
}

claims::Settings settings_of(const Arguments& arguments) {
  claims::Settings settings{.engines = claims::engines_named(arguments.engine.value_or("both")),
                            .command = arguments.user_command.value_or(""),
                            .solver = arguments.solver.value_or(""),
                            .integer = arguments.integer,
                            .thorough = !arguments.files.empty()};
  if (arguments.integer && !arguments.solver) raise("--integer goes with --solver here");
  if (arguments.bound) settings.bound = number_of(*arguments.bound, "--bound");
  if (settings.bound < 0) raise("--bound cannot be negative");
  if (arguments.timeout) settings.timeout = seconds_of(*arguments.timeout, "--timeout");
  return settings;
}

std::vector<std::string> named_claims(const Arguments& arguments) {
  std::vector<std::string> names;
  const auto add = [&](const std::string& name) {
    if (std::ranges::count(names, name) == 0) names.push_back(claims::find_claim(name).name);
  };
  std::ranges::for_each(arguments.claims, add);
  for (const std::string& name : names) {
    const std::optional<Engine> engine = claims::find_claim(name).engine;
    if (engine && std::ranges::count(settings_of(arguments).engines, *engine) == 0) {
      raise("{} is about the {} engine, which --engine leaves out", name, claims::engine_name(*engine));
    }
  }
  for (const auto& [name, value] :
       {std::pair("bound", arguments.bound), std::pair("command", arguments.user_command),
        std::pair("solver", arguments.solver)}) {
    // The shell runs an empty command with success, which would read as "holds".
    if (value && value->find_first_not_of(" \t\n") == std::string::npos) raise("--{} is empty", name);
    if (value) add(name);
    if (!value && std::ranges::count(names, name) > 0) raise("the claim {0} needs --{0}", name);
  }
  return names;
}

std::string describe(const std::string& claim, const claims::Violation& violation, std::string_view indent) {
  std::string text;
  for (const std::string& sentence : claims::explain(claim, violation).sentences())
    text += fmt::format("{}{}\n", indent, printable(sentence));
  return text;
}

}  // namespace spflow::cli
