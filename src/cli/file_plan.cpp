#include "cli/file_plan.hpp"

#include <algorithm>

#include "system/files.hpp"

namespace spflow::cli {
namespace {

std::vector<std::string> paths_for(const Options& options, Option::Use use) {
  std::vector<std::string> paths;
  for (const Option& option : options.all()) {
    if (option.use == use) std::ranges::copy(option.paths(), std::back_inserter(paths));
  }
  return paths;
}

bool is_same_file(const std::filesystem::path& one, const std::filesystem::path& other) {
  std::error_code missing;
  return one == other || std::filesystem::equivalent(one, other, missing);
}

}  // namespace

void require_sound_file_plan(const Options& options) {
  const std::vector<std::string> outputs = paths_for(options, Option::Use::written);
  std::vector<std::filesystem::path> taken;
  if (std::ranges::count(outputs, "-") > 0) taken.emplace_back("/dev/stdout");
  for (const std::string& directory : paths_for(options, Option::Use::directory)) {
    system::require_writable_directory(directory);
    taken.push_back(std::filesystem::weakly_canonical(std::filesystem::absolute(directory)));
  }
  for (const std::string& output : outputs) {
    const std::optional<std::filesystem::path> file = system::require_writable(output);
    if (!file) continue;
    const auto is_this_file = [&](const std::filesystem::path& other) { return is_same_file(*file, other); };
    if (std::ranges::any_of(paths_for(options, Option::Use::read), is_this_file))
      raise("{} is an input, and would be overwritten; choose another name for the result", output);
    if (std::ranges::any_of(taken, is_this_file))
      raise("{} is named for two results, and one would overwrite the other", output);
    taken.push_back(*file);
  }
}

}  // namespace spflow::cli
