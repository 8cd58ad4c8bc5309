#include "paper/proof/tables.hpp"

#include <algorithm>

namespace spflow::paper {
namespace {

constexpr unsigned none = 0;
constexpr unsigned p = role_p;
constexpr unsigned q = role_q;
constexpr unsigned r = role_r;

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

Rational share_of(const sp::ShareVector& shares, CommodityId commodity) {
  return commodity.valid() ? shares[commodity] : Rational();
}

CommodityId member(const sp::CommoditySet& set, std::size_t position) {
  return position < set.size() ? set[position] : CommodityId();
}

}  // namespace

std::span<const Pattern> patterns(SplitCase kind) {
  if (kind == SplitCase::distinct) return table_1;
  if (kind == SplitCase::shared) return table_2;
  return kind == SplitCase::apart ? table_3 : missed_case;
}

sp::CommoditySet Roles::cast(unsigned pattern) const {
  sp::CommoditySet set;
  if ((pattern & role_p) != 0) set.push_back(p);
  if ((pattern & role_q) != 0) set.push_back(q);
  if ((pattern & role_r) != 0) set.push_back(r);
  std::ranges::sort(set);
  return set;
}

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

  split.roles = roles;
  std::vector<Rational> weights =
      row_weights(split.kind, share_of(parent, roles.p), share_of(parent, roles.q),
                  share_of(split.mirrored ? first : second, roles.r));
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
