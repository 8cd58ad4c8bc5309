#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/manual.hpp"
#include "cli/program.hpp"

namespace spflow::cli {
namespace {

class HelpCommand final : public Command {
 public:
  void declare(Options& options) override {
    const std::vector<std::string> names{
#define SPFLOW_COMMAND(name) #name,
#include "cli/commands.list"
#undef SPFLOW_COMMAND
    };
    options
        .add({"COMMAND",
              {},
              "The command to describe",
              Option::Form::operand,
              [this](const std::string& name) { command_ = name; },
              names})
        .flag("--man", man_, "Print the man page")
        .choice<Script>("--completion", completion_, {{"bash", bash_completion}, {"zsh", zsh_completion}},
                        "Print the completion script for a shell");
    options.only({"--man"}, options.without({"COMMAND", "--completion"}))
        .only({"--completion"}, options.without({"COMMAND"}));
  }

  Exit run() override {
    const Script script = completion_.value_or(man_ ? man_page : nullptr);
    print_result(*output, script == nullptr ? help_text(command_) : script(declare_commands()));
    return Exit::done;
  }

 private:
  using Script = std::string (*)(const std::vector<Declared>&);
  std::string command_;
  bool man_ = false;
  std::optional<Script> completion_;
};

}  // namespace

Listing help_command() {
  return {"help", "Describe the program or one command", "spflow help verify", make<HelpCommand>};
}

}  // namespace spflow::cli
