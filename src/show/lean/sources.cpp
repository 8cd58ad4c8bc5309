#include "show/lean/sources.hpp"

#include <algorithm>
#include <ranges>

#include "core/model/printable.hpp"
#include "core/model/text.hpp"
#include "spflow/io/write.hpp"

namespace spflow::lean {
namespace {

constexpr std::string_view lakefile = R"(name = "claim"
defaultTargets = ["Claim"]

[leanOptions]
warningAsError = true
autoImplicit = false

[[lean_lib]]
name = "Claim"
globs = ["Claim", "Evidence", "Given", "Spflow.+"]
)";

constexpr std::string_view no_dependencies =
    R"({"version": "1.2.0", "packagesDir": ".lake/packages", "packages": [], "name": "claim", "lakeDir": ".lake"}
)";

constexpr std::string_view readme = R"(A lower bound, proved in Lean 4

{claims}
To have Lean's kernel check this, run `lake build` in this folder. It needs the version of Lean that
lean-toolchain names, no other library and no network. The kernel takes about {steps} steps, some thousands
a second. The build ends by printing the axioms of each theorem: propext, Classical.choice and Quot.sound,
which are Lean's own. `lake env leanchecker Claim Evidence Given Spflow` has the kernel check it all once more.

To know what is proved, read these three files:

  Spflow/Statement.lean  the definitions; it has no proofs
  Given.lean             the instance, as bare arcs and commodities
  Claim.lean             the theorems

The others need no trust. Evidence.lean lists a multiflow, each commodity's paths, and the tables of a search
over all routings. The kernel tests each of them, and Spflow/Refute proves that those tests suffice. Only the
lower bound is proved, not that it is attained.

Given.lean has the arcs and the commodities in the order of instance.json, and these numbers for the nodes:

{nodes})";

/// The items between brackets, each as `show` writes it.
template <class Items, class Show>
std::string list_of(const Items& items, Show show, std::string_view separator = ", ") {
  std::vector<std::string> texts;
  texts.reserve(items.size());
  for (const auto& item : items) texts.push_back(show(item));
  return fmt::format("[{}]", fmt::join(texts, separator));
}

template <class Items, class Show>
std::string lines_of(const Items& items, Show show, std::size_t indent = 2) {
  const std::string new_line = "\n" + std::string(indent, ' ');
  return list_of(items, show, "," + new_line).insert(1, items.empty() ? "" : new_line);
}

std::string fraction_text(const Rational& value) {
  return fmt::format("{} / {}", numerator(value).str(), denominator(value).str());
}

std::string number_text(const Rational& value) {
  return is_integer(value) ? to_string(value) : fraction_text(value);
}

std::string hex_text(const Integer& number) { return "0x" + number.str(0, std::ios::hex); }

std::string given_text(const Instance& instance) {
  std::vector<std::string> arcs;
  for (const ArcId id : instance.graph.arcs.ids()) {
    const Arc& arc = instance.graph.arcs[id];
    arcs.push_back(fmt::format("{{ tail := {}, head := {}, flow := {}, cost := {} }}", arc.from.value,
                               arc.to.value, number_text(instance.totals[id]),
                               number_text(cost_of(instance, id))));
  }
  const auto commodity_text = [](const Commodity& commodity) {
    return fmt::format("{{ source := {}, sink := {}, demand := {} }}", commodity.source.value,
                       commodity.sink.value, number_text(commodity.demand));
  };
  return fmt::format(R"(import Spflow.Statement

set_option maxRecDepth 100000

noncomputable def given : Spflow.Instance {} {} where
  directed := {}
  dMax := {}
  arcs := #v{}
  commodities := #v{}
)",
                     arcs.size(), instance.commodities.size(), instance.graph.directed,
                     number_text(max_demand(instance)), lines_of(arcs, std::identity(), 4),
                     lines_of(instance.commodities, commodity_text, 4));
}

std::string turn_text(const Turn& turn) {
  const auto choice_text = [](const Choice& choice) {
    return fmt::format("⟨{}, {}⟩", choice.cost.str(), hex_text(choice.load));
  };
  return fmt::format("{{ commodity := {}, base := {}\n      choices := {}\n      least := {} }}",
                     turn.commodity.value, number_text(turn.base), lines_of(turn.choices, choice_text, 8),
                     lines_of(turn.least, hex_text, 8));
}

