#include "model/text.hpp"

namespace spflow {

std::string quote(std::string_view text) {
  constexpr std::size_t longest = 60;
  std::string shown = "'";
  for (const char letter : text) {
    const auto byte = static_cast<unsigned char>(letter);
    const bool continues_character = (byte & 0xC0U) == 0x80U;
    if (shown.size() > longest && (!continues_character || shown.size() > longest + 4)) return shown + "...'";
    if (byte < 0x20 || byte == 0x7F) {
      shown += fmt::format("\\x{:02x}", byte);
    } else {
      shown += letter;
    }
  }
  return shown + "'";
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
  // Cut off, not rounded: a value just below 1 must not be shown as 1.
  const Integer scaled = abs(numerator(value)) * 10'000 / denominator(value);
  const bool exact = is_integer(value * 10'000);
  return fmt::format("{} ({}{}.{:0>4}{})", value, value < 0 ? "-" : "", Integer(scaled / 10'000).str(),
                     Integer(scaled % 10'000).str(), exact ? "" : "...");
}

}  // namespace spflow
