#include "run_options.hpp"

#include "spflow/model/errors.hpp"

namespace spflow::python {

Watcher watcher_of(Interrupts& interrupts, std::vector<std::string>& notes) {
  return {.cancelled = [&interrupts] { return interrupts.cancelled(); },
          .note = [&notes](const std::string& note) { notes.push_back(note); }};
}

std::string path_of(const Keys& keys, const char* key, const Shard& shard) {
  constexpr std::string_view placeholder = "{shard}";
  std::string path;
  keys.read(key, path);
  while (path.find(placeholder) != std::string::npos)
    path.replace(path.find(placeholder), placeholder.size(), std::to_string(shard.index));
  return path;
}

RunOptions run_options_of(const Keys& keys, const Shard& shard, Interrupts& interrupts,
                          std::vector<std::string>& notes) {
  RunOptions options{.seconds = keys.seconds(),
                     .out = path_of(keys, "out", shard),
                     .checkpoint = path_of(keys, "checkpoint", shard),
                     .watcher = watcher_of(interrupts, notes)};
  keys.read("jobs", options.jobs);
  if (options.jobs > 1'000) throw InputError("there are at most 1000 jobs");
  options.fork = [&interrupts, fork = py::handle(keys.at("fork"))] {
    const Interrupts::Locked locked(interrupts);
    return call(fork).cast<int>();
  };
  return options;
}

Shard shard_of(const Keys& keys) {
  std::optional<std::string> shard;
  keys.read("shard", shard);
  return shard ? parse_shard(*shard) : Shard();
}

std::vector<GivenInstance> given_of(const Keys& keys, const char* key) {
  std::vector<GivenInstance> all;
  if (!keys.has(key)) return all;
  for (const py::handle instance : keys.at(key))
    all.push_back({*instance.cast<const Handle&>().instance, "instance " + std::to_string(all.size())});
  return all;
}

py::list texts(const std::vector<std::string>& all) {
  py::list list;
  for (const std::string& one : all) list.append(text(with_keywords(one)));
  return list;
}

}  // namespace spflow::python
