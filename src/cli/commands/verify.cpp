#include "cli/campaign_options.hpp"
#include "cli/claim_options.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/summary_text.hpp"
#include "core/model/printable.hpp"

namespace spflow::cli {
namespace {

class VerifyCommand final : public Command {
 public:
  void declare(Options& options) override {
    question_.declare(
        options,
        {.files = "Instances to test in place of random ones, or graphs to draw flows on; also directories "
                  "and lists",
         .max_arcs = "Arcs in a case (default: 16; with a value of critical: 10; exhaustive: 4)",
         .max_commodities = "Commodities in a case (default: 6; with a value of critical: 4; exhaustive: 2)",
         .demands = "Each demand is one of a list such as 1,2,3",
         .conjecture = std::string(conjecture_help)});
    claims_.declare(options, question_.texts);
    options.count("--cases", cases_, 1, unlimited / 4, "Random cases, over all shards (default: 1000)")
        .count("--seed", seed_, 0, unlimited, "The seed (default: 1)")
        .count("--first", first_, 0, unlimited / 4, "The index of the first random case (default: 0)");
    options
        .flag("--exhaustive", exhaustive_, "Every series-parallel instance in a box, in place of random ones")
        .count("--max-demand", max_demand_, 1, 1'000, "Demands from 1 to N (default: 2)")
        .count("--grid", grid_, 1, 1'000, "Shares in multiples of 1/g for each g up to N (default: 3)");
    campaign_.declare(options, "Stop after this long; without --cases, run until then",
                      "Where to save counterexamples (default: counterexamples/found)");
    question_.reading.declare(options.json(json_));
    declare_counters(options, counters_);
    const Scope random = options.without({"--exhaustive"});
    chooses_demands_ = options.with({"--conjecture", "--demands"}).applies;
    options.only({"--exhaustive"}, options.without({"FILE"}))
        .only({"--first"}, options.without({"FILE", "--exhaustive"}))
        .only({"--cases"}, random)
        .only({"--max-demand", "--grid"}, options.with({"--exhaustive"}))
        .only({"--max-demand"}, options.without({"--demands"}))
        .only({"--commodities"},
              {"with FILE; --max-commodities sets the size of other cases", options.with({"FILE"}).applies})
        .only({"--snap", "--encoding", "--decimal", "--undirected"}, options.with({"FILE"}))
        .idle_unless({"--seed"}, random);
  }

  void settle() override { campaign_.settle(*output); }

  Exit run() override {
    Plan chosen = plan();
    require_random_cases(chosen.question.given);
    const SummaryStyle style{counters_, words_for_first_graph(chosen.question)};
    Progress progress;
    const Summary summary =
        verify(std::move(chosen), campaign_.run_options("counterexamples/found", progress.watcher()));
    progress.clear();
    return deliver(*output, json_ ? to_json(summary, *output) : to_text(summary, style), exit_code(summary));
  }

 private:
  /// Empty if no command line can name it.
  [[nodiscard]] std::string words_for_first_graph(const Question& question) const {
    if (question.given.empty() || question_.files.front() == "-") return {};
    std::string line = question.given.front().arguments;
    if (line.empty() || question.terminals.empty()) return line;
    if (question.max_commodities) line += fmt::format(" --max-commodities {}", *question.max_commodities);
    return line + " --terminals " + shell_word(question.terminals);
  }

  /// Only the files show whether anything is drawn on them.
  void require_random_cases(const std::vector<GivenInstance>& given) const {
    if (given.empty() ||
        std::ranges::any_of(given, [](const GivenInstance& one) { return one.instance.totals.empty(); }))
      return;
    if (cases_) raise("--cases is for random cases, and each FILE has a flow of its own");
    if (seed_) note_idle("--seed", "for random cases");
  }

  [[nodiscard]] Plan plan() const {
    Plan plan{.claims = claims_.names(),
              .settings = claims_.settings(),
              .first = first_.value_or(0),
              .shard = campaign_.shard(),
              .question = question_.question({.allow_no_demands = chooses_demands_()})};
    if (const Box usual; exhaustive_)
      plan.box = {.max_demand = max_demand_.value_or(usual.max_demand), .grid = grid_.value_or(usual.grid)};
    plan.seed = seed_.value_or(plan.seed);
    if (cases_ || campaign_.has_time()) plan.cases = cases_;
    return plan;
  }

  QuestionOptions question_;
  ClaimOptions claims_;
  Count cases_, seed_, first_, max_demand_, grid_;
  std::function<bool()> chooses_demands_;
  bool exhaustive_ = false;
  bool json_ = false, counters_ = false;
  CampaignOptions campaign_;
};

}  // namespace

Listing verify_command() {
  return {"verify", "Test claims on random instances, on all small ones, or on files",
          "spflow verify --claim theorem-2 --cases 10000 --family deep,fractional", make<VerifyCommand>,
          FamilyOption::details()};
}

}  // namespace spflow::cli
