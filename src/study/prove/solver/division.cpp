#include "study/prove/solver/division.hpp"

#include <map>
#include <set>

#include "core/model/text.hpp"

namespace spflow::solver {
namespace {

/// With fewer routings a proof is quick without symmetry, and every release can read it then.
constexpr std::size_t routings_worth_symmetry = 16;

/// Which path carries most of the commodity: its first, or the others together.
Row lean_of(const Problem& problem, std::size_t commodity) {
  const PathSet first = only(problem.first_path[commodity]);
  return {problem.paths_of[commodity] & ~first, first};
}

bool compares_demands(const Problem& problem) { return problem.value.is_hull() && !problem.is_fixed(); }

/// Knowing the leans shortens a proof without products several times over, as long as a few commodities stay
/// free. With products it lengthens it, and comparing demands costs the least.
std::size_t splits_wanted(const Problem& problem) {
  constexpr std::size_t left_free = 4;
  constexpr std::size_t most_splits = 8;
  const std::size_t choosing = std::max(left_free, problem.choosing.size());
  return std::min(most_splits, (choosing - left_free) * (compares_demands(problem) ? 2 : 1));
}

std::vector<Row> splits_beside(const Problem& problem, const std::vector<Row>& leanings) {
  const std::vector<std::size_t>& choosing = problem.choosing;
  std::vector<Row> splits;
  for (std::size_t j = 0; splits.size() + leanings.size() < splits_wanted(problem); ++j) {
    if (!compares_demands(problem)) {
      const Row lean = lean_of(problem, choosing[j]);
      if (std::ranges::count(leanings, lean) == 0) splits.push_back(lean);
      continue;
    }
    // Disjoint pairs first, and then the pairs between them.
    const std::size_t pairs = choosing.size() / 2;
    const std::size_t left = j < pairs ? 2 * j : (2 * (j - pairs)) + 1;
    splits.push_back(
        {problem.paths_of[choosing[left]], problem.paths_of[choosing[(left + 1) % choosing.size()]]});
  }
  return splits;
}

/// Paths of one colour may take each other's place.
std::vector<std::uint64_t> colours_for(const Problem& problem, const DemandChoices& choices) {
  const auto& options = choices.options;
  std::vector<std::uint64_t> colours;
  colours.reserve(problem.paths());
  for (const std::size_t i : problem.commodity_of) {
    if (problem.is_fixed()) {
      colours.push_back(static_cast<std::uint64_t>(std::ranges::find(options, options[i]) - options.begin()));
    } else {
      // The free demand of a commodity with one path is in no row, so nothing is gained by moving it.
      colours.push_back(problem.paths_of[i].count() == 1 ? i + 1 : 0);
    }
  }
  return colours;
}

/// Those with two paths that some symmetry moves. Each symmetry takes their leans to leans, up to the sign.
std::vector<std::size_t> leaning_commodities(const Problem& problem, const std::vector<Permutation>& group) {
  std::vector<std::size_t> found;
  for (const std::size_t i : problem.choosing) {
    const std::size_t first = problem.first_path[i];
    const auto moves_it = [&](const Permutation& from) { return from[first] != first; };
    if (problem.paths_of[i].count() == 2 && std::ranges::any_of(group, moves_it)) found.push_back(i);
  }
  return found;
}

/// Lists the classes that no symmetry makes larger. A label has each fixed demand's position among its
/// options, and then 0 or 1 for each leaning.
class ClassList {
 public:
  ClassList(const Problem& problem, const DemandChoices& choices, const std::vector<Permutation>& group,
            const std::vector<std::size_t>& leaning)
      : is_used(group.size()), problem_(problem), choices_(choices), group_(group) {
    for (const std::vector<Rational>& own : choices.options) sizes_.push_back(own.size());
    sizes_.resize(sizes_.size() + leaning.size(), 2);
    for (const Permutation& from : group) {
      std::vector<Source>& sources = sources_.emplace_back();
      for (std::size_t i = 0; i < demands(); ++i)
        sources.push_back({problem.commodity_of[from[problem.first_path[i]]], 0});
      for (const std::size_t i : leaning) {
        const std::size_t path = from[problem.first_path[i]];
        const auto position = std::ranges::find(leaning, problem.commodity_of[path]) - leaning.begin();
        sources.push_back({demands() + static_cast<std::size_t>(position), problem.is_first(path) ? 0U : 1U});
      }
    }
    list();
  }

