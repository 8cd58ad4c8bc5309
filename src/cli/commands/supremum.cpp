#include "cli/bound_options.hpp"

namespace spflow::cli {
namespace {

class SupremumCommand final : public Command {
 public:
  void declare(Options& options) override {
    std::vector<std::string> names = value_names();
    std::erase(names, "cost_overload");
    bound_.declare(
        options,
        {.value_option = "--of",
         .value = "The value whose worst case is wanted, such as hull_overload or 'best_within(1, 2)'",
         .value_names = names});
    options.number("--precision", "EPS", precision_, "How far apart the two ends may be (default: 1e-6)");
  }

  void settle() override { bound_.settle(*output); }

  Exit run() override { return bound_.run(supremum, {.precision = precision_}, *output); }

 private:
  std::optional<Rational> precision_;
  BoundOptions bound_;
};

}  // namespace

Listing supremum_command() {
  return {"supremum", "Find the worst case of a digraph over all demands and flows, from both sides",
          "spflow supremum --family two-paths --of best_deviation", make<SupremumCommand>};
}

}  // namespace spflow::cli
