#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/summary_text.hpp"

namespace spflow::cli {
namespace {

class MergeCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.operands("SUMMARY", files_, "One from each shard", true).json(json_);
  }

  Exit run() override {
    std::vector<std::pair<std::string, Summary>> shards;
    shards.reserve(files_.size());
    for (const std::string& file : files_) shards.emplace_back(file, read_summary(read_source(file)));
    const Summary whole = merge(shards);
    print_result(*output, json_ ? to_json(whole) : to_text(whole));
    return exit_code(whole);
  }

 private:
  std::vector<std::string> files_;
  bool json_ = false;
};

}  // namespace

Listing merge_command() {
  return {"merge", "Join the JSON summaries of a campaign's shards", "spflow merge shard-0.json shard-1.json",
          make<MergeCommand>};
}

}  // namespace spflow::cli
