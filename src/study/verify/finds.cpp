#include "study/verify/finds.hpp"

#include "core/model/text.hpp"
#include "spflow/io/write.hpp"
#include "study/saved/paths.hpp"

namespace spflow::verifying {

void Finds::shrink_and_keep(const claims::Claim& claim, const Instance& instance, Names names,
                            Ending& ending) const {
  // Shrinking may take long, and the find must outlive a kill meanwhile.
  const std::string unshrunk = save_or_tell(
      {}, claim.name + "-unshrunk",
      counterexample_json(instance, Finding{claim.name, settings_, ending.violation, ending.command}));
  keep(minimize(claim, settings_, instance, ending.violation, names,
                {.seconds = run_.seconds_left(), .watcher = run_.options().watcher}, bounds),
       ending);
  std::error_code ignored;
  if (!ending.path.empty()) std::filesystem::remove(unshrunk, ignored);
}

void Finds::keep(Counterexample found, Ending& ending) const {
  found.finding.command = ending.command;
  ending.violation = found.finding.violation;
  ending.arcs = found.instance.graph.arcs.size();
  ending.commodities = found.instance.commodities.size();
  ending.path = save_or_tell({}, found.finding.claim, counterexample_json(found.instance, found.finding));
  ending.instance = std::move(found.instance);
  if (!ending.path.empty())
    run_.note(fmt::format("{} is refuted; saved {}", found.finding.claim, ending.path));
  if (!found.warning.empty()) run_.note(found.warning);
}

void Finds::keep_error(const claims::Claim& claim, const Instance& instance, Ending& ending) const {
  // Apart from the counterexamples, so that nobody takes it for one.
  ending.path = save_or_tell("errors", claim.name, to_json(instance));
  ending.instance = instance;
}

void Finds::keep_unshrunk(const claims::Claim& claim, const Instance& instance) const {
  const std::string path = save_or_tell("unshrunk", claim.name, to_json(instance));
  if (!path.empty()) run_.note("the counterexample on your digraph, before shrinking, is " + path);
}

std::string Finds::save_or_tell(const std::string& folder, const std::string& stem,
                                const std::string& text) const {
  if (run_.options().out.empty()) return {};
  try {
    return saved::save(run_.options().out / folder, stem, text);
  } catch (const InputError& error) {
    run_.note(fmt::format("{}; here is what it would hold:\n{}", error.what(), text));
    return {};
  }
}

}  // namespace spflow::verifying
