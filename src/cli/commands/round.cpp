#include "spflow/pipeline/round.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/engine_options.hpp"
#include "spflow/check/check.hpp"

namespace spflow::cli {
namespace {

class RoundCommand final : public Command {
 public:
  void declare(Options& options) override {
    reading_.declare(options, file_);
    declare_engine(options, engine_);
    options.count("--seed", seed_, 0, unlimited, "Draw a term with exactly its weight").json(json_);
    witness_.declare(options);
  }

  Exit run() override {
    const Input input = reading_.load(file_, {.check_totals = false});
    const Instance& instance = input.instance;
    note_broken_capacity(input);
    const UnsplittableCertificate certificate =
        witness_.blame(input, [&] { return decompose(instance, engine_.value_or(Engine::wrap)); });
    if (const Verdict verdict = check(instance, certificate); !verdict.accepted)
      throw std::logic_error(verdict.message);
    const Rounding term =
        seed_ ? random_term(instance, certificate, *seed_) : cheapest_term(instance, certificate);
    print_certificate(*output, instance, routing_certificate(instance, certificate, term));
    return Exit::done;
  }

 private:
  std::string file_;
  ReadingOptions reading_;
  std::optional<Engine> engine_;
  Count seed_;
  bool json_ = false;  ///< the routing is JSON anyway
  WitnessOption witness_;
};

}  // namespace

Listing round_command() {
  return {"round", "Print one routing: the cheapest term, or one drawn by weight",
          "spflow round instance.json --seed 5", make<RoundCommand>};
}

}  // namespace spflow::cli
