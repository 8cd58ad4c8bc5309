/// What a search maximises, in exact arithmetic.
#pragma once

#include "spflow/campaign/search.hpp"
#include "study/question/asked.hpp"
#include "study/search/climbing/digraph_objective.hpp"

namespace spflow::searching {

inline constexpr std::string_view usual_family = "two-terminal";

/// Thrown when the user's score throws.
struct ScoreFailure {
  std::string text;
  Instance instance;
};

class Goal {
 public:
  explicit Goal(SearchPlan plan);

  /// All but the question.
  [[nodiscard]] const SearchPlan& plan() const { return plan_; }
  [[nodiscard]] const question::Asked& asked() const { return asked_; }

  struct Reached {
    BestInstance best;
    bool refutes = false;
    /// Of `sole_value`, or else of a goal that is no conjecture.
    std::optional<Rational> lower{};
  };
  /// None if the instance is excluded, lacks a value, or reaches a limit. The tally counts which it was.
  [[nodiscard]] std::optional<Reached> evaluate(const Instance& instance, Tally& tally) const;

  /// The values of `critical` whose rise seems to raise the goal.
  /// `graph` is the given one, or null.
  [[nodiscard]] std::vector<climbing::Target> targets(const Instance* graph) const;
  /// If the goal rises with one such value and names nothing else, as `hull_overload <= 1` does.
  [[nodiscard]] const std::optional<conjectures::Quantity>& sole_value() const { return sole_value_; }
  /// The least of that value that refutes the conjecture, a little beyond or before the boundary.
  [[nodiscard]] std::optional<double> refuting_value() const;
  /// Whether the goal is one such value and nothing else, so that the climb's own estimate ranks instances.
  [[nodiscard]] bool is_one_value() const;
  [[nodiscard]] bool needs_costs() const { return needs_costs_; }
  [[nodiscard]] const std::vector<Engine>& engines() const { return engines_; }
  /// For file names.
  [[nodiscard]] std::string name() const;

  /// The conditions of `where` on d_min and d_max alone.
  [[nodiscard]] conjectures::Statement conditions_on_scale() const;

 private:
  [[nodiscard]] std::optional<Reached> evaluate_for(Engine engine, const Instance& instance) const;
  [[nodiscard]] bool rises_with(const conjectures::Quantity& quantity) const;

  SearchPlan plan_;
  question::Asked asked_;
  conjectures::Expression expression_;
  std::vector<Engine> engines_;
  std::vector<conjectures::Quantity> rising_;
  std::optional<conjectures::Quantity> sole_value_;
  bool needs_costs_ = false;
};

}  // namespace spflow::searching
