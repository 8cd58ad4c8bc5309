#include "study/prove/step_spool.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <filesystem>

#include "core/model/text.hpp"

namespace spflow::proving {
namespace {

/// A multiple of the bytes in a line of the certificate, so that its lines do not depend on the spool.
constexpr std::uint64_t spooled_at_once = 60'000;

std::shared_ptr<const int> nameless_file() {
  std::error_code failed;
  std::string name = std::filesystem::temp_directory_path(failed) / "spflow-steps-XXXXXX";
  const int file = failed ? -1 : mkostemp(name.data(), O_CLOEXEC);
  if (file < 0) return nullptr;
  unlink(name.c_str());
  return {new int(file), [](const int* own) {
            close(*own);
            delete own;
          }};
}

}  // namespace

std::optional<StoredSteps> StepSpool::store(std::string_view steps) {
  if (!file_) file_ = nameless_file();
  if (!file_) return std::nullopt;
  for (std::size_t done = 0; done < steps.size();) {
    const ssize_t count = pwrite(*file_, &steps[done], steps.size() - done, static_cast<off_t>(end_ + done));
    if (count <= 0) return std::nullopt;
    done += static_cast<std::size_t>(count);
  }
  const std::uint64_t first = std::exchange(end_, end_ + steps.size());
  return StoredSteps{
      steps.size(), [file = file_, first, end = end_] {
        return [file, at = first, end, bytes = std::string()]() mutable {
          bytes.resize(std::min(spooled_at_once, end - at));
          if (pread(*file, bytes.data(), bytes.size(), static_cast<off_t>(at)) != std::ssize(bytes))
            raise("the temporary file with a proof's steps cannot be read");
          at += bytes.size();
          return std::string_view(bytes);
        };
      }};
}

}  // namespace spflow::proving
