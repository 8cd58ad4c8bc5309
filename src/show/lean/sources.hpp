/// The text of a package. The user's names enter no file that Lean reads.
#pragma once

#include "core/system/directory.hpp"
#include "show/lean/evidence.hpp"

namespace spflow::lean {

struct Refutation {
  LowerBound bound;
  Plan plan;
};

struct Proofs {
  PathChoices paths;
  Flows flows;
  std::vector<Refutation> refutations;
};

[[nodiscard]] system::Folder package_files(const Instance& instance, const Proofs& proofs,
                                           std::uint64_t kernel_steps);

}  // namespace spflow::lean
