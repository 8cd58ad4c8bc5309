/// The files that a run leaves: their names, and finding them again. A result may be read from anywhere, and
/// may have moved with its files.
#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

namespace spflow::saved {

/// Sixteen hexadecimal digits that are the same on every machine (FNV-1a).
[[nodiscard]] std::string fingerprint(std::string_view text);

/// The name comes from the content, so the same find is kept once and no other is ever overwritten.
std::filesystem::path save(const std::filesystem::path& directory, const std::string& stem,
                           const std::string& text);

/// From a directory as the run named it to the same one as seen from the result's file.
using Directories = std::map<std::string, std::string>;

/// Those of the paths. Empty if the file is unknown, or lies in the working directory.
[[nodiscard]] Directories directories_from(const std::filesystem::path& file,
                                           const std::vector<std::string>& paths);

/// Where a path that the result names is now.
[[nodiscard]] std::string located(const std::string& path, const std::string& result_file,
                                  const Directories& directories = {});

}  // namespace spflow::saved
