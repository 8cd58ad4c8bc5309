/// Text in a picture, as runs that each output format sets in its own way.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "spflow/model/rational.hpp"

namespace spflow::draw {

struct Run {
  enum class Kind : std::uint8_t {
    words,   ///< ours
    name,    ///< the user's; set as mathematics if it looks like t_1 or v12
    number,  ///< "13/2", or a rounded one after "~"
    omega,   ///< the index of ω
  };
  Kind kind = Kind::words;
  std::string text;
  /// The commodity whose colour it has.
  std::optional<std::size_t> colour{};
};

using Label = std::vector<Run>;

[[nodiscard]] inline Run words(std::string text) { return {Run::Kind::words, std::move(text)}; }
[[nodiscard]] inline Run named(std::string text) { return {Run::Kind::name, std::move(text)}; }
/// The exact value if it is short.
[[nodiscard]] Run number(const Rational& value);

/// A letter with an index, which may be empty, and primes.
struct MathName {
  char letter;
  std::string index, primes;
};
[[nodiscard]] std::optional<MathName> as_math(std::string_view name);

[[nodiscard]] std::string plain_text(const Label& label);
/// In pixels at the size 12, a little on the safe side.
[[nodiscard]] double text_width(const Label& label);

/// "0072B2". The first six are from Okabe and Ito's palette for colour-blind readers.
[[nodiscard]] std::string_view colour_code(std::size_t commodity);

/// Text for XML and HTML, in content or in an attribute.
[[nodiscard]] std::string escape_xml(std::string_view text);
/// Control characters as their visible symbols, and bytes that are not UTF-8 as U+FFFD.
[[nodiscard]] std::string printable(std::string_view text);

}  // namespace spflow::draw
