#include "cli/program.hpp"

#include <CLI/CLI.hpp>

#include "cli/console.hpp"
#include "cli/file_plan.hpp"
#include "spflow/model/version.hpp"

namespace spflow::cli {
namespace {

/// CLI11 would take an operand such as [a,b] for a list, so this stands before each word in brackets.
constexpr std::string_view shield = "\x01";

std::string unshielded(const std::string& word) {
  return word.substr(word.starts_with(shield) ? shield.size() : 0);
}

void add_option(CLI::App& app, const Option& option) {
  using Form = Option::Form;
  if (option.form == Form::flag) {
    app.add_flag_callback(option.name, [&option] { option.take({}); }, option.help);
    return;
  }
  const auto take_one = [&option](const std::string& word) { option.take(unshielded(word)); };
  const auto take_all = [take_one](const std::vector<std::string>& words) {
    std::ranges::for_each(words, take_one);
  };
  CLI::Option* added =
      option.repeats || option.form == Form::list || option.form == Form::repeated
          ? app.add_option_function<std::vector<std::string>>(option.name, take_all, option.help)
          : app.add_option_function<std::string>(option.name, take_one, option.help);
  added->type_name(option.value_name)->required(option.required);
  if (option.form == Form::repeated) added->allow_extra_args(false);
  if (option.form == Form::list) added->allow_extra_args(false)->delimiter(',');
}

class Program {
 public:
  Program() : app_(std::string(program_job), "spflow") {
    app_.set_version_flag("--version", fmt::format("spflow {}", version()));
    app_.require_subcommand(0, 1);
    for (const auto& [listing, command, options] : commands_) {
      CLI::App* part = app_.add_subcommand(listing.name, listing.job);
      part->footer(fmt::format("Example:\n  {}{}{}", listing.example, listing.details.empty() ? "" : "\n\n",
                               listing.details));
      for (const Option& option : options.all()) add_option(*part, option);
    }
    app_.footer(fmt::format(
        "Exit codes: {}\n`spflow help COMMAND` has each command's options and an example.", exit_codes));
  }

  [[nodiscard]] std::string help(const std::string& name) const {
    return name.empty() ? app_.help() : app_.get_subcommand(find(name).listing.name)->help("spflow");
  }

  Exit run(const std::vector<std::string>& words) {
    if (words.empty() || words == std::vector<std::string>{"--"}) {
      std::cerr << app_.help();
      return Exit::bad_input;
    }
    const Declared* chosen = words.front().starts_with('-') ? nullptr : &find(words.front());
    try {
      parse(words);
    } catch (const CLI::ParseError& error) {
      if (error.get_exit_code() != 0) refuse(error, chosen);
      app_.exit(error);
      return Exit::done;
    }
    if (app_.get_subcommands().empty()) raise("no command is given; see `spflow --help`");
    const auto& [listing, command, options] = find(app_.get_subcommands().front()->get_name());
    command->words = words;
    options.enforce_scopes();
    command->settle();
    require_sound_file_plan(options);
    return command->run();
  }

 private:
  void parse(std::vector<std::string> words) {
    for (std::string& word : words) {
      if (word.starts_with('[') || word.starts_with(shield)) word.insert(0, shield);
    }
    std::ranges::reverse(words);
    app_.parse(words);
  }

  [[nodiscard]] const Declared& find(const std::string& name) const {
    std::vector<std::string> names;
    for (const Declared& declared : commands_) {
      if (declared.listing.name == name) return declared;
      names.push_back(declared.listing.name);
    }
    raise("there is no command {}{} `spflow help` lists them", quote(name), did_you_mean(name, names, ";"));
  }

  [[noreturn]] void refuse(const CLI::ParseError& error, const Declared* chosen) const {
    std::string cause = error.what();
    std::erase(cause, shield.front());
    if (chosen == nullptr) raise("{}; see `spflow --help`", cause);
    std::vector<std::string> names;
    for (const Option& option : chosen->options.all()) names.push_back(option.long_name());
    const std::vector<std::string> unknown = app_.remaining(true);
    const auto misspelt = std::ranges::find_if(
        unknown, [](const std::string& word) { return word.starts_with("--") && word != "--"; });
    raise("{}{} see `spflow {} --help`", cause,
          misspelt == unknown.end() ? ";" : did_you_mean(*misspelt, names, ";"), chosen->listing.name);
  }

  std::vector<Declared> commands_ = declare_commands();
  CLI::App app_;
};

}  // namespace

Exit run_program(const std::vector<std::string>& words) { return Program().run(words); }

std::string help_text(const std::string& command) { return Program().help(command); }

}  // namespace spflow::cli
