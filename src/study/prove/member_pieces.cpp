/// A family, whose members are the pieces. The checker sees each proof in its job, and at the end
/// that they cover the family.
#include "spflow/check/family.hpp"
#include "spflow/io/write.hpp"
#include "study/prove/family_directory.hpp"
#include "study/prove/proof_pieces.hpp"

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

  void keep(std::size_t piece, const PieceResult& result) override {
    headings_.push_back(read_upper_bound({"a job's proof", result.heading}, task().members[piece].digraph));
  }

  Conclusion conclude(const Rational& largest, const std::map<std::uint64_t, std::string>& files) override {
    const BoundClaim& claim = task().claim;
    const Question& asked = claim.asked;
    FamilyClaim shown{
        claim.is_conjecture() ? asked.conjecture : fmt::format("{} <= {}", name_of(claim.value), largest),
        asked.where, asked.family, asked.max_commodities.value(), asked.max_arcs};
    shown.demands = asked.demands;
    const Verdict verdict = check_cover(shown, headings_, for_listing(task().limits));
    if (!verdict.accepted) throw RejectedProof(verdict.message);
    const std::filesystem::path& directory = task().places.pieces;
    Conclusion conclusion{largest};
    if (files.size() < size()) return conclusion;
    try {
      write_family(directory, shown, task().members, files);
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
    if (!shows(proof, task().claim, task().members[piece].bound))
      throw RejectedProof("it is of another claim");
    PieceResult result{to_string(proof.bound)};
    UpperBoundCertificate heading{.bound = proof.bound,
                                  .strict = proof.strict,
                                  .floor = proof.floor,
                                  .paths = proof.paths,
                                  .demands = proof.demands,
                                  .given_demands = proof.given_demands};
    set_value(heading, value_of(proof));
    result.heading = upper_bound_json(digraph, heading);
    if (!task().places.pieces.empty()) save("proof", piece, upper_bound_json(digraph, proof), result);
    return result;
  }

  std::vector<UpperBoundCertificate> headings_;
};

}  // namespace

std::unique_ptr<ProofPieces> members_of_family(ProofPieces::Task task) {
  return std::make_unique<MemberPieces>(std::move(task));
}

}  // namespace spflow::proving
