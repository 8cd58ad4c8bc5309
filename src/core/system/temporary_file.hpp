/// A file that is written beside its destination and then renamed, so that it appears whole or not at all.
#pragma once

#include <filesystem>
#include <functional>
#include <iosfwd>

#include "core/system/descriptor.hpp"

namespace spflow::system {

using Writing = std::function<void(std::ostream&)>;

/// It is removed again unless it is renamed. All failures throw InputError.
class TemporaryFile {
 public:
  explicit TemporaryFile(std::filesystem::path destination);
  TemporaryFile(const TemporaryFile&) = delete;
  TemporaryFile& operator=(const TemporaryFile&) = delete;
  ~TemporaryFile();

  void fill(const Writing& write) const;
  void replace();
  /// False if the name is taken.
  bool publish_as(const std::filesystem::path& name);

 private:
  std::filesystem::path destination_;
  std::filesystem::path path_;
  Descriptor file_;
  bool renamed_ = false;
};

/// Removes the temporary file that is being written, if any. Safe in a signal handler.
void remove_open_temporary();

/// Gives `write` a stream on the open descriptor. `name` is what an error calls it.
void write_through(int descriptor, const std::string& name, const Writing& write);

/// Throws InputError with the cause in `errno`.
[[noreturn]] void fail_to(std::string_view action, const std::string& path);

}  // namespace spflow::system
