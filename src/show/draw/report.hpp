/// One self-contained HTML page on an instance and its certificate.
#pragma once

#include <string>

#include "spflow/model/certificate.hpp"

namespace spflow::draw {

struct Banner {
  enum class Tone : std::uint8_t { good, bad, neutral };
  Tone tone = Tone::neutral;
  std::string heading;
  std::string text;
};

/// A node of the binary sp-tree, with what the proof does there.
struct ProofNode {
  std::string label;
  std::size_t depth = 0;
  std::vector<ArcId> arcs;
  std::string text;
};

/// Why a hull value is no smaller.
struct Separator {
  Value asked;
  std::optional<Rational> value;
  ArcValues costs;
};

/// One for each hull value. The certificate must have been accepted.
[[nodiscard]] std::vector<Separator> separators_of(const CriticalCertificate& certificate);

struct Report {
  std::string title;
  std::vector<Banner> banners{};
  /// Only its terms are used. There may be none.
  UnsplittableCertificate combination{};
  /// Whose terms they are, such as "the wrap engine".
  std::string terms_from{};
  std::vector<ArcId> marked_arcs{};
  std::size_t marked_term = 0;  ///< from 1; 0 for none
  bool is_counterexample = false;
  /// In preorder. There may be none.
  std::vector<ProofNode> proof{};
  std::vector<Separator> separators{};
};

/// A large instance gets the banners and a summary, without the picture and the terms.
[[nodiscard]] std::string to_html(const Instance& instance, const Report& report);

}  // namespace spflow::draw
