#include "proving/proof_pieces.hpp"

#include <algorithm>

#include "check/bound_case.hpp"
#include "check/common.hpp"
#include "model/text.hpp"
#include "saved/paths.hpp"
#include "spflow/io/write.hpp"

namespace spflow::proving {
namespace {

bool has_same_digraph(const Instance& one, const Instance& other) {
  const auto ends = [](const Instance& instance) {
    std::vector<std::string_view> names;
    for (const Arc& arc : instance.graph.arcs)
      names.insert(names.end(), {instance.graph.nodes[arc.from], instance.graph.nodes[arc.to]});
    for (const Commodity& commodity : instance.commodities)
      names.insert(names.end(),
                   {instance.graph.nodes[commodity.source], instance.graph.nodes[commodity.sink]});
    return std::tuple(instance.graph.directed, instance.graph.nodes.size(), instance.graph.arcs.size(),
                      names);
  };
  return ends(one) == ends(other);
}

}  // namespace

std::vector<Member> listed_members(const BoundClaim& claim, const WorkLimits& limits) {
  // A short list is part of what comes on top of the limit.
  WorkLimits listing = limits;
  listing.max_bytes = std::max(limits.max_bytes, std::uint64_t{16} << 20U);
  Meter meter(listing);
  meter.stage = [] { return "listing the paths"; };
  return members_of(claim, meter);
}

void require_writable_size(std::size_t bytes) {
  if (bytes > std::size_t{1} << 30U) raise<LimitError>("the certificate would have more than 1 GiB of steps");
}

bool shows(const UpperBoundCertificate& certificate, const BoundClaim& claim,
           const std::optional<Rational>& bound) {
  const bool is_low = !bound || certificate.bound < *bound ||
                      (certificate.bound == *bound && (certificate.strict || !claim.strict));
  return is_low && certificate.value == claim.bounded &&
         std::tie(certificate.floor.ratio, certificate.floor.strict) <=
             std::tie(claim.floor.ratio, claim.floor.strict);
}

ProofPieces::ProofPieces(const std::vector<Member>& members, const BoundClaim& claim,
                         const WorkLimits& limits, std::filesystem::path directory)
    : claim_(claim), limits_(limits), directory_(std::move(directory)), members_(members) {
  if (!claim.asked.given.empty()) single_.emplace(members_.front(), claim, limits);
}

std::optional<LowerBound> ProofPieces::start(bool climbing) {
  if (!single_) return std::nullopt;
  single_->start(climbing);
  highest_sent_ = single_->highest.value().value;
  return single_->highest;
}

PieceResult ProofPieces::finished(std::size_t piece, const UpperBoundCertificate& certificate) const {
  const Instance& digraph = members_[single_ ? 0 : piece].digraph;
  if (!single_) {
    const Verdict verdict = check_upper_bound(digraph, certificate, limits_);
    if (!verdict.accepted) throw RejectedProof(verdict.message);
  }
  PieceResult result{to_string(certificate.bound)};
  if (!single_ && directory_.empty()) return result;
  std::string text = upper_bound_json(digraph, certificate);
  try {
    if (!directory_.empty())
      result.file =
          saved::save(directory_, fmt::format("{}-{}", single_ ? "case" : "proof", piece + 1), text);
  } catch (const InputError& error) {
    result.unsaved = error.what();
  }
  if (single_) result.case_proof = std::move(text);
  return result;
}

void ProofPieces::close(DigraphProver& prover, std::size_t piece, PieceResult& result) {
  UpperBoundCertificate certificate = prover.outline();
  std::size_t bytes = 0;
  Reservation memory(prover.meter());
  for (std::size_t index = single_ ? piece : 0; index < (single_ ? piece + 1 : prover.cases()); ++index) {
    std::optional<BoundCase> closed = prover.close(index, known_);
    if (!closed) return;
    require_writable_size(bytes += closed->steps.size());
    memory.raise_to(bytes);
    rule_out_below(closed->bound);
    certificate.cases.push_back(std::move(*closed));
  }
  certificate.bound = members_[single_ ? 0 : piece].bound.value_or(known_);
  result = finished(piece, certificate);
}

PieceResult ProofPieces::settle(std::size_t piece) {
  PieceResult result;
  std::optional<DigraphProver> own;
  try {
    if (!single_) own.emplace(members_[piece], claim_, limits_).start(false);
    close(single_ ? *single_ : *own, piece, result);
  } catch (const LimitError& limit) {
    result.reason = limit.what();
  }
  const std::optional<DigraphProver>& prover = single_ ? single_ : own;
  if (prover && prover->highest && (prover->is_refuted() || prover->highest->value > highest_sent_)) {
    highest_sent_ = prover->highest->value;
    result.highest = prover->highest;
  }
  return result;
}

PieceResult ProofPieces::load(std::size_t piece, const std::string& file) const {
  const Member& member = members_[single_ ? 0 : piece];
  const UpperBoundCertificate certificate = read_upper_bound(read_source(file), member.digraph);
  if (!shows(certificate, claim_, member.bound) ||
      (single_ && (certificate.cases.size() != 1 || certificate.cases[0].bound > certificate.bound ||
                   certificate.cases[0].bound < 0)))
    raise("{}: it is no proof of this piece of the claim", file);
  if (single_) return {to_string(certificate.bound), upper_bound_json(member.digraph, certificate), file};
  try {
    return finished(piece, certificate);
  } catch (const RejectedProof& rejection) {
    raise("{}: {}", file, rejection.what());
  } catch (const LimitError& limit) {
    return {.reason = limit.what()};
  }
}

std::string ProofPieces::fault_in(const UpperBoundCertificate& certificate, std::size_t piece) const {
  Meter meter(limits_);
  return checking::until_fault(
             [&] { return checking::require_closed(certificate, piece, meter), checking::accept({}); })
      .message;
}

const Member* ProofPieces::member_of(const Instance& instance) const {
  const auto found = std::ranges::find_if(
      members_, [&](const Member& one) { return has_same_digraph(one.digraph, instance); });
  if (found == members_.end()) return nullptr;
  const Rational most = max_demand(instance);
  const Rational least = std::ranges::min_element(instance.commodities, {}, &Commodity::demand)->demand;
  const Rational floor = claim_.floor.ratio * most;
  return (claim_.floor.strict ? least > floor : least >= floor) && claim_.d_max.value_or(most) == most
             ? &*found
             : nullptr;
}

}  // namespace spflow::proving
