#include "study/prove/list_run.hpp"

#include "spflow/io/family.hpp"
#include "spflow/io/write.hpp"
#include "study/jobs/pieces.hpp"
#include "study/prove/highest.hpp"
#include "study/prove/list_members.hpp"
#include "study/prove/lower_bound_message.hpp"
#include "study/saved/paths.hpp"

namespace spflow::proving {
namespace {

/// What a job hands back for one member. Texts are empty where there is nothing.
struct MemberAnswer {
  std::string lower{}, upper{};
  bool refutes = false;
  std::string instance_file{}, proof_file{};
  std::string reason{}, unsaved{}, damage{};
  /// Only if it is the worst that this job has seen.
  std::optional<LowerBound> worst{};
};
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(MemberAnswer, lower, upper, refutes, instance_file, proof_file, reason,
                                   unsaved, damage, worst)

std::optional<Rational> number_in(const std::string& text) {
  return text.empty() ? std::nullopt : std::optional(parse_rational(text));
}

std::string scope_of_list(const Question& asked) {
  std::string graphs = "every graph of a list of " + std::to_string(asked.list.size());
  if (asked.terminals.empty()) return graphs;
  return fmt::format("{}, with {} terminals for at most {}", graphs, asked.terminals,
                     counted(asked.max_commodities.value(), "commodity"));
}

class ListRun {
 public:
  ListRun(const BoundPlan& plan, const BoundClaim& claim, const Work& work, jobs::Run& run)
      : claim_(claim),
        work_(work),
        run_(run),
        limits_(limits_of_run(plan, run, [this](const std::string& stage) { report(stage); })),
        result_{data_of(claim.asked, plan.precision), plan.shard, scope_of_list(claim.asked)} {}

  BoundResult run() && {
    try {
      list_ = members_of_list(claim_, for_listing(limits_));
    } catch (const LimitError& limit) {
      result_.reason = run_.reason_for(limit.what());
      for (const ListedGraph& graph : claim_.asked.list)
        result_.members.push_back({.graph = graph, .reason = result_.reason});
      return std::move(result_);
    }
    result_.pieces = list_.members.size();
    states_.resize(result_.pieces);
    for (const SavedProofs& saved : work_.saved) recall(saved);
    const Shard& shard = result_.shard;
    const auto piece_at = [&](std::size_t position) { return shard.index + (position * shard.count); };
    const auto work = [&](std::size_t position) { return work_on(piece_at(position)); };
    const auto take_answer = [&](std::size_t position, MemberAnswer answer) {
      take(piece_at(position), std::move(answer));
      return !run_.is_time_up();
    };
    jobs::do_pieces(run_, jobs::Pieces<MemberAnswer>{shard.share_of(result_.pieces), work, take_answer,
                                                     [&] { report(); }, jobs::Order::as_finished});
    conclude();
    write_checkpoint();
    if (run_.options().checkpoint.empty() && shard.count == 1) {
      result_.piece_files.clear();
      result_.piece_instances.clear();
    }
    return std::move(result_);
  }

 private:
  struct MemberState {
    std::optional<Rational> lower{}, upper{};
    bool refutes = false;
    std::string reason{};
  };

  /// A refutation comes before any other value. Of equals the first counts, whichever job had it.
  using Rank = std::tuple<bool, Rational, std::int64_t>;
  static Rank rank_of(bool refutes, const Rational& value, std::size_t piece) {
    return {refutes, value, -static_cast<std::int64_t>(piece)};
  }

  void report(const std::string& stage = {}) {
    if (states_.empty()) return run_.progress(stage);
    run_.progress(fmt::format(
        "{} of {} members{}", result_.done, result_.shard.share_of(result_.pieces),
        worst_ ? fmt::format("; at least {:.6f}", result_.lower.value().value.convert_to<double>()) : ""));
    if (run_.is_checkpoint_due()) write_checkpoint();
  }

  void write_checkpoint() {
    result_.seconds = earlier_seconds_ + run_.seconds();
    run_.write_checkpoint([&] { return to_json(result_, run_.options().checkpoint); });
  }

  void recall(const SavedProofs& saved) {
    earlier_seconds_ += saved.seconds;
    for (const auto& [files, known] : {std::pair(&saved.piece_files, &result_.piece_files),
                                       std::pair(&saved.piece_instances, &result_.piece_instances)}) {
      for (const auto& [piece, file] : *files) {
        if (piece >= result_.pieces || piece % saved.shard.count != saved.shard.index)
          raise("{}: it has no piece {}", saved.name(), piece);
        (*known)[piece] = file;
      }
    }
  }