  std::vector<Division::Class> classes;
  std::vector<bool> is_used;  ///< by symmetry

 private:
  struct Source {
    std::size_t position;
    std::size_t turn;
  };

  [[nodiscard]] std::size_t demands() const { return choices_.options.size(); }

  /// The image of the label so far against that label.
  [[nodiscard]] std::strong_ordering compare_image(std::size_t symmetry) const {
    const std::vector<Source>& sources = sources_[symmetry];
    for (std::size_t i = 0; i < label_.size() && sources[i].position < label_.size(); ++i) {
      const std::size_t image = label_[sources[i].position] ^ sources[i].turn;
      if (image != label_[i]) return image <=> label_[i];
    }
    return std::strong_ordering::equal;
  }

  /// It prefers a symmetry that is in the certificate already.
  bool is_left_out() {
    for (const bool used : {true, false}) {
      for (std::size_t s = 0; s < group_.size(); ++s) {
        if (is_used[s] == used && std::is_gt(compare_image(s))) return is_used[s] = true;
      }
    }
    return false;
  }

  void list() {
    while (true) {
      problem_.meter.work(1 + group_.size());
      const bool is_left = !is_left_out();
      if (is_left && label_.size() < sizes_.size()) {
        label_.push_back(0);
        continue;
      }
      if (is_left) add_class();
      while (!label_.empty() && ++label_.back() == sizes_[label_.size() - 1]) label_.pop_back();
      if (label_.empty()) return;
    }
  }

  void add_class() {
    Division::Class own;
    for (std::size_t i = 0; i < demands(); ++i) own.demands.push_back(choices_.options[i][label_[i]]);
    for (std::size_t j = demands(); j < label_.size(); ++j) own.sides.push_back(label_[j] == 1);
    if (demands() > 0) {
      std::vector<Rational> scaled = own.demands;
      for (Rational& demand : scaled) demand /= std::ranges::max(own.demands);
      const Rational least = std::ranges::min(scaled);
      const DemandFloor& floor = choices_.floor;
      if (least < floor.ratio || (least == floor.ratio && floor.strict)) return;
      if (!seen_.emplace(std::move(scaled), own.sides).second) return;
    }
    if (classes.size() == most_classes)
      raise<LimitError>("a proof takes up to {} choices of the demands, up to symmetry", most_classes);
    memory_.add(Reservation::overhead * (4 + (4 * demands())));
    add_orders(own);
    classes.push_back(std::move(own));
  }

  /// The first demand that it moves, or else the first path, with what takes its place.
  [[nodiscard]] Row order_of(const Permutation& from) const {
    const std::vector<std::size_t>& owner = problem_.commodity_of;
    for (std::size_t p = 0; p < from.size() && !problem_.is_fixed(); ++p) {
      if (owner[from[p]] != owner[p]) return {problem_.paths_of[owner[p]], problem_.paths_of[owner[from[p]]]};
    }
    std::size_t p = 0;
    while (from[p] == p) ++p;
    return {only(p), only(from[p])};
  }

