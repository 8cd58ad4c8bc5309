#include "campaign/plan.hpp"

#include <algorithm>

#include "model/text.hpp"

namespace spflow::campaign {

Cases::Cases(const Plan& plan, const std::function<void(const std::string&)>& pulse) : plan_(plan) {
  if (plan.box) box_.emplace(*plan.box, pulse);
}

std::optional<std::uint64_t> Cases::size() const {
  std::optional<std::uint64_t> all = plan_.cases;
  if (box_) all = box_->size();
  if (!plan_.files.empty()) all = plan_.files.size();
  if (!all) return all;
  return plan_.shard.share_of(*all);
}

std::uint64_t Cases::index_at(std::uint64_t position) const {
  return plan_.first + plan_.shard.index + (position * plan_.shard.count);
}

Instance Cases::instance(std::uint64_t index) {
  if (!plan_.files.empty()) return plan_.files[index].instance;
  return box_ ? box_->at(index) : random_instance(plan_.generator, plan_.seed, index);
}

std::optional<std::uint64_t> Cases::digraph_count() const {
  return box_ ? std::optional(box_->digraph_count()) : std::nullopt;
}

std::string Cases::command(const std::string& claim, std::uint64_t index) const {
  const std::string selection = claim_arguments(claim, plan_.settings);
  if (!plan_.files.empty())
    return fmt::format("spflow verify {} {}", selection, plan_.files[index].arguments);
  if (const std::optional<Box>& box = plan_.box) {
    return fmt::format(
        "spflow verify {} --exhaustive --max-arcs {} --max-commodities {} --max-demand {} --grid {}",
        selection, box->max_arcs, box->max_commodities, box->max_demand, box->grid);
  }
  const GeneratorOptions& generator = plan_.generator;
  // The bound also sets how near to the edge the shares go.
  const bool bound_matters = claim != "bound" && generator.edge_digits != GeneratorOptions().edge_digits;
  return fmt::format(
      "spflow verify {}{} --seed {} --first {} --cases 1 --max-arcs {} --max-commodities {} --family {}",
      selection, bound_matters ? " --bound " + to_string(plan_.settings.bound) : "", plan_.seed, index,
      generator.max_arcs, generator.max_commodities, shell_word(generator.family));
}

std::string claim_arguments(const std::string& claim, const claims::Settings& settings, Quoting quoting) {
  const std::string timeout =
      settings.timeout == claims::Settings().timeout ? "" : fmt::format(" --timeout {}", settings.timeout);
  if (claim == "command") return "--command " + quoting(settings.command) + timeout;
  if (claim == "solver")
    return "--solver " + quoting(settings.solver) + (settings.integer ? " --integer" : "") + timeout;
  const std::string engine =
      settings.engines.size() == 1 ? " --engine " + claims::engines_name(settings.engines) : "";
  return (claim == "bound" ? "--bound " + to_string(settings.bound) : "--claim " + claim) + engine;
}

}  // namespace spflow::campaign
