#pragma once

#include <bit>
#include <cstdint>
#include <functional>
#include <string_view>
#include <utility>
#include <vector>

namespace spflow::formats {

/// Finds indices by name. It stores no names: `name_of(id)` gives them. Open addressing keeps a look-up to
/// one cache miss, which matters at a million names.
template <class Id>
class NameIndex {
 public:
  explicit NameIndex(std::function<std::string_view(Id)> name_of) : name_of_(std::move(name_of)) {}

  void reserve(std::size_t count) {
    if (2 * count <= cells_.size()) return;
    const std::vector<Cell> old = std::exchange(cells_, std::vector<Cell>(std::bit_ceil(2 * count)));
    for (const Cell& cell : old) {
      if (cell.id.valid()) cells_[probe(cell.hash, [](Id) { return false; })] = cell;
    }
  }

  /// Nowhere if the name is unknown.
  [[nodiscard]] Id find(std::string_view name) const { return cells_[slot_of(name, hash_of(name))].id; }

  /// The index that the name has already, or else `fresh`, which it then gets.
  Id find_or_add(std::string_view name, Id fresh) {
    reserve(size_ + 1);
    const std::uint32_t hash = hash_of(name);
    Cell& cell = cells_[slot_of(name, hash)];
    if (!cell.id.valid()) {
      cell = {hash, fresh};
      ++size_;
    }
    return cell.id;
  }

 private:
  struct Cell {
    std::uint32_t hash = 0;
    Id id;
  };

  /// Names that differ only in their last character, as most consecutive ids do, get neighbouring cells.
  static std::uint32_t hash_of(std::string_view name) {
    if (name.empty()) return 0;
    return static_cast<std::uint32_t>(std::hash<std::string_view>()(name.substr(0, name.size() - 1))) +
           static_cast<unsigned char>(name.back());
  }

  template <class Matches>
  [[nodiscard]] std::size_t probe(std::uint32_t hash, Matches matches) const {
    for (std::size_t step = hash;; ++step) {
      const std::size_t slot = step & (cells_.size() - 1);
      if (!cells_[slot].id.valid() || (cells_[slot].hash == hash && matches(cells_[slot].id))) return slot;
    }
  }

  [[nodiscard]] std::size_t slot_of(std::string_view name, std::uint32_t hash) const {
    return probe(hash, [&](Id id) { return name_of_(id) == name; });
  }

  std::function<std::string_view(Id)> name_of_;
  std::vector<Cell> cells_ = std::vector<Cell>(2);
  std::size_t size_ = 0;
};

}  // namespace spflow::formats
