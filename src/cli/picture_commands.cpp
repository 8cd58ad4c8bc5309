#include <algorithm>

#include "campaign/counterexample.hpp"
#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/inputs.hpp"
#include "draw/report.hpp"
#include "draw/scene.hpp"
#include "sp/embedding.hpp"
#include "spflow/check/check.hpp"
#include "spflow/critical/critical.hpp"
#include "spflow/model/terms.hpp"
#include "spflow/pipeline/solve.hpp"

namespace spflow::cli {
namespace {

using Tone = draw::Banner::Tone;

struct Subject {
  Input input;
  std::optional<campaign::Finding> finding;

  [[nodiscard]] std::vector<ArcId> violated_arcs() const {
    std::vector<ArcId> arcs;
    for (const ArcId arc : input.instance.graph.arcs.ids()) {
      if (finding && input.instance.graph.arcs[arc].id == finding->violation.arc) arcs.push_back(arc);
    }
    return arcs;
  }
};

Subject load_subject(const Arguments& arguments, bool allow_no_commodities) {
  Source source = read_source(arguments.files.front());
  Input input = load(arguments, source, {.allow_no_commodities = allow_no_commodities});
  return {std::move(input), campaign::read_finding(std::move(source))};
}

std::string format_of(const Arguments& arguments) {
  if (arguments.format) return *arguments.format;
  const std::string extension = std::filesystem::path(arguments.output).extension();
  if (extension == ".tex" || extension == ".tikz") return "tikz";
  if (extension == ".png" || extension == ".pdf") raise("draw writes SVG, TikZ or DOT, not {}", extension);
  return extension == ".dot" || extension == ".gv" ? "dot" : "svg";
}

draw::Scene scene_of(const Arguments& arguments, const Subject& subject, bool with_positions) {
  const Instance& instance = subject.input.instance;
  const std::size_t max_arcs = arguments.arcs.value_or(draw::default_max_arcs);
  if (instance.graph.arcs.size() > max_arcs || instance.graph.nodes.size() / 2 > max_arcs) {
    note(fmt::format("note: past {} only a summary is drawn; --max-arcs raises that limit",
                     counted(max_arcs, "arc")));
    return draw::summary_scene(instance, max_arcs);
  }
  if (arguments.tree) {
    const auto recognized = recognize(instance.graph);
    if (const auto* obstruction = std::get_if<Obstruction>(&recognized)) {
      raise("there is no sp-tree: the digraph has {}", describe(instance.graph, *obstruction));
    }
    return draw::tree_scene(instance, std::get<SpTree>(recognized));
  }
  draw::Scene scene = draw::digraph_scene(instance, subject.violated_arcs());
  if (with_positions) draw::lay_out(scene, instance.graph);
  return scene;
}

/// A recorded violation is tested again, unless that would run a command from the file.
void add_violation(draw::Report& report, const Subject& subject, const campaign::Finding& finding) {
  const claims::Claim& claim = claims::find_claim(finding.claim);
  const bool external = claim.reads == claims::Reads::anything;
  const claims::Outcome now = external ? claims::Outcome{claims::Outcome::Kind::fails, finding.violation}
                                       : judge(claim, subject.input.instance, finding.settings);
  const std::string differs = campaign::difference(finding, now);
  if (!differs.empty()) {
    report.banners.push_back(
        {Tone::neutral, fmt::format("The recorded violation of {} no longer occurs:", claim.name), differs});
    return;
  }
  report.banners.push_back(
      {Tone::bad, fmt::format("Counterexample to {}{}:", claim.name, external ? ", as recorded" : ""),
       fmt::format("{}", fmt::join(claims::explain(claim.name, now.violation).sentences(), " "))});
  report.is_counterexample = true;
  report.marked_arcs = subject.violated_arcs();
}

/// The best that can be shown: a cut, Theorem 2's combination, or outside its class the best of all.
Certificate certificate_for(Instance& instance, Engine engine, draw::Report& report) {
  if (instance.totals.empty()) {
    auto result = solve(instance);
    if (const auto* cut = std::get_if<CutCertificate>(&result)) return *cut;
    instance = with_flow(std::move(instance), std::get<Solution>(std::move(result)));
    report.banners.push_back({Tone::neutral, "The file gives no flow.",
                              "This one is a cheapest multiflow within the capacities."});
  }
  const auto embedding = sp::Embedding::make(instance, [&](ArcId arc) { return instance.totals[arc] > 0; });
  const auto* obstruction = std::get_if<Obstruction>(&embedding);
  if (obstruction == nullptr) return decompose(instance, engine);
  report.banners.push_back({Tone::neutral, "Theorem 2 does not cover this digraph:",
                            fmt::format("one block has {}. The terms come from a search over all routings.",
                                        describe(instance.graph, *obstruction))});
  return critical(instance);
}

/// Beside a counterexample, an accepted certificate is about another statement, and must not look like good
/// news.
draw::Banner verdict_banner(const Certificate& certificate, const Verdict& verdict,
                            bool beside_counterexample) {
  if (!verdict.accepted) return {Tone::bad, "The checker rejected the certificate:", verdict.message};
  if (!beside_counterexample) return {Tone::good, "The checker accepted the certificate:", verdict.message};
  if (!std::holds_alternative<UnsplittableCertificate>(certificate))
    return {Tone::neutral, "The checker confirms:", verdict.message};
  return {Tone::neutral, "Theorem 2 itself is not in question.",
          fmt::format(
              "The terms below average to the totals x, though not always to the input X, and each is less "
              "than d_max away: {}.",
              verdict.message)};
}

void add_certificate(draw::Report& report, const Instance& instance, Certificate certificate,
                     const Verdict& verdict, bool prefer_overload) {
  report.banners.push_back(verdict_banner(certificate, verdict, report.is_counterexample));
  if (!verdict.accepted) report.marked_term = verdict.term;
  if (!verdict.accepted && verdict.arc.valid()) report.marked_arcs.push_back(verdict.arc);
  if (auto* terms = std::get_if<UnsplittableCertificate>(&certificate))
    report.combination = std::move(*terms);
  if (const auto* cut = std::get_if<CutCertificate>(&certificate)) report.marked_arcs = cut->arcs;
  const auto* constants = std::get_if<CriticalCertificate>(&certificate);
  if (constants == nullptr) return;
  const auto& hull = (prefer_overload && constants->hull_overload) || !constants->hull_deviation
                         ? constants->hull_overload
                         : constants->hull_deviation;
  if (!hull || !verdict.accepted) return;
  report.combination.terms = as_swaps(hull->terms);
  // The first place that goes past d_max.
  const Rational unit = max_demand(instance);
  for (TermCursor term(instance, report.combination); report.marked_term == 0 && term.next();) {
    for (const ArcId arc : instance.totals.ids()) {
      if (abs(term.totals()[arc] - instance.totals[arc]) <= unit) continue;
      report.marked_term = term.index() + 1;
      report.marked_arcs.push_back(arc);
    }
  }
}

}  // namespace

Exit run_draw(const Arguments& arguments) {
  const std::string format = format_of(arguments);
  if (format != "svg" && format != "tikz" && format != "dot")
    raise("--format must be svg, tikz or dot, not {}", quote(format));
  const Subject subject = load_subject(arguments, true);
  const draw::Scene scene =
      subject.input.blame([&] { return scene_of(arguments, subject, format != "dot"); });
  const auto drawing = format == "svg" ? draw::to_svg : draw::to_tikz;
  print_result(arguments.output, format == "dot" ? draw::to_dot(scene) : drawing(scene));
  return Exit::done;
}

Exit run_report(const Arguments& arguments) {
  Engine engine = one_engine(arguments);
  Subject subject = load_subject(arguments, false);
  Instance& instance = subject.input.instance;
  draw::Report report{std::filesystem::path(subject.input.name).filename()};
  if (const std::optional<campaign::Finding>& finding = subject.finding) {
    add_violation(report, subject, *finding);
    if (!arguments.engine && finding->violation.engine == "paper") engine = Engine::paper;
    // A term's number means something only in the combination that it was found in.
    if (!arguments.certificate && !report.marked_arcs.empty() &&
        finding->violation.engine == claims::engine_name(engine))
      report.marked_term = finding->violation.term;
  }
  Certificate certificate =
      arguments.certificate ? read_certificate(read_source(*arguments.certificate), instance)
                            : subject.input.blame([&] { return certificate_for(instance, engine, report); });
  const Verdict verdict = subject.input.blame([&] { return check(instance, certificate); });
  add_certificate(report, instance, std::move(certificate), verdict,
                  subject.finding && subject.finding->claim == "goemans-general");
  print_result(arguments.output, draw::to_html(instance, report));
  return verdict.accepted ? Exit::done : Exit::no;
}

}  // namespace spflow::cli
