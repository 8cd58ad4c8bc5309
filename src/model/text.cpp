#include "model/text.hpp"

#include "model/printable.hpp"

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
  // Cut off, not rounded: a value just below 1 must not be shown as 1.
  const Integer scaled = abs(numerator(value)) * 10'000 / denominator(value);
  const bool exact = is_integer(value * 10'000);
  return fmt::format("{} ({}{}.{:0>4}{})", value, value < 0 ? "-" : "", Integer(scaled / 10'000).str(),
                     Integer(scaled % 10'000).str(), exact ? "" : "...");
}

}  // namespace spflow
