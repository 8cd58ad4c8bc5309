/// Settles the cases of one digraph. Each point that the search cannot exclude is climbed from and made
/// exact. It then refutes the conjecture, or raises the bound of a supremum.
#pragma once

#include "study/prove/members.hpp"
#include "study/prove/solver/case_search.hpp"
#include "study/prove/solver/division.hpp"
#include "study/prove/solver/hull_ascent.hpp"

namespace spflow::proving {

/// Why the two ends of a hull value can stay apart.
inline constexpr std::string_view totals_leave_room =
    "the proof mixes routings so that each path gets its flow, though only the totals need to match, and on "
    "this digraph the totals do not determine the paths' flows; with --demands it matches the totals alone";

/// The instance's value, confirmed by the checker.
[[nodiscard]] LowerBound confirmed_value(Instance instance, const Value& value, const WorkLimits& limits);

class DigraphProver {
 public:
  /// The arguments must outlive it.
  DigraphProver(const Member& member, const BoundClaim& claim, const WorkLimits& limits,
                solver::Division::Use use = solver::Division::Use::one_job);

  /// Divides the cases as release 0.2.0 did, to go on with its pieces.
  void drop_symmetry();

  /// With everything but its bound and cases. It has only the classes of the cases from `first` to before
  /// `last`.
  [[nodiscard]] UpperBoundCertificate outline(std::size_t first, std::size_t last) const;
  [[nodiscard]] UpperBoundCertificate outline() const { return outline(0, cases()); }
  [[nodiscard]] std::size_t cases() const { return division_.cases(); }

  /// Finds a first instance. With `climbing` it also climbs from random ones, which saves restarting a proof.
  void start(bool climbing);
  /// None if `highest` refutes the conjecture. For a supremum, the case's bound is at least `known`, which is
  /// the bound of an earlier case or the value of an instance. Throws LimitError if it stays undecided.
  [[nodiscard]] std::optional<BoundCase> close(std::size_t case_index, const Rational& known);

  [[nodiscard]] bool is_refuted() const {
    return member_.bound && highest && claim_.is_broken_by(highest->value, *member_.bound);
  }
  [[nodiscard]] Meter& meter() { return meter_; }
  std::optional<LowerBound> highest;

 private:
  struct Attempt {
    Rational bound;
    bool strict = false;
    bool ties = false;
  };

  void enter_class_of(std::size_t case_index);
  [[nodiscard]] Attempt first_attempt(const Rational& known) const;
  [[nodiscard]] solver::CaseSearch search(const Attempt& attempt,
                                          std::vector<solver::Inequality> premises) const;
  /// These look at the search's point. They return how to go on, or nothing if it refutes.
  [[nodiscard]] std::optional<Attempt> after_best_point(const solver::Region& region, const Attempt& attempt);
  [[nodiscard]] std::optional<Attempt> after_hull_point(const solver::Region& region, const Attempt& attempt);
  [[nodiscard]] std::optional<Attempt> after_fixed_hull_point(const solver::Region& region,
                                                              const Attempt& attempt);
  void offer_point_of(const solver::Region& region);
  /// Puts small demands in place of those that are too small, until the value is high enough.
  void offer_near(const solver::Flows& flows, const std::function<bool(const Rational&)>& suffices);
  void offer_peak(const solver::HullPoint& peak);
  /// For a bound that floating point cannot tell from the peak's value.
  void offer_exact_peak(const solver::HullPoint& peak);
  /// A peak may be high only as flows on paths. `search` climbs the value of the totals themselves.
  void offer_searched();
  void offer(const solver::Flows& flows);
  void offer(Instance instance);
  void offer_witness_of(const Rational& supremum, std::uint64_t conflicts);

  const Member& member_;
  const BoundClaim& claim_;
  const WorkLimits& limits_;
  Meter meter_;
  solver::PathLists paths_;
  solver::Problem problem_;
  solver::Division division_;
  std::optional<solver::HullAscent> ascent_;  ///< for a hull value with free demands
  std::optional<Rational> d_max_;             ///< if the condition or the class fixes it
  /// Whether the case under way has raised a supremum to an exact value.
  bool has_risen_ = false;
  bool has_searched_ = false;
};

}  // namespace spflow::proving
