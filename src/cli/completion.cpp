#include "cli/manual.hpp"
#include "core/model/printable.hpp"

namespace spflow::cli {
namespace {

std::vector<std::string> spellings(const Option& option) {
  const std::size_t comma = option.name.find(',');
  if (comma == std::string::npos) return {option.name};
  return {option.name.substr(0, comma), option.name.substr(comma + 1)};
}

std::string bash_branch(const Declared& declared) {
  std::vector<std::string> names{"--help"};
  std::string values;
  for (const Option& option : declared.options.all()) {
    if (option.form == Option::Form::operand) continue;
    std::ranges::copy(spellings(option), std::back_inserter(names));
    if (option.form == Option::Form::flag) continue;
    values += fmt::format("        {}) words='{}' ;;\n", fmt::join(spellings(option), "|"),
                          fmt::join(option.choices, " "));
  }
  return fmt::format(
      "    {})\n      case $previous in\n{}        *) [[ $current == -* ]] && words='{}' ;;\n      esac ;;\n",
      declared.listing.name, values, fmt::join(names, " "));
}

std::string zsh_action(const Option& option) {
  if (option.choices.empty()) return option.use == Option::Use::none ? " " : "_files";
  return fmt::format(fmt::runtime(option.has_commas ? "_sequence compadd - {}" : "({})"),
                     fmt::join(option.choices, " "));
}

std::string zsh_branch(const Declared& declared) {
  std::string specs = "'--help[Describe this command]'";
  const auto add = [&](const std::string& spec) { specs += " \\\n      " + single_quoted(spec); };
  for (const Option& option : declared.options.all()) {
    if (option.form == Option::Form::operand) {
      add(fmt::format("{}:{}:{}", option.repeats ? "*" : "", option.name, zsh_action(option)));
      continue;
    }
    std::string help;
    for (const char letter : option.help)
      help.append(std::string_view("[]:\\").find(letter) == std::string_view::npos ? 0 : 1, '\\') += letter;
    const bool is_flag = option.form == Option::Form::flag;
    const std::string value = is_flag ? "" : fmt::format(":{}:{}", option.value_name, zsh_action(option));
    for (const std::string& name : spellings(option)) {
      add(fmt::format("{}{}{}[{}]{}", option.form >= Option::Form::repeated ? "*" : "", name,
                      !is_flag && name.starts_with("--") ? "=" : "", help, value));
    }
  }
  return fmt::format("  {}) _arguments {} ;;\n", declared.listing.name, specs);
}

}  // namespace

std::string bash_completion(const std::vector<Declared>& commands) {
  std::string names;
  std::string branches;
  for (const Declared& declared : commands) {
    names += declared.listing.name + " ";
    branches += bash_branch(declared);
  }
  return fmt::format(R"script(_spflow() {{
  local current=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD-1]}} words='' listed=''
  # Bash makes a word of the = in --engine=paper.
  if [[ $current == = ]]; then current=''; elif [[ $previous == = ]]; then previous=${{COMP_WORDS[COMP_CWORD-2]}}; fi
  case ${{COMP_WORDS[1]}} in
{}  esac
  if ((COMP_CWORD == 1)) || [[ $previous == help && $current != -* ]]; then words='{}--help --version'; fi
  [[ $current == *,* ]] && listed=${{current%,*}},
  mapfile -t COMPREPLY < <(compgen -P "$listed" -W "$words" -- "${{current##*,}}")
}}
complete -o default -F _spflow spflow
)script",
                     branches, names);
}

std::string zsh_completion(const std::vector<Declared>& commands) {
  std::string names;
  std::string branches;
  for (const Declared& declared : commands) {
    names += "  " + single_quoted(declared.listing.name + ":" + declared.listing.job) + "\n";
    branches += zsh_branch(declared);
  }
  return fmt::format(
      "#compdef spflow\nlocal -a spflow_jobs=(\n{})\nif ((CURRENT == 2)); then\n  _describe command "
      "spflow_jobs\n  return\nfi\n"
      "shift words\n((CURRENT--))\ncase $words[1] in\n{}esac\n",
      names, branches);
}

}  // namespace spflow::cli
