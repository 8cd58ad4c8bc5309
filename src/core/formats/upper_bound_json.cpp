/// Certificates of upper bounds. Only the form is judged here.
#include <algorithm>

#include "core/formats/certificate_names.hpp"
#include "core/formats/json_writer.hpp"
#include "spflow/io/write.hpp"

namespace spflow::formats {
namespace {

constexpr std::string_view base64_digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
/// A multiple of 3, so that only the last line is padded.
constexpr std::size_t bytes_in_line = 3'000;

std::string base64(std::string_view bytes) {
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); at += 3) {
    std::uint32_t group = 0;
    for (std::size_t i = at; i < at + 3; ++i)
      group = (group << 8U) | (i < bytes.size() ? static_cast<unsigned char>(bytes[i]) : 0U);
    for (std::size_t i = 0; i < 4; ++i)
      text += at + i <= bytes.size() ? base64_digits[(group >> (18 - (6 * i))) % 64] : '=';
  }
  return text;
}

void append_decoded(std::string& bytes, const Field& line) {
  static const std::array<std::uint32_t, 256> values = [] {
    std::array<std::uint32_t, 256> table{};
    table.fill(64);
    for (std::uint32_t i = 0; i < 64; ++i) table.at(static_cast<unsigned char>(base64_digits[i])) = i;
    return table;
  }();
  std::string_view digits = line.text;
  for (int padding = 0; padding < 2 && digits.ends_with('='); ++padding) digits.remove_suffix(1);
  if (line.text.size() % 4 != 0) line.fail("these steps are not in padded base64");
  std::uint32_t group = 0;
  unsigned bits = 0;
  for (const char digit : digits) {
    const std::uint32_t value = values[static_cast<unsigned char>(digit)];
    if (value == 64) line.fail("these steps are not in base64");
    group = (group << 6U) | value;
    bits += 6;
    if (bits < 8) continue;
    bits -= 8;
    bytes.push_back(static_cast<char>(group >> bits));
  }
}

DemandFloor read_floor(const Json& root) {
  const Json above = root["d_min_above"];
  const Json at_least = root["d_min_at_least"];
  if (above && at_least) at_least.field().fail(R"(give only one of "d_min_above" and "d_min_at_least")");
  return above || at_least ? DemandFloor{(above ? above : at_least).number("ratio"), !at_least}
                           : DemandFloor();
}

std::vector<Integer> read_split(const Json& list) {
  std::vector<Integer> split;
  for (const Json item : list.items("a split")) {
    const Rational coefficient = item.number("coefficient");
    if (!is_integer(coefficient)) item.field().fail("a split has whole numbers");
    split.push_back(numerator(coefficient));
  }
  return split;
}

UpperBoundCertificate upper_bound_in(const Json& root, const Instance& instance) {
  require_format(root, "spflow-certificate");
  if (const Field kind = required_scalar(root.at("kind"), "the kind"); kind.text != "upper-bound")
    kind.fail("a certificate of the kind upper-bound is needed here");
  allow_only(root, "this certificate",
             {"format", "version", "kind", "value", "bound", "strict", "d_min_above", "d_min_at_least",
              "paths", "splits", "cases"});
  const Field name = required_scalar(root.at("value"), "the value");
  const auto* value = std::ranges::find(bounded_value_names, name.text);
  if (value == bounded_value_names.end())
    name.fail("the value must be one of {}", fmt::join(bounded_value_names, ", "));
  const Json strict = root["strict"];
  if (strict && !strict.is(JsonKind::boolean)) strict.field().fail("\"strict\" must be true or false");
  UpperBoundCertificate certificate{static_cast<BoundedValue>(value - bounded_value_names.begin()),
                                    root.at("bound").number("bound"), strict.field().text == "true",
                                    read_floor(root)};
  const CertificateNames names(instance);
  certificate.paths.resize(instance.commodities.size());
  for (const auto& [key, paths] : root.at("paths").members("\"paths\"")) {
    std::vector<Path>& own = certificate.paths[names.commodity(key)];
    for (const Json path : paths.items("a commodity's paths")) own.push_back(names.arcs(path));
  }
  if (const Json splits = root["splits"]) {
    for (const Json split : splits.items("\"splits\"")) certificate.splits.push_back(read_split(split));
  }
  for (const Json item : root.at("cases").items("\"cases\"")) {
    allow_only(item, "a case", {"bound", "steps"});
    BoundCase& one = certificate.cases.emplace_back(BoundCase{item.at("bound").number("bound"), {}});
    for (const Json line : item.at("steps").items("\"steps\"")) {
      if (!line.is(JsonKind::string)) line.field().fail("steps are strings in base64");
      append_decoded(one.steps, line.field());
    }
  }
  return certificate;
}

}  // namespace
}  // namespace spflow::formats

namespace spflow {

bool is_upper_bound(const Source& source) {
  // The kind is looked for as text first, as other certificates can be too large to parse twice.
  if (source.text.find("upper-bound") == std::string::npos && source.text.find('\0') == std::string::npos)
    return false;
  return formats::JsonFile(source).root()["kind"].scalar("the kind").text == "upper-bound";
}

UpperBoundCertificate read_upper_bound(Source source, const Instance& instance) {
  return formats::upper_bound_in(formats::JsonFile(std::move(source)).root(), instance);
}

void write_upper_bound(std::ostream& stream, const Instance& instance,
                       const UpperBoundCertificate& certificate) {
  formats::JsonWriter out(stream, instance);
  out << "{\"format\": \"spflow-certificate\", \"version\": 1, \"kind\": \"upper-bound\",\n \"value\": \""
      << name_of(certificate.value) << R"(", "bound": )" << certificate.bound
      << (certificate.strict ? ", \"strict\": true" : "");
  if (certificate.floor != DemandFloor())
    out << (certificate.floor.strict ? ", \"d_min_above\": " : ", \"d_min_at_least\": ")
        << certificate.floor.ratio;
  out << ",\n \"paths\": {\n  ";
  out.join(certificate.paths.ids(), ",\n  ", [&](CommodityId id) {
    out << id << ": [";
    out.join(certificate.paths[id], ", ", [&](const Path& path) { out << path; }) << "]";
  });
  out << "},\n \"splits\": [";
  out.join(certificate.splits, ",\n  ", [&](const std::vector<Integer>& split) {
    out << "[";
    out.join(split, ", ", [&](const Integer& coefficient) { out << Rational(coefficient); }) << "]";
  });
  out << "],\n \"cases\": [\n  ";
  out.join(certificate.cases, ",\n  ", [&](const BoundCase& one) {
    out << "{\"bound\": " << one.bound << ", \"steps\": [";
    for (std::size_t at = 0; at < one.steps.size(); at += formats::bytes_in_line)
      out << (at == 0 ? "\n   \"" : ",\n   \"")
          << formats::base64(std::string_view(one.steps).substr(at, formats::bytes_in_line)) << "\"";
    out << "]}";
  });
  (out << "]}\n").flush();
}

std::string upper_bound_json(const Instance& instance, const UpperBoundCertificate& certificate) {
  return formats::written([&](std::ostream& stream) { write_upper_bound(stream, instance, certificate); });
}

}  // namespace spflow
