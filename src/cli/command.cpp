#include "cli/command.hpp"

namespace spflow::cli {

std::vector<Declared> declare_commands() {
  const std::vector<Listing> listings{
#define SPFLOW_COMMAND(name) name##_command(),
#include "cli/commands.list"
#undef SPFLOW_COMMAND
  };
  std::vector<Declared> all;
  for (const Listing& listing : listings) {
    Declared& declared = all.emplace_back(Declared{listing, listing.make(), {}});
    declared.command->declare(declared.options);
    declared.options.file("-o,--output", Option::Use::written, declared.command->output,
                          "Write the result here, whole or not at all");
  }
  return all;
}

}  // namespace spflow::cli
