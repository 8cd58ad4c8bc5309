/// Certificates. Only the form is judged here: whether one is right is the checker's business.
#include <algorithm>

#include "io/encoding.hpp"
#include "io/json_tape.hpp"
#include "io/name_index.hpp"

namespace spflow::io {
namespace {

/// An unknown key may be a misspelt "swaps" or "add", and ignoring that would change the meaning.
void allow_only(const Json& object, std::string_view what, std::initializer_list<std::string_view> keys) {
  for (const auto& [key, value] : object.members(what)) {
    if (std::ranges::find(keys, key.text) == keys.end())
      key.fail("{} has the keys {}, but not {}", what, fmt::join(keys, ", "), quote(key.text));
  }
}

Field required_scalar(const Json& value, std::string_view role) {
  const Field field = value.scalar(role);
  if (!field) value.field().fail("{} cannot be null", role);
  return field;
}

Rational number(const Json& value, std::string_view role) {
  return required_scalar(value, role).number(role);
}

class CertificateReader {
 public:
  explicit CertificateReader(const Instance& instance)
      : instance_(instance),
        arcs_([&](ArcId id) -> std::string_view { return instance.graph.arcs[id].id; }),
        commodities_([&](CommodityId id) -> std::string_view { return instance.commodities[id].id; }) {
    arcs_.reserve(instance.graph.arcs.size());
    commodities_.reserve(instance.commodities.size());
    for (const ArcId id : instance.graph.arcs.ids()) arcs_.find_or_add(instance.graph.arcs[id].id, id);
    for (const CommodityId id : instance.commodities.ids())
      commodities_.find_or_add(instance.commodities[id].id, id);
  }

  [[nodiscard]] Certificate read(const Json& root) const {
    require_format(root, "spflow-certificate");
    const Field kind = root.at("kind").scalar("the kind");
    if (kind.text == "unsplittable") return unsplittable(root);
    if (kind.text == "integer") return integer(root);
    if (kind.text == "cut") return cut(root);
    if (kind.text == "tolls") return TollCertificate{arc_values(root.at("tolls"))};
    if (kind.text == "critical") return critical(root);
    kind.fail("the kind {} is not one of unsplittable, integer, cut, tolls and critical", quote(kind.text));
  }

 private:
  [[nodiscard]] ArcId arc(const Field& name) const {
    const ArcId id = arcs_.find(name.text);
    if (!id.valid()) name.fail("the instance has no arc {}", quote(name.text));
    return id;
  }

  [[nodiscard]] CommodityId commodity(const Field& name) const {
    const CommodityId id = commodities_.find(name.text);
    if (!id.valid()) name.fail("the instance has no commodity {}", quote(name.text));
    return id;
  }

  /// An absent list is empty.
  [[nodiscard]] Path arcs(const Json& list) const {
    Path path;
    if (!list) return path;
    path.reserve(list.items("a list of arcs").size());
    for (const Json item : list.items("a list of arcs")) path.push_back(arc(required_scalar(item, "an arc")));
    return path;
  }

  [[nodiscard]] ArcValues arc_values(const Json& object) const {
    ArcValues values(instance_.graph.arcs.size());
    for (const auto& [name, value] : object.members("the values by arc"))
      values[arc(name)] = number(value, "value");
    return values;
  }

  [[nodiscard]] Routing routing(const Json& object) const {
    Routing paths(instance_.commodities.size());
    for (const auto& [name, path] : object.members("\"paths\"")) paths[commodity(name)] = arcs(path);
    return paths;
  }

  [[nodiscard]] Term term(const Json& object) const {
    allow_only(object, "a term", {"weight", "paths", "swaps"});
    Term term{number(object.at("weight"), "weight"), {}, {}};
    if (const Json paths = object["paths"]) {
      term.paths.reserve(paths.members("\"paths\"").size());
      for (const auto& [name, path] : paths.members("\"paths\""))
        term.paths.push_back({commodity(name), arcs(path)});
    }
    if (const Json swaps = object["swaps"]) {
      for (const auto& [name, swap] : swaps.members("\"swaps\"")) {
        allow_only(swap, "a swap", {"drop", "add"});
        term.swaps.push_back({commodity(name), arcs(swap["drop"]), arcs(swap["add"])});
      }
    }
    return term;
  }

