/// Counts work and memory against `WorkLimits`. All that it can do to a computation is to end it.
#pragma once

#include <chrono>

#include "spflow/model/limits.hpp"
#include "spflow/model/rational.hpp"

namespace spflow {

/// What a LimitError says.
inline constexpr std::string_view was_interrupted = "interrupted";
inline constexpr std::string_view time_is_up = "the time is up; --time raises this limit";

class Meter {
 public:
  explicit Meter(WorkLimits limits) : limits_(std::move(limits)) {}

  /// Throws LimitError past the limit on steps or time, or if the caller has cancelled.
  void work(std::uint64_t steps = 1) {
    steps_ += steps;
    if (steps_ >= next_look_) look();
  }

  /// The same at once, after work whose time the steps do not tell.
  void look();

  /// Throws LimitError if there may not be that many routings.
  void admit_routings(const Integer& count) const;

  [[nodiscard]] std::uint64_t spare_bytes() const { return limits_.max_bytes - bytes_; }

  /// For work that is done meanwhile with a meter of its own. It always gets a little memory, so that a proof
  /// which only just fits can still be confirmed.
  [[nodiscard]] WorkLimits spare_limits() const;

  /// Says what is being done, for the lines of progress.
  std::function<std::string()> stage;

 private:
  friend class Reservation;

  WorkLimits limits_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  double next_line_ = 0;
  std::uint64_t steps_ = 0;
  std::uint64_t next_look_ = 0;
  std::uint64_t bytes_ = 0;
};

/// Memory that counts against a meter for as long as this object lives.
class Reservation {
 public:
  explicit Reservation(Meter& meter) : meter_(meter) {}
  Reservation(const Reservation&) = delete;
  Reservation& operator=(const Reservation&) = delete;
  ~Reservation() { meter_.bytes_ -= bytes_; }

  /// Throws LimitError if they do not fit.
  void add(std::uint64_t bytes);
  /// For what only grows.
  void raise_to(std::uint64_t bytes) {
    if (bytes > bytes_) add(bytes - bytes_);
  }
  /// For `count` objects, and what the allocator adds to their array.
  template <class Item>
  void add_array(std::uint64_t count) {
    add((count * sizeof(Item)) + overhead);
  }

  /// About what an array or an entry of a map takes beside its contents.
  static constexpr std::uint64_t overhead = 64;

 private:
  Meter& meter_;
  std::uint64_t bytes_ = 0;
};

/// The memory of a number like this one.
[[nodiscard]] inline std::uint64_t bytes_of(std::int64_t number) { return sizeof number; }
[[nodiscard]] inline std::uint64_t bytes_of(const Integer& number) {
  return sizeof number + (sizeof(mp_limb_t) * (mpz_size(number.backend().data()) + 2));
}

}  // namespace spflow
