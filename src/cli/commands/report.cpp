#include "spflow/explain/report.hpp"
#include "cli/command.hpp"
#include "cli/engine_options.hpp"
#include "cli/limit_options.hpp"
#include "cli/subject.hpp"

namespace spflow::cli {
namespace {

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
    const Subject subject = load_subject(reading_, file_);
    const Input& input = subject.input;
    Progress progress;
    ReportOptions options{.title = std::filesystem::path(input.name).filename(),
                          .finding = subject.finding,
                          .engine = engine_,
                          .limits = limits_.limits()};
    // Only the work on constants looks out for Ctrl-C, which must end any other at once.
    options.before_constants = [&](WorkLimits& limits) {
      const std::optional<double> seconds_left = limits.seconds;
      limits = limits_.watched_by(progress);
      limits.seconds = seconds_left;
    };
    if (certificate_) options.certificate = read_any_certificate(read_source(*certificate_), input.instance);
    const ReportPage page = input.blame([&] { return html_report(input.instance, std::move(options)); });
    progress.clear();
    if (engine_ && !page.used_engine) note_idle("--engine", "where Theorem 2 gives the terms");
    if (!page.used_limits) limits_.note_unused();
    if (!page.limit.empty()) note("undecided: " + page.limit);
    if (!page.rejection.empty()) return deliver(*output, page.html, Exit::no);
    return deliver(*output, page.html, page.limit.empty() ? Exit::done : Exit::undecided);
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
