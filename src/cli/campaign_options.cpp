#include "cli/campaign_options.hpp"

#include <algorithm>
#include <cstdlib>

#include "core/formats/json_tape.hpp"

namespace spflow::cli {
namespace {

constexpr std::string_view placeholder = "{shard}";

bool has_number(std::string_view text, std::string_view number) {
  while (!text.empty()) {
    const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
    if (!digits.empty() &&
        digits.substr(std::min(digits.find_first_not_of('0'), digits.size() - 1)) == number)
      return true;
    text.remove_prefix(std::max<std::size_t>(digits.size(), 1));
  }
  return false;
}

/// The shard whose result the file holds, if it holds one.
std::optional<Shard> shard_in(const std::string& path) {
  if (!std::filesystem::is_regular_file(path)) return std::nullopt;
  try {
    const formats::JsonFile file(read_source(path));
    return Shard{file.root().at("shard").at("index").count(), file.root().at("shard").at("count").count()};
  } catch (const InputError&) {
    return std::nullopt;
  }
}

}  // namespace

void CampaignOptions::declare(Options& options, const std::string& time_help, const std::string& out_help) {
  options.count("--jobs", jobs_, 1, 1'000, "Worker processes (default: 1)");
  time_.declare(options, time_help);
  options
      .text("--shard", "I/N|auto", shard_text_,
            "Do part I of N, counted from 0; {shard} in a file's name becomes I", {"auto"})
      .file("--checkpoint", Option::Use::written, checkpoint_, "Keep the state here, and resume from it")
      .file("--out", Option::Use::directory, out_, out_help);
}

/// With --shard auto every process has the same command line, unless a script has put its number into the
/// name.
void CampaignOptions::require_own_file(const std::string& path, std::string_view option) const {
  if (shard_.count == 1 || path == "-" || path.starts_with("/dev/") ||
      path.find(placeholder) != std::string::npos || has_number(path, std::to_string(shard_.index)))
    return;
  const char* task = std::getenv("SLURM_ARRAY_TASK_ID");
  const char* tasks = std::getenv("SLURM_ARRAY_TASK_COUNT");
  if (task != nullptr && tasks != nullptr && tasks == std::to_string(shard_.count) && has_number(path, task))
    return;
  raise("all {} shards would write {}; put {} into the name after {}", shard_.count, path, placeholder,
        option);
}

void CampaignOptions::settle(std::string& output) {
  if (out_ && out_->ends_with(".json"))
    raise("--out is the directory for what is found; -o names the file for the summary");
  if (out_ == "") out_ = ".";
  if (checkpoint_ == "" || checkpoint_ == "-") raise("--checkpoint needs a file's name");
  if (shard_text_) shard_ = parse_shard(*shard_text_);
  const bool automatic = shard_text_ && shard_text_->starts_with("auto");
  if (automatic) require_own_file(output, "-o");
  if (automatic && checkpoint_) require_own_file(*checkpoint_, "--checkpoint");
  for (std::string* path : {&output, checkpoint_ ? &*checkpoint_ : nullptr, out_ ? &*out_ : nullptr}) {
    if (path != nullptr) *path = jobs::for_shard(*path, shard_);
  }
  // The first few tasks of an array, submitted again, look like a whole array.
  if (shard_text_ != "auto" || std::getenv("SLURM_ARRAY_TASK_ID") == nullptr) return;
  if (const std::optional<Shard> earlier = shard_in(output); earlier && earlier != shard_) {
    raise("{} holds shard {}/{}, but this task would be {}/{}; give --shard auto/N, or remove the file",
          output, earlier->index, earlier->count, shard_.index, shard_.count);
  }
}

RunOptions CampaignOptions::run_options(const std::string& usual_out, Watcher watcher) const {
  return {jobs_.value_or(1), true, time_.seconds_left(), out_.value_or(usual_out), checkpoint_.value_or(""),
          std::move(watcher)};
}

}  // namespace spflow::cli
