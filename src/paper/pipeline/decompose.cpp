#include "spflow/pipeline/decompose.hpp"

#include "core/model/text.hpp"
#include "paper/proof/engine.hpp"
#include "paper/sp/embedding.hpp"
#include "paper/wrap/sweep.hpp"

namespace spflow {
namespace {

wrap::Layout lay_out(const sp::Embedding& embedding, wrap::Turn turn) {
  return wrap::lay_out(embedding.instance(), embedding.tree(), embedding.owned(), embedding.instance().totals,
                       turn);
}

}  // namespace

UnsplittableCertificate decompose(const Instance& instance, Engine engine) {
  // The wrap engine reads only the totals, and finds any fault in them itself.
  if (engine == Engine::paper) validate(instance);
  const sp::Embedding embedding = sp::embed_flow(instance);
  if (engine == Engine::paper) {
    return embedding.lift(
        paper::certificate_of(paper::prove(embedding.instance(), embedding.tree(), paper::Steps::discard)));
  }
  return embedding.lift(
      wrap::sweep_paths(lay_out(embedding, wrap::Turn::commodity), embedding.instance().commodities.size()));
}

IntegerCertificate decompose_integer(const Instance& instance) {
  for (const CommodityId id : instance.commodities.ids()) {
    if (is_integer(instance.commodities[id].demand)) continue;
    raise("Theorem 1(a) needs integer demands, but {} has the demand {}", name(instance, id),
          instance.commodities[id].demand);
  }
  const sp::Embedding embedding = sp::embed_flow(instance);
  return embedding.lift(wrap::sweep_units(lay_out(embedding, wrap::Turn::unit)));
}

}  // namespace spflow
