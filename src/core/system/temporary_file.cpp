#include "core/system/temporary_file.hpp"

#include <sys/stat.h>

#include <atomic>
#include <cstring>
#include <ostream>

#include "core/model/text.hpp"

namespace spflow::system {
namespace {

std::atomic<const char*> open_temporary{nullptr};

/// Unbuffered: the writers hand over large pieces.
class DescriptorBuffer final : public std::streambuf {
 public:
  explicit DescriptorBuffer(int descriptor) : descriptor_(descriptor) {}
  [[nodiscard]] int error() const { return error_; }

 protected:
  std::streamsize xsputn(const char* text, std::streamsize size) override {
    for (std::streamsize done = 0; done < size;) {
      const long count = write(descriptor_, text + done, static_cast<std::size_t>(size - done));
      if (count < 0 && errno != EINTR) {
        error_ = errno;
        return done;
      }
      done += std::max(count, 0L);
    }
    return size;
  }

  int_type overflow(int_type letter) override {
    const char byte = traits_type::to_char_type(letter);
    return letter == traits_type::eof() || xsputn(&byte, 1) == 1 ? 0 : traits_type::eof();
  }

 private:
  int descriptor_;
  int error_ = 0;
};

}  // namespace

void fail_to(std::string_view action, const std::string& path) {
  raise("{}: cannot {}: {}", path, action, std::strerror(errno));
}

void write_through(int descriptor, const std::string& name, const Writing& write) {
  DescriptorBuffer buffer(descriptor);
  std::ostream stream(&buffer);
  write(stream);
  if (stream) return;
  errno = buffer.error() == 0 ? EIO : buffer.error();
  fail_to("write", name);
}

TemporaryFile::TemporaryFile(std::filesystem::path destination) : destination_(std::move(destination)) {
  for (int attempt = 0; !file_.is_open(); ++attempt) {
    path_ = destination_.parent_path() / fmt::format(".spflow-{}-{}.tmp", getpid(), attempt);
    open_temporary = path_.c_str();
    file_ = Descriptor(open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
    if (file_.is_open()) break;
    open_temporary = nullptr;
    if (errno != EEXIST) fail_to("write", destination_);
  }
}

TemporaryFile::~TemporaryFile() {
  if (!renamed_) unlink(path_.c_str());
  open_temporary = nullptr;
}

void TemporaryFile::fill(const Writing& write) const {
  write_through(file_.get(), destination_, write);
  if (fsync(file_.get()) != 0) fail_to("write", destination_);
}

void TemporaryFile::replace() {
  if (struct stat old{}; stat(destination_.c_str(), &old) == 0) fchmod(file_.get(), old.st_mode & 0777U);
  if (std::rename(path_.c_str(), destination_.c_str()) != 0) fail_to("write", destination_);
  renamed_ = true;
}

bool TemporaryFile::publish_as(const std::filesystem::path& name) {
  if (link(path_.c_str(), name.c_str()) == 0) return true;
  if (errno == EEXIST) return false;
  // The file system has no hard links.
  if (std::filesystem::exists(name)) return false;
  destination_ = name;
  replace();
  return true;
}

void remove_open_temporary() {
  if (const char* path = open_temporary) unlink(path);
}

}  // namespace spflow::system
