#include "spflow/explain/report.hpp"

#include <chrono>

#include "core/model/text.hpp"
#include "show/explain/explain.hpp"
#include "spflow/conjectures/confirmed_constants.hpp"
#include "spflow/model/terms.hpp"
#include "spflow/pipeline/solve.hpp"

namespace spflow::explaining {
namespace {

using Tone = draw::Banner::Tone;

/// A cut or Theorem 2's combination. None outside the theorem's class.
std::optional<AnyCertificate> certificate_for(Instance& instance, Engine engine, draw::Report& report) {
  report.terms_from = "a search over all routings";
  if (!instance.graph.directed && !instance.totals.empty()) {
    report.banners.push_back({Tone::neutral, "Theorem 2 does not cover an undirected graph.",
                              "The terms come from a search over all routings."});
    return std::nullopt;
  }
  if (instance.totals.empty()) {
    auto result = solve(instance);
    if (const auto* cut = std::get_if<CutCertificate>(&result)) return *cut;
    instance = with_flow(std::move(instance), std::get<Solution>(std::move(result)));
    report.banners.push_back({Tone::neutral, "The file gives no flow.",
                              "This one is a cheapest multiflow within the capacities."});
  }
  const auto embedding = sp::Embedding::make(instance, [&](ArcId arc) { return instance.totals[arc] > 0; });
  const auto* obstruction = std::get_if<Obstruction>(&embedding);
  if (obstruction == nullptr) {
    report.terms_from = engine == Engine::wrap ? "the wrap engine" : "the paper's engine";
    return decompose(instance, engine);
  }
  report.banners.push_back({Tone::neutral, "Theorem 2 does not cover this digraph:",
                            fmt::format("one block has {}. The terms come from a search over all routings.",
                                        describe(instance.graph, *obstruction))});
  return std::nullopt;
}

/// Beside a counterexample, an accepted certificate is about another statement, and must not look like good
/// news.
draw::Banner verdict_banner(const AnyCertificate& certificate, const Verdict& verdict,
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

void add_certificate(draw::Report& report, const Instance& instance, AnyCertificate certificate,
                     const Verdict& verdict, bool prefer_overload) {
  report.banners.push_back(verdict_banner(certificate, verdict, report.is_counterexample));
  if (!verdict.accepted) report.marked_term = verdict.term;
  if (!verdict.accepted && verdict.arc.valid()) report.marked_arcs.push_back(verdict.arc);
  if (auto* terms = std::get_if<UnsplittableCertificate>(&certificate))
    report.combination = std::move(*terms);
  if (const auto* one = std::get_if<RoutingCertificate>(&certificate); one != nullptr && verdict.accepted)
    report.combination.terms = as_swaps({{1, one->paths}});
  if (const auto* cut = std::get_if<CutCertificate>(&certificate)) report.marked_arcs = cut->arcs;
  const auto* constants = std::get_if<CriticalCertificate>(&certificate);
  if (constants == nullptr) return;
  const HullValue* hull =
      !prefer_overload && constants->hull_deviation ? &*constants->hull_deviation : nullptr;
  for (const ConstantView& one : constants_in(*constants)) {
    if (hull == nullptr) hull = one.hull;
  }
  if (hull == nullptr || !verdict.accepted) return;
  report.combination.terms = as_swaps(hull->terms);
  report.separators = draw::separators_of(*constants);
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

/// The paper's engine is far slower than the rest of the page, so a large instance is left to `explain`.
void add_proof(draw::Report& report, const Instance& instance) {
  constexpr std::size_t most_arcs = 60;
  constexpr std::size_t most_commodities = 30;
  if (instance.totals.empty() || instance.graph.arcs.size() > most_arcs ||
      instance.commodities.size() > most_commodities)
    return;
  try {
    const Steps steps(instance);
    if (check(instance, steps.certificate()).accepted) report.proof = proof_nodes(steps);
  } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): Theorem 2 does not apply, so there is no
                                 // proof to show
  }
}

class Reporter {
 public:
  Reporter(Instance instance, ReportOptions options)
      : instance_(std::move(instance)), options_(std::move(options)), report_{options_.title} {}

