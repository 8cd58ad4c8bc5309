#include <cstdlib>
#include <optional>

#include "core/model/counts.hpp"
#include "core/model/text.hpp"
#include "spflow/jobs/options.hpp"

namespace spflow {
namespace {

std::optional<std::uint64_t> variable(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? std::nullopt : std::optional(parse_count(value, name));
}

Shard checked(std::uint64_t index, std::uint64_t count) {
  constexpr std::uint64_t most = 1'000'000;
  if (index >= count || count > most)
    raise("there is no shard {}/{}: I counts from 0 to N - 1, and N is at most {}", index, count, most);
  return {index, count};
}

/// Slurm describes only the tasks of one submission, so those of a part that is submitted again look like a
/// smaller campaign. With `tasks` given, a task's index is its place whatever else was submitted.
std::optional<Shard> array_task(std::optional<std::uint64_t> tasks) {
  const auto id = variable("SLURM_ARRAY_TASK_ID");
  if (!id && tasks) raise("--shard auto/N is for a Slurm array, but SLURM_ARRAY_TASK_ID is not set");
  if (!id) return std::nullopt;
  if (tasks) return checked(*id, *tasks);
  const auto count = variable("SLURM_ARRAY_TASK_COUNT");
  if (!count) raise("--shard auto: SLURM_ARRAY_TASK_ID is set, but SLURM_ARRAY_TASK_COUNT is not");
  const std::uint64_t first = variable("SLURM_ARRAY_TASK_MIN").value_or(0);
  const std::uint64_t step = std::max<std::uint64_t>(variable("SLURM_ARRAY_TASK_STEP").value_or(1), 1);
  const std::uint64_t last = first + ((*count - 1) * step);
  if (*count == 1 || first > 1 || variable("SLURM_ARRAY_TASK_MAX").value_or(last) != last) {
    raise(
        "--shard auto: this Slurm array looks like a part of a campaign, as it has one task, starts past 1 "
        "or has gaps; give --shard auto/N for tasks 0 to N - 1, or give --shard I/N");
  }
  return checked((*id - first) / step, *count);
}

/// A batch script has SLURM_PROCID and SLURM_NTASKS too, though it runs only once. Only a job step has
/// SLURM_STEP_NUM_TASKS.
std::optional<Shard> rank() {
  for (const auto& [index, count] :
       {std::pair("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"), std::pair("PMI_RANK", "PMI_SIZE"),
        std::pair("SLURM_PROCID", "SLURM_STEP_NUM_TASKS")}) {
    if (const auto own = variable(index), all = variable(count); own && all) return checked(*own, *all);
  }
  return std::nullopt;
}

}  // namespace

Shard parse_shard(std::string_view text) {
  if (text != "auto" && !text.starts_with("auto/")) {
    const std::size_t slash = text.find('/');
    if (slash == std::string_view::npos) raise("--shard must be I/N, auto or auto/N, not {}", quote(text));
    return checked(parse_count(text.substr(0, slash), "I in --shard I/N"),
                   parse_count(text.substr(slash + 1), "N in --shard I/N"));
  }
  const std::optional<Shard> task = array_task(
      text == "auto" ? std::nullopt : std::optional(parse_count(text.substr(5), "N in --shard auto/N")));
  const std::optional<Shard> process = rank();
  if (!task && !process) {
    raise(
        "--shard auto: this is no task of a Slurm array, and neither srun nor mpirun started it; start it "
        "with one of them, or give --shard I/N");
  }
  const Shard outer = task.value_or(Shard());
  const Shard inner = process.value_or(Shard());
  return checked((outer.index * inner.count) + inner.index, outer.count * inner.count);
}

}  // namespace spflow
