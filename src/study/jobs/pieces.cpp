#include "study/jobs/pieces.hpp"

#include <algorithm>
#include <atomic>

#include "study/jobs/worker.hpp"

namespace spflow::jobs {

namespace {

bool do_pieces_here(Run& run, const Pieces<Message>& pieces) {
  for (std::size_t piece = 0; piece < pieces.count; ++piece, pieces.waiting()) {
    Message result = pieces.work(piece);
    if (run.cancelled() || !pieces.take(piece, std::move(result))) return false;
    if (piece + 1 < pieces.count && run.must_stop()) return false;
  }
  return true;
}

}  // namespace

bool do_pieces(Run& run, const Pieces<Message>& pieces) {
  if (!run.forks()) return do_pieces_here(run, pieces);
  const auto next = shared_with_workers<std::atomic<std::size_t>>();
  std::deque<Worker> workers;
  std::vector<Worker*> watched;
  while (workers.size() < std::min(run.options().jobs, pieces.count)) {
    watched.push_back(&workers.emplace_back(run, [&](const Worker::Send& send) {
      for (std::size_t piece = (*next)++; piece < pieces.count; piece = (*next)++)
        send({{"piece", piece}, {"result", pieces.work(piece)}});
    }));
  }
  std::map<std::size_t, Message> ready;
  for (std::size_t taken = 0; taken < pieces.count; pieces.waiting()) {
    Worker::wait_for(watched, run);
    if (run.cancelled()) return false;
    for (Worker& worker : workers) {
      for (Message& message : std::exchange(worker.inbox, {}))
        ready[message["piece"]] = std::move(message["result"]);
    }
    for (; !ready.empty() && (pieces.order == Order::as_finished || ready.contains(taken)); ++taken) {
      auto first = ready.extract(ready.begin());
      if (!pieces.take(first.key(), std::move(first.mapped()))) return false;
    }
    for (const Worker& worker : workers) {
      if (worker.crash) throw std::runtime_error("a worker crashed with " + *worker.crash);
    }
    if (taken < pieces.count && run.must_stop()) return false;
  }
  return true;
}

}  // namespace spflow::jobs
