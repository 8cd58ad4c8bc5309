/// What `draw` and `report` show: an instance, and its finding if it is a saved counterexample.
#pragma once

#include "cli/reading.hpp"
#include "spflow/campaign/counterexample.hpp"

namespace spflow::cli {

struct Subject {
  Input input;
  std::optional<Finding> finding;

  [[nodiscard]] std::vector<ArcId> violated_arcs() const {
    std::vector<ArcId> arcs;
    for (const ArcId arc : input.instance.graph.arcs.ids()) {
      if (finding && input.instance.graph.arcs[arc].id == finding->violation.arc) arcs.push_back(arc);
    }
    return arcs;
  }
};

[[nodiscard]] inline Subject load_subject(const ReadingOptions& reading, const std::string& file,
                                          ReadOptions options = {}) {
  Source source = read_source(file);
  Input input = reading.load(source, std::move(options));
  return {std::move(input), read_finding(std::move(source))};
}

}  // namespace spflow::cli
