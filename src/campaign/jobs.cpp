#include "campaign/jobs.hpp"

#include <poll.h>
#include <algorithm>
#include <list>

#include "campaign/watching.hpp"
#include "campaign/worker.hpp"
#include "model/counts.hpp"
#include "model/text.hpp"

namespace spflow::campaign {
namespace {

std::string packed(const Texts& texts) {
  std::string all;
  for (const std::string& text : texts) all += fmt::format("{}\n{}", text.size(), text);
  return all;
}

Texts unpacked(std::string_view all) {
  Texts texts;
  while (!all.empty()) {
    const std::size_t start = all.find('\n') + 1;
    texts.emplace_back(all.substr(start, parse_count(all.substr(0, start - 1), "a worker's reply")));
    all.remove_prefix(start + texts.back().size());
  }
  return texts;
}

/// False if it was cancelled.
bool collect_all(std::list<Worker>& workers, Watcher& watcher, const std::function<void()>& waiting) {
  std::vector<pollfd> watched;
  for (const Worker& worker : workers) watched.push_back({worker.descriptor(), POLLIN, 0});
  while (std::ranges::any_of(watched, [](const pollfd& one) { return one.fd >= 0; })) {
    const bool any_ready = poll(watched.data(), watched.size(), 100) > 0;
    if (watcher.cancelled()) return false;
    auto event = watched.begin();
    for (Worker& worker : workers) {
      if (any_ready && event->revents != 0 && worker.collect()) event->fd = -1;
      if (worker.was_interrupted()) cancel(watcher);
      ++event;
    }
    waiting();
  }
  return !watcher.cancelled();
}

}  // namespace

bool do_pieces(std::size_t count, const RunOptions& options, Watcher& watcher,
               const std::function<Texts(std::size_t)>& work,
               const std::function<void(std::size_t, Texts)>& done, const std::function<void()>& waiting) {
  if (options.jobs == 1 && !options.isolate) {
    for (std::size_t i = 0; i < count; ++i) {
      Texts texts = work(i);
      if (watcher.cancelled()) return false;
      done(i, std::move(texts));
      waiting();
    }
    return true;
  }
  const std::size_t jobs = std::min(options.jobs, count);
  // Each worker takes the next piece that is left, so a slow one holds nothing up.
  const SharedCounter next;
  std::list<Worker> workers;
  for (std::size_t job = 0; job < jobs; ++job) {
    workers.emplace_back(options.fork, [&](Whereabouts&) {
      Texts pieces{""};
      for (std::size_t i = next.take(); i < count; i = next.take())
        pieces.insert(pieces.end(), {std::to_string(i), packed(work(i))});
      return packed(pieces);
    });
  }
  if (!collect_all(workers, watcher, waiting)) return false;
  std::vector<std::string> replies(count);
  for (const Worker& worker : workers) {
    if (worker.crash()) throw std::runtime_error("a worker crashed with " + *worker.crash());
    Texts pieces = unpacked(worker.reply());
    for (std::size_t at = 1; at < pieces.size(); at += 2)
      replies.at(parse_count(pieces[at], "a worker's reply")) = std::move(pieces.at(at + 1));
  }
  for (std::size_t i = 0; i < count; ++i) done(i, unpacked(replies[i]));
  return true;
}

}  // namespace spflow::campaign
