/// The code of all kernels. Each file beside this one sets SPFLOW_VECTOR_BYTES, or leaves it unset for scalar
/// code.
#pragma once

#ifdef __AVX512F__
#include <immintrin.h>
#endif

#include "study/search/climbing/kernels.hpp"

namespace spflow::climbing {
// Each file that includes this needs a copy of its own.
namespace {  // NOLINT(google-build-namespaces)

// NOLINTBEGIN(misc-definitions-in-headers)
#ifdef SPFLOW_VECTOR_BYTES
using Floats [[gnu::vector_size(SPFLOW_VECTOR_BYTES)]] = float;
using Ints [[gnu::vector_size(SPFLOW_VECTOR_BYTES)]] = std::int32_t;
using Doubles [[gnu::vector_size(SPFLOW_VECTOR_BYTES)]] = double;
using Longs [[gnu::vector_size(SPFLOW_VECTOR_BYTES)]] = std::int64_t;
using HalfInts [[gnu::vector_size(SPFLOW_VECTOR_BYTES / 2)]] = std::int32_t;
template <class To, class From>
To convert(From from) {
  return __builtin_convertvector(from, To);
}
#else
using Floats = float;
using Ints = std::int32_t;
using Doubles = double;
using Longs = std::int64_t;
using HalfInts = std::int32_t;
template <class To, class From>
To convert(From from) {
  return static_cast<To>(from);
}
#endif

constexpr std::size_t float_lanes = sizeof(Floats) / 4;
constexpr std::size_t double_lanes = sizeof(Doubles) / 8;

template <class Vector>
Vector load(const void* from) {
  Vector vector;
  __builtin_memcpy(&vector, from, sizeof vector);
  return vector;
}

template <class Vector>
void store(void* to, Vector vector) {
  __builtin_memcpy(to, &vector, sizeof vector);
}

template <class Vector>
Vector larger(Vector a, Vector b) {
  return a > b ? a : b;
}

template <class Vector>
Vector smaller(Vector a, Vector b) {
  return a < b ? a : b;
}

template <class Scalar, class Vector>
Scalar lane(const Vector& vector, std::size_t i) {
  return load<Scalar>(reinterpret_cast<const char*>(&vector) + (i * sizeof(Scalar)));
}

template <class Scalar, class Vector>
Scalar sum_of_lanes(Vector vector) {
  Scalar sum = 0;
  for (std::size_t i = 0; i * sizeof(Scalar) < sizeof vector; ++i) sum += lane<Scalar>(vector, i);
  return sum;
}

/// The value in the lanes whose set has the bit, and 0 in the others. Without a branch, also in scalar code.
Floats if_member(Ints sets, std::int32_t bit, Floats value) {
#ifdef SPFLOW_VECTOR_BYTES
  return (sets & bit) != 0 ? value : Floats{};
#else
  return static_cast<float>((sets & bit) != 0) * value;
#endif
}

/// One of two values, by the same test.
Doubles by_member(Longs sets, std::int64_t bit, const Doubles* outside_and_inside) {
#ifdef SPFLOW_VECTOR_BYTES
  return (sets & bit) != 0 ? outside_and_inside[1] : outside_and_inside[0];
#else
  return outside_and_inside[(sets & bit) != 0 ? 1 : 0];
#endif
}

/// Good to three digits, which is enough for a direction.
Floats rough_exp(Floats x) {
  const Floats power = smaller(larger(x * 1.442695F, Floats{} - 100), Floats{} + 100) + 127;
  const Ints whole = convert<Ints>(power);
  const Floats rest = power - convert<Floats>(whole);
  const Ints bits = whole << 23;
  return load<Floats>(&bits) * (1 + rest * (0.6951786F + rest * (0.2261586F + rest * 0.0782068F)));
}

void interval_values(const IntervalBatch& batch, float* values) {
  const std::size_t k = batch.terminals;
  // A prefix's load is the demand in it that goes late, less the flow x on it.
  struct Step {
    float demand, total;
    std::int32_t bit;
  } first[most_commodities], second[most_commodities];
  double totals[2]{};
  for (std::size_t j = 0; j < k; ++j) {
    const std::size_t i = batch.second_order[j];
    totals[0] += batch.demands[j] * batch.shares[j];
    totals[1] += batch.demands[i] * batch.shares[i];
    first[j] = {static_cast<float>(batch.demands[j]), static_cast<float>(totals[0]), 1 << j};
    second[j] = {static_cast<float>(batch.demands[i]), static_cast<float>(totals[1]), 1 << i};
    if (batch.more_late == nullptr) continue;
    first[j].total -= batch.more_late[j];
    second[j].total -= batch.more_late[k + j];
  }
  for (std::size_t at = 0; at < batch.count; at += float_lanes) {
    const auto sets = load<Ints>(batch.sets + at);
    Floats late[2]{};
    Floats worst[2]{};
    for (std::size_t j = 0; j < k; ++j) {
      late[0] += if_member(sets, first[j].bit, first[j].demand - Floats{});
      late[1] += if_member(sets, second[j].bit, second[j].demand - Floats{});
      worst[0] = larger(worst[0], late[0] - first[j].total);
      worst[1] = larger(worst[1], late[1] - second[j].total);
    }
    store(values + at, larger(worst[0], worst[1]));
  }
}

/// With W_S = Σ_R exp(β · load), the smoothed value is −log(Σ_S 1 / W_S) / β, so the pair (S, R) has the
/// weight exp(β · load) / W_S². Those powers are running products, and no exp is left in the loop.
void interval_gradient(const IntervalBatch& batch, double beta, double level, double* by_demand,
                       double* by_share) {
  const std::size_t k = batch.terminals;
  Doubles factors[most_commodities][2];
  Doubles weight[most_commodities];       // of all pairs whose prefix holds the terminal
  Doubles late_weight[most_commodities];  // of those in which it also goes late
  for (std::size_t i = 0; i < k; ++i) {
    factors[i][0] = __builtin_exp(-beta * batch.demands[i] * batch.shares[i]) - Doubles{};
    factors[i][1] = __builtin_exp(beta * batch.demands[i] * (1 - batch.shares[i])) - Doubles{};
    weight[i] = late_weight[i] = Doubles{};
  }
  const double scale = __builtin_exp(beta * level);
  const Doubles zero_or_one[2]{Doubles{}, Doubles{} + 1};
  for (std::size_t at = 0; at < batch.count; at += double_lanes) {
    const auto sets = convert<Longs>(load<HalfInts>(batch.sets + at));
    // By terminal: the sum of the powers before it, in each order.
    Doubles before[most_commodities];
    Doubles before_in_second[most_commodities];
    Doubles power[2]{Doubles{} + 1, Doubles{} + 1};
    Doubles sum[2]{};
    for (std::size_t j = 0; j < k; ++j) {
      const std::size_t i = batch.second_order[j];
      before[j] = sum[0];
      before_in_second[i] = sum[1];
      power[0] *= by_member(sets, std::int64_t{1} << j, factors[j]);
      power[1] *= by_member(sets, std::int64_t{1} << i, factors[i]);
      sum[0] += power[0];
      sum[1] += power[1];
    }
    const Doubles whole = smaller(sum[0] + sum[1], Doubles{} + 1e300);
    const Doubles inverse = 1 / whole;
    const Doubles unit = scale * inverse * inverse;
    for (std::size_t i = 0; i < k; ++i) {
      const Doubles from_here = larger(whole - before[i] - before_in_second[i], Doubles{}) * unit;
      weight[i] += from_here;
      late_weight[i] += from_here * by_member(sets, std::int64_t{1} << i, zero_or_one);
    }
  }
  for (std::size_t i = 0; i < k; ++i) {
    const auto all = sum_of_lanes<double>(weight[i]);
    by_demand[i] = sum_of_lanes<double>(late_weight[i]) - (all * batch.shares[i]);
    by_share[i] = -all * batch.demands[i];
  }
}

Floats excess_on(const DigraphBatch& batch, std::size_t arc, std::size_t at) {
  const auto users = load<Ints>(batch.users + (arc * batch.count) + at);
  Floats excess = Floats{} - batch.totals[arc];
  for (std::uint32_t rest = batch.possible_users[arc]; rest != 0; rest &= rest - 1) {
    const int i = __builtin_ctz(rest);
    excess += if_member(users, 1 << i, batch.demands[i] - Floats{});
  }
  return excess;
}

/// The largest row. `excesses` may be null.
Floats worst_row(const DigraphBatch& batch, std::size_t at, float* excesses, Floats& cost_row) {
  Floats worst{};
  cost_row = batch.cost_base - Floats{};
  for (std::size_t arc = 0; arc < batch.arcs; ++arc) {
    const Floats excess = excess_on(batch, arc, at);
    if (excesses != nullptr) store(excesses + (arc * float_lanes), excess);
    worst = larger(worst, larger(batch.over * excess, -batch.under * excess));
    if (batch.costs != nullptr) cost_row += batch.costs[arc] * excess;
  }
  return batch.costs == nullptr ? worst : larger(worst, cost_row);
}

void digraph_values(const DigraphBatch& batch, float* values) {
  Floats cost_row;
  for (std::size_t at = 0; at < batch.count; at += float_lanes)
    store(values + at, worst_row(batch, at, nullptr, cost_row));
}

void add_at(float* sums, std::size_t i, Floats term) {
  store(sums + (i * float_lanes), load<Floats>(sums + (i * float_lanes)) + term);
}

void digraph_gradient(const DigraphBatch& batch, float beta, float level, const DigraphWeights& weights) {
  const std::size_t stride = batch.arcs * float_lanes;
  float* excesses = weights.scratch;
  float* powers = excesses + stride;
  float* by_arc = powers + stride;
  float* by_cost = by_arc + stride;
  float* by_commodity = by_cost + stride;
  __builtin_memset(by_arc, 0, ((2 * stride) + (most_commodities * float_lanes)) * sizeof(float));
  std::uint32_t anyone = 0;
  for (std::size_t at = 0; at < batch.count; at += float_lanes) {
    Floats cost_row;
    const Floats worst = worst_row(batch, at, excesses, cost_row);
    const Floats cost_power = batch.costs == nullptr ? Floats{} : rough_exp(beta * (cost_row - worst));
    Floats whole = cost_power;
    for (std::size_t arc = 0; arc < batch.arcs; ++arc) {
      const auto excess = load<Floats>(excesses + (arc * float_lanes));
      const Floats over = batch.over > 0 ? rough_exp(beta * ((batch.over * excess) - worst)) : Floats{};
      const Floats under = batch.under > 0 ? rough_exp(beta * ((-batch.under * excess) - worst)) : Floats{};
      whole += over + under;
      store(powers + (arc * float_lanes), (batch.over * over) - (batch.under * under));
    }
    // Products of tiny floats would be denormal, and very slow.
    const Floats unit = larger(rough_exp(beta * (level - worst)), Floats{} + 1e-6F) / (whole * whole);
    for (std::size_t arc = 0; arc < batch.arcs; ++arc) {
      auto weight = load<Floats>(powers + (arc * float_lanes));
      if (batch.costs != nullptr) {
        weight += cost_power * batch.costs[arc];
        add_at(by_cost, arc, unit * cost_power * load<Floats>(excesses + (arc * float_lanes)));
      }
      weight *= unit;
      add_at(by_arc, arc, weight);
      const auto users = load<Ints>(batch.users + (arc * batch.count) + at);
      anyone |= batch.possible_users[arc];
      for (std::uint32_t rest = batch.possible_users[arc]; rest != 0; rest &= rest - 1) {
        const int i = __builtin_ctz(rest);
        add_at(by_commodity, static_cast<std::size_t>(i), if_member(users, 1 << i, weight));
      }
    }
  }
  for (std::size_t arc = 0; arc < batch.arcs; ++arc) {
    weights.by_arc[arc] = sum_of_lanes<float>(load<Floats>(by_arc + (arc * float_lanes)));
    weights.by_cost[arc] = sum_of_lanes<float>(load<Floats>(by_cost + (arc * float_lanes)));
  }
  for (std::size_t i = 0; (anyone >> i) != 0; ++i)
    weights.by_commodity[i] = sum_of_lanes<float>(load<Floats>(by_commodity + (i * float_lanes)));
}

float least(const float* values, std::size_t count) {
  auto lowest = load<Floats>(values);
  for (std::size_t at = 0; at < count; at += float_lanes) lowest = smaller(lowest, load<Floats>(values + at));
  float result = values[0];
  for (std::size_t i = 0; i < float_lanes; ++i) result = smaller(result, lane<float>(lowest, i));
  return result;
}

std::size_t count_up_to(const float* values, std::size_t count, float limit) {
  Ints found{};
  for (std::size_t at = 0; at < count; at += float_lanes)
    found += load<Floats>(values + at) <= limit ? Ints{} + 1 : Ints{};
  return static_cast<std::size_t>(sum_of_lanes<std::int32_t>(found));
}

std::size_t select_up_to(const float* values, std::size_t count, float limit, std::uint32_t* positions) {
  std::size_t found = 0;
#if defined(__AVX512F__) && SPFLOW_VECTOR_BYTES == 64
  Ints here{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
  for (std::size_t at = 0; at < count; at += float_lanes, here += 16) {
    const __mmask16 low = _mm512_cmp_ps_mask(_mm512_loadu_ps(values + at), _mm512_set1_ps(limit), _CMP_LE_OQ);
    store(positions + found, _mm512_maskz_compress_epi32(low, load<__m512i>(&here)));
    found += static_cast<std::size_t>(__builtin_popcount(low));
  }
#else
  for (std::uint32_t at = 0; at < count; ++at) {
    positions[found] = at;
    found += values[at] <= limit ? 1 : 0;
  }
#endif
  return found;
}

void add_multiples(double* table, std::size_t rows, std::size_t width, const double* factors,
                   const double* pivot_row) {
  for (std::size_t row = 0; row < rows; ++row, table += width) {
    const double factor = factors[row];
    for (std::size_t at = 0; at < width; at += double_lanes)
      store(table + at, load<Doubles>(table + at) + (factor * load<Doubles>(pivot_row + at)));
  }
}

constexpr Kernels kernels_named(const char* name) {
  return {name,  interval_values, digraph_values, interval_gradient, digraph_gradient,
          least, count_up_to,     select_up_to,   add_multiples};
}
// NOLINTEND(misc-definitions-in-headers)

}  // namespace
}  // namespace spflow::climbing
