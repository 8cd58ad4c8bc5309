#include "show/draw/report.hpp"

#include <algorithm>

#include "core/formats/json_writer.hpp"
#include "core/model/printable.hpp"
#include "core/model/text.hpp"
#include "report_assets.hpp"
#include "show/draw/scene.hpp"
#include "spflow/model/terms.hpp"

namespace spflow::draw {
namespace {

constexpr std::size_t most_commodities = 100;
constexpr std::size_t most_terms = 500;

/// A JSON string that cannot end the script element around it.
std::string script_string(std::string_view text) {
  std::string json;
  formats::append_json_string(json, printable(text));
  return replaced(json, {{"<", "\\u003c"}});
}

template <class Items, class Show>
std::string list(const Items& items, Show show) {
  std::string json;
  for (const auto& item : items) json += (json.empty() ? "" : ",") + show(item);
  return "[" + json + "]";
}

/// Exact values are strings; the floating-point ones only place things on the page.
std::string term_json(const Instance& instance, const TermCursor& term) {
  const Rational unit = max_demand(instance);
  const std::string paths = list(term.routing(), [](const Path& path) {
    return list(path, [](ArcId arc) { return std::to_string(arc.value); });
  });
  const std::string loads = list(instance.graph.arcs.ids(), [&](ArcId arc) {
    const Rational excess = term.totals()[arc] - instance.totals[arc];
    return fmt::format(R"({{"y":"{}","excess":"{}","at":{:.4f}}})", term.totals()[arc], excess,
                       std::clamp((excess / unit).convert_to<double>(), -9.0, 9.0));
  });
  return fmt::format(R"({{"weight":"{}","width":{:.6f},"cost":"{}","paths":{},"loads":{}}})", term.weight(),
                     std::clamp(term.weight().convert_to<double>(), 0.0, 1.0),
                     instance.costs.empty() ? "" : to_string(term.cost()), paths, loads);
}

std::string page_data(const Instance& instance, const Report& report) {
  const Digraph& graph = instance.graph;
  const auto ends = [&](NodeId from, NodeId to) {
    return script_string(graph.nodes[from] + (graph.directed ? " \u2192 " : " \u2013 ") + graph.nodes[to]);
  };
  std::vector<std::string> terms;
  try {
    for (TermCursor term(instance, report.combination); term.next();)
      terms.push_back(term_json(instance, term));
  } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): the checker's banner names the broken term
  }
  const std::string arcs = list(graph.arcs.ids(), [&](ArcId arc) {
    return fmt::format(R"({{"id":{},"ends":{},"x":"{}","marked":{}}})", script_string(graph.arcs[arc].id),
                       ends(graph.arcs[arc].from, graph.arcs[arc].to),
                       instance.totals.empty() ? "" : to_string(instance.totals[arc]),
                       std::ranges::count(report.marked_arcs, arc) > 0);
  });
  const std::string commodities = list(instance.commodities, [&](const Commodity& commodity) {
    return fmt::format(R"({{"id":{},"ends":{},"demand":"{}"}})", script_string(commodity.id),
                       ends(commodity.source, commodity.sink), commodity.demand);
  });
  const std::string proof = list(report.proof, [](const ProofNode& node) {
    std::vector<std::string> lines;
    for (std::size_t start = 0, end = 0; (end = node.text.find('\n', start)) != std::string::npos;
         start = end + 1)
      lines.push_back(script_string(node.text.substr(start, end - start)));
    return fmt::format(R"({{"label":{},"depth":{},"arcs":{},"lines":[{}]}})", script_string(node.label),
                       node.depth, list(node.arcs, [](ArcId arc) { return std::to_string(arc.value); }),
                       fmt::join(lines, ","));
  });
  return fmt::format(
      R"({{"termsFrom":{},"markedTerm":{},"arcs":{},"commodities":{},"proof":{},"terms":[{}]}})",
      script_string(report.terms_from), report.marked_term, arcs, commodities, proof,
      fmt::join(terms, ",\n"));
}

std::string zoomable_picture(const Instance& instance, const Report& report) {
  try {
    Scene scene = scene_of(instance, {.marked = report.marked_arcs});
    // The page has its own table of commodities.
    std::erase_if(scene.caption, [](const Label& line) {
      return plain_text(line).starts_with("commodity") || plain_text(line).starts_with("and ");
    });
    return R"(<p id="zoom"><button id="zoom-out" aria-label="Zoom out">&minus;</button> <button id="zoom-in" aria-label="Zoom in">+</button> )"
           R"(<button id="zoom-fit">fit</button></p><div id="picture">)" +
           to_svg(scene) + "</div>\n";
  } catch (const InputError& error) {
    return "<p>No picture: " + escape_xml(error.what()) + "</p>\n";
  }
}

std::string input_matrix(const Instance& instance, const Report& report) {
  if (instance.multiflow.empty()) return {};
  std::string html = fmt::format(
      "<details id=\"matrix\"{}><summary>The input X: each commodity's flow on each arc</summary>\n"
      "<div><table><tr><th>arc</th>",
      report.is_counterexample ? " open" : "");
  Table<ArcId, Table<CommodityId, Rational>> flows(instance.graph.arcs.size(),
                                                   Table<CommodityId, Rational>(instance.commodities.size()));
  for (const CommodityId id : instance.commodities.ids()) {
    html += fmt::format("<th>commodity {}</th>", escape_xml(instance.commodities[id].id));
    for (const auto& [arc, amount] : instance.multiflow[id]) flows[arc][id] = amount;
  }
  html += "<th>total x</th></tr>\n";
  for (const ArcId arc : flows.ids()) {
    html +=
        fmt::format("<tr><td>{}</td><td>{}</td><td>{}</td></tr>\n", escape_xml(instance.graph.arcs[arc].id),
                    fmt::join(flows[arc], "</td><td>"), instance.totals[arc]);
  }
  return html + "</table></div></details>\n";
}

