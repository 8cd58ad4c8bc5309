#include <algorithm>

#include "core/model/suggest.hpp"
#include "study/claims/instance_under_test.hpp"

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
  if (found != registry().end()) return *found;
  std::vector<std::string> names;
  std::ranges::transform(registry(), std::back_inserter(names), &Claim::name);
  raise("there is no claim {}{} `spflow claims` lists them", quote(name), did_you_mean(name, names, ";"));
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

std::vector<std::string> selected_claims(const std::vector<std::string>& named,
                                         const ClaimSettings& settings) {
  std::vector<std::string> names;
  const auto add = [&](const std::string& name) {
    const std::optional<Engine> engine = find_claim(name).engine;
    if (engine && std::ranges::count(settings.engines, *engine) == 0)
      raise("{} is about the {} engine, which --engine leaves out", name, engine_name(*engine));
    if (std::ranges::count(names, name) == 0) names.push_back(name);
  };
  std::ranges::for_each(named, add);
  if (!settings.conjecture.empty()) (void)conjectures::parse_statement(settings.conjecture, "--conjecture");
  if (!settings.where.empty()) (void)conjectures::parse_statement(settings.where, "--where");
  if (settings.value_engine && std::ranges::count(settings.engines, *settings.value_engine) == 0)
    raise("value_engine is not among the engines");
  if (settings.integer && settings.solver.empty()) raise("--integer goes with --solver here");
  if (settings.bound && *settings.bound < 0) raise("--bound cannot be negative");
  for (const auto& [name, text] :
       {std::pair("command", settings.command), std::pair("solver", settings.solver)}) {
    // The shell runs a blank command with success, which would read as "holds".
    if (!text.empty() && text.find_first_not_of(" \t\n") == std::string::npos) raise("--{} is empty", name);
  }
  for (const auto& [name, given] :
       {std::pair("bound", settings.bound.has_value()), std::pair("command", !settings.command.empty()),
        std::pair("solver", !settings.solver.empty()), std::pair("predicate", settings.predicate != nullptr),
        std::pair("conjecture", !settings.conjecture.empty())}) {
    if (given) add(name);
    if (given || std::ranges::count(names, name) == 0) continue;
    if (name == std::string_view("predicate"))
      raise("the claim predicate needs a function, from C++ or Python");
    raise("the claim {0} needs --{0}", name);
  }
  return names;
}

static Outcome judge_once(const Claim& claim, InstanceUnderTest& subject, Observations& observations) {
  using enum Outcome::Kind;
  if (claim.reads == Reads::flows && subject.input().totals.empty())
    return {not_applicable, {"the instance gives no flow"}};
  subject.begin_claim(observations);
  try {
    if (const std::string& where = subject.settings().where; !where.empty()) {
      const std::optional<bool> meant =
          subject.quantities().test(conjectures::parse_statement(where, "--where")).holds;
      if (meant != true)
        return {not_applicable,
                {meant ? "--where excludes it" : "in --where, " + subject.quantities().why_missing()}};
    }
    if (const auto& condition = subject.settings().condition;
        condition && !ask("condition", condition, subject.input()))
      return {not_applicable, {"the condition excludes it"}};
    if (claim.reads != Reads::anything) require_directed(subject.input().graph);
    claim.test(subject);
    return {.voice = subject.voice()};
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

Outcome judge(const Claim& claim, InstanceUnderTest& subject, Observations& observations) {
  using enum Outcome::Kind;
  const std::vector<Engine> engines = value_engines(subject.settings());
  if (engines.size() == 1) return judge_once(claim, subject, observations);
  // As if each engine had been named alone.
  Outcome all{not_applicable};
  for (const Engine engine : engines) {
    if (claim.engine.value_or(engine) != engine) continue;
    ClaimSettings settings = subject.settings();
    settings.engines = {engine};
    InstanceUnderTest own(subject.input(), settings);
    Outcome one = judge_once(claim, own, observations);
    if (one.kind == fails) one.violation.engine = engine_name(engine);
    if (one.kind == fails || one.kind == error || one.kind == broken) return one;
    if (all.kind == not_applicable || one.kind == undecided) all = std::move(one);
  }
  return all;
}

Outcome judge(const Claim& claim, const Instance& instance, const ClaimSettings& settings) {
  InstanceUnderTest subject(instance, settings);
  Observations unused;
  return judge(claim, subject, unused);
}

std::vector<Engine> value_engines(const ClaimSettings& settings, std::string_view other_text) {
  if (settings.engines.empty()) raise("there is no engine to test");
  if (settings.value_engine) return {*settings.value_engine};
  for (const std::string_view text :
       std::array<std::string_view, 3>{settings.conjecture, settings.where, other_text}) {
    if (names(text, conjectures::Quantity::terms) || names(text, conjectures::Quantity::worst_deviation))
      return settings.engines;
  }
  return {settings.engines.front()};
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

std::vector<spflow::ClaimDescription> spflow::list_claims() {
  std::vector<ClaimDescription> descriptions;
  for (const claims::Claim& claim : claims::registry())
    descriptions.push_back({claim.name, claim.statement, claim.expectation});
  return descriptions;
}
