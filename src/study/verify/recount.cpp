/// A summary may have been edited, or cut and pasted together. Its verdicts are worked out again from its
/// counts, so those must add up.
#include <algorithm>

#include "core/model/counts.hpp"
#include "core/model/text.hpp"
#include "study/verify/summary.hpp"

namespace spflow {
namespace {

void recount_plan(const Summary& summary) {
  std::vector<std::string_view> names;
  names.reserve(summary.tallies.size());
  for (const Tally& tally : summary.tallies) names.emplace_back(tally.claim);
  const auto claims = summary.plan.find("claims");
  if (names.empty() || claims == summary.plan.end() ||
      claims->second != fmt::format("{}", fmt::join(names, " ")))
    raise("its claims are not those of its plan");
  const auto cases = summary.plan.find("cases");
  if (cases != summary.plan.end() && cases->second == verifying::until_time_is_up) {
    if (summary.planned) raise("it has a number of planned cases, but its plan has none");
  } else if (!summary.planned) {
    raise("the number of planned cases is missing");
  } else if (cases != summary.plan.end() &&
             *summary.planned != summary.shard.share_of(parse_count(cases->second, "the plan's cases"))) {
    raise("{} planned cases are not this shard's part of {}", *summary.planned, cases->second);
  }
}

void recount_cases(const Summary& summary) {
  const std::uint64_t planned = summary.planned.value_or(summary.done);
  if (summary.done > planned) raise("it has done {} cases of {}", summary.done, planned);
  for (const Tally& tally : summary.tallies) {
    if (tally.ending) continue;
    if (summary.complete && summary.done < planned)
      raise("it is marked complete after {} of {} cases", summary.done, planned);
    const Integer counted_cases = Integer(tally.cases) + tally.skipped + tally.undecided;
    if (counted_cases != summary.done)
      raise("{} accounts for {} cases, but {} were done", quote(tally.claim), counted_cases.str(),
            summary.done);
  }
}

}  // namespace

Summary read_summary(Source source) {
  const std::string file = source.name;
  Summary summary = verifying::summary_in({std::move(source), saved::summary_format});
  try {
    recount_plan(summary);
    recount_cases(summary);
  } catch (const InputError& error) {
    raise("{}: this summary does not add up: {}", file, error.what());
  }
  return summary;
}

}  // namespace spflow
