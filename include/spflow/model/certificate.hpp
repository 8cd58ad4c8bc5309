/// The witnesses that `check` judges. docs/certificates.md states when each is accepted.
#pragma once

#include <optional>
#include <variant>
#include <vector>

#include "spflow/model/instance.hpp"
#include "spflow/model/limits.hpp"
#include "spflow/model/value.hpp"

namespace spflow {

struct WholePath {
  CommodityId commodity;
  Path arcs;
};

struct Swap {
  CommodityId commodity;
  std::vector<ArcId> drop;
  std::vector<ArcId> add;
};

/// A routing, written as its difference from the term before. The first term lists every path.
struct Term {
  Rational weight;
  std::vector<WholePath> paths;
  std::vector<Swap> swaps;
};

/// Theorem 2: `multiflow` has the instance's totals and is the average of the terms.
struct UnsplittableCertificate {
  Multiflow multiflow;
  std::vector<Term> terms;
};

struct FlowEntry {
  CommodityId commodity;
  ArcId arc;
  Rational amount;
};

/// An integer multiflow, written as the entries that differ from the term before (at first, from zero).
struct IntegerTerm {
  Rational weight;
  std::vector<FlowEntry> flows;
};

/// Theorem 1(a).
struct IntegerCertificate {
  std::vector<IntegerTerm> terms;
};

/// Infeasibility: the commodities must all cross the arcs, and do not fit.
struct CutCertificate {
  std::vector<ArcId> arcs;
  std::vector<CommodityId> commodities;
};

/// Optimality of the instance's multiflow by LP duality: only full arcs have a toll, and every
/// commodity uses only paths that are shortest under cost plus toll.
struct TollCertificate {
  ArcValues tolls;
};

/// How far a routing y is from x, in units of d_max: max (y_e − x_e), or max |y_e − x_e|.
enum class Measure : std::uint8_t { overload, deviation };

/// The least measure among some routings, and one that attains it. No value means that there is none.
struct BestRouting {
  std::optional<Rational> value;
  Routing routing;
  /// A hint: all commodities, in an order in which the checker should place them. Empty is the instance's
  /// order.
  std::vector<CommodityId> order{};
};

struct WeightedRouting {
  Rational weight;
  Routing routing;
};

/// The least C with x in the convex hull of the routings of measure at most C. Under the costs
/// `separator`, every routing of measure below C costs more than x. No value means that x is in no such
/// hull; then every routing costs more than x.
struct HullValue {
  std::optional<Rational> value;
  std::vector<WeightedRouting> terms;
  ArcValues separator;
  std::vector<CommodityId> order{};  ///< as in `BestRouting`
};

/// A value with its witness, which is a `HullValue` exactly if it is a hull value.
struct Constant {
  Value asked;
  std::variant<BestRouting, HullValue> witness;
};

/// The best constants of an instance. Those that were not asked for are absent.
struct CriticalCertificate {
  Integer routings;
  std::optional<BestRouting> best_deviation;
  std::optional<BestRouting> cost_overload;
  std::optional<HullValue> hull_overload;
  std::optional<HullValue> hull_deviation;
  std::optional<BestRouting> best_overload{};
  /// Those that have no member above, each once.
  std::vector<Constant> others{};
};

/// One constant of a certificate. Exactly one of the pointers is set.
struct ConstantView {
  Value asked;
  const BestRouting* best = nullptr;
  const HullValue* hull = nullptr;

  [[nodiscard]] const std::optional<Rational>& value() const {
    return best != nullptr ? best->value : hull->value;
  }
};

/// All that it has, in the order in which they are printed.
[[nodiscard]] std::vector<ConstantView> constants_in(const CriticalCertificate& certificate);
/// Puts it where it belongs.
void add_constant(CriticalCertificate& certificate, Constant constant);
void add_constants(CriticalCertificate& certificate, const CriticalCertificate& more);

using Certificate = std::variant<UnsplittableCertificate, IntegerCertificate, CutCertificate, TollCertificate,
                                 CriticalCertificate>;

/// The limit on routings that release 0.1.0 had by default, for callers that still want it.
inline constexpr std::uint64_t default_max_routings = 2'000'000;

}  // namespace spflow
