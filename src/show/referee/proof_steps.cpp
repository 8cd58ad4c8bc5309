#include "show/referee/proof_steps.hpp"

#include "core/model/text.hpp"

namespace spflow::referee {
namespace {

class StepReader {
 public:
  StepReader(const UpperBoundCertificate& certificate, const BoundCase& part)
      : certificate_(certificate), bound_(part.bound), bytes_(part.steps) {
    for (const std::vector<Path>& own : certificate.paths) path_count_ += own.size();
  }

  ProofSteps read() && {
    while (!bytes_.empty()) {
      const auto rule = static_cast<BoundStep>(small());
      if (rule == BoundStep::inequality) {
        declare_inequality();
      } else if (rule == BoundStep::routing) {
        declare_routing();
      } else {
        proof_.steps.push_back(derive(rule));
      }
    }
    return std::move(proof_);
  }

 private:
  Integer whole() {
    Integer number;
    for (unsigned shift = 0;; shift += 7) {
      if (bytes_.empty()) raise("the steps end too early");
      const auto byte = static_cast<unsigned char>(bytes_.front());
      bytes_.remove_prefix(1);
      number += Integer(byte & 127U) << shift;
      if (byte < 128) return number;
    }
  }

  std::size_t small() { return whole().convert_to<std::size_t>(); }

  Rational coefficient() {
    const Integer code = whole();
    return Rational(code % 2 == 0 ? Integer(code / 2) : Integer(-(code + 1) / 2));
  }

  void declare_inequality() {
    ProofForm& form = proof_.variables.emplace_back().form;
    form.constant = coefficient();
    form.constant += coefficient() * bound_;
    form.flows.resize(path_count_);
    form.shares.resize(path_count_);
    for (Rational& entry : form.flows) entry = coefficient();
    if (!value_of(certificate_).is_hull()) return;
    for (Rational& entry : form.shares) entry = coefficient();
  }

  void declare_routing() {
    ProofVariable& routing = proof_.variables.emplace_back();
    std::size_t first = 0;
    for (const std::vector<Path>& own : certificate_.paths)
      routing.paths.push_back(std::exchange(first, first + own.size()) + small());
    for (std::size_t left = small(); left > 0; --left) routing.literals.push_back(small());
  }

  /// An inequality whose negation is in the clause.
  void read_term(ProofStep& step, bool has_factor) {
    const ProofLiteral literal = small();
    step.terms.emplace_back(literal, has_factor ? Rational(whole()) : Rational(1));
    step.clause.insert(literal ^ 1U);
  }

  void resolve(ProofStep& step) {
    for (std::size_t left = small(); left > 0; --left) {
      step.named.push_back(proof_.steps.size() - 1 - small());
      const std::set<ProofLiteral> before = step.clause;
      const std::set<ProofLiteral>& next = proof_.steps.at(step.named.back()).clause;
      for (const ProofLiteral literal : next) step.clause.erase(literal ^ 1U);
      for (const ProofLiteral literal : next) {
        if (!before.contains(literal ^ 1U)) step.clause.insert(literal);
      }
    }
  }

  void unfold(ProofStep& step) {
    const ProofLiteral routing = small();
    const std::vector<ProofLiteral>& literals = proof_.variables.at(routing / 2).literals;
    if (const std::size_t position = small(); position > 0) {
      step.clause = {routing, literals.at(position - 1) ^ 1U};
    } else {
      step.clause.insert(literals.begin(), literals.end());
      step.clause.insert(routing ^ 1U);
    }
  }

  void mix(ProofStep& step) {
    const Rational scale(whole());
    for (std::size_t left = small(); left > 0; --left) {
      step.named.push_back(small());
      read_term(step, true);
      step.terms.back().second /= scale;
      step.clause.insert(small());
    }
  }

  ProofStep derive(BoundStep rule) {
    ProofStep step{rule};
    switch (rule) {
      case BoundStep::sum:
        for (std::size_t left = small(); left > 0; --left) read_term(step, true);
        break;
      case BoundStep::resolve:
        resolve(step);
        break;
      case BoundStep::unfold:
        unfold(step);
        break;
      case BoundStep::exchange:
        step.named = {small(), small(), small(), small()};
        step.clause = {small(), small()};
        break;
      case BoundStep::mixture:
        mix(step);
        break;
      case BoundStep::product:
        read_term(step, false);
        read_term(step, false);
        [[fallthrough]];
      default:
        step.named = {small()};
        step.clause.insert(step.named.front());
    }
    return step;
  }

  const UpperBoundCertificate& certificate_;
  Rational bound_;
  std::string_view bytes_;
  std::size_t path_count_ = 0;
  ProofSteps proof_;
};

}  // namespace

void ProofForm::add(const Rational& factor, const ProofForm& other) {
  constant += factor * other.constant;
  flows.resize(other.flows.size());
  shares.resize(other.shares.size());
  for (std::size_t path = 0; path < flows.size(); ++path) {
    flows[path] += factor * other.flows[path];
    shares[path] += factor * other.shares[path];
  }
}

ProofSteps read_steps(const UpperBoundCertificate& certificate, const BoundCase& part) {
  return StepReader(certificate, part).read();
}

}  // namespace spflow::referee
