#include "core/formats/certificate_names.hpp"
#include "core/model/text.hpp"
#include "spflow/io/family.hpp"
#include "spflow/io/read.hpp"

spflow::FamilyCertificate spflow::read_family(const std::filesystem::path& directory) {
  const std::string origin = directory / "family.json";
  const formats::JsonFile file(read_source(origin));
  const formats::Json root = file.root();
  formats::require_format(root, "spflow-certificate");
  if (root.at("kind").text() != "upper-bound-family")
    root.at("kind").field().fail("the kind must be upper-bound-family");
  formats::allow_only(root, "this certificate",
                      {"format", "version", "kind", "conjecture", "where", "family", "max_arcs",
                       "max_commodities", "members"});
  FamilyCertificate certificate{{.conjecture = root.at("conjecture").text(),
                                 .where = root["where"].text(),
                                 .family = root.at("family").text(),
                                 .max_commodities = root.at("max_commodities").count(),
                                 .origin = origin}};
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
