/// Certificates of upper bounds. Only the form is judged here.
#include <algorithm>

#include "core/formats/certificate_names.hpp"
#include "core/formats/json_writer.hpp"
#include "core/formats/stored_steps.hpp"
#include "spflow/io/write.hpp"

namespace spflow::formats {
namespace {

/// A multiple of 3, so that only the last line is padded.
constexpr std::size_t bytes_in_line = 3'000;

DemandFloor read_floor(const Json& root) {
  const Json above = root["d_min_above"];
  const Json at_least = root["d_min_at_least"];
  if (above && at_least) at_least.field().fail(R"(give only one of "d_min_above" and "d_min_at_least")");
  return above || at_least ? DemandFloor{(above ? above : at_least).number("ratio"), !at_least}
                           : DemandFloor();
}

std::vector<Integer> whole_numbers(const Json& list, std::string_view role) {
  std::vector<Integer> numbers;
  for (const Json item : list.items(role)) {
    const Rational number = item.number("number");
    if (!is_integer(number)) item.field().fail("{} has whole numbers", role);
    numbers.push_back(numerator(number));
  }
  return numbers;
}

bool flag_in(const Json& object, std::string_view key) {
  const Json flag = object[key];
  if (flag && !flag.is(JsonKind::boolean)) flag.field().fail("\"{}\" must be true or false", key);
  return flag && flag.field().text == "true";
}

/// The entries of a list that may be missing.
std::vector<Json> optional_items(const Json& object, std::string_view key) {
  std::vector<Json> all;
  if (!object[key]) return all;
  for (const Json item : object[key].items(fmt::format("\"{}\"", key))) all.push_back(item);
  return all;
}

Value read_bounded_value(const Field& name) {
  std::optional<Value> value;
  try {
    value = value_named(name.text);
  } catch (const InputError& error) {
    name.fail("{}", error.what());
  }
  if (!value || value->keeps_cost)
    name.fail("the value must be best_ or hull_ with deviation, overload, underload or within(A, B)");
  return *value;
}

void read_fixed_demands(const Json& root, const CertificateNames& names, UpperBoundCertificate& certificate) {
  for (const Json item : optional_items(root, "demands"))
    certificate.demands.among.push_back(item.number("demand"));
  if (root["demands"] && certificate.demands.among.empty())
    root["demands"].field().fail("it lists no demand");
  const Json given = root["given_demands"];
  if (!given) return;
  certificate.demands.given = true;
  certificate.given_demands.resize(certificate.paths.size());
  for (const auto& [key, demand] : given.members("\"given_demands\""))
    certificate.given_demands[names.commodity(key).value] = demand.number("demand");
}

void read_classes(const Json& root, UpperBoundCertificate& certificate) {
  for (const Json list : optional_items(root, "symmetries")) {
    std::vector<std::size_t>& from = certificate.symmetries.emplace_back();
    for (const Json item : list.items("a symmetry")) from.push_back(item.count());
  }
  for (const Json list : optional_items(root, "leanings"))
    certificate.leanings.push_back(whole_numbers(list, "a leaning"));
  if (root["classes"]) certificate.classes.clear();
  for (const Json item : optional_items(root, "classes")) {
    allow_only(item, "a class", {"demands", "sides"});
    BoundClass& own = certificate.classes.emplace_back();
    if (const Json demands = item["demands"]) own.demands = whole_numbers(demands, "a class");
    for (const char side : item["sides"].text()) {
      if (side != '+' && side != '-') item["sides"].field().fail("each side is + or -");
      own.sides.push_back(side == '+');
    }
  }
}

BoundCase read_case(const Json& item, const std::vector<StoredSteps>& stored) {
  allow_only(item, "a case", {"bound", "forgets", "ties", "steps"});
  BoundCase one{item.at("bound").number("bound"), {}, flag_in(item, "forgets"), flag_in(item, "ties")};
  const Json::Range<Json> lines = item.at("steps").items("\"steps\"");
  for (const Json line : lines) {
    // `open_long_bound` leaves a number in place of the lines.
    if (line.is(JsonKind::number) && lines.size() == 1 && line.count() < stored.size()) {
      one.stored = stored[line.count()];
    } else if (!line.is(JsonKind::string) || !append_decoded(one.steps, line.field().text)) {
      line.field().fail("steps are strings in padded base64");
    }
  }
  return one;
}

UpperBoundCertificate upper_bound_in(const Json& root, const Instance& instance,
                                     const std::vector<StoredSteps>& stored) {
  require_format(root, "spflow-certificate");
  if (const Field kind = required_scalar(root.at("kind"), "the kind"); kind.text != "upper-bound")
    kind.fail("a certificate of the kind upper-bound is needed here");
  allow_only(root, "this certificate",
             {"format", "version", "kind", "value", "bound", "strict", "d_min_above", "d_min_at_least",
              "demands", "given_demands", "paths", "symmetries", "leanings", "classes", "splits", "cases"});
  UpperBoundCertificate certificate{.bound = root.at("bound").number("bound"),
                                    .strict = flag_in(root, "strict"),
                                    .floor = read_floor(root)};
  set_value(certificate, read_bounded_value(required_scalar(root.at("value"), "the value")));
  const CertificateNames names(instance);
  certificate.paths.resize(instance.commodities.size());
  for (const auto& [key, paths] : root.at("paths").members("\"paths\"")) {
    std::vector<Path>& own = certificate.paths[names.commodity(key)];
    for (const Json path : paths.items("a commodity's paths")) own.push_back(names.arcs(path));
  }
  read_fixed_demands(root, names, certificate);
  read_classes(root, certificate);
  for (const Json split : optional_items(root, "splits"))
    certificate.splits.push_back(whole_numbers(split, "a split"));
  for (const Json item : root.at("cases").items("\"cases\""))
    certificate.cases.push_back(read_case(item, stored));
  return certificate;
}

template <class Number>
void write_numbers(JsonWriter& out, const std::vector<Number>& numbers) {
  out << "[";
  out.join(numbers, ", ", [&](const Number& number) { out << Rational(number); }) << "]";
}

void write_forms(JsonWriter& out, const std::vector<std::vector<Integer>>& forms) {
  out << "[";
  out.join(forms, ",\n  ", [&](const std::vector<Integer>& form) { write_numbers(out, form); }) << "]";
}

/// These keys are written only where they say something, as release 0.2.0 refuses them.
void write_classes(JsonWriter& out, const UpperBoundCertificate& certificate) {
  if (!certificate.demands.among.empty())
    write_numbers(out << ",\n \"demands\": ", certificate.demands.among);
  if (certificate.demands.given) {
    out << ",\n \"given_demands\": {";
    out.join(certificate.paths.ids(), ", ", [&](CommodityId id) {
      out << id << ": " << certificate.given_demands.at(id.value);
    }) << "}";
  }
  if (!certificate.symmetries.empty()) {
    out << ",\n \"symmetries\": [\n  ";
    out.join(certificate.symmetries, ",\n  ", [&](const std::vector<std::size_t>& from) {
      out << fmt::format("[{}]", fmt::join(from, ", "));
    }) << "]";
  }
  if (!certificate.leanings.empty()) write_forms(out << ",\n \"leanings\": ", certificate.leanings);
  out << ",\n \"classes\": [\n  ";
  out.join(certificate.classes, ",\n  ", [&](const BoundClass& own) {
    out << "{";
    if (!own.demands.empty()) write_numbers(out << "\"demands\": ", own.demands);
    if (!own.sides.empty()) {
      out << (own.demands.empty() ? "" : ", ") << R"("sides": ")";
      for (const bool positive : own.sides) out << (positive ? "+" : "-");
      out << "\"";
    }
    out << "}";
  }) << "]";
}

void write_case(JsonWriter& out, const BoundCase& one) {
  out << "{\"bound\": " << one.bound << (one.forgets ? ", \"forgets\": true" : "")
      << (one.ties ? ", \"ties\": true" : "") << ", \"steps\": [";
  const StepStream stream = one.stream();
  std::string_view before = "\n   \"";
  for (std::string_view bytes = stream(); !bytes.empty(); bytes = stream()) {
    for (std::size_t at = 0; at < bytes.size(); at += bytes_in_line)
      out << std::exchange(before, ",\n   \"") << base64(bytes.substr(at, bytes_in_line)) << "\"";
  }
  out << "]}";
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

bool has_given_demands(const Source& bound) {
  return (bound.text.find("given_demands") != std::string::npos ||
          bound.text.find('\0') != std::string::npos) &&
         static_cast<bool>(formats::JsonFile(bound).root()["given_demands"]);
}

UpperBoundCertificate read_upper_bound(Source source, const Instance& instance,
                                       const std::vector<StoredSteps>& stored) {
  return formats::upper_bound_in(formats::JsonFile(std::move(source)).root(), instance, stored);
}

void write_upper_bound(std::ostream& stream, const Instance& instance,
                       const UpperBoundCertificate& certificate) {
  formats::JsonWriter out(stream, instance);
  out << "{\"format\": \"spflow-certificate\", \"version\": 1, \"kind\": \"upper-bound\",\n \"value\": \""
      << name_of(value_of(certificate)) << R"(", "bound": )" << certificate.bound
      << (certificate.strict ? ", \"strict\": true" : "");
  if (certificate.floor != DemandFloor())
    out << (certificate.floor.strict ? ", \"d_min_above\": " : ", \"d_min_at_least\": ")
        << certificate.floor.ratio;
  out << ",\n \"paths\": {\n  ";
  out.join(certificate.paths.ids(), ",\n  ", [&](CommodityId id) {
    out << id << ": [";
    out.join(certificate.paths[id], ", ", [&](const Path& path) { out << path; }) << "]";
  });
  out << "}";
  if (has_classes(certificate)) formats::write_classes(out, certificate);
  formats::write_forms(out << ",\n \"splits\": ", certificate.splits);
  out << ",\n \"cases\": [\n  ";
  out.join(certificate.cases, ",\n  ", [&](const BoundCase& one) { formats::write_case(out, one); });
  (out << "]}\n").flush();
}

std::string upper_bound_json(const Instance& instance, const UpperBoundCertificate& certificate) {
  return formats::written([&](std::ostream& stream) { write_upper_bound(stream, instance, certificate); });
}

}  // namespace spflow
