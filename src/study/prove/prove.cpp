/// Start here to read the prover. A plan becomes a claim (bound_claim.hpp) about some digraphs (members.hpp).
/// A run (bound_run.hpp) deals out their pieces (proof_pieces.hpp). In each, digraph_prover.hpp drives the
/// solver, and its steps come back as the certificate. A user's own list has a run of its own (list_run.hpp).
#include "spflow/proving/prove.hpp"

#include <ranges>

#include "core/system/files.hpp"
#include "study/prove/list_run.hpp"
#include "study/saved/paths.hpp"

namespace spflow::proving {
namespace {

std::filesystem::path directory_of_pieces(const BoundPlan& plan, const Question& question,
                                          const RunOptions& options) {
  const bool is_one = !question.given.empty();
  if (!is_one && !plan.certificate.empty()) return jobs::for_shard(plan.certificate, plan.shard);
  if (!options.checkpoint.empty() && (is_one || options.out.empty())) return options.checkpoint + ".pieces";
  if (options.out.empty() && plan.shard.count > 1) raise("a shard needs a directory for its proofs");
  if (options.out.empty() || (is_one && plan.shard.count == 1)) return {};
  const std::string print = saved::fingerprint(
      fmt::format("{}", fmt::join(data_of(question, plan.precision) | std::views::values, "\n")));
  const std::string kind = question.list.empty() ? question.family : "list";
  return options.out / fmt::format("{}-{}", is_one ? "cases" : kind, print.substr(0, 8));
}

/// Throws InputError, before any work is done, if a proof could not be saved there.
Places places_for(const BoundPlan& plan, const Question& question, const RunOptions& options) {
  const std::string certificate = jobs::for_shard(plan.certificate, plan.shard);
  const bool is_file = !question.given.empty() && !certificate.empty();
  if (is_file && plan.shard.count > 1)
    raise("a shard has no whole certificate: leave out --certificate, and `spflow merge` will save it");
  if (certificate == "-") raise("--certificate needs a file's name");
  if (!options.checkpoint.empty() && !certificate.empty() &&
      is_part_of_certificate(options.checkpoint, certificate))
    raise("{} is named for two results, and one would overwrite the other", options.checkpoint);
  Places places{directory_of_pieces(plan, question, options), is_file ? certificate : "", options.out};
  if (!places.pieces.empty()) system::require_writable_directory(places.pieces);
  if (is_file) system::require_writable(certificate);
  return places;
}

BoundResult run_work(const BoundPlan& plan, const BoundClaim& claim, const Work& work, jobs::Run& run) {
  return (claim.asked.list.empty() ? run_pieces : run_list)(plan, claim, work, run);
}

BoundResult run_plan(const BoundPlan& plan, question::Command command, const RunOptions& options) {
  const BoundClaim claim(plan, command);
  jobs::Run run(options, plan.shard);
  Work work{places_for(plan, claim.asked, run.options())};
  if (std::optional<Source> checkpoint = run.read_checkpoint()) {
    const SavedProofs& earlier = work.saved.emplace_back(std::move(*checkpoint));
    const std::string differs = difference(earlier, {data_of(claim.asked, plan.precision), plan.shard});
    if (!differs.empty()) raise("{}: this checkpoint belongs to another run: {}", earlier.name(), differs);
    run.note(
        fmt::format("resuming from {} after {}; each is checked again", earlier.name(),
                    counted(std::max(earlier.piece_files.size(), earlier.piece_instances.size()), "piece")));
  }
  return run_work(plan, claim, work, run);
}

}  // namespace
}  // namespace spflow::proving

namespace spflow {

BoundResult prove(const BoundPlan& plan, const RunOptions& options) {
  if (plan.precision) raise("prove takes no precision");
  return proving::run_plan(plan, question::Command::prove, options);
}

BoundResult supremum(const BoundPlan& plan, const RunOptions& options) {
  return proving::run_plan(plan, question::Command::supremum, options);
}

BoundResult merge_bounds(const std::vector<Source>& shards, const Watcher& watcher) {
  proving::Work work{.places = {}, .only_loads = true};
  std::vector<std::pair<std::string, saved::Envelope>> envelopes;
  std::filesystem::path& pieces = work.places.pieces;
  for (const Source& source : shards) {
    const proving::SavedProofs& shard = work.saved.emplace_back(source);
    envelopes.emplace_back(shard.name(), static_cast<const saved::Envelope&>(shard));
    const auto& files = shard.piece_files.empty() ? shard.piece_instances : shard.piece_files;
    if (pieces.empty() && !files.empty())
      pieces = (std::filesystem::path(".") / files.begin()->second).parent_path().lexically_normal();
  }
  (void)saved::shard_order(envelopes);
  work.places.out = pieces.empty()
                        ? (std::filesystem::path(shards.front().name).parent_path() / ".").lexically_normal()
                        : pieces;
  const BoundPlan plan = work.saved.front().bound_plan();
  jobs::Run run({.out = work.places.out, .watcher = watcher});
  return proving::run_work(plan, proving::BoundClaim(plan), work, run);
}

}  // namespace spflow
