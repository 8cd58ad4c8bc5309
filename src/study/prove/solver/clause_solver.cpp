#include "study/prove/solver/clause_solver.hpp"

#include <algorithm>

namespace spflow::solver {
namespace {

constexpr std::uint64_t conflicts_between_restarts = 200;
constexpr std::uint64_t conflicts_before_cleaning = 2'000;

}  // namespace

Literal ClauseSolver::add_variable(BoundStep kind) {
  values_.resize(values_.size() + 2);
  watches_.resize(values_.size());
  assignments_.emplace_back();
  activity_.push_back(0);
  marks_.push_back(Mark::none);
  return log_.declare(kind);
}

StepId ClauseSolver::resolve(StepId first, std::span<const StepId> others) {
  if (others.empty()) return first;
  const StepId step = log_.derive(BoundStep::resolve);
  log_.number(others.size() + 1);
  log_.clause(first);
  for (const StepId other : others) log_.clause(other);
  return step;
}

void ClauseSolver::simplify(Clause& clause) {
  std::ranges::sort(clause.literals);
  clause.literals.erase(std::ranges::unique(clause.literals).begin(), clause.literals.end());
  std::vector<StepId> units;
  std::erase_if(clause.literals, [&](Literal literal) {
    const bool never = is_false(literal) && assignment(literal).level == 0;
    if (never) units.push_back(assignment(literal).unit);
    return never;
  });
  clause.step = resolve(clause.step, units);
}

ClauseSolver::Place ClauseSolver::store(const Clause& clause, std::uint32_t glue) {
  const auto place = static_cast<Place>(store_.size());
  const std::vector<Literal>& own = clause.literals;
  store_.insert(store_.end(), {static_cast<std::uint32_t>(own.size()), clause.step, glue,
                               static_cast<std::uint32_t>(conflicts_)});
  store_.insert(store_.end(), own.begin(), own.end());
  if (own.size() > 1) {
    watches_[own[0]].push_back({place, own[1]});
    watches_[own[1]].push_back({place, own[0]});
  }
  return place;
}

void ClauseSolver::add(Clause clause, bool lasting) {
  if (empty_clause_) return;
  simplify(clause);
  std::vector<Literal>& own = clause.literals;
  if (own.size() <= 1) restart();
  if (own.empty()) {
    empty_clause_ = clause.step;
    return;
  }
  // The first two are watched, so they must be the last to have become false.
  std::ranges::sort(own, std::greater(), [&](Literal literal) {
    return std::pair(is_false(literal) ? assignment(literal).position : no_reason, literal);
  });
  const Place place = store(clause, lasting ? 0 : static_cast<std::uint32_t>(own.size()));
  if (is_false(own[0])) {
    analyze(own, clause.step);
  } else if (is_open(own[0]) && (own.size() == 1 || is_false(own[1]))) {
    assign(own[0], place);
  }
}

void ClauseSolver::assign(Literal literal, Place reason) {
  values_[literal] = 1;
  values_[negated(literal)] = -1;
  assignment(literal) = {reason, static_cast<std::uint32_t>(level()),
                         static_cast<std::uint32_t>(trail_.size())};
  trail_.push_back(literal);
  if (level() > 0) return;
  std::vector<StepId> units;
  for (const Literal other : literals(reason)) {
    if (other != literal) units.push_back(assignment(other).unit);
  }
  assignment(literal).unit = resolve(store_[reason + step_at], units);
}

void ClauseSolver::decide(Literal literal) {
  decisions_.push_back(trail_.size());
  assign(literal, no_reason);
}

std::optional<ClauseSolver::Place> ClauseSolver::visit_watches(Literal falsified) {
  std::vector<Watch>& watches = watches_[falsified];
  auto kept = watches.begin();
  for (auto next = kept; next != watches.end();) {
    const Watch watch = *kept++ = *next++;
    if (is_true(watch.blocker)) continue;
    const std::span<Literal> own = literals(watch.place);
    const Literal other = own[0] ^ own[1] ^ falsified;
    (kept - 1)->blocker = other;
    if (is_true(other)) continue;
    const auto spare = std::find_if(own.begin() + 2, own.end(), [&](Literal one) { return !is_false(one); });
    if (spare == own.end()) {
      if (is_false(other)) {
        watches.erase(kept, next);
        return watch.place;
      }
      assign(other, watch.place);
    } else if (is_true(*spare)) {
      (kept - 1)->blocker = *spare;
    } else {
      own[0] = other;
      own[1] = std::exchange(*spare, falsified);
      watches_[own[1]].push_back({watch.place, other});
      --kept;
    }
  }
  watches.erase(kept, watches.end());
  return std::nullopt;
}

void ClauseSolver::propagate() {
  while (!empty_clause_ && propagated_ < trail_.size()) {
    if (const std::optional<Place> conflict = visit_watches(negated(trail_[propagated_++]))) {
      store_[*conflict + used_at] = static_cast<std::uint32_t>(conflicts_);
      analyze(literals(*conflict), store_[*conflict + step_at]);
    }
  }
}

void ClauseSolver::jump_back(std::size_t to_level) {
  if (to_level >= level()) return;
  for (; trail_.size() > decisions_[to_level]; trail_.pop_back())
    values_[trail_.back()] = values_[negated(trail_.back())] = 0;
  decisions_.resize(to_level);
  propagated_ = std::min(propagated_, trail_.size());
}

void ClauseSolver::restart() { jump_back(0); }

bool ClauseSolver::restart_if_due() {
  if (conflicts_ < last_restart_ + conflicts_between_restarts) return false;
  last_restart_ = conflicts_;
  restart();
  if (conflicts_ >= last_cleaning_ + conflicts_before_cleaning + (50 * cleanings_)) forget();
  return true;
}

/// A clause is kept the longer after its last use, the fewer levels it spanned when it was learned.
void ClauseSolver::forget() {
  const auto age = [&](const std::uint32_t* header) {
    return static_cast<double>(static_cast<std::uint32_t>(conflicts_) - header[used_at]);
  };
  const auto span = static_cast<double>(conflicts_ - last_cleaning_);
  last_cleaning_ = conflicts_;
  ++cleanings_;
  for (std::vector<Watch>& watches : watches_) watches.clear();
  const std::vector<std::uint32_t> old = std::exchange(store_, {});
  for (std::size_t place = 0; place < old.size(); place += literals_at + old[place + size_at]) {
    const std::uint32_t* header = &old[place];
    const std::span own(header + literals_at, header[size_at]);
    const double glue = header[glue_at];
    if ((own.size() > 3 && age(header) * glue * glue > 50 * span) ||
        std::ranges::any_of(own, [&](Literal literal) { return is_true(literal); }))
      continue;
    Clause clause{{own.begin(), own.end()}, header[step_at]};
    if (std::ranges::any_of(own, [&](Literal literal) { return is_false(literal); })) simplify(clause);
    if (clause.literals.size() <= 1) {
      add(std::move(clause));
    } else {
      const Place now = store(clause, header[glue_at]);
      store_[now + used_at] = header[used_at];
    }
  }
}

}  // namespace spflow::solver
