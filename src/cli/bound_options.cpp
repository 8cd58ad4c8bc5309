#include "cli/bound_options.hpp"

#include "cli/console.hpp"

namespace spflow::cli {
void BoundOptions::declare(Options& options, QuestionOptions::Help help) {
  help.files =
      "Digraphs, which need no demands and no flow: files, directories, or lists in graph6, sparse6 or "
      "digraph6";
  help.listed_family =
      fmt::format("All digraphs of one of {}. Only without FILE", fmt::join(listed_families, ", "));
  help.max_arcs = "Arcs in a digraph of two-terminal (default: 4)";
  help.max_commodities = "Commodities in a digraph (default: 3)";
  help.where = "Only for these sizes, or above a floor such as 'd_min >= d_max / 2'";
  question.declare(options, help);
  options
      .add({"--certificate",
            "PATH",
            "Write the proof here: a file, or for a family or a list a directory (default: into --out)",
            Option::Form::value,
            [this](const std::string& path) { certificate_ = path; },
            {},
            Option::Use::written,
            [this] {
              return certificate_ && !writes_directory() ? std::vector{*certificate_}
                                                         : std::vector<std::string>();
            }})
      .count("--max-memory", mebibytes_, 1, unlimited >> 20U,
             fmt::format("MiB for the proof in each job (default: {})", BoundPlan().max_bytes >> 20U));
  campaign_.declare(options, "Stop, undecided, after this long",
                    "Where to save instances and proofs (default: counterexamples/found)");
  question.reading.declare(options.json(json));
  options.only(ReadingOptions::names(), options.with({"FILE"}))
      .idle_unless({"--snap"}, {"where demands and flows are used", [] { return false; }});
}

Options::Names BoundOptions::names() {
  return {"--where",   "--max-arcs",    "--max-commodities", "--terminals",
          "--demands", "--certificate", "--max-memory",      "--jobs",
          "--time",    "--shard",       "--checkpoint",      "--out"};
}

void BoundOptions::settle(std::string& output) {
  if (certificate_ && certificate_->empty()) raise("--certificate needs a name");
  campaign_.settle(output);
  if (!certificate_) return;
  certificate_ = jobs::for_shard(*certificate_, campaign_.shard());
  if (writes_directory() && output != "-" && is_part_of_certificate(output, *certificate_))
    raise("{} is named for two results, and one would overwrite the other", output);
}

Exit BoundOptions::run(Settle function, BoundPlan plan, const std::string& output) const {
  plan.question = question.question(terminals_alone());
  if (mebibytes_) plan.max_bytes = *mebibytes_ << 20U;
  plan.shard = campaign_.shard();
  plan.certificate = certificate_.value_or("");
  Progress progress;
  const BoundResult result =
      function(plan, campaign_.run_options("counterexamples/found", progress.watcher()));
  progress.clear();
  if (certificate_ && !result.upper && !writes_directory())
    note_idle("--certificate", "once a bound is proved");
  if (certificate_ && !result.upper && writes_directory() && plan.shard.count == 1)
    note(
        fmt::format("note: --certificate: the bound is not proved, so {} has no certificate of it, only the "
                    "proofs of some members",
                    *certificate_));
  if (certificate_ && campaign_.has_out() && result.instance_path.empty() && result.unsaved.empty())
    note_idle("--out", "for an instance that is found, since --certificate has the proof");
  return deliver(output, json ? to_json(result, output) : to_text(result), exit_code(result));
}

Exit exit_code(const BoundResult& result) {
  if (result.verdict == BoundVerdict::proved && !result.unsaved.empty())
    return Exit::bad_input;  // as `deliver`
  return std::array{Exit::done, Exit::no, Exit::undecided}.at(static_cast<std::size_t>(result.verdict));
}

}  // namespace spflow::cli
