#include "cli/claim_options.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/reading.hpp"

namespace spflow::cli {
namespace {

class ShrinkCommand final : public Command {
 public:
  void declare(Options& options) override {
    reading_.declare(options, file_);
    texts_.declare_conjecture(options, std::string(conjecture_help));
    texts_.declare_where(options, QuestionOptions::Help().where);
    claims_.declare(options, texts_);
    options.flag("--whole-numbers", whole_numbers_,
                 "Make demands and totals whole, with d_max as small as it can");
  }

  Exit run() override {
    const std::vector<std::string>& names = claims_.names();
    if (std::ranges::any_of(names, [&](const std::string& name) { return name != names.front(); }))
      raise("shrink takes exactly one claim");
    ClaimSettings settings = claims_.settings();
    const Question question = texts_.question();
    settings.conjecture = question.conjecture;
    settings.where = question.where;
    const Input input = reading_.load(file_);
    Progress progress;
    const std::optional<Counterexample> small = (whole_numbers_ ? shrink_to_whole_numbers : shrink)(
        {input.instance, input.name, reading_.words_for(file_)}, names.empty() ? "" : names.front(),
        std::move(settings), progress.watcher());
    progress.clear();
    if (!small) {
      note(input.name + ": the claim holds here, so there is nothing to shrink");
      return Exit::no;
    }
    const Exit exit = deliver(*output, counterexample_json(small->instance, small->finding),
                              small->finding.minimal ? Exit::done : Exit::undecided);
    note(fmt::format("from {} and {} to {} and {}{}", counted(input.instance.graph.arcs.size(), "arc"),
                     counted(input.instance.commodities.size(), "commodity"),
                     small->instance.graph.arcs.size(), small->instance.commodities.size(),
                     whole_numbers_ ? fmt::format(", with d_max {}", max_demand(small->instance)) : ""));
    if (!small->warning.empty()) note(small->warning);
    return exit;
  }

 private:
  std::string file_;
  ReadingOptions reading_;
  ClaimTexts texts_;
  ClaimOptions claims_;
  bool whole_numbers_ = false;
};

}  // namespace

Listing shrink_command() {
  return {"shrink", "Print a minimal instance on which a claim still fails",
          "spflow generate --arcs 20 | spflow shrink - --claim half-bound", make<ShrinkCommand>};
}

}  // namespace spflow::cli
