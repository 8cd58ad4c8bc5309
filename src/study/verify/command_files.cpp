#include "study/verify/command_files.hpp"

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <set>

#include "core/model/text.hpp"
#include "spflow/campaign/verify.hpp"
#include "study/saved/paths.hpp"

namespace spflow::verifying {
namespace {

struct ShellWords {
  std::set<std::string> read, written;
  /// Where the command may be when it uses a word.
  std::set<std::filesystem::path> directories{""};
};

/// With `keep_quoted`, quotes hold a name with spaces together. Without, they are looked into, as for sh -c
/// '…'.
void split_words(std::string_view command, bool keep_quoted, ShellWords& words) {
  constexpr std::string_view separators = " \t\n;|&<>()`=,'\"";
  std::string word;
  std::string previous;
  std::filesystem::path directory;
  bool redirected = false;
  for (std::size_t i = 0; i <= command.size(); ++i) {
    const char letter = i < command.size() ? command[i] : ' ';
    if (keep_quoted && (letter == '\'' || letter == '"')) {
      const std::size_t end = std::min(command.find(letter, i + 1), command.size() - 1);
      word += command.substr(i + 1, end - i - 1);
      i = std::max(i, end);
    } else if (letter == '\\' && i + 1 < command.size()) {
      word += command[++i];
    } else if (separators.find(letter) == std::string_view::npos) {
      word += letter;
    } else {
      if (!word.empty()) (std::exchange(redirected, false) ? words.written : words.read).insert(word);
      redirected = redirected || letter == '>';
      if (word.empty()) continue;
      if (previous == "cd" || previous == "pushd" || previous == "-C" || previous == "--chdir")
        words.directories.insert({word, directory /= word});
      previous = std::exchange(word, "");
    }
  }
}

/// Resolves a leading ~ or variable, and a program of the user's own on the PATH.
std::filesystem::path locate(std::string word) {
  if (word.starts_with("~/")) word.replace(0, 1, "$HOME");
  if (word.starts_with('$')) {
    std::string variable = word.substr(1, word.find('/') - 1);
    const std::size_t length = variable.size() + 1;
    std::erase_if(variable, [](char letter) { return letter == '{' || letter == '}'; });
    if (const char* value = std::getenv(variable.c_str())) word.replace(0, length, value);
  }
  std::error_code ignored;
  const char* search_path = std::getenv("PATH");
  if (search_path == nullptr || word.find('/') != std::string::npos || std::filesystem::exists(word, ignored))
    return word;
  for (std::string_view rest = search_path; !rest.empty();) {
    const std::string_view directory = rest.substr(0, rest.find(':'));
    rest.remove_prefix(std::min(directory.size() + 1, rest.size()));
    std::filesystem::path program = std::filesystem::path(directory) / word;
    if (std::filesystem::is_regular_file(program, ignored)) return program;
  }
  return word;
}

std::optional<std::string> content_print(const std::string& word) {
  const std::filesystem::path path = locate(word);
  std::error_code ignored;
  const auto is_below = [&](std::string_view directory) { return path.native().starts_with(directory); };
  if (!std::filesystem::is_regular_file(path, ignored) ||
      std::ranges::any_of(std::array{"/usr/bin/", "/bin/", "/proc/", "/sys/", "/dev/std", "/dev/fd/"},
                          is_below))
    return std::nullopt;
  try {
    return saved::fingerprint(read_source("." / path).text);
  } catch (const InputError&) {
    return fmt::format("{} bytes", std::filesystem::file_size(path, ignored));
  }
}

}  // namespace

CommandFiles files_named_by(std::string_view command) {
  ShellWords words;
  for (const bool keep_quoted : {true, false}) split_words(command, keep_quoted, words);
  CommandFiles files;
  for (const std::string& word : words.read) {
    if (words.written.contains(word)) continue;
    std::string python_module = word;
    std::ranges::replace(python_module, '.', '/');
    for (const std::filesystem::path& directory : words.directories) {
      for (const std::string name : {directory / word, directory / (python_module + ".py")}) {
        if (std::optional<std::string> print = content_print(name)) files.emplace(name, std::move(*print));
      }
    }
  }
  return files;
}

std::string first_changed(const CommandFiles& recorded) {
  for (const auto& [name, print] : recorded) {
    if (content_print(name).value_or(saved::fingerprint("")) != print) return name;
  }
  return {};
}

}  // namespace spflow::verifying

std::vector<std::string> spflow::files_of_command(std::string_view command) {
  std::vector<std::string> paths;
  for (const auto& entry : verifying::files_named_by(command))
    paths.push_back(verifying::locate(entry.first));
  return paths;
}
