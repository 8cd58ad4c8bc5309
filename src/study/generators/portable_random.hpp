#pragma once

#include <cstdint>
#include <vector>

#include "spflow/model/rational.hpp"

namespace spflow::generators {

/// SplitMix64 (Steele, Lea and Flood 2014). The standard distributions differ between libraries, and a
/// case must be the same on every machine. Draw at most once in a call's arguments: their order is
/// unspecified.
class PortableRandom {
 public:
  PortableRandom(std::uint64_t seed, std::uint64_t stream) : state_(seed) { state_ = mix(next() ^ stream); }

  std::uint64_t next() { return mix(state_ += 0x9E3779B97F4A7C15U); }
  std::size_t below(std::size_t bound) { return next() % bound; }
  std::size_t between(std::size_t low, std::size_t high) { return low + below(high - low + 1); }
  bool one_in(std::size_t count) { return below(count) == 0; }

  Integer big_below(const Integer& bound) {
    Integer value = next();
    for (std::size_t bits = msb(bound); bits > 48; bits -= 48) value = (value << 64U) + next();
    return value % bound;
  }

  template <class Items>
  const auto& pick(const Items& items) {
    return items[below(items.size())];
  }

  template <class Item>
  void shuffle(std::vector<Item>& items) {
    for (std::size_t i = items.size(); i > 1; --i) std::swap(items[i - 1], items[below(i)]);
  }

 private:
  static std::uint64_t mix(std::uint64_t bits) {
    bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EBU;
    return bits ^ (bits >> 31U);
  }

  std::uint64_t state_;
};

}  // namespace spflow::generators