  /// It leaves out an order that follows from others.
  void add_orders(Division::Class& own) {
    struct Order {
      std::size_t high, low, symmetry;
      Row row;
    };
    std::vector<Order> all;
    for (std::size_t s = 0; s < group_.size(); ++s) {
      if (std::is_neq(compare_image(s))) continue;
      const Row row = order_of(group_[s]);
      all.push_back({*row.plus.begin(), *row.minus.begin(), s, row});
    }
    std::ranges::sort(all, {}, [&](const Order& one) {
      return std::tuple(most_paths - one.high, one.low, !is_used[one.symmetry], one.symmetry);
    });
    std::map<PathSet, std::set<PathSet>> below;
    for (const Order& order : all) {
      std::set<PathSet>& known = below[order.row.plus];
      if (!known.insert(order.row.minus).second) continue;
      known.insert(below[order.row.minus].begin(), below[order.row.minus].end());
      memory_.add(2 * sizeof(Row));
      own.orders.push_back(order.row);
      is_used[order.symmetry] = true;
    }
  }

  const Problem& problem_;
  const DemandChoices& choices_;
  const std::vector<Permutation>& group_;
  std::vector<std::size_t> sizes_, label_;
  std::vector<std::vector<Source>> sources_;
  std::set<std::pair<std::vector<Rational>, std::vector<bool>>> seen_;
  Reservation memory_{problem_.meter};
};

}  // namespace

Division::Division(const Problem& problem, const DemandChoices& choices, Use use) {
  std::vector<Permutation> group;
  if (use != Use::release_0_2 && (problem.is_fixed() || problem.routings.size() >= routings_worth_symmetry))
    group = symmetries_of(problem, colours_for(problem, choices));
  const bool has_one_choice =
      std::ranges::all_of(choices.options, [](const std::vector<Rational>& own) { return own.size() == 1; });
  std::vector<std::size_t> leaning;
  if (has_one_choice && !compares_demands(problem) && splits_wanted(problem) > 0)
    leaning = leaning_commodities(problem, group);
  std::optional<ClassList> list(std::in_place, problem, choices, group, leaning);
  // A small group on many commodities leaves more classes than it saves.
  if (!leaning.empty() && list->classes.size() > std::size_t{2} << splits_wanted(problem)) {
    leaning.clear();
    list.emplace(problem, choices, group, leaning);
  }
  for (const std::size_t i : leaning) leanings.push_back(lean_of(problem, i));
  for (std::size_t s = 0; s < group.size(); ++s) {
    if (list->is_used[s]) symmetries.push_back(group[s]);
  }
  classes = std::move(list->classes);
  // Choices of the demands are pieces enough.
  if (has_one_choice && (use != Use::one_job || !compares_demands(problem)))
    splits = splits_beside(problem, leanings);
}

std::vector<Inequality> Division::premises(const Problem& problem, std::size_t case_index) const {
  const Class& own = class_of(case_index);
  std::vector<Inequality> all;
  for (const Row& split : splits) {
    const bool positive = ((case_index >> all.size()) & 1U) != 0;
    all.push_back({positive ? problem.form_of(split) : -problem.form_of(split), positive});
  }
  for (std::size_t j = 0; j < leanings.size(); ++j)
    all.push_back({own.sides[j] ? problem.form_of(leanings[j]) : -problem.form_of(leanings[j])});
  for (const Row& order : own.orders) {
    if (!problem.is_fixed()) all.push_back({problem.form_of(order)});
    if (!problem.has_shares() || order.plus.count() > 1) continue;
    Form& gap = all.emplace_back(problem.zero()).form;
    problem.add_share(gap, *order.plus.begin(), 1);
    problem.add_share(gap, *order.minus.begin(), -1);
  }
  return all;
}

std::vector<Inequality> floors_of(const Problem& problem, const DemandFloor& floor, bool closed) {
  const bool strict = floor.strict && !closed;
  std::vector<Inequality> floors;
  for (std::size_t i = 0; i < problem.commodities() && !problem.is_fixed() && (strict || floor.ratio > 0);
       ++i) {
    Form form = problem.demand(i);
    for (std::int64_t& coefficient : form.coefficients)
      coefficient *= denominator(floor.ratio).convert_to<std::int64_t>();
    form.constant = -numerator(floor.ratio).convert_to<std::int64_t>();
    floors.push_back({std::move(form), strict});
  }
  return floors;
}

}  // namespace spflow::solver
