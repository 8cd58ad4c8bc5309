/// Numbered pieces of work, each of which goes to the next job that is free.
#pragma once

#include "study/jobs/message.hpp"
#include "study/jobs/run.hpp"

namespace spflow::jobs {

enum class Order : std::uint8_t { by_number, as_finished };

template <class Result>
struct Pieces {
  std::size_t count = 0;
  /// It may be called in a forked copy of this process, as that was when the first piece began.
  std::function<Result(std::size_t)> work;
  /// Called here. If it returns false, the other pieces are given up.
  std::function<bool(std::size_t, Result)> take;
  /// Called now and then, for progress and checkpoints.
  std::function<void()> waiting = [] {};
  Order order = Order::by_number;
};

/// True if every piece was taken. After a cancellation none is, and none is waited for once the run must
/// stop. Throws std::runtime_error if a worker crashes.
bool do_pieces(Run& run, const Pieces<Message>& pieces);

template <class Result>
bool do_pieces(Run& run, const Pieces<Result>& pieces) {
  const auto take = [&](std::size_t piece, const Message& result) {
    return pieces.take(piece, result.get<Result>());
  };
  return do_pieces(run, Pieces<Message>{pieces.count, pieces.work, take, pieces.waiting, pieces.order});
}

}  // namespace spflow::jobs
