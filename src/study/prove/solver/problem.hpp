/// Upper bounds for all demands and path flows on one digraph; docs/bounds.md has the method.
///
/// With d_max = 1, a *point* gives each path p its flow f_p, and for a hull value also its share λ_p. For a
/// routing and an arc, y − x is linear in f: a *row* of the routing. A routing is *bad* at a point if a row
/// exceeds the bound C. A point breaks the bound if every routing is bad, or for a hull value if λ is no
/// mixture of the others. This layer looks for such a point by clause learning over linear inequalities. If
/// there is none, what it has learned is the certificate. Floating point only proposes the steps.
///
/// With fixed demands the flows are multiples of the shares, which are then the only coordinates.
///
/// Read on in case_search.hpp.
#pragma once

#include <span>

#include "core/model/meter.hpp"
#include "spflow/model/upper_bound.hpp"
#include "study/prove/solver/path_set.hpp"

namespace spflow::solver {

inline constexpr std::size_t most_routings = 1U << 16U;
/// No coefficient of a form is larger, so that the LP's sums fit into 128 bits.
inline constexpr std::int64_t largest_coefficient = std::int64_t{1} << 40U;

using PathLists = Table<CommodityId, std::vector<Path>>;
/// By path. Some demands may be 0.
using Flows = std::vector<Rational>;

/// Σ f_p over `plus`, less Σ f_p over `minus`.
struct Row {
  PathSet plus{};
  PathSet minus{};
  /// For a routing's row, the value's limit on its side, times the problem's `per_row`.
  std::int64_t limit = 1;
  friend auto operator<=>(const Row&, const Row&) = default;
};

/// constant + per_bound · C + Σ coefficient · coordinate. The coordinates are all flows, unless the demands
/// are fixed; and then, if there are shares, those of all paths but each commodity's first.
template <class Number>
struct BasicForm {
  Number constant{};
  Number per_bound{};
  std::vector<Number> coefficients;

  friend bool operator==(const BasicForm&, const BasicForm&) = default;
  friend BasicForm operator-(BasicForm form) {
    form.constant = -form.constant;
    form.per_bound = -form.per_bound;
    for (Number& coefficient : form.coefficients) coefficient = -coefficient;
    return form;
  }
};
using Form = BasicForm<std::int64_t>;

/// form > 0, or form ≥ 0.
struct Inequality {
  Form form;
  bool strict = false;
};

class Problem {
 public:
  struct Choice {
    PathSet paths;
    /// Positions in `rows`, without those that another of them always reaches.
    std::vector<std::uint32_t> rows{};
    /// The sum over the arcs of the square of their number of paths, and a little more to break ties.
    /// Mixtures that keep it low have corners near x, and as it is fixed they share their facets.
    double crowding = 0;
  };
  /// Moving flow from the first two paths to the last two keeps all totals.
  using Exchange = std::array<std::size_t, 4>;

  /// Requires that the lists are within the limits above. The meter must outlive it. Fixed demands are all 1
  /// at first. Throws LimitError if the value's limits have too many digits.
  Problem(const PathLists& lists, Value bounded, Meter& counting, bool has_fixed_demands = false);

  /// Throws LimitError if they are too large.
  void fix_demands(const std::vector<Integer>& given);

  [[nodiscard]] bool is_fixed() const { return !demands.empty(); }
  [[nodiscard]] bool has_shares() const { return value.is_hull() || is_fixed(); }
  [[nodiscard]] std::size_t commodities() const { return first_path.size() - 1; }
  [[nodiscard]] std::size_t paths() const { return commodity_of.size(); }
  [[nodiscard]] std::size_t free_shares() const { return paths() - commodities(); }
  [[nodiscard]] std::size_t first_share() const { return is_fixed() ? 0 : paths(); }
  [[nodiscard]] std::size_t coordinates() const { return first_share() + (has_shares() ? free_shares() : 0); }
  [[nodiscard]] bool is_first(std::size_t path) const { return path == first_path[commodity_of[path]]; }
  /// Among the free shares. Requires a path that is not its commodity's first.
  [[nodiscard]] std::size_t share_index(std::size_t path) const { return path - commodity_of[path] - 1; }

