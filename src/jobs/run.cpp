#include "jobs/run.hpp"

#include <ostream>

#include "model/meter.hpp"
#include "model/printable.hpp"
#include "model/text.hpp"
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

std::string first_difference(PlanWords one, PlanWords other) {
  for (const auto& [key, value] : other) one.try_emplace(key);
  for (const auto& [key, value] : one) {
    // Released seeds keep their cases, so the version that ran them does not matter.
    if (key != "spflow" && value != other[key])
      return fmt::format(R"("{}" is "{}" in one and "{}" in the other)", printable(key), printable(value),
                         printable(other[key]));
  }
  return {};
}

std::vector<std::size_t> shard_order(const std::vector<std::pair<std::string, Shard>>& shards) {
  const std::uint64_t count = shards.at(0).second.count;
  std::map<std::uint64_t, std::size_t> positions;
  for (const auto& [file, shard] : shards) {
    if (shard.count != count)
      raise("{} and {} are mismatched: one is of {} shards and the other of {}", shards[0].first, file, count,
            shard.count);
    if (const auto [earlier, fresh] = positions.emplace(shard.index, positions.size()); !fresh)
      raise("shard {}/{} is repeated: in {} and in {}", shard.index, count, shards[earlier->second].first,
            file);
  }
  std::vector<std::size_t> order;
  for (std::uint64_t index = 0; index < count; ++index) {
    if (!positions.contains(index))
      raise("shard {}/{} is missing ({} of them in all)", index, count, count - positions.size());
    order.push_back(positions[index]);
  }
  return order;
}

}  // namespace spflow::jobs
