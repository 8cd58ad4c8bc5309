/// One digraph, whose cases are the pieces. The checker sees them together, as one certificate.
#include "core/check/bound_case.hpp"
#include "core/check/common.hpp"
#include "spflow/io/write.hpp"
#include "study/prove/proof_pieces.hpp"
#include "study/saved/paths.hpp"

namespace spflow::proving {
namespace {

/// Under a name that comes from its content. It is streamed, as its text may not fit into memory beside it.
std::filesystem::path save_bound(const std::filesystem::path& directory, const Instance& digraph,
                                 const UpperBoundCertificate& certificate) {
  const BoundedValue value = certificate.value;
  UpperBoundCertificate outline{
      value, certificate.bound, certificate.strict, certificate.floor, certificate.paths, certificate.splits};
  for (const BoundCase& one : certificate.cases)
    outline.cases.push_back({one.bound, saved::fingerprint(one.steps)});
  const std::filesystem::path path =
      directory /
      fmt::format("{}-bound-{}.json", name_of(value), saved::fingerprint(upper_bound_json(digraph, outline)));
  std::error_code reported_by_the_write;
  std::filesystem::create_directories(directory, reported_by_the_write);
  write_file(path, [&](std::ostream& stream) { write_upper_bound(stream, digraph, certificate); });
  return path;
}

class CasePieces final : public ProofPieces {
 public:
  using ProofPieces::ProofPieces;

  [[nodiscard]] std::size_t size() const override { return prover_.cases(); }

  std::optional<LowerBound> start(bool climbing) override {
    prover_.start(climbing);
    return news_of(prover_);
  }

  PieceResult settle(std::size_t piece) override {
    PieceResult result;
    try {
      if (const std::optional<UpperBoundCertificate> proof = close(prover_, member_, piece, piece + 1))
        result = {to_string(proof->bound), upper_bound_json(member_.digraph, *proof)};
    } catch (const LimitError& limit) {
      result.reason = limit.what();
    }
    if (!result.bound.empty() && !task().places.pieces.empty())
      save("case", piece, result.case_proof, result);
    result.highest = news_of(prover_);
    return result;
  }

  [[nodiscard]] PieceResult load(std::size_t /*piece*/, const std::string& file) const override {
    const UpperBoundCertificate proof = read(file, member_);
    if (proof.cases.size() != 1 || proof.cases[0].bound > proof.bound || proof.cases[0].bound < 0)
      raise("{}: it is no proof of this piece of the claim", file);
    return {to_string(proof.bound), upper_bound_json(member_.digraph, proof), file};
  }

  void keep(std::size_t piece, const PieceResult& result) override {
    cases_.resize(size());
    cases_[piece] =
        std::move(read_upper_bound({"a job's proof", result.case_proof}, member_.digraph).cases.at(0));
    require_writable_size(bytes_ += cases_[piece].steps.size());
    memory_.raise_to(bytes_);
  }

  Conclusion conclude(const Rational& largest,
                      const std::map<std::uint64_t, std::string>& /*files*/) override {
    UpperBoundCertificate certificate = prover_.outline();
    certificate.bound = member_.bound.value_or(largest);
    certificate.cases = std::exchange(cases_, {});
    const Verdict verdict = check_upper_bound(member_.digraph, certificate, meter_.spare_limits());
    Conclusion conclusion;
    if (verdict.accepted) {
      conclusion.upper = certificate.bound;
      save_whole(certificate, conclusion);
      conclusion.certificate = std::move(certificate);
      return conclusion;
    }
    for (std::size_t piece = 0; piece < size(); ++piece) {
      const Verdict alone = checking::until_fault([&] {
        checking::require_closed(certificate, piece, meter_);
        return checking::accept({});
      });
      if (!alone.accepted) conclusion.faults[piece] = alone.message;
    }
    if (conclusion.faults.empty()) throw RejectedProof(verdict.message);
    cases_ = std::move(certificate.cases);
    return conclusion;
  }

 private:
  /// If the place that was asked for fails, the run's own directory is the next best.
  void save_whole(const UpperBoundCertificate& certificate, Conclusion& conclusion) const {
    const Places& places = task().places;
    try {
      if (!places.certificate.empty()) {
        write_file(places.certificate,
                   [&](std::ostream& stream) { write_upper_bound(stream, member_.digraph, certificate); });
        conclusion.path = places.certificate;
        return;
      }
    } catch (const InputError& error) {
      conclusion.unsaved = error.what();
    }
    try {
      if (!places.out.empty())
        conclusion.path = save_bound(places.out / "certificates", member_.digraph, certificate);
    } catch (const InputError& error) {
      if (conclusion.unsaved.empty()) conclusion.unsaved = error.what();
    }
  }

  const Member& member_ = task().members.front();
  DigraphProver prover_{member_, task().claim, task().limits};
  /// Of the run, which holds all cases. Each job has the prover's.
  Meter meter_{task().limits};
  Reservation memory_{meter_};
  std::vector<BoundCase> cases_;
  std::size_t bytes_ = 0;
};

}  // namespace

std::unique_ptr<ProofPieces> cases_of_digraph(ProofPieces::Task task) {
  return std::make_unique<CasePieces>(std::move(task));
}

}  // namespace spflow::proving
