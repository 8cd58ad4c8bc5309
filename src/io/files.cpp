#include "io/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <fstream>
#include <iostream>

#include "io/descriptor.hpp"
#include "model/text.hpp"

namespace spflow {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail(const std::string& path, std::string_view action) {
  raise("{}: cannot {}: {}", path, action, std::strerror(errno));
}

void write_stream(const std::string& shown, std::ostream& stream,
                  const std::function<void(std::ostream&)>& write) {
  if (stream) write(stream);
  if (!stream.flush()) fail(shown, "write");
}

/// A complete file on disk beside its destination, removed again unless it is renamed.
class Draft {
 public:
  explicit Draft(fs::path destination) : destination_(std::move(destination)) {
    for (int attempt = 0; !file_.is_open(); ++attempt) {
      path_ = destination_.parent_path() / fmt::format(".spflow-{}-{}.tmp", getpid(), attempt);
      file_ = io::Descriptor(open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
      if (!file_.is_open() && errno != EEXIST) fail(destination_, "write");
    }
  }
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft() {
    if (!renamed_) unlink(path_.c_str());
  }

  void fill(const std::function<void(std::ostream&)>& write) const {
    std::ofstream stream(path_, std::ios::binary);
    write_stream(destination_, stream, write);
    if (fsync(file_.get()) != 0) fail(destination_, "write");
  }

  void replace() {
    if (struct stat old{}; stat(destination_.c_str(), &old) == 0) fchmod(file_.get(), old.st_mode & 0777U);
    if (std::rename(path_.c_str(), destination_.c_str()) != 0) fail(destination_, "write");
    renamed_ = true;
  }

  /// False if the name is taken.
  bool publish_as(const fs::path& name) {
    if (link(path_.c_str(), name.c_str()) == 0) return true;
    if (errno == EEXIST) return false;
    // The file system has no hard links.
    if (fs::exists(name)) return false;
    destination_ = name;
    replace();
    return true;
  }

 private:
  fs::path destination_;
  fs::path path_;
  io::Descriptor file_;
  bool renamed_ = false;
};

}  // namespace

Source read_source(const std::string& path) {
  Source source{path == "-" ? "standard input" : path, {}};
  const io::Descriptor file(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status{};
  if (!file.is_open() || fstat(file.get(), &status) != 0) fail(source.name, "read");
  const auto require_size = [&](std::size_t size) {
    if (size > io::max_file_size)
      raise("{}: the file is past the size limit of {} GiB", source.name, io::max_file_size >> 30U);
  };
  require_size(static_cast<std::size_t>(status.st_size));
  source.text.reserve(static_cast<std::size_t>(status.st_size));
  for (long count = 1; count != 0; require_size(source.text.size())) {
    count = file.read_into(source.text);
    if (count < 0 && errno != EINTR) fail(source.name, "read");
  }
  return source;
}

void write_file(const std::string& path, const std::function<void(std::ostream&)>& write) {
  std::error_code ignored;
  if (path == "-" || path == "/dev/stdout") {
    write_stream("standard output", std::cout, write);
  } else if (fs::exists(path, ignored) && !fs::is_regular_file(path, ignored)) {
    // A device or a pipe must not be replaced.
    std::ofstream stream(path, std::ios::binary);
    write_stream(path, stream, write);
  } else {
    Draft draft(fs::is_symlink(path, ignored) && fs::exists(path, ignored) ? fs::canonical(path)
                                                                           : fs::path(path));
    draft.fill(write);
    draft.replace();
  }
}

fs::path io::save_new(const fs::path& directory, const std::string& stem, const std::string& extension,
                      const std::string& text) {
  std::error_code error;
  fs::create_directories(directory, error);
  if (error) raise("{}: cannot create the directory: {}", directory.string(), error.message());
  fs::path path = directory / (stem + extension);
  Draft draft(path);
  draft.fill([&](std::ostream& stream) { stream << text; });
  for (int copy = 2; !draft.publish_as(path) && read_source(path).text != text; ++copy) {
    path = directory / fmt::format("{}-{}{}", stem, copy, extension);
  }
  return path;
}

}  // namespace spflow
