#include "spflow/campaign/counterexample.hpp"

#include "core/formats/certificate_names.hpp"
#include "core/formats/json_writer.hpp"
#include "core/model/printable.hpp"
#include "study/claims/claim.hpp"
#include "study/conjectures/expression.hpp"

namespace spflow {
namespace {

using Members = std::vector<std::pair<std::string_view, std::string>>;

/// Those with an empty value are left out.
std::string join_members(const Members& members, std::string_view separator) {
  std::string json;
  for (const auto& [key, value] : members) {
    if (value.empty()) continue;
    json += fmt::format("{}\"{}\": ", json.empty() ? "" : separator, key);
    formats::append_json_string(json, value);
  }
  return json;
}

}  // namespace

std::string counterexample_json(const Instance& instance, const Finding& finding) {
  const ClaimSettings& settings = finding.settings;
  const Violation& violation = finding.violation;
  const std::string extra = fmt::format(
      "{},\n \"settings\": {{{}}},\n \"violation\": {{{}}},\n \"minimal\": {},\n ",
      join_members({{"claim", finding.claim}, {"credit", finding.credit}, {"command", finding.command}},
                   ",\n "),
      join_members({{"engine", claims::engines_name(settings.engines)},
                    {"values", claims::value_engines(settings).size() > 1 ? "of each engine" : ""},
                    {"bound", finding.claim == "bound" ? to_string(settings.bound.value_or(1)) : ""},
                    {"command", finding.claim == "command" ? settings.command : ""},
                    {"solver", finding.claim == "solver" ? settings.solver : ""},
                    {"predicate", finding.claim == "predicate" ? settings.predicate_name : ""},
                    {"conjecture", finding.claim == "conjecture" ? settings.conjecture : ""},
                    {"where", settings.where},
                    {"kind", settings.integer ? "integer" : ""}},
                   ", "),
      join_members({{"claim", explain(finding.claim, violation).claim},
                    {"text", violation.text},
                    {"why", violation.why},
                    {"inequality", violation.inequality},
                    {"engine", violation.engine},
                    {"arc", violation.arc},
                    {"term", violation.term == 0 ? "" : std::to_string(violation.term)}},
                   ",\n               "),
      finding.minimal);
  return formats::written(
      [&](std::ostream& stream) { formats::write_instance_with(stream, instance, extra); });
}

std::optional<Finding> read_finding(Source source) {
  const std::string name = source.name;
  const formats::JsonFile file(std::move(source), true);
  const formats::Json root = file.root();
  if (!root["claim"]) return std::nullopt;
  const formats::Json settings = root["settings"];
  if (settings) {
    formats::allow_only(
        settings, "\"settings\"",
        {"engine", "values", "bound", "command", "solver", "predicate", "conjecture", "where", "kind"});
  }
  const formats::Json violation = root.at("violation");
  Finding finding{root["claim"].text(),
                  {.command = settings["command"].text(),
                   .solver = settings["solver"].text(),
                   .integer = settings["kind"].text() == "integer",
                   .thorough = true,
                   .predicate_name = settings["predicate"].text(),
                   .conjecture = settings["conjecture"].text(),
                   .where = settings["where"].text()},
                  {violation["text"].text(), violation["inequality"].text(), violation["engine"].text(),
                   violation["arc"].text(), violation["term"].count(), violation["why"].text()},
                  root["command"].text(),
                  root["minimal"] && root["minimal"].field().text == "true",
                  root["credit"].text()};
  if (const formats::Field bound = settings["bound"].scalar("the bound"))
    finding.settings.bound = bound.number("bound");
  try {
    (void)claims::find_claim(finding.claim);
    if (finding.claim == "conjecture")
      (void)conjectures::parse_statement(finding.settings.conjecture, "its conjecture");
    if (!finding.settings.where.empty())
      (void)conjectures::parse_statement(finding.settings.where, "its condition");
    if (settings["engine"]) finding.settings.engines = claims::engines_named(settings["engine"].text());
    if (!settings["values"]) finding.settings.value_engine = finding.settings.engines.front();
  } catch (const InputError& error) {
    raise("{}: {}", name, error.what());
  }
  return finding;
}

Replay replay(const Instance& instance, const Finding& finding) {
  using Kind = claims::Outcome::Kind;
  const auto [kind, now, voice] = judge(claims::find_claim(finding.claim), instance, finding.settings);
  if (kind == Kind::holds) return {Replay::Kind::changed, "the claim holds now", now};
  if (kind != Kind::fails) {
    return {kind == Kind::undecided ? Replay::Kind::undecided : Replay::Kind::changed,
            "the claim is not decided now: " + now.text, now};
  }
  const Violation& before = finding.violation;
  if (std::tie(before.inequality, before.engine, before.arc, before.term) ==
      std::tie(now.inequality, now.engine, now.arc, now.term))
    return {Replay::Kind::as_recorded, {}, now};
  return {Replay::Kind::changed,
          printable(fmt::format("it fails in another way: {} ({}), where the record has {} ({})",
                                now.inequality, now.text, before.inequality, before.text)),
          now};
}

}  // namespace spflow
