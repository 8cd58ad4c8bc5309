#include "cli/engine_options.hpp"

#include "cli/console.hpp"
#include "spflow/pipeline/covered.hpp"

namespace spflow::cli {

void declare_engine(Options& options, std::optional<Engine>& engine) {
  options.choice<Engine>("--engine", engine, {{"wrap", Engine::wrap}, {"paper", Engine::paper}},
                         "The construction to use (default: wrap)");
}

void WitnessOption::declare(Options& options) {
  options.file("--witness", Option::Use::written, path_,
               "If the theorem does not apply, write the certificate for that here");
}

void WitnessOption::back_up(const Input& input, const InputError& refusal) const {
  const AnyCertificate witness = input.blame([&] { return covered(input.instance); });
  if (theorem_2_applies(witness)) throw refusal;
  if (!path_) raise("{}. `spflow covered` prints a certificate for this", refusal.what());
  print_certificate(*path_, input.instance, witness);
  raise("{}. The certificate for this is in {}", refusal.what(), *path_);
}

void note_broken_capacity(const Input& input) {
  const Instance& instance = input.instance;
  for (const ArcId arc : instance.totals.ids()) {
    if (const Rational* capacity = capacity_of(instance, arc);
        capacity != nullptr && instance.totals[arc] > *capacity) {
      note(fmt::format("note: {}: {} carries more than its capacity; capacities play no part here",
                       input.name, name(instance, arc)));
      return;
    }
  }
}

}  // namespace spflow::cli
