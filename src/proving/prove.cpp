/// One run of `prove`, `supremum` or `merge`. A piece is settled anew, or loaded from the file that a
/// checkpoint or a shard names. Either way the checker sees its proof before anything is called proved.
#include "spflow/proving/prove.hpp"

#include <unistd.h>

#include <ranges>
#include <set>

#include "campaign/messages.hpp"
#include "claims/claim.hpp"
#include "jobs/pieces.hpp"
#include "model/text.hpp"
#include "proving/bound_files.hpp"
#include "proving/family_directory.hpp"
#include "proving/proof_pieces.hpp"
#include "saved/paths.hpp"
#include "spflow/io/write.hpp"
#include "system/files.hpp"

/// The job's checker has confirmed the value, so it is not computed again.
template <>
struct nlohmann::adl_serializer<spflow::LowerBound> {
  static void to_json(json& message, const spflow::LowerBound& found) {
    message = {found.value, found.instance, spflow::to_json(found.instance, found.certificate)};
  }
  static spflow::LowerBound from_json(const json& message) {
    spflow::Instance instance = message.at(1);
    spflow::Certificate certificate =
        spflow::read_certificate({"a job's certificate", message.at(2)}, instance);
    return {message.at(0).get<spflow::Rational>(), std::move(instance), std::move(certificate)};
  }
};

namespace spflow::proving {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(PieceResult, bound, case_proof, file, highest, unsaved, damage, reason)

namespace {

class BoundRun {
 public:
  /// `parts` is where the pieces' proofs go, if anywhere.
  BoundRun(const BoundPlan& plan, const BoundClaim& claim, const RunOptions& options,
           const std::filesystem::path& parts)
      : plan_(plan),
        run_(options, plan.shard),
        claim_(claim),
        limits_{.max_bytes = plan.max_bytes,
                .max_steps = no_limit,
                .cancelled = [this] { return run_.cancelled() || run_.is_time_up(); },
                .progress =
                    [this, parent = getpid()](const std::string& stage) {
                      if (getpid() == parent) report(stage);
                    }},
        result_{data_of(claim.asked, plan.precision), plan.shard, claim.scope()},
        parts_(parts) {}

  /// A merge only loads.
  BoundResult run(const std::vector<SavedProofs>& saved, bool may_settle) && {
    may_settle_ = may_settle;
    std::vector<Member> members;
    try {
      members = listed_members(claim_, limits_);
      pieces_.emplace(members, claim_, limits_, parts_);
    } catch (const LimitError& limit) {
      if (members.empty() && !limits_.cancelled()) throw;
      result_.reason = run_.reason_for(limit.what());
      return std::move(result_);
    }
    result_.pieces = pieces_->size();
    for (const SavedProofs& one : saved) recall(one);
    try {
      for (const SavedProofs& one : saved) recall_highest(one);
      if (std::optional<LowerBound> first = pieces_->start(may_settle)) offer(std::move(*first));
      for (std::size_t piece = plan_.shard.index; piece < result_.pieces; piece += plan_.shard.count)
        open_.push_back(piece);
      // Cases from files are checked only together, and any that are damaged are then open again.
      while (!is_refuted_ && !open_.empty()) {
        do_pieces(std::exchange(open_, {}));
        if (!is_refuted_ && result_.done == result_.pieces) conclude();
      }
    } catch (const LimitError& limit) {
      result_.reason = limit.what();
    }
    // A proof starts from a flow that is not split, which is no find.
    if (claim_.is_conjecture() && !is_refuted_ && result_.lower && result_.lower->value == 0)
      result_.lower.reset();
    keep_highest();
    if (result_.verdict == BoundVerdict::undecided) explain_why();
    write_checkpoint();
    if (run_.options().checkpoint.empty() && plan_.shard.count == 1) result_.piece_files.clear();
    return std::move(result_);
  }

 private:
  void report(const std::string& stage = {}) {
    if (!pieces_ || result_.done == result_.pieces) return run_.progress(stage);
    run_.progress(fmt::format(
        "{} of {} {}{}", result_.done, plan_.shard.share_of(result_.pieces),
        digraph_ != nullptr ? "cases" : "digraphs",
        result_.lower ? fmt::format("; at least {:.6f}", result_.lower->value.convert_to<double>()) : ""));
    if (run_.is_checkpoint_due()) write_checkpoint();
  }

