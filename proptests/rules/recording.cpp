#include "rules/recording.hpp"

#include <cstdlib>
#include <fstream>

#include "model/traversal.hpp"
#include "model/validate.hpp"
#include "rules/notation.hpp"

namespace spflow::rules {
namespace {

/// Why `spflow check` would refuse the instance, of which the library's `check` tests only a part.
std::string soundness(const Instance& instance) {
  std::string shape = broken_rule([&] { validate_shape_or_digraph(instance); });
  if (shape != "valid" || instance.commodities.empty()) return shape;
  if (find_pathless(instance)) return "no-path";
  return broken_rule([&] { spflow::validate(instance); });
}

}  // namespace

Verdict recorded(const Instance& instance, const std::function<std::string()>& certificate,
                 const std::function<Verdict()>& judge) {
  static const char* const path = std::getenv("SPFLOW_RULE_INPUTS");
  if (path == nullptr) return judge();
  const auto record = [&](std::string_view rule, std::string_view message) {
    static std::ofstream file(path);
    const ::testing::TestInfo& test = *::testing::UnitTest::GetInstance()->current_test_info();
    file << fmt::format("{}.{}\t{}\t{}\t{}\t{}\t{}\n", test.test_suite_name(), test.name(),
                        file_text(instance), certificate(), soundness(instance), rule, message);
    EXPECT_TRUE(file.flush()) << "cannot write " << path;
  };
  try {
    Verdict verdict = judge();
    record(verdict.accepted ? "accepted" : verdict.rule, verdict.message);
    return verdict;
  } catch (const InvalidInstance& error) {
    record(error.rule(), error.what());
    throw;
  } catch (const InputError& error) {
    record("bad input", error.what());
    throw;
  }
}

}  // namespace spflow::rules
