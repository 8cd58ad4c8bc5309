#include "explain/explain.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/reading.hpp"
#include "spflow/check/check.hpp"

namespace spflow::cli {
namespace {

class ExplainCommand final : public Command {
 public:
  void declare(Options& options) override {
    reading_.declare(options, file_);
    options.text("--node", "NAME", node_, "Only this node of the binary sp-tree, such as w6")
        .choice<Form>("--format", form_, {{"text", Form::text}, {"json", Form::json}, {"latex", Form::latex}},
                      "Default: by the extension of -o, else text")
        .flag("--latex", latex_, "The same as --format latex")
        .count("--max-steps", max_steps_, 1, unlimited,
               fmt::format("Stop, undecided, past this much work (default: {})", explaining::usual_max_steps))
        .json(json_);
  }

  void settle() override {
    for (const auto& [given, form] : {std::pair(json_, Form::json), std::pair(latex_, Form::latex)}) {
      if (given && form_.value_or(form) != form) raise("ask for one of text, JSON and LaTeX");
      if (given) form_ = form;
    }
    if (!form_ && output->ends_with(".tex")) form_ = Form::latex;
    if (!form_ && output->ends_with(".json")) form_ = Form::json;
  }

  Exit run() override {
    const Input input = reading_.load(file_);
    print_result(*output, input.blame([&] {
      const explaining::Steps steps(input.instance, node_, max_steps_.value_or(explaining::usual_max_steps));
      const Verdict verdict = check(input.instance, steps.certificate());
      if (!verdict.accepted)
        throw std::logic_error("the checker rejects the paper engine's terms: " + verdict.message);
      const std::optional<ComponentId> only = steps.only();
      if (form_ == Form::json) return explaining::steps_json(steps, only);
      return narrate(steps, form_ == Form::latex ? explaining::Markup::latex : explaining::Markup::text, only,
                     verdict.message);
    }));
    return Exit::done;
  }

 private:
  enum class Form : std::uint8_t { text, json, latex };

  std::string file_;
  ReadingOptions reading_;
  Text node_;
  Count max_steps_;
  std::optional<Form> form_;
  bool json_ = false, latex_ = false;
};

}  // namespace

Listing explain_command() {
  return {"explain", "Show each step of the paper's proof on an instance",
          "spflow explain instance.json --node w6", make<ExplainCommand>};
}

}  // namespace spflow::cli
