#include "draw/report.hpp"
#include "cli/command.hpp"
#include "cli/confirmed_constants.hpp"
#include "cli/engine_options.hpp"
#include "cli/limit_options.hpp"
#include "cli/subject.hpp"
#include "explain/explain.hpp"
#include "sp/embedding.hpp"
#include "spflow/model/terms.hpp"
#include "spflow/pipeline/solve.hpp"

namespace spflow::cli {
namespace {

using Tone = draw::Banner::Tone;

/// A recorded violation is tested again, unless that needs the user's own code.
void add_violation(draw::Report& report, const Subject& subject, const Finding& finding) {
  const std::string& claim = finding.claim;
  const bool external = claim == "command" || claim == "solver" || claim == "predicate";
  const Replay now = external ? Replay{Replay::Kind::as_recorded, {}, finding.violation}
                              : replay(subject.input.instance, finding);
  if (now.kind != Replay::Kind::as_recorded) {
    report.banners.push_back({Tone::neutral,
                              fmt::format("The recorded violation of {} no longer occurs:", claim),
                              now.difference});
    return;
  }
  report.banners.push_back({Tone::bad,
                            fmt::format("Counterexample to {}{}:", claim, external ? ", as recorded" : ""),
                            fmt::format("{}", fmt::join(explain(claim, now.violation).sentences(), " "))});
  report.is_counterexample = true;
  report.marked_arcs = subject.violated_arcs();
}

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

Exit add_undecided(draw::Report& report, const std::string& limit, const std::vector<std::string>& bounds) {
  note("undecided: " + limit);
  report.banners.push_back({Tone::neutral, "Undecided:", limit + "."});
  for (const std::string& line : bounds) report.banners.push_back({Tone::neutral, "So far:", line + "."});
  return Exit::undecided;
}

/// The best terms of all. After a limit the page has the bounds, and no terms.
Exit add_constants(draw::Report& report, const Instance& instance, WorkLimits limits, bool prefer_overload) {
  auto [found, verdict, limit, bounds] =
      confirmed_constants(instance, {.best_overload = true, .limits = std::move(limits)});
  if (!limit.empty()) return add_undecided(report, limit, bounds);
  add_certificate(report, instance, std::move(found), verdict, prefer_overload);
  return Exit::done;
}

/// The paper's engine is far slower than the rest of the page, so a large instance is left to `explain`.
void add_proof(draw::Report& report, const Instance& instance) {
  constexpr std::size_t most_arcs = 60;
  constexpr std::size_t most_commodities = 30;
  if (instance.totals.empty() || instance.graph.arcs.size() > most_arcs ||
      instance.commodities.size() > most_commodities)
    return;
  try {
    const explaining::Steps steps(instance);
    if (check(instance, steps.certificate()).accepted) report.proof = explaining::proof_nodes(steps);
  } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): Theorem 2 does not apply, so there is no
                                 // proof to show
  }
}

class ReportCommand final : public Command {
 public:
  void declare(Options& options) override {
    reading_.declare(options, file_);
    declare_engine(options, engine_);
    options.file("--certificate", Option::Use::read, certificate_,
                 "Show and judge this certificate in place of a new one");
    limits_.declare(options);
    options.only({"--engine"}, options.without({"--certificate"}));
  }

  Exit run() override {
    Engine engine = engine_.value_or(Engine::wrap);
    Subject subject = load_subject(reading_, file_);
    Instance& instance = subject.input.instance;
    draw::Report report{std::filesystem::path(subject.input.name).filename()};
    report.terms_from = "your certificate";
    if (const std::optional<Finding>& finding = subject.finding) {
      add_violation(report, subject, *finding);
      if (!engine_ && finding->violation.engine == "paper") engine = Engine::paper;
      // A term's number means something only in the combination that it was found in.
      if (!certificate_ && !report.marked_arcs.empty() &&
          finding->violation.engine == (engine == Engine::wrap ? "wrap" : "paper"))
        report.marked_term = finding->violation.term;
    }
    std::optional<AnyCertificate> certificate =
        certificate_ ? read_any_certificate(read_source(*certificate_), instance)
                     : subject.input.blame([&] { return certificate_for(instance, engine, report); });
    if (engine_ && !(certificate && std::holds_alternative<UnsplittableCertificate>(*certificate)))
      note_idle("--engine", "where Theorem 2 gives the terms");
    const bool prefer_overload = subject.finding && subject.finding->claim == "goemans-general";
    const Exit exit = subject.input.blame([&] {
      Progress progress;
      if (!certificate) return add_constants(report, instance, limits_.watched_by(progress), prefer_overload);
      const bool constants = std::holds_alternative<CriticalCertificate>(*certificate);
      if (!constants) limits_.note_unused();
      Verdict verdict;
      try {
        verdict = check(instance, *certificate, constants ? limits_.watched_by(progress) : WorkLimits{});
      } catch (const LimitError& limit) {
        return add_undecided(report, limit.what(), {});
      }
      add_certificate(report, instance, std::move(*certificate), verdict, prefer_overload);
      return verdict.accepted ? Exit::done : Exit::no;
    });
    add_proof(report, instance);
    print_result(*output, draw::to_html(instance, report));
    return exit;
  }

 private:
  std::string file_;
  ReadingOptions reading_;
  std::optional<Engine> engine_;
  Text certificate_;
  LimitOptions limits_;
};

}  // namespace

Listing report_command() {
  return {"report", "Write an HTML page for stepping through the terms",
          "spflow report instance.json -o report.html", make<ReportCommand>};
}

}  // namespace spflow::cli