  [[nodiscard]] Form zero() const { return {0, 0, std::vector<std::int64_t>(coordinates())}; }
  [[nodiscard]] Form form_of(const Row& row) const;
  /// It is positive where the row is above the bound.
  [[nodiscard]] Form excess_of(const Row& row) const;
  [[nodiscard]] Form demand(std::size_t commodity) const { return form_of({paths_of[commodity]}); }
  [[nodiscard]] Form share(std::size_t path) const;
  void add_share(Form& form, std::size_t path, std::int64_t factor) const;
  /// All shares, from the free ones.
  [[nodiscard]] std::vector<double> all_shares(std::span<const double> free) const;
  [[nodiscard]] Flows flows_at(std::vector<Rational> point) const;

  /// The form's maximum over all points, apart from per_bound · C.
  template <class Number>
  [[nodiscard]] Number maximum(const BasicForm<Number>& form) const {
    Number sum = form.constant;
    for (std::size_t i = 0; i < commodities(); ++i) {
      Number largest{};
      for (std::size_t p = first_path[i]; p < first_path[i + 1]; ++p) {
        Number own = is_fixed() ? Number{} : std::max(Number{}, form.coefficients[p]);
        if (has_shares() && p != first_path[i]) own += form.coefficients[first_share() + share_index(p)];
        largest = std::max(largest, own);
      }
      sum += largest;
    }
    return sum;
  }

  /// Each row over its limit, at these flows, or at a point.
  void evaluate(std::span<const double> flows, std::vector<double>& values) const;
  void evaluate_at(std::span<const double> point, std::vector<double>& values) const;
  /// The position of the largest row of a routing that has some.
  [[nodiscard]] static std::uint32_t largest_row(const Choice& routing, const std::vector<double>& values);

  /// All work on the problem counts here, so that no loop over its routings runs past a limit.
  Meter& meter;
  Value value;
  std::vector<std::size_t> first_path{0};  ///< by commodity, and one more
  std::vector<std::size_t> commodity_of;
  std::vector<PathSet> paths_of;
  std::vector<std::size_t> choosing;  ///< the commodities with more than one path
  std::vector<std::int64_t> demands;  ///< none unless they are fixed
  std::vector<PathSet> arcs;          ///< as `users_of_arcs` gives them
  std::int64_t per_row = 1;           ///< the common denominator of the value's limits
  std::vector<Row> rows;
  /// The first commodity's path changes fastest.
  std::vector<Choice> routings;
  /// One for each pair of paths that do not both have flow at a lexicographically largest point.
  /// Only a mixture that must give each share can gain from them.
  std::vector<Exchange> exchanges;

 private:
  /// A row as factor · (the demands that are sent over an arc − the flow on it).
  struct RowParts {
    std::uint32_t sent;  ///< a bit for each of `choosing`
    std::uint32_t arc;
    double factor;
  };

  [[nodiscard]] std::int64_t limit_of(const std::optional<Rational>& side) const;
  void list_routings();
  void set_crowding(bool of_totals);
  void list_exchanges();

  std::vector<RowParts> parts_;
  std::int64_t d_max_ = 1;
  mutable std::vector<double> sums_;  ///< what `evaluate` works on
  Reservation memory_{meter};
};

/// A commodity that uses an arc on all of its paths adds nothing to y − x. This takes those out of each arc's
/// set of users, and keeps each set once.
void keep_what_varies(std::vector<PathSet>& users, const std::vector<PathSet>& commodities);
/// For each arc the paths that use it, in that form.
[[nodiscard]] std::vector<PathSet> users_of_arcs(const PathLists& lists);

}  // namespace spflow::solver