std::string costs_text(const Instance& instance, const LowerBound& bound) {
  if (bound.name == "cost_overload") return "(given.arcs[·].cost)";
  if (bound.costs.empty()) return "free";
  return fmt::format("fun e => (#v{} : Vector Rat {})[e]", list_of(bound.costs, number_text),
                     instance.graph.arcs.size());
}

std::string refutation_text(const Instance& instance, const Refutation& refutation) {
  const Plan& plan = refutation.plan;
  const std::string constant = fraction_text(refutation.bound.constant);
  std::string parts;
  for (std::size_t part = 0; part < plan.parts; ++part) {
    parts += fmt::format(
        "theorem part{0} : ∀ part < {0}, plan.finds given cost ({1}) part = false :=\n"
        "  next_part {2} (by decide +kernel)\n",
        part + 1, constant, part == 0 ? "no_part" : fmt::format("part{}", part));
  }
  const auto row_text = [](const Row& row) { return fmt::format("⟨{}, {}⟩", row.arc.value, row.above); };
  return fmt::format(R"(
namespace {name}

noncomputable def cost : Fin {m} → Rat := {costs}

noncomputable def plan : Plan {m} {k} where
  rows := {rows}
  unit := {unit}
  coin := {coin}
  bits := {bits}
  most := {most}
  bucket := {bucket}
  buckets := {buckets}
  depth := {depth}
  parts := {count}
  turns := {turns}

theorem encodes : plan.Encodes given paths cost ({constant}) := by decide +kernel
theorem tables_hold : plan.layout.tablesHold plan.levels := by decide +kernel
{parts}
theorem excluded : Excludes given cost ({constant}) plan.rows := excludes listed encodes tables_hold part{count}

end {name}
)",
                     fmt::arg("name", refutation.bound.name), fmt::arg("m", instance.graph.arcs.size()),
                     fmt::arg("k", instance.commodities.size()),
                     fmt::arg("costs", costs_text(instance, refutation.bound)),
                     fmt::arg("rows", list_of(plan.rows, row_text)), fmt::arg("unit", number_text(plan.unit)),
                     fmt::arg("coin", number_text(plan.coin)), fmt::arg("bits", plan.bits),
                     fmt::arg("most", plan.most.str()), fmt::arg("bucket", plan.bucket.str()),
                     fmt::arg("buckets", plan.buckets), fmt::arg("depth", plan.depth),
                     fmt::arg("count", plan.parts), fmt::arg("turns", lines_of(plan.turns, turn_text, 4)),
                     fmt::arg("constant", constant), fmt::arg("parts", parts));
}

std::string evidence_text(const Instance& instance, const Proofs& proofs) {
  const auto amounts_text = [](const auto& own) {
    return list_of(
        own, [](const auto& entry) { return fmt::format("({}, {})", entry.first, entry.second.str()); });
  };
  const auto paths_text = [](const std::vector<Path>& own) {
    const auto path_text = [](const Path& path) {
      return list_of(path, [](ArcId arc) { return std::to_string(arc.value); });
    };
    return list_of(own, path_text, ",\n   ");
  };
  std::string text = fmt::format(
      R"(import Given
import Spflow.Refute.Bounds

/-! The kernel tests everything here, so a reader need not. Arcs and commodities are numbered from 0. -/
namespace Evidence
open Spflow Refute

set_option maxRecDepth 100000
set_option maxHeartbeats 0
-- One theorem at a time, as each may take much memory.
set_option Elab.async false

noncomputable def flows : Flows {ways} {k} where
  unit := {unit}
  amounts := #v{amounts}

theorem valid : given.IsValid :=
  valid_{kind} flows {nodes} (by decide +kernel) (by decide +kernel) (by decide +kernel)

noncomputable def paths : Paths {m} {k} := #v{paths}

theorem listed : Covers given paths := covers (by decide +kernel)
)",
      fmt::arg("ways", ways_of(instance.graph)), fmt::arg("m", instance.graph.arcs.size()),
      fmt::arg("k", instance.commodities.size()), fmt::arg("unit", number_text(proofs.flows.unit)),
      fmt::arg("amounts", lines_of(proofs.flows.amounts, amounts_text, 4)),
      fmt::arg("kind", instance.graph.directed ? "digraph" : "graph"),
      fmt::arg("nodes", instance.graph.nodes.size()), fmt::arg("paths", lines_of(proofs.paths, paths_text)));
  for (const Refutation& refutation : proofs.refutations) text += refutation_text(instance, refutation);
  return text + "\nend Evidence\n";
}

