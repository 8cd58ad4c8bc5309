#include "study/search/best_files.hpp"

#include <algorithm>

#include "core/model/text.hpp"
#include "core/system/files.hpp"
#include "spflow/io/write.hpp"
#include "study/saved/paths.hpp"
#include "study/search/state.hpp"

namespace spflow::searching {

void BestFiles::save_certificate(BestInstance& best) const {
  if (!best.certificate) return;
  best.certificate_path =
      system::save_new(directory_ / "certificates", std::filesystem::path(best.instance_path).stem(), ".json",
                       to_json(best.instance, *best.certificate));
}

void BestFiles::save(BestInstance& better) {
  if (directory_.empty()) return;
  const std::string text = best_json(better, goal_);
  std::string name = goal_.name();
  // Such as best_within(1, 3/2).
  std::erase_if(name, [](char letter) { return letter == ' ' || letter == ')'; });
  std::ranges::replace_if(name, [](char letter) { return letter == '(' || letter == ','; }, '-');
  std::ranges::replace(name, '/', '_');
  const std::string stem = fmt::format("{}-k{:02}", name, better.instance.commodities.size());
  std::error_code ignored;
  const bool is_new =
      !exists(directory_ / fmt::format("{}-{}.json", stem, saved::fingerprint(text).substr(0, 8)), ignored);
  last_save_failed_ = true;
  try {
    better.instance_path = saved::save(directory_, stem, text);
    save_certificate(better);
  } catch (const InputError& error) {
    run_.note(fmt::format("{}; here is the instance:\n{}", error.what(), text));
    return;
  }
  // Another shard may have found the very same instance, and count on its file.
  if (is_new && goal_.plan().shard.count == 1) written_.insert(better.instance_path);
  last_save_failed_ = false;
}

void BestFiles::withdraw(const BestInstance& worse) {
  if (last_save_failed_ || written_.erase(worse.instance_path) == 0) return;
  std::error_code ignored;
  for (const std::string& path : {worse.instance_path, worse.certificate_path})
    std::filesystem::remove(path, ignored);
}

void BestFiles::keep_certificate(const Ending& ending) const {
  Tally uncounted;
  std::optional<Goal::Reached> reached =
      ending.path.empty() ? std::nullopt : goal_.evaluate(ending.instance.value(), uncounted);
  if (!reached || !reached->best.certificate) return;
  reached->best.instance_path = ending.path;
  try {
    save_certificate(reached->best);
    run_.note("its certificate is " + reached->best.certificate_path);
  } catch (const InputError& error) {
    run_.note(error.what());
  }
}

}  // namespace spflow::searching
