/// Text from a file together with its place, so that any later error can point at it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/model/text.hpp"
#include "spflow/io/read.hpp"

namespace spflow::formats {

using Notes = std::vector<std::string>;

/// A default-constructed field is absent.
struct Field {
  std::string_view text{};
  const Source* source = nullptr;
  std::size_t offset = 0;

  explicit operator bool() const { return source != nullptr; }
  /// "file:line:column".
  [[nodiscard]] std::string place() const;

  template <class... Args>
  [[noreturn]] void fail(fmt::format_string<Args...> format, Args&&... args) const {
    raise("{}: {}", place(), fmt::format(format, std::forward<Args>(args)...));
  }

  /// `role` names the number in an error, as in "flow".
  [[nodiscard]] Rational number(std::string_view role) const;
};

[[nodiscard]] std::string lowercase(std::string_view text);
/// Without white space, including no-break spaces, at either end.
[[nodiscard]] std::string_view trim(std::string_view text);
[[nodiscard]] std::vector<std::string_view> words_of(std::string_view line);

/// Calls `visit` with each line that is not empty, trimmed, until it returns false.
template <class Visit>
void for_each_line(const Source& source, Visit visit) {
  for (std::string_view text = source.text; !text.empty();) {
    const std::size_t length = std::min(text.find_first_of("\r\n"), text.size());
    const std::string_view line = trim(text.substr(0, length));
    text.remove_prefix(std::min(length + 1, text.size()));
    if (!line.empty() &&
        !visit(Field{line, &source, static_cast<std::size_t>(line.data() - source.text.data())}))
      return;
  }
}

}  // namespace spflow::formats
