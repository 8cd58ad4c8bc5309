#include "referee/folder.hpp"

#include "draw/scene.hpp"
#include "referee/note.hpp"
#include "spflow/draw/draw.hpp"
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

std::string note(Prose::Markup markup, const Argument& argument, const std::string& verdict) {
  Prose out(markup);
  argument(out);
  out.heading("How to check it");
  out.say(
      "Run *python3 check.py* in this folder. It reads *instance.json* and *certificate.json*, computes only "
      "with integers and fractions, and exits with 0 only if it accepts. It needs nothing but Python 3.8 or "
      "later. It shares no code with spflow {}, whose own checker has accepted the certificate too.",
      version());
  if (markup == Prose::Markup::latex) return std::move(out).finish();
  out.say("That checker said: {}.", out.name(verdict));
  out.end_paragraph();
  out.say(
      "*pdflatex main* sets this note with the instance's table and figure. For a paper of your own, \\input "
      "*table.tex* and *figure.tex*; the figure needs the package tikz.");
  return std::move(out).finish();
}

constexpr std::string_view document = R"(\documentclass{{article}}
\usepackage{{tikz}}
\setlength{{\textwidth}}{{460pt}}\setlength{{\oddsidemargin}}{{0pt}}
\setlength{{\textheight}}{{680pt}}\setlength{{\topmargin}}{{-55pt}}
\setlength{{\parindent}}{{0pt}}\setlength{{\parskip}}{{4pt}}\sloppy
{}\begin{{document}}
{}\subsection*{{The instance}}
\input{{table}}
\begin{{center}}\InputIfFileExists{{figure}}{{}}{{}}\end{{center}}
\end{{document}}
)";

/// `files` has the certificate and the checker.
system::Folder completed(system::Folder files, const Instance& instance, const AnyCertificate* certificate,
                         const Argument& argument, const std::string& verdict) {
  files.insert({{"instance.json", to_json(instance)},
                {"README.txt", note(Prose::Markup::text, argument, verdict)},
                {"table.tex", latex_tables(instance, certificate)},
                {"main.tex", fmt::format(document, draw::tex_definitions(),
                                         note(Prose::Markup::latex, argument, verdict))}});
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
  // The check of any value lists all paths, and then needs no code to count them.
  const auto* constants = std::get_if<CriticalCertificate>(&certificate);
  const bool lists_paths = constants != nullptr && !stated_values(instance, *constants).empty();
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
  for (Commodity& commodity : bare.commodities) commodity.demand = 1;
  return completed(
      {{"certificate.json", upper_bound_json(bare, certificate)},
       {"check.py", checker_for("upper-bound", bare.graph.directed)}},
      bare, nullptr, [&](Prose& out) { argue(out, bare, certificate); }, verdict);
}

}  // namespace spflow::referee
