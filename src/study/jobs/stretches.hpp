/// A long row of small cases, done in stretches of about 0.2 s. Results are taken in order, so they are the
/// same for any number of jobs, and a checkpoint needs only the number of cases that are done.
#pragma once

#include <atomic>

#include "study/jobs/message.hpp"
#include "study/jobs/run.hpp"

namespace spflow::jobs {

/// The part of the case that a worker is at.
struct Whereabouts {
  std::atomic<std::uint64_t> position, part;
};

struct Stretch {
  std::uint64_t first = 0;
  std::uint64_t last = 0;
  /// How workers crashed, by their whereabouts. The stretch is then done again, and must leave those parts
  /// out.
  std::map<std::pair<std::uint64_t, std::uint64_t>, std::string> crashes{};
  /// To be kept up to date by the work.
  std::shared_ptr<Whereabouts> whereabouts{};
  /// Asked after each case. The work ends if it is true.
  std::function<bool()> is_enough{};
};

struct Row {
  enum class Next : std::uint8_t { go_on, do_it_again, stop };

  std::uint64_t first = 0;
  std::optional<std::uint64_t> last{};  ///< none for as many as the time allows
  /// Returns how many cases it did, and its result. To do none stops the run.
  std::function<std::pair<std::uint64_t, Message>(const Stretch&)> work;
  std::function<Next(const Message&)> take;
  std::function<void()> waiting;
};

/// Returns the position of a case that was still under way when the time was up, if there was one.
std::optional<std::uint64_t> do_in_order(Run& run, const Row& row);

}  // namespace spflow::jobs
