/// Upper bounds for all demands and path flows on one digraph; docs/bounds.md has the method.
///
/// With d_max = 1, a *point* gives each path p its flow f_p, and for a hull value also its share λ_p. For a
/// routing and an arc, y − x is linear in f: a *row* of the routing. A routing is *bad* at a point if a row
/// exceeds the bound C. A point breaks the bound if every routing is bad, or for a hull value if λ is no
/// mixture of the others. This layer looks for such a point by clause learning over linear inequalities. If
/// there is none, what it has learned is the certificate. Floating point only proposes the steps.
///
/// Read on in case_search.hpp.
#pragma once

#include <span>

#include "core/model/meter.hpp"
#include "spflow/model/upper_bound.hpp"

namespace spflow::solver {

inline constexpr std::size_t most_paths = 64;
inline constexpr std::size_t most_routings = 1U << 16U;

using PathSet = std::uint64_t;
using PathLists = Table<CommodityId, std::vector<Path>>;

[[nodiscard]] inline PathSet only(std::size_t path) { return PathSet{1} << path; }
[[nodiscard]] inline bool has(PathSet set, std::size_t path) { return (set & only(path)) != 0; }

/// Σ f_p over `plus`, less Σ f_p over `minus`.
struct Row {
  PathSet plus = 0;
  PathSet minus = 0;
  friend auto operator<=>(const Row&, const Row&) = default;
};

/// constant + per_bound · C + Σ coefficient · coordinate. The coordinates are all flows, and then for a hull
/// value the shares of all paths but each commodity's first.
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

  /// Requires that the lists are within the limits above, and that each limit of the value is 1. The meter
  /// must outlive it.
  Problem(const PathLists& lists, Value bounded, Meter& counting);

  [[nodiscard]] std::size_t commodities() const { return first_path.size() - 1; }
  [[nodiscard]] std::size_t paths() const { return commodity_of.size(); }
  [[nodiscard]] std::size_t free_shares() const { return paths() - commodities(); }
  [[nodiscard]] std::size_t coordinates() const { return paths() + (value.is_hull() ? free_shares() : 0); }
  [[nodiscard]] bool is_first(std::size_t path) const { return path == first_path[commodity_of[path]]; }
  /// Among the free shares. Requires a path that is not its commodity's first.
  [[nodiscard]] std::size_t share_index(std::size_t path) const { return path - commodity_of[path] - 1; }

  [[nodiscard]] Form zero() const { return {0, 0, std::vector<std::int64_t>(coordinates())}; }
  [[nodiscard]] Form form_of(Row row) const;
  [[nodiscard]] Form demand(std::size_t commodity) const { return form_of({paths_of[commodity]}); }
  [[nodiscard]] Form share(std::size_t path) const;
  /// All shares, from the free ones.
  [[nodiscard]] std::vector<double> all_shares(std::span<const double> free) const;

  /// The form's maximum over all points, apart from per_bound · C.
  template <class Number>
  [[nodiscard]] Number maximum(const BasicForm<Number>& form) const {
    Number sum = form.constant;
    for (std::size_t i = 0; i < commodities(); ++i) {
      Number largest{};
      for (std::size_t p = first_path[i]; p < first_path[i + 1]; ++p) {
        Number own = std::max(Number{}, form.coefficients[p]);
        if (value.is_hull() && p != first_path[i]) own += form.coefficients[paths() + share_index(p)];
        largest = std::max(largest, own);
      }
      sum += largest;
    }
    return sum;
  }

  /// The value of each row at these flows.
  void evaluate(std::span<const double> flows, std::vector<double>& values) const;
  /// The position of the largest row of a routing that has some.
  [[nodiscard]] static std::uint32_t largest_row(const Choice& routing, const std::vector<double>& values);

  /// All work on the problem counts here, so that no loop over its routings runs past a limit.
  Meter& meter;
  Value value;
  std::vector<std::size_t> first_path{0};  ///< by commodity, and one more
  std::vector<std::size_t> commodity_of;
  std::vector<PathSet> paths_of;
  std::vector<Row> rows;
  /// The first commodity's path changes fastest.
  std::vector<Choice> routings;
  /// One for each pair of paths that do not both have flow at a lexicographically largest point.
  std::vector<Exchange> exchanges;

 private:
  void list_routings(const std::vector<PathSet>& arcs);
  void list_exchanges(const std::vector<PathSet>& arcs);

  Reservation memory_{meter};
};

/// A commodity that uses an arc on all of its paths adds nothing to y − x. This takes those out of each arc's
/// set of users, and keeps each set once.
void keep_what_varies(std::vector<PathSet>& users, const std::vector<PathSet>& commodities);
/// For each arc the paths that use it, in that form.
[[nodiscard]] std::vector<PathSet> users_of_arcs(const PathLists& lists);

}  // namespace spflow::solver