  [[nodiscard]] UnsplittableCertificate unsplittable(const Json& root) const {
    UnsplittableCertificate certificate{Multiflow(instance_.commodities.size()), {}};
    for (const auto& [name, flow] : root.at("multiflow").members("\"multiflow\"")) {
      std::vector<ArcFlow>& entries = certificate.multiflow[commodity(name)];
      entries.reserve(flow.members("a commodity's flow").size());
      for (const auto& [on, amount] : flow.members("a commodity's flow"))
        entries.push_back({arc(on), number(amount, "flow")});
    }
    const auto terms = root.at("terms").items("\"terms\"");
    certificate.terms.reserve(terms.size());
    for (const Json item : terms) certificate.terms.push_back(term(item));
    return certificate;
  }

  [[nodiscard]] IntegerCertificate integer(const Json& root) const {
    IntegerCertificate certificate;
    for (const Json item : root.at("terms").items("\"terms\"")) {
      allow_only(item, "a term", {"weight", "flows"});
      IntegerTerm& term =
          certificate.terms.emplace_back(IntegerTerm{number(item.at("weight"), "weight"), {}});
      if (!item["flows"]) continue;
      for (const auto& [name, flow] : item["flows"].members("\"flows\"")) {
        const CommodityId id = commodity(name);
        for (const auto& [on, amount] : flow.members("a commodity's flow"))
          term.flows.push_back({id, arc(on), number(amount, "flow")});
      }
    }
    return certificate;
  }

  [[nodiscard]] CutCertificate cut(const Json& root) const {
    CutCertificate certificate{arcs(root.at("arcs")), {}};
    for (const Json item : root.at("commodities").items("\"commodities\"")) {
      certificate.commodities.push_back(commodity(required_scalar(item, "a commodity")));
    }
    return certificate;
  }

  static std::optional<Rational> constant(const Json& value) {
    return required_scalar(value, "a constant").text == "none" ? std::nullopt
                                                               : std::optional(number(value, "constant"));
  }

  [[nodiscard]] std::optional<BestRouting> best(const Json& root, std::string_view key) const {
    if (!root[key]) return std::nullopt;
    BestRouting found{constant(root[key]), {}};
    if (found.value) found.routing = routing(root.at("witnesses").at(key).at("paths"));
    return found;
  }

  [[nodiscard]] std::optional<HullValue> hull(const Json& root, std::string_view key) const {
    if (!root[key]) return std::nullopt;
    const Json witness = root.at("witnesses").at(key);
    HullValue found{constant(root[key]), {}, arc_values(witness.at("separator"))};
    for (const Json item : witness.at("terms").items("\"terms\"")) {
      allow_only(item, "a term", {"weight", "paths"});
      found.terms.push_back({number(item.at("weight"), "weight"), routing(item.at("paths"))});
    }
    return found;
  }

  [[nodiscard]] CriticalCertificate critical(const Json& root) const {
    allow_only(root, "this certificate",
               {"format", "version", "kind", "routings", "best_deviation", "cost_overload", "hull_overload",
                "hull_deviation", "witnesses"});
    const Rational routings = number(root.at("routings"), "routings");
    if (!is_integer(routings)) root.at("routings").field().fail("the number of routings must be whole");
    return {numerator(routings), best(root, "best_deviation"), best(root, "cost_overload"),
            hull(root, "hull_overload"), hull(root, "hull_deviation")};
  }

  const Instance& instance_;
  NameIndex<ArcId> arcs_;
  NameIndex<CommodityId> commodities_;
};

}  // namespace
}  // namespace spflow::io

spflow::Certificate spflow::read_certificate(Source source, const Instance& instance) {
  // A wrong guess at the encoding can only make a name unknown, which is an error of its own.
  io::Notes unused;
  io::decode(source, {}, unused);
  const io::JsonTape tape = io::parse_json(source);
  return io::CertificateReader(instance).read(io::Json(tape));
}
