#pragma once

#include <chrono>

#include "spflow/campaign/verify.hpp"

namespace spflow::campaign {

/// The watcher with each empty function replaced by one that does nothing. Once cancelled, it stays so.
inline Watcher completed(Watcher watcher) {
  watcher.cancelled = [ask = watcher.cancelled, said_so = std::make_shared<bool>(false)] {
    return *said_so = *said_so || (ask && ask());
  };
  if (!watcher.progress) watcher.progress = [](const std::string&) {};
  if (!watcher.note) watcher.note = [](const std::string&) {};
  return watcher;
}

inline void cancel(Watcher& watcher) {
  watcher.cancelled = [] { return true; };
}

class Stopwatch {
 public:
  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace spflow::campaign
