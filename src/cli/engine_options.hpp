/// What the commands that run an engine share.
#pragma once

#include "cli/reading.hpp"
#include "spflow/pipeline/decompose.hpp"

namespace spflow::cli {

void declare_engine(Options& options, std::optional<Engine>& engine);

/// --witness: where to write the certificate for a digraph outside the class, or for totals of no multiflow.
class WitnessOption {
 public:
  void declare(Options& options);

  /// Runs `work` like `Input::blame`, and backs a refusal with its certificate.
  template <class Work>
  auto blame(const Input& input, Work work) const {
    try {
      return input.blame(work);
    } catch (const InputError& refusal) {
      back_up(input, refusal);
    }
  }

 private:
  [[noreturn]] void back_up(const Input& input, const InputError& refusal) const;

  Text path_;
};

void note_broken_capacity(const Input& input);

}  // namespace spflow::cli
