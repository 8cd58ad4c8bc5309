/// A claim about a family: each of its digraphs is covered by a member whose proof shows the claim.
#include "core/check/family.hpp"

#include <set>

#include "core/check/common.hpp"
#include "core/check/family_listing.hpp"
#include "core/check/family_placements.hpp"

namespace spflow::checking {
namespace {

constexpr std::uint64_t steps_to_open = 10'000;

std::string in_words(const Sizes& sizes) {
  std::vector<std::string> parts;
  for (const auto& [name, size] : sizes) parts.push_back(fmt::format("{} = {}", name, size));
  return fmt::format("a digraph with {}", fmt::join(parts, ", "));
}

std::string in_words(const ClaimedBound& claim) {
  const FamilyClaim& words = claim.words;
  const std::string commodities = counted(words.max_commodities, "commodity");
  std::string graphs =
      fmt::format("every digraph of the family {} with at most {}{}", words.family,
                  words.max_arcs ? counted(*words.max_arcs, "arc") + " and " : "", commodities);
  if (claim.is_list()) graphs = "a list of " + counted(words.graphs.size(), "graph");
  if (!words.terminals.empty())
    graphs += fmt::format(" with {} terminals for at most {}", words.terminals, commodities);
  std::string demands = claim.demands.given ? "the given demands and all" : "all demands and";
  if (!claim.demands.among.empty())
    demands = fmt::format("all demands among {} and all", to_string(claim.demands));
  return fmt::format("{} for {} path flows on {}{}", words.conjecture, demands, graphs,
                     words.where.empty() ? "" : ", where " + words.where);
}

std::vector<Shape> shapes_of(const std::vector<UpperBoundCertificate>& proofs, Reservation& memory) {
  std::vector<Shape> shapes;
  for (const UpperBoundCertificate& proof : proofs) {
    const std::vector<std::span<const Path>> paths(proof.paths.begin(), proof.paths.end());
    shapes.push_back(shape_of(paths, proof.demands.given ? proof.given_demands : std::span<const Rational>(),
                              value_of(proof)));
    for (const std::span<const Path> own : paths) memory.add_array<PathSet>(4 * own.size());
  }
  return shapes;
}

bool is_covered(const Pattern& pattern, const Renumbering& renumbering, const Shape& member) {
  return std::holds_alternative<Pattern>(member) &&
         maps_into(pattern, renumbering, std::get<Pattern>(member));
}

bool is_covered(const Spelling& spelling, const Renumbering& /*renumbering*/, const Shape& member) {
  return std::holds_alternative<Spelling>(member) && spelling == std::get<Spelling>(member);
}

Verdict verdict_on_cover(const ClaimedBound& claim, const std::vector<UpperBoundCertificate>& accepted,
                         Meter& meter, const std::optional<Match>& proposal) {
  std::uint64_t listed = 0;
  meter.stage = [&] { return fmt::format("checking the cover: digraph {}", listed + 1); };
  Reservation memory(meter);
  const std::vector<Shape> members = shapes_of(accepted, memory);
  std::vector<std::size_t> lowest_first;
  for (std::size_t i = 0; i < accepted.size(); ++i) {
    if (claim.is_addressed_by(accepted[i])) lowest_first.push_back(i);
  }
  std::ranges::stable_sort(lowest_first, {},
                           [&](std::size_t i) { return std::pair(accepted[i].bound, !accepted[i].strict); });
  Matcher matcher(claim, members, lowest_first, meter);
  std::string among;
  const auto require_covered = [&](const auto& shape, const Sizes& sizes, const Rational& bound) {
    ++listed;
    const std::optional<Match> match = proposal ? proposal : matcher.find(shape);
    if (!match || match->member >= members.size() || !claim.is_shown_by(accepted[match->member], bound))
      reject("family-cover", {}, "no proof shows the claim for {}{}", in_words(sizes), among);
    if (!is_covered(shape, match->renumbering, members[match->member]))
      reject("family-renumbering", {}, "member {} does not cover {}{}", match->member + 1, in_words(sizes),
             among);
  };
  if (!claim.is_list()) list_family(claim, meter, require_covered);
  for (const ListedGraph& graph : claim.words.graphs) {
    among = ", on " + quote(graph.name);
    list_placements(claim, graph, meter,
                    [&](const std::optional<Shape>& shape, const Sizes& sizes, const Rational& bound) {
                      if (!shape)
                        raise<LimitError>("{}: a commodity may have up to {} paths", quote(graph.name),
                                          most_spelled_paths);
                      std::visit([&](const auto& kind) { require_covered(kind, sizes, bound); }, *shape);
                    });
  }
  if (listed == 0) raise("{}: it speaks of no digraph, so there is nothing to prove", claim.words.origin);
  return accept(fmt::format("{}, by {}", in_words(claim), counted(accepted.size(), "proof")));
}

/// Finds members that are covered in turn, and so have the very same values.
class EqualMembers {
 public:
  EqualMembers(const ClaimedBound& claim, const std::vector<UpperBoundCertificate>& headings, Meter& meter)
      : memory_(meter), shapes_(shapes_of(headings, memory_)) {
    std::map<Rational, std::vector<std::size_t>> by_bound;
    for (std::size_t i = 0; i < headings.size(); ++i) {
      if (claim.is_shown_by(headings[i], headings[i].bound)) by_bound[headings[i].bound].push_back(i);
    }
    for (const auto& [bound, members] : by_bound)
      matchers_.try_emplace(bound, claim, shapes_, members, meter);
  }

