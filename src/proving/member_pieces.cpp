/// A family, whose members are the pieces. The checker sees each proof in its job.
#include "proving/family_directory.hpp"
#include "proving/proof_pieces.hpp"
#include "spflow/io/write.hpp"

namespace spflow::proving {
namespace {

class MemberPieces final : public ProofPieces {
 public:
  using ProofPieces::ProofPieces;

  [[nodiscard]] std::size_t size() const override { return task().members.size(); }
  std::optional<LowerBound> start(bool /*climbing*/) override { return std::nullopt; }

  PieceResult settle(std::size_t piece) override {
    const Member& member = task().members[piece];
    PieceResult result;
    std::optional<DigraphProver> prover;
    try {
      prover.emplace(member, task().claim, task().limits).start(false);
      if (const auto proof = close(*prover, member, 0, prover->cases())) result = accepted(piece, *proof);
    } catch (const LimitError& limit) {
      result.reason = limit.what();
    }
    if (prover) result.highest = news_of(*prover);
    return result;
  }

  [[nodiscard]] PieceResult load(std::size_t piece, const std::string& file) const override {
    try {
      return accepted(piece, read(file, task().members[piece]));
    } catch (const RejectedProof& rejection) {
      raise("{}: {}", file, rejection.what());
    } catch (const LimitError& limit) {
      return {.reason = limit.what()};
    }
  }

  void keep(std::size_t /*piece*/, const PieceResult& /*result*/) override {}

  Conclusion conclude(const Rational& largest, const std::map<std::uint64_t, std::string>& files) override {
    const BoundClaim& claim = task().claim;
    const std::filesystem::path& directory = task().places.pieces;
    Conclusion conclusion{largest};
    if (files.size() < size()) return conclusion;
    try {
      write_family(directory, claim.asked,
                   claim.is_conjecture() ? claim.asked.conjecture
                                         : fmt::format("{} <= {}", name_of(claim.bounded), largest),
                   task().members, files);
      conclusion.path = directory;
    } catch (const InputError& error) {
      conclusion.unsaved = error.what();
    }
    return conclusion;
  }

 private:
  [[nodiscard]] PieceResult accepted(std::size_t piece, const UpperBoundCertificate& proof) const {
    const Instance& digraph = task().members[piece].digraph;
    const Verdict verdict = check_upper_bound(digraph, proof, task().limits);
    if (!verdict.accepted) throw RejectedProof(verdict.message);
    PieceResult result{to_string(proof.bound)};
    if (!task().places.pieces.empty()) save("proof", piece, upper_bound_json(digraph, proof), result);
    return result;
  }
};

}  // namespace

std::unique_ptr<ProofPieces> members_of_family(ProofPieces::Task task) {
  return std::make_unique<MemberPieces>(std::move(task));
}

}  // namespace spflow::proving
