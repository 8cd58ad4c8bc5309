/// The work of `prove` and `supremum` in numbered pieces: the cases of one digraph, or the members of a
/// family.
#pragma once

#include "proving/digraph_prover.hpp"

namespace spflow::proving {

/// A fault of the prover, unless the proof came from a file.
struct RejectedProof : std::logic_error {
  explicit RejectedProof(const std::string& why) : std::logic_error("the checker rejects a proof: " + why) {}
};

/// Throws LimitError if a certificate with that many bytes of steps could not be read again.
void require_writable_size(std::size_t bytes);

[[nodiscard]] std::vector<Member> listed_members(const BoundClaim& claim, const WorkLimits& limits);

/// What a job hands back. Texts are JSON, and empty where there is nothing.
struct PieceResult {
  std::string bound{};                  ///< set once the piece is proved
  std::string case_proof{};             ///< for one digraph: a certificate with this case alone
  std::string file{};                   ///< where the proof is saved
  std::optional<LowerBound> highest{};  ///< one that is higher than any that this job has seen
  std::string unsaved{};                ///< why its proof has no file
  std::string damage{};                 ///< what was wrong with the file that it had
  std::string reason{};                 ///< why it stays undecided
};

class ProofPieces {
 public:
  /// Proofs are saved in the directory, unless that is empty. The references must outlive this object.
  ProofPieces(const std::vector<Member>& members, const BoundClaim& claim, const WorkLimits& limits,
              std::filesystem::path directory);

  [[nodiscard]] std::size_t size() const { return single_ ? single_->cases() : members_.size(); }
  [[nodiscard]] const std::vector<Member>& members() const { return members_; }

  /// Looks for a high instance before the work is split. Returns it, for one digraph.
  [[nodiscard]] std::optional<LowerBound> start(bool climbing);
  /// From now on a supremum need not be proved below this.
  void rule_out_below(const Rational& value) { known_ = std::max(known_, value); }

  [[nodiscard]] PieceResult settle(std::size_t piece);
  /// From its file; throws InputError, naming that, if it is damaged. A member's certificate is checked here,
  /// and a case later with all the others.
  [[nodiscard]] PieceResult load(std::size_t piece, const std::string& file) const;

  /// For one digraph, with its cases still to be added.
  [[nodiscard]] UpperBoundCertificate outline() const { return single_.value().outline(); }
  /// For one digraph whose certificate the checker has rejected: why this case is wrong, or an empty string.
  [[nodiscard]] std::string fault_in(const UpperBoundCertificate& certificate, std::size_t piece) const;
  /// The member that the instance is on, if it also meets the condition on demands.
  [[nodiscard]] const Member* member_of(const Instance& instance) const;

 private:
  void close(DigraphProver& prover, std::size_t piece, PieceResult& result);
  [[nodiscard]] PieceResult finished(std::size_t piece, const UpperBoundCertificate& certificate) const;

  const BoundClaim& claim_;
  const WorkLimits& limits_;
  std::filesystem::path directory_;
  const std::vector<Member>& members_;
  std::optional<DigraphProver> single_;
  Rational known_;
  std::optional<Rational> highest_sent_;
};

/// Whether the certificate, if it is right, shows the claim with this bound.
[[nodiscard]] bool shows(const UpperBoundCertificate& certificate, const BoundClaim& claim,
                         const std::optional<Rational>& bound);

}  // namespace spflow::proving
