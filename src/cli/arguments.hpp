/// The command line as plain values.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace spflow::cli {

enum class Exit : std::uint8_t { done = 0, no = 1, bad_input = 2, undecided = 3 };

using Count = std::optional<std::uint64_t>;
using Text = std::optional<std::string>;

struct Arguments {
  Exit (*command)(const Arguments&) = nullptr;
  std::vector<std::string> files;
  std::string output = "-";
  bool json = false;

  // How to read an instance.
  Text commodities_file, snap, encoding, decimal;

  // Which claims, and how to judge them.
  std::vector<std::string> claims;
  Text engine, bound, user_command, solver, timeout;

  // Which cases.
  Count seed, cases, first, arcs, commodities, max_demand, grid;
  Text family, example, shard;
  bool exhaustive = false;

  // How to run a campaign.
  Count jobs;
  Text time, out, checkpoint;

  bool integer = false;
  bool expand = false;
  bool tree = false;
  bool allow_commands = false;
  Text certificate, format;
  std::vector<std::string> only;
  Count max_routings;
};

/// The arguments, or the exit code if they asked for help or were wrong, which has been printed then.
[[nodiscard]] std::variant<Arguments, Exit> parse_arguments(int count, char** words);

}  // namespace spflow::cli
