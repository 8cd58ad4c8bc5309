#include "spflow/generators/rapidcheck.hpp"

#include <ostream>

#include "core/model/text.hpp"
#include "spflow/io/write.hpp"
#include "study/generators/candidates.hpp"

namespace spflow {
namespace {

struct CandidateSequence {
  generators::Candidates candidates;

  rc::Maybe<Instance> operator()() {
    std::optional<Instance> next = candidates.next();
    if (!next) return rc::Nothing;
    return std::move(*next);
  }
};

}  // namespace

rc::Shrinkable<Instance> shrinkable(Instance instance, const ShrinkOptions& options) {
  validate(instance);
  if (instance.multiflow.empty() && !instance.totals.empty())
    raise("shrinking needs the flow of each commodity, not only the totals");
  return rc::shrinkable::shrinkRecur(std::move(instance), [options](const Instance& current) {
    return rc::Seq<Instance>(CandidateSequence{{current, options}});
  });
}

rc::Gen<Instance> instances(const GeneratorOptions& options, const ShrinkOptions& shrinking) {
  ShrinkOptions keeping = shrinking;
  if (keeping.family.empty()) keeping.family = options.family;
  if (keeping.demands.empty()) keeping.demands = options.demands;
  return [options, keeping](const rc::Random& random, int size) {
    GeneratorOptions scaled = options;
    if (!options.exact_size) {
      const auto share = static_cast<std::size_t>(std::clamp(size, 0, rc::kNominalSize));
      scaled.max_arcs = std::min(options.max_arcs, 2 + (options.max_arcs * share / rc::kNominalSize));
    }
    return shrinkable(random_instance(scaled, rc::Random(random).next()), keeping);
  };
}

void showValue(const Instance& instance, std::ostream& stream) { write_instance(stream, instance); }

}  // namespace spflow
