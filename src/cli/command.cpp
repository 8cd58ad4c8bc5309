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
    declared.command->declare_output(declared.options);
  }
  return all;
}

}  // namespace spflow::cli
