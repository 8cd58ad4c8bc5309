/// What `prove` and `supremum` share: a digraph or a family, and how the run is spread.
#pragma once

#include "cli/bound_text.hpp"
#include "cli/campaign_options.hpp"
#include "cli/command.hpp"
#include "cli/question_options.hpp"
#include "spflow/proving/prove.hpp"

namespace spflow::cli {

class BoundOptions {
 public:
  /// `help` has the texts for the command's conjecture or value.
  void declare(Options& options, QuestionOptions::Help help);
  /// The options that speak of a bound, other than FILE and --family.
  [[nodiscard]] static Options::Names names();
  void settle(std::string& output);

  using Settle = BoundResult (*)(const BoundPlan&, const RunOptions&);
  /// Completes the plan, runs it, and prints the result.
  [[nodiscard]] Exit run(Settle function, BoundPlan plan, const std::string& output) const;

  QuestionOptions question;
  bool json = false;

 private:
  [[nodiscard]] bool writes_directory() const { return question.family.traits || question.is_list(); }

  Text certificate_;
  Count mebibytes_;
  CampaignOptions campaign_;
};

[[nodiscard]] Exit exit_code(const BoundResult& result);

}  // namespace spflow::cli
