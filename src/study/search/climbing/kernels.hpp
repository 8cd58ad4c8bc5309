/// The inner loops of the search. They work on many routings at once, one in each lane of a vector, and are
/// compiled once for each instruction set. Only plain pointers cross this header, so that no inline function
/// of a library is compiled for an instruction set that the processor may lack.
#pragma once

#include <cstddef>
#include <cstdint>

namespace spflow::climbing {

/// Every array of routings has a multiple of this length.
inline constexpr std::size_t widest_vector = 16;
/// A set of commodities is a mask of this many bits.
inline constexpr std::size_t most_commodities = 31;

/// Routings of an interval instance, each as the set of terminals that go late. The spine's arcs carry the
/// prefixes of two orders: 0, 1, 2, … and `second_order`.
struct IntervalBatch {
  const std::uint32_t* sets;
  std::size_t count;
  std::size_t terminals;
  const std::uint8_t* second_order;
  const double* demands;
  const double* shares;
  /// If given, `interval_values` adds these loads: one for each prefix of the first order, then of the
  /// second.
  const float* more_late = nullptr;
};

/// Routings of any digraph. `users[arc * count + j]` is the set of commodities that routing j sends over the
/// arc.
struct DigraphBatch {
  const std::uint32_t* users;
  std::size_t count;
  std::size_t arcs;
  const std::uint32_t* possible_users;  ///< by arc
  const float* demands;
  const float* totals;
  /// The rows of an arc are over · (y − x) and under · (x − y).
  float over, under;
  /// If there are costs, one more row stands beside the arcs: cost_base + Σ cost · (y − x).
  const float* costs;
  float cost_base;
};

/// Sums over the routings and rows, each with its weight in the smoothed value. They come unnormalised.
struct DigraphWeights {
  float* by_arc;        ///< the derivative by that arc's excess y − x
  float* by_commodity;  ///< the same, over the arcs that the commodity is sent on
  float* by_cost;       ///< the derivative by that arc's cost
  float* scratch;       ///< (5 · arcs + most_commodities) · widest_vector
};

struct Kernels {
  const char* name;
  /// The largest load of each routing.
  void (*interval_values)(const IntervalBatch& batch, float* values);
  void (*digraph_values)(const DigraphBatch& batch, float* values);
  /// The gradient of the smoothed value, up to a positive factor. `level` is near the least of the values.
  void (*interval_gradient)(const IntervalBatch& batch, double beta, double level, double* by_demand,
                            double* by_share);
  void (*digraph_gradient)(const DigraphBatch& batch, float beta, float level, const DigraphWeights& weights);
  float (*least)(const float* values, std::size_t count);
  std::size_t (*count_up_to)(const float* values, std::size_t count, float limit);
  /// Writes the positions of the values up to the limit, and may write `widest_vector` entries more.
  std::size_t (*select_up_to)(const float* values, std::size_t count, float limit, std::uint32_t* positions);
  /// Adds factors[i] · pivot_row to each row i of a table whose width is a multiple of 8.
  void (*add_multiples)(double* table, std::size_t rows, std::size_t width, const double* factors,
                        const double* pivot_row);
};

extern const Kernels scalar_kernels;
extern const Kernels portable_kernels;
#ifdef __x86_64__
extern const Kernels avx2_kernels;
extern const Kernels avx512_kernels;
#endif

/// Those that this processor can run, from the slowest to the fastest; null past the end.
[[nodiscard]] const Kernels* available_kernels(std::size_t position);
[[nodiscard]] const Kernels& fastest_kernels();

}  // namespace spflow::climbing
