#pragma once

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <fstream>
#include <sstream>

#include "core/model/text.hpp"
#include "spflow/campaign/search.hpp"
#include "spflow/examples/examples.hpp"
#include "spflow/model/errors.hpp"
#include "spflow/spflow.hpp"
#include "support/scratch.hpp"

namespace spflow::testing {

inline Instance instance_from(const std::string& json) {
  return read_instance({"test", json}, {.allow_no_commodities = true}).instance;
}

/// One unit of demand, spread evenly over parallel arcs. Its best_deviation is 1 − 1/count.
inline Instance bundle(int count) {
  std::string arcs;
  for (int i = 0; i < count; ++i)
    arcs += fmt::format(R"({}{{"from": "s", "to": "t", "flow": "1/{}"}})", i == 0 ? "" : ",", count);
  return instance_from(R"({"commodities": [{"from": "s", "to": "t", "demand": 1}], "arcs": [)" + arcs + "]}");
}

inline std::vector<GivenInstance> bundles(std::initializer_list<int> counts) {
  std::vector<GivenInstance> all;
  for (const int count : counts) all.push_back({bundle(count), fmt::format("bundle {}", count)});
  return all;
}

/// The wrap engine needs at most 4 terms for it, and the paper's needs 5.
inline Instance with_more_terms_by_the_paper() {
  return instance_from(R"({
    "arcs": [["s", "t"], ["s", "t"], ["s", "t"], ["s", "t"]],
    "commodities": [{"from": "s", "to": "t", "demand": 1, "flow": {"e1": "1/3", "e3": "1/3", "e4": "1/3"}},
                    {"from": "s", "to": "t", "demand": 1, "flow": {"e1": "1/2", "e2": "1/2"}}]})");
}

/// Settings under which spflow itself throws this while it judges a case.
template <class Error>
ClaimSettings throwing_inside() {
  return {.where = "routings > 0",
          .limits = {.progress = [](const std::string& /*line*/) { throw Error("inside"); }}};
}

/// The message of the error that it throws, or "none".
template <class Error = InputError, class Work>
std::string error_of(const Work& work) {
  try {
    (void)work();
  } catch (const Error& error) {
    return error.what();
  }
  return "none";
}

/// The first place with `from` gets `to`.
inline std::string edited(std::string text, const std::string& from, const std::string& to) {
  const std::size_t at = text.find(from);
  if (at == std::string::npos) throw std::logic_error(from + " is not in " + text);
  return text.replace(at, from.size(), to);
}

/// As PowerShell saves what a program prints.
inline std::string as_utf_16(const std::string& ascii) {
  std::string text = "\xFF\xFE";
  for (const char letter : ascii) text += {letter, '\0'};
  return text;
}

inline void save_text(const std::string& path, const std::string& text) { std::ofstream(path) << text; }

/// As "holds 3/1/0": the verdict, and the cases that were decided, skipped and undecided.
inline std::string outcome_of(const Summary& summary, std::size_t claim = 0) {
  const Tally& tally = summary.tallies.at(claim);
  return fmt::format("{} {}/{}/{}", verdict_name(summary.verdict(tally)), tally.cases, tally.skipped,
                     tally.undecided);
}

inline ::testing::AssertionResult has_part(const std::string& text, const std::string& part) {
  return (text.find(part) == std::string::npos ? ::testing::AssertionFailure()
                                               : ::testing::AssertionSuccess())
         << '"' << text << "\" should have \"" << part << '"';
}

}  // namespace spflow::testing
