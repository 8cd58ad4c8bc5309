/// Certificates. Only the form is judged here: whether one is right is the checker's business.
#include <algorithm>

#include "core/formats/certificate_names.hpp"

namespace spflow::formats {
namespace {

std::size_t whole_count(const Json& value, std::string_view role) {
  const Rational count = value.number(role);
  if (!is_integer(count) || count < 0 || count > std::numeric_limits<std::uint32_t>::max())
    value.field().fail("the {} must be a whole number from 0 to 2^32 - 1", role);
  return numerator(count).convert_to<std::size_t>();
}

class CertificateReader : CertificateNames {
 public:
  explicit CertificateReader(const Instance& instance) : CertificateNames(instance), instance_(instance) {}

  [[nodiscard]] AnyCertificate read(const Json& root) const {
    if (root["format"].scalar("the format").text == "spflow-routing") return single_routing(root);
    require_format(root, "spflow-certificate");
    const Field kind = root.at("kind").scalar("the kind");
    if (kind.text == "unsplittable") return unsplittable(root);
    if (kind.text == "integer") return integer(root);
    if (kind.text == "cut") return cut(root);
    if (kind.text == "tolls") return TollCertificate{arc_values(root.at("tolls"))};
    if (kind.text == "critical") return critical(root);
    if (kind.text == "series-parallel") return trees(root);
    if (kind.text == "not-series-parallel") return obstruction(root);
    if (kind.text == "no-multiflow") {
      allow_only(root, "this certificate", {"format", "version", "kind", "arcs", "commodities"});
      CutCertificate found = cut(root);
      return NoMultiflowCertificate{std::move(found.arcs), std::move(found.commodities)};
    }
    if (kind.text == "upper-bound")
      kind.fail("an upper bound is for all flows, and only `check` and `export` take it");
    kind.fail(
        "the kind {} is not one of unsplittable, integer, cut, tolls, critical, series-parallel, "
        "not-series-parallel, no-multiflow and upper-bound",
        quote(kind.text));
  }

 private:
  [[nodiscard]] ArcValues arc_values(const Json& object) const {
    ArcValues values(instance_.graph.arcs.size());
    for (const auto& [name, value] : object.members("the values by arc"))
      values[arc(name)] = value.number("value");
    return values;
  }

  [[nodiscard]] Routing routing(const Json& object) const {
    Routing paths(instance_.commodities.size());
    for (const auto& [name, path] : object.members("\"paths\"")) paths[commodity(name)] = arcs(path);
    return paths;
  }

