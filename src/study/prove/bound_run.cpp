#include "study/prove/bound_run.hpp"

#include <unistd.h>

#include <ranges>
#include <set>

#include "study/jobs/pieces.hpp"
#include "study/prove/highest.hpp"
#include "study/prove/lower_bound_message.hpp"

namespace spflow::proving {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(PieceResult, bound, case_proof, file, highest, unsaved, damage, reason,
                                   heading)

namespace {

std::vector<Member> listed_members(const BoundClaim& claim, const WorkLimits& limits) {
  Meter meter(for_listing(limits));
  meter.stage = [] { return "listing the paths"; };
  return members_of(claim, meter);
}

class BoundRun {
 public:
  BoundRun(const BoundPlan& plan, const BoundClaim& claim, const Work& work, jobs::Run& run)
      : claim_(claim),
        work_(work),
        run_(run),
        limits_(limits_of_run(plan, run, [this](const std::string& stage) { report(stage); })),
        result_{data_of(claim.asked, plan.precision), plan.shard, claim.scope()} {}

  BoundResult run() && {
    try {
      members_ = listed_members(claim_, limits_);
      pieces_ = (claim_.asked.given.empty() ? members_of_family
                                            : cases_of_digraph)({claim_, members_, limits_, work_.places});
    } catch (const LimitError& limit) {
      if (members_.empty() && !limits_.cancelled()) throw;
      result_.reason = run_.reason_for(limit.what());
      return std::move(result_);
    }
    recall();
    try {
      settle();
    } catch (const LimitError& limit) {
      result_.reason = limit.what();
    }
    result_.instance_path = highest_.save(run_, limits_.max_bytes);
    if (highest_.refutes()) result_.verdict = BoundVerdict::refuted;
    result_.reason = result_.verdict == BoundVerdict::undecided ? why_undecided() : "";
    write_checkpoint();
    if (run_.options().checkpoint.empty() && result_.shard.count == 1) result_.piece_files.clear();
    return std::move(result_);
  }

 private:
  void settle() {
    for (const SavedProofs& saved : work_.saved) recall_highest(saved);
    if (std::optional<LowerBound> first = pieces_->start(!work_.only_loads)) offer(std::move(*first));
    std::vector<std::size_t> open;
    for (std::size_t piece = result_.shard.index; piece < result_.pieces; piece += result_.shard.count)
      open.push_back(piece);
    while (!highest_.refutes() && !open.empty()) {
      do_pieces(std::exchange(open, {}));
      if (!highest_.refutes() && result_.done == result_.pieces) open = conclude();
    }
  }

  void report(const std::string& stage = {}) {
    if (!pieces_ || result_.done == result_.pieces) return run_.progress(stage);
    const std::optional<LowerBound>& lower = highest_.found();
    run_.progress(
        fmt::format("{} of {} {}{}", result_.done, result_.shard.share_of(result_.pieces),
                    claim_.asked.given.empty() ? "digraphs" : "cases",
                    lower ? fmt::format("; at least {:.6f}", lower->value.convert_to<double>()) : ""));
    if (run_.is_checkpoint_due()) write_checkpoint();
  }

  void write_checkpoint() {
    result_.seconds = earlier_seconds_ + run_.seconds();
    result_.lower = highest_.found();
    // Until the checkpoint's own instance is confirmed, writing would lose it.
    if (unconfirmed_ == 0) run_.write_checkpoint([&] { return to_json(result_, run_.options().checkpoint); });
  }

  void recall() {
    std::vector<ProofPieces::Files> earlier;
    earlier.reserve(work_.saved.size());
    for (const SavedProofs& saved : work_.saved) earlier.push_back(saved.piece_files);
    for (const std::size_t misfit : pieces_->divide_like(earlier)) {
      run_.note(work_.saved[misfit].name() +
                ": its cases use no symmetry, unlike the others; its share is proved again");
      earlier[misfit].clear();
      redone_shards_.insert(work_.saved[misfit].shard.index);
    }
    result_.pieces = pieces_->size();
    for (std::size_t i = 0; i < earlier.size(); ++i) recall(work_.saved[i], earlier[i]);
  }

  void recall(const SavedProofs& saved, const ProofPieces::Files& files) {
    earlier_seconds_ += saved.seconds;
    unconfirmed_ += saved.highest ? 1U : 0U;
    for (const auto& [piece, file] : files) {
      if (piece >= result_.pieces || piece % saved.shard.count != saved.shard.index)
        raise("{}: it has no piece {}", saved.name(), piece);
      result_.piece_files[piece] = file;
      recalled_.insert(piece);
    }
  }

  void recall_highest(const SavedProofs& saved) {
    if (!saved.highest) return;
    if (!highest_.admits(*saved.highest))
      raise("{}: its instance is not one that the claim speaks of", saved.name());
    offer(confirmed_on_paths(*saved.highest, claim_.value, limits_));
    --unconfirmed_;
  }

  void offer(LowerBound found) {
    pieces_->rule_out_below(found.value);
    highest_.offer(std::move(found));
  }

  /// A merge cannot prove a piece again.
  void refuse_if_merging(std::size_t piece, const std::string& damage) const {
    if (work_.only_loads)
      raise("{}; run shard {} again to prove this piece", damage, piece % work_.saved.size());
  }

