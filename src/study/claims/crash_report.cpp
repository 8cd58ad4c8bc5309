#include "study/claims/crash_report.hpp"

#include <algorithm>
#include <array>

namespace spflow::claims {
namespace {

// clang-format off
/// Python, Java, Julia, R, C++ and Go. They count on standard output too, where `2>&1 | tee` puts them.
constexpr auto sure_beginnings = std::to_array<std::string_view>({
    "Traceback (most recent call last)", "SyntaxError: ", "IndentationError: ", "TabError: ", "Fatal Python error",
    "Exception in thread", "Stacktrace:", "Execution halted", "terminate called", "panic: "});
/// Python's and Node.js's frames, and the shell's words for a signal.
constexpr auto error_beginnings = std::to_array<std::string_view>({
    "  File \"", "    at ", "Segmentation fault", "Aborted", "Killed", "Bus error", "Floating point exception",
    "Illegal instruction"});
/// Python, Ruby, Rust, the sanitizers, and bash or dash on a program that is missing or died.
constexpr auto error_parts = std::to_array<std::string_view>({
    "Traceback (most recent call last)", "Exception in thread", ": No module named ", ": can't open file ",
    "in `<main>'", "in '<main>'", "' panicked at ", "Sanitizer: ", ": command not found", " Segmentation fault ",
    "(core dumped)"});
// clang-format on

template <class Test>
bool any_line(std::string_view text, Test test) {
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    if (test(line)) return true;
    text.remove_prefix(std::min(line.size() + 1, text.size()));
  }
  return false;
}

bool is_sure_sign(std::string_view line) {
  return std::ranges::any_of(sure_beginnings, [&](std::string_view mark) { return line.starts_with(mark); });
}

bool is_sign_among_errors(std::string_view line) {
  const auto has = [&](std::string_view mark) { return line.find(mark) != std::string_view::npos; };
  const bool from_shell = line.starts_with("sh: ") || line.starts_with("bash: ");
  return is_sure_sign(line) || from_shell || std::ranges::any_of(error_parts, has) ||
         std::ranges::any_of(error_beginnings, [&](std::string_view mark) { return line.starts_with(mark); });
}

}  // namespace

std::optional<std::string_view> crash_report(const system::ProcessResult& result) {
  if (any_line(result.errors, is_sign_among_errors)) return result.errors;
  if (any_line(result.output, is_sure_sign)) return result.output;
  return std::nullopt;
}

std::optional<std::string_view> undecided_report(const system::ProcessResult& result) {
  std::optional<std::string_view> found;
  const auto says_so = [&](std::string_view line) {
    constexpr std::string_view before_a_note = "spflow: ";
    if (line.starts_with(before_a_note)) line.remove_prefix(before_a_note.size());
    if (line.starts_with("undecided: ") || line.starts_with("undecided, after ")) found = line;
    return found.has_value();
  };
  return any_line(result.errors, says_so) || any_line(result.output, says_so) ? found : std::nullopt;
}

}  // namespace spflow::claims
