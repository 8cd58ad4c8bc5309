#include "study/claims/instance_under_test.hpp"

namespace spflow::claims {

void InstanceUnderTest::begin_claim(Observations& observations) {
  observations_ = &observations;
  engine_.reset();
  voice_ = Judgement::Voice::either;
}

const UnsplittableCertificate& InstanceUnderTest::certificate(Engine engine) {
  blame(engine);
  if (!certificates_.contains(engine)) certificates_.emplace(engine, decompose(input_, engine));
  return certificates_.at(engine);
}

const Verdict& InstanceUnderTest::verdict(Engine engine) {
  const UnsplittableCertificate& judged = certificate(engine);
  if (!verdicts_.contains(engine)) verdicts_.emplace(engine, check(input_, judged));
  return verdicts_.at(engine);
}

const sp::Embedding& InstanceUnderTest::embedding() {
  return embedding_ ? *embedding_ : embedding_.emplace(sp::embed_flow(input_));
}

const SpTree& InstanceUnderTest::binary() {
  return binary_ ? *binary_ : binary_.emplace(binary_tree(embedding().tree()));
}

const sp::ShareMeter& InstanceUnderTest::meter() {
  paper::require_small(instance());
  return meter_ ? *meter_ : meter_.emplace(instance(), binary());
}

const paper::Proof& InstanceUnderTest::proof() {
  return proof_ ? *proof_ : proof_.emplace(paper::prove(instance(), embedding().tree(), paper::Steps::keep));
}

const sp::Shares& InstanceUnderTest::input_shares() {
  return input_shares_ ? *input_shares_ : input_shares_.emplace(meter().everywhere(proof().input));
}

const Rational& InstanceUnderTest::d_max() { return d_max_ ? *d_max_ : d_max_.emplace(max_demand(input_)); }

void InstanceUnderTest::count(std::string_view what, std::uint64_t times) {
  auto& counts = observations_->counts;
  const auto found = counts.find(what);
  (found == counts.end() ? counts[std::string(what)] : found->second) += times;
}

void InstanceUnderTest::saw_deviation(const Rational& deviation) {
  if (deviation > observations_->largest_deviation) observations_->largest_deviation = deviation;
}

Violation InstanceUnderTest::located(std::string_view what, const Where& where) {
  Violation violation{std::string(what)};
  ArcId arc = where.arc;
  violation.term = where.term;
  if (where.term != 0) violation.text += fmt::format(", in term {}", where.term);
  if (where.commodity.valid()) violation.text += ", for " + name(instance(), where.commodity);
  if (arc.valid()) violation.text += ", on " + name(instance(), arc);
  if (where.component.valid()) {
    violation.text += ", at " + sp::describe(instance(), binary(), where.component);
    if (!arc.valid()) arc = binary()[where.component].arc;
  }
  if (arc.valid()) violation.arc = instance().graph.arcs[arc].id;
  return violation;
}

void InstanceUnderTest::expect(const Rational& left, Is relation, const Rational& right,
                               std::string_view what, const Where& where) {
  const int order = left.compare(right);
  if (order == 0 ? relation != Is::below : (order < 0 && relation != Is::equal_to)) return;
  Violation violation = located(what, where);
  static constexpr std::array signs{"=", "<", "<="};
  violation.inequality = fmt::format("{} {} {}", left, signs.at(static_cast<std::size_t>(relation)), right);
  refute(std::move(violation));
}

void InstanceUnderTest::expect(bool condition, std::string_view what, const Where& where) {
  if (!condition) refute(located(fmt::format("it is not true that {}", what), where));
}

void InstanceUnderTest::expect_accepted(const Verdict& verdict) {
  if (verdict.accepted) return;
  refute({.text = "the checker rejects the certificate: " + verdict.message,
          .arc = verdict.arc.valid() ? input_.graph.arcs[verdict.arc].id : "",
          .term = verdict.term});
}

void InstanceUnderTest::expect_multiflow(const Instance& instance, Multiflow multiflow, ArcValues totals,
                                         std::string_view what) {
  try {
    validate({instance.graph, instance.commodities, std::move(totals), std::move(multiflow), {}, {}});
  } catch (const InputError& error) {
    refute({fmt::format("{}: {}", what, error.what())});
  }
}

void InstanceUnderTest::refute(Violation violation) const {
  if (engine_) violation.engine = engine_name(*engine_);
  throw Outcome{Outcome::Kind::fails, std::move(violation), voice_};
}

void InstanceUnderTest::skip(std::string reason) {
  throw Outcome{Outcome::Kind::not_applicable, {std::move(reason)}};
}

}  // namespace spflow::claims
