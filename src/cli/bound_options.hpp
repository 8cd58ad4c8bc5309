/// What `prove` and `supremum` share: a digraph or a family, and how the run is spread.
#pragma once

#include "cli/campaign_options.hpp"
#include "cli/command.hpp"
#include "cli/reading.hpp"
#include "spflow/proving/prove.hpp"

namespace spflow::cli {

class BoundOptions {
 public:
  void declare(Options& options);
  /// The options that speak of a bound, other than FILE and --family.
  [[nodiscard]] static Options::Names names();
  [[nodiscard]] bool has_subject() const { return !files_.empty() || family_; }
  void settle(std::string& output);

  using Settle = BoundResult (*)(const BoundPlan&, const RunOptions&);
  /// Completes the plan, runs it, and prints the result.
  [[nodiscard]] Exit run(Settle function, BoundPlan plan, const std::string& output) const;

  bool json = false;

 private:
  std::vector<std::string> files_;
  Text where_, family_, certificate_;
  Count arcs_, commodities_, mebibytes_;
  CampaignOptions campaign_;
  ReadingOptions reading_;
};

[[nodiscard]] std::string to_text(const BoundResult& result);
[[nodiscard]] Exit exit_code(const BoundResult& result);

}  // namespace spflow::cli
