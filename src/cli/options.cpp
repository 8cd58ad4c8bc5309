#include "cli/options.hpp"

#include <algorithm>

#include "cli/console.hpp"
#include "core/model/counts.hpp"
#include "spflow/campaign/verify.hpp"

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

double seconds_of(const std::string& text, std::string_view option) {
  const Rational time = number_of(text, option);
  if (time <= 0 || time > 1'000'000'000) raise("{} takes a positive number of seconds, up to 10^9", option);
  return time.convert_to<double>();
}

Options& Options::add(Option option) {
  option.take = [given = given_, name = option.long_name(),
                 take = std::move(option.take)](const std::string& word) {
    given->insert(name);
    take(word);
  };
  option.has_commas = option.has_commas || option.form == Option::Form::list;
  all_.push_back(std::move(option));
  return *this;
}

std::size_t Options::position_of(const std::string& name) const {
  const auto found = std::ranges::find(all_, name, &Option::long_name);
  if (found == all_.end()) throw std::logic_error("a scope names the undeclared option " + name);
  return static_cast<std::size_t>(found - all_.begin());
}

Options& Options::only(const Names& names, const Scope& scope) {
  for (const std::string& name : names) {
    all_[position_of(name)].help += ". Only " + scope.text;
    rules_.push_back({name, scope, true});
  }
  return *this;
}

Options& Options::idle_unless(const Names& names, const Scope& scope) {
  for (const std::string& name : names) rules_.push_back({all_[position_of(name)].long_name(), scope, false});
  return *this;
}

Scope Options::with(const Names& names) const {
  for (const std::string& name : names) (void)position_of(name);
  return {fmt::format("with {}", fmt::join(names, " or ")), [given = given_, names] {
            return std::ranges::any_of(names, [&](const std::string& name) { return given->contains(name); });
          }};
}

Scope Options::without(const Names& names) const {
  return {fmt::format("without {}", fmt::join(names, " or ")), std::not_fn(with(names).applies)};
}

void Options::enforce_scopes() const {
  for (const bool refusing : {true, false}) {
    for (const auto& [name, scope, refuses] : rules_) {
      if (refuses != refusing || !given_->contains(name) || scope.applies()) continue;
      if (refuses) raise("{} can be used only {}", name, scope.text);
      note_idle(name, scope.text);
    }
  }
}

void note_idle(std::string_view option, std::string_view scope) {
  note(fmt::format("note: {} changes nothing here; it matters only {}", option, scope));
}

Options& Options::operand(std::string name, std::string& path, std::string help, Option::Use use) {
  return add({std::move(name),
              {},
              std::move(help),
              Option::Form::operand,
              [&path](const std::string& given) { path = given; },
              {},
              use,
              [&path] { return std::vector{path}; },
              true});
}

Options& Options::operands(std::string name, std::vector<std::string>& paths, std::string help,
                           bool required) {
  return add({std::move(name),
              {},
              std::move(help),
              Option::Form::operand,
              [&paths](const std::string& given) { paths.push_back(given); },
              {},
              Option::Use::read,
              [&paths] { return paths; },
              required,
              true});
}

Options& Options::flag(std::string name, bool& value, std::string help) {
  return add({std::move(name), {}, std::move(help), Option::Form::flag, [&value](const std::string&) {
                value = true;
              }});
}

Options& Options::text(std::string name, std::string value_name, Text& value, std::string help,
                       std::vector<std::string> suggestions) {
  return add({std::move(name), std::move(value_name), std::move(help), Option::Form::value,
              [&value](const std::string& given) { value = given; }, std::move(suggestions)});
}

Options& Options::list(std::string name, std::string value_name, std::vector<std::string>& values,
                       std::string help, std::vector<std::string> suggestions) {
  // A comma between brackets, as in best_within(1, 2), parts nothing.
  const auto take = [&values](const std::string& given) {
    const std::size_t first = values.size();
    bool is_open = false;
    values.emplace_back();
    for (const char letter : given) {
      if (letter == '(' || letter == ')') is_open = letter == '(';
      if (letter != ',' || is_open) {
        values.back() += letter;
      } else if (!values.back().empty()) {
        values.emplace_back();
      }
    }
    if (values.back().empty() && values.size() > first + 1) values.pop_back();
  };
  return add({std::move(name), std::move(value_name), std::move(help), Option::Form::list, take,
              std::move(suggestions)});
}

Options& Options::command(std::string name, Text& line, std::string help) {
  text(std::move(name), "CMD", line, std::move(help));
  all_.back().use = Option::Use::read;
  all_.back().paths = [&line] { return files_of_command(line.value_or("")); };
  return *this;
}

Options& Options::file(std::string name, Option::Use use, Text& path, std::string help) {
  text(std::move(name), use == Option::Use::directory ? "DIR" : "FILE", path, std::move(help));
  all_.back().use = use;
  all_.back().paths = [&path] { return path ? std::vector{*path} : std::vector<std::string>(); };
  return *this;
}

Options& Options::count(std::string name, Count& value, std::uint64_t least, std::uint64_t most,
                        std::string help) {
  // CLI11 would read 010 as eight and -1 as a huge number.
  const auto take = [=, &value](const std::string& given) {
    value = parse_count(given, name);
    if (value < least) raise("{} must be at least {}", name, least);
    if (value > most) raise("{} must be at most {}", name, most);
  };
  return add({std::move(name), "N", std::move(help), Option::Form::value, take});
}

Options& Options::number(std::string name, std::string value_name, std::optional<Rational>& value,
                         std::string help) {
  const auto take = [=, &value](const std::string& given) { value = number_of(given, name); };
  return add({std::move(name), std::move(value_name), std::move(help), Option::Form::value, take});
}

Options& Options::seconds(std::string name, std::optional<double>& value, std::string help) {
  const auto take = [=, &value](const std::string& given) { value = seconds_of(given, name); };
  return add({std::move(name), "SECONDS", std::move(help), Option::Form::value, take});
}

std::size_t Options::position_among(const std::vector<std::string>& choices, const std::string& given,
                                    std::string_view option) {
  const auto found = std::ranges::find(choices, given);
  if (found == choices.end())
    raise("{} takes one of {}, not {}{}", option, fmt::join(choices, ", "), quote(given),
          did_you_mean(given, choices));
  return static_cast<std::size_t>(found - choices.begin());
}

}  // namespace spflow::cli
