#include "cli/file_plan.hpp"

#include <algorithm>

#include "core/system/files.hpp"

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

/// Whether it is one of the files that a command takes from a directory.
bool is_read_from(const std::filesystem::path& file, const std::filesystem::path& directory) {
  std::error_code missing;
  return file.extension() == ".json" && exists(file, missing) &&
         equivalent(file.parent_path(), directory, missing);
}

/// `merge` and a run without --certificate choose a family's directory themselves. It is known by its proofs.
bool is_list_of_family(const std::filesystem::path& file) {
  std::error_code missing;
  return file.filename() == "family.json" &&
         std::ranges::any_of(
             std::filesystem::directory_iterator(file.parent_path(), missing),
             [](const auto& entry) { return entry.path().filename().string().starts_with("proof-1-"); });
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
    const auto is_input = [&](const std::string& path) {
      return is_this_file(path) || is_read_from(*file, path);
    };
    if (is_list_of_family(*file))
      raise("{} lists a family's proofs, and would be overwritten; choose another name for the result",
            output);
    if (std::ranges::any_of(paths_for(options, Option::Use::read), is_input))
      raise("{} is an input, and would be overwritten; choose another name for the result", output);
    if (std::ranges::any_of(taken, is_this_file))
      raise("{} is named for two results, and one would overwrite the other", output);
    taken.push_back(*file);
  }
}

}  // namespace spflow::cli
