/// The exact LP solver, judged by the proofs that duality gives. cddlib_oracle.cpp compares it with another.
#include <gmock/gmock.h>

#include <map>

#include "spflow/generators/random.hpp"
#include "spflow/model/errors.hpp"
#include "study/critical/flow_program.hpp"
#include "support/linear_programs.hpp"

namespace spflow::linear {
namespace {

/// Its solutions are the directions that stay feasible and lower the cost.
lp::Program falling_rays(const Priced& priced) {
  const std::size_t rows = priced.program.target.size();
  lp::Program rays{lp::Vector(rows), priced.program.columns};
  rays.target.emplace_back(-1);
  for (std::size_t j = 0; j < rays.columns.size(); ++j) {
    for (auto& [row, entry] : rays.columns[j]) entry *= denominator(priced.costs[j]);
    rays.columns[j].emplace_back(rows, numerator(priced.costs[j]));
  }
  return rays;
}

TEST(LinearPrograms, EveryAnswerHasItsProof) {
  std::map<std::string, int> met;
  Meter meter({.max_steps = 10'000'000});
  for (unsigned seed = 0; seed < 600; ++seed) {
    SCOPED_TRACE(seed);
    const Priced priced = random_program(seed);
    const lp::Membership membership = lp::cone_membership(priced.program, meter);
    ASSERT_TRUE(proves(priced.program, membership));
    const lp::Program rays = falling_rays(priced);
    const lp::Membership ray = lp::cone_membership(rays, meter);
    ASSERT_TRUE(proves(rays, ray));
    if (!membership.inside) {
      ++met["infeasible"];
      ASSERT_FALSE(lp::minimize(priced.program, priced.costs, meter));
    } else if (ray.inside) {
      ++met["unbounded"];
      ASSERT_THROW((void)lp::minimize(priced.program, priced.costs, meter), std::domain_error);
    } else {
      ++met["optimal"];
      ASSERT_TRUE(proves(priced, lp::minimize(priced.program, priced.costs, meter).value()));
    }
  }
  for (const char* kind : {"infeasible", "unbounded", "optimal"}) EXPECT_GT(met[kind], 60) << kind;
}

/// Beale's example (1955), on which the largest gain with the first of the tied rows goes round for ever. Its
/// columns are scaled to integers.
TEST(LinearPrograms, ADegenerateVertexIsLeft) {
  const Priced beale{{{0, 0, 1},
                      {{{0, 1}},
                       {{1, 1}},
                       {{2, 1}},
                       {{0, 1}, {1, 2}},
                       {{0, -8}, {1, -12}},
                       {{0, -2}, {1, -1}, {2, 2}},
                       {{0, 9}, {1, 3}}}},
                     {0, 0, 0, -3, 20, -1, 6}};
  Meter meter({.max_steps = 10'000});
  const lp::Optimum optimum = lp::minimize(beale.program, beale.costs, meter).value();
  EXPECT_EQ(optimum.value, ratio(-5, 4));
  EXPECT_TRUE(proves(beale, optimum));
}

TEST(LinearPrograms, MayLackRowsOrColumns) {
  Meter meter({});
  EXPECT_EQ(lp::minimize({}, {}, meter).value().value, 0);
  EXPECT_EQ(lp::minimize({.target = {0}}, {}, meter).value().value, 0);
  EXPECT_EQ(lp::cone_membership({.target = {-2}}, meter).separator, lp::Vector{-1});
  const lp::Program no_rows{{}, std::vector<lp::SparseVector>(1)};
  EXPECT_EQ(lp::minimize(no_rows, {1}, meter).value().weights, lp::Vector{0});
  EXPECT_THROW((void)lp::minimize(no_rows, {-1}, meter), std::domain_error);
}

TEST(LinearPrograms, TotalsAreSplitIntoAValidMultiflow) {
  for (const char* family : {"any-pairs", "acyclic,huge", "ring"}) {
    for (std::uint64_t index = 0; index < 20; ++index) {
      Instance instance = random_instance({.max_arcs = 10, .max_commodities = 4, .family = family}, 1, index);
      instance.multiflow = critical_values::multiflow_by_lp(instance, {}).value();
      EXPECT_NO_THROW(validate(instance)) << family << index;
      EXPECT_EQ(totals_of(instance.graph, instance.multiflow), instance.totals) << family << index;
      for (Rational& total : instance.totals) total *= 2;
      if (instance.graph.directed) {
        EXPECT_FALSE(critical_values::multiflow_by_lp(instance, {})) << family << index;
      }
    }
  }
}

TEST(LinearPrograms, EachLimitEndsAProgramOfFlows) {
  const Instance directed = random_instance({30, 6, true, "any-pairs,ample,costs"}, 1);
  const Instance ring = random_instance({40, 20, true, "ring"}, 1);
  ASSERT_FALSE(ring.graph.directed);
  const std::vector<std::function<void(const WorkLimits&)>> programs{
      [&](const WorkLimits& limits) { (void)critical_values::cheapest_cost_by_lp(directed, limits); },
      [&](const WorkLimits& limits) { (void)critical_values::multiflow_by_lp(directed, limits); },
      [&](const WorkLimits& limits) { (void)critical_values::multiflow_by_lp(ring, limits); }};
  for (const auto& program : programs) {
    const auto expect_end = [&](const WorkLimits& limits, const char* words) {
      EXPECT_THAT([&] { program(limits); },
                  ::testing::ThrowsMessage<LimitError>(::testing::HasSubstr(words)));
    };
    EXPECT_NO_THROW(program({}));
    // Writing the program down takes less than these, so it is the solver that stops.
    expect_end({.max_steps = 2'000}, "--max-steps");
    expect_end({.max_bytes = 100'000}, "--max-memory");
    int looks = 0;
    expect_end({.cancelled = [&] { return ++looks > 1; }}, "interrupted");
    expect_end({.seconds = 0}, "--time");
  }
}

}  // namespace
}  // namespace spflow::linear
