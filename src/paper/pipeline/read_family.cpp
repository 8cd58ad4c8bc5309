#include "core/formats/certificate_names.hpp"
#include "core/model/text.hpp"
#include "spflow/io/family.hpp"
#include "spflow/io/graph_list.hpp"

spflow::FamilyCertificate spflow::read_family(const std::filesystem::path& directory) {
  const std::string origin = directory / "family.json";
  const formats::JsonFile file(read_source(origin));
  const formats::Json root = file.root();
  formats::require_format(root, "spflow-certificate");
  if (root.at("kind").text() != "upper-bound-family")
    root.at("kind").field().fail("the kind must be upper-bound-family");
  formats::allow_only(root, "this certificate",
                      {"format", "version", "kind", "conjecture", "where", "family", "max_arcs",
                       "max_commodities", "terminals", "demands", "graphs", "members"});
  const bool is_list = root.at("family").text() == "list";
  FamilyCertificate certificate{
      {.conjecture = root.at("conjecture").text(),
       .where = root["where"].text(),
       .family = root.at("family").text(),
       .max_commodities = is_list ? root["max_commodities"].count() : root.at("max_commodities").count(),
       .origin = origin,
       .demands = root["demands"].text(),
       .terminals = root["terminals"].text(),
       .read = read_listed}};
  if (is_list || root["graphs"]) {
    for (const formats::Json entry : root.at("graphs").items("\"graphs\"")) {
      formats::allow_only(entry, "a graph", {"name", "graph"});
      certificate.claim.graphs.push_back({entry.at("name").text(), entry.at("graph").text()});
    }
  }
  if (root["max_arcs"]) certificate.claim.max_arcs = root["max_arcs"].count();
  for (const formats::Json entry : root.at("members").items("\"members\"")) {
    formats::allow_only(entry, "a member", {"digraph", "certificate"});
    certificate.members.push_back({entry.at("digraph").text(), entry.at("certificate").text()});
  }
  certificate.open = [directory](const MemberFiles& files) {
    Instance digraph =
        read_instance(read_source(directory / files.digraph), {.allow_no_demands = true}).instance;
    UpperBoundCertificate proof = read_upper_bound(read_source(directory / files.certificate), digraph);
    return ProvedMember{std::move(digraph), std::move(proof)};
  };
  return certificate;
}
