#pragma once

#include <filesystem>

#include "spflow/io/read.hpp"
#include "spflow/io/write.hpp"

namespace spflow::system {

/// Throws InputError now if `write_file` is bound to fail later. Returns the one true name of the file that
/// it would replace, or none for a stream or a device.
std::optional<std::filesystem::path> require_writable(const std::string& path);
/// The same for `save_new`. It does not create the directory.
void require_writable_directory(const std::filesystem::path& directory);

/// Writes `text` whole to `stem` + `extension` in `directory`, or to a numbered name if that holds something
/// else. It never overwrites, even when several processes try at once. Returns the path.
std::filesystem::path save_new(const std::filesystem::path& directory, const std::string& stem,
                               const std::string& extension, const std::string& text);

}  // namespace spflow::system
