#include "paper/solve/cost_curves.hpp"

#include "core/model/arithmetic.hpp"

// The recursions here follow a treap, whose depth is logarithmic whatever the sp-tree's is.
namespace spflow::solving {

Curve CurvePool::line(const Rational& slope, const Rational& length) {
  if (is_zero(length)) return {};
  if (unused_.empty()) {
    // The arguments may live in `nodes_`, so they are copied before it grows.
    return nodes_.add({slope, length, length, {}, {}, {}, 1, static_cast<std::uint32_t>(priorities_())});
  }
  // A released curve is taken apart only as its nodes are needed.
  const Curve curve = unused_.back();
  unused_.pop_back();
  Node& node = nodes_[curve];
  release(std::exchange(node.left, {}));
  release(std::exchange(node.right, {}));
  node.slope = slope;
  node.length = length;
  node.raise = zero_;
  node.priority = static_cast<std::uint32_t>(priorities_());
  return pull(curve);
}

void CurvePool::release(Curve curve) {
  if (curve.valid()) unused_.push_back(curve);
}

void CurvePool::raise(Curve curve, const Rational& slope) {
  if (!curve.valid()) return;
  Node& node = nodes_[curve];
  add_to(node.slope, slope);
  if (node.size > 1) add_to(node.raise, slope);
}

void CurvePool::push(Curve curve) {
  Node& node = nodes_[curve];
  if (is_zero(node.raise)) return;
  raise(node.left, node.raise);
  raise(node.right, node.raise);
  node.raise = zero_;
}

Curve CurvePool::pull(Curve curve) {
  Node& node = nodes_[curve];
  node.size = static_cast<std::uint32_t>(1 + size(node.left) + size(node.right));
  set_sum(node.total, node.length, length(node.left));
  if (node.right.valid()) add_to(node.total, length(node.right));
  return curve;
}

Curve CurvePool::join(Curve front, Curve back) {
  if (!front.valid() || !back.valid()) return front.valid() ? front : back;
  if (nodes_[front].priority > nodes_[back].priority) {
    push(front);
    nodes_[front].right = join(nodes_[front].right, back);
    return pull(front);
  }
  push(back);
  nodes_[back].left = join(front, nodes_[back].left);
  return pull(back);
}

CurvePool::Halves CurvePool::split_whole(Curve curve, Rational& position) {
  if (!curve.valid() || is_zero(position)) return {{}, curve};
  push(curve);
  Node& node = nodes_[curve];
  if (position > length(node.left)) {
    subtract_from(position, length(node.left));
    if (position < node.length) {
      const Curve front = std::exchange(node.left, {});
      return {front, pull(curve)};
    }
    subtract_from(position, node.length);
    const auto [front, back] = split_whole(node.right, position);
    node.right = front;
    return {pull(curve), back};
  }
  const auto [front, back] = split_whole(node.left, position);
  node.left = back;
  return {front, pull(curve)};
}

CurvePool::Halves CurvePool::split_at(Curve curve, const Rational& position) {
  if (position >= length(curve)) return {curve, {}};
  rest_ = position;
  const auto [front, back] = split_whole(curve, rest_);
  if (is_zero(rest_)) return {front, back};
  const Curve cut = resize_first(back, -rest_);
  return {join(front, line(nodes_[cut].slope, rest_)), back};
}

CurvePool::Halves CurvePool::split_below(Curve curve, const Rational& slope) {
  if (!curve.valid()) return {};
  push(curve);
  Node& node = nodes_[curve];
  if (node.slope < slope) {
    const auto [front, back] = split_below(node.right, slope);
    node.right = front;
    return {pull(curve), back};
  }
  const auto [front, back] = split_below(node.left, slope);
  node.left = back;
  return {front, pull(curve)};
}

Curve CurvePool::first(Curve curve) {
  for (; nodes_[curve].left.valid(); curve = nodes_[curve].left) push(curve);
  return curve;
}

Curve CurvePool::resize_first(Curve curve, const Rational& change) {
  const Curve stretch = first(curve);
  add_to(nodes_[stretch].length, change);
  for (; curve.valid(); curve = nodes_[curve].left) add_to(nodes_[curve].total, change);
  return stretch;
}

void CurvePool::list(Curve curve) {
  if (!curve.valid()) return;
  push(curve);
  list(std::exchange(nodes_[curve].left, {}));
  stretches_.push_back(curve);
  list(std::exchange(nodes_[curve].right, {}));
}

Curve CurvePool::in_series(Curve one, Curve other) {
  if (size(one) < size(other)) std::swap(one, other);
  stretches_.clear();
  list(other);
  Curve sum;
  for (const Curve stretch : stretches_) {
    const auto [front, back] = split_at(one, nodes_[stretch].length);
    raise(front, nodes_[stretch].slope);
    sum = join(sum, front);
    one = back;
    release(stretch);
  }
  release(one);
  return sum;
}

Curve CurvePool::in_parallel(Curve large, Curve small, std::vector<Placement>& placements) {
  stretches_.clear();
  list(small);
  for (const Curve stretch : stretches_) {
    const Node& node = nodes_[stretch];
    auto [front, back] = split_below(large, node.slope);
    placements.push_back({length(front), node.length});
    if (back.valid() && nodes_[first(back)].slope == node.slope) {
      resize_first(back, node.length);
      release(stretch);
    } else {
      front = join(front, pull(stretch));
    }
    large = join(front, back);
  }
  return large;
}

Curve CurvePool::beyond(Curve curve, const Rational& amount) {
  const auto [front, back] = split_at(curve, amount);
  release(front);
  return back;
}

}  // namespace spflow::solving
