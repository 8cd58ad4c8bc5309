/// Claims that the user fills in.
#include <algorithm>
#include <cstring>

#include "core/formats/field.hpp"
#include "core/system/process.hpp"
#include "spflow/io/write.hpp"
#include "study/claims/crash_report.hpp"
#include "study/claims/expectations.hpp"

namespace spflow::claims {
namespace {

using End = system::ProcessResult::End;

std::string last_line(std::string_view text) {
  text = formats::trim(text);
  std::string line(text.substr(text.find_last_of('\n') + 1, 300));
  std::erase_if(line, [](char letter) { return static_cast<unsigned char>(letter) < 0x20; });
  return line;
}

constexpr int skip_code = 77;      // as in Automake and CTest
constexpr int undecided_code = 3;  // as spflow itself exits

/// Returns only if the command ended in order, with an exit code up to `highest_code`.
system::ProcessResult run(InstanceUnderTest& subject, const std::string& command, std::string_view option,
                          int highest_code) {
  const double timeout = subject.settings().timeout;
  system::ProcessResult result =
      system::run_shell(command, to_json(subject.input()), std::chrono::duration<double>(timeout));
  const std::string said = result.errors.empty() ? "" : ": " + last_line(result.errors);
  if (result.end == End::timed_out)
    raise("the {} hangs: it timed out after {} s, and --timeout raises that limit", option, timeout);
  if (result.end == End::flooded) raise("the {} printed without end", option);
  if (result.end == End::signalled)
    raise("the {} crashed: signal {} ({}){}", option, result.code, strsignal(result.code), said);
  if (result.code > highest_code && result.code != skip_code && result.code != undecided_code)
    raise("the {} {}: exit code {}{}", option, result.code > 128 ? "crashed" : "failed to run", result.code,
          said);
  if (const std::optional<std::string_view> report = crash_report(result))
    raise("the {} crashed, though it exits with {}: {}", option, result.code, last_line(*report));
  if (result.code == skip_code || result.code == undecided_code) {
    const std::string reason = last_line(result.output.empty() ? result.errors : result.output);
    std::string text =
        fmt::format("the {} exits with {}{}{}", option, result.code, reason.empty() ? "" : ": ", reason);
    if (result.code == undecided_code) throw LimitError(text);
    InstanceUnderTest::skip(std::move(text));
  }
  if (const std::optional<std::string_view> line = undecided_report(result))
    raise<LimitError>("the {} exits with {}, but says {}", option, result.code, last_line(*line));
  return result;
}

void bound(InstanceUnderTest& subject) {
  for (const Engine engine : subject.settings().engines)
    expect_deviation(subject, engine, Is::at_most, subject.settings().bound.value_or(1));
}

void command(InstanceUnderTest& subject) {
  const system::ProcessResult result = run(subject, subject.settings().command, "command", 1);
  if (result.code == 0) return;
  const std::string said = last_line(result.output.empty() ? result.errors : result.output);
  subject.refute({"the command exits with 1" + (said.empty() ? "" : ": " + said)});
}

void solver(InstanceUnderTest& subject) {
  system::ProcessResult result = run(subject, subject.settings().solver, "solver", 0);
  Certificate certificate;
  try {
    certificate = read_certificate({"its output", std::move(result.output)}, subject.input());
  } catch (const InputError& error) {
    raise("the solver printed no valid certificate: {}", error.what());
  }
  // A true certificate of another statement says nothing about the theorem.
  const bool integer = subject.settings().integer;
  if (integer ? !std::holds_alternative<IntegerCertificate>(certificate)
              : !std::holds_alternative<UnsplittableCertificate>(certificate)) {
    raise("the solver must print a certificate of the kind {}",
          integer ? "integer" : "unsplittable, or with --integer of the kind integer");
  }
  const Verdict verdict = check(subject.input(), certificate);
  subject.expect_accepted(verdict);
  subject.saw_deviation(verdict.worst_deviation);
}

void predicate(InstanceUnderTest& subject) {
  if (!subject.settings().predicate) raise<LimitError>("it needs the function that it was found with");
  const Judgement judgement = ask("predicate", subject.settings().predicate, subject.input());
  const std::string reason = judgement.reason.empty() ? "" : ": " + judgement.reason;
  if (judgement.kind == Judgement::Kind::skipped) InstanceUnderTest::skip("the predicate skips it" + reason);
  subject.heard(judgement.voice);
  if (judgement.kind == Judgement::Kind::fails) subject.refute({"the predicate fails" + reason});
}

void conjecture(InstanceUnderTest& subject) {
  const ClaimSettings& settings = subject.settings();
  conjectures::Quantities& quantities = subject.quantities();
  const auto [holds, false_relation, involved, excess] =
      quantities.test(conjectures::parse_statement(settings.conjecture, "--conjecture"));
  if (!holds) InstanceUnderTest::skip(quantities.why_missing());
  if (*holds) return;
  std::vector<std::string> values;
  values.reserve(involved.size());
  for (const conjectures::Quantity& quantity : involved)
    values.push_back(fmt::format("{} is {}", name_of(quantity), quantities.value(quantity).value()));
  subject.refute({.text = values.empty() ? "Here no value of the instance matters."
                                         : fmt::format("Here {}.", fmt::join(values, " and ")),
                  .inequality = false_relation,
                  .why = fmt::format("The conjecture {} then reads {}, which is false.", settings.conjecture,
                                     false_relation)});
}

}  // namespace

std::vector<Claim> user_claims() {
  return {
      {"bound", "with --bound C: every term is within C d_max of x; false for each C < 1", bound,
       Expectation::unknown},
      {"command", "with --command CMD: CMD exits with 0", command, Expectation::unknown, Reads::anything},
      {"solver", "with --solver CMD: the checker accepts the certificate that CMD prints", solver,
       Expectation::unknown, Reads::anything},
      {"conjecture", "with --conjecture TEXT: TEXT is true of the instance's values", conjecture,
       Expectation::unknown, Reads::anything},
      {"predicate", "from C++ or Python: your function returns true", predicate, Expectation::unknown,
       Reads::anything},
  };
}

}  // namespace spflow::claims