  [[nodiscard]] Term term(const Json& object) const {
    allow_only(object, "a term", {"weight", "paths", "swaps"});
    Term term{object.at("weight").number("weight"), {}, {}};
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
        entries.push_back({arc(on), amount.number("flow")});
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
      IntegerTerm& term = certificate.terms.emplace_back(IntegerTerm{item.at("weight").number("weight"), {}});
      if (!item["flows"]) continue;
      for (const auto& [name, flow] : item["flows"].members("\"flows\"")) {
        const CommodityId id = commodity(name);
        for (const auto& [on, amount] : flow.members("a commodity's flow"))
          term.flows.push_back({id, arc(on), amount.number("flow")});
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
                                                               : std::optional(value.number("constant"));
  }

  /// An absent list is empty.
  [[nodiscard]] std::vector<CommodityId> order(const Json& list) const {
    std::vector<CommodityId> ids;
    if (!list) return ids;
    for (const Json item : list.items("\"order\""))
      ids.push_back(commodity(required_scalar(item, "a commodity")));
    return ids;
  }

  [[nodiscard]] BestRouting best(const Json& root, std::string_view key) const {
    BestRouting found{constant(root[key]), {}};
    if (found.value) found.routing = routing(root.at("witnesses").at(key).at("paths"));
    if (root["witnesses"] && root["witnesses"][key]) found.order = order(root["witnesses"][key]["order"]);
    return found;
  }

  [[nodiscard]] HullValue hull(const Json& root, std::string_view key) const {
    const Json witness = root.at("witnesses").at(key);
    HullValue found{constant(root[key]), {}, arc_values(witness.at("separator")), order(witness["order"])};
    for (const Json item : witness.at("terms").items("\"terms\"")) {
      allow_only(item, "a term", {"weight", "paths"});
      found.terms.push_back({item.at("weight").number("weight"), routing(item.at("paths"))});
    }
    return found;
  }

  /// Each value has one spelling, so that no two keys speak of the same.
  static std::optional<Value> value_of_key(const Field& key) {
    std::optional<Value> value;
    try {
      value = value_named(key.text);
    } catch (const InputError& error) {
      key.fail("{}", error.what());
    }
    if (value && name_of(*value) != key.text) key.fail("this value is written {}", name_of(*value));
    return value;
  }

  [[nodiscard]] CriticalCertificate critical(const Json& root) const {
    constexpr std::array<std::string_view, 5> other_keys{"format", "version", "kind", "routings",
                                                         "witnesses"};
    CriticalCertificate found;
    for (const auto& [key, entry] : root.members("this certificate")) {
      if (const std::optional<Value> asked = value_of_key(key)) {
        add_constant(found, asked->is_hull() ? Constant{*asked, hull(root, key.text)}
                                             : Constant{*asked, best(root, key.text)});
      } else if (std::ranges::count(other_keys, key.text) == 0) {
        key.fail("this certificate has the keys {}, and values such as {}, but not {}",
                 fmt::join(other_keys, ", "), fmt::join(value_names(), ", "), quote(key.text));
      }
    }
    const Rational routings = root.at("routings").number("routings");
    if (!is_integer(routings)) root.at("routings").field().fail("the number of routings must be whole");
    found.routings = numerator(routings);
    return found;
  }

  [[nodiscard]] RoutingCertificate single_routing(const Json& root) const {
    require_format(root, "spflow-routing");
    allow_only(
        root, "a routing",
        {"format", "version", "term", "terms", "weight", "cost", "fractional_cost", "paths", "totals"});
    RoutingCertificate found{routing(root.at("paths"))};
    if (root["totals"]) found.totals = arc_values(root["totals"]);
    if (root["cost"]) found.cost = root["cost"].number("cost");
    if (root["fractional_cost"]) found.fractional_cost = root["fractional_cost"].number("cost");
    if (root["term"] || root["terms"] || root["weight"]) {
      found.origin = {whole_count(root.at("term"), "term"), whole_count(root.at("terms"), "number of terms"),
                      root.at("weight").number("weight")};
    }
    return found;
  }

  [[nodiscard]] TreeEntry tree_entry(const Json& item) const {
    if (!item.is(JsonKind::object)) return {.arc = arc(required_scalar(item, "an arc"))};
    allow_only(item, "a composition", {"series", "parallel"});
    if (item.members("a composition").size() != 1)
      item.field().fail("a composition has one key, series or parallel");
    const auto [key, children] = *item.members("a composition").begin();
    return {.kind = key.text == "series" ? TreeEntry::Kind::series : TreeEntry::Kind::parallel,
            .children = whole_count(children, "number of parts")};
  }

  [[nodiscard]] SeriesParallelCertificate trees(const Json& root) const {
    allow_only(root, "this certificate", {"format", "version", "kind", "trees"});
    SeriesParallelCertificate certificate;
    for (const Json list : root.at("trees").items("\"trees\"")) {
      FlatTree& tree = certificate.trees.emplace_back();
      for (const Json item : list.items("a tree")) tree.push_back(tree_entry(item));
    }
    return certificate;
  }

  [[nodiscard]] std::vector<NodeId> nodes(const Json& list) const {
    NameIndex<NodeId> index([&](NodeId id) -> std::string_view { return instance_.graph.nodes[id]; });
    for (const NodeId id : instance_.graph.nodes.ids()) index.find_or_add(instance_.graph.nodes[id], id);
    std::vector<NodeId> found;
    for (const Json item : list.items("a list of nodes")) {
      const Field name = required_scalar(item, "a node");
      found.push_back(index.find(name.text));
      if (!found.back().valid()) name.fail("the instance has no node {}", quote(name.text));
    }
    return found;
  }

  [[nodiscard]] ObstructionCertificate obstruction(const Json& root) const {
    const Field shape = root.at("obstruction").scalar("the obstruction");
    if (shape.text == "cycle") {
      allow_only(root, "a cycle", {"format", "version", "kind", "obstruction", "arcs"});
      return {CycleWitness{arcs(root.at("arcs"))}};
    }
    if (shape.text == "bridge") {
      allow_only(
          root, "a bridge",
          {"format", "version", "kind", "obstruction", "a_to_b", "a_to_c", "b_to_c", "b_to_d", "c_to_d"});
      return {BridgeWitness{arcs(root.at("a_to_b")), arcs(root.at("a_to_c")), arcs(root.at("b_to_c")),
                            arcs(root.at("b_to_d")), arcs(root.at("c_to_d"))}};
    }
    if (shape.text != "terminals")
      shape.fail("the obstruction {} is not one of cycle, bridge and terminals", quote(shape.text));
    allow_only(root, "a subgraph", {"format", "version", "kind", "obstruction", "arcs", "sources", "sinks"});
    return {TerminalsWitness{arcs(root.at("arcs")), nodes(root.at("sources")), nodes(root.at("sinks"))}};
  }

  const Instance& instance_;
};

}  // namespace
}  // namespace spflow::formats

spflow::AnyCertificate spflow::read_any_certificate(Source source, const Instance& instance) {
  return formats::CertificateReader(instance).read(formats::JsonFile(std::move(source)).root());
}

spflow::Certificate spflow::read_certificate(Source source, const Instance& instance) {
  const std::string file = source.name;
  AnyCertificate found = read_any_certificate(std::move(source), instance);
  return std::visit(
      [&]<class Kind>(Kind& kind) -> Certificate {
        if constexpr (BeyondCertificate<Kind>) {
          raise("{}: a certificate of the kind unsplittable, integer, cut, tolls or critical is needed here",
                file);
        } else {
          return std::move(kind);
        }
      },
      found);
}