  ReportPage write() && {
    const Engine engine = chosen_engine();
    report_.terms_from = "your certificate";
    if (options_.finding) add_violation(*options_.finding, engine);
    std::optional<AnyCertificate> certificate =
        options_.certificate ? std::move(options_.certificate) : certificate_for(instance_, engine, report_);
    page_.used_engine =
        !options_.certificate && certificate && std::holds_alternative<UnsplittableCertificate>(*certificate);
    if (certificate) {
      add_judged(std::move(*certificate));
    } else {
      add_constants();
    }
    add_proof(report_, instance_);
    page_.html = draw::to_html(instance_, report_);
    return std::move(page_);
  }

 private:
  [[nodiscard]] Engine chosen_engine() const {
    const bool found_by_paper = options_.finding && options_.finding->violation.engine == "paper";
    return options_.engine.value_or(found_by_paper ? Engine::paper : Engine::wrap);
  }

  [[nodiscard]] bool prefers_overload() const {
    return options_.finding && options_.finding->claim == "goemans-general";
  }

  WorkLimits limits_left() {
    page_.used_limits = true;
    WorkLimits limits = options_.limits;
    if (limits.seconds)
      *limits.seconds -= std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
    return limits;
  }

  WorkLimits limits_for_constants() {
    WorkLimits limits = limits_left();
    if (options_.before_constants) options_.before_constants(limits);
    return limits;
  }

  void add_violation(Finding finding, Engine engine) {
    const std::string& claim = finding.claim;
    const bool external = claim == "command" || claim == "solver" || claim == "predicate";
    if (!external) finding.settings.limits = limits_left();
    const Replay now =
        external ? Replay{Replay::Kind::as_recorded, {}, finding.violation} : replay(instance_, finding);
    if (now.kind == Replay::Kind::undecided) {
      add_undecided(
          fmt::format("the recorded violation of {} was not tested again: {}", claim, now.violation.text),
          {});
      return;
    }
    if (now.kind == Replay::Kind::changed) {
      report_.banners.push_back({Tone::neutral,
                                 fmt::format("The recorded violation of {} no longer occurs:", claim),
                                 now.difference});
      return;
    }
    report_.banners.push_back({Tone::bad,
                               fmt::format("Counterexample to {}{}:", claim, external ? ", as recorded" : ""),
                               fmt::format("{}", fmt::join(explain(claim, now.violation).sentences(), " "))});
    report_.is_counterexample = true;
    for (const ArcId arc : instance_.graph.arcs.ids()) {
      if (instance_.graph.arcs[arc].id == finding.violation.arc) report_.marked_arcs.push_back(arc);
    }
    // A term's number means something only in the combination that it was found in.
    if (!options_.certificate && !report_.marked_arcs.empty() &&
        finding.violation.engine == (engine == Engine::wrap ? "wrap" : "paper"))
      report_.marked_term = finding.violation.term;
  }

  void add_undecided(const std::string& limit, const std::vector<std::string>& bounds) {
    page_.limit = limit;
    report_.banners.push_back({Tone::neutral, "Undecided:", limit + "."});
    for (const std::string& line : bounds) report_.banners.push_back({Tone::neutral, "So far:", line + "."});
  }

  /// The best terms of all. After a limit the page has the bounds, and no terms.
  void add_constants() {
    auto [found, verdict, limit, bounds] =
        confirmed_constants(instance_, {.best_overload = true, .limits = limits_for_constants()});
    if (limit.empty()) {
      add_certificate(report_, instance_, std::move(found), verdict, prefers_overload());
    } else {
      add_undecided(limit, bounds);
    }
  }

  void add_judged(AnyCertificate certificate) {
    const bool constants = std::holds_alternative<CriticalCertificate>(certificate);
    Verdict verdict;
    try {
      verdict = check(instance_, certificate, constants ? limits_for_constants() : WorkLimits{});
    } catch (const LimitError& limit) {
      add_undecided(limit.what(), {});
      return;
    }
    add_certificate(report_, instance_, std::move(certificate), verdict, prefers_overload());
    if (!verdict.accepted) page_.rejection = verdict.message;
  }

  Instance instance_;
  ReportOptions options_;
  draw::Report report_;
  ReportPage page_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace
}  // namespace spflow::explaining

spflow::ReportPage spflow::html_report(Instance instance, ReportOptions options) {
  validate(instance);
  return explaining::Reporter(std::move(instance), std::move(options)).write();
}
