#include "paper/tables.hpp"

#include <algorithm>
#include <span>

#include "paper/weights.hpp"

namespace spflow::paper {
namespace {

constexpr unsigned none = 0;
constexpr unsigned p = 1;
constexpr unsigned q = 2;
constexpr unsigned r = 4;

struct Pattern {
  unsigned parent, first, second;
};

// clang-format off
constexpr std::array<Pattern, 8> table_1{{
    {none,  r,     none},  {none,  none, r},
    {p,     p | r, none},  {p,     p,    r},
    {q,     r,     q},     {q,     none, r | q},
    {p | q, p | r, q},     {p | q, p,    r | q}}};
constexpr std::array<Pattern, 6> table_2{{
    {none,  none, none},
    {p,     p,    none},  {p,     none, p},
    {q,     none, q},
    {p | q, p,    q},     {p | q, none, p | q}}};
constexpr std::array<Pattern, 4> table_3    {{{none, none, none}, {p, p, none}, {q, none, q}, {p | q, p,     q}}};
constexpr std::array<Pattern, 4> missed_case{{{none, none, none}, {p, p, none}, {q, q, none}, {p | q, p | q, none}}};
// clang-format on

std::span<const Pattern> patterns(SplitCase kind) {
  if (kind == SplitCase::distinct) return table_1;
  if (kind == SplitCase::shared) return table_2;
  return kind == SplitCase::apart ? table_3 : missed_case;
}

/// Who plays p, q and r. Nowhere stands for a dummy.
struct Roles {
  CommodityId p, q, r;

  [[nodiscard]] sp::CommoditySet cast(unsigned pattern) const {
    sp::CommoditySet set;
    if ((pattern & paper::p) != 0) set.push_back(p);
    if ((pattern & paper::q) != 0) set.push_back(q);
    if ((pattern & paper::r) != 0) set.push_back(r);
    std::ranges::sort(set);
    return set;
  }
};

Rational share_of(const sp::ShareVector& shares, CommodityId commodity) {
  return commodity.valid() ? shares[commodity] : Rational();
}

CommodityId member(const sp::CommoditySet& set, std::size_t position) {
  return position < set.size() ? set[position] : CommodityId();
}

}  // namespace

Split split_at(const sp::ShareVector& parent, const sp::ShareVector& first, const sp::ShareVector& second) {
  const sp::CommoditySet outer = sp::fractional(parent);
  Roles roles{member(outer, 0), member(outer, 1),
              member(sp::intersection(sp::fractional(first), sp::fractional(second)), 0)};
  const auto in_first = [&](CommodityId commodity) { return commodity.valid() && first[commodity] > 0; };

  Split split;
  if (roles.r.valid() && (roles.r == roles.p || roles.r == roles.q)) {
    if (roles.r == roles.q) std::swap(roles.p, roles.q);
    split.kind = SplitCase::shared;
    split.mirrored = in_first(roles.q);
  } else {
    const bool together = roles.q.valid() && in_first(roles.p) == in_first(roles.q);
    const SplitCase unsplit = together ? SplitCase::together : SplitCase::apart;
    split.kind = roles.r.valid() ? SplitCase::distinct : unsplit;
    split.mirrored = roles.p.valid() && !in_first(roles.p);
  }

  const Rational share_p = share_of(parent, roles.p);
  const Rational share_q = share_of(parent, roles.q);
  const Rational share_r = share_of(split.mirrored ? first : second, roles.r);
  std::vector<Rational> weights;
  if (split.kind == SplitCase::distinct) {
    weights = distinct_split_weights(share_p, share_q, share_r);
  } else if (split.kind == SplitCase::shared) {
    weights = shared_split_weights(share_p, share_q, share_r);
  } else {
    std::ranges::move(option_weights(share_p, share_q), std::back_inserter(weights));
  }

  for (std::size_t i = 0; i < weights.size(); ++i) {
    if (weights[i].is_zero()) continue;  // Lemma 8 bounds only options of positive weight
    const Pattern& pattern = patterns(split.kind)[i];
    Row row{i + 1, roles.cast(pattern.parent), roles.cast(pattern.first), roles.cast(pattern.second),
            std::move(weights[i])};
    if (split.mirrored) std::swap(row.first, row.second);
    split.rows.push_back(std::move(row));
  }
  return split;
}

std::string table_name(SplitCase kind, bool mirrored) {
  static constexpr std::array names{"table 1", "table 2", "table 3", "missed case"};
  return std::string(names.at(static_cast<std::size_t>(kind))) + (mirrored ? " mirrored" : "");
}

std::size_t row_count(SplitCase kind) { return patterns(kind).size(); }

}  // namespace spflow::paper
