/// One digraph, whose cases are the pieces. The checker sees them together, as one certificate.
#include "core/check/bound_case.hpp"
#include "core/check/common.hpp"
#include "spflow/io/write.hpp"
#include "study/prove/highest.hpp"
#include "study/prove/proof_pieces.hpp"
#include "study/prove/step_spool.hpp"
#include "study/saved/paths.hpp"

namespace spflow::proving {
namespace {

/// The cases of a shorter proof stay in memory.
constexpr std::uint64_t bytes_worth_spooling = std::uint64_t{8} << 20U;

class CasePieces final : public ProofPieces {
 public:
  using ProofPieces::ProofPieces;

  std::vector<std::size_t> divide_like(const std::vector<Files>& earlier) override {
    if (prover_.outline(0, 0).symmetries.empty()) return {};
    std::vector<std::size_t> plain;
    bool has_symmetric = false;
    for (std::size_t run = 0; run < earlier.size(); ++run) {
      const std::optional<bool> symmetric = is_symmetric(earlier[run]);
      if (symmetric == false) plain.push_back(run);
      has_symmetric = has_symmetric || symmetric == true;
    }
    if (has_symmetric) return plain;
    if (!plain.empty()) prover_.drop_symmetry();
    return {};
  }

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
    prints_.resize(size());
    BoundCase& one = cases_[piece] =
        std::move(read_upper_bound({"a job's proof", result.case_proof}, member_.digraph).cases.at(0));
    prints_[piece] = to_string(one.bound) + saved::fingerprint(one.steps);
    if (bytes_ + one.steps.size() > bytes_worth_spooling) one.stored = spool_.store(one.steps);
    if (one.stored) std::string().swap(one.steps);
    memory_.raise_to(bytes_ += one.steps.size());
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
  /// By the first of them that can be read.
  [[nodiscard]] std::optional<bool> is_symmetric(const Files& files) const {
    for (const auto& [piece, file] : files) {
      try {
        return !read(file, member_).symmetries.empty();
      } catch (const InputError&) {
        continue;  // Loading it reports that.
      }
    }
    return std::nullopt;
  }

  /// Under a name that comes from its content.
  [[nodiscard]] std::filesystem::path save_in(const std::filesystem::path& directory,
                                              const UpperBoundCertificate& certificate) const {
    const std::string print = saved::fingerprint(
        fmt::format("{}{}{}", certificate.bound, upper_bound_json(member_.digraph, prover_.outline()),
                    fmt::join(prints_, " ")));
    const std::filesystem::path path =
        directory / fmt::format("{}-bound-{}.json", in_file_name(value_of(certificate)), print);
    std::error_code reported_by_the_write;
    std::filesystem::create_directories(directory, reported_by_the_write);
    write_file(path, [&](std::ostream& stream) { write_upper_bound(stream, member_.digraph, certificate); });
    return path;
  }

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
      if (!places.out.empty()) conclusion.path = save_in(places.out / "certificates", certificate);
    } catch (const InputError& error) {
      if (conclusion.unsaved.empty()) conclusion.unsaved = error.what();
    }
  }

  const Member& member_ = task().members.front();
  DigraphProver prover_{member_, task().claim, task().limits, solver::Division::Use::many_jobs};
  /// Of the run, which holds all cases. Each job has the prover's.
  Meter meter_{task().limits};
  Reservation memory_{meter_};
  std::vector<BoundCase> cases_;
  std::vector<std::string> prints_;
  StepSpool spool_;
  std::size_t bytes_ = 0;  ///< of the steps in memory
};

}  // namespace

std::unique_ptr<ProofPieces> cases_of_digraph(ProofPieces::Task task) {
  return std::make_unique<CasePieces>(std::move(task));
}

}  // namespace spflow::proving
