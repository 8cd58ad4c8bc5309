/// Our exact LP solver against cddlib's, on random programs and on those that the claims ask. cddlib is under
/// the GPL, so this is a program of its own, which is not installed.
#include <gtest/gtest.h>

#include <cstdio>
#include <map>
#include <memory>

#include "core/model/arithmetic.hpp"
#include "core/model/simple_paths.hpp"
#include "spflow/generators/random.hpp"
#include "study/critical/flow_program.hpp"
#include "support/linear_programs.hpp"

// cddlib's headers need this macro, and this order.
#define GMPRATIONAL
#include <cddlib/setoper.h>

#include <cddlib/cdd.h>

namespace spflow::linear {
namespace {

/// cddlib's form is the dual: maximise target · u subject to cost_j − column_j · u ≥ 0. None if that has no
/// maximum.
std::optional<Rational> dual_maximum(const Priced& priced) {
  [[maybe_unused]] static const bool ready = (dd_set_global_constants(), true);
  const auto& [target, columns] = priced.program;
  const std::unique_ptr<dd_MatrixType, void (*)(dd_MatrixPtr)> matrix(
      dd_CreateMatrix(static_cast<long>(columns.size()), static_cast<long>(target.size() + 1)),
      dd_FreeMatrix);
  for (std::size_t j = 0; j < columns.size(); ++j) {
    mpq_set(matrix->matrix[j][0], raw(priced.costs[j]));
    const lp::Vector column = dense(columns[j], target.size());
    for (std::size_t i = 0; i < target.size(); ++i) mpq_neg(matrix->matrix[j][i + 1], raw(column[i]));
  }
  for (std::size_t i = 0; i < target.size(); ++i) mpq_set(matrix->rowvec[i + 1], raw(target[i]));
  matrix->objective = dd_LPmax;
  dd_ErrorType error = dd_NoError;
  const std::unique_ptr<dd_LPType, void (*)(dd_LPPtr)> program(dd_Matrix2LP(matrix.get(), &error),
                                                               dd_FreeLPData);
  dd_LPSolve0(program.get(), dd_DualSimplex, &error);  // in rationals from the start
  if (error != dd_NoError || program->LPS == dd_LPSundecided) throw std::runtime_error("cddlib gave up");
  if (program->LPS != dd_Optimal) return std::nullopt;
  Rational value;
  mpq_set(raw(value), program->optvalue);
  return value;
}

/// Without costs u = 0 is feasible, so only a separator can keep the dual from having a maximum.
bool cddlib_finds_weights(const lp::Program& program) {
  return dual_maximum({program, lp::Vector(program.columns.size())}).has_value();
}

/// The tests fail if one kind of answer is rare.
class Oracle : public ::testing::Test {
 protected:
  bool count(bool feasible) {
    ++met_[feasible ? "feasible" : "infeasible"];
    return feasible;
  }

  void TearDown() override {
    for (const char* kind : {"feasible", "infeasible"}) EXPECT_GE(met_[kind], 20) << kind;
  }

