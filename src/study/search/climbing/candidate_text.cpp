#include <algorithm>
#include <cmath>
#include <numeric>
#include <sstream>

#include "core/model/text.hpp"
#include "study/search/climbing/climbing.hpp"

namespace spflow::climbing {
namespace {

class Numbers {
 public:
  explicit Numbers(std::string_view text) : stream_{std::string(text)} {
    stream_.imbue(std::locale::classic());
  }

  double real() {
    double number = 0;
    stream_ >> number;
    return number;
  }

  std::uint32_t below(std::size_t bound) {
    const double number = real();
    if (number >= 0 && number < static_cast<double>(bound)) return static_cast<std::uint32_t>(number);
    stream_.setstate(std::ios::failbit);
    return 0;
  }

  Point point(std::size_t demands, std::size_t size) {
    Point point(size);
    std::ranges::generate(point, [&] { return real(); });
    for (std::size_t i = 0; i < size; ++i) {
      if (std::abs(point[i]) > 1.001 || (i < demands && point[i] <= 0)) stream_.setstate(std::ios::failbit);
    }
    return point;
  }

  [[nodiscard]] bool is_sound() const { return !stream_.fail(); }

 private:
  std::istringstream stream_;
};

std::optional<Intervals> read_intervals(Numbers& numbers, const Pool& pool) {
  Intervals intervals{pool.rank_or_target, std::vector<std::uint8_t>(pool.commodities)};
  std::vector<std::uint8_t> identity(pool.commodities);
  std::iota(identity.begin(), identity.end(), 0);
  for (std::uint8_t& terminal : intervals.second_order)
    terminal = static_cast<std::uint8_t>(numbers.below(pool.commodities));
  intervals.point = numbers.point(pool.commodities, 2 * pool.commodities);
  return std::ranges::is_permutation(intervals.second_order, identity) ? std::optional(intervals)
                                                                       : std::nullopt;
}

std::optional<FloatInstance> read_floats(Numbers& numbers, const Pool& pool) {
  constexpr std::size_t most_parts = 1'000'000;
  FloatInstance floats{numbers.below(most_parts)};
  floats.directed = pool.directed;
  floats.arcs.resize(numbers.below(most_parts));
  floats.commodities.resize(pool.commodities);
  for (std::vector<Ends>* list : {&floats.arcs, &floats.commodities}) {
    for (Ends& ends : *list) ends = {numbers.below(floats.nodes), numbers.below(floats.nodes)};
  }
  const std::optional<Paths> paths = numbers.is_sound() ? paths_of(floats) : std::nullopt;
  if (!paths) return std::nullopt;
  floats.point = numbers.point(pool.commodities, paths->cost_at(floats.arcs.size()));
  return floats;
}

}  // namespace

std::string to_text(const Candidate& candidate) {
  std::string text = fmt::format("{} {} {}", candidate.value, candidate.visits, candidate.grid);
  if (const auto* intervals = std::get_if<Intervals>(&candidate.shape))
    return fmt::format("{} {} {}", text, fmt::join(intervals->second_order, " "),
                       fmt::join(intervals->point, " "));
  const auto& floats = std::get<FloatInstance>(candidate.shape);
  text += fmt::format(" {} {}", floats.nodes, floats.arcs.size());
  for (const std::vector<Ends>* list : {&floats.arcs, &floats.commodities}) {
    for (const auto& [from, to] : *list) text += fmt::format(" {} {}", from, to);
  }
  return fmt::format("{} {}", text, fmt::join(floats.point, " "));
}

std::optional<Candidate> candidate_from(std::string_view text, const Pool& pool) {
  Numbers numbers(text);
  Candidate candidate{{}, numbers.real(), numbers.real(), numbers.real()};
  const auto with = [&](auto shape) -> std::optional<Candidate> {
    if (!shape || !numbers.is_sound() || candidate.visits < 0 || candidate.grid < 0 || candidate.grid > 1e12)
      return std::nullopt;
    candidate.shape = std::move(*shape);
    return candidate;
  };
  return pool.kind == Pool::Kind::intervals ? with(read_intervals(numbers, pool))
                                            : with(read_floats(numbers, pool));
}

}  // namespace spflow::climbing
