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
  /// For the trees it also finds a pattern that has only some of a member's rows.
  Matcher(const ClaimedBound& claim, const std::vector<UpperBoundCertificate>& proofs,
          const std::vector<Pattern>& members, Meter& meter);

  /// Of the members that fit and address the claim, one with the lowest bound.
  [[nodiscard]] std::optional<Match> find(const Pattern& pattern);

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
  /// Recent answers, by the digest of the pattern as it is numbered.
  std::vector<std::pair<std::uint64_t, std::optional<Match>>> recent_;
};

}  // namespace spflow::checking
