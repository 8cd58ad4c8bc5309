#include "study/prove/solver/proof_log.hpp"

namespace spflow::solver {
namespace {

constexpr std::uint64_t goes_on = 128;
constexpr std::uint64_t entry_kinds = 4;

void append_groups(std::string& bytes, std::uint64_t value) {
  for (; value >= goes_on; value /= goes_on) bytes.push_back(static_cast<char>((value % goes_on) + goes_on));
  bytes.push_back(static_cast<char>(value));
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
  const std::size_t end = step + 1 < starts_.size() ? starts_[step + 1] : entries_.size();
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

std::string ProofLog::steps_for(StepId last) const {
  std::vector<bool> needed(last + 1);
  needed[last] = true;
  for (StepId step = last + 1; step-- > 0;) {
    if (!needed[step]) continue;
    read(step, [&](Entry entry, std::uint64_t value) {
      if (entry == Entry::clause) needed[value] = true;
      if (entry == Entry::literal) needed[declarations_[value / 2]] = true;
    });
  }
  std::string bytes;
  std::vector<std::uint32_t> numbers(last + 1);
  std::uint32_t variables = 0;
  std::uint32_t clauses = 0;
  for (StepId step = 0; step <= last; ++step) {
    if (!needed[step]) continue;
    const std::size_t start = bytes.size();
    read(step, [&](Entry entry, std::uint64_t value) {
      if (entry == Entry::byte) return bytes.push_back(static_cast<char>(value));
      if (entry == Entry::literal)
        value = (std::uint64_t{2} * numbers[declarations_[value / 2]]) + (value % 2);
      append_groups(bytes, entry == Entry::clause ? clauses - 1 - numbers[value] : value);
    });
    numbers[step] = static_cast<BoundStep>(bytes[start]) <= BoundStep::routing ? variables++ : clauses++;
  }
  return bytes;
}

}  // namespace spflow::solver
