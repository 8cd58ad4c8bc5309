/// A claim about a family: each of its digraphs is covered by a member whose proof shows the claim.
#include "core/check/family.hpp"

#include "core/check/common.hpp"
#include "core/check/family_listing.hpp"

namespace spflow::checking {
namespace {

constexpr std::uint64_t steps_to_open = 10'000;

std::string in_words(const Sizes& sizes) {
  std::vector<std::string> parts;
  for (const auto& [name, size] : sizes) parts.push_back(fmt::format("{} = {}", name, size));
  return fmt::format("a digraph with {}", fmt::join(parts, ", "));
}

std::string in_words(const FamilyClaim& claim) {
  return fmt::format(
      "{} for all demands and path flows on every digraph of the family {} with at most {}{}{}",
      claim.conjecture, claim.family, claim.max_arcs ? counted(*claim.max_arcs, "arc") + " and " : "",
      counted(claim.max_commodities, "commodity"), claim.where.empty() ? "" : ", where " + claim.where);
}

Verdict verdict_on_cover(const ClaimedBound& claim, const std::vector<UpperBoundCertificate>& accepted,
                         Meter& meter, const std::optional<Match>& proposal) {
  std::uint64_t listed = 0;
  meter.stage = [&] { return fmt::format("checking the cover: digraph {}", listed + 1); };
  Reservation memory(meter);
  std::vector<Pattern> members;
  for (const UpperBoundCertificate& proof : accepted) {
    const std::vector<std::span<const Path>> paths(proof.paths.begin(), proof.paths.end());
    memory.add_array<PathSet>(members.emplace_back(pattern_of(paths, proof.value)).rows.size());
  }
  Matcher matcher(claim, accepted, members, meter);
  list_family(claim, meter, [&](const Pattern& pattern, const Sizes& sizes, const Rational& bound) {
    ++listed;
    const std::optional<Match> match = proposal ? proposal : matcher.find(pattern);
    if (!match || match->member >= members.size() || !claim.is_shown_by(accepted[match->member], bound))
      reject("family-cover", {}, "no proof shows the claim for {}", in_words(sizes));
    if (!maps_into(pattern, match->renumbering, members[match->member]))
      reject("family-renumbering", {}, "member {} does not cover {}", match->member + 1, in_words(sizes));
  });
  if (listed == 0) raise("{}: it speaks of no digraph, so there is nothing to prove", claim.words.origin);
  return accept(fmt::format("{}, by {}", in_words(claim.words), counted(accepted.size(), "proof")));
}

}  // namespace

Verdict verdict_on_family(const FamilyCertificate& certificate, const WorkLimits& limits,
                          const std::optional<Match>& proposal) {
  const ClaimedBound claim(certificate.claim);
  const auto start = std::chrono::steady_clock::now();
  Meter meter(limits);
  Reservation memory(meter);
  std::vector<UpperBoundCertificate> accepted;
  meter.stage = [&] {
    return fmt::format("checking member {} of {}", accepted.size() + 1, certificate.members.size());
  };
  for (const MemberFiles& files : certificate.members) {
    meter.work(steps_to_open);
    ProvedMember member = certificate.open(files);
    WorkLimits left = meter.spare_limits();
    left.progress = {};
    if (left.seconds)
      *left.seconds -= std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    const Verdict verdict = check_upper_bound(member.digraph, member.certificate, left);
    if (!verdict.accepted) {
      // Its arc and commodity would mean nothing without the member's digraph.
      return rejection(
          {verdict.rule.c_str(), {}, fmt::format("{}: {}", quote(files.certificate), verdict.message)});
    }
    member.certificate.cases.clear();
    for (const std::vector<Path>& paths : member.certificate.paths) {
      for (const Path& path : paths) memory.add_array<ArcId>(path.size());
    }
    accepted.push_back(std::move(member.certificate));
  }
  return until_fault([&] { return verdict_on_cover(claim, accepted, meter, proposal); });
}

}  // namespace spflow::checking

spflow::Verdict spflow::check_family(const FamilyCertificate& certificate, const WorkLimits& limits) {
  return checking::verdict_on_family(certificate, limits, std::nullopt);
}

spflow::Verdict spflow::check_cover(const FamilyClaim& claim,
                                    const std::vector<UpperBoundCertificate>& accepted,
                                    const WorkLimits& limits) {
  Meter meter(limits);
  return checking::until_fault([&] {
    return checking::verdict_on_cover(checking::ClaimedBound(claim), accepted, meter, std::nullopt);
  });
}
