#include "core/system/files.hpp"

#include <sys/stat.h>

#include <charconv>
#include <iostream>

#include "core/model/source_limit.hpp"
#include "core/model/text.hpp"
#include "core/system/temporary_file.hpp"

namespace spflow {
namespace {

namespace fs = std::filesystem;

/// Where a path leads once its links are followed, even if no file is there yet.
struct Destination {
  fs::path path;
  /// For names such as /dev/stderr and /dev/fd/3. What they are redirected to is not ours to replace.
  std::optional<int> descriptor{};
  bool is_device = false;  ///< or a pipe

  [[nodiscard]] bool is_replaced() const { return !descriptor && !is_device; }
};

std::optional<int> descriptor_named(const fs::path& path) {
  std::error_code ignored;
  if (!fs::equivalent(path.parent_path(), "/dev/fd", ignored)) return std::nullopt;
  const std::string name = path.filename();
  int number = -1;
  std::from_chars(name.data(), name.data() + name.size(), number);
  return number;
}

Destination destination_of(const std::string& name) {
  constexpr int most_links = 40;
  if (name == "-" || name == "/dev/stdout") return {name, STDOUT_FILENO};
  std::error_code ignored;
  fs::path path = name;
  for (int links = 0; !descriptor_named(path) && fs::is_symlink(path, ignored); ++links) {
    if (links == most_links) raise("{}: cannot write: its symbolic links form a loop", name);
    path = path.parent_path() / fs::read_symlink(path);
  }
  if (const std::optional<int> descriptor = descriptor_named(path)) return {path, descriptor};
  if (name.empty()) raise("the name of the file to write is empty");
  const fs::file_status status = fs::status(path, ignored);
  if (fs::is_directory(status) || !path.has_filename()) raise("{}: cannot write: it is a directory", name);
  if (!fs::is_regular_file(status)) return {path, {}, fs::exists(status)};
  // Renaming would replace a read-only file all the same.
  constexpr fs::perms writable = fs::perms::owner_write | fs::perms::group_write | fs::perms::others_write;
  if ((status.permissions() & writable) == fs::perms::none || access(path.c_str(), W_OK) != 0)
    raise("{}: cannot write: the file is read-only", name);
  return {path};
}

}  // namespace

Source read_source(const std::string& path) {
  Source source{path == "-" ? "standard input" : path, {}};
  const system::Descriptor file(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status{};
  if (!file.is_open() || fstat(file.get(), &status) != 0) system::fail_to("read", source.name);
  const auto require_size = [&](std::size_t size) {
    if (size > max_file_size)
      raise("{}: the file is past the size limit of {} GiB", source.name, max_file_size >> 30U);
  };
  require_size(static_cast<std::size_t>(status.st_size));
  source.text.reserve(static_cast<std::size_t>(status.st_size));
  for (long count = 1; count != 0; require_size(source.text.size())) {
    count = file.read_into(source.text);
    if (count < 0 && errno != EINTR) system::fail_to("read", source.name);
  }
  return source;
}

void write_file(const std::string& path, const std::function<void(std::ostream&)>& write) {
  const Destination destination = destination_of(path);
  if (destination.descriptor == STDOUT_FILENO) {
    write(std::cout);
    if (!std::cout.flush()) system::fail_to("write", "standard output");
  } else if (destination.descriptor) {
    system::write_through(*destination.descriptor, path, write);
  } else if (destination.is_device) {
    const system::Descriptor device(open(path.c_str(), O_WRONLY | O_CLOEXEC));
    if (!device.is_open()) system::fail_to("write", path);
    system::write_through(device.get(), path, write);
  } else {
    system::TemporaryFile file(destination.path);
    file.fill(write);
    file.replace();
  }
}

std::optional<fs::path> system::require_writable(const std::string& path) {
  const Destination destination = destination_of(path);
  if (!destination.is_replaced()) return std::nullopt;
  std::error_code ignored;
  (void)fs::symlink_status(destination.path, ignored);
  if (ignored == std::errc::filename_too_long) raise("{}: cannot write: {}", path, ignored.message());
  const TemporaryFile trial(destination.path);
  return fs::weakly_canonical(fs::absolute(destination.path));
}

void system::require_writable_directory(const fs::path& directory) {
  std::error_code ignored;
  fs::path existing = fs::absolute(directory, ignored);
  while (!fs::exists(fs::symlink_status(existing, ignored)) && existing.has_relative_path())
    existing = existing.parent_path();
  try {
    const TemporaryFile trial(existing / "trial");
  } catch (const InputError&) {
    raise("{}: cannot write into this directory{}", directory.string(),
          fs::is_directory(existing, ignored) ? "" : ": " + existing.string() + " is not one");
  }
}

fs::path system::save_new(const fs::path& directory, const std::string& stem, const std::string& extension,
                          const std::string& text) {
  std::error_code error;
  fs::create_directories(directory, error);
  if (error) raise("{}: cannot create the directory: {}", directory.string(), error.message());
  fs::path path = directory / (stem + extension);
  TemporaryFile file(path);
  file.fill([&](std::ostream& stream) { stream << text; });
  for (int copy = 2; !file.publish_as(path) && read_source(path).text != text; ++copy) {
    path = directory / fmt::format("{}-{}{}", stem, copy, extension);
  }
  return path;
}

}  // namespace spflow
