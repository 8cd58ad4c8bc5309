#include "study/jobs/stretches.hpp"

#include <algorithm>

#include "study/jobs/worker.hpp"

namespace spflow::jobs {
namespace {

constexpr double stretch_seconds = 0.2;

std::optional<std::uint64_t> do_here(Run& run, const Row& row) {
  Stretch stretch{row.first,
                  row.last.value_or(std::numeric_limits<std::uint64_t>::max()),
                  {},
                  std::make_shared<Whereabouts>()};
  for (; stretch.first < stretch.last && !run.cancelled() && !run.is_time_up(); row.waiting()) {
    stretch.is_enough = [&run, clock = Stopwatch()] {
      return clock.seconds() > stretch_seconds || run.cancelled() || run.is_time_up();
    };
    const auto [done, result] = row.work(stretch);
    if (done == 0)
      return run.cancelled() ? std::nullopt : std::optional(stretch.whereabouts->position.load());
    const Row::Next next = row.take(result);
    if (next == Row::Next::stop) break;
    if (next == Row::Next::go_on) stretch.first += done;
  }
  return std::nullopt;
}

/// Each stretch has a worker of its own, which so knows all that was taken before it began.
class Dispatcher {
 public:
  Dispatcher(Run& run, const Row& row) : run_(run), row_(row), next_(row.first) {}

  std::optional<std::uint64_t> run() && {
    for (dispatch(); !open_.empty() && !run_.is_time_up(grace_seconds); row_.waiting()) {
      std::vector<Worker*> workers;
      for (Open& open : open_) {
        if (open.worker) workers.push_back(&*open.worker);
      }
      Worker::wait_for(workers, run_);
      for (Open& open : open_) {
        if (open.worker && open.worker->has_ended() && !run_.cancelled()) conclude(open, *open.worker);
      }
      if (!take_finished() || run_.cancelled()) return std::nullopt;
      // A row without an end must not stop amid a case, so it starts none that is likely to be cut short.
      if (!run_.is_time_up(row_.last ? 0 : std::min(0.0, grace_seconds - (2 * longest_case_)))) dispatch();
    }
    if (open_.empty()) return std::nullopt;
    return std::max(open_.front().stretch.first, open_.front().stretch.whereabouts->position.load());
  }

 private:
  struct Open {
    Stretch stretch;
    Stopwatch clock{};
    std::optional<Worker> worker{};
    Message result{};
  };

  void start(Open& open) const {
    open.clock = {};
    open.stretch.whereabouts = shared_with_workers<Whereabouts>();
    open.stretch.is_enough = [] { return false; };
    open.worker.emplace(run_, [&](const Worker::Send& send) { send(row_.work(open.stretch)); });
  }

  void dispatch() {
    const std::size_t jobs = run_.options().jobs;
    for (auto running =
             std::ranges::count_if(open_, [](const Open& open) { return open.worker.has_value(); });
         std::cmp_less(running, jobs) && next_ != row_.last; ++running) {
      // Towards the end, what is left is shared evenly.
      const std::uint64_t share = row_.last ? 1 + ((*row_.last - next_ - 1) / jobs) : size_;
      Open& open = open_.emplace_back();
      open.stretch.first = next_;
      open.stretch.last = next_ += std::min(size_, share);
      start(open);
    }
  }

  void conclude(Open& open, const Worker& worker) {
    Stretch& stretch = open.stretch;
    if (worker.crash) {
      const std::pair place(stretch.whereabouts->position.load(), stretch.whereabouts->part.load());
      if (!stretch.crashes.emplace(place, *worker.crash).second)
        throw std::runtime_error("workers keep crashing outside any case, with " + *worker.crash);
      start(open);
      return;
    }
    std::uint64_t done = 0;
    std::tie(done, open.result) = worker.inbox.at(0).get<std::pair<std::uint64_t, Message>>();
    if (done == 0) {
      if (!run_.must_stop()) run_.cancel();
      return;
    }
    open.worker.reset();
    longest_case_ = std::max(longest_case_, open.clock.seconds() / static_cast<double>(done));
    const double growth = std::min(4.0, stretch_seconds / open.clock.seconds());
    size_ = std::clamp<std::uint64_t>(
        static_cast<std::uint64_t>(growth * static_cast<double>(stretch.last - stretch.first)), 1, 1'000'000);
  }

  /// False if no more is wanted.
  bool take_finished() {
    for (; !open_.empty() && !open_.front().worker; open_.pop_front()) {
      const Row::Next next = row_.take(open_.front().result);
      if (next == Row::Next::do_it_again) start(open_.front());
      if (next != Row::Next::go_on) return next != Row::Next::stop;
    }
    return true;
  }

  Run& run_;
  const Row& row_;
  std::deque<Open> open_;
  std::uint64_t next_;
  std::uint64_t size_ = 1;
  double longest_case_ = 0;
};

}  // namespace

std::optional<std::uint64_t> do_in_order(Run& run, const Row& row) {
  return run.forks() ? Dispatcher(run, row).run() : do_here(run, row);
}

}  // namespace spflow::jobs
