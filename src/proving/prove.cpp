/// One run of `prove`, `supremum` or `merge`. A piece is settled anew, or loaded from the file that a
/// checkpoint or a shard names. Either way the checker sees its proof before anything is called proved.
#include "spflow/proving/prove.hpp"

#include <unistd.h>

#include <ranges>

#include "campaign/counterexample.hpp"
#include "campaign/messages.hpp"
#include "claims/claim.hpp"
#include "jobs/pieces.hpp"
#include "model/text.hpp"
#include "proving/bound_files.hpp"
#include "proving/proof_pieces.hpp"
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

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(PieceResult, bound, case_proof, file, highest, reason)

namespace {

class BoundRun {
 public:
  /// `parts` is where the pieces' proofs go, if anywhere.
  BoundRun(const BoundPlan& plan, const RunOptions& options, const std::filesystem::path& parts)
      : plan_(plan),
        run_(options, plan.shard),
        claim_(plan),
        limits_{.max_bytes = plan.max_bytes,
                .max_steps = no_limit,
                .cancelled = [this] { return run_.cancelled() || run_.is_time_up(); },
                .progress =
                    [this, parent = getpid()](const std::string& stage) {
                      if (getpid() == parent) report(stage);
                    }},
        result_{words_of(plan), plan.shard, scope_of(plan)},
        parts_(parts) {}

