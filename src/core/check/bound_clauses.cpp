#include "core/check/bound_clauses.hpp"

#include <algorithm>

namespace spflow::checking {

const Integer& StepReader::number() {
  const auto* last = std::ranges::find_if(rest_, [](unsigned char byte) { return byte < 128; });
  if (last == rest_.end()) reject("upper-bytes", {}, "the bytes end inside the step");
  const auto length = static_cast<std::size_t>(last + 1 - rest_.begin());
  constexpr int lowest_first = -1;
  constexpr std::size_t unused_bits = 1;
  mpz_import(number_.backend().data(), length, lowest_first, sizeof(char), {}, unused_bits, rest_.data());
  rest_.remove_prefix(length);
  return number_;
}

Integer StepReader::coefficient() {
  const Integer& code = number();
  return code % 2 == 0 ? Integer(code / 2) : Integer(-(code + 1) / 2);
}

std::size_t StepReader::count() {
  const Integer& length = number();
  if (length > rest_.size()) reject("upper-bytes", {}, "the bytes end inside a list");
  return length.convert_to<std::size_t>();
}

std::size_t StepReader::below(std::size_t limit, std::string_view what) {
  if (number() >= limit) reject("upper-reference", {}, "it names {} that does not exist", what);
  return number_.convert_to<std::size_t>();
}

void Clauses::hold(Literal literal) {
  if (!std::exchange(held_[literal], true)) seen_.push_back(literal);
}

void Clauses::keep_held() {
  starts_.push_back(literals_.size());
  for (const Literal literal : seen_) {
    if (std::exchange(held_[literal], false)) literals_.push_back(literal);
  }
  seen_.clear();
  memory_.add_array<Literal>(literals_.size() - starts_.back());
}

void Clauses::add(const std::vector<Literal>& clause) {
  for (const Literal literal : clause) hold(literal);
  keep_held();
}

std::span<const Literal> Clauses::named(StepReader& reader) const {
  const std::size_t later = reader.below(starts_.size(), "a clause");
  const std::size_t start = starts_[starts_.size() - 1 - later];
  const std::size_t end = later == 0 ? literals_.size() : starts_[starts_.size() - later];
  meter_.work();
  return std::span(literals_).subspan(start, end - start);
}

void Clauses::resolve(StepReader& reader) {
  const std::size_t count = reader.count();
  if (count == 0) reject("upper-resolve", {}, "it names no clause");
  for (const Literal literal : named(reader)) hold(literal);
  for (std::size_t done = 1; done < count; ++done) {
    const std::span<const Literal> clause = named(reader);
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
