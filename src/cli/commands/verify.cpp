#include "cli/campaign_options.hpp"
#include "cli/claim_options.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/family_option.hpp"
#include "cli/reading.hpp"
#include "cli/summary_text.hpp"

namespace spflow::cli {
namespace {

class VerifyCommand final : public Command {
 public:
  void declare(Options& options) override {
    claims_.declare(options.operands("FILE", files_,
                                     "Instances to test in place of random ones, or directories of them"));
    options.count("--cases", cases_, 1, unlimited / 4, "Random cases, over all shards (default: 1000)")
        .count("--seed", seed_, 0, unlimited, "The seed (default: 1)")
        .count("--first", first_, 0, unlimited / 4, "The index of the first random case (default: 0)")
        .count("--max-arcs", arcs_, 1, most_items,
               "Arcs in a case (default: 16; with a value of critical: 10; exhaustive: 4)")
        .count("--max-commodities", commodities_, 1, most_items,
               "Commodities in a case (default: 6; with a value of critical: 4; exhaustive: 2)");
    family_.declare(options);
    options
        .flag("--exhaustive", exhaustive_, "Every series-parallel instance in a box, in place of random ones")
        .count("--max-demand", max_demand_, 1, 1'000, "Demands from 1 to N (default: 2)")
        .count("--grid", grid_, 1, 1'000, "Shares in multiples of 1/g for each g up to N (default: 3)");
    campaign_.declare(options, "Stop after this long; without --cases, run until then",
                      "Where to save counterexamples (default: counterexamples/found)");
    reading_.declare(options.json(json_));
    declare_counters(options, counters_);
    const Scope random = options.without({"FILE", "--exhaustive"});
    options.only({"--exhaustive", "--max-arcs", "--max-commodities"}, options.without({"FILE"}))
        .only({"--cases", "--first", "--family"}, random)
        .only({"--max-demand", "--grid"}, options.with({"--exhaustive"}))
        .only({"--commodities"},
              {"with FILE; --max-commodities sets the size of other cases", options.with({"FILE"}).applies})
        .only({"--snap", "--encoding", "--decimal", "--undirected"}, options.with({"FILE"}))
        .idle_unless({"--seed"}, random);
  }

  void settle() override {
    campaign_.settle(*output);
    for (const std::string& path : std::exchange(files_, {})) {
      const std::vector<std::string> inside = files_at(path);
      files_.insert(files_.end(), inside.begin(), inside.end());
      note_other_files(path, inside.size());
    }
  }

  Exit run() override {
    Plan chosen = plan();
    Progress progress;
    const Summary summary =
        verify(std::move(chosen), campaign_.run_options("counterexamples/found", progress.watcher()));
    progress.clear();
    const SummaryStyle style{
        counters_, files_.empty() || files_.front() == "-" ? "" : reading_.words_for(files_.front())};
    return deliver(*output, json_ ? to_json(summary, *output) : to_text(summary, style), exit_code(summary));
  }

 private:
  /// A file that was not tested must not seem to hold.
  static void note_other_files(const std::string& path, std::size_t taken) {
    std::error_code no_directory;
    const auto all = static_cast<std::size_t>(
        std::ranges::count_if(std::filesystem::directory_iterator(path, no_directory),
                              [&](const auto& entry) { return entry.is_regular_file(no_directory); }));
    if (all > taken)
      note(fmt::format("note: {}: only its .json files are tested, which leaves out {}", path,
                       counted(all - taken, "file")));
  }

  [[nodiscard]] Plan plan() const {
    Plan plan{.claims = claims_.names(),
              .settings = claims_.settings(),
              .first = first_.value_or(0),
              .shard = campaign_.shard()};
    for (const std::string& file : files_) {
      Input input = reading_.load(file);
      plan.instances.push_back({std::move(input.instance), std::move(input.name), reading_.words_for(file)});
    }
    if (const Box usual; exhaustive_) {
      plan.box = {arcs_.value_or(usual.max_arcs), commodities_.value_or(usual.max_commodities),
                  max_demand_.value_or(usual.max_demand), grid_.value_or(usual.grid)};
    }
    plan.seed = seed_.value_or(plan.seed);
    if (cases_ || campaign_.has_time()) plan.cases = cases_;
    plan.generator = usual_sizes(plan.settings);
    plan.generator.max_arcs = arcs_.value_or(plan.generator.max_arcs);
    plan.generator.max_commodities = commodities_.value_or(plan.generator.max_commodities);
    plan.generator.family = family_.family();
    return plan;
  }

  std::vector<std::string> files_;
  ClaimOptions claims_;
  Count cases_, seed_, first_, arcs_, commodities_, max_demand_, grid_;
  FamilyOption family_;
  bool exhaustive_ = false;
  bool json_ = false, counters_ = false;
  CampaignOptions campaign_;
  ReadingOptions reading_;
};

}  // namespace

Listing verify_command() {
  return {"verify", "Test claims on random instances, on all small ones, or on files",
          "spflow verify --claim theorem-2 --cases 10000 --family deep,fractional", make<VerifyCommand>,
          FamilyOption::details()};
}

}  // namespace spflow::cli
