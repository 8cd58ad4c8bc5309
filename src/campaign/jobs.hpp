/// Does numbered pieces of work, here or in forked workers.
#pragma once

#include "spflow/campaign/verify.hpp"

namespace spflow::campaign {

/// Each piece gives a list of texts.
using Texts = std::vector<std::string>;

/// `done(i, texts)` is called for the pieces in order. False if it was cancelled. `waiting` is called now and
/// then. Throws std::runtime_error if a worker crashes.
bool do_pieces(std::size_t count, const RunOptions& options, Watcher& watcher,
               const std::function<Texts(std::size_t)>& work,
               const std::function<void(std::size_t, Texts)>& done, const std::function<void()>& waiting);

}  // namespace spflow::campaign
