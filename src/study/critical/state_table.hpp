/// A hash table from lists of numbers, all of one length, to a number. It keeps them in one array.
#pragma once

#include <algorithm>
#include <bit>
#include <span>
#include <utility>
#include <vector>

#include "study/critical/machine_integers.hpp"

namespace spflow::critical_values {

template <class Number>
class StateTable {
 public:
  [[nodiscard]] bool empty() const { return count_ == 0; }
  [[nodiscard]] std::size_t size() const { return count_; }

  /// 0 if the key is absent.
  [[nodiscard]] Number value_of(std::span<const Number> key) const {
    if (empty()) return 0;
    const Slot& slot = slots_[position_of(key, hash(key))];
    return slot.entry == 0 ? Number(0) : numbers_[(slot.entry * (key.size() + 1)) - 1];
  }

  /// The value of a new key is 0.
  Number& operator[](std::span<const Number> key) {
    if (2 * count_ >= slots_.size()) grow();
    const std::uint32_t code = hash(key);
    Slot& slot = slots_[position_of(key, code)];
    if (slot.entry == 0) {
      slot = {code, static_cast<std::uint32_t>(++count_)};
      numbers_.insert(numbers_.end(), key.begin(), key.end());
      numbers_.emplace_back();
    }
    return numbers_[(slot.entry * (key.size() + 1)) - 1];
  }

 private:
  struct Slot {
    std::uint32_t code = 0;
    std::uint32_t entry = 0;  ///< from 1; 0 is a free slot
  };

  static std::uint64_t low_bits(MachineInteger number) { return static_cast<std::uint64_t>(number); }
  static std::uint64_t low_bits(const Integer& number) { return mpz_get_ui(number.backend().data()); }

  static std::uint32_t hash(std::span<const Number> key) {
    std::uint64_t code = 0;
    for (const Number& number : key) code = (std::rotl(code, 23) + low_bits(number)) * 0x9E3779B97F4A7C15U;
    return static_cast<std::uint32_t>(code >> 32U);
  }

  [[nodiscard]] std::size_t position_of(std::span<const Number> key, std::uint32_t code) const {
    for (std::size_t position = code;; ++position) {
      position &= slots_.size() - 1;
      const Slot& slot = slots_[position];
      if (slot.entry == 0) return position;
      if (slot.code == code &&
          std::equal(key.begin(), key.end(), &numbers_[(slot.entry - 1) * (key.size() + 1)]))
        return position;
    }
  }

  void grow() {
    for (const Slot& slot :
         std::exchange(slots_, std::vector<Slot>(std::max<std::size_t>(16, 2 * slots_.size())))) {
      if (slot.entry == 0) continue;
      std::size_t position = slot.code & (slots_.size() - 1);
      while (slots_[position].entry != 0) position = (position + 1) & (slots_.size() - 1);
      slots_[position] = slot;
    }
  }

  std::vector<Slot> slots_;
  std::vector<Number> numbers_;
  std::size_t count_ = 0;
};

}  // namespace spflow::critical_values
