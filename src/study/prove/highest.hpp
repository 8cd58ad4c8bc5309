/// The lower end of a run: the highest instance so far, or the first that refutes the conjecture.
#pragma once

#include "study/jobs/run.hpp"
#include "study/prove/members.hpp"

namespace spflow::proving {

/// Its name, with no character that a shell or a file system minds.
[[nodiscard]] std::string in_file_name(const Value& value);

/// For an instance from a file. Throws InputError unless its flow is on paths, as a bound's is.
[[nodiscard]] LowerBound confirmed_on_paths(Instance instance, const Value& value, const WorkLimits& limits);

/// For a supremum whose upper end is proved.
[[nodiscard]] std::string why_ends_stay_apart(const BoundClaim& claim);

class Highest {
 public:
  /// Both must outlive it.
  Highest(const BoundClaim& claim, const std::vector<Member>& members) : claim_(claim), members_(members) {}

  /// Whether it is on a member, and meets the condition on demands.
  [[nodiscard]] bool admits(const Instance& instance) const { return member_of(instance) != nullptr; }
  /// Requires that it admits the instance.
  void offer(LowerBound found);

  [[nodiscard]] const std::optional<LowerBound>& found() const { return found_; }
  [[nodiscard]] bool refutes() const { return refutes_; }
  /// Saves the instance of a supremum, or the counterexample, in the run's directory. Returns its path, if it
  /// has one.
  [[nodiscard]] std::string save(const jobs::Run& run, std::uint64_t max_bytes) const;

 private:
  [[nodiscard]] const Member* member_of(const Instance& instance) const;
  [[nodiscard]] std::string counterexample_text(const Instance& instance, const jobs::Run& run,
                                                std::uint64_t max_bytes) const;

  const BoundClaim& claim_;
  const std::vector<Member>& members_;
  std::optional<LowerBound> found_;
  bool refutes_ = false;
};

}  // namespace spflow::proving
