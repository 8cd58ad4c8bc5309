#include "study/search/climbing/taste.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace spflow::climbing {

Taste::Taste(std::uint64_t seed) {
  // The seed is random already, so its digits will do.
  const auto between = [&](double low, double high) {
    return low * std::pow(high / low, static_cast<double>(std::exchange(seed, seed / 64) % 64) / 63);
  };
  per_row = between(0.7, 2);
  per_meeting = between(0.6, 3.5);
  per_excess = between(1, 4);
  temperature = between(0.006, 0.06);
  share = between(0.65, 0.9);
  spare_arcs = seed % 3 == 0 ? 0 : 3;
}

double Taste::appeal_of(const FloatInstance& floats, const Paths& paths,
                        std::size_t arcs_beyond_limit) const {
  constexpr std::uint64_t mixer = 0x9E3779B97F4A7C15U;
  double appeal = -(per_row + per_meeting) * static_cast<double>(arcs_beyond_limit);
  // By arc: a hash of the paths that matter there, and how many commodities they belong to.
  std::vector<std::pair<std::uint64_t, std::size_t>> rows(floats.arcs.size());
  std::vector<std::pair<std::uint64_t, std::size_t>> own;
  for (std::size_t i = 0; i < paths.commodities(); ++i) {
    const std::size_t choices = paths.first[i + 1] - paths.first[i];
    appeal -= per_excess * (choices == 1 ? 3 : static_cast<double>(choices - 2));
    if (std::count(floats.commodities.data(), &floats.commodities[i], floats.commodities[i]) > 0)
      appeal -= per_excess;
    own.assign(rows.size(), {});
    for (std::size_t path = paths.first[i]; path < paths.first[i + 1]; ++path) {
      for (const std::uint32_t arc : paths.arcs[path])
        own[arc] = {(own[arc].first + path + 1) * mixer, own[arc].second + 1};
    }
    for (std::size_t arc = 0; arc < rows.size(); ++arc) {
      if (own[arc].second % choices != 0)
        rows[arc] = {(rows[arc].first * mixer) + own[arc].first, rows[arc].second + 1};
    }
  }
  std::ranges::sort(rows);
  rows.erase(std::ranges::unique(rows).begin(), rows.end());
  for (const auto& [hash, commodities] : rows) {
    if (commodities > 0) appeal += per_row + (per_meeting * std::log2(commodities));
  }
  return appeal;
}

}  // namespace spflow::climbing
