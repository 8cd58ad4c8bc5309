/// Reading instances and certificates. docs/formats.md describes the formats and their limits.
/// Bad input throws InputError with the file, the place and the cause.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "spflow/model/any_certificate.hpp"
#include "spflow/model/upper_bound.hpp"

namespace spflow {

/// The bytes of a file, and the name that messages call it by.
struct Source {
  std::string name;
  std::string text;
};

/// `-` is standard input.
[[nodiscard]] Source read_source(const std::string& path);

enum class DecimalMark : std::uint8_t { detect, point, comma };

struct ReadOptions {
  /// The table of commodities that goes with a table of arcs.
  std::optional<Source> commodities{};
  /// Moves flows and demands to the nearest fractions with at most this denominator.
  std::optional<Integer> snap{};
  /// An iconv name, for text that has no byte-order mark and is not UTF-8.
  std::string encoding{};
  DecimalMark decimal_mark = DecimalMark::detect;
  /// Accepts a bare digraph, whose flows then cannot be checked.
  bool allow_no_commodities = false;
  /// False skips the tests that totals are conserved and that commodities have paths. `decompose` fails on
  /// such an instance anyway, so its caller can leave them until then, and `validate` will name the node.
  bool check_totals = true;
  /// A commodity without a demand gets 1, for work that needs none or chooses them itself.
  bool allow_no_demands = false;
  /// Called with the place of the first such commodity.
  std::function<void(const std::string&)> on_missing_demand{};
  /// The arcs are edges, as if the file had `"directed": false`.
  bool undirected = false;
  /// For a bound on all flows: the file's flow is dropped untested, and each commodity gets the demand 1,
  /// even if the file has 0.
  bool only_terminals = false;
};

struct ReadResult {
  Instance instance;
  /// What was assumed, ignored, set aside or changed. Show them to the user.
  std::vector<std::string> notes;
};

/// Reads JSON, CSV, TSV or DIMACS, told apart by content. The flows are conserved and every commodity has a
/// path.
[[nodiscard]] ReadResult read_instance(Source source, ReadOptions options = {});

[[nodiscard]] AnyCertificate read_any_certificate(Source source, const Instance& instance);
/// Refuses the kinds that a `Certificate` cannot hold.
[[nodiscard]] Certificate read_certificate(Source source, const Instance& instance);
/// An upper bound speaks of all flows, and so is no `AnyCertificate`.
[[nodiscard]] bool is_upper_bound(const Source& source);
/// Whether the bound is for its instance's own demands. Any other needs only the terminals.
[[nodiscard]] bool has_given_demands(const Source& bound);
/// `stored` goes with the source of a `CertificateFile`.
[[nodiscard]] UpperBoundCertificate read_upper_bound(Source source, const Instance& instance,
                                                     const std::vector<StoredSteps>& stored = {});

struct CertificateFile {
  Source source;
  /// What the source's text lacks, since it stays in the file.
  std::vector<StoredSteps> steps{};
};

/// None unless the file has a long upper bound, laid out as spflow writes it.
[[nodiscard]] std::optional<CertificateFile> open_long_bound(const std::string& path);
/// Like `read_source`, for any certificate, but the steps of a long upper bound take no memory.
[[nodiscard]] inline CertificateFile open_certificate(const std::string& path) {
  std::optional<CertificateFile> opened = open_long_bound(path);
  return opened ? std::move(*opened) : CertificateFile{read_source(path)};
}

}  // namespace spflow
