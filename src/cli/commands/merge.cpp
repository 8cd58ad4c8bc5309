#include "cli/bound_options.hpp"
#include "cli/console.hpp"
#include "cli/search_text.hpp"
#include "cli/summary_text.hpp"

namespace spflow::cli {
namespace {

class MergeCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.operands("SUMMARY", files_, "One from each shard", true).json(json_);
    declare_counters(options, counters_);
  }

  Exit run() override {
    std::vector<Source> sources;
    std::ranges::transform(files_, std::back_inserter(sources), read_source);
    const bool is_search = is_search_result(sources.front());
    if (is_search || is_bound_result(sources.front())) {
      if (counters_) raise("--counters can be used only with the summaries of verify");
      if (is_search) return print(merge_searches(sources));
      Progress progress;
      const BoundResult whole = merge_bounds(sources, progress.watcher());
      progress.clear();
      return print(whole);
    }
    std::vector<std::pair<std::string, Summary>> shards;
    shards.reserve(sources.size());
    for (const Source& source : sources) shards.emplace_back(source.name, read_summary(source));
    return print(merge(shards), SummaryStyle{counters_});
  }

 private:
  template <class Result, class... Style>
  [[nodiscard]] Exit print(const Result& whole, const Style&... style) const {
    return deliver(*output, json_ ? to_json(whole, *output) : to_text(whole, style...), exit_code(whole));
  }

  std::vector<std::string> files_;
  bool json_ = false, counters_ = false;
};

}  // namespace

Listing merge_command() {
  return {"merge", "Join the JSON summaries of a campaign's shards", "spflow merge shard-0.json shard-1.json",
          make<MergeCommand>};
}

}  // namespace spflow::cli
