#include "spflow/check/check.hpp"
#include "cli/command.hpp"
#include "cli/limit_options.hpp"
#include "cli/reading.hpp"
#include "core/model/printable.hpp"
#include "spflow/check/family.hpp"
#include "spflow/io/family.hpp"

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
    options
        .operand("INSTANCE", file_,
                 "The instance, or the directory with a family's proofs; - is standard input")
        .add({"CERTIFICATE",
              {},
              "A certificate of any kind; - is standard input",
              Option::Form::operand,
              [this](const std::string& path) { certificate_ = path; },
              {},
              Option::Use::read,
              [this] { return certificate_ ? std::vector{*certificate_} : std::vector<std::string>(); }});
    reading_.declare(options);
    limits_.declare(options);
    options.json(json_).only(ReadingOptions::names(), options.with({"CERTIFICATE"}));
  }

  Exit run() override {
    if (!certificate_) return print({}, judge_family());
    if (file_ == "-" && certificate_ == "-") raise("only one of the two files can be standard input");
    Source instance = read_source(file_);
    auto [source, steps] = open_certificate(*certificate_);
    const bool is_bound = is_upper_bound(source);
    // Sp-trees and obstructions speak of a bare digraph too.
    const Input& input = until_exit(
        reading_.load(std::move(instance), is_bound ? options_for_bound(source) : digraph_suffices(false)));
    if (!is_bound)
      return print(input.instance,
                   judge(input, until_exit(read_any_certificate(std::move(source), input.instance))));
    const UpperBoundCertificate bound = read_upper_bound(std::move(source), input.instance, steps);
    return print(input.instance, input.blame([&] {
      Progress progress;
      return check_upper_bound(input.instance, bound, limits_.watched_by(progress));
    }));
  }

 private:
  [[nodiscard]] Verdict judge_family() const {
    std::error_code missing;
    if (!std::filesystem::is_directory(file_, missing))
      raise("CERTIFICATE is required, unless INSTANCE is the directory with a family's proofs");
    Progress progress;
    return check_family(read_family(file_), limits_.watched_by(progress));
  }

  [[nodiscard]] Verdict judge(const Input& input, const AnyCertificate& certificate) const {
    input.require_demands_for(certificate);
    return input.blame([&] {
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
  }

  [[nodiscard]] Exit print(const Instance& instance, const Verdict& verdict) const {
    return deliver(*output,
                   json_ ? verdict_json(instance, verdict)
                         : fmt::format("{}: {}\n", verdict.accepted ? "accepted" : "rejected",
                                       printable(with_decimals(verdict.message))),
                   verdict.accepted ? Exit::done : Exit::no);
  }

  std::string file_;
  ReadingOptions reading_;
  Text certificate_;
  LimitOptions limits_;
  bool json_ = false;
};

}  // namespace

Listing check_command() {
  return {"check", "Judge a certificate", "spflow check instance.json certificate.json", make<CheckCommand>};
}

}  // namespace spflow::cli
