#include "critical/linear_program.hpp"

#include <pthread.h>

#include <algorithm>
#include <cstdio>
#include <memory>
#include <mutex>
#include <stdexcept>

#include "model/arithmetic.hpp"

// cddlib's headers need this macro, and this order.
#define GMPRATIONAL
#include <cddlib/setoper.h>

#include <cddlib/cdd.h>

namespace spflow::critical_values::lp {
namespace {

Rational dot(const Vector& one, const Vector& other) {
  Rational sum;
  Rational product;
  for (std::size_t i = 0; i < one.size(); ++i) {
    if (is_zero(one[i]) || is_zero(other[i])) continue;
    set_product(product, one[i], other[i]);
    add_to(sum, product);
  }
  return sum;
}

bool is_optimal(const Optimum& optimum, const std::vector<Vector>& columns, const Vector& costs,
                const Vector& target) {
  Vector rest = target;
  for (std::size_t j = 0; j < columns.size(); ++j) {
    if (optimum.weights[j] < 0 || dot(columns[j], optimum.prices) > costs[j]) return false;
    if (is_zero(optimum.weights[j])) continue;
    for (std::size_t i = 0; i < rest.size(); ++i) rest[i] -= optimum.weights[j] * columns[j][i];
  }
  return std::ranges::all_of(rest, is_zero) && dot(costs, optimum.weights) == optimum.value &&
         dot(target, optimum.prices) == optimum.value;
}

/// cddlib keeps scratch space in global variables. A fork waits for the lock, since the child would inherit
/// it without the thread that holds it.
std::mutex cddlib_lock;
[[maybe_unused]] const int fork_waits =
    pthread_atfork([] { cddlib_lock.lock(); }, [] { cddlib_lock.unlock(); }, [] { cddlib_lock.unlock(); });

/// cddlib's form is the dual: maximise target · u subject to cost_j − column_j · u ≥ 0.
std::optional<Optimum> run_cddlib(const std::vector<Vector>& columns, const Vector& costs,
                                  const Vector& target, bool float_first) {
  const std::scoped_lock lock(cddlib_lock);
  [[maybe_unused]] static const bool ready = (dd_set_global_constants(), true);
  const std::unique_ptr<dd_MatrixType, void (*)(dd_MatrixPtr)> matrix(
      dd_CreateMatrix(static_cast<long>(columns.size()), static_cast<long>(target.size() + 1)),
      dd_FreeMatrix);
  for (std::size_t j = 0; j < columns.size(); ++j) {
    mpq_set(matrix->matrix[j][0], raw(costs[j]));
    for (std::size_t i = 0; i < target.size(); ++i) mpq_neg(matrix->matrix[j][i + 1], raw(columns[j][i]));
  }
  for (std::size_t i = 0; i < target.size(); ++i) mpq_set(matrix->rowvec[i + 1], raw(target[i]));
  matrix->objective = dd_LPmax;
  dd_ErrorType error = dd_NoError;
  const std::unique_ptr<dd_LPType, void (*)(dd_LPPtr)> program(dd_Matrix2LP(matrix.get(), &error),
                                                               dd_FreeLPData);
  (float_first ? dd_LPSolve : dd_LPSolve0)(program.get(), dd_DualSimplex, &error);
  if (error != dd_NoError || program->LPS != dd_Optimal) return std::nullopt;
  Optimum optimum{{}, Vector(columns.size()), Vector(target.size())};
  mpq_set(raw(optimum.value), program->optvalue);
  for (std::size_t i = 0; i < target.size(); ++i) {
    mpq_set(raw(optimum.prices[i]), program->sol[i + 1]);
    // cddlib counts from 1, and its first entry is the right-hand side.
    if (const long tight = program->nbindex[i + 2];
        tight > 0 && static_cast<std::size_t>(tight) <= columns.size()) {
      mpq_set(raw(optimum.weights[static_cast<std::size_t>(tight - 1)]), program->dsol[i + 1]);
    }
  }
  return optimum;
}

bool suits_doubles(const Vector& numbers) {
  return std::ranges::all_of(numbers, [](const Rational& number) { return bit_size(number) < 160; });
}

}  // namespace

Optimum minimize(const std::vector<Vector>& columns, const Vector& costs, const Vector& target) {
  // A floating-point run may suggest the basis, which is faster, unless the numbers could overflow it.
  const bool small =
      suits_doubles(costs) && suits_doubles(target) && std::ranges::all_of(columns, suits_doubles);
  for (const bool float_first : {true, false}) {
    if (float_first && !small) continue;
    std::optional<Optimum> optimum = run_cddlib(columns, costs, target, float_first);
    if (optimum && is_optimal(*optimum, columns, costs, target)) return std::move(*optimum);
  }
  throw std::logic_error("the LP solver returned no solution that could be confirmed");
}

Membership cone_membership(std::vector<Vector> columns, const Vector& target) {
  // Phase 1 of the simplex method: an artificial column of cost 1 for each row.
  const std::size_t count = columns.size();
  Vector costs(count);
  for (std::size_t i = 0; i < target.size(); ++i) {
    columns.emplace_back(target.size())[i] = target[i] < 0 ? -1 : 1;
    costs.emplace_back(1);
  }
  Optimum optimum = minimize(columns, costs, target);
  optimum.weights.resize(count);
  return {is_zero(optimum.value), std::move(optimum.weights), std::move(optimum.prices)};
}

}  // namespace spflow::critical_values::lp