  std::optional<std::size_t> find(const Shape& shape, const Rational& bound) {
    const auto matcher = matchers_.find(bound);
    if (matcher == matchers_.end()) return std::nullopt;
    const std::optional<Match> match =
        std::visit([&](const auto& kind) { return matcher->second.find(kind); }, shape);
    if (!match) return std::nullopt;
    const Shape& member = shapes_.at(match->member);
    if (!std::visit([&](const auto& kind) { return is_covered(kind, match->renumbering, member); }, shape))
      return std::nullopt;
    const auto* pattern = std::get_if<Pattern>(&shape);
    if (pattern != nullptr && pattern->rows.size() != std::get<Pattern>(member).rows.size())
      return std::nullopt;
    return match->member;
  }

 private:
  Reservation memory_;
  std::vector<Shape> shapes_;
  std::map<Rational, Matcher> matchers_;
};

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

std::vector<spflow::NeededMembers> spflow::needed_members(const FamilyClaim& claim,
                                                          const std::vector<UpperBoundCertificate>& headings,
                                                          const WorkLimits& limits) {
  const checking::ClaimedBound claimed(claim);
  Meter meter(limits);
  std::vector<NeededMembers> all;
  meter.stage = [&] { return fmt::format("matching graph {} of {}", all.size(), claim.graphs.size()); };
  checking::EqualMembers equals(claimed, headings, meter);
  for (const ListedGraph& graph : claim.graphs) {
    meter.look();
    // Counting the paths of one large graph must not hold up the rest.
    WorkLimits few = meter.spare_limits();
    few.max_bytes = std::min(few.max_bytes, std::uint64_t{64} << 20U);
    Meter own(few);
    NeededMembers& needed = all.emplace_back();
    std::set<std::uint32_t> members;
    const auto match = [&](const std::optional<checking::Shape>& shape, const checking::Sizes&,
                           const Rational& bound) {
      const std::optional<std::size_t> member = shape ? equals.find(*shape, bound) : std::nullopt;
      if (member) members.insert(static_cast<std::uint32_t>(*member));
      needed.suffice = needed.suffice && member;
    };
    try {
      list_placements(claimed, graph, own, match);
    } catch (const LimitError&) {
      meter.look();  // The time and an interruption end it all.
      needed.suffice = false;
    }
    needed.members.assign(members.begin(), members.end());
  }
  return all;
}
