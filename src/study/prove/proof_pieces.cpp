#include "study/prove/proof_pieces.hpp"

#include "core/model/text.hpp"
#include "study/saved/paths.hpp"

namespace spflow::proving {

WorkLimits for_listing(WorkLimits limits) {
  limits.max_bytes = std::max(limits.max_bytes, std::uint64_t{16} << 20U);
  return limits;
}

void require_writable_size(std::size_t bytes) {
  if (bytes > std::size_t{1} << 30U)
    raise<LimitError>("one piece of the proof would have more than 1 GiB of steps");
}

bool shows(const UpperBoundCertificate& certificate, const BoundClaim& claim,
           const std::optional<Rational>& bound) {
  const bool is_low = !bound || certificate.bound < *bound ||
                      (certificate.bound == *bound && (certificate.strict || !claim.strict));
  return is_low && value_of(certificate) == claim.value && certificate.demands == claim.asked.fixed_demands &&
         std::tie(certificate.floor.ratio, certificate.floor.strict) <=
             std::tie(claim.floor.ratio, claim.floor.strict);
}

std::optional<UpperBoundCertificate> ProofPieces::close(DigraphProver& prover, const Member& member,
                                                        std::size_t first, std::size_t last) {
  UpperBoundCertificate certificate = prover.outline(first, last);
  std::size_t bytes = 0;
  Reservation memory(prover.meter());
  for (std::size_t index = first; index < last; ++index) {
    std::optional<BoundCase> closed = prover.close(index, known_);
    if (!closed) return std::nullopt;
    require_writable_size(bytes += closed->steps.size());
    memory.raise_to(bytes);
    rule_out_below(closed->bound);
    certificate.cases.push_back(std::move(*closed));
  }
  certificate.bound = member.bound.value_or(known_);
  return certificate;
}

std::optional<LowerBound> ProofPieces::news_of(const DigraphProver& prover) {
  if (!prover.highest || (!prover.is_refuted() && prover.highest->value <= highest_sent_))
    return std::nullopt;
  highest_sent_ = prover.highest->value;
  return prover.highest;
}

UpperBoundCertificate ProofPieces::read(const std::string& file, const Member& member) const {
  auto [source, steps] = open_certificate(file);
  UpperBoundCertificate certificate = read_upper_bound(std::move(source), member.digraph, steps);
  if (!shows(certificate, task_.claim, member.bound))
    raise("{}: it is no proof of this piece of the claim", file);
  return certificate;
}

void ProofPieces::save(std::string_view kind, std::size_t piece, const std::string& text,
                       PieceResult& result) const {
  try {
    result.file = saved::save(task_.places.pieces, fmt::format("{}-{}", kind, piece + 1), text);
  } catch (const InputError& error) {
    result.unsaved = error.what();
  }
}

}  // namespace spflow::proving
