/// What the note says of each kind of certificate. Every sentence is about the instance and the certificate
/// at hand, and restates what the checker has established.
#pragma once

#include "show/draw/intervals.hpp"
#include "show/referee/prose.hpp"
#include "spflow/model/any_certificate.hpp"
#include "spflow/model/family.hpp"

namespace spflow::referee {

/// Each writes the sections "The claim" and "Why it holds".
void argue(Prose& out, const Instance& instance, const UnsplittableCertificate& certificate);
void argue(Prose& out, const Instance& instance, const IntegerCertificate& certificate);
void argue(Prose& out, const Instance& instance, const RoutingCertificate& certificate);
void argue(Prose& out, const Instance& instance, const CutCertificate& certificate);
void argue(Prose& out, const Instance& instance, const NoMultiflowCertificate& certificate);
void argue(Prose& out, const Instance& instance, const TollCertificate& certificate);
void argue(Prose& out, const Instance& instance, const SeriesParallelCertificate& certificate);
void argue(Prose& out, const Instance& instance, const ObstructionCertificate& certificate);
void argue(Prose& out, const Instance& instance, const CriticalCertificate& certificate);
void argue(Prose& out, const Instance& instance, const UpperBoundCertificate& certificate);
void argue(Prose& out, const FamilyCertificate& certificate);

/// How a proof of a bound on one digraph begins, and why each kind of its steps is sound.
void tell_of_counterexample(Prose& out, bool hull);
void tell_of_steps(Prose& out, bool hull, std::string_view premises);

/// Writes out the whole proof. False, with nothing written, if it is too long for that.
[[nodiscard]] bool prove_in_words(Prose& out, const Instance& instance,
                                  const UpperBoundCertificate& certificate);

/// Says how to read "arc" if the graph is undirected.
/// Such as "`y - x <= 2 * d_max`": one entry for each side that the value limits, or one for both.
[[nodiscard]] std::vector<std::string> limits_in_words(const Prose& out, const Value& value,
                                                       const Rational& bound, std::string_view sign,
                                                       std::string_view unit);
void tell_of_edges(Prose& out, const Digraph& graph);

/// One value of a `CriticalCertificate`.
struct StatedValue {
  Value asked;
  std::optional<Rational> value;
  const HullValue* hull = nullptr;
  /// What the note calls the costs under which the routings are compared with x; empty if there are none.
  std::string costs_name{};
  const ArcValues* costs = nullptr;
  const Routing* best = nullptr;  ///< where there is no hull
};
[[nodiscard]] std::vector<StatedValue> stated_values(const Instance& instance,
                                                     const CriticalCertificate& certificate);

/// The terminals of an interval instance, if a row for each says all about it that a bound depends on.
[[nodiscard]] std::optional<std::vector<draw::Interval>> intervals_for_table(const Instance& instance);
/// What each terminal pays for going early in place of late, scaled to coprime integers.
[[nodiscard]] std::vector<Rational> prices_of(const Instance& instance,
                                              const std::vector<draw::Interval>& intervals,
                                              const ArcValues& costs);

/// There is no certificate for an upper bound, and the instance's demands then only fill their place.
[[nodiscard]] std::string latex_tables(const Instance& instance, const AnyCertificate* certificate);

}  // namespace spflow::referee