  /// A fresh one knows no value of another member, which would let it prove less.
  [[nodiscard]] std::unique_ptr<ProofPieces> prover() const {
    return members_of_family({claim_, list_.members, limits_, work_.places});
  }

  [[nodiscard]] bool refutes(std::size_t piece, const std::optional<LowerBound>& found) const {
    const std::optional<Rational>& bound = list_.members[piece].bound;
    return bound && found && claim_.is_broken_by(found->value, *bound);
  }

  /// It believes nothing in the files. Throws InputError, naming the file, if one is damaged.
  [[nodiscard]] PieceResult load(std::size_t piece) const {
    const std::string& file = result_.piece_instances.at(piece);
    Instance instance = read_instance(read_source(file)).instance;
    const std::vector<Member> member{list_.members[piece]};
    if (!Highest(claim_, member).admits(instance) || instance.multiflow.empty())
      raise("{}: it is no instance of this piece of the claim", file);
    PieceResult result;
    if (result_.piece_files.contains(piece)) result = prover()->load(piece, result_.piece_files.at(piece));
    result.highest = confirmed_on_paths(std::move(instance), claim_.value, limits_);
    return result;
  }

  [[nodiscard]] PieceResult load_or_settle(std::size_t piece) const {
    PieceResult loaded;
    try {
      if (result_.piece_instances.contains(piece)) loaded = load(piece);
    } catch (const InputError& error) {
      if (work_.only_loads)
        raise("{}; run shard {} again to prove this piece", error.what(), piece % work_.saved.size());
      loaded.damage = error.what();
    } catch (const LimitError& limit) {
      return {.reason = limit.what()};
    }
    if (!loaded.bound.empty() || refutes(piece, loaded.highest)) return loaded;
    if (work_.only_loads) {
      loaded.reason = fmt::format("shard {} has not settled it", piece % work_.saved.size());
      return loaded;
    }
    PieceResult result = prover()->settle(piece);
    result.damage = std::move(loaded.damage);
    return result;
  }

  [[nodiscard]] MemberAnswer work_on(std::size_t piece) {
    PieceResult result = load_or_settle(piece);
    MemberAnswer answer{.upper = result.bound,
                        .refutes = refutes(piece, result.highest),
                        .proof_file = result.file,
                        .reason = result.reason,
                        .unsaved = result.unsaved,
                        .damage = result.damage};
    if (!result.highest) return answer;
    answer.lower = to_string(result.highest->value);
    try {
      if (!work_.places.pieces.empty())
        answer.instance_file = saved::save(work_.places.pieces, fmt::format("digraph-{}", piece + 1),
                                           to_json(result.highest->instance));
    } catch (const InputError& error) {
      answer.unsaved = error.what();
    }
    if (const Rank rank = rank_of(answer.refutes, result.highest->value, piece); rank > worst_sent_) {
      worst_sent_ = rank;
      answer.worst = std::move(result.highest);
    }
    return answer;
  }

  void note_unsaved(const std::string& why) {
    if (why.empty() || !result_.unsaved.empty()) return;
    result_.unsaved = why;
    run_.note("a proof could not be saved: " + why);
  }

  void take(std::size_t piece, MemberAnswer answer) {
    const MemberState& state =
        states_[piece] = {number_in(answer.lower), number_in(answer.upper), answer.refutes, answer.reason};
    if (state.upper && state.lower > state.upper)
      throw std::logic_error("an instance exceeds a proved bound");
    result_.done += state.upper || state.refutes ? 1U : 0U;
    note_unsaved(answer.unsaved);
    if (!answer.damage.empty()) run_.note(answer.damage + "; this piece is proved again");
    for (const auto& [file, files] : {std::pair(&answer.proof_file, &result_.piece_files),
                                      std::pair(&answer.instance_file, &result_.piece_instances)}) {
      // An interruption must not lose the files that an earlier run left.
      if (!answer.damage.empty() || !answer.unsaved.empty()) files->erase(piece);
      if (!file->empty()) (*files)[piece] = *file;
    }
    if (!answer.worst || rank_of(state.refutes, answer.worst->value, piece) < worst_) return;
    worst_ = rank_of(state.refutes, answer.worst->value, piece);
    result_.lower = std::move(answer.worst);
  }

  [[nodiscard]] std::string why_open(std::size_t piece) const {
    if (piece % result_.shard.count != result_.shard.index)
      return "it needs other shards, which `spflow merge` joins";
    return run_.reason_for(states_[piece].reason.empty() ? was_interrupted : states_[piece].reason);
  }

