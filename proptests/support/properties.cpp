#include "support/properties.hpp"

#include <sstream>

#include "core/formats/json_writer.hpp"
#include "study/examples/examples.hpp"
#include "study/verify/minimize.hpp"

namespace spflow::testing {
namespace {

/// The smallest failing instance: RapidCheck's last failure is the end of its shrinking.
std::optional<Instance> find_failure(const GeneratorOptions& options, const Property& property) {
  std::optional<Instance> failing;
  const bool passed = rc::check([&] {
    const Instance instance = *instances(options, {.keep_form = false});
    try {
      property(instance);
    } catch (...) {
      failing = instance;
      throw;
    }
  });
  EXPECT_EQ(passed, !failing.has_value());
  return failing;
}

std::string rerun_command() {
  const ::testing::TestInfo& test = *::testing::UnitTest::GetInstance()->current_test_info();
  return fmt::format("RC_PARAMS='{}' build/spflow_tests --gtest_filter={}.{}", std::getenv("RC_PARAMS"),
                     test.test_suite_name(), test.name());
}

}  // namespace

std::filesystem::path found_directory() {
  return std::filesystem::path(SPFLOW_SOURCE_DIR) / "counterexamples" / "found";
}

void for_all(const GeneratorOptions& options, const Property& property) {
  const std::optional<Instance> failing = find_failure(options, property);
  if (!failing) return;
  std::string extra = "\"command\": ";
  formats::append_json_string(extra, rerun_command());
  std::ostringstream text;
  formats::write_instance_with(text, *failing, extra + ",\n ");
  ADD_FAILURE() << "saved: " << saved::save(found_directory() / "errors", "property", text.str())
                << "\nagain: " << rerun_command();
}

std::optional<std::filesystem::path> refute(const claims::Claim& claim,
                                            const std::filesystem::path& directory) {
  using Kind = claims::Outcome::Kind;
  const ClaimSettings settings;
  const std::optional<Instance> failing = find_failure({.family = "any"}, [&](const Instance& instance) {
    const claims::Outcome outcome = judge(claim, instance, settings);
    if (outcome.kind != Kind::holds && outcome.kind != Kind::not_applicable) RC_FAIL(outcome.violation.text);
  });
  if (!failing) return std::nullopt;
  Counterexample small =
      verifying::minimize(claim, settings, *failing, judge(claim, *failing, settings).violation);
  small.finding.command = rerun_command();
  std::filesystem::path path =
      saved::save(directory, claim.name, counterexample_json(small.instance, small.finding));
  fmt::print("saved: {}\nagain: {}\n", path.string(), small.finding.command);
  return path;
}

std::size_t any_below(std::size_t bound) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange<std::size_t>(0, bound));
}

Instance parse(const std::string& text) { return read_instance({"test", text}).instance; }

Instance example(std::string_view name) { return examples::find_example(name).instance(); }

std::string complaint(const std::function<void()>& work) {
  try {
    work();
  } catch (const InputError& error) {
    return error.what();
  }
  return {};
}

}  // namespace spflow::testing
