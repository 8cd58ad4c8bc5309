/// Conflict-driven clause learning, with each learned clause logged as a chain of resolutions. It knows
/// nothing of what the variables mean, and leaves the decisions to its caller.
#pragma once

#include <optional>
#include <span>

#include "core/model/meter.hpp"
#include "study/prove/solver/proof_log.hpp"

namespace spflow::solver {

struct Clause {
  std::vector<Literal> literals;
  StepId step = 0;
};

class ClauseSolver {
 public:
  explicit ClauseSolver(ProofLog& log) : log_(log) {}

  /// Starts the step that declares it.
  Literal add_variable(BoundStep kind);
  /// Drops the literals that are false before any decision.
  void simplify(Clause& clause);
  /// At any time. The clause may imply a literal, or be false; then this learns from it and jumps back.
  /// One that is not lasting may be forgotten.
  void add(Clause clause, bool lasting = false);
  /// Goes on until no clause is false or implies a literal, or until the empty clause is found.
  void propagate();
  void decide(Literal literal);
  /// Takes back all decisions.
  void restart();
  /// Restarts, and forgets clauses, if it is time to. True if it did restart.
  bool restart_if_due();

  [[nodiscard]] bool is_true(Literal literal) const { return values_[literal] > 0; }
  [[nodiscard]] bool is_false(Literal literal) const { return values_[literal] < 0; }
  [[nodiscard]] bool is_open(Literal literal) const { return values_[literal] == 0; }
  /// Requires that it is not open. Whether it was so before any decision.
  [[nodiscard]] bool is_settled(Literal literal) const {
    return assignments_[variable_of(literal)].level == 0;
  }
  /// How much its variable took part in recent conflicts.
  [[nodiscard]] double activity(Literal literal) const { return activity_[variable_of(literal)]; }
  /// The true literals, in the order in which they became so.
  [[nodiscard]] const std::vector<Literal>& trail() const { return trail_; }
  [[nodiscard]] std::size_t level() const { return decisions_.size(); }
  [[nodiscard]] std::uint64_t conflicts() const { return conflicts_; }
  /// How often clauses were forgotten.
  [[nodiscard]] std::uint64_t cleanings() const { return cleanings_; }
  /// About its memory. Forgetting copies the clauses, and each has its watches.
  [[nodiscard]] std::uint64_t bytes() const {
    return (3 * store_.size() * sizeof(Literal)) + (assignments_.size() * 3 * Reservation::overhead);
  }
  [[nodiscard]] const std::optional<StepId>& empty_clause() const { return empty_clause_; }

 private:
  /// Where a clause starts in `store_`: its header, and then its literals.
  using Place = std::uint32_t;
  enum Header : std::uint8_t { size_at, step_at, glue_at, used_at, literals_at };
  static constexpr Place no_reason = ~Place{0};

  struct Watch {
    Place place;
    Literal blocker;  ///< if it is true, the clause need not be looked at
  };
  struct Assignment {
    Place reason = no_reason;
    std::uint32_t level = 0;
    std::uint32_t position = 0;
    StepId unit = 0;  ///< at level 0
  };
  enum class Mark : std::uint8_t { none, kept, implied, not_implied, resolved };

  [[nodiscard]] std::span<Literal> literals(Place place) {
    return {&store_[place + literals_at], store_[place + size_at]};
  }
  [[nodiscard]] Assignment& assignment(Literal literal) { return assignments_[variable_of(literal)]; }
  Place store(const Clause& clause, std::uint32_t glue);
  void assign(Literal literal, Place reason);
  [[nodiscard]] std::optional<Place> visit_watches(Literal falsified);
  void jump_back(std::size_t level);
  void forget();

  void analyze(std::span<const Literal> conflict, StepId step);
  void find_first_cut(std::span<const Literal> conflict);
  void mark(Literal literal, Mark mark);
  [[nodiscard]] bool is_implied(Literal literal, unsigned depth);
  void minimize();
  [[nodiscard]] std::uint32_t glue_of(std::span<const Literal> clause);
  [[nodiscard]] StepId resolve(StepId first, std::span<const StepId> others);

  ProofLog& log_;
  std::vector<std::uint32_t> store_;
  std::vector<std::vector<Watch>> watches_;
  std::vector<std::int8_t> values_;
  std::vector<Assignment> assignments_;
  std::vector<double> activity_;
  std::vector<Literal> trail_;
  std::vector<std::size_t> decisions_;
  std::size_t propagated_ = 0;
  double bump_ = 1;
  std::uint64_t conflicts_ = 0, last_restart_ = 0, last_cleaning_ = 0, cleanings_ = 0;
  std::optional<StepId> empty_clause_;

  // What one analysis works on.
  Clause learned_;
  std::vector<Mark> marks_;
  std::vector<Literal> marked_, removed_;
  std::vector<StepId> chain_;
  std::vector<bool> levels_;
};

}  // namespace spflow::solver
