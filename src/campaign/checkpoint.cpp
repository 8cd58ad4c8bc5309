#include "campaign/checkpoint.hpp"

#include "campaign/command_files.hpp"
#include "campaign/summary.hpp"
#include "model/text.hpp"
#include "spflow/io/write.hpp"

namespace spflow::campaign {

void Checkpoint::resume(Summary& summary) const {
  if (path_.empty() || !std::filesystem::exists(path_)) return;
  Summary saved = read_summary(read_source(path_));
  if (saved.merged) raise("{}: a merged summary is no checkpoint; resume each shard from its own", path_);
  const std::string differs =
      saved.shard == summary.shard ? plan_difference(saved, summary) : "it is of another shard";
  if (!differs.empty()) raise("{}: this checkpoint belongs to another run: {}", path_, differs);
  if (saved.planned != summary.planned) raise("{}: the counts of cases do not fit this run", path_);
  if (const std::string file = first_changed(saved.command_files.value_or(CommandFiles())); !file.empty())
    raise("{}: this checkpoint belongs to another run: {}, which the command names, has changed since", path_,
          quote(file));
  if (!saved.command_files && summary.command_files) {
    watcher_.note(path_ + " does not record the command's files; start anew if they have changed");
    saved.command_files = summary.command_files;
  }
  saved.plan = summary.plan;
  saved.claims_named = summary.claims_named;
  saved.from_checkpoint = saved.done;
  saved.complete = false;
  summary = std::move(saved);
  watcher_.note(fmt::format("resuming from {} after {}; they are trusted, and some are tested again", path_,
                            counted(summary.done, "case")));
  for (const Tally& tally : summary.tallies) {
    if (summary.verdict(tally) == ClaimVerdict::error)
      watcher_.note(tally.claim + " had stopped with an error, and is only tried again in a new run");
  }
}

void Checkpoint::write(const Summary& summary) {
  since_written_ = {};
  if (path_.empty()) return;
  try {
    write_file(path_, [&](std::ostream& stream) { stream << to_json(summary); });
  } catch (const InputError& error) {
    if (!std::exchange(failed_, true)) watcher_.note(fmt::format("{}; the run goes on", error.what()));
  }
}

}  // namespace spflow::campaign
