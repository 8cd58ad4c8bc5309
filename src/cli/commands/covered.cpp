#include "spflow/pipeline/covered.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/reading.hpp"
#include "spflow/check/check.hpp"

namespace spflow::cli {
namespace {

class CoveredCommand final : public Command {
 public:
  void declare(Options& options) override {
    reading_.declare(options, file_);
    options.file("--certificate", Option::Use::written, certificate_, "Also write the certificate here")
        .json(json_);
  }

  Exit run() override {
    const Input input = reading_.load(file_, digraph_suffices());
    if (!input.instance.totals.empty()) input.require_demands();
    const AnyCertificate witness = input.blame([&] { return covered(input.instance); });
    const Verdict verdict = check(input.instance, witness);
    if (!verdict.accepted) throw std::logic_error(verdict.message);
    print_certificate(*output, input.instance, witness);
    if (certificate_) print_certificate(*certificate_, input.instance, witness);
    const bool applies = theorem_2_applies(witness);
    note(fmt::format("{}: {}", applies ? "covered" : "not covered", verdict.message));
    return applies ? Exit::done : Exit::no;
  }

 private:
  std::string file_;
  ReadingOptions reading_;
  Text certificate_;
  bool json_ = false;  ///< the certificate is JSON anyway
};

}  // namespace

Listing covered_command() {
  return {"covered", "Say whether Theorem 2 applies, with the sp-trees or the obstruction",
          "spflow covered instance.json -o certificate.json", make<CoveredCommand>};
}

}  // namespace spflow::cli
