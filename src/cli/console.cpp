#include "cli/console.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>

#include "core/formats/json_writer.hpp"
#include "core/model/counts.hpp"
#include "core/model/printable.hpp"
#include "core/system/signals.hpp"
#include "spflow/io/write.hpp"

namespace spflow::cli {

namespace {

void tell(const std::string& text) {
  const auto previous = std::signal(SIGPIPE, SIG_IGN);
  std::fputs(text.c_str(), stderr);
  std::signal(SIGPIPE, previous);
}

}  // namespace

void guard_standard_streams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    // Opened the wrong way round, so that using it still fails.
    if (fcntl(stream, F_GETFD) < 0) open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
}

void note(const std::string& text) {
  tell(fmt::format("spflow: {}\n", printable_lines(with_decimals(text))));
}

void print_result(const std::string& path, const std::string& text) {
  write_file(path, [&](std::ostream& stream) { stream << text; });
}

Exit deliver(const std::string& path, const std::string& text, Exit exit) {
  try {
    print_result(path, text);
    return exit;
  } catch (const InputError& error) {
    if (path == "-") throw;
    note(fmt::format("error: {}; the result goes to standard output", error.what()));
  }
  print_result("-", text);
  return exit == Exit::done ? Exit::bad_input : exit;
}

void print_instance(const std::string& path, const Instance& instance, const std::string& extra) {
  write_file(path, [&](std::ostream& stream) { formats::write_instance_with(stream, instance, extra); });
}

std::string table(std::vector<std::vector<std::string>> rows, std::string_view alignment) {
  for (auto& row : rows) std::ranges::transform(row, row.begin(), printable);
  std::vector<std::size_t> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], row[i].size());
  }
  std::string text;
  for (const auto& row : rows) {
    std::string line;
    for (std::size_t i = 0; i < row.size(); ++i) {
      const std::string gap(widths[i] - row[i].size(), ' ');
      line += (i < alignment.size() && alignment[i] == 'r' ? gap + row[i] : row[i] + gap) + "  ";
    }
    text += line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
  }
  return text;
}

std::string json_string(std::string_view text) {
  std::string json;
  formats::append_json_string(json, text);
  return json;
}

Progress::Progress() : terminal_(isatty(STDERR_FILENO) != 0), next_(terminal_ ? 0.2 : 3) {}

void Progress::show(const std::string& line) {
  const double seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  if (seconds < next_) return;
  next_ = seconds + (terminal_ ? 0.1 : std::min(seconds, 300.0));
  if (!terminal_) {
    note(fmt::format("[{}] {}", duration_text(seconds), line));
    tell(std::exchange(above_, {}));
    return;
  }
  // Long lines are cut at the edge, since wrapped ones could not be counted and erased.
  tell(
      fmt::format("{}\x1B[?7l{}[{}] {}\x1B[?7h", erasure(), above_, duration_text(seconds), printable(line)));
  lines_shown_ = 1 + static_cast<std::size_t>(std::ranges::count(above_, '\n'));
}

std::string Progress::erasure() const {
  if (lines_shown_ == 0) return {};
  return lines_shown_ == 1 ? "\r\x1B[J" : fmt::format("\r\x1B[{}A\x1B[J", lines_shown_ - 1);
}

Watcher Progress::watcher() {
  system::catch_interrupts();
  return {system::interrupted, [this](const std::string& line) { show(line); },
          [this](const std::string& text) {
            clear();
            note(text);
          }};
}

void Progress::clear() {
  if (lines_shown_ > 0) tell(erasure());
  lines_shown_ = 0;
}

}  // namespace spflow::cli
