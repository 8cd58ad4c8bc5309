#include "core/formats/python_dict.hpp"

#include "core/model/printable.hpp"

namespace spflow::formats {
namespace {

/// The first `mark` outside all quotes and brackets, or the text's length.
std::size_t outer_mark(const Field& dict, std::string_view text, char mark) {
  std::size_t depth = 0;
  char open_quote = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char letter = text[at];
    if (open_quote != 0) {
      if (letter == '\\') ++at;
      if (letter == open_quote) open_quote = 0;
    } else if (letter == mark && depth == 0) {
      return at;
    } else if (letter == '\'' || letter == '"') {
      open_quote = letter;
    } else if (letter == '(' || letter == '[' || letter == '{') {
      ++depth;
    } else if (letter == ')' || letter == ']' || letter == '}') {
      if (depth-- == 0) dict.fail("the brackets of these attributes do not match");
    }
  }
  if (depth != 0 || open_quote != 0) dict.fail("a quote or a bracket of these attributes is not closed");
  return text.size();
}

std::string plain_value(std::string_view text) {
  if (text == "None" || text == "null") return {};
  if (text.starts_with("Fraction(") && text.ends_with(')'))
    return replaced(text.substr(9, text.size() - 10), {{",", "/"}, {" ", ""}});
  if (text == "np.True_" || text == "np.False_") return std::string(text.substr(3, text.size() - 4));
  if (const std::size_t bracket = text.find('('); (text.starts_with("np.") || text.starts_with("Decimal(")) &&
                                                  bracket != text.npos && text.ends_with(')'))
    text = text.substr(bracket + 1, text.size() - bracket - 2);
  if (text.size() < 2 || (text.front() != '\'' && text.front() != '"') || text.back() != text.front())
    return std::string(text);
  return replaced(text.substr(1, text.size() - 2), {{"\\\\", "\\"}, {"\\'", "'"}, {"\\\"", "\""}});
}

}  // namespace

std::vector<std::pair<Field, Field>> python_dict(const Field& dict, std::deque<std::string>& store) {
  if (!dict.text.ends_with('}')) dict.fail("these attributes do not end in }} on their line");
  const auto field = [&](std::string_view text) {
    text = trim(text);
    return Field{store.emplace_back(plain_value(text)), dict.source,
                 dict.offset + static_cast<std::size_t>(text.data() - dict.text.data())};
  };
  std::vector<std::pair<Field, Field>> members;
  for (std::string_view rest = trim(dict.text.substr(1, dict.text.size() - 2)); !rest.empty();) {
    const std::string_view member = rest.substr(0, outer_mark(dict, rest, ','));
    const std::size_t colon = outer_mark(dict, member, ':');
    if (colon == member.size()) field(member).fail("an attribute needs a name, as in {{'flow': 1}}");
    const Field key = field(member.substr(0, colon));
    members.emplace_back(key, field(member.substr(colon + 1)));
    rest = trim(rest.substr(std::min(rest.size(), member.size() + 1)));
  }
  return members;
}

}  // namespace spflow::formats
