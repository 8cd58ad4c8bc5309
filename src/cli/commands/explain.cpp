#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/reading.hpp"
#include "spflow/explain/proof.hpp"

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
               fmt::format("Stop, undecided, past this much work (default: {})", ExplainOptions().max_steps))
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
    ExplainOptions options{.format = form_.value_or(Form::text), .node = node_};
    if (max_steps_) options.max_steps = *max_steps_;
    print_result(*output, input.blame([&] { return explain_proof(input.instance, options); }));
    return Exit::done;
  }

 private:
  using Form = ProofFormat;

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
