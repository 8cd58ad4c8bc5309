/// An instance and a certificate, parted by a 0x1E byte. Whatever the checker accepts must be true, as told
/// by expanding every term, by solving the instance or by recognising its digraph.
#include <cstdlib>

#include "spflow/check/check.hpp"
#include "spflow/io/read.hpp"
#include "spflow/model/errors.hpp"
#include "spflow/model/terms.hpp"
#include "spflow/pipeline/covered.hpp"
#include "spflow/pipeline/solve.hpp"

namespace {

using namespace spflow;

bool decomposes(const Instance& instance, const UnsplittableCertificate& certificate) {
  ArcValues average(instance.totals.size());
  for (TermCursor term(instance, certificate); term.next();) {
    const ArcValues totals = totals_of(instance, term.routing());
    for (const ArcId arc : totals.ids()) {
      if (term.weight() <= 0 || abs(totals[arc] - instance.totals[arc]) >= max_demand(instance)) return false;
      average[arc] += term.weight() * totals[arc];
    }
  }
  return average == instance.totals;
}

bool solve_contradicts(const Instance& instance, const AnyCertificate& certificate) {
  try {
    const auto result = solve(instance);
    const auto* solution = std::get_if<Solution>(&result);
    if (std::holds_alternative<CutCertificate>(certificate)) return solution != nullptr;
    return std::holds_alternative<TollCertificate>(certificate) &&
           (solution == nullptr || solution->cost != total_cost(instance, instance.totals));
  } catch (const InputError&) {
    return false;
  }
}

bool is_true(const Instance& instance, const AnyCertificate& certificate) {
  if (const auto* terms = std::get_if<UnsplittableCertificate>(&certificate))
    return decomposes(instance, *terms);
  if (const auto* routing = std::get_if<RoutingCertificate>(&certificate)) {
    const ArcValues totals = totals_of(instance, routing->paths);
    for (const ArcId arc : totals.ids()) {
      if (abs(totals[arc] - instance.totals[arc]) >= max_demand(instance)) return false;
    }
    return true;
  }
  const AnyCertificate answer = covered(instance);
  const bool obstructed = std::holds_alternative<ObstructionCertificate>(answer);
  if (std::holds_alternative<SeriesParallelCertificate>(certificate)) return !obstructed;
  if (std::holds_alternative<ObstructionCertificate>(certificate)) return obstructed;
  if (std::holds_alternative<NoMultiflowCertificate>(certificate)) return !theorem_2_applies(answer);
  return !solve_contradicts(instance, certificate);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  const std::string text(data, size);
  const std::size_t seam = text.find('\x1E');
  Instance instance;
  AnyCertificate certificate;
  try {
    instance = read_instance({"instance", text.substr(0, seam)}).instance;
    certificate = read_any_certificate({"certificate", text.substr(seam + 1)}, instance);
    if (!check(instance, certificate, 1'000).accepted) return 0;
  } catch (const InputError&) {
    return 0;
  } catch (const LimitError&) {
    return 0;
  }
  if (!is_true(instance, certificate)) std::abort();
  return 0;
}