  [[nodiscard]] ListRow row_of(std::size_t position) const {
    const NeededMembers& needed = list_.needed[position];
    ListRow row{.graph = claim_.asked.list[position], .upper = 0};
    if (needed.members.empty() && needed.suffice) {
      // Unless --where has left out its placements, no path joins two of its nodes.
      if (!claim_.asked.where.empty()) return {row.graph, std::nullopt};
      if (!claim_.is_conjecture()) row.lower = 0;
    }
    if (!needed.suffice) {
      row.reason = list_.limits.contains(position) ? list_.limits.at(position)
                                                   : "the checker cannot count its paths within 64 MiB";
    }
    std::optional<Rank> highest;
    for (const std::size_t piece : needed.members) {
      const MemberState& state = states_[piece];
      if (!state.upper && row.reason.empty()) row.reason = why_open(piece);
      row.upper = std::max(row.upper, state.upper);
      if (state.lower)
        highest = std::max(highest, std::optional(rank_of(state.refutes, *state.lower, piece)));
    }
    if (!row.reason.empty()) row.upper.reset();
    if (highest) {
      const auto file = result_.piece_instances.find(piece_of(*highest));
      row.lower = std::get<Rational>(*highest);
      if (file != result_.piece_instances.end()) row.instance_path = file->second;
    }
    if (highest && std::get<bool>(*highest)) {
      row.verdict = BoundVerdict::refuted;
      row.reason.clear();
    } else if (row.upper &&
               (claim_.is_conjecture() || (row.lower && *row.upper - *row.lower <= claim_.precision))) {
      row.verdict = BoundVerdict::proved;
    } else if (row.upper) {
      row.reason = why_ends_stay_apart(claim_);
    }
    return row;
  }

  static std::size_t piece_of(const Rank& rank) {
    return static_cast<std::size_t>(-std::get<std::int64_t>(rank));
  }

  void conclude() {
    std::map<BoundVerdict, std::size_t> counts;
    std::optional<Rational> upper = 0;
    result_.members.reserve(list_.needed.size());
    for (std::size_t position = 0; position < list_.needed.size(); ++position) {
      const ListRow& row = result_.members.emplace_back(row_of(position));
      if (!row.verdict) continue;
      upper = upper && row.upper ? std::max(upper, row.upper) : std::nullopt;
      if (counts[*row.verdict]++ == 0 && row.verdict == BoundVerdict::undecided)
        result_.reason = fmt::format("{}: {}", row.graph.name, row.reason);
    }
    result_.verdict =
        counts.contains(BoundVerdict::undecided) ? BoundVerdict::undecided : BoundVerdict::proved;
    if (counts.contains(BoundVerdict::refuted)) {
      result_.verdict = BoundVerdict::refuted;
      result_.reason.clear();
    }
    result_.upper = upper;
    if (upper) save_certificate(*upper);
    if (worst_) save_worst(piece_of(*worst_));
  }

  void save_certificate(const Rational& upper) {
    if (result_.piece_files.size() < result_.pieces || result_.piece_instances.size() < result_.pieces)
      return;
    std::vector<MemberFiles> files;
    files.reserve(result_.pieces);
    for (const auto& [piece, proof] : result_.piece_files)
      files.push_back({std::filesystem::path(result_.piece_instances.at(piece)).filename(),
                       std::filesystem::path(proof).filename()});
    try {
      write_file(work_.places.pieces / "family.json",
                 [&](std::ostream& stream) { stream << family_json(claim_on_list(claim_, upper), files); });
      result_.certificate_path = work_.places.pieces;
    } catch (const InputError& error) {
      note_unsaved(error.what());
    }
  }

  void save_worst(std::size_t piece) {
    const std::vector<Member> member{list_.members[piece]};
    Highest highest(claim_, member);
    highest.offer(std::move(result_.lower).value());
    result_.lower = highest.found();
    if (result_.lower) result_.worst = list_.graphs[piece];
    result_.instance_path = highest.save(run_, limits_.max_bytes);
  }

  const BoundClaim& claim_;
  const Work& work_;
  jobs::Run& run_;
  WorkLimits limits_;
  BoundResult result_;
  ListMembers list_;
  std::vector<MemberState> states_;
  std::optional<Rank> worst_;       ///< of `result_.lower`
  std::optional<Rank> worst_sent_;  ///< in a job
  double earlier_seconds_ = 0;
};

}  // namespace

BoundResult run_list(const BoundPlan& plan, const BoundClaim& claim, const Work& work, jobs::Run& run) {
  return ListRun(plan, claim, work, run).run();
}

}  // namespace spflow::proving