  /// A merge only loads.
  BoundResult run(const std::vector<SavedRun>& saved, bool may_settle) && {
    std::vector<Member> members;
    try {
      members = listed_members(plan_, claim_, limits_);
      pieces_.emplace(members, plan_.digraph.has_value(), claim_, limits_, parts_);
    } catch (const LimitError& limit) {
      if (members.empty() && !limits_.cancelled()) throw;
      result_.reason = run_.reason_for(limit.what());
      return std::move(result_);
    }
    result_.pieces = pieces_->size();
    for (const SavedRun& one : saved) recall(one);
    try {
      for (const SavedRun& one : saved) recall_highest(one);
      if (std::optional<LowerBound> first = pieces_->start(may_settle)) offer(std::move(*first));
      if (!is_refuted_) do_pieces(may_settle);
      if (!is_refuted_ && result_.done == result_.pieces) conclude();
    } catch (const LimitError& limit) {
      result_.reason = limit.what();
    }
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
        plan_.digraph ? "cases" : "digraphs",
        result_.lower ? fmt::format("; at least {:.6f}", result_.lower->value.convert_to<double>()) : ""));
    if (run_.is_checkpoint_due()) write_checkpoint();
  }

  void write_checkpoint() {
    result_.seconds = earlier_seconds_ + run_.seconds();
    // Until the checkpoint's own instance is confirmed, writing would lose it.
    if (unconfirmed_ == 0) run_.write_checkpoint([&] { return to_json(result_, run_.options().checkpoint); });
  }

  void recall(const SavedRun& saved) {
    earlier_seconds_ += saved.seconds;
    unconfirmed_ += saved.highest ? 1U : 0U;
    for (const auto& [piece, file] : saved.piece_files) {
      if (piece >= result_.pieces || piece % saved.shard.count != saved.shard.index)
        raise("{}: it has no piece {}", saved.name, piece);
      result_.piece_files[piece] = file;
    }
  }

  void recall_highest(const SavedRun& saved) {
    if (!saved.highest) return;
    if (pieces_->member_of(*saved.highest) == nullptr)
      raise("{}: its instance is not one that the claim speaks of", saved.name);
    // Only a flow on paths has a hull value.
    (void)confirmed_value(*saved.highest, BoundedValue::hull_overload, limits_);
    offer(confirmed_value(*saved.highest, claim_.value, limits_));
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

  void do_pieces(bool may_settle) {
    const auto piece_at = [&](std::size_t position) {
      return plan_.shard.index + (position * plan_.shard.count);
    };
    const auto work = [&](std::size_t position) -> PieceResult {
      const std::size_t piece = piece_at(position);
      const auto file = result_.piece_files.find(piece);
      if (file != result_.piece_files.end() && (!may_settle || std::filesystem::exists(file->second)))
        return pieces_->load(piece, file->second);
      if (!may_settle) return {.reason = "a shard has not finished; run it again"};
      return pieces_->settle(piece);
    };
    const auto take_result = [&](std::size_t position, const PieceResult& result) {
      take(piece_at(position), result);
      return !is_refuted_ && !run_.is_time_up();
    };
    jobs::do_pieces(run_, jobs::Pieces<PieceResult>{plan_.shard.share_of(result_.pieces), work, take_result,
                                                    [&] { report(); }, jobs::Order::as_finished});
  }

  void take(std::size_t piece, const PieceResult& result) {
    if (result.highest) offer(*result.highest);
    if (result_.reason.empty()) result_.reason = result.reason;
    if (result.bound.empty()) return;
    ++result_.done;
    upper_ = std::max(upper_, parse_rational(result.bound));
    if (!result.file.empty()) result_.piece_files[piece] = result.file;
    if (!plan_.digraph) return;
    cases_[piece] = std::move(
        read_upper_bound({"a job's proof", result.case_proof}, plan_.digraph->instance).cases.at(0));
    require_writable_size(case_bytes_ += cases_[piece].steps.size());
    case_memory_.raise_to(case_bytes_);
  }

  [[noreturn]] void reject(const std::string& why) const {
    if (result_.piece_files.empty()) throw RejectedProof(why);
    raise("the checker rejects the pieces in {}: {}", parts_.string(), why);
  }

  void conclude_digraph() {
    UpperBoundCertificate certificate = pieces_->outline();
    certificate.bound = upper_ = pieces_->members().front().bound.value_or(upper_);
    for (auto& [piece, one] : cases_) certificate.cases.push_back(std::move(one));
    const Instance& digraph = plan_.digraph->instance;
    const Verdict verdict =
        check_upper_bound(pieces_->members().front().digraph, certificate, meter_.spare_limits());
    if (!verdict.accepted) reject(verdict.message);
    if (!plan_.certificate.empty()) {
      write_file(plan_.certificate,
                 [&](std::ostream& stream) { write_upper_bound(stream, digraph, certificate); });
      result_.certificate_path = plan_.certificate;
    } else if (const std::filesystem::path& out = run_.options().out; !out.empty()) {
      result_.certificate_path = save_bound(out / "certificates", digraph, certificate);
    }
    result_.certificate = std::move(certificate);
  }

  void conclude() {
    if (plan_.digraph) {
      conclude_digraph();
    } else if (!parts_.empty()) {
      write_family(
          parts_, plan_,
          claim_.is_conjecture() ? plan_.conjecture : fmt::format("{} <= {}", name_of(claim_.value), upper_),
          pieces_->members(), result_.piece_files);
      result_.certificate_path = parts_;
    }
    result_.upper = upper_;
    if (result_.lower && result_.lower->value > upper_)
      throw std::logic_error("an instance exceeds a proved bound");
    if (claim_.is_conjecture() || (result_.lower && upper_ - result_.lower->value <= claim_.precision)) {
      result_.verdict = BoundVerdict::proved;
    } else {
      result_.reason =
          fmt::format("the two ends stay further apart than {}: {}", claim_.precision,
                      is_hull(claim_.value) ? totals_leave_room : "no instance was found near the upper one");
    }
  }

  void keep_highest() {
    if (!result_.lower || (claim_.is_conjecture() && !is_refuted_)) return;
    const auto& [value, instance, certificate] = *result_.lower;
    std::string text = to_json(instance);
    if (is_refuted_) {
      // As `verify` and `replay` judge it.
      const ClaimSettings settings{
          .conjecture = plan_.conjecture,
          .where = plan_.where,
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
          campaign::save(out, std::string(is_refuted_ ? "conjecture" : name_of(claim_.value)), text);
      result_.instance_path = path;
      system::save_new(out / "certificates", path.stem(), ".json", to_json(instance, certificate));
    } catch (const InputError& error) {
      run_.note(fmt::format("{}; here is the instance:\n{}", error.what(), text));
    }
  }

  void explain_why() {
    if (result_.reason.empty() && result_.done == plan_.shard.share_of(result_.pieces)) {
      result_.reason = fmt::format(
          "shard {}/{} is done, but proves nothing until `spflow merge` joins the JSON results of all shards",
          plan_.shard.index, plan_.shard.count);
    }
    result_.reason = run_.reason_for(result_.reason.empty() ? was_interrupted : result_.reason);
  }

  const BoundPlan& plan_;
  jobs::Run run_;
  BoundClaim claim_;
  WorkLimits limits_;
  Meter meter_{limits_};
  Reservation case_memory_{meter_};
  BoundResult result_;
  std::filesystem::path parts_;
  std::optional<ProofPieces> pieces_;
  std::map<std::size_t, BoundCase> cases_;
  std::size_t case_bytes_ = 0;
  std::size_t unconfirmed_ = 0;
  Rational upper_;
  bool is_refuted_ = false;
  double earlier_seconds_ = 0;
};

std::filesystem::path directory_of_parts(const BoundPlan& plan, const RunOptions& options) {
  if (!plan.digraph && !plan.certificate.empty()) return plan.certificate;
  if (!options.checkpoint.empty() && (plan.digraph || options.out.empty()))
    return options.checkpoint + ".pieces";
  if (options.out.empty() && plan.shard.count > 1) raise("a shard needs a directory for its proofs");
  if (options.out.empty() || (plan.digraph && plan.shard.count == 1)) return {};
  const std::string print =
      campaign::fingerprint(fmt::format("{}", fmt::join(words_of(plan) | std::views::values, "\n")));
  return options.out / fmt::format("{}-{}", plan.digraph ? "cases" : plan.family, print.substr(0, 8));
}

BoundResult run_plan(const BoundPlan& given, const RunOptions& options) {
  const BoundPlan plan = with_sizes(given);
  if (plan.digraph && !plan.certificate.empty() && plan.shard.count > 1)
    raise("a shard has no whole certificate: leave out --certificate, and `spflow merge` will save it");
  if (plan.certificate == "-") raise("--certificate needs a file's name");
  const std::filesystem::path parts = directory_of_parts(plan, options);
  if (!parts.empty()) system::require_writable_directory(parts);
  if (plan.digraph && !plan.certificate.empty()) system::require_writable(plan.certificate);
  std::vector<SavedRun> saved;
  const jobs::Run run(options, plan.shard);
  if (std::optional<Source> checkpoint = run.read_checkpoint()) {
    const SavedRun& earlier = saved.emplace_back(read_saved_run(std::move(*checkpoint)));
    const std::string differs =
        earlier.shard == plan.shard ? difference(earlier.words, words_of(plan)) : "it is of another shard";
    if (!differs.empty()) raise("{}: this checkpoint belongs to another run: {}", earlier.name, differs);
    run.note(fmt::format("resuming from {} after {}, which are checked again", earlier.name,
                         counted(earlier.piece_files.size(), "piece")));
  }
  return BoundRun(plan, options, parts).run(saved, true);
}

}  // namespace
}  // namespace spflow::proving

