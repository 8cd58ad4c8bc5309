/// Sets of paths, which are numbered through all commodities.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <compare>
#include <cstdint>

namespace spflow::solver {

inline constexpr std::size_t most_paths = 256;

class PathSet {
 public:
  /// Goes through the paths' numbers, from the least.
  struct Iterator {
    const PathSet* set;
    std::size_t path;

    std::size_t operator*() const { return path; }
    void operator++() { path = set->first_from(path + 1); }
    bool operator!=(const Iterator& other) const { return path != other.path; }
  };
  [[nodiscard]] Iterator begin() const { return {this, first_from(0)}; }
  [[nodiscard]] Iterator end() const { return {this, most_paths}; }

  void insert(std::size_t path) { words_[path / bits] |= std::uint64_t{1} << (path % bits); }
  [[nodiscard]] bool contains(std::size_t path) const {
    return ((words_[path / bits] >> (path % bits)) & 1U) != 0;
  }
  [[nodiscard]] bool any() const {
    std::uint64_t all = 0;
    for (const std::uint64_t word : words_) all |= word;
    return all != 0;
  }
  [[nodiscard]] std::size_t count() const {
    int sum = 0;
    for (const std::uint64_t word : words_) sum += word == 0 ? 0 : std::popcount(word);
    return static_cast<std::size_t>(sum);
  }

  PathSet& operator&=(const PathSet& other) {
    for (std::size_t i = 0; i < words_.size(); ++i) words_[i] &= other.words_[i];
    return *this;
  }
  PathSet& operator|=(const PathSet& other) {
    for (std::size_t i = 0; i < words_.size(); ++i) words_[i] |= other.words_[i];
    return *this;
  }
  friend PathSet operator&(PathSet one, const PathSet& other) { return one &= other; }
  friend PathSet operator|(PathSet one, const PathSet& other) { return one |= other; }
  friend PathSet operator~(PathSet set) {
    for (std::uint64_t& word : set.words_) word = ~word;
    return set;
  }
  friend auto operator<=>(const PathSet&, const PathSet&) = default;

 private:
  static constexpr std::size_t bits = 64;

  [[nodiscard]] std::size_t first_from(std::size_t path) const {
    for (; path < most_paths; path += bits - (path % bits)) {
      const std::uint64_t rest = words_[path / bits] >> (path % bits);
      if (rest != 0) return path + static_cast<std::size_t>(std::countr_zero(rest));
    }
    return most_paths;
  }

  std::array<std::uint64_t, most_paths / bits> words_{};
};

[[nodiscard]] inline PathSet paths_between(std::size_t first, std::size_t end) {
  PathSet set;
  for (; first < end; ++first) set.insert(first);
  return set;
}
[[nodiscard]] inline PathSet only(std::size_t path) { return paths_between(path, path + 1); }
[[nodiscard]] inline bool has(const PathSet& set, std::size_t path) { return set.contains(path); }

}  // namespace spflow::solver
