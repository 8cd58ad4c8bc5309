/// Indices that cannot be mixed up, and vectors addressed by them.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

namespace spflow {

/// A default-constructed index points nowhere.
template <class Tag>
struct Index {
  static constexpr std::uint32_t nowhere = std::numeric_limits<std::uint32_t>::max();
  std::uint32_t value = nowhere;

  constexpr Index() = default;
  constexpr explicit Index(std::size_t position) : value(static_cast<std::uint32_t>(position)) {}
  [[nodiscard]] constexpr bool valid() const { return value != nowhere; }
  friend constexpr auto operator<=>(const Index&, const Index&) = default;
};

using NodeId = Index<struct NodeTag>;
using ArcId = Index<struct ArcTag>;
using CommodityId = Index<struct CommodityTag>;

/// The indices from `first` up to but excluding `last`, upwards or downwards.
template <class Id>
class IndexRange {
 public:
  struct Iterator {
    std::uint32_t position;
    std::uint32_t step;
    Id operator*() const { return Id(position); }
    void operator++() { position += step; }
    bool operator!=(const Iterator& other) const { return position != other.position; }
  };

  IndexRange(Id first, Id last) : IndexRange(first.value, last.value, 1) {}
  [[nodiscard]] Iterator begin() const { return {first_, step_}; }
  [[nodiscard]] Iterator end() const { return {last_, step_}; }
  [[nodiscard]] IndexRange reversed() const { return {last_ - step_, first_ - step_, 0U - step_}; }

 private:
  IndexRange(std::uint32_t first, std::uint32_t last, std::uint32_t step)
      : first_(first), last_(last), step_(step) {}
  std::uint32_t first_, last_, step_;
};

/// One `T` for each `Id`.
template <class Id, class T>
class Table {
 public:
  using value_type = T;
  using const_iterator = typename std::vector<T>::const_iterator;

  Table() = default;
  explicit Table(std::size_t size) : items_(size) {}
  Table(std::size_t size, const T& value) : items_(size, value) {}

  decltype(auto) operator[](Id id) { return items_[id.value]; }
  decltype(auto) operator[](Id id) const { return items_[id.value]; }
  [[nodiscard]] std::size_t size() const { return items_.size(); }
  [[nodiscard]] bool empty() const { return items_.empty(); }
  [[nodiscard]] bool has(Id id) const { return id.value < items_.size(); }
  [[nodiscard]] IndexRange<Id> ids() const { return {Id(0), Id(size())}; }

  Id add(T item) {
    items_.push_back(std::move(item));
    return Id(size() - 1);
  }
  void reserve(std::size_t size) { items_.reserve(size); }
  void resize(std::size_t size) { items_.resize(size); }

  [[nodiscard]] auto begin() { return items_.begin(); }
  [[nodiscard]] auto end() { return items_.end(); }
  [[nodiscard]] auto begin() const { return items_.begin(); }
  [[nodiscard]] auto end() const { return items_.end(); }
  friend bool operator==(const Table&, const Table&) = default;

 private:
  std::vector<T> items_;
};

}  // namespace spflow
