/// How the points of one digraph fall into cases, and what each case may assume. It depends on the problem
/// alone, so all jobs and shards agree on it. docs/bound-certificates.md says why the cases suffice.
#pragma once

#include "spflow/model/upper_bound.hpp"
#include "study/prove/solver/symmetry.hpp"

namespace spflow::solver {

/// The largest denominator of a floor's ratio. It keeps the forms within what the LP can resolve.
inline constexpr std::int64_t finest_floor = 1'000'000;
inline constexpr std::size_t most_classes = 100'000;

struct DemandChoices {
  /// By commodity, the demands that it may have, from the least. None if they are free.
  std::vector<std::vector<Rational>> options{};
  DemandFloor floor{};
};

class Division {
 public:
  struct Class {
    std::vector<Rational> demands{};
    std::vector<bool> sides{};
    /// In each, the sum over `plus` is at least that over `minus`: two demands, or two paths' flows.
    std::vector<Row> orders{};
  };

  enum class Use : std::uint8_t {
    one_job,      ///< only splits that shorten the proof
    many_jobs,    ///< also splits that only make pieces
    release_0_2,  ///< the same, without symmetry
  };

  /// Throws LimitError if there are too many classes.
  Division(const Problem& problem, const DemandChoices& choices, Use use);

  [[nodiscard]] std::size_t cases() const { return classes.size() << splits.size(); }
  [[nodiscard]] const Class& class_of(std::size_t case_index) const {
    return classes[case_index >> splits.size()];
  }
  /// Requires that the problem has the demands of the case's class.
  [[nodiscard]] std::vector<Inequality> premises(const Problem& problem, std::size_t case_index) const;

  /// Only those that leave out a class, or give an order.
  std::vector<Permutation> symmetries;
  std::vector<Row> leanings;
  std::vector<Class> classes;
  std::vector<Row> splits;
};

/// With `closed`, the floor itself is allowed, which adds only limits of instances.
[[nodiscard]] std::vector<Inequality> floors_of(const Problem& problem, const DemandFloor& floor,
                                                bool closed);

}  // namespace spflow::solver
