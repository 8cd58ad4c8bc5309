#include "core/check/bound_clauses.hpp"

#include <algorithm>

namespace spflow::checking {

namespace {

std::uint64_t bytes_of_clause(const std::vector<Literal>& clause) {
  return Reservation::overhead + (clause.size() * sizeof(Literal));
}

}  // namespace

unsigned char StepReader::byte() {
  if (rest_.empty() && !at_end()) rest_ = stream_();
  if (rest_.empty() || at_end()) reject("upper-bytes", {}, "the bytes end inside the step");
  const auto next = static_cast<unsigned char>(rest_.front());
  rest_.remove_prefix(1);
  --bytes_left_;
  return next;
}

std::uint64_t StepReader::small_number() {
  constexpr unsigned small_bits = 63;
  std::uint64_t low = 0;
  for (unsigned shift = 0; shift < small_bits; shift += 7) {
    const unsigned char next = byte();
    low |= std::uint64_t{next & 127U} << shift;
    if (next < 128) return low;
  }
  std::vector<unsigned char> high{byte()};
  while (high.back() >= 128) high.push_back(byte());
  constexpr int lowest_first = -1;
  constexpr std::size_t unused_bits = 1;
  mpz_import(number_.backend().data(), high.size(), lowest_first, sizeof(char), {}, unused_bits, high.data());
  if (number_.is_zero()) return low;
  number_ = (number_ << small_bits) + low;
  return no_limit;
}

const Integer& StepReader::number() {
  if (const std::uint64_t small = small_number(); small != no_limit) number_ = small;
  return number_;
}

Integer StepReader::coefficient() {
  const Integer& code = number();
  return code % 2 == 0 ? Integer(code / 2) : Integer(-(code + 1) / 2);
}

std::size_t StepReader::count() {
  const std::uint64_t length = small_number();
  if (length > bytes_left_) reject("upper-bytes", {}, "the bytes end inside a list");
  return length;
}

std::size_t StepReader::below(std::size_t limit, std::string_view what) {
  const std::uint64_t named = small_number();
  if (named >= limit) reject("upper-reference", {}, "it names {} that does not exist", what);
  return named;
}

void Clauses::hold(Literal literal) {
  if (!std::exchange(held_[literal], true)) seen_.push_back(literal);
}

void Clauses::keep_held() {
  std::erase_if(seen_, [&](Literal literal) { return !std::exchange(held_[literal], false); });
  memory_.raise_to(bytes_ += bytes_of_clause(seen_));
  known_.emplace(derived_++, seen_);
  ends_empty_ = seen_.empty();
  seen_.clear();
}

void Clauses::add(const std::vector<Literal>& clause) {
  for (const Literal literal : clause) hold(literal);
  keep_held();
}

Clauses::Known::iterator Clauses::named(StepReader& reader, std::size_t end) {
  const auto found = known_.find(end - 1 - reader.below(end, "a clause"));
  if (found == known_.end()) reject("upper-reference", {}, "it names a clause that is forgotten");
  meter_.work();
  return found;
}

void Clauses::forget(StepReader& reader) {
  std::size_t end = derived_;
  for (std::size_t count = reader.count(); count != 0; --count) {
    const auto clause = named(reader, end);
    end = clause->first;
    bytes_ -= bytes_of_clause(clause->second);
    known_.erase(clause);
  }
}

void Clauses::resolve(StepReader& reader) {
  const std::size_t count = reader.count();
  if (count == 0) reject("upper-resolve", {}, "it names no clause");
  for (const Literal literal : named(reader, derived_)->second) hold(literal);
  for (std::size_t done = 1; done < count; ++done) {
    const std::vector<Literal>& clause = named(reader, derived_)->second;
    const auto is_opposed = [&](Literal literal) { return held_[negation(literal)]; };
    if (const auto opposed = std::ranges::count_if(clause, is_opposed); opposed != 1)
      reject("upper-resolve", {}, "its clause number {} opposes {} literals, not one", done + 1, opposed);
    const Literal pivot = *std::ranges::find_if(clause, is_opposed);
    held_[negation(pivot)] = false;
    for (const Literal literal : clause) {
      if (literal != pivot) hold(literal);
    }
  }
  keep_held();
}

}  // namespace spflow::checking
