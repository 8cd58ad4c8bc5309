#include "cli/claim_options.hpp"

#include <algorithm>

#include "study/claims/claim.hpp"
#include "study/conjectures/expression.hpp"

namespace spflow::cli {
namespace {

std::vector<conjectures::Quantity> quantities_named(const ClaimTexts& texts, const Text* maximize) {
  std::vector<conjectures::Quantity> named;
  if (maximize != nullptr && *maximize)
    named = conjectures::parse_expression(**maximize, "--maximize").quantities();
  for (const auto& [text, option] :
       {std::pair(texts.conjecture, "--conjecture"), std::pair(texts.where, "--where")}) {
    if (!text.value_or("").empty())
      std::ranges::copy(excess_of(conjectures::parse_statement(*text, option)).quantities(),
                        std::back_inserter(named));
  }
  return named;
}

}  // namespace

void declare_value_scopes(Options& options, const ClaimTexts& texts, const Scope& engine, const Scope& limits,
                          const Scope& programs, const Text* maximize) {
  const auto or_for = [&](const Scope& other, const std::string& values,
                          bool (*needs)(const conjectures::Quantity&)) {
    return Scope{fmt::format("for {}{}", values, other.text), [&texts, other, needs, maximize] {
                   return other.applies() || std::ranges::any_of(quantities_named(texts, maximize), needs);
                 }};
  };
  const auto needs_engine = [](const conjectures::Quantity& value) {
    return value == conjectures::Quantity::terms || value == conjectures::Quantity::worst_deviation;
  };
  const Scope routings = or_for(limits, "the values of critical", conjectures::is_from_critical);
  options.idle_unless({"--engine"}, or_for(engine, "the values terms and worst_deviation", needs_engine))
      .idle_unless({"--max-routings"}, routings)
      .idle_unless({"--max-memory", "--max-steps"},
                   {routings.text + programs.text, [=] { return routings.applies() || programs.applies(); }});
}

void ClaimOptions::declare(Options& options, const ClaimTexts& texts) {
  std::vector<std::string> known;
  for (const ClaimDescription& claim : list_claims()) known.push_back(claim.name);
  options.list("--claim", "NAME", names_, "A claim from `spflow claims`", known)
      .choice<std::vector<Engine>>(
          "--engine", engines_,
          {{"wrap", {Engine::wrap}}, {"paper", {Engine::paper}}, {"both", ClaimSettings().engines}},
          "The engines to test (default: both)")
      .number("--bound", "C", bound_, "Claim that every term is within C d_max of x")
      .command("--command", command_,
               "Your claim: CMD reads an instance, and exits 0 if it holds, 1 if it fails, 77 to skip it")
      .command("--solver", solver_, "Your solver: CMD reads an instance and prints a certificate")
      .flag("--integer", integer_, "Your solver is for Theorem 1(a), not Theorem 2");
  declare_timeout(options, timeout_);
  limits_.declare_all_but_time(options);
  options.only({"--integer"}, options.with({"--solver"}))
      .idle_unless({"--timeout"}, options.with({"--command", "--solver"}));
  const auto built_in = [this, &texts] {
    return !names_.empty() || !(bound_ || command_ || solver_ || texts.conjecture);
  };
  const auto on_hulls = [=, this] {
    if (names_.empty()) return built_in();
    const std::vector<claims::Claim> hulls = claims::hull_claims();
    return std::ranges::find_first_of(names_, hulls, {}, {}, &claims::Claim::name) != names_.end();
  };
  // Shrinking a file that has only totals may take one too.
  const auto solves_programs = [this, has_file = options.with({"FILE"}).applies] {
    return has_file() || std::ranges::any_of(names_, [](const std::string& name) {
             return name == "theorem-1b" || name == "engines-agree";
           });
  };
  declare_value_scopes(
      options, texts, {", --bound and built-in claims", [=, this] { return bound_ || built_in(); }},
      {" and the claims on hulls", on_hulls}, {", and for linear programs", solves_programs});
}

ClaimSettings ClaimOptions::settings() const {
  // An empty text must not pass for "no such claim", as it would if a shell variable were unset.
  if (command_ == "") raise("--command is empty");
  if (solver_ == "") raise("--solver is empty");
  const ClaimSettings usual;
  ClaimSettings settings{.engines = engines_.value_or(usual.engines),
                         .bound = bound_,
                         .command = command_.value_or(""),
                         .solver = solver_.value_or(""),
                         .integer = integer_,
                         .timeout = timeout_.value_or(usual.timeout)};
  if (!engines_) settings.value_engine = Engine::wrap;
  settings.limits = limits_.limits();
  return settings;
}

void declare_timeout(Options& options, std::optional<double>& timeout) {
  options.seconds("--timeout", timeout, "How long one run of your command may take (default: 10)");
}

}  // namespace spflow::cli
