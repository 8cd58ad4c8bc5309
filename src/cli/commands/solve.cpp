#include "spflow/pipeline/solve.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/engine_options.hpp"
#include "spflow/check/check.hpp"

namespace spflow::cli {
namespace {

class SolveCommand final : public Command {
 public:
  void declare(Options& options) override {
    reading_.declare(options, file_);
    options.file("--certificate", Option::Use::written, certificate_,
                 "Also write the tolls that prove the flow cheapest, or the cut");
    witness_.declare(options);
  }

  Exit run() override {
    Input input = reading_.load(file_, {.check_totals = false});
    TollCertificate tolls;
    auto result = witness_.blame(input, [&] {
      validate(input.instance);
      return solve(input.instance, certificate_ ? &tolls : nullptr);
    });
    if (const auto* cut = std::get_if<CutCertificate>(&result)) {
      const Verdict verdict = check(input.instance, *cut);
      if (!verdict.accepted) throw std::logic_error(verdict.message);
      print_certificate(*output, input.instance, *cut);
      if (certificate_) print_certificate(*certificate_, input.instance, *cut);
      note(verdict.message);
      return Exit::no;
    }
    auto& solution = std::get<Solution>(result);
    const std::string extra =
        input.instance.costs.empty() ? "" : fmt::format("\"total_cost\": \"{}\",\n ", solution.cost);
    const Instance solved = with_flow(std::move(input.instance), std::move(solution));
    print_instance(*output, solved, extra);
    if (certificate_) print_certificate(*certificate_, solved, tolls);
    return Exit::done;
  }

 private:
  std::string file_;
  ReadingOptions reading_;
  Text certificate_;
  WitnessOption witness_;
};

}  // namespace

Listing solve_command() {
  return {"solve", "Find a cheapest multiflow within the capacities, or a cut (Theorem 1b)",
          "spflow solve network.json -o instance.json --certificate tolls.json", make<SolveCommand>};
}

}  // namespace spflow::cli
