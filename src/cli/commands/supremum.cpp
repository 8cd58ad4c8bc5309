#include "cli/bound_options.hpp"

namespace spflow::cli {
namespace {

class SupremumCommand final : public Command {
 public:
  void declare(Options& options) override {
    options
        .text("--of", "VALUE", value_, "The value whose worst case is wanted",
              {bounded_value_names.begin(), bounded_value_names.end()})
        .number("--precision", "EPS", precision_, "How far apart the two ends may be (default: 1e-6)");
    bound_.declare(options);
  }

  void settle() override {
    if (!value_ || !bound_.has_subject()) raise("supremum needs --of VALUE, and a FILE or a --family");
    bound_.settle(*output);
  }

  Exit run() override {
    return bound_.run(supremum, {.value = value_.value(), .precision = precision_}, *output);
  }

 private:
  Text value_;
  std::optional<Rational> precision_;
  BoundOptions bound_;
};

}  // namespace

Listing supremum_command() {
  return {"supremum", "Find the worst case of a digraph over all demands and flows, from both sides",
          "spflow supremum --family two-paths --of best_deviation", make<SupremumCommand>};
}

}  // namespace spflow::cli
