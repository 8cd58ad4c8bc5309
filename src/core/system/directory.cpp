#include "core/system/directory.hpp"

#include <unistd.h>

#include "core/model/text.hpp"
#include "core/system/files.hpp"
#include "core/system/temporary_file.hpp"

namespace spflow::system {
namespace {

namespace fs = std::filesystem;

void fill_directory(const fs::path& directory, const Folder& files) {
  std::error_code error;
  try {
    for (const auto& file : files) {
      const fs::path path = directory / file.first;
      fs::create_directories(path.parent_path(), error);  // if this fails, so does the writing
      write_file(path, [&](std::ostream& stream) { stream << file.second; });
    }
  } catch (const InputError&) {
    for (const auto& file : files) {
      for (fs::path part = file.first; !part.empty(); part = part.parent_path())
        fs::remove(directory / part, error);  // a subdirectory goes with its last file
    }
    throw;
  }
}

}  // namespace

void require_free_directory(const fs::path& directory) {
  require_writable_directory(directory);
  std::error_code error;
  if (fs::exists(directory, error) && !fs::is_empty(directory, error))
    raise("{} is not empty, and nothing in it is overwritten; choose a new directory", directory.string());
}

void write_directory(const fs::path& directory, const Folder& files) {
  require_free_directory(directory);
  std::error_code error;
  // Someone may be working in a directory that exists, so it is not replaced.
  if (fs::exists(directory, error)) {
    fill_directory(directory, files);
    return;
  }
  fs::path target = fs::absolute(directory).lexically_normal();
  if (!target.has_filename()) target = target.parent_path();
  const fs::path file = target.parent_path() / fmt::format(".spflow-{}.tmp", getpid());
  if (!fs::create_directories(file, error)) fail_to("create", directory);
  try {
    fill_directory(file, files);
    if (std::rename(file.c_str(), target.c_str()) != 0) fail_to("create", directory);
  } catch (const InputError&) {
    fs::remove_all(file, error);
    throw;
  }
}

}  // namespace spflow::system
