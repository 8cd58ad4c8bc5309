#include "cli/campaign_options.hpp"
#include "cli/claim_options.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/search_text.hpp"
#include "core/model/printable.hpp"
#include "spflow/model/value.hpp"

namespace spflow::cli {
namespace {

constexpr double usual_search_seconds = 30;

class SearchCommand final : public Command {
 public:
  void declare(Options& options) override {
    question_.declare(
        options,
        {.files = "Graphs, or directories or lists of them, to search their demands and flows alone",
         .max_arcs = "Arcs in an instance (default: 16; beyond series-parallel: 4 for each commodity)",
         .min_commodities = "The smallest size to work on (default: 1)",
         .max_commodities = "The largest size (default: 6; two-paths: 10; ring: 12; intervals: 14)",
         .conjecture = std::string(conjecture_help),
         .value_option = "--maximize",
         .value = "The value to make large, or an expression of values",
         .value_names = value_names()});
    limits_.declare_all_but_time(options);
    options.flag("--free-prices", free_prices_, "Intervals: also try terminals whose prices differ")
        .flag("--whole-numbers", whole_numbers_,
              "Demands and totals are whole, with d_max as small as it can make it")
        .add({"--start",
              "PATH",
              "An instance to start from, or a directory of them; it may be repeated",
              Option::Form::repeated,
              [this](const std::string& path) { add_start(path); },
              {},
              Option::Use::read,
              [this] { return starts_; }})
        .number("--precision", "EPS", precision_,
                "What a result may lose to get smaller numbers (default: 1e-6)")
        .count("--seed", seed_, 0, unlimited, "The seed (default: 1)")
        .count("--steps", steps_, 1, unlimited / 4,
               "Stop after this many steps, over all shards; a seed then gives the same result again");
    options.choice<std::vector<Engine>>(
        "--engine", engines_,
        {{"wrap", {Engine::wrap}}, {"paper", {Engine::paper}}, {"both", ClaimSettings().engines}},
        "Whose terms and worst_deviation count (default: wrap)");
    campaign_.declare(options, "Stop after this long (default: 30, unless --steps is given)",
                      "Where to save what is found (default: counterexamples/found)");
    question_.reading.declare(options.json(json_));
    options.only({"--free-prices", "--start"}, options.without({"FILE"}))
        .only({"--family"}, {"as unit, if there is a FILE",
                             [this] { return question_.files.empty() || question_.family.traits == "unit"; }})
        .only({"--maximize"}, options.without({"--conjecture"}))
        .only(ReadingOptions::names(), options.with({"FILE", "--start"}));
    const Scope nowhere_else{{}, [] { return false; }};
    declare_value_scopes(options, question_.texts, nowhere_else, nowhere_else, nowhere_else,
                         &question_.value);
  }

  void settle() override { campaign_.settle(*output); }

  Exit run() override {
    SearchPlan chosen = plan();
    Progress progress;
    RunOptions options = campaign_.run_options("counterexamples/found", progress.watcher());
    if (!steps_ && !options.seconds) options.seconds = usual_search_seconds;
    const SearchResult result = search(std::move(chosen), options, [&](const SearchResult& so_far) {
      progress.show_above(best_table(so_far, false));
    });
    progress.clear();
    return deliver(*output, json_ ? to_json(result, *output) : to_text(result), exit_code(result));
  }

 private:
  void add_start(const std::string& path) {
    const std::vector<std::string> files = files_at(path);
    starts_.insert(starts_.end(), files.begin(), files.end());
  }

  [[nodiscard]] SearchPlan plan() const {
    SearchPlan plan{
        .settings = {.engines = engines_.value_or(std::vector{Engine::wrap}), .limits = limits_.limits()},
        .free_prices = free_prices_,
        .seed = seed_.value_or(1),
        .steps = steps_,
        .shard = campaign_.shard(),
        .command = command_line(),
        .question = question_.question({.allow_no_demands = true}),
        .whole_numbers = whole_numbers_};
    plan.precision = precision_.value_or(plan.precision);
    for (const std::string& file : starts_) {
      Input input = question_.reading.load(file);
      plan.starts.push_back({std::move(input.instance), std::move(input.name)});
    }
    return plan;
  }

  /// Without the options that only say where results go, so that a find is the same file wherever it is
  /// saved.
  [[nodiscard]] std::string command_line() const {
    std::string line = "spflow";
    for (auto word = words.begin(); word != words.end(); ++word) {
      const std::string name = word->substr(0, word->find('='));
      if (name == "--out" || name == "-o" || name == "--output" || name == "--checkpoint") {
        word += name == *word && word + 1 != words.end() ? 1 : 0;
      } else if (*word != "--json") {
        const bool automatic = word->starts_with("auto") && word != words.begin() && *(word - 1) == "--shard";
        line += " " + (automatic ? fmt::format("{}/{}", campaign_.shard().index, campaign_.shard().count)
                                 : shell_word(*word));
      }
    }
    return line;
  }

  QuestionOptions question_;
  LimitOptions limits_;
  std::vector<std::string> starts_;
  Count seed_, steps_;
  bool free_prices_ = false;
  bool whole_numbers_ = false;
  bool json_ = false;
  std::optional<Rational> precision_;
  std::optional<std::vector<Engine>> engines_;
  CampaignOptions campaign_;
};

}  // namespace

Listing search_command() {
  return {"search", "Climb towards the largest value, or towards breaking a conjecture",
          "spflow search --maximize hull_overload --family intervals --max-commodities 8 --time 5",
          make<SearchCommand>, FamilyOption::details()};
}

}  // namespace spflow::cli