std::string separator_section(const Instance& instance, const Separator& separator) {
  const std::string name = name_of(separator.asked);
  const std::string measure = name.substr(name.find('_') + 1);
  const Digraph& graph = instance.graph;
  Rational cost;
  std::string rows;
  for (const ArcId arc : separator.costs.ids()) {
    if (separator.costs[arc].is_zero()) continue;
    cost += separator.costs[arc] * instance.totals[arc];
    rows += fmt::format("<tr><td>{}</td><td>{} {} {}</td><td>{}</td><td>{}</td></tr>\n",
                        escape_xml(graph.arcs[arc].id), escape_xml(graph.nodes[graph.arcs[arc].from]),
                        graph.directed ? "&rarr;" : "&ndash;", escape_xml(graph.nodes[graph.arcs[arc].to]),
                        instance.totals[arc], separator.costs[arc]);
  }
  std::string below;
  if (separator.value) {
    below = name.ends_with(')') ? fmt::format(" that is {} for some t below {}", measure, *separator.value)
                                : fmt::format(" of {} below {} d<sub>max</sub>", measure, *separator.value);
  }
  const std::string heading =
      fmt::format("<section class=\"separator\"><h2>Why hull_{} {}</h2>\n", measure,
                  separator.value ? fmt::format("is no less than {}", *separator.value) : "does not exist");
  if (rows.empty()) return fmt::format("{}<p>There is no routing{}.</p></section>\n", heading, below);
  return fmt::format(
      "{}<p>The separator gives these arcs a cost for each unit of flow, and any other 0. Then x costs {}, "
      "and the "
      "checker found that every routing{} costs more. So x is no mixture of such routings.</p>\n"
      "<table><tr><th>arc</th><th>ends</th><th>x</th><th>cost</th></tr>\n{}</table></section>\n",
      heading, cost, below, rows);
}

std::string summary(const Report& report) {
  constexpr std::size_t listed = 20;
  std::string html = fmt::format(
      "<p id=\"summary\">This is a summary: the full page is for at most {} arcs, {} commodities and {} "
      "terms.</p>\n",
      default_max_arcs, most_commodities, most_terms);
  std::vector<const Term*> heaviest;
  heaviest.reserve(report.combination.terms.size());
  for (const Term& term : report.combination.terms) heaviest.push_back(&term);
  if (heaviest.empty()) return html;
  const auto last = heaviest.begin() + static_cast<std::ptrdiff_t>(std::min(listed, heaviest.size()));
  std::ranges::partial_sort(heaviest, last, [](const Term* one, const Term* other) {
    return std::tie(other->weight, one) < std::tie(one->weight, other);
  });
  html += "<h2>The heaviest terms</h2>\n<table><tr><th>term</th><th>weight</th></tr>\n";
  for (const Term* term : std::span(heaviest.begin(), last)) {
    html += fmt::format("<tr><td>{}</td><td>{}</td></tr>\n", term - report.combination.terms.data() + 1,
                        term->weight);
  }
  return html + "</table>\n";
}

}  // namespace

std::vector<Separator> separators_of(const CriticalCertificate& certificate) {
  std::vector<Separator> separators;
  for (const auto& [asked, best, hull] : constants_in(certificate)) {
    if (hull != nullptr) separators.push_back({asked, hull->value, hull->separator});
  }
  return separators;
}

std::string to_html(const Instance& instance, const Report& report) {
  std::string html = fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" "
      "content=\"width=device-width, initial-scale=1\">\n"
      "<title>spflow: {0}</title>\n<style>\n{1}</style>\n</head>\n<body>\n<h1>{0}</h1>\n<p>{2}, {3}, {4}; "
      "d<sub>max</sub> = {5}</p>\n",
      escape_xml(report.title), report_css, counted(instance.graph.arcs.size(), "arc"),
      counted(instance.graph.nodes.size(), "node"), counted(instance.commodities.size(), "commodity"),
      max_demand(instance));
  for (const auto& [tone, heading, text] : report.banners) {
    static constexpr std::array tones{"good", "bad", "neutral"};
    html += fmt::format("<p class=\"banner {}\"><strong>{}</strong> {}</p>\n",
                        tones.at(static_cast<std::size_t>(tone)), escape_xml(heading),
                        escape_xml(with_decimals(text)));
  }
  if (instance.graph.arcs.size() > default_max_arcs || instance.graph.nodes.size() > 2 * default_max_arcs ||
      instance.commodities.size() > most_commodities || report.combination.terms.size() > most_terms) {
    html += summary(report);
  } else {
    std::string tables(report_html);
    for (const Separator& separator : report.separators) tables += separator_section(instance, separator);
    html +=
        fmt::format("{}{}<script id=\"data\" type=\"application/json\">{}</script>\n<script>\n{}</script>\n",
                    zoomable_picture(instance, report), tables + input_matrix(instance, report),
                    page_data(instance, report), report_js);
  }
  return html + "</body>\n</html>\n";
}

}  // namespace spflow::draw
