#include <algorithm>

#include "core/model/printable.hpp"
#include "core/model/suggest.hpp"
#include "core/model/text.hpp"
#include "study/conjectures/expression.hpp"

namespace spflow::conjectures {
namespace {

bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }
bool is_word_letter(char letter) {
  return std::isalnum(static_cast<unsigned char>(letter)) != 0 || letter == '_';
}

/// Recursive descent. The limit on nesting bounds the recursion.
class ExpressionParser {
 public:
  ExpressionParser(std::string_view text, std::string_view option) : text_(text), option_(option) {
    if (text.size() > max_expression_length)
      raise("{}: the text has {} bytes, past the limit of {}", option, text.size(), max_expression_length);
  }

  Expression whole_expression() {
    Expression expression = side();
    require_end();
    return expression;
  }

  Statement whole_statement() {
    Statement statement;
    do {
      Expression left = side();
      const std::optional<std::string> sign = take_sign();
      if (!sign) fail("expected one of <, <=, =, !=, >= and >, or one of + - * /");
      statement.push_back({std::move(left), *sign, side()});
    } while (take_word("and"));
    const std::size_t place = at_;
    if (take_sign()) fail_at(place, "this is a second comparison; write a < b and b < c");
    require_end();
    return statement;
  }

 private:
  using Kind = Expression::Operation::Kind;

  [[noreturn]] void fail_at(std::size_t place, std::string_view cause) const {
    std::string flat(text_);
    std::ranges::replace_if(
        flat, [](char letter) { return letter == '\n' || letter == '\t' || letter == '\r'; }, ' ');
    const auto column =
        static_cast<std::size_t>(std::ranges::count_if(printable(flat.substr(0, place)), [](char letter) {
          return (static_cast<unsigned char>(letter) & 0xC0U) != 0x80U;
        }));
    raise("{}, column {}: {}\n  {}\n  {}^", option_, column + 1, cause, printable(flat),
          std::string(column, ' '));
  }
  [[noreturn]] void fail(std::string_view cause) const { fail_at(at_, cause); }

  std::string_view rest() {
    at_ = std::min(text_.find_first_not_of(" \t\r\n", at_), text_.size());
    return text_.substr(at_);
  }

  bool take(std::string_view token) {
    if (!rest().starts_with(token)) return false;
    at_ += token.size();
    return true;
  }

  std::string_view word() {
    const std::string_view ahead = rest();
    return {ahead.begin(), std::ranges::find_if_not(ahead, is_word_letter)};
  }

  bool take_word(std::string_view wanted) { return word() == wanted && take(wanted); }

  std::optional<std::string> take_sign() {
    for (const auto& [typed, meant] :
         std::initializer_list<std::pair<const char*, const char*>>{{"<=", "<="},
                                                                    {">=", ">="},
                                                                    {"==", "="},
                                                                    {"!=", "!="},
                                                                    {"\u2264", "<="},
                                                                    {"\u2265", ">="},
                                                                    {"\u2260", "!="},
                                                                    {"<", "<"},
                                                                    {">", ">"},
                                                                    {"=", "="}}) {
      if (take(typed)) return meant;
    }
    return std::nullopt;
  }

  void require_end() {
    if (rest().starts_with("or ")) fail("there is no `or`; compare with min or max, or use --where");
    if (!rest().empty()) fail("expected the end, or one of + - * /");
  }

  Expression side() {
    sum();
    return {std::exchange(operations_, {})};
  }

  // NOLINTBEGIN(misc-no-recursion)
  void sum() {
    product();
    for (bool plus = false; (plus = take("+")) || take_minus();) {
      product();
      operations_.push_back({plus ? Kind::add : Kind::subtract});
    }
  }

  bool take_minus() { return take("-") || take("\u2212"); }

  void product() {
    factor();
    for (bool times = false; (times = take("*")) || take("/");) {
      factor();
      operations_.push_back({times ? Kind::multiply : Kind::divide});
    }
  }

  void factor() {
    if (depth_++ > max_expression_depth)
      fail(fmt::format("the nesting is past the limit of {} levels", max_expression_depth));
    if (take_minus()) {
      operations_.push_back({Kind::number});
      factor();
      operations_.push_back({Kind::subtract});
    } else if (take("+")) {
      factor();
    } else if (take("(")) {
      sum();
      if (!take(")")) fail("expected a closing bracket");
    } else if (const std::string_view name = word(); name == "min" || name == "max") {
      take(name);
      extreme(name == "min" ? Kind::min : Kind::max);
    } else if (rest().starts_with('.') || (!name.empty() && is_digit(name.front()))) {
      number();
    } else {
      quantity(name);
    }
    --depth_;
  }

  void extreme(Kind kind) {
    if (!take("(")) fail("expected an opening bracket");
    for (sum(); take(",");) {
      sum();
      operations_.push_back({kind});
    }
    if (!take(")")) fail("expected a comma or a closing bracket");
  }
  // NOLINTEND(misc-no-recursion)

  void number() {
    const std::size_t start = at_;
    const auto continues = [&](char letter) {
      const bool in_exponent = at_ > start && (text_[at_ - 1] == 'e' || text_[at_ - 1] == 'E');
      return is_word_letter(letter) || letter == '.' || (in_exponent && (letter == '-' || letter == '+'));
    };
    while (at_ < text_.size() && continues(text_[at_])) ++at_;
    try {
      operations_.push_back({Kind::number, parse_rational(text_.substr(start, at_ - start))});
    } catch (const InputError& error) {
      fail_at(start, error.what());
    }
  }

  void quantity(std::string_view name) {
    if (name.empty()) fail("expected a number, a name or an opening bracket");
    const auto* found = std::ranges::find(quantity_names, name);
    if (found == quantity_names.end()) {
      fail(fmt::format("there is no value {}{}", quote(name),
                       did_you_mean(name, {quantity_names.begin(), quantity_names.end()},
                                    fmt::format("; there are {}", fmt::join(quantity_names, ", ")))));
    }
    const auto known = static_cast<Quantity::Name>(found - quantity_names.begin());
    if (known == Quantity::best_within || known == Quantity::hull_within) return value_with_limits();
    take(name);
    operations_.push_back({Kind::quantity, {}, known});
  }

  void value_with_limits() {
    const std::string_view ahead = rest();
    const std::string_view whole = ahead.substr(0, ahead.find(')') + 1);
    std::optional<Value> value;
    try {
      value = value_named(whole);
    } catch (const InputError& error) {
      fail(error.what());
    }
    if (!value) fail(fmt::format("{0} takes a limit below and one above, as in {0}(1, 2)", word()));
    take(whole);
    operations_.push_back({Kind::quantity, {}, Quantity(*value)});
  }

  std::string_view text_, option_;
  std::size_t at_ = 0;
  std::size_t depth_ = 0;
  std::vector<Expression::Operation> operations_;
};

}  // namespace

Expression parse_expression(std::string_view text, std::string_view option) {
  return ExpressionParser(text, option).whole_expression();
}

Statement parse_statement(std::string_view text, std::string_view option) {
  return ExpressionParser(text, option).whole_statement();
}

}  // namespace spflow::conjectures
