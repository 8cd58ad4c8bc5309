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
constexpr auto kinds = std::to_array<std::string_view>(
    {"unsplittable", "integer", "cut", "tolls", "critical", "spflow-routing", "series-parallel",
     "not-series-parallel", "no-multiflow", "upper-bound"});
static_assert(kinds.size() >= std::variant_size_v<AnyCertificate>);

std::string note(Prose::Markup markup, const Instance& instance, const AnyCertificate& certificate,
                 const std::string& verdict) {
  Prose out(markup);
  std::visit([&](const auto& kind) { argue(out, instance, kind); }, certificate);
  out.heading("How to check it");
  out.say(
      "Run *python3 check.py* in this folder. It reads *instance.json* and *certificate.json*, computes only "
      "with "
      "integers and fractions, and exits with 0 only if it accepts. It needs nothing but Python 3.8 or "
      "later. It "
      "shares no code with spflow {}, whose own checker has accepted the certificate too.",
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

}  // namespace

system::Folder folder_for(Instance instance, const AnyCertificate& certificate, const std::string& verdict) {
  const std::string_view kind = kinds.at(certificate.index());
  const bool amounts = kind != "upper-bound";
  if (!amounts) {
    instance = {std::move(instance.graph), std::move(instance.commodities), {}, {}, {}, {}};
    for (Commodity& commodity : instance.commodities) commodity.demand = 1;
  }
  // The check of any value lists all paths, and then needs no code to count them.
  const auto* constants = std::get_if<CriticalCertificate>(&certificate);
  const bool lists_paths = constants != nullptr && !stated_values(instance, *constants).empty();
  system::Folder files{{"instance.json", to_json(instance)},
                       {"certificate.json", to_json(instance, certificate)},
                       {"check.py", checker_for(kind, lists_paths ? "constants.check_critical" : "")},
                       {"README.txt", note(Prose::Markup::text, instance, certificate, verdict)},
                       {"table.tex", latex_tables(instance, certificate, amounts)},
                       {"main.tex", fmt::format(document, draw::tex_definitions(),
                                                note(Prose::Markup::latex, instance, certificate, verdict))}};
  try {
    files["figure.tex"] = picture(instance, {.format = PictureFormat::tikz, .demands = amounts});
  } catch (const InputError& error) {
    files["README.txt"] += std::string("There is no figure: ") + error.what() + "\n";
  }
  return files;
}

}  // namespace spflow::referee
