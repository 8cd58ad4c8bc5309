/// Members with proofs of bounds that are so high that no routing can be bad.
#pragma once

#include "core/check/support/notation.hpp"
#include "core/model/simple_paths.hpp"

namespace spflow::rules {

using Family = std::vector<ProvedMember>;

/// A commodity is its two ends. The bound must be at least the number of commodities.
inline ProvedMember proved(const std::string& arcs, const std::string& ends, const Rational& bound = 5,
                           BoundedValue value = BoundedValue::best_deviation) {
  std::string demands;
  for (const std::string& pair : split(ends)) demands += (demands.empty() ? "" : " ") + pair + ":1";
  ProvedMember member{network(arcs, demands), {value, bound}};
  std::string steps{1};
  for (const Commodity& commodity : member.digraph.commodities) {
    std::vector<Path> paths;
    PathLister(member.digraph.graph).list(commodity.source, commodity.sink, [&](const Path& path) {
      paths.push_back(path);
      return true;
    });
    member.certificate.paths.add(paths);
    steps += '\0';
  }
  member.certificate.cases.push_back({bound, steps + std::string{0, 4, 0, 0, 7, 0, 3, 2, 0, 1}});
  return member;
}

inline ProvedMember bundle_of(std::size_t arcs, const Rational& bound = 5) {
  return proved(fmt::format("{}", fmt::join(std::vector<std::string>(arcs, "st"), " ")), "st", bound);
}

/// "accepted", the rule, or "bad input".
inline std::string on_family(const FamilyClaim& claim, const Family& members,
                             const std::optional<checking::Match>& proposal = {}) {
  try {
    return outcome(check_family_of(claim, members, proposal));
  } catch (const InputError& error) {
    EXPECT_TRUE(std::string_view(error.what()).starts_with("the claim: ")) << error.what();
    return "bad input";
  }
}

inline void expect_each_is_needed(const FamilyClaim& claim, const Family& members) {
  EXPECT_EQ(on_family(claim, members), "accepted") << claim.where;
  for (std::ptrdiff_t i = 0; i < std::ssize(members); ++i) {
    Family fewer = members;
    fewer.erase(fewer.begin() + i);
    EXPECT_EQ(on_family(claim, fewer), "family-cover") << claim.where << " without member " << i;
  }
}

}  // namespace spflow::rules
