#include "core/model/suggest.hpp"

#include <algorithm>

namespace spflow {

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::vector<std::size_t>> d(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      d[i][j] = i == 0 || j == 0 ? i + j
                                 : std::min({d[i - 1][j] + 1, d[i][j - 1] + 1,
                                             d[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        d[i][j] = std::min(d[i][j], d[i - 2][j - 2] + 1);
    }
  }
  return d[a.size()][b.size()];
}

std::string did_you_mean(std::string_view word, const std::vector<std::string>& known,
                         std::string_view otherwise) {
  constexpr std::size_t longest_word = 100;
  std::string typed(word.substr(0, longest_word));
  for (char& letter : typed) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  const std::string* nearest = nullptr;
  std::size_t least = 1 + std::clamp<std::size_t>(typed.size() / 3, 1, 3);
  for (const std::string& name : known) {
    const bool shortened = typed.size() >= 4 && name.starts_with(typed);
    const std::size_t distance = std::min(edit_distance(typed, name), shortened ? 1 : longest_word);
    if (distance >= least) continue;
    least = distance;
    nearest = &name;
  }
  return nearest == nullptr ? std::string(otherwise) : "; did you mean '" + *nearest + "'?";
}

}  // namespace spflow
