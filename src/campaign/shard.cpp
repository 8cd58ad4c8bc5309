#include "campaign/shard.hpp"

#include <charconv>
#include <cstdlib>
#include <optional>

#include "model/text.hpp"

namespace spflow::campaign {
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

std::optional<Shard> array_task() {
  const auto id = variable("SLURM_ARRAY_TASK_ID");
  if (!id) return std::nullopt;
  const auto count = variable("SLURM_ARRAY_TASK_COUNT");
  if (!count) raise("--shard auto: SLURM_ARRAY_TASK_ID is set, but SLURM_ARRAY_TASK_COUNT is not");
  const std::uint64_t first = variable("SLURM_ARRAY_TASK_MIN").value_or(0);
  const std::uint64_t step = std::max<std::uint64_t>(variable("SLURM_ARRAY_TASK_STEP").value_or(1), 1);
  if (const auto last = variable("SLURM_ARRAY_TASK_MAX"); last && *last != first + ((*count - 1) * step)) {
    raise("--shard auto: the Slurm array's indices have gaps; give --shard I/N");
  }
  return checked((*id - first) / step, *count);
}

std::optional<Shard> rank(bool in_array) {
  // An array's batch script has SLURM_NTASKS too, though it runs only once.
  for (const auto& [index, count] :
       {std::pair("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"), std::pair("PMI_RANK", "PMI_SIZE"),
        std::pair("SLURM_PROCID", "SLURM_STEP_NUM_TASKS"),
        std::pair("SLURM_PROCID", in_array ? "" : "SLURM_NTASKS")}) {
    if (const auto own = variable(index), all = variable(count); own && all) return checked(*own, *all);
  }
  return std::nullopt;
}

}  // namespace

std::uint64_t parse_count(std::string_view text, std::string_view what) {
  std::uint64_t value = 0;
  const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || stop != text.data() + text.size())
    raise("{} must be a whole number below 2^64, not {}", what, quote(text));
  return value;
}

Shard parse_shard(std::string_view text) {
  if (text != "auto") {
    const std::size_t slash = text.find('/');
    if (slash == std::string_view::npos) raise("--shard must be I/N or auto, not {}", quote(text));
    return checked(parse_count(text.substr(0, slash), "I in --shard I/N"),
                   parse_count(text.substr(slash + 1), "N in --shard I/N"));
  }
  const std::optional<Shard> task = array_task();
  const std::optional<Shard> process = rank(task.has_value());
  if (!task && !process) {
    raise(
        "--shard auto: none of SLURM_ARRAY_TASK_ID, SLURM_PROCID, OMPI_COMM_WORLD_RANK and PMI_RANK is set; "
        "give --shard I/N");
  }
  const Shard outer = task.value_or(Shard());
  const Shard inner = process.value_or(Shard());
  return checked((outer.index * inner.count) + inner.index, outer.count * inner.count);
}

}  // namespace spflow::campaign
