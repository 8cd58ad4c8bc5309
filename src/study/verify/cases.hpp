/// From a plan to its cases, and back to the command line that tests one of them again.
#pragma once

#include "core/model/printable.hpp"
#include "spflow/campaign/plan.hpp"
#include "study/generators/box.hpp"

namespace spflow::verifying {

/// Gives the generator, the box and the claims their parts of the question. The plan keeps the rest of it.
void hand_down(Question question, Plan& plan);
/// Validates the plan's question, hands it down, and fills in what the plan leaves to defaults. Returns
/// whether it names any claim itself.
bool settle(Plan& plan);
/// Only a share below 1 − C refutes the bound C.
void fit_edge_to_bound(Plan& plan);

/// Whether flows are drawn on this given instance. One without flow stays as it is if the claims ask about
/// its capacities.
[[nodiscard]] bool gets_random_flows(const Instance& given, const Plan& plan);
[[nodiscard]] bool draws_on_given(const Plan& plan);

/// The cases of a plan's shard, by their position in it.
class Cases {
 public:
  /// Numbering a box can take long. `pulse` is called all the while, and may throw to stop it.
  explicit Cases(const Plan& plan, const std::function<void(const std::string&)>& pulse = {});

  /// None if there is no end.
  [[nodiscard]] std::optional<std::uint64_t> size() const;
  /// The number of a case, which is the same however the campaign is split.
  [[nodiscard]] std::uint64_t index_at(std::uint64_t position) const;
  /// Whether the case with this number is in the shard.
  [[nodiscard]] bool has(std::uint64_t index) const;
  [[nodiscard]] Instance instance(std::uint64_t index);
  [[nodiscard]] std::optional<std::uint64_t> digraph_count() const;
  /// The one that a case is, or is drawn on. Requires that the plan has instances.
  [[nodiscard]] const GivenInstance& given(std::uint64_t index) const;
  /// The command that tests the claim on this case again; empty if there is none.
  [[nodiscard]] std::string command(const std::string& claim, std::uint64_t index) const;

 private:
  const Plan& plan_;
  std::optional<generators::BoxCases> box_;
  /// The given instances come first, once each. Further cases go round those that get random flows.
  std::vector<std::size_t> given_, drawn_on_;
};

using Quoting = std::string (*)(std::string_view);
/// The options that select the claim with these settings.
[[nodiscard]] std::string claim_arguments(const std::string& claim, const ClaimSettings& settings,
                                          Quoting quoting = shell_word);

}  // namespace spflow::verifying
