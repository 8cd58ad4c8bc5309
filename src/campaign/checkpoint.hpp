/// A checkpoint is the summary of the cases done so far.
#pragma once

#include "campaign/watching.hpp"

namespace spflow::campaign {

class Checkpoint {
 public:
  /// With an empty path it does nothing.
  Checkpoint(std::string path, const Watcher& watcher) : path_(std::move(path)), watcher_(watcher) {}

  /// Replaces the empty summary of a run by the file, if there is one. Throws InputError if that is of
  /// another run.
  void resume(Summary& summary) const;
  /// A failure is only noted: the run is worth more than its checkpoint.
  void write(const Summary& summary);
  [[nodiscard]] bool is_due() const { return since_written_.seconds() > 1; }

 private:
  std::string path_;
  const Watcher& watcher_;
  Stopwatch since_written_;
  bool failed_ = false;
};

}  // namespace spflow::campaign
