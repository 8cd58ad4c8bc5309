#include "spflow/model/value.hpp"

#include <algorithm>

#include "core/model/text.hpp"

namespace spflow {
namespace {

std::string_view without_spaces(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
  return text.substr(0, text.find_last_not_of(" \t\r\n") + 1);
}

std::vector<std::string_view> parted_at_commas(std::string_view text) {
  std::vector<std::string_view> parts;
  for (std::size_t comma = 0; comma != std::string_view::npos; text.remove_prefix(comma + 1)) {
    comma = text.find(',');
    parts.push_back(without_spaces(text.substr(0, comma)));
  }
  return parts;
}

std::optional<Rational> limit_in(std::string_view text) {
  if (text == "inf" || text == "\u221E") return std::nullopt;
  Rational limit = parse_rational(text);
  if (limit.sign() <= 0) raise("a limit must be a positive number or inf, not {}", limit);
  return limit;
}

}  // namespace

Rational Value::size_of(const Rational& excess) const {
  return above && (!below || excess.sign() > 0) ? excess / *above : -excess / below.value();
}

std::span<const NamedValue> named_values() {
  using enum Value::Kind;
  static const std::vector<NamedValue> all{{"best_deviation", {best, 1, 1}},
                                           {"best_overload", {best, std::nullopt, 1}},
                                           {"cost_overload", {best, std::nullopt, 1, true}},
                                           {"hull_overload", {hull, std::nullopt, 1}},
                                           {"hull_deviation", {hull, 1, 1}},
                                           {"best_underload", {best, 1, std::nullopt}},
                                           {"hull_underload", {hull, 1, std::nullopt}}};
  return all;
}

std::vector<std::string> value_names() {
  std::vector<std::string> names;
  for (const NamedValue& named : named_values()) names.emplace_back(named.name);
  return names;
}

std::string name_of(const Value& value) {
  const std::span<const NamedValue> all = named_values();
  const auto found = std::ranges::find(all, value, &NamedValue::value);
  if (found != all.end()) return std::string(found->name);
  const auto text = [](const std::optional<Rational>& limit) { return limit ? to_string(*limit) : "inf"; };
  return fmt::format("{}_within({}, {})", value.is_hull() ? "hull" : "best", text(value.below),
                     text(value.above));
}

std::optional<Value> value_named(std::string_view name) {
  const std::span<const NamedValue> all = named_values();
  const auto found = std::ranges::find(all, name, &NamedValue::name);
  if (found != all.end()) return found->value;
  const std::string_view word = without_spaces(name.substr(0, name.find('(')));
  if (word != "best_within" && word != "hull_within") return std::nullopt;
  std::vector<std::string_view> limits;
  if (const std::size_t first = name.find('(') + 1; first != 0 && name.ends_with(')'))
    limits = parted_at_commas(name.substr(first, name.size() - first - 1));
  if (limits.size() != 2) raise("{0} takes a limit below and one above, as in {0}(1, 2)", word);
  Value value{word == "best_within" ? Value::Kind::best : Value::Kind::hull, limit_in(limits[0]),
              limit_in(limits[1])};
  if (!value.below && !value.above) raise("only one limit of {} may be inf", word);
  return value;
}

FixedDemands parse_demands(std::string_view text) {
  if (text == "given") return {.given = true};
  FixedDemands demands;
  for (const std::string_view part : parted_at_commas(text)) {
    if (demands.among.emplace_back(parse_rational(part)).sign() <= 0)
      raise("a demand must be positive, not {}", demands.among.back());
  }
  std::ranges::sort(demands.among);
  const auto twice = std::ranges::adjacent_find(demands.among);
  if (twice != demands.among.end()) raise("{} is listed twice", *twice);
  return demands;
}

std::string to_string(const FixedDemands& demands) {
  return demands.given ? "given" : fmt::format("{}", fmt::join(demands.among, ","));
}

}  // namespace spflow
