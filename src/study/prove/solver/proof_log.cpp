#include "study/prove/solver/proof_log.hpp"

#include <algorithm>

namespace spflow::solver {
namespace {

constexpr std::uint64_t goes_on = 128;
constexpr std::uint64_t entry_kinds = 4;
/// A shorter case fits into any memory, and without the step `forget` every release can read it.
constexpr std::size_t bytes_worth_forgetting = std::size_t{1} << 20U;
constexpr std::size_t forgotten_at_once = 256;

void append_groups(std::string& bytes, std::uint64_t value) {
  for (; value >= goes_on; value /= goes_on) bytes.push_back(static_cast<char>((value % goes_on) + goes_on));
  bytes.push_back(static_cast<char>(value));
}

void append_forget(std::string& bytes, std::vector<std::uint32_t>& clauses, std::uint32_t derived) {
  append_groups(bytes, static_cast<std::uint64_t>(BoundStep::forget));
  append_groups(bytes, clauses.size());
  std::ranges::sort(clauses, std::greater());
  for (const std::uint32_t clause : clauses)
    append_groups(bytes, std::exchange(derived, clause) - 1 - clause);
  clauses.clear();
}

}  // namespace

Literal ProofLog::declare(BoundStep kind) {
  declarations_.push_back(derive(kind));
  return static_cast<Literal>(2 * (declarations_.size() - 1));
}

StepId ProofLog::derive(BoundStep kind) {
  starts_.push_back(entries_.size());
  number(static_cast<std::uint64_t>(kind));
  return static_cast<StepId>(starts_.size() - 1);
}

void ProofLog::number(const Integer& value) {
  if (value < std::numeric_limits<std::uint32_t>::max()) return number(value.convert_to<std::uint64_t>());
  Integer rest = value;
  for (; rest >= goes_on; rest /= goes_on)
    put(Entry::byte, Integer(rest % goes_on).convert_to<std::uint64_t>() + goes_on);
  put(Entry::byte, rest.convert_to<std::uint64_t>());
}

void ProofLog::coefficient(std::int64_t value) {
  number(static_cast<std::uint64_t>(value >= 0 ? 2 * value : (-2 * value) - 1));
}

void ProofLog::put(Entry entry, std::uint64_t value) {
  append_groups(entries_, (value * entry_kinds) + static_cast<std::uint64_t>(entry));
}

template <class Visit>
void ProofLog::read(StepId step, Visit visit) const {
  const std::size_t end = end_of(step);
  std::uint64_t value = 0;
  unsigned shift = 0;
  for (std::size_t at = starts_[step]; at < end; ++at) {
    const auto byte = static_cast<unsigned char>(entries_[at]);
    value |= (byte % goes_on) << shift;
    shift += 7;
    if (byte >= goes_on) continue;
    visit(static_cast<Entry>(value % entry_kinds), value / entry_kinds);
    value = shift = 0;
  }
}

BoundCase ProofLog::steps_for(StepId last) const {
  constexpr StepId never = 0;
  std::vector<StepId> last_use(last + 1, never);
  last_use[last] = last + 1;
  std::size_t length = 0;
  for (StepId step = last + 1; step-- > 0;) {
    if (last_use[step] == never) continue;
    length += end_of(step) - starts_[step];
    read(step, [&](Entry entry, std::uint64_t value) {
      if (entry != Entry::clause && entry != Entry::literal) return;
      StepId& use = last_use[entry == Entry::clause ? value : declarations_[value / 2]];
      use = std::max(use, step);
    });
  }
  BoundCase found{{}, {}, length > bytes_worth_forgetting};
  std::string& bytes = found.steps;
  bytes.reserve(length);
  std::vector<std::uint32_t> numbers(last + 1);
  std::vector<std::uint32_t> done;
  std::uint32_t variables = 0;
  std::uint32_t clauses = 0;
  for (StepId step = 0; step <= last; ++step) {
    if (last_use[step] == never) continue;
    if (done.size() >= forgotten_at_once) append_forget(bytes, done, clauses);
    const std::size_t start = bytes.size();
    read(step, [&](Entry entry, std::uint64_t value) {
      if (entry == Entry::byte) return bytes.push_back(static_cast<char>(value));
      if (entry == Entry::literal)
        value = (std::uint64_t{2} * numbers[declarations_[value / 2]]) + (value % 2);
      if (entry == Entry::clause && found.forgets && last_use[value] == step) {
        done.push_back(numbers[value]);
        last_use[value] = never;
      }
      append_groups(bytes, entry == Entry::clause ? clauses - 1 - numbers[value] : value);
    });
    numbers[step] = static_cast<BoundStep>(bytes[start]) <= BoundStep::routing ? variables++ : clauses++;
  }
  return found;
}

}  // namespace spflow::solver
