#include "run_options.hpp"

#include "spflow/model/errors.hpp"

namespace spflow::python {
namespace {

/// With shard="auto" every process runs the same code, unless that has put its number into the name.
void require_own_checkpoint(const Keys& keys, const Shard& shard, const std::string& path) {
  std::string asked;
  keys.read("shard", asked);
  const char* task = std::getenv("SLURM_ARRAY_TASK_ID");
  const auto has = [&](const std::string& number) { return path.find(number) != std::string::npos; };
  if (!asked.starts_with("auto") || shard.count == 1 || has(std::to_string(shard.index)) ||
      (task != nullptr && has(task)))
    return;
  throw InputError("all " + std::to_string(shard.count) + " shards would write " + path +
                   "; put {shard} into the checkpoint's name");
}

}  // namespace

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
  if (!options.checkpoint.empty()) require_own_checkpoint(keys, shard, options.checkpoint);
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

Question question_of(const Keys& keys) {
  Question question{.given = given_of(keys, "given")};
  std::vector<bool> lack_demands;
  keys.read("lack_demands", lack_demands);
  for (std::size_t i = 0; i < lack_demands.size(); ++i) question.given.at(i).lacks_demands = lack_demands[i];
  keys.read("family", question.family)
      .read("max_arcs", question.max_arcs)
      .read("min_commodities", question.min_commodities)
      .read("max_commodities", question.max_commodities)
      .read("terminals", question.terminals)
      .read("demands", question.demands)
      .read("where", question.where)
      .read("conjecture", question.conjecture)
      .read("value", question.value);
  return question;
}

py::list texts(const std::vector<std::string>& all) {
  py::list list;
  for (const std::string& one : all) list.append(text(with_keywords(one)));
  return list;
}

}  // namespace spflow::python
