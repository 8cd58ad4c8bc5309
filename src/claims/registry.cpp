#include <algorithm>

#include "claims/case.hpp"

namespace spflow::claims {

const std::vector<Claim>& registry() {
  static const std::vector<Claim> all = [] {
    std::vector<Claim> claims;
    for (const auto part : {theorem_claims, flow_claims, rerouting_claims, combination_claims, wrap_claims,
                            hull_claims, false_claims, user_claims}) {
      std::ranges::move(part(), std::back_inserter(claims));
    }
    return claims;
  }();
  return all;
}

const Claim& find_claim(std::string_view name) {
  const auto found = std::ranges::find(registry(), name, &Claim::name);
  if (found == registry().end()) raise("there is no claim {}; `spflow claims` lists them", quote(name));
  return *found;
}

bool is_known_false(std::string_view name) {
  return std::ranges::any_of(registry(), [&](const Claim& claim) {
    return claim.name == name && claim.expectation == Expectation::fails;
  });
}

std::vector<std::string> default_claims(const std::vector<Engine>& engines) {
  std::vector<std::string> names;
  for (const Claim& claim : registry()) {
    if (claim.expectation == Expectation::holds &&
        (!claim.engine || std::ranges::count(engines, *claim.engine) > 0))
      names.push_back(claim.name);
  }
  return names;
}

Outcome judge(const Claim& claim, Case& subject, Observations& observations) {
  using enum Outcome::Kind;
  if (claim.reads == Reads::flows && subject.input().totals.empty())
    return {not_applicable, {"the instance gives no flow"}};
  subject.begin_claim(observations);
  try {
    claim.test(subject);
    return {};
  } catch (Outcome& outcome) {
    return std::move(outcome);
  } catch (const LimitError& limit) {
    return {undecided, {limit.what()}};
  } catch (const InputError& bad) {
    return {error, {bad.what()}};
  } catch (const std::logic_error& fault) {
    return {broken, {fmt::format("an internal error of spflow: {}", fault.what())}};
  }
}

Outcome judge(const Claim& claim, const Instance& instance, const Settings& settings) {
  Case subject(instance, settings);
  Observations unused;
  return judge(claim, subject, unused);
}

std::string engine_name(Engine engine) { return engine == Engine::wrap ? "wrap" : "paper"; }

std::string engines_name(const std::vector<Engine>& engines) {
  return engines.size() == 1 ? engine_name(engines.front()) : "both";
}

std::vector<Engine> engines_named(std::string_view name) {
  if (name == "wrap") return {Engine::wrap};
  if (name == "paper") return {Engine::paper};
  if (name != "both") raise("the engine must be wrap, paper or both, not {}", quote(name));
  return {Engine::wrap, Engine::paper};
}

std::string uses_key(std::string_view claim) { return fmt::format("{}: nodes tested", claim); }

std::string row_key(std::string_view table, std::size_t row) { return fmt::format("{} row {}", table, row); }

}  // namespace spflow::claims
