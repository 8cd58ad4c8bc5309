#include <fmt/format.h>
#include <algorithm>
#include <bit>

#include "show/draw/scene.hpp"

namespace spflow::draw {
namespace {

/// In a typewriter font every ASCII character has its own code, so `\char` prints it whatever it means to
/// TeX.
std::string escape_tex(std::string_view raw) {
  const std::string text = printable(raw);
  std::string tex;
  for (std::size_t i = 0; i < text.size();) {
    const auto lead = static_cast<unsigned char>(text[i]);
    const auto length = static_cast<std::size_t>(std::max(1, std::countl_one(lead)));
    unsigned code = length == 1 ? lead : lead & (0x7FU >> length);
    for (std::size_t j = 1; j < length; ++j)
      code = (code << 6U) | (static_cast<unsigned char>(text[i + j]) & 0x3FU);
    const bool western =
        code >= 0xC0 && code <= 0xFF &&
        std::u32string_view(U"ÐÞðþ×÷").find(static_cast<char32_t>(code)) == std::u32string_view::npos;
    if (western || (code < 0x80 && (std::isalnum(lead) != 0 || std::string_view(" /.,:()+-=").find(text[i]) !=
                                                                   std::string_view::npos))) {
      tex += text.substr(i, length);
    } else {
      tex += code < 0x7F ? fmt::format("{{\\char{}}}", code) : fmt::format("\\spflowchar{{{:04X}}}", code);
    }
    i += length;
  }
  return tex;
}

}  // namespace

std::string tex_name(std::string_view name) {
  if (const std::optional<MathName> math = as_math(name)) {
    const std::string index = math->index == "max" || math->index == "min" ? "\\" + math->index : math->index;
    return fmt::format("${}{}{}$", math->letter, math->primes, index.empty() ? "" : "_{" + index + "}");
  }
  const bool is_plain = std::ranges::all_of(name, [](unsigned char letter) {
    return letter < 0x80 && (std::isalnum(letter) != 0 || letter == ' ');
  });
  return is_plain ? std::string(name) : "\\texttt{" + escape_tex(name) + "}";
}

std::string_view tex_definitions() {
  return "% pdfTeX prints a character that it lacks as [U+code].\n"
         "\\providecommand{\\spflowchar}[1]{\\ifdefined\\Umathchar\\char\"#1\\relax\\else[U+#1]\\fi}%\n";
}

}  // namespace spflow::draw