  void write_checkpoint() {
    result_.seconds = earlier_seconds_ + run_.seconds();
    // Until the checkpoint's own instance is confirmed, writing would lose it.
    if (unconfirmed_ == 0) run_.write_checkpoint([&] { return to_json(result_, run_.options().checkpoint); });
  }

  void recall(const SavedProofs& saved) {
    earlier_seconds_ += saved.seconds;
    shards_ = saved.shard.count;
    unconfirmed_ += saved.highest ? 1U : 0U;
    for (const auto& [piece, file] : saved.piece_files) {
      if (piece >= result_.pieces || piece % saved.shard.count != saved.shard.index)
        raise("{}: it has no piece {}", saved.name(), piece);
      result_.piece_files[piece] = file;
      recalled_.insert(piece);
    }
  }

  void recall_highest(const SavedProofs& saved) {
    if (!saved.highest) return;
    if (pieces_->member_of(*saved.highest) == nullptr)
      raise("{}: its instance is not one that the claim speaks of", saved.name());
    // Only a flow on paths has a hull value.
    (void)confirmed_value(*saved.highest, BoundedValue::hull_overload, limits_);
    offer(confirmed_value(*saved.highest, claim_.bounded, limits_));
    --unconfirmed_;
  }

  void offer(LowerBound found) {
    const Member* member = pieces_->member_of(found.instance);
    if (member == nullptr) throw std::logic_error("an instance has left its family");
    const bool refutes = member->bound && claim_.is_broken_by(found.value, *member->bound);
    if (is_refuted_ || (!refutes && result_.lower && found.value <= result_.lower->value)) return;
    is_refuted_ = refutes;
    pieces_->rule_out_below(found.value);
    result_.lower = std::move(found);
  }

  [[nodiscard]] PieceResult work_on(std::size_t piece) {
    std::string damage;
    try {
      if (recalled_.contains(piece)) return pieces_->load(piece, result_.piece_files.at(piece));
    } catch (const InputError& error) {
      if (!may_settle_) raise("{}; run shard {} again to prove this piece", error.what(), piece % shards_);
      damage = error.what();
    }
    if (!may_settle_) return {.reason = "a shard has not finished; run it again"};
    PieceResult result = pieces_->settle(piece);
    result.damage = std::move(damage);
    return result;
  }

