#include "paper/wrap/sweep.hpp"

#include <algorithm>
#include <boost/sort/spreadsort/integer_sort.hpp>

#include "core/model/arithmetic.hpp"
#include "core/model/prefetch.hpp"

namespace spflow::wrap {
namespace {

using GapId = Index<struct GapTag>;

/// A piece starts or stops covering θ.
struct Event {
  CommodityId commodity;
  ArcId arc;
  std::uint32_t piece = 0;
  bool starts = false;
};

/// ⌊2⁶² · point⌋, doubled, and odd if the point is not short. Two fractions with denominators below 2³¹
/// differ by more than 2⁻⁶², so among short points equal keys mean equal values.
struct SortKey {
  std::uint64_t key = 0;
  PointId point;
  friend auto operator<=>(const SortKey&, const SortKey&) = default;
};

std::vector<SortKey> sorted_keys(const Table<PointId, Rational>& points) {
  std::vector<SortKey> order;
  order.reserve(points.size());
  Integer scratch;
  mpz_ptr scaled = scratch.backend().data();
  for (const PointId point : points.ids()) {
    const mpz_srcptr bottom = mpq_denref(raw(points[point]));
    mpz_mul_2exp(scaled, mpq_numref(raw(points[point])), 62);
    mpz_tdiv_q(scaled, scaled, bottom);
    order.push_back({(2 * mpz_get_ui(scaled)) + (mpz_sizeinbase(bottom, 2) > 31 ? 1 : 0), point});
  }
  boost::sort::spreadsort::integer_sort(
      order.begin(), order.end(), [](const SortKey& entry, unsigned bits) { return entry.key >> bits; });
  return order;
}

class Circle {
 public:
  explicit Circle(const Layout& layout) : gap_from_(layout.points.size()) {
    std::vector<SortKey> order = sorted_keys(layout.points);
    const auto value = [&](const SortKey& entry) -> const Rational& { return layout.points[entry.point]; };
    for (auto first = order.begin(); first != order.end();) {
      const auto last = std::find_if(first, order.end(),
                                     [&](const SortKey& entry) { return entry.key / 2 != first->key / 2; });
      const bool all_short = (last - 1)->key % 2 == 0;
      if (!all_short) std::ranges::sort(first, last, {}, value);
      for (auto entry = first; entry != last; ++entry) {
        if (entry == first || (!all_short && value(*entry) != value(*(entry - 1))))
          starts_.add(&value(*entry));
        gap_from_[entry->point] = GapId(starts_.size() - 1);
      }
      first = last;
    }
    events_ = {starts_.size(), [&](auto put) {
                 for (std::uint32_t i = 0; i < layout.pieces.size(); ++i) {
                   const Piece& piece = layout.pieces[i];
                   if (is_whole(piece)) continue;
                   put(gap_from_[piece.begin], {piece.commodity, piece.arc, i, true});
                   put(gap_from_[piece.end], {piece.commodity, piece.arc, i, false});
                 }
               }};
  }

  [[nodiscard]] std::size_t gap_count() const { return starts_.size(); }
  [[nodiscard]] IndexRange<GapId> later_gaps() const { return {GapId(1), GapId(starts_.size())}; }
  [[nodiscard]] std::span<const Event> events_at(GapId gap) const { return events_[gap]; }
  [[nodiscard]] bool is_whole(const Piece& piece) const {
    return gap_from_[piece.begin] == gap_from_[piece.end];
  }

  /// Whether the piece covers θ = 0, not counting whole turns.
  [[nodiscard]] bool covers_zero(const Piece& piece) const {
    const GapId begin = gap_from_[piece.begin];
    const GapId end = gap_from_[piece.end];
    return end != GapId(0) && (begin == GapId(0) || begin > end);
  }

  [[nodiscard]] Rational length(GapId gap) const {
    if (const GapId ahead(gap.value + (2 * prefetch_distance)); starts_.has(ahead)) {
      prefetch(starts_[ahead]);
      prefetch_digits(*starts_[GapId(gap.value + prefetch_distance)]);
    }
    const GapId next(gap.value + 1);
    Rational length;
    set_difference(length, starts_.has(next) ? *starts_[next] : one_, *starts_[gap]);
    return length;
  }

 private:
  Table<PointId, GapId> gap_from_;
  Table<GapId, const Rational*> starts_;
  Buckets<GapId, Event> events_;
  Rational one_ = 1;
};

}  // namespace

UnsplittableCertificate sweep_paths(const Layout& layout, std::size_t commodity_count) {
  const Circle circle(layout);
  UnsplittableCertificate certificate{multiflow_of(layout, commodity_count), {}};
  certificate.terms.reserve(circle.gap_count());
  std::vector<WholePath>& paths = certificate.terms.emplace_back(Term{circle.length(GapId(0)), {}, {}}).paths;
  paths.reserve(commodity_count);
  for (const CommodityId commodity : certificate.multiflow.ids()) paths.push_back({commodity, {}});
  for (const Piece& piece : layout.pieces) {
    if (circle.is_whole(piece) || circle.covers_zero(piece))
      paths[piece.commodity.value].arcs.push_back(piece.arc);
  }
  std::vector<Event> events;
  for (const GapId gap : circle.later_gaps()) {
    events.assign(circle.events_at(gap).begin(), circle.events_at(gap).end());
    std::ranges::sort(events, {}, [](const Event& event) { return std::pair(event.commodity, event.piece); });
    std::vector<Swap>& swaps = certificate.terms.emplace_back(Term{circle.length(gap), {}, {}}).swaps;
    for (const Event& event : events) {
      if (swaps.empty() || swaps.back().commodity != event.commodity)
        swaps.push_back({event.commodity, {}, {}});
      (event.starts ? swaps.back().add : swaps.back().drop).push_back(event.arc);
    }
  }
  return certificate;
}

IntegerCertificate sweep_units(const Layout& layout) {
  const Circle circle(layout);
  // A stretch of length L holds ⌊L⌋ points of θ + ℤ, and one more where its odd end covers θ.
  const auto entry = [](const Piece& piece, bool covers) {
    return FlowEntry{piece.commodity, piece.arc, round_down(*piece.flow) + (covers ? 1 : 0)};
  };
  IntegerCertificate certificate{{{circle.length(GapId(0)), {}}}};
  for (const Piece& piece : layout.pieces) {
    FlowEntry first = entry(piece, circle.covers_zero(piece));
    if (!is_zero(first.amount)) certificate.terms.front().flows.push_back(std::move(first));
  }
  for (const GapId gap : circle.later_gaps()) {
    std::vector<FlowEntry>& flows = certificate.terms.emplace_back(IntegerTerm{circle.length(gap), {}}).flows;
    for (const Event& event : circle.events_at(gap))
      flows.push_back(entry(layout.pieces[event.piece], event.starts));
  }
  return certificate;
}

}  // namespace spflow::wrap
