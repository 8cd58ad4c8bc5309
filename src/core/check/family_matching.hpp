/// Looks for the member that covers a digraph. No verdict rests on this: what it proposes is tested, so a
/// fault here can only have a sound certificate rejected.
#pragma once

#include <unordered_map>

#include "core/check/family_claim.hpp"
#include "core/check/family_patterns.hpp"
#include "core/model/meter.hpp"

namespace spflow::checking {

struct Match {
  std::size_t member = 0;
  Renumbering renumbering{};
};

/// Tells paths apart by colours that no numbering changes, and singles one out where those tie.
class Matcher {
 public:
  /// It takes the members at these positions. For the trees it also finds a pattern that has only some of a
  /// member's rows.
  Matcher(const ClaimedBound& claim, const std::vector<Shape>& shapes,
          const std::vector<std::size_t>& members, Meter& meter);

  /// The first of them that fits.
  [[nodiscard]] std::optional<Match> find(const Pattern& pattern);
  [[nodiscard]] std::optional<Match> find(const Spelling& spelling) const;

 private:
  using Colours = std::vector<std::uint64_t>;

  /// False if it is known already.
  bool add(const Pattern& pattern, std::size_t member);
  std::optional<Match> search(const Pattern& pattern, Colours colours);
  std::uint64_t refine(const Pattern& pattern, Colours& colours, Renumbering& by_colour);

  Meter& meter_;
  Reservation memory_;
  /// By the digest of each colouring that was met. Where no colours tie, it has the member's paths by colour.
  std::unordered_map<std::uint64_t, Match> known_;
  std::map<Spelling, std::size_t> spellings_;
  /// Recent answers, by the digest of the pattern as it is numbered.
  std::vector<std::pair<std::uint64_t, std::optional<Match>>> recent_;
};

}  // namespace spflow::checking