  std::map<std::string, int> met_;
  Meter meter_{{}};
};

TEST_F(Oracle, AgreesOnRandomPrograms) {
  for (unsigned seed = 0; seed < 5'000; ++seed) {
    SCOPED_TRACE(seed);
    const Priced priced = random_program(seed);
    const bool feasible = count(cddlib_finds_weights(priced.program));
    ASSERT_EQ(lp::cone_membership(priced.program, meter_).inside, feasible);
    if (!feasible) {
      ASSERT_FALSE(lp::minimize(priced.program, priced.costs, meter_));
    } else if (const std::optional<Rational> least = dual_maximum(priced)) {
      ASSERT_EQ(lp::minimize(priced.program, priced.costs, meter_).value().value, *least);
    } else {
      ++met_["unbounded"];
      ASSERT_THROW((void)lp::minimize(priced.program, priced.costs, meter_), std::domain_error);
    }
  }
  EXPECT_GE(met_["unbounded"], 20);
}

/// One row for each commodity and each arc, and a column for each path. So on a digraph it shares not even
/// its form with the arc-commodity program. The arcs' targets are left at 0.
Priced on_paths(const Instance& instance) {
  Priced made{{lp::Vector(instance.graph.arcs.size())}, {}};
  const PathChoices choices = simple_paths(instance);
  for (const CommodityId id : choices.ids()) {
    for (const Path& path : choices[id]) {
      lp::SparseVector& column = made.program.columns.emplace_back();
      Rational& cost = made.costs.emplace_back();
      column.emplace_back(made.program.target.size(), 1);
      for (const ArcId arc : path) {
        column.emplace_back(arc.value, 1);
        cost += cost_of(instance, arc);
      }
    }
    made.program.target.push_back(instance.commodities[id].demand);
  }
  return made;
}

std::vector<Instance> instances(std::initializer_list<const char*> families, std::uint64_t of_each) {
  std::vector<Instance> drawn;
  for (const char* family : families) {
    for (std::uint64_t index = 0; index < of_each; ++index)
      drawn.push_back(random_instance({.max_arcs = 10, .max_commodities = 4, .family = family}, 1, index));
  }
  return drawn;
}

TEST_F(Oracle, AgreesOnTheCheapestMultiflow) {
  int index = 0;
  for (const Instance& instance : instances({"any", "scarce,negative-costs", "ample,costs,huge"}, 150)) {
    SCOPED_TRACE(index++);
    Priced priced = on_paths(instance);
    for (const ArcId arc : instance.graph.arcs.ids()) {
      const Rational* capacity = capacity_of(instance, arc);
      if (capacity != nullptr) priced.program.target[arc.value] = *capacity;
      priced.program.columns.push_back({{arc.value, capacity != nullptr ? 1 : -1}});
      priced.costs.emplace_back();
    }
    const std::optional<Rational> least = dual_maximum(priced);
    count(least.has_value());
    ASSERT_EQ(critical_values::cheapest_cost_by_lp(instance, {}), least);
  }
}

TEST_F(Oracle, AgreesOnWhichTotalsBelongToAMultiflow) {
  int index = 0;
  for (Instance& instance : instances({"any-pairs", "acyclic", "huge,near-edge", "ring"}, 100)) {
    SCOPED_TRACE(index++);
    lp::Program program = on_paths(instance).program;
    // In the second round each arc has the total of the next one.
    for (int round = 0; round < 2; ++round) {
      std::ranges::copy(instance.totals, program.target.begin());
      ASSERT_EQ(critical_values::multiflow_by_lp(instance, {}).has_value(),
                count(cddlib_finds_weights(program)));
      std::rotate(instance.totals.begin(), instance.totals.begin() + 1, instance.totals.end());
    }
  }
}

/// As in the claim identity-9-input, but with a random part of the routings in place of those within the
/// bound.
TEST_F(Oracle, AgreesOnWhetherRoutingsAverageToTheMultiflow) {
  generators::PortableRandom random(1, 0);
  int index = 0;
  for (const Instance& instance : instances({"balanced,one-pair,unit,ties", "any-pairs,huge"}, 150)) {
    SCOPED_TRACE(index++);
    if (!count_routings(instance, 100)) continue;
    const std::size_t arcs = instance.graph.arcs.size();
    const PathChoices choices = simple_paths(instance);
    lp::Program program{{1}, {{{0, 1}}}};
    for (const CommodityId id : choices.ids()) {
      const std::size_t first = program.target.size();
      program.target.resize(first + arcs);
      for (const auto& [arc, amount] : instance.multiflow[id])
        program.target[first + arc.value] = amount / instance.commodities[id].demand;
      for (const lp::SparseVector& column : std::exchange(program.columns, {})) {
        for (const Path& path : choices[id]) {
          lp::SparseVector& longer = program.columns.emplace_back(column);
          for (const ArcId arc : path) longer.emplace_back(first + arc.value, 1);
        }
      }
    }
    random.shuffle(program.columns);
    program.columns.resize(random.between(1, program.columns.size()));
    ASSERT_EQ(lp::cone_membership(program, meter_).inside, count(cddlib_finds_weights(program)));
  }
}

}  // namespace
}  // namespace spflow::linear
