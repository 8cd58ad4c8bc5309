#include "spflow/check/check.hpp"
#include "cli/command.hpp"
#include "cli/limit_options.hpp"
#include "cli/reading.hpp"
#include "model/printable.hpp"

namespace spflow::cli {
namespace {

std::string verdict_json(const Instance& instance, const Verdict& verdict) {
  std::string json = fmt::format(R"({{"verdict": "{}", "message": {})",
                                 verdict.accepted ? "accepted" : "rejected", json_string(verdict.message));
  if (!verdict.rule.empty()) json += R"(, "rule": )" + json_string(verdict.rule);
  if (verdict.terms != 0)
    json += fmt::format(R"(, "terms": {}, "worst_deviation": "{}")", verdict.terms, verdict.worst_deviation);
  if (verdict.term != 0) json += fmt::format(R"(, "term": {})", verdict.term);
  if (verdict.arc.valid()) json += R"(, "arc": )" + json_string(instance.graph.arcs[verdict.arc].id);
  if (verdict.commodity.valid())
    json += R"(, "commodity": )" + json_string(instance.commodities[verdict.commodity].id);
  return json + "}\n";
}

class CheckCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.operand("INSTANCE", file_, "The instance; - is standard input")
        .operand("CERTIFICATE", certificate_, "A certificate of any kind; - is standard input");
    reading_.declare(options);
    limits_.declare(options);
    options.json(json_);
  }

  Exit run() override {
    if (file_ == "-" && certificate_ == "-") raise("only one of the two files can be standard input");
    // Sp-trees and obstructions speak of a bare digraph too.
    const Input& input = until_exit(reading_.load(file_, digraph_suffices(false)));
    const AnyCertificate& certificate =
        until_exit(read_any_certificate(read_source(certificate_), input.instance));
    input.require_demands_for(certificate);
    const Verdict verdict = input.blame([&] {
      // Only the check of constants looks out for Ctrl-C, which must end any other at once.
      Progress progress;
      const bool constants = std::holds_alternative<CriticalCertificate>(certificate);
      if (!constants) limits_.note_unused();
      Verdict found =
          check(input.instance, certificate, constants ? limits_.watched_by(progress) : WorkLimits{});
      // An accepted combination shows by itself that the instance is sound.
      if (found.terms == 0) input.require_sound();
      return found;
    });
    print_result(*output, json_ ? verdict_json(input.instance, verdict)
                                : fmt::format("{}: {}\n", verdict.accepted ? "accepted" : "rejected",
                                              printable(with_decimals(verdict.message))));
    return verdict.accepted ? Exit::done : Exit::no;
  }

 private:
  std::string file_;
  ReadingOptions reading_;
  std::string certificate_;
  LimitOptions limits_;
  bool json_ = false;
};

}  // namespace

Listing check_command() {
  return {"check", "Judge a certificate", "spflow check instance.json certificate.json", make<CheckCommand>};
}

}  // namespace spflow::cli
