// A false conjecture as a function, tested on every small instance. It prints the shrunk counterexample.
#include <iostream>
#include <spflow/campaign/verify.hpp>
#include <spflow/spflow.hpp>

spflow::Judgement two_terms_suffice(const spflow::Instance& instance) {
  if (instance.commodities.size() > 1) return spflow::Judgement::skip("it is about one commodity");
  return spflow::decompose(instance).terms.size() <= 2;
}

int main() try {
  const spflow::Summary summary =
      spflow::verify({.settings = {.predicate = two_terms_suffice}, .box = spflow::Box{.max_arcs = 3}});
  const spflow::Tally& tally = summary.tallies.front();
  std::cout << verdict_name(summary.verdict(tally)) << " after " << tally.cases << " cases\n";
  if (tally.ending) spflow::write_instance(std::cout, *tally.ending->instance);
  return tally.ending ? 1 : 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 2;
}
