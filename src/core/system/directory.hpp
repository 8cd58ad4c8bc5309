/// A directory of files that appears whole or not at all.
#pragma once

#include <filesystem>
#include <map>
#include <string>

namespace spflow::system {

/// The text of each file, by its name, which may lead into subdirectories.
using Folder = std::map<std::string, std::string>;

/// Throws InputError unless `directory` is missing or empty.
void require_free_directory(const std::filesystem::path& directory);
/// The same, and then writes the files. If one fails, none is left.
void write_directory(const std::filesystem::path& directory, const Folder& files);

}  // namespace spflow::system
