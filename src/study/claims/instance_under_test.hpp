/// One instance under test. It computes what claims ask for once, and gives them their ways to end.
#pragma once

#include "core/model/text.hpp"
#include "paper/proof/engine.hpp"
#include "paper/sp/embedding.hpp"
#include "spflow/check/check.hpp"
#include "study/claims/claim.hpp"
#include "study/conjectures/quantities.hpp"

namespace spflow::claims {

enum class Is : std::uint8_t { equal_to, below, at_most };

/// A place in the two-terminal instance and its binary tree. Terms count from 1.
struct Where {
  ComponentId component{};
  CommodityId commodity{};
  ArcId arc{};
  std::size_t term = 0;
};

/// Calls the user's function. Any exception but a limit becomes an InputError.
template <class Answer>
Answer ask(std::string_view name, const std::function<Answer(const Instance&)>& function,
           const Instance& instance) {
  try {
    return function(instance);
  } catch (const LimitError&) {
    throw;
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {
    raise("the {} threw an exception: {}", name, error.what());
  } catch (...) {
    raise("the {} threw an exception", name);
  }
}

class InstanceUnderTest {
 public:
  InstanceUnderTest(const Instance& input, const ClaimSettings& settings)
      : input_(input),
        settings_(settings),
        quantities_(input, settings.limits, value_engines(settings).front()) {}

  void begin_claim(Observations& observations);
  [[nodiscard]] const Instance& input() const { return input_; }
  [[nodiscard]] const ClaimSettings& settings() const { return settings_; }

  conjectures::Quantities& quantities() { return quantities_; }

  /// What the public `decompose` returns for the input, and the checker's verdict on it.
  const UnsplittableCertificate& certificate(Engine engine);
  const Verdict& verdict(Engine engine);

  /// The lemmas speak of the two-terminal form, which is the input itself unless it has several blocks.
  const sp::Embedding& embedding();
  const Instance& instance() { return embedding().instance(); }
  const SpTree& binary();
  const sp::ShareMeter& meter();
  const paper::Proof& proof();
  /// Of the multiflow before Theorem 3.
  const sp::Shares& input_shares();
  const Rational& d_max();

  void count(std::string_view what, std::uint64_t times = 1);
  /// For a lemma whose hypothesis an instance need not meet anywhere: how often it did.
  void count_uses(std::string_view claim, std::uint64_t times) { count(uses_key(claim), times); }
  void saw_deviation(const Rational& deviation);
  void heard(Judgement::Voice voice) { voice_ = voice; }
  [[nodiscard]] Judgement::Voice voice() const { return voice_; }
  /// Later violations name this engine.
  void blame(std::optional<Engine> engine) { engine_ = engine; }

  /// The claim fails unless `left` is related to `right` as stated.
  void expect(const Rational& left, Is relation, const Rational& right, std::string_view what,
              const Where& where = {});
  void expect(bool condition, std::string_view what, const Where& where = {});
  void expect_accepted(const Verdict& verdict);
  /// The multiflow is conserved for `instance`, and has these totals.
  void expect_multiflow(const Instance& instance, Multiflow multiflow, ArcValues totals,
                        std::string_view what);
  [[noreturn]] void refute(Violation violation) const;
  [[noreturn]] static void skip(std::string reason);

 private:
  [[nodiscard]] Violation located(std::string_view what, const Where& where);

  const Instance& input_;
  const ClaimSettings& settings_;
  conjectures::Quantities quantities_;
  Observations* observations_ = nullptr;
  std::optional<Engine> engine_;
  Judgement::Voice voice_ = Judgement::Voice::either;
  std::map<Engine, UnsplittableCertificate> certificates_;
  std::map<Engine, Verdict> verdicts_;
  std::optional<sp::Embedding> embedding_;
  std::optional<SpTree> binary_;
  std::optional<sp::ShareMeter> meter_;
  std::optional<paper::Proof> proof_;
  std::optional<sp::Shares> input_shares_;
  std::optional<Rational> d_max_;
};

}  // namespace spflow::claims
