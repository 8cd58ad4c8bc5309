#include "study/search/climbing/tree_moves.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <map>

namespace spflow::climbing {
namespace {

/// The tree as a list of arcs. Each arc into a sink is a leaf.
class TreeEditor {
 public:
  TreeEditor(const FloatInstance& floats, const Paths& paths, Random& random) : random_(random) {
    std::vector<std::size_t> arc_into(floats.nodes, source);
    for (std::size_t arc = 0; arc < floats.arcs.size(); ++arc) arc_into[floats.arcs[arc].to] = arc;
    for (std::size_t arc = 0; arc < floats.arcs.size(); ++arc)
      arcs_.push_back({arc_into[floats.arcs[arc].from], floats.point[paths.cost_at(arc)]});
    for (std::size_t i = 0; i < paths.commodities(); ++i) {
      const std::size_t first = paths.first[i];
      terminals_.push_back({floats.point[i],
                            floats.point[paths.share_at(first)],
                            {paths.arcs[first].back(), paths.arcs[first + 1].back()}});
    }
  }

  void resize(std::size_t count) {
    while (terminals_.size() > count)
      terminals_.erase(terminals_.begin() + static_cast<std::ptrdiff_t>(random_.below(terminals_.size())));
    while (terminals_.size() < count) {
      Terminal added{random_.between(0.3, 1), random_.between(0.1, 0.9), {}};
      for (std::size_t& leaf : added.leaves) {
        arcs_.push_back({split(any_arc()), random_.between(0, 1)});
        leaf = arcs_.size() - 1;
      }
      terminals_.push_back(added);
    }
  }

  void move_subtree() {
    for (int tries = 0; tries < 10; ++tries) {
      const std::size_t moved = any_arc();
      const std::size_t target = random_.chance(0.5) ? near(moved) : any_arc();
      if (is_below(target, moved)) continue;
      if (random_.chance(0.3) && !is_below(moved, target)) {
        std::swap(arcs_[moved].parent, arcs_[target].parent);
      } else if (random_.chance(0.03)) {
        arcs_.push_back({source, 0});
        for (std::size_t arc = 0; arc + 1 < arcs_.size(); ++arc) {
          if (arcs_[arc].parent == source) arcs_[arc].parent = arcs_.size() - 1;
        }
        arcs_[moved].parent = source;
      } else {
        const std::size_t fork = split(target);
        arcs_[moved].parent = fork;
      }
      return;
    }
  }

  /// Splitting a node keeps all rows and adds one, so it never lowers a value.
  void make_binary() {
    const std::vector<std::size_t> leaves_below = count_leaves();
    std::map<std::size_t, std::vector<std::size_t>> children;
    for (std::size_t arc = 0; arc < arcs_.size(); ++arc) {
      if (leaves_below[arc] > 0) children[arcs_[arc].parent].push_back(arc);
    }
    for (auto& [parent, arcs] : children) {
      for (; arcs.size() > 2; arcs.pop_back()) {
        std::swap(arcs[random_.below(arcs.size())], arcs.back());
        std::size_t& other = arcs[random_.below(arcs.size() - 1)];
        other = split(other);
        arcs_[arcs.back()].parent = other;
      }
    }
  }

  /// An arc is idle if it leads to no sink, or to all, or to the same ones as the arc below it.
  [[nodiscard]] FloatInstance finish() const {
    const std::vector<std::size_t> leaves_below = count_leaves();
    const auto k = static_cast<std::uint32_t>(terminals_.size());
    FloatInstance floats{k + 1};
    ArcAmounts amounts;
    std::vector<std::uint32_t> head(arcs_.size());
    std::vector<std::size_t> made(arcs_.size(), source);
    for (std::uint32_t i = 0; i < k; ++i) {
      const Terminal& terminal = terminals_[i];
      floats.commodities.push_back({0, i + 1});
      amounts.demands.push_back(terminal.demand);
      Point& shares = amounts.shares.emplace_back(arcs_.size());
      for (const std::size_t leaf : terminal.leaves) {
        head[leaf] = i + 1;
        for (std::size_t arc = leaf, above = 0; arc != source; arc = above) {
          double cost = arcs_[arc].cost;
          for (above = arcs_[arc].parent; above != source && leaves_below[above] == leaves_below[arc];
               above = arcs_[above].parent)
            cost += arcs_[above].cost;
          if (above != source && leaves_below[above] == std::size_t{2} * k) above = source;
          if (above != source && head[above] == 0) head[above] = floats.nodes++;
          if (made[arc] == source) {
            made[arc] = floats.arcs.size();
            floats.arcs.push_back({above == source ? 0 : head[above], head[arc]});
            amounts.costs.push_back(std::clamp(cost, -1.0, 1.0));
          }
          shares[made[arc]] += leaf == terminal.leaves[0] ? terminal.share : 1 - terminal.share;
        }
      }
    }
    floats.point = point_of(floats, paths_of(floats).value(), amounts);
    return floats;
  }

 private:
  static constexpr std::size_t source = std::numeric_limits<std::size_t>::max();
  struct TreeArc {
    std::size_t parent;
    double cost;
  };
  struct Terminal {
    double demand;
    double share;  ///< of the first leaf
    std::array<std::size_t, 2> leaves;
  };

  [[nodiscard]] std::vector<std::size_t> count_leaves() const {
    std::vector<std::size_t> leaves_below(arcs_.size());
    for (const Terminal& terminal : terminals_) {
      for (const std::size_t leaf : terminal.leaves) {
        for (std::size_t arc = leaf; arc != source; arc = arcs_[arc].parent) ++leaves_below[arc];
      }
    }
    return leaves_below;
  }

  std::size_t any_arc() { return random_.below(arcs_.size()); }

  /// Some steps up, and then perhaps one down.
  std::size_t near(std::size_t arc) {
    do {
      if (arcs_[arc].parent != source) arc = arcs_[arc].parent;
    } while (random_.chance(0.4));
    std::vector<std::size_t> around;
    for (std::size_t other = 0; other < arcs_.size(); ++other) {
      const std::size_t parent = arcs_[other].parent;
      if (parent == arcs_[arc].parent || (parent != source && arcs_[parent].parent == arc))
        around.push_back(other);
    }
    return around[random_.below(around.size())];
  }

  [[nodiscard]] bool is_below(std::size_t arc, std::size_t top) const {
    while (arc != source && arc != top) arc = arcs_[arc].parent;
    return arc == top;
  }

  /// Returns the new upper half.
  std::size_t split(std::size_t arc) {
    arcs_.push_back({arcs_[arc].parent, 0});
    return arcs_[arc].parent = arcs_.size() - 1;
  }

  std::vector<TreeArc> arcs_;
  std::vector<Terminal> terminals_;
  Random& random_;
};

}  // namespace

FloatInstance regrafted(const FloatInstance& floats, const Paths& paths, std::size_t commodities,
                        Random& random) {
  TreeEditor editor(floats, paths, random);
  editor.resize(commodities);
  for (bool more = paths.commodities() == commodities || random.chance(0.3); more; more = random.chance(0.3))
    editor.move_subtree();
  if (random.chance(0.9)) editor.make_binary();
  return editor.finish();
}

}  // namespace spflow::climbing
