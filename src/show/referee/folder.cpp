#include "show/referee/folder.hpp"

#include "show/draw/scene.hpp"
#include "show/referee/note.hpp"
#include "spflow/draw/draw.hpp"
#include "spflow/io/family.hpp"
#include "spflow/io/write.hpp"
#include "spflow/model/errors.hpp"
#include "spflow/model/version.hpp"

namespace spflow::referee {
namespace {

/// As the second checker calls them, in the order of `AnyCertificate`.
constexpr auto kinds =
    std::to_array<std::string_view>({"unsplittable", "integer", "cut", "tolls", "critical", "spflow-routing",
                                     "series-parallel", "not-series-parallel", "no-multiflow"});
static_assert(kinds.size() == std::variant_size_v<AnyCertificate>);

using Argument = std::function<void(Prose&)>;

/// Only an instance has a table and a figure.
std::string note(Prose::Markup markup, const Argument& argument, const std::string& verdict,
                 bool is_on_instance = true) {
  Prose out(markup);
  argument(out);
  out.heading("How to check it");
  out.say(
      "Run *python3 check.py* in this folder. It reads {}, computes only "
      "with integers and fractions, and exits with 0 only if it accepts. It needs nothing but Python 3.8 or "
      "later. It shares no code with spflow {}, whose own checker has accepted the certificate too.",
      out.phrase(is_on_instance ? "*instance.json* and *certificate.json*"
                                : "the claim from *family.json*, and each member that this file names"),
      version());
  if (markup == Prose::Markup::latex) return std::move(out).finish();
  out.say("That checker said: {}.", out.name(verdict));
  out.end_paragraph();
  out.say(is_on_instance ? "*pdflatex main* sets this note with the instance's table and figure. For a paper "
                           "of your own, \\input "
                           "*table.tex* and *figure.tex*; the figure needs the package tikz."
                         : "*pdflatex main* sets this note.");
  return std::move(out).finish();
}

constexpr std::string_view document = R"(\documentclass{{article}}
\usepackage{{tikz}}
\setlength{{\textwidth}}{{460pt}}\setlength{{\oddsidemargin}}{{0pt}}
\setlength{{\textheight}}{{680pt}}\setlength{{\topmargin}}{{-55pt}}
\setlength{{\parindent}}{{0pt}}\setlength{{\parskip}}{{4pt}}\sloppy
{}\begin{{document}}
{}{}\end{{document}}
)";
constexpr std::string_view table_and_figure = R"(\subsection*{The instance}
\input{table}
\begin{center}\InputIfFileExists{figure}{}{}\end{center}
)";

/// `files` has the certificate and the checker.
system::Folder completed(system::Folder files, const Instance& instance, const AnyCertificate* certificate,
                         const Argument& argument, const std::string& verdict) {
  files.insert({{"instance.json", to_json(instance)},
                {"README.txt", note(Prose::Markup::text, argument, verdict)},
                {"table.tex", latex_tables(instance, certificate)},
                {"main.tex", fmt::format(document, draw::tex_definitions(),
                                         note(Prose::Markup::latex, argument, verdict), table_and_figure)}});
  try {
    files["figure.tex"] =
        picture(instance, {.format = PictureFormat::tikz, .demands = certificate != nullptr});
  } catch (const InputError& error) {
    files["README.txt"] += std::string("There is no figure: ") + error.what() + "\n";
  }
  return files;
}

}  // namespace

system::Folder folder_for(const Instance& instance, const AnyCertificate& certificate,
                          const std::string& verdict) {
  // The check of any value lists all paths, and then needs no code to count them. Nor do the usual values
  // need code to read limits.
  const auto* constants = std::get_if<CriticalCertificate>(&certificate);
  const bool lists_paths =
      constants != nullptr && constants->others.empty() && !stated_values(instance, *constants).empty();
  return completed(
      {{"certificate.json", to_json(instance, certificate)},
       {"check.py", checker_for(kinds.at(certificate.index()), instance.graph.directed,
                                lists_paths ? "constants.check_critical" : "")}},
      instance, &certificate,
      [&](Prose& out) { std::visit([&](const auto& kind) { argue(out, instance, kind); }, certificate); },
      verdict);
}

system::Folder folder_for(const Instance& instance, const UpperBoundCertificate& certificate,
                          const std::string& verdict) {
  Instance bare{instance.graph, instance.commodities, {}, {}, {}, {}};
  for (Commodity& commodity : bare.commodities)
    commodity.demand = certificate.demands.given ? commodity.demand : 1;
  return completed(
      {{"certificate.json", upper_bound_json(bare, certificate)},
       {"check.py", checker_for("upper-bound", bare.graph.directed)}},
      bare, nullptr, [&](Prose& out) { argue(out, bare, certificate); }, verdict);
}

system::Folder folder_for(const FamilyCertificate& certificate, system::Folder members,
                          const std::string& verdict) {
  const auto in = [&](Prose::Markup markup) {
    return note(markup, [&](Prose& out) { argue(out, certificate); }, verdict, false);
  };
  members.insert(
      {{"family.json", family_json(certificate.claim, certificate.members)},
       {"check.py", checker_for_family()},
       {"README.txt", in(Prose::Markup::text)},
       {"main.tex", fmt::format(document, draw::tex_definitions(), in(Prose::Markup::latex), "")}});
  return members;
}

}  // namespace spflow::referee
