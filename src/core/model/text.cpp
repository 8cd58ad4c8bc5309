#include "core/model/text.hpp"

#include "core/model/printable.hpp"

namespace spflow {

std::string quote(std::string_view text) {
  constexpr std::size_t longest = 60;
  std::size_t end = std::min(text.size(), longest);
  while (end < text.size() && end < longest + 3 && (static_cast<unsigned char>(text[end]) & 0xC0U) == 0x80U)
    ++end;
  return fmt::format("'{}{}'", printable(text.substr(0, end)), end < text.size() ? "..." : "");
}

std::string name(const Instance& instance, ArcId arc) { return "arc " + quote(instance.graph.arcs[arc].id); }

std::string name(const Instance& instance, NodeId node) {
  return "node " + quote(instance.graph.nodes[node]);
}

std::string name(const Instance& instance, CommodityId commodity) {
  return "commodity " + quote(instance.commodities[commodity].id);
}

std::string counted(std::uint64_t count, std::string_view noun) {
  if (count == 1) return fmt::format("1 {}", noun);
  if (noun.ends_with('y')) return fmt::format("{} {}ies", count, noun.substr(0, noun.size() - 1));
  return fmt::format("{} {}s", count, noun);
}

std::string with_decimal(const Rational& value) {
  if (is_integer(value)) return to_string(value);
  const Integer top = abs(numerator(value));
  // Cut off, not rounded: a value just below 1 must not be shown as 1.
  const unsigned places = denominator(value) < 10'000 ? 4 : 6;
  const Integer unit = pow(Integer(10), places);
  const char* sign = value < 0 ? "-" : "";
  const Integer scaled = top * unit / denominator(value);
  if (scaled < 10 && places > 4)
    return fmt::format("{} (about {})", value,
                       boost::multiprecision::mpf_float_50(value).str(1, std::ios::scientific));
  return fmt::format("{} ({}{}.{:0>{}}{})", value, sign, Integer(scaled / unit).str(),
                     Integer(scaled % unit).str(), places, is_integer(value * Rational(unit)) ? "" : "...");
}

std::string with_decimals(std::string_view text) {
  constexpr std::size_t longest_plain = 6;
  std::string shown;
  while (!text.empty()) {
    const std::string_view word = text.substr(0, std::max<std::size_t>(text.find_first_of(" \n"), 1));
    text.remove_prefix(word.size());
    const std::string_view number = word.substr(0, word.find_last_not_of(".,:;") + 1);
    const std::string_view size = number.substr(number.starts_with('-') ? 1 : 0);
    const std::size_t slash = size.find('/');
    const bool is_long_fraction = size.size() > longest_plain && size.size() < max_number_length &&
                                  slash > 0 && slash < size.size() - 1 &&
                                  size.find_first_not_of("0123456789") == slash &&
                                  size.find_last_not_of("0123456789") == slash && size[slash + 1] != '0';
    if (is_long_fraction && !shown.ends_with("shard ") && !text.starts_with(" (") &&
        to_string(parse_rational(number)) == number) {
      shown += with_decimal(parse_rational(number)).append(word.substr(number.size()));
    } else {
      shown += word;
    }
  }
  return shown;
}

}  // namespace spflow
