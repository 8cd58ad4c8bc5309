#include "study/jobs/run.hpp"

#include <ostream>

#include "core/model/meter.hpp"
#include "core/model/printable.hpp"
#include "core/model/text.hpp"
#include "spflow/io/write.hpp"

namespace spflow::jobs {

std::string for_shard(const std::string& path, Shard shard) {
  return replaced(path, {{"{shard}", std::to_string(shard.index)}});
}

Run::Run(RunOptions given, Shard shard) : options_(std::move(given)) {
  if (options_.jobs == 0) raise("a run needs at least one job");
  if (shard.index >= shard.count) raise("there is no shard {}/{}", shard.index, shard.count);
  options_.out = for_shard(options_.out, shard);
  options_.checkpoint = for_shard(options_.checkpoint, shard);
  Watcher& watcher = options_.watcher;
  watcher.cancelled = [ask = watcher.cancelled, said_so = std::make_shared<bool>(false)] {
    return *said_so = *said_so || (ask && ask());
  };
  if (!watcher.progress) watcher.progress = [](const std::string&) {};
  if (!watcher.note) watcher.note = [](const std::string&) {};
}

void Run::cancel() {
  options_.watcher.cancelled = [] { return true; };
}

std::string Run::reason_for(std::string_view cause) const {
  return std::string(cause == was_interrupted && is_time_up() && !cancelled() ? time_is_up : cause);
}

std::optional<Source> Run::read_checkpoint() const {
  if (options_.checkpoint.empty() || !std::filesystem::exists(options_.checkpoint)) return std::nullopt;
  return read_source(options_.checkpoint);
}

void Run::write_checkpoint(const std::function<std::string()>& text) {
  since_checkpoint_ = {};
  if (options_.checkpoint.empty()) return;
  try {
    write_file(options_.checkpoint, [&](std::ostream& stream) { stream << text(); });
  } catch (const InputError& error) {
    if (!std::exchange(checkpoint_failed_, true)) note(fmt::format("{}; the run goes on", error.what()));
  }
}

}  // namespace spflow::jobs
