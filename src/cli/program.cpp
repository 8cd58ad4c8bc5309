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
  if (option.form == Form::repeated || option.form == Form::list) added->allow_extra_args(false);
}

std::string help_row(const std::string& term, std::string_view text) {
  constexpr std::size_t width = 28;
  return term.size() < width ? fmt::format("  {:<{}}{}\n", term, width, text)
                             : fmt::format("  {}\n  {:<{}}{}\n", term, "", width, text);
}

std::string options_heading() {
  return "\nOptions:\n" + help_row("-h,--help", "Print this help message and exit");
}

std::string command_help(const Declared& declared) {
  using Form = Option::Form;
  const Listing& listing = declared.listing;
  std::string operands;
  std::string options;
  for (const Option& option : declared.options.all()) {
    const bool many = option.repeats || option.form == Form::list || option.form == Form::repeated;
    (option.form == Form::operand ? operands : options) +=
        help_row(fmt::format("{}{}{}{}{}", option.name, option.value_name.empty() ? "" : " ",
                             option.value_name, many ? " ..." : "", option.required ? " REQUIRED" : ""),
                 option.help);
  }
  return fmt::format("{}\nUsage: {}\n{}{}{}{}\nExample:\n  {}\n{}", listing.job, synopsis(declared),
                     operands.empty() ? "" : "\nPositionals:\n", operands, options_heading(), options,
                     listing.example, listing.details.empty() ? "" : "\n" + listing.details + "\n");
}

std::string program_help(const std::vector<Declared>& commands) {
  std::string rows;
  for (const Declared& declared : commands) rows += help_row(declared.listing.name, declared.listing.job);
  return fmt::format(
      "{}\nUsage: spflow [OPTIONS] [SUBCOMMAND]\n{}{}\nSubcommands:\n{}\nExit codes: {}\n"
      "`spflow help COMMAND` has each command's options and an example.\n",
      program_job, options_heading(), help_row("--version", "Display program version information and exit"),
      rows, exit_codes);
}

class Program {
 public:
  Program() : app_(std::string(program_job), "spflow") {
    app_.set_version_flag("--version", fmt::format("spflow {}", version()));
    app_.require_subcommand(0, 1);
    for (const auto& [listing, command, options] : commands_) {
      CLI::App* part = app_.add_subcommand(listing.name, listing.job);
      for (const Option& option : options.all()) add_option(*part, option);
    }
  }

  /// CLI11's own layout differs between its versions, and the later ones wrap an example over several lines.
  [[nodiscard]] std::string help(const std::string& name) const {
    return name.empty() ? program_help(commands_) : command_help(find(name));
  }

  Exit run(const std::vector<std::string>& words) {
    if (words.empty() || words == std::vector<std::string>{"--"}) {
      std::cerr << help({});
      return Exit::bad_input;
    }
    const Declared* chosen = words.front().starts_with('-') ? nullptr : &find(words.front());
    try {
      parse(words);
    } catch (const CLI::CallForHelp&) {
      std::cout << help(app_.get_subcommands().empty() ? "" : app_.get_subcommands().front()->get_name());
      return Exit::done;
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

std::string synopsis(const Declared& declared) {
  std::string text = fmt::format("spflow {} [OPTIONS]", declared.listing.name);
  for (const Option& option : declared.options.all()) {
    if (option.form == Option::Form::operand)
      text += fmt::format(fmt::runtime(option.required ? " {}{}" : " [{}{}]"), option.name,
                          option.repeats ? "..." : "");
  }
  return text;
}

Exit run_program(const std::vector<std::string>& words) { return Program().run(words); }

std::string help_text(const std::string& command) { return Program().help(command); }

}  // namespace spflow::cli
