/// Results go to standard output or -o; notes and progress go to standard error.
#pragma once

#include <chrono>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "spflow/campaign/verify.hpp"
#include "spflow/io/write.hpp"

namespace spflow::cli {

/// A closed standard stream would give its number to the next file or pipe that is opened.
void guard_standard_streams();

/// It never fails: a result must not be lost because standard error is closed or full.
void note(const std::string& text);
void print_result(const std::string& path, const std::string& text);
/// For a result that took long: if the file cannot be written after all, it goes to standard output. Returns
/// `exit`, except that such a run is never "done".
[[nodiscard]] Exit deliver(const std::string& path, const std::string& text, Exit exit);
/// `extra` is raw JSON: further top-level members, each followed by ",\n ".
void print_instance(const std::string& path, const Instance& instance, const std::string& extra = {});

template <class Kind>
void print_certificate(const std::string& path, const Instance& instance, const Kind& certificate) {
  write_file(path, [&](std::ostream& stream) { write_certificate(stream, instance, certificate); });
}

/// Columns as wide as their widest cell. A column is aligned to the right if `alignment` has 'r' for it.
[[nodiscard]] std::string table(std::vector<std::vector<std::string>> rows, std::string_view alignment = {});

[[nodiscard]] std::string json_string(std::string_view text);

/// One line that rewrites itself on a terminal. Elsewhere, such as in a job's log, a new line ever more
/// rarely.
class Progress {
 public:
  Progress();
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress() { clear(); }

  void show(const std::string& line);
  /// Lines that stand above the progress line from now on.
  void show_above(std::string lines) { above_ = std::move(lines); }
  void clear();
  /// From now on Ctrl-C cancels the work in order. The result must not outlive this object.
  [[nodiscard]] Watcher watcher();

 private:
  [[nodiscard]] std::string erasure() const;

  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  bool terminal_;
  std::string above_;
  std::size_t lines_shown_ = 0;
  double next_;
};

}  // namespace spflow::cli
