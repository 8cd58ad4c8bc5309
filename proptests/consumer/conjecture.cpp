// A false conjecture as a RapidCheck property: it prints a shrunk instance as JSON.
#include <spflow/critical/critical.hpp>
#include <spflow/generators/rapidcheck.hpp>

int main() {
  const bool holds = rc::check("some routing is within a third of d_max", [] {
    const spflow::Instance instance = *spflow::instances({.max_arcs = 6, .max_commodities = 3});
    RC_ASSERT(spflow::critical(instance).best_deviation.value().value.value() <= spflow::ratio(1, 3));
  });
  return holds ? 0 : 1;
}
