/// To add a command, write src/cli/commands/NAME.cpp with a function NAME_command, and list it in
/// commands.list.
#pragma once

#include <memory>

#include "cli/options.hpp"

namespace spflow::cli {

enum class Exit : std::uint8_t { done = 0, no = 1, bad_input = 2, undecided = 3 };

/// Its members are its options.
class Command {
 public:
  Command() = default;
  Command(const Command&) = delete;
  Command& operator=(const Command&) = delete;
  virtual ~Command() = default;

  virtual void declare(Options& options) = 0;
  virtual void declare_output(Options& options) {
    options.file("-o,--output", Option::Use::written, output, "Write the result here, whole or not at all");
  }
  /// Refuses values that do not go together, and completes file names. The files are looked at after this.
  virtual void settle() {}
  virtual Exit run() = 0;

  /// Every command has -o.
  Text output = "-";
  /// The command line as it was typed, without the program's name.
  std::vector<std::string> words;
};

struct Listing {
  std::string name;
  std::string job;
  std::string example;
  std::unique_ptr<Command> (*make)();
  std::string details{};  ///< lines that end its help
};

template <class Kind>
std::unique_ptr<Command> make() {
  return std::make_unique<Kind>();
}

#define SPFLOW_COMMAND(name) [[nodiscard]] Listing name##_command();
#include "cli/commands.list"
#undef SPFLOW_COMMAND

/// A command with its options declared.
struct Declared {
  Listing listing;
  std::unique_ptr<Command> command;
  Options options;
};

[[nodiscard]] std::vector<Declared> declare_commands();

}  // namespace spflow::cli