/// The largest of the bounds that contradict Goemans' conjecture as Statement.lean has it, or null.
const LowerBound* against_goemans(const Instance& instance, const Proofs& proofs) {
  const NodeId source = instance.commodities.begin()->source;
  const auto starts_there = [&](const Commodity& commodity) { return commodity.source == source; };
  if (!instance.graph.directed || !std::ranges::all_of(instance.commodities, starts_there)) return nullptr;
  const LowerBound* best = nullptr;
  for (const Refutation& refutation : proofs.refutations) {
    const LowerBound& bound = refutation.bound;
    if (bound.is_deviation || std::ranges::any_of(bound.costs, [](const Rational& cost) { return cost < 0; }))
      continue;
    if (bound.constant > (best != nullptr ? best->constant : 1)) best = &bound;
  }
  return best;
}

/// "HullOverloadAtLeast" for "hull_overload".
std::string statement_of(const LowerBound& bound) {
  return replaced(bound.name, {{"best", "Best"},
                               {"cost", "Cost"},
                               {"hull", "Hull"},
                               {"_overload", "OverloadAtLeast"},
                               {"_deviation", "DeviationAtLeast"}});
}

std::string claim_text(const Instance& instance, const Proofs& proofs) {
  std::string theorems;
  std::string printing;
  const auto state = [&](const std::string& name, const std::string& statement, const std::string& proof) {
    theorems += fmt::format("theorem {} : {} :=\n  {}\n\n", name, statement, proof);
    printing += fmt::format("#print axioms {}\n", name);
  };
  for (const Refutation& refutation : proofs.refutations) {
    const LowerBound& bound = refutation.bound;
    state(bound.name, fmt::format("given.{} ({})", statement_of(bound), fraction_text(bound.constant)),
          fmt::format("Evidence.{0}.excluded.{0} Evidence.valid{1}", bound.name,
                      bound.is_deviation ? "" : " (by decide +kernel)"));
  }
  if (const LowerBound* bound = against_goemans(instance, proofs)) {
    state("goemans_fails_below",
          fmt::format("∀ C < {}, ¬ Spflow.GoemansBound C", fraction_text(bound->constant)),
          fmt::format("Evidence.{}.excluded.goemans Evidence.valid (by decide +kernel) (by decide +kernel)",
                      bound->name));
    // Nikolenko conjectured 4/3, once 1 had failed.
    state("goemans_fails",
          fmt::format("¬ Spflow.GoemansBound {}", bound->constant > ratio(4, 3) ? "(4 / 3)" : "1"),
          "goemans_fails_below _ (by decide +kernel)");
  }
  return fmt::format(
      "import Evidence\n\n/-! The terms are those of Spflow/Statement.lean, and `given` is in Given.lean. "
      "-/\n"
      "set_option maxRecDepth 100000\n\n{}{}",
      theorems, printing);
}

std::string readme_text(const Instance& instance, const Proofs& proofs, std::uint64_t kernel_steps) {
  std::string claims;
  for (const Refutation& refutation : proofs.refutations)
    claims += fmt::format("  {} >= {}\n", refutation.bound.name, refutation.bound.constant);
  if (const LowerBound* bound = against_goemans(instance, proofs))
    claims += fmt::format("  Goemans' bound fails with every constant below {}.\n", bound->constant);
  std::string nodes;
  for (const NodeId node : instance.graph.nodes.ids())
    nodes += fmt::format("  {}  {}\n", node.value, printable(instance.graph.nodes[node]));
  return fmt::format(readme, fmt::arg("claims", claims), fmt::arg("steps", kernel_steps),
                     fmt::arg("nodes", nodes));
}

}  // namespace

system::Folder package_files(const Instance& instance, const Proofs& proofs, std::uint64_t kernel_steps) {
  return {
#include "lean_parts.inc"
      {"lakefile.toml", std::string(lakefile)},
      {"lake-manifest.json", std::string(no_dependencies)},
      {"README.txt", readme_text(instance, proofs, kernel_steps)},
      {"instance.json", to_json(instance)},
      {"Given.lean", given_text(instance)},
      {"Evidence.lean", evidence_text(instance, proofs)},
      {"Claim.lean", claim_text(instance, proofs)}};
}

}  // namespace spflow::lean
