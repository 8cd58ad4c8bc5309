/// A ring as ring loading is published: pair i of m is the demand u + v between the nodes i and i + m of a
/// cycle of 2m, of which u goes the way of rising numbers.
#include "core/formats/readers.hpp"

namespace spflow::formats {

void read_ring_pairs(const Field& where, const std::vector<std::pair<Field, Field>>& pairs,
                     InstanceBuilder& builder) {
  // Each commodity has flow on all 2m edges.
  constexpr std::size_t most_pairs = 1'000;
  const std::size_t half = pairs.size();
  if (half == 0 || half > most_pairs) where.fail("a ring takes from 1 to {} pairs, not {}", most_pairs, half);
  builder.directions().of_graph(Direction::undirected, where);
  std::vector<std::string> numbers;
  numbers.reserve(2 * half);
  for (std::size_t i = 0; i < 2 * half; ++i) numbers.push_back(std::to_string(i));
  const auto between = [&](std::size_t from, std::size_t to) {
    Record record;
    record[Role::from] = {numbers[from], where.source, where.offset};
    record[Role::to] = {numbers[to % numbers.size()], where.source, where.offset};
    return record;
  };
  for (std::size_t i = 0; i < 2 * half; ++i) builder.add_arc(where, between(i, i + 1));
  Rational largest;
  for (std::size_t i = 0; i < half; ++i) {
    const auto& [first, second] = pairs[i];
    const Rational rising = builder.snapped(first, "flow");
    const Rational falling = builder.snapped(second, "flow");
    if (rising < 0 || falling < 0) (rising < 0 ? first : second).fail("the flow is negative");
    if (rising.is_zero() && falling.is_zero()) continue;
    largest = std::max<Rational>(largest, rising + falling);
    const std::string demand = to_string(rising + falling);
    Record commodity = between(i, i + half);
    commodity[Role::id] = {numbers[i + 1], first.source, first.offset};
    commodity[Role::demand] = {demand, first.source, first.offset};
    builder.add_commodity(first, commodity, Demand::derived);
    builder.begin_flow();
    for (std::size_t edge = 0; edge < 2 * half; ++edge)
      builder.add_exact_flow(ArcId(edge), edge >= i && edge < i + half ? rising : falling);
  }
  if (largest.is_zero()) where.fail("all pairs are zero, so there is no commodity");
  if (largest != 1 && !builder.options().only_terminals) {
    builder.notes().push_back(fmt::format(
        "{}: values are in units of d_max = {}; multiply by that to compare with a published score",
        where.source->name, largest));
  }
}

}  // namespace spflow::formats
