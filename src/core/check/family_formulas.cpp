#include "core/check/family_formulas.hpp"

#include <algorithm>

#include "core/model/text.hpp"

namespace spflow::checking {
namespace {

/// It also bounds the depth of a formula.
constexpr std::size_t longest_formula = 1'000;

class FormulaReader {
 public:
  FormulaReader(std::string_view text, std::string_view place) : rest_(text), place_(place) { next(); }

  std::vector<Comparison> comparisons() {
    std::vector<Comparison> all;
    do {
      Comparison& one = all.emplace_back(Comparison{sum(), {}, {}});
      if (!is_at({"<", "<=", "=", "!=", ">=", ">"})) fail();
      one.sign = next();
      one.right = sum();
      if (one.sign.front() == '>') {
        one.sign.front() = '<';
        std::swap(one.left, one.right);
      }
    } while (take("and"));
    if (!token_.empty()) fail();
    return all;
  }

 private:
  [[noreturn]] void fail() const {
    raise("{}: did not expect {}", place_, token_.empty() ? "the end" : quote(token_));
  }

  static bool is_in_word(char letter) {
    return std::isalnum(static_cast<unsigned char>(letter)) != 0 || letter == '_';
  }
  static bool is_number(std::string_view text) { return text.find_first_of("0123456789.") == 0; }

  /// Moves on by one token, and returns the one that it leaves.
  std::string next() {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t\r\n"), rest_.size()));
    std::size_t length = 0;
    const auto goes_on = [&](char letter) {
      if (letter != '+' && letter != '-') return is_in_word(letter) || (letter == '.' && is_number(rest_));
      return is_number(rest_) && (rest_[length - 1] == 'e' || rest_[length - 1] == 'E');
    };
    while (length < rest_.size() && goes_on(rest_[length])) ++length;
    if (length == 0) length = rest_.find_first_of("<>!") == 0 && rest_.substr(1).starts_with('=') ? 2 : 1;
    std::string left = std::exchange(token_, rest_.substr(0, length));
    rest_.remove_prefix(token_.size());
    return left;
  }

  [[nodiscard]] bool is_at(std::initializer_list<std::string_view> tokens) const {
    return std::ranges::count(tokens, token_) != 0;
  }

  bool take(std::string_view token) { return token_ == token && !next().empty(); }

  Formula sum() {
    Formula left = product();
    while (is_at({"+", "-"})) left = {next(), {left, product()}};
    return left;
  }

  Formula product() {
    Formula left = factor();
    while (is_at({"*", "/"})) left = {next(), {left, factor()}};
    return left;
  }

  Formula factor() {
    if (is_at({"+"})) return next(), factor();
    if (is_at({"-"})) return {next(), {Formula(), factor()}};
    if (is_number(token_)) return number();
    if (!is_at({"(", "min", "max"})) {
      if (token_.empty() || !is_in_word(token_.front())) fail();
      return {token_.ends_with("_within") ? value_with_limits() : next()};
    }
    const std::string head = next();
    if (head != "(" && !take("(")) fail();
    Formula inner = sum();
    while (head != "(" && take(",")) inner = {head, {inner, sum()}};
    if (!take(")")) fail();
    return inner;
  }

  /// Its tokens up to the closing bracket, as one name.
  std::string value_with_limits() {
    const auto is_word = [](char letter) { return is_in_word(letter) || letter == '.'; };
    std::string name = next();
    while (!name.ends_with(')')) {
      if (token_.empty() || (is_word(name.back()) && is_word(token_.front()))) fail();
      name += next();
    }
    return name;
  }

  Formula number() {
    try {
      return {.number = parse_rational(next())};
    } catch (const InputError& error) {
      raise("{}: {}", place_, error.what());
    }
  }

  std::string_view rest_, place_;
  std::string token_;
};

}  // namespace

bool Formula::uses_only(const Sizes& sizes) const {
  if (parts.empty()) return head.empty() || sizes.contains(head);
  return parts[0].uses_only(sizes) && parts[1].uses_only(sizes);
}

std::optional<Rational> Formula::value_for(const Sizes& sizes) const {
  if (parts.empty()) return head.empty() ? number : sizes.at(head);
  const std::optional<Rational> left = parts[0].value_for(sizes);
  const std::optional<Rational> right = parts[1].value_for(sizes);
  if (!left || !right || (head == "/" && right->is_zero())) return std::nullopt;
  if (head == "+") return *left + *right;
  if (head == "-") return *left - *right;
  if (head == "*") return *left * *right;
  if (head == "/") return *left / *right;
  return head == "min" ? std::min(*left, *right) : std::max(*left, *right);
}

bool Comparison::holds_for(const Sizes& sizes) const {
  const std::optional<Rational> low = left.value_for(sizes);
  const std::optional<Rational> high = right.value_for(sizes);
  if (!low || !high) return false;
  if (sign == "<") return *low < *high;
  if (sign == "<=") return *low <= *high;
  return (*low == *high) == (sign == "=");
}

std::vector<Comparison> read_comparisons(std::string text, const std::string& place) {
  if (text.size() > longest_formula) raise("{}: it has more than {} bytes", place, longest_formula);
  using Typed = std::pair<std::string_view, std::string_view>;
  for (const auto& [typed, meant] : {Typed{"==", " = "}, Typed{"\u2264", " <= "}, Typed{"\u2265", " >= "},
                                     Typed{"\u2260", " != "}, Typed{"\u2212", " - "}}) {
    for (std::size_t at = 0; (at = text.find(typed)) != std::string::npos;)
      text.replace(at, typed.size(), meant);
  }
  return FormulaReader(text, place).comparisons();
}

}  // namespace spflow::checking
