/// An instance and a certificate, parted by a 0x1E byte. Whatever the checker accepts must be true, as told
/// by expanding every term or by solving the instance.
#include <cstdlib>

#include "spflow/check/check.hpp"
#include "spflow/io/read.hpp"
#include "spflow/model/errors.hpp"
#include "spflow/model/terms.hpp"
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

bool solve_contradicts(const Instance& instance, const Certificate& certificate) {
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

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  const std::string text(data, size);
  const std::size_t seam = text.find('\x1E');
  Instance instance;
  Certificate certificate;
  try {
    instance = read_instance({"instance", text.substr(0, seam)}).instance;
    certificate = read_certificate({"certificate", text.substr(seam + 1)}, instance);
    if (!check(instance, certificate, 1'000).accepted) return 0;
  } catch (const InputError&) {
    return 0;
  } catch (const LimitError&) {
    return 0;
  }
  const auto* terms = std::get_if<UnsplittableCertificate>(&certificate);
  if (terms != nullptr ? !decomposes(instance, *terms) : solve_contradicts(instance, certificate))
    std::abort();
  return 0;
}