  [[nodiscard]] PieceResult work_on(std::size_t piece) {
    std::string damage;
    try {
      if (recalled_.contains(piece)) return pieces_->load(piece, result_.piece_files.at(piece));
    } catch (const InputError& error) {
      damage = error.what();
      refuse_if_merging(piece, damage);
    }
    if (work_.only_loads && !redone_shards_.contains(piece % work_.saved.size()))
      return {.reason = "a shard has not finished; run it again"};
    PieceResult result = pieces_->settle(piece);
    result.damage = std::move(damage);
    return result;
  }

  void do_pieces(const std::vector<std::size_t>& pieces) {
    const auto work = [&](std::size_t position) { return work_on(pieces[position]); };
    const auto take_result = [&](std::size_t position, const PieceResult& result) {
      take(pieces[position], result);
      return !highest_.refutes() && !run_.is_time_up();
    };
    jobs::do_pieces(run_, jobs::Pieces<PieceResult>{pieces.size(), work, take_result, [&] { report(); },
                                                    jobs::Order::as_finished});
  }

  void forget(std::size_t piece, const std::string& damage) {
    run_.note(damage + "; this piece is proved again");
    recalled_.erase(piece);
    result_.piece_files.erase(piece);
  }

  void note_unsaved(const std::string& why) {
    if (why.empty() || !result_.unsaved.empty()) return;
    result_.unsaved = why;
    run_.note("a proof could not be saved: " + why);
  }

  void take(std::size_t piece, const PieceResult& result) {
    if (result.highest) offer(*result.highest);
    if (result_.reason.empty()) result_.reason = result.reason;
    if (!result.damage.empty()) forget(piece, result.damage);
    note_unsaved(result.unsaved);
    if (result.bound.empty()) return;
    if (result.file.empty()) result_.piece_files.erase(piece);
    if (!result.file.empty()) result_.piece_files[piece] = result.file;
    ++result_.done;
    bounds_[piece] = parse_rational(result.bound);
    pieces_->keep(piece, result);
  }

  /// Returns the pieces that are open again, since their files were damaged.
  std::vector<std::size_t> conclude() {
    Conclusion conclusion =
        pieces_->conclude(std::ranges::max(bounds_ | std::views::values), result_.piece_files);
    std::vector<std::size_t> open;
    for (const auto& [piece, fault] : conclusion.faults) {
      if (!recalled_.contains(piece)) throw RejectedProof(fault);
      const std::string damage =
          fmt::format("{}: the checker rejects it: {}", result_.piece_files.at(piece), fault);
      refuse_if_merging(piece, damage);
      forget(piece, damage);
      open.push_back(piece);
      --result_.done;
    }
    if (!conclusion.upper) return open;
    note_unsaved(conclusion.unsaved);
    result_.certificate = std::move(conclusion.certificate);
    result_.certificate_path = conclusion.path;
    const Rational& upper = result_.upper.emplace(*conclusion.upper);
    const std::optional<LowerBound>& lower = highest_.found();
    if (lower && lower->value > upper) throw std::logic_error("an instance exceeds a proved bound");
    if (claim_.is_conjecture() || (lower && upper - lower->value <= claim_.precision)) {
      result_.verdict = BoundVerdict::proved;
    } else {
      result_.reason = why_ends_stay_apart(claim_);
    }
    return {};
  }

  [[nodiscard]] std::string why_undecided() const {
    if (!result_.reason.empty()) return run_.reason_for(result_.reason);
    if (result_.done < result_.shard.share_of(result_.pieces)) return run_.reason_for(was_interrupted);
    if (!result_.unsaved.empty())
      return "this shard is done, but not all of its proofs are saved; run it again";
    return fmt::format(
        "shard {}/{} is done, but proves nothing until `spflow merge` joins the JSON results of all shards",
        result_.shard.index, result_.shard.count);
  }

  const BoundClaim& claim_;
  const Work& work_;
  jobs::Run& run_;
  WorkLimits limits_;
  BoundResult result_;
  std::vector<Member> members_;
  Highest highest_{claim_, members_};
  std::unique_ptr<ProofPieces> pieces_;
  std::map<std::size_t, Rational> bounds_;
  std::set<std::size_t> recalled_;  ///< the pieces whose proofs come from files
  std::set<std::uint64_t> redone_shards_;
  std::size_t unconfirmed_ = 0;
  double earlier_seconds_ = 0;
};

}  // namespace

WorkLimits limits_of_run(const BoundPlan& plan, const jobs::Run& run,
                         std::function<void(const std::string&)> report) {
  return {.max_bytes = plan.max_bytes,
          .max_steps = no_limit,
          .cancelled = [&run] { return run.cancelled() || run.is_time_up(); },
          .progress =
              [report = std::move(report), parent = getpid()](const std::string& stage) {
                if (getpid() == parent) report(stage);
              }};
}

BoundResult run_pieces(const BoundPlan& plan, const BoundClaim& claim, const Work& work, jobs::Run& run) {
  return BoundRun(plan, claim, work, run).run();
}

}  // namespace spflow::proving
