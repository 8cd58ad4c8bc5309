#include "study/generators/family.hpp"

#include <array>

#include "core/model/suggest.hpp"
#include "core/model/text.hpp"
#include "spflow/model/value.hpp"

namespace spflow {
namespace {

struct Aspect {
  std::string_view name;
  std::vector<std::string_view> traits;  ///< in the order of the enum
  /// What is drawn if the family says nothing, and if it says "any". A repeated trait is likelier.
  std::vector<std::uint8_t> usual, any;
};

const std::array<Aspect, 7>& aspects() {
  static const std::array<Aspect, 7> all{{
      {"shape", {"random", "balanced", "deep", "wide", "chain"}, {0, 0, 1, 2, 3, 3, 4}, {}},
      {"terminals", {"one-pair", "one-source", "any-pairs", "relay"}, {0, 0, 1, 2, 2, 3}, {}},
      {"demands", {"unit", "integer", "fractional", "huge"}, {0, 0, 1, 1, 1, 2, 2, 3}, {}},
      {"shares", {"spread", "zero-flow", "unsplit", "ties", "near-edge"}, {0, 0, 1, 1, 2, 3, 3, 4}, {}},
      {"capacities", {"no-capacities", "ample", "scarce"}, {0, 1}, {0, 1, 2, 2}},
      {"costs", {"no-costs", "costs", "negative-costs"}, {0, 1, 2}, {}},
      {"outline",
       {"two-terminal", "blocks", "acyclic", "planar", "no-k4-minor", "intervals", "two-paths", "ring",
        "cyclic", "outerplanar", "undirected"},
       {0},
       {0, 0, 0, 0, 0, 1}},
  }};
  return all;
}

struct NamedTraits {
  std::array<std::vector<std::uint8_t>, 7> named;
  bool any = false;

  template <class Trait>
  [[nodiscard]] std::vector<Trait> of(std::size_t aspect) const {
    std::vector<Trait> traits;
    for (const std::uint8_t trait : named.at(aspect)) traits.push_back(Trait{trait});
    return traits;
  }
};

NamedTraits named_traits(std::string_view family) {
  std::array<std::vector<std::uint8_t>, 7> named;
  bool any = false;
  while (!family.empty()) {
    std::string_view trait = family.substr(0, family.find(','));
    family.remove_prefix(std::min(trait.size() + 1, family.size()));
    if (trait == "chains") trait = "chain";
    bool known = trait == "any";
    any = any || known;
    for (std::size_t i = 0; i < named.size(); ++i) {
      const auto& traits = aspects().at(i).traits;
      const auto found = std::ranges::find(traits, trait);
      if (found == traits.end()) continue;
      named.at(i).push_back(static_cast<std::uint8_t>(found - traits.begin()));
      known = true;
    }
    if (!known) {
      raise("--family has no trait {}{} Separate any of these by commas:\n{}", quote(trait),
            did_you_mean(trait, family_traits(), "."), describe_families());
    }
  }
  return {std::move(named), any};
}

}  // namespace

bool generators::Family::is_general() const {
  return std::ranges::any_of(classes,
                             [](GraphClass graph_class) { return graph_class >= GraphClass::acyclic; });
}

generators::Family generators::parse_family(std::string_view family) {
  const NamedTraits traits = named_traits(family);
  Family parsed{traits.of<Shape>(0),     traits.of<Terminals>(1),  traits.of<Demands>(2),
                traits.of<Shares>(3),    traits.of<Capacities>(4), traits.of<Costs>(5),
                traits.of<GraphClass>(6)};
  if (std::ranges::any_of(parsed.classes, has_paired_arcs) &&
      std::ranges::any_of(parsed.terminals,
                          [](Terminals terminals) { return terminals != Terminals::one_source; }))
    raise(
        "--family: intervals and two-paths have one source, and a sink for each commodity; leave out "
        "one-pair, any-pairs and relay");
  const auto has_own_shape = [](GraphClass one) {
    return one == GraphClass::intervals || one == GraphClass::ring || one == GraphClass::outerplanar;
  };
  if (!parsed.classes.empty() && std::ranges::all_of(parsed.classes, has_own_shape) &&
      !allows(parsed.shapes, Shape::random))
    raise(
        "--family: intervals, rings and outerplanar graphs have a shape of their own; leave out balanced, "
        "deep, wide and chain");
  return parsed;
}

generators::Family generators::parse_family(std::string_view family, const std::vector<Rational>& demands) {
  Family parsed = parse_family(family);
  if (!demands.empty()) parsed.demands.clear();
  parsed.among = demands;
  return parsed;
}

void generators::refuse_traits_beside_demands(const Family& family) {
  if (!family.demands.empty())
    raise("--demands says what the demands are: leave unit, integer, fractional and huge out of --family");
}

void generators::require_drawable(const GeneratorOptions& options) {
  if (std::ranges::any_of(options.demands, [](const Rational& demand) { return demand <= 0; }))
    raise("a demand must be positive");
  if (options.max_arcs == 0 || options.max_commodities == 0)
    raise("an instance needs at least one arc and one commodity");
  if (options.max_arcs < 2 && std::ranges::count(parse_family(options.family).classes, GraphClass::ring) > 0)
    raise("--family ring needs at least two edges");
  const std::size_t least_arcs = options.exact_size ? 2 * options.max_commodities : 2;
  if (std::ranges::any_of(parse_family(options.family).classes, has_paired_arcs) &&
      options.max_arcs < least_arcs)
    raise("--family: intervals and two-paths need two arcs for each commodity, so at least {}", least_arcs);
}

generators::Traits generators::draw_traits(std::string_view family, PortableRandom& random) {
  const NamedTraits traits = named_traits(family);
  const auto& named = traits.named;
  const bool any = traits.any;
  const auto draw = [&](std::size_t i) {
    const Aspect& aspect = aspects().at(i);
    const auto& unnamed = any && !aspect.any.empty() ? aspect.any : aspect.usual;
    return random.pick(named.at(i).empty() ? unnamed : named.at(i));
  };
  return {Shape{draw(0)},      Terminals{draw(1)}, Demands{draw(2)},   Shares{draw(3)},
          Capacities{draw(4)}, Costs{draw(5)},     GraphClass{draw(6)}};
}

std::vector<Rational> demands_to_draw(std::string_view list, std::string_view family) {
  refuse_traits_beside_demands(generators::parse_family(family));
  try {
    if (FixedDemands fixed = parse_demands(list); !fixed.given) return std::move(fixed.among);
  } catch (const InputError& error) {
    raise("--demands: {}; it takes a list such as 1,2,3", error.what());
  }
  raise("--demands: no file gives any here; it takes a list such as 1,2,3");
}

std::vector<std::string> family_traits() {
  std::vector<std::string> traits{"any"};
  for (const Aspect& aspect : aspects())
    traits.insert(traits.end(), aspect.traits.begin(), aspect.traits.end());
  return traits;
}

std::string describe_families() {
  std::string text;
  for (const Aspect& aspect : aspects())
    text += fmt::format("  {:<12}{}\n", aspect.name, fmt::join(aspect.traits, ", "));
  return text +
         "  scarce and blocks are drawn only if they are named, or with the trait any;\n"
         "  acyclic and the outlines after it only if they are named";
}

}  // namespace spflow
