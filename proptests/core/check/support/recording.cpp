#include "core/check/support/recording.hpp"

#include <cstdlib>
#include <fstream>
#include <iomanip>

#include "core/check/support/notation.hpp"
#include "core/model/traversal.hpp"
#include "core/model/validate.hpp"

namespace spflow::rules {
namespace {

/// Why `spflow check` would refuse the instance, of which the library's `check` tests only a part.
std::string soundness(const Instance& instance) {
  std::string shape = broken_rule([&] { validate_shape_or_digraph(instance); });
  if (shape != "valid" || instance.commodities.empty()) return shape;
  if (find_pathless(instance)) return "no-path";
  return broken_rule([&] { spflow::validate(instance); });
}

/// `input` gives the columns between the test's name and the outcome.
Verdict recorded_as(const std::function<std::string()>& input, const std::function<Verdict()>& judge) {
  static const char* const path = std::getenv("SPFLOW_RULE_INPUTS");
  if (path == nullptr) return judge();
  const auto record = [&](std::string_view rule, std::string_view message) {
    static std::ofstream file(path);
    const ::testing::TestInfo& test = *::testing::UnitTest::GetInstance()->current_test_info();
    file << fmt::format("{}.{}\t{}\t{}\t{}\n", test.test_suite_name(), test.name(), input(), rule, message);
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

/// One object with all files of the directory, and the proposal.
std::string directory_text(const FamilyClaim& claim, const std::vector<ProvedMember>& members,
                           const std::optional<checking::Match>& proposal) {
  std::string files;
  std::vector<std::string> entries;
  for (const auto& [digraph, certificate] : members) {
    files += fmt::format(R"("digraph {0}":{1},"{0}":{2},)", entries.size(), file_text(digraph),
                         file_text(certificate));
    entries.push_back(fmt::format(R"({{"digraph":"digraph {0}","certificate":"{0}"}})", entries.size()));
  }
  std::string more = claim.max_arcs ? fmt::format(R"("max_arcs":{},)", *claim.max_arcs) : "";
  std::vector<std::string> graphs;
  for (const ListedGraph& graph : claim.graphs) {
    std::ostringstream escaped;
    escaped << std::quoted(graph.text);
    graphs.push_back(fmt::format(R"({{"name":"{}","graph":{}}})", graph.name, escaped.str()));
  }
  more += fmt::format(R"("demands":"{}","terminals":"{}","graphs":[{}],)", claim.demands, claim.terminals,
                      fmt::join(graphs, ","));
  if (proposal) files += fmt::format(R"("proposal":[{},{}],)", proposal->member, proposal->renumbering);
  return fmt::format(
      R"({{{}"family.json":{{"kind":"upper-bound-family","conjecture":"{}","where":"{}","family":"{}",)"
      R"("max_commodities":{},{}"members":[{}]}}}})",
      files, claim.conjecture, claim.where, claim.family, claim.max_commodities, more,
      fmt::join(entries, ","));
}

}  // namespace

Verdict recorded(const Instance& instance, const std::function<std::string()>& certificate,
                 const std::function<Verdict()>& judge) {
  return recorded_as(
      [&] { return fmt::format("{}\t{}\t{}", file_text(instance), certificate(), soundness(instance)); },
      judge);
}

Verdict check_family_of(const FamilyClaim& claim, const std::vector<ProvedMember>& members,
                        const std::optional<checking::Match>& proposal, const WorkLimits& limits) {
  FamilyCertificate certificate{
      claim, {}, [&](const MemberFiles& files) { return members.at(std::stoul(files.certificate)); }};
  for (std::size_t i = 0; i < members.size(); ++i) certificate.members.push_back({"", std::to_string(i)});
  return recorded_as(
      [&] { return directory_text(claim, members, proposal) + "\t{\"kind\":\"upper-bound-family\"}\tvalid"; },
      [&] { return checking::verdict_on_family(certificate, limits, proposal); });
}

}  // namespace spflow::rules
