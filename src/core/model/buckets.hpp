#pragma once

#include <numeric>
#include <span>
#include <vector>

#include "spflow/model/index.hpp"

namespace spflow {

/// Values grouped by key in one allocation, each group in the order given.
template <class Key, class Value>
class Buckets {
 public:
  Buckets() = default;

  /// `each(put)` calls `put(key, value)` for every pair. It runs twice: to count, then to fill.
  template <class Each>
  Buckets(std::size_t key_count, Each each) : starts_(key_count + 2) {
    each([&](Key key, const Value&) { ++starts_[key.value + 2]; });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    values_.resize(starts_.back());
    each([&](Key key, const Value& value) { values_[starts_[key.value + 1]++] = value; });
  }

  std::span<const Value> operator[](Key key) const {
    return {values_.data() + starts_[key.value], values_.data() + starts_[key.value + 1]};
  }

 private:
  std::vector<std::size_t> starts_;
  std::vector<Value> values_;
};

}  // namespace spflow
