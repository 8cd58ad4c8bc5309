/// This layer does numbered work on forked jobs, over shards and from checkpoints, and knows nothing of what
/// the work is. A `Run` is one long call. pieces.hpp does a few large pieces of work for it, and
/// stretches.hpp a long row of small cases.
#pragma once

#include <chrono>
#include <map>

#include "spflow/io/read.hpp"
#include "spflow/jobs/options.hpp"

namespace spflow::jobs {

class Stopwatch {
 public:
  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// How long work that is under way may take once the time is up. It may still hold a counterexample.
inline constexpr double grace_seconds = 1.5;

/// The path with the shard's index for each {shard}.
[[nodiscard]] std::string for_shard(const std::string& path, Shard shard);

class Run : public Stopwatch {
 public:
  /// Throws InputError without a job, or if there is no such shard.
  explicit Run(RunOptions given, Shard shard = {});

  /// None of its watcher's functions is empty.
  [[nodiscard]] const RunOptions& options() const { return options_; }
  [[nodiscard]] bool forks() const { return options_.isolate || options_.jobs > 1; }
  /// Once it is true, it stays so.
  [[nodiscard]] bool cancelled() const { return options_.watcher.cancelled(); }
  void cancel();
  [[nodiscard]] bool is_time_up(double grace = 0) const {
    return options_.seconds && seconds() >= *options_.seconds + grace;
  }
  /// Whether work that is under way must be given up too.
  [[nodiscard]] bool must_stop() const { return cancelled() || is_time_up(grace_seconds); }
  [[nodiscard]] std::optional<double> seconds_left() const {
    return options_.seconds ? std::optional(*options_.seconds - seconds()) : std::nullopt;
  }
  /// To the work, the end of the time looks like an interruption. This names the true cause.
  [[nodiscard]] std::string reason_for(std::string_view cause) const;
  void progress(const std::string& line) const { options_.watcher.progress(line); }
  void note(const std::string& line) const { options_.watcher.note(line); }

  /// None if there is no checkpoint to resume from.
  [[nodiscard]] std::optional<Source> read_checkpoint() const;
  [[nodiscard]] bool is_checkpoint_due() const { return since_checkpoint_.seconds() > 1; }
  /// `text` is called only if the run keeps a checkpoint. A failure is only noted: the run is worth more.
  void write_checkpoint(const std::function<std::string()>& text);

 private:
  RunOptions options_;
  Stopwatch since_checkpoint_;
  bool checkpoint_failed_ = false;
};

}  // namespace spflow::jobs
