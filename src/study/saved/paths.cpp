#include "study/saved/paths.hpp"

#include <algorithm>

#include "core/model/text.hpp"
#include "core/system/files.hpp"

namespace spflow::saved {

namespace fs = std::filesystem;

std::string fingerprint(std::string_view text) {
  std::uint64_t hash = 0xCBF29CE484222325U;
  for (const char letter : text) hash = (hash ^ static_cast<unsigned char>(letter)) * 0x100000001B3U;
  return fmt::format("{:016x}", hash);
}

std::filesystem::path save(const std::filesystem::path& directory, const std::string& stem,
                           const std::string& text) {
  return system::save_new(directory, fmt::format("{}-{}", stem, fingerprint(text).substr(0, 8)), ".json",
                          text);
}

Directories directories_from(const fs::path& file, const std::vector<std::string>& paths) {
  std::error_code unknown;
  if (!file.has_parent_path() || file.string().starts_with("/dev/") ||
      equivalent(file.parent_path(), ".", unknown))
    return {};
  Directories directories;
  for (const fs::path path : paths) {
    if (path.empty() || directories.contains(path.parent_path())) continue;
    const fs::path from_file =
        relative(absolute("." / path.parent_path(), unknown), file.parent_path(), unknown);
    if (!unknown) directories[path.parent_path()] = from_file;
  }
  return directories;
}

std::string located(const std::string& path, const std::string& result_file, const Directories& directories) {
  if (path.empty()) return path;
  const fs::path named = path;
  const fs::path home = fs::path(result_file).parent_path();
  std::vector<fs::path> places;
  if (const auto known = directories.find(named.parent_path()); known != directories.end())
    places.push_back(home / known->second / named.filename());
  places.insert(places.end(), {home / named, named});
  // A result that went to standard output, or is from 0.2.0 or earlier, does not say where its run stood.
  std::error_code unknown;
  for (fs::path above = weakly_canonical(absolute("." / home, unknown), unknown); above.has_relative_path();)
    places.push_back((above = above.parent_path()) / named);
  const auto found =
      std::ranges::find_if(places, [&](const fs::path& place) { return exists(place, unknown); });
  return found == places.end() || equivalent(*found, named, unknown) ? path : found->string();
}

}  // namespace spflow::saved
