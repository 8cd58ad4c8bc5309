/// The work of `prove` and `supremum` in numbered pieces: the cases of one digraph, or the members of a
/// family.
#pragma once

#include <memory>

#include "study/prove/digraph_prover.hpp"

namespace spflow::proving {

/// A fault of the prover, unless the proof came from a file.
struct RejectedProof : std::logic_error {
  explicit RejectedProof(const std::string& why) : std::logic_error("the checker rejects a proof: " + why) {}
};

/// Where proofs are saved. Each may be empty.
struct Places {
  std::filesystem::path pieces{};
  std::string certificate{};  ///< of one digraph
  std::filesystem::path out{};
};

/// What a job hands back. Texts are empty where there is nothing.
struct PieceResult {
  std::string bound{};                  ///< set once the piece is proved
  std::string case_proof{};             ///< for one digraph: a certificate with this case alone
  std::string file{};                   ///< where the proof is saved
  std::optional<LowerBound> highest{};  ///< one that is higher than any that this job has seen
  std::string unsaved{};                ///< why its proof has no file
  std::string damage{};                 ///< what was wrong with the file that it had
  std::string reason{};                 ///< why it stays undecided
  std::string heading{};                ///< for a member: its accepted certificate without the cases
};

/// What all pieces together come to.
struct Conclusion {
  /// None if the checker rejects some of the pieces. Then `faults` says why, for each of them.
  std::optional<Rational> upper{};
  std::map<std::size_t, std::string> faults{};
  std::optional<UpperBoundCertificate> certificate{};
  std::string path{};
  std::string unsaved{};
};

class ProofPieces {
 public:
  /// The references must outlive the pieces.
  struct Task {
    const BoundClaim& claim;
    const std::vector<Member>& members;
    const WorkLimits& limits;
    Places places;
  };

  /// By piece.
  using Files = std::map<std::uint64_t, std::string>;

  explicit ProofPieces(Task task) : task_(std::move(task)) {}
  ProofPieces(const ProofPieces&) = delete;
  ProofPieces& operator=(const ProofPieces&) = delete;
  virtual ~ProofPieces() = default;

  /// Release 0.2.0 divided a digraph without symmetry. This takes the files of each earlier run, and divides
  /// the work as they do. Where they differ, it returns the positions of the runs that no longer fit.
  [[nodiscard]] virtual std::vector<std::size_t> divide_like(const std::vector<Files>& /*earlier*/) {
    return {};
  }
  [[nodiscard]] virtual std::size_t size() const = 0;
  /// Looks for a high instance before the work is split.
  [[nodiscard]] virtual std::optional<LowerBound> start(bool climbing) = 0;
  /// From now on a supremum need not be proved below this.
  void rule_out_below(const Rational& value) { known_ = std::max(known_, value); }

  /// In a job. `load` throws InputError, naming the file, if that is damaged.
  [[nodiscard]] virtual PieceResult settle(std::size_t piece) = 0;
  [[nodiscard]] virtual PieceResult load(std::size_t piece, const std::string& file) const = 0;

  /// Back in the run, for each piece that is proved; and once all are, with the largest of their bounds.
  virtual void keep(std::size_t piece, const PieceResult& result) = 0;
  [[nodiscard]] virtual Conclusion conclude(const Rational& largest,
                                            const std::map<std::uint64_t, std::string>& files) = 0;

 protected:
  [[nodiscard]] const Task& task() const { return task_; }
  /// The certificate with the cases from `first` to before `last`. None if the member's bound is refuted.
  [[nodiscard]] std::optional<UpperBoundCertificate> close(DigraphProver& prover, const Member& member,
                                                           std::size_t first, std::size_t last);
  /// The prover's highest instance, unless this job has handed back one that is as high.
  [[nodiscard]] std::optional<LowerBound> news_of(const DigraphProver& prover);
  /// Throws InputError unless the file's heading shows the claim for the member.
  [[nodiscard]] UpperBoundCertificate read(const std::string& file, const Member& member) const;
  /// Sets `file` or `unsaved`. Requires a directory for the pieces.
  void save(std::string_view kind, std::size_t piece, const std::string& text, PieceResult& result) const;

 private:
  Task task_;
  Rational known_;
  std::optional<Rational> highest_sent_;
};

[[nodiscard]] std::unique_ptr<ProofPieces> cases_of_digraph(ProofPieces::Task task);
[[nodiscard]] std::unique_ptr<ProofPieces> members_of_family(ProofPieces::Task task);

/// A short list of the family is part of what comes on top of the limit on memory.
[[nodiscard]] WorkLimits for_listing(WorkLimits limits);

/// Throws LimitError if a piece with that many bytes of steps could not be handed back.
void require_writable_size(std::size_t bytes);

/// Whether the certificate, if it is right, shows the claim with this bound.
[[nodiscard]] bool shows(const UpperBoundCertificate& certificate, const BoundClaim& claim,
                         const std::optional<Rational>& bound);

}  // namespace spflow::proving
