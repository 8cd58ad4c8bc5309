/// The checker must be able to say no: each property damages a valid certificate in one way.
#include "spflow/check/check.hpp"

#include "spflow/model/terms.hpp"
#include "spflow/pipeline/solve.hpp"
#include "support/properties.hpp"

namespace spflow::testing {
namespace {

template <class Item>
Item& any_of(std::vector<Item>& items) {
  return items[any_below(items.size())];
}

template <class Item>
void erase_any(std::vector<Item>& items) {
  items.erase(items.begin() + static_cast<std::ptrdiff_t>(any_below(items.size())));
}

Rational tiny() { return ratio(1, pow(Integer(10), 200)); }

/// `damage` returns false where it does not apply, and must apply to some cases.
template <class Make, class Damage>
void expect_rejected(const std::string& family, Make make, Damage damage, std::string_view cause = {}) {
  std::size_t damaged = 0;
  for_all({.family = family}, [&](const Instance& original) {
    Instance instance = original;
    auto certificate = make(instance);
    if (!certificate) return;
    RC_ASSERT(check(instance, *certificate).accepted);
    if (!damage(instance, *certificate)) return;
    ++damaged;
    const Verdict verdict = check(instance, *certificate);
    RC_ASSERT(!verdict.accepted);
    RC_ASSERT(verdict.message.find(cause) != std::string::npos);
  });
  EXPECT_GT(damaged, 5);
}

using Paths = UnsplittableCertificate;

void expect_paths_rejected(const std::function<bool(Instance&, Paths&)>& damage,
                           std::string_view cause = {}) {
  expect_rejected(
      "any", [](const Instance& instance) { return std::optional(decompose(instance)); }, damage, cause);
}

/// Damages a swap of a later term.
void expect_swap_rejected(const std::function<void(const Instance&, Term&, Swap&)>& damage,
                          std::string_view cause) {
  expect_paths_rejected(
      [&](const Instance& instance, Paths& paths) {
        if (paths.terms.size() < 2) return false;
        Term& term = paths.terms[1 + any_below(paths.terms.size() - 1)];
        damage(instance, term, any_of(term.swaps));
        return true;
      },
      cause);
}

/// Damages a path in any term of the expanded form.
void expect_path_rejected(const std::function<void(const Instance&, Term&, WholePath&)>& damage,
                          std::string_view cause) {
  expect_paths_rejected(
      [&](const Instance& instance, Paths& paths) {
        paths = expand(instance, paths);
        RC_ASSERT(check(instance, paths).accepted);
        Term& term = any_of(paths.terms);
        damage(instance, term, any_of(term.paths));
        return true;
      },
      cause);
}

TEST(Checker, RejectsWrongWeights) {
  expect_paths_rejected([](Instance&, Paths& paths) { return (any_of(paths.terms).weight += tiny()) > 0; },
                        "not 1");
  expect_paths_rejected([](Instance&, Paths& paths) { return paths.terms.emplace_back().weight == 0; },
                        "not positive");
  expect_paths_rejected(
      [](Instance&, Paths& paths) {
        paths.terms.back().weight += 1;
        return (paths.terms.emplace_back().weight = -1) < 0;
      },
      "not positive");
  expect_paths_rejected(
      [](Instance&, Paths& paths) {
        paths.terms.front().weight += tiny();
        paths.terms.back().weight -= tiny();
        return paths.terms.size() > 1 && paths.terms.size() < 4;
      },
      "average");
  expect_paths_rejected([](Instance&, Paths& paths) { return !std::exchange(paths.terms, {}).empty(); },
                        "not 1");
}

TEST(Checker, RejectsBrokenPaths) {
  expect_path_rejected([](const Instance&, Term&, WholePath& path) { erase_any(path.arcs); }, "the path of");
  expect_path_rejected(
      [](const Instance&, Term&, WholePath& path) { path.arcs.push_back(any_of(path.arcs)); }, "the path of");
  expect_path_rejected([](const Instance& instance, Term&,
                          WholePath& path) { any_of(path.arcs) = ArcId(instance.graph.arcs.size()); },
                       "no arc");
  expect_path_rejected([](const Instance&, Term&, WholePath& path) { path.commodity = {}; }, "no commodity");
  expect_path_rejected([](const Instance&, Term& term, WholePath& path) { term.paths.push_back(path); },
                       "twice");
  expect_paths_rejected(
      [](Instance&, Paths& paths) {
        Path& arcs = any_of(paths.terms[0].paths).arcs;
        std::ranges::reverse(arcs);
        return arcs.size() > 1;
      },
      "does not start there");
  expect_paths_rejected(
      [](Instance&, Paths& paths) {
        erase_any(paths.terms[0].paths);
        return true;
      },
      "has no path");
}

TEST(Checker, RejectsBrokenSwaps) {
  expect_swap_rejected([](const Instance&, Term&, Swap& swap) { erase_any(swap.add); }, "no single path");
  expect_swap_rejected([](const Instance&, Term&, Swap& swap) { erase_any(swap.drop); }, "no single path");
  expect_swap_rejected([](const Instance&, Term&, Swap& swap) { std::swap(swap.drop, swap.add); },
                       "not on its path");
  expect_swap_rejected([](const Instance&, Term&, Swap& swap) { swap.add.push_back(swap.add.front()); },
                       "already");
  expect_swap_rejected([](const Instance&, Term&, Swap& swap) { swap.drop.push_back(swap.drop.front()); },
                       "not on its path");
  expect_swap_rejected(
      [](const Instance&, Term& term, Swap& swap) { term.swaps.push_back({swap.commodity, {}, {}}); },
      "twice");
  expect_swap_rejected([](const Instance&, Term& term, Swap&) { erase_any(term.swaps); }, "");
}

TEST(Checker, RejectsAWrongMultiflow) {
  const auto any_flow = [](Paths& paths) -> auto& {
    return paths.multiflow[CommodityId(any_below(paths.multiflow.size()))];
  };
  expect_paths_rejected(
      [&](Instance&, Paths& paths) { return (any_of(any_flow(paths)).amount += tiny()) > 0; },
      "the instance has x");
  expect_paths_rejected([&](Instance&, Paths& paths) { return !std::exchange(any_flow(paths), {}).empty(); },
                        "the instance has x");
  expect_paths_rejected([&](Instance&, Paths& paths) { return (any_of(any_flow(paths)).amount *= -1) < 0; },
                        "negative");
  expect_paths_rejected([&](Instance&, Paths& paths) { return paths.multiflow.add({}).valid(); },
                        "the multiflow has");
  expect_paths_rejected(
      [&](Instance&, Paths& paths) {
        auto& flow = any_flow(paths);
        flow.push_back({flow.front().arc, 0});
        return true;
      },
      "repeated");
  // The totals stay right, but the entries are no longer the average.
  expect_paths_rejected(
      [&](Instance&, Paths& paths) {
        auto& first = *paths.multiflow.begin();
        auto& last = *(paths.multiflow.end() - 1);
        const auto shared = std::ranges::find(last, first.front().arc, &ArcFlow::arc);
        if (&first == &last || shared == last.end()) return false;
        first.front().amount += tiny();
        shared->amount -= tiny();
        return true;
      },
      "average");
}

TEST(Checker, RejectsTheCertificateOfAnotherInstance) {
  expect_paths_rejected([](Instance& instance, Paths&) {
    return (instance.totals[ArcId(any_below(instance.totals.size()))] += tiny()) > 0;
  });
  expect_paths_rejected(
      [](Instance& instance, Paths&) { return (instance.commodities.begin()->demand += tiny()) > 0; });
}

TEST(Checker, FindsTheSameWorstDeviationAsAFullExpansion) {
  for_all({.family = "any"}, [](const Instance& instance) {
    const Paths paths = decompose(instance);
    Rational worst;
    for (TermCursor term(instance, paths); term.next();) {
      const ArcValues totals = totals_of(instance, term.routing());
      RC_ASSERT(totals == term.totals());
      for (const ArcId arc : totals.ids()) worst = std::max(worst, abs(totals[arc] - instance.totals[arc]));
    }
    RC_ASSERT(check(instance, paths).worst_deviation == worst / max_demand(instance));
  });
}

void expect_integer_rejected(const std::function<bool(Instance&, IntegerCertificate&)>& damage,
                             std::string_view cause) {
  expect_rejected(
      "unit,integer,huge",
      [](const Instance& instance) { return std::optional(decompose_integer(instance)); }, damage, cause);
}

TEST(Checker, RejectsDamagedIntegerCertificates) {
  using Units = IntegerCertificate;
  const auto any_entry = [](Units& units) -> FlowEntry& { return any_of(any_of(units.terms).flows); };
  expect_integer_rejected([&](Instance&, Units& units) { return (any_entry(units).amount += 1) > 0; },
                          "not conserved");
  expect_integer_rejected([&](Instance&, Units& units) { return (any_entry(units).amount += tiny()) > 0; },
                          "integer");
  expect_integer_rejected([&](Instance&, Units& units) { return (any_entry(units).amount = -1) < 0; },
                          "non-negative");
  expect_integer_rejected([&](Instance&, Units& units) { return !(any_entry(units).arc = {}).valid(); },
                          "no arc");
  expect_integer_rejected([](Instance&, Units& units) { return (any_of(units.terms).weight /= 2) > 0; },
                          "not 1");
  expect_integer_rejected(
      [](Instance&, Units& units) {
        auto& flows = any_of(units.terms).flows;
        flows.push_back(flows.front());
        return true;
      },
      "twice");
  expect_integer_rejected(
      [](Instance& instance, Units& units) {
        const CommodityId gone(any_below(instance.commodities.size()));
        return std::erase_if(units.terms[0].flows,
                             [&](const FlowEntry& entry) { return entry.commodity == gone; }) > 0;
      },
      "has no flow");
  expect_integer_rejected(
      [](Instance&, Units& units) {
        units.terms.front().weight += tiny();
        units.terms.back().weight -= tiny();
        return units.terms.size() == 2;
      },
      "average");
  expect_integer_rejected([](Instance& instance, Units&) { return (*instance.totals.begin() += 2) > 0; },
                          "outside");
}

void expect_cut_rejected(const std::function<bool(Instance&, CutCertificate&)>& damage,
                         std::string_view cause) {
  expect_rejected(
      "scarce",
      [](const Instance& instance) {
        const auto result = solve(instance);
        return std::holds_alternative<CutCertificate>(result)
                   ? std::optional(std::get<CutCertificate>(result))
                   : std::nullopt;
      },
      damage, cause);
}

TEST(Checker, RejectsDamagedCuts) {
  expect_cut_rejected(
      [](Instance&, CutCertificate& cut) {
        erase_any(cut.arcs);
        return true;
      },
      "avoids the cut");
  expect_cut_rejected(
      [](Instance&, CutCertificate& cut) { return !std::exchange(cut.commodities, {}).empty(); },
      "does not exceed");
  expect_cut_rejected(
      [](Instance&, CutCertificate& cut) { return cut.commodities.emplace_back(cut.commodities[0]).valid(); },
      "twice");
  expect_cut_rejected(
      [](Instance&, CutCertificate& cut) { return cut.arcs.emplace_back(cut.arcs[0]).valid(); }, "twice");
  expect_cut_rejected(
      [](Instance& instance, CutCertificate& cut) {
        return std::exchange(instance.capacities[any_of(cut.arcs)], {}).has_value();
      },
      "unbounded");
  // A capacity that exactly meets the demand is enough.
  expect_cut_rejected(
      [](Instance& instance, CutCertificate& cut) {
        Rational missing;
        for (const CommodityId id : cut.commodities) missing += instance.commodities[id].demand;
        for (const ArcId arc : cut.arcs) missing -= instance.capacities[arc].value();
        return (instance.capacities[cut.arcs[0]].value() += missing) > 0;
      },
      "does not exceed");
}

TEST(Checker, RejectsTollsForAFlowThatIsNotCheapest) {
  std::size_t dearer = 0;
  for_all({.family = "ample,costs,negative-costs"}, [&](const Instance& instance) {
    TollCertificate tolls;
    const Rational least = std::get<Solution>(solve(instance, &tolls)).cost;
    const bool cheapest = total_cost(instance, instance.totals) == least;
    dearer += cheapest ? 0 : 1;
    RC_ASSERT(check(instance, tolls).accepted == cheapest);
    *tolls.tolls.begin() = -tiny();
    RC_ASSERT(!check(instance, tolls).accepted);
  });
  EXPECT_GT(dearer, 20);
}

}  // namespace
}  // namespace spflow::testing