  void do_pieces(const std::vector<std::size_t>& pieces) {
    const auto work = [&](std::size_t position) { return work_on(pieces[position]); };
    const auto take_result = [&](std::size_t position, const PieceResult& result) {
      take(pieces[position], result);
      return !is_refuted_ && !run_.is_time_up();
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
    if (!result_.unsaved.empty()) return;
    result_.unsaved = why;
    run_.note("a proof could not be saved: " + why);
  }

  void take(std::size_t piece, const PieceResult& result) {
    if (result.highest) offer(*result.highest);
    if (result_.reason.empty()) result_.reason = result.reason;
    if (!result.damage.empty()) forget(piece, result.damage);
    if (!result.unsaved.empty()) note_unsaved(result.unsaved);
    if (result.bound.empty()) return;
    ++result_.done;
    bounds_[piece] = parse_rational(result.bound);
    if (!result.file.empty()) result_.piece_files[piece] = result.file;
    if (digraph_ == nullptr) return;
    cases_[piece] =
        std::move(read_upper_bound({"a job's proof", result.case_proof}, digraph_->instance).cases.at(0));
    require_writable_size(case_bytes_ += cases_[piece].steps.size());
    case_memory_.raise_to(case_bytes_);
  }

  /// Moves the sound cases back, and opens the others.
  void reopen_damaged(UpperBoundCertificate& certificate, const std::string& rejection) {
    for (const std::size_t piece : std::set(recalled_)) {
      const std::string fault = pieces_->fault_in(certificate, piece);
      if (fault.empty()) continue;
      const std::string damage =
          fmt::format("{}: the checker rejects it: {}", result_.piece_files.at(piece), fault);
      if (!may_settle_) raise("{}; run shard {} again to prove this piece", damage, piece % shards_);
      forget(piece, damage);
      open_.push_back(piece);
      --result_.done;
    }
    if (open_.empty()) throw RejectedProof(rejection);
    for (auto& [piece, one] : cases_) one = std::move(certificate.cases[piece]);
  }

  /// If the place that was asked for fails, the run's own directory is the next best.
  void save(const UpperBoundCertificate& certificate) {
    const Instance& digraph = digraph_->instance;
    const std::filesystem::path& out = run_.options().out;
    try {
      if (!plan_.certificate.empty()) {
        write_file(plan_.certificate,
                   [&](std::ostream& stream) { write_upper_bound(stream, digraph, certificate); });
        result_.certificate_path = plan_.certificate;
        return;
      }
    } catch (const InputError& error) {
      note_unsaved(error.what());
    }
    try {
      if (!out.empty()) result_.certificate_path = save_bound(out / "certificates", digraph, certificate);
    } catch (const InputError& error) {
      note_unsaved(error.what());
    }
  }

  /// False if some cases have been opened again.
  bool conclude_digraph(const Rational& upper) {
    UpperBoundCertificate certificate = pieces_->outline();
    certificate.bound = upper;
    for (auto& [piece, one] : cases_) certificate.cases.push_back(std::move(one));
    const Verdict verdict =
        check_upper_bound(pieces_->members().front().digraph, certificate, meter_.spare_limits());
    if (!verdict.accepted) {
      reopen_damaged(certificate, verdict.message);
      return false;
    }
    save(certificate);
    result_.certificate = std::move(certificate);
    return true;
  }

  void conclude_family(const Rational& upper) {
    if (parts_.empty() || !result_.unsaved.empty()) return;
    try {
      write_family(parts_, claim_.asked,
                   claim_.is_conjecture() ? claim_.asked.conjecture
                                          : fmt::format("{} <= {}", name_of(claim_.bounded), upper),
                   pieces_->members(), result_.piece_files);
      result_.certificate_path = parts_;
    } catch (const InputError& error) {
      note_unsaved(error.what());
    }
  }

  void conclude() {
    Rational upper = std::ranges::max(bounds_ | std::views::values);
    if (digraph_ != nullptr) upper = pieces_->members().front().bound.value_or(upper);
    if (digraph_ != nullptr && !conclude_digraph(upper)) return;
    if (digraph_ == nullptr) conclude_family(upper);
    result_.upper = upper;
    if (result_.lower && result_.lower->value > upper)
      throw std::logic_error("an instance exceeds a proved bound");
    if (claim_.is_conjecture() || (result_.lower && upper - result_.lower->value <= claim_.precision)) {
      result_.verdict = BoundVerdict::proved;
    } else {
      result_.reason = fmt::format(
          "the two ends stay further apart than {}: {}", claim_.precision,
          claim_.value.is_hull() ? totals_leave_room : "no instance was found near the upper one");
    }
  }

  void keep_highest() {
    if (!result_.lower || (claim_.is_conjecture() && !is_refuted_)) return;
    const auto& [value, instance, certificate] = *result_.lower;
    std::string text = to_json(instance);
    if (is_refuted_) {
      // As `verify` and `replay` judge it.
      const ClaimSettings settings{
          .conjecture = claim_.asked.conjecture,
          .where = claim_.asked.where,
          .limits = {.max_bytes = plan_.max_bytes, .cancelled = [this] { return run_.must_stop(); }}};
      const claims::Outcome outcome = judge(claims::find_claim("conjecture"), instance, settings);
      if (outcome.kind == claims::Outcome::Kind::fails) {
        text = counterexample_json(instance, {"conjecture", settings, outcome.violation, {}});
      } else if (outcome.kind == claims::Outcome::Kind::undecided) {
        run_.note("the counterexample is saved as a plain instance: " +
                  run_.reason_for(outcome.violation.text));
      } else {
        throw std::logic_error("a counterexample is none: " + outcome.violation.text);
      }
      result_.verdict = BoundVerdict::refuted;
      result_.reason.clear();
    }
    const std::filesystem::path& out = run_.options().out;
    if (out.empty()) return;
    try {
      const std::filesystem::path path =
          saved::save(out, std::string(is_refuted_ ? "conjecture" : name_of(claim_.bounded)), text);
      result_.instance_path = path;
      system::save_new(out / "certificates", path.stem(), ".json", to_json(instance, certificate));
    } catch (const InputError& error) {
      run_.note(fmt::format("{}; here is the instance:\n{}", error.what(), text));
    }
  }

  void explain_why() {
    if (result_.reason.empty() && !result_.unsaved.empty() &&
        result_.done == plan_.shard.share_of(result_.pieces)) {
      result_.reason = "this shard is done, but not all of its proofs are saved; run it again";
    } else if (result_.reason.empty() && result_.done == plan_.shard.share_of(result_.pieces)) {
      result_.reason = fmt::format(
          "shard {}/{} is done, but proves nothing until `spflow merge` joins the JSON results of all shards",
          plan_.shard.index, plan_.shard.count);
    }
    result_.reason = run_.reason_for(result_.reason.empty() ? was_interrupted : result_.reason);
  }

  const BoundPlan& plan_;
  jobs::Run run_;
  const BoundClaim& claim_;
  const GivenInstance* digraph_ = claim_.asked.graph();
  WorkLimits limits_;
  Meter meter_{limits_};
  Reservation case_memory_{meter_};
  BoundResult result_;
  std::filesystem::path parts_;
  std::optional<ProofPieces> pieces_;
  std::map<std::size_t, BoundCase> cases_;
  std::size_t case_bytes_ = 0;
  std::size_t unconfirmed_ = 0;
  std::map<std::size_t, Rational> bounds_;
  bool is_refuted_ = false;
  bool may_settle_ = true;
  std::uint64_t shards_ = 1;  ///< of the saved runs
  std::vector<std::size_t> open_;
  std::set<std::size_t> recalled_;  ///< the pieces whose proofs come from files
  double earlier_seconds_ = 0;
};

std::filesystem::path directory_of_parts(const BoundPlan& plan, const Question& question,
                                         const RunOptions& options) {
  const bool is_one = !question.given.empty();
  if (!is_one && !plan.certificate.empty()) return plan.certificate;
  if (!options.checkpoint.empty() && (is_one || options.out.empty())) return options.checkpoint + ".pieces";
  if (options.out.empty() && plan.shard.count > 1) raise("a shard needs a directory for its proofs");
  if (options.out.empty() || (is_one && plan.shard.count == 1)) return {};
  const std::string print = saved::fingerprint(
      fmt::format("{}", fmt::join(data_of(question, plan.precision) | std::views::values, "\n")));
  return options.out / fmt::format("{}-{}", is_one ? "cases" : question.family, print.substr(0, 8));
}

BoundResult run_plan(BoundPlan plan, question::Command command, const RunOptions& asked) {
  const BoundClaim claim(plan, command);
  const bool is_one = !claim.asked.given.empty();
  plan.certificate = jobs::for_shard(plan.certificate, plan.shard);
  const jobs::Run run(asked, plan.shard);
  const RunOptions& options = run.options();
  if (is_one && !plan.certificate.empty() && plan.shard.count > 1)
    raise("a shard has no whole certificate: leave out --certificate, and `spflow merge` will save it");
  if (plan.certificate == "-") raise("--certificate needs a file's name");
  const std::filesystem::path parts = directory_of_parts(plan, claim.asked, options);
  if (!parts.empty()) system::require_writable_directory(parts);
  if (is_one && !plan.certificate.empty()) system::require_writable(plan.certificate);
  if (!options.checkpoint.empty() && !plan.certificate.empty() &&
      is_part_of_certificate(options.checkpoint, plan.certificate))
    raise("{} is named for two results, and one would overwrite the other", options.checkpoint);
  std::vector<SavedProofs> saved;
  if (std::optional<Source> checkpoint = run.read_checkpoint()) {
    const SavedProofs& earlier = saved.emplace_back(std::move(*checkpoint));
    const std::string differs = difference(earlier, {data_of(claim.asked, plan.precision), plan.shard});
    if (!differs.empty()) raise("{}: this checkpoint belongs to another run: {}", earlier.name(), differs);
    run.note(fmt::format("resuming from {} after {}; each is checked again", earlier.name(),
                         counted(earlier.piece_files.size(), "piece")));
  }
  return BoundRun(plan, claim, options, parts).run(saved, true);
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
  using namespace proving;
  std::vector<SavedProofs> saved;
  std::vector<std::pair<std::string, saved::Envelope>> envelopes;
  std::filesystem::path parts;
  for (const Source& source : shards) {
    const SavedProofs& shard = saved.emplace_back(source);
    envelopes.emplace_back(shard.name(), static_cast<const saved::Envelope&>(shard));
    if (parts.empty() && !shard.piece_files.empty())
      parts = std::filesystem::path(shard.piece_files.begin()->second).parent_path() / "";
  }
  (void)saved::shard_order(envelopes);
  const BoundPlan plan = saved.front().bound_plan();
  const std::filesystem::path out =
      parts.empty() ? std::filesystem::path(saved.front().name()).parent_path() / "." : parts;
  return BoundRun(plan, BoundClaim(plan), {.out = out.lexically_normal(), .watcher = watcher},
                  parts.parent_path())
      .run(saved, false);
}

}  // namespace spflow
