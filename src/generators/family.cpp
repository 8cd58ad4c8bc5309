#include "generators/family.hpp"

#include <algorithm>
#include <array>

#include "model/suggest.hpp"
#include "model/text.hpp"
#include "spflow/generators/random.hpp"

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
      {"outline", {"two-terminal", "blocks"}, {0}, {0, 0, 0, 0, 0, 1}},
  }};
  return all;
}

}  // namespace

generating::Traits generating::draw_traits(std::string_view family, Dice& dice) {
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
  const auto draw = [&](std::size_t i) {
    const Aspect& aspect = aspects().at(i);
    const auto& unnamed = any && !aspect.any.empty() ? aspect.any : aspect.usual;
    return dice.pick(named.at(i).empty() ? unnamed : named.at(i));
  };
  return {Shape{draw(0)},      Terminals{draw(1)}, Demands{draw(2)}, Shares{draw(3)},
          Capacities{draw(4)}, Costs{draw(5)},     Outline{draw(6)}};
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
  return text + "  scarce and blocks are drawn only if they are named, or with the trait any";
}

}  // namespace spflow
