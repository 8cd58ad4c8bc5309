/// The paper's examples and figures, recomputed.
#pragma once

#include <string>
#include <vector>

namespace spflow::examples {

struct Comparison {
  std::string what;
  std::string computed;
  std::string printed;
  /// Where `printed` corrects a misprint: what the text has.
  std::string misprint{};
};

struct PaperSection {
  std::string title;
  /// Our copy of the paper has no pictures, so the digraph is rebuilt from the caption and the prose.
  bool reconstructed = false;
  std::vector<Comparison> values;
};

[[nodiscard]] std::vector<PaperSection> recompute_paper();

}  // namespace spflow::examples
