#include "paper/wrap/layout.hpp"

#include "core/model/arithmetic.hpp"
#include "core/model/prefetch.hpp"
#include "core/model/text.hpp"

namespace spflow::wrap {
namespace {

/// In a bottom-up loop at `id`, asks for the values of the arcs that come next.
void prefetch_going_up(const SpTree& tree, ComponentId id, const ArcValues& values) {
  if (id.value < 4 * prefetch_distance) return;
  const ArcId far = tree[ComponentId(id.value - (4 * prefetch_distance))].arc;
  const ArcId near = tree[ComponentId(id.value - (2 * prefetch_distance))].arc;
  if (values.has(far)) prefetch(&values[far]);
  if (values.has(near)) prefetch_digits(values[near]);
}

class Wrapper {
 public:
  Wrapper(const Instance& instance, const SpTree& tree, const sp::Owned& owned, Turn turn)
      : instance_(instance),
        tree_(tree),
        owned_(owned),
        turn_(turn),
        passing_(tree.size()),
        lists_(tree.size()) {}

  Layout run(const ArcValues& totals) && {
    for (const ComponentId id : tree_.bottom_up()) {
      prefetch_going_up(tree_, id, totals);
      passing_[id] = less_owned(id, through(id, totals));
    }
    if (!is_zero(*passing_[SpTree::root])) {
      raise("the totals belong to no multiflow: {} more than any commodity sends runs from {} to {}",
            *passing_[SpTree::root], name(instance_, tree_[SpTree::root].from),
            name(instance_, tree_[SpTree::root].to));
    }
    // Enough for most instances; memory that is never touched costs nothing, and moving a full vector does.
    layout_.points.reserve(totals.size() + 1);
    layout_.pieces.reserve((2 * totals.size()) + instance_.commodities.size());
    dealt_.reserve(tree_.size() + instance_.commodities.size());
    layout_.points.add({});
    for (const ComponentId id : tree_.top_down()) hand_down(id);
    return std::move(layout_);
  }

 private:
  /// A range of `dealt_`.
  struct List {
    std::size_t first = 0;
    std::size_t last = 0;
  };

  const Rational* through(ComponentId id, const ArcValues& totals) {
    if (tree_[id].kind == Composition::arc) return &totals[tree_[id].arc];
    if (tree_[id].kind == Composition::parallel) {
      Rational& sum = layout_.amounts.emplace_back();
      for (const ComponentId child : tree_.children(id)) add_to(sum, *passing_[child]);
      return &sum;
    }
    const ComponentId first = SpTree::first_child(id);
    for (const ComponentId child : tree_.children(id)) {
      if (*passing_[child] == *passing_[first]) continue;
      raise(
          "the totals belong to no multiflow: beyond the demand that must cross them, {} carries {}, but {} "
          "in series with it carries {}",
          sp::describe(instance_, tree_, first), *passing_[first], sp::describe(instance_, tree_, child),
          *passing_[child]);
    }
    return passing_[first];
  }

  const Rational* less_owned(ComponentId id, const Rational* through) {
    if (owned_[id].empty()) return through;
    Rational& rest = sum_ = *through;
    for (const CommodityId commodity : owned_[id])
      subtract_from(rest, instance_.commodities[commodity].demand);
    if (rest.sign() < 0) {
      raise(
          "the totals belong to no multiflow: {} has room for {}, but a demand of {} must cross it, {} among "
          "it",
          sp::describe(instance_, tree_, id), *through, *through - rest, name(instance_, owned_[id].front()));
    }
    return is_zero(rest) ? &zero_ : &layout_.amounts.emplace_back(rest);
  }

  /// The component's list, with its own segments as whole turns right after the first piece.
  void gather(ComponentId id, std::vector<Piece>& pieces) const {
    auto [next, last] = lists_[id];
    PointId seam(0);
    if (next < last) {
      pieces.push_back(dealt_[next++]);
      seam = pieces.back().end;
    }
    for (const CommodityId commodity : owned_[id])
      pieces.push_back({commodity, {}, seam, seam, &instance_.commodities[commodity].demand});
    while (next < last) pieces.push_back(dealt_[next++]);
  }

  void hand_down(ComponentId id) {
    if (tree_[id].kind == Composition::series) {
      for (const ComponentId child : tree_.children(id)) lists_[child] = lists_[id];
    } else if (tree_[id].kind == Composition::parallel) {
      deal(id);
    } else {
      const std::size_t first = layout_.pieces.size();
      gather(id, layout_.pieces);
      for (std::size_t i = first; i < layout_.pieces.size(); ++i) layout_.pieces[i].arc = tree_[id].arc;
    }
  }

  void deal(ComponentId id) {
    hand_.clear();
    gather(id, hand_);
    auto piece = hand_.begin();
    for (const ComponentId child : tree_.children(id)) {
      lists_[child].first = dealt_.size();
      for (const Rational* need = passing_[child]; !is_zero(*need); need = &still_needed_) {
        if (*piece->flow > *need) {
          dealt_.push_back(
              cut_off(*piece, need == &still_needed_ ? layout_.amounts.emplace_back(*need) : *need));
          break;
        }
        set_difference(still_needed_, *need, *piece->flow);
        dealt_.push_back(*piece++);
      }
      lists_[child].last = dealt_.size();
    }
  }

  /// Returns the first `amount` of the piece, which keeps the rest. Only this makes a new point.
  Piece cut_off(Piece& piece, const Rational& amount) {
    Rational point;
    if (turn_ == Turn::commodity) {
      set_quotient(point, amount, instance_.commodities[piece.commodity].demand);
      add_to(point, layout_.points[piece.begin]);
    } else {
      set_sum(point, amount, layout_.points[piece.begin]);
    }
    // Modulo 1. The result is still in lowest terms.
    mpz_mod(mpq_numref(raw(point)), mpq_numref(raw(point)), mpq_denref(raw(point)));
    const Piece front{piece.commodity, {}, piece.begin, layout_.points.add(std::move(point)), &amount};
    Rational& rest = layout_.amounts.emplace_back();
    set_difference(rest, *piece.flow, amount);
    piece.begin = front.end;
    piece.flow = &rest;
    return front;
  }

  const Instance& instance_;
  const SpTree& tree_;
  const sp::Owned& owned_;
  Turn turn_;
  Layout layout_;
  Table<ComponentId, const Rational*> passing_;
  Table<ComponentId, List> lists_;
  std::vector<Piece> dealt_;
  std::vector<Piece> hand_;
  Rational still_needed_;
  const Rational zero_;
  Rational sum_;
};

}  // namespace

Layout lay_out(const Instance& instance, const SpTree& tree, const sp::Owned& owned, const ArcValues& totals,
               Turn turn) {
  return Wrapper(instance, tree, owned, turn).run(totals);
}

Multiflow multiflow_of(const Layout& layout, std::size_t commodity_count) {
  Table<CommodityId, std::uint32_t> sizes(commodity_count);
  for (const Piece& piece : layout.pieces) ++sizes[piece.commodity];
  Multiflow multiflow(commodity_count);
  for (const CommodityId commodity : multiflow.ids()) multiflow[commodity].reserve(sizes[commodity]);
  for (const Piece& piece : layout.pieces) multiflow[piece.commodity].push_back({piece.arc, *piece.flow});
  return multiflow;
}

}  // namespace spflow::wrap