namespace spflow {

BoundResult prove(const BoundPlan& plan, const RunOptions& options) {
  if (plan.conjecture.empty() || !plan.value.empty() || plan.precision)
    raise("prove takes a conjecture, and neither a value nor a precision");
  return proving::run_plan(plan, options);
}

BoundResult supremum(const BoundPlan& plan, const RunOptions& options) {
  if (plan.value.empty() || !plan.conjecture.empty()) raise("supremum takes a value, and no conjecture");
  return proving::run_plan(plan, options);
}

BoundResult merge_bounds(const std::vector<Source>& shards, const Watcher& watcher) {
  using namespace proving;
  std::vector<SavedRun> saved;
  std::vector<std::pair<std::string, Shard>> places;
  std::filesystem::path parts;
  for (const Source& source : shards) {
    const SavedRun& shard = saved.emplace_back(read_saved_run(source));
    if (const std::string differs = difference(saved.front().words, shard.words); !differs.empty())
      raise("{} and {} are mismatched: {}", saved.front().name, shard.name, differs);
    places.emplace_back(shard.name, shard.shard);
    if (parts.empty() && !shard.piece_files.empty())
      parts = std::filesystem::path(shard.piece_files.begin()->second).parent_path() / "";
  }
  (void)jobs::shard_order(places);
  const BoundPlan plan = with_sizes(saved.front().plan());
  const std::filesystem::path out =
      parts.empty() ? std::filesystem::path(saved.front().name).parent_path() / "." : parts;
  return BoundRun(plan, {.out = out.lexically_normal(), .watcher = watcher}, parts.parent_path())
      .run(saved, false);
}

}  // namespace spflow
