#pragma once

#include <cmath>
#include <cstdint>
#include <random>
#include <vector>

namespace spflow::climbing {

/// The search must repeat on one machine only, so the standard distributions will do.
class Random {
 public:
  Random(std::uint64_t seed, std::uint64_t stream, std::uint64_t part)
      : engine_(seeded({seed, seed >> 32U, stream, part, part >> 32U})) {}

  std::uint64_t bits() { return engine_(); }
  std::size_t below(std::size_t bound) { return engine_() % bound; }
  double between(double low, double high) { return std::uniform_real_distribution(low, high)(engine_); }
  double noise(double size) { return size * normal_(engine_); }
  bool chance(double probability) { return between(0, 1) < probability; }
  std::size_t by_weight(const std::vector<double>& weights) {
    return std::discrete_distribution<std::size_t>(weights.begin(), weights.end())(engine_);
  }

 private:
  static std::mt19937_64 seeded(std::initializer_list<std::uint64_t> words) {
    std::seed_seq sequence(words);
    return std::mt19937_64(sequence);
  }

  std::mt19937_64 engine_;
  std::normal_distribution<double> normal_;
};

}  // namespace spflow::climbing
