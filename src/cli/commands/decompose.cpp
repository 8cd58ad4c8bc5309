#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/engine_options.hpp"
#include "spflow/model/terms.hpp"

namespace spflow::cli {
namespace {

class DecomposeCommand final : public Command {
 public:
  void declare(Options& options) override {
    reading_.declare(options, file_);
    declare_engine(options, engine_);
    options.flag("--integer", integer_, "Integer multiflows in place of routings (Theorem 1a)")
        .flag("--expand", expand_, "List every path in every term");
    witness_.declare(options);
    options.only({"--expand"}, options.without({"--integer"}))
        .idle_unless({"--engine"}, {"without --integer, for which the engines share one construction",
                                    options.without({"--integer"}).applies});
  }

  Exit run() override {
    const Input& input = until_exit(reading_.load(file_, {.check_totals = false}));
    note_broken_capacity(input);
    const auto construct = [&]() -> Certificate {
      if (integer_) return decompose_integer(input.instance);
      UnsplittableCertificate certificate = decompose(input.instance, engine_.value_or(Engine::wrap));
      if (expand_) certificate = expand(input.instance, certificate);
      return certificate;
    };
    print_certificate(*output, input.instance, until_exit(witness_.blame(input, construct)));
    return Exit::done;
  }

 private:
  std::string file_;
  ReadingOptions reading_;
  std::optional<Engine> engine_;
  bool integer_ = false;
  bool expand_ = false;
  WitnessOption witness_;
};

}  // namespace

Listing decompose_command() {
  return {"decompose", "Write the totals as a convex combination of routings (Theorem 2)",
          "spflow decompose instance.json -o certificate.json", make<DecomposeCommand>,
          "Only the total on each arc counts. The terms need not keep the commodities' own flows, so a flow "
          "that\n"
          "is unsplittable already may come back as several terms."};
}

}  // namespace spflow::cli
