#include "campaign/saved_json.hpp"

#include <algorithm>
#include <set>

#include "formats/stray_bytes.hpp"

namespace spflow::campaign {

std::string dumped(JsonTree tree) {
  for (std::vector<JsonTree*> open{&tree}; !open.empty();) {
    JsonTree& value = *open.back();
    open.pop_back();
    if (value.is_string()) formats::mark_stray_bytes(value.get_ref<std::string&>());
    if (!value.is_structured()) continue;
    for (JsonTree& part : value) open.push_back(&part);
  }
  return formats::marks_to_surrogates(tree.dump(1, ' ', false, JsonTree::error_handler_t::replace)) + "\n";
}

Shard shard_in(const formats::Json& root) {
  const Shard shard{root.at("shard").at("index").count(), root.at("shard").at("count").count()};
  if (shard.index >= shard.count) root.at("shard").field().fail("there is no such shard");
  return shard;
}

void add_directories(JsonTree& tree, const std::vector<std::string>& paths,
                     const std::filesystem::path& file) {
  namespace fs = std::filesystem;
  std::error_code unknown;
  if (!file.has_parent_path() || file.string().starts_with("/dev/") ||
      equivalent(file.parent_path(), ".", unknown))
    return;
  std::set<fs::path> directories;
  for (const fs::path path : paths) {
    if (!path.empty()) directories.insert(path.parent_path());
  }
  for (const fs::path& directory : directories) {
    const fs::path from_file = relative(absolute("." / directory, unknown), file.parent_path(), unknown);
    if (!unknown) tree["directories"].push_back({{"named", directory}, {"from_this_file", from_file}});
  }
}

std::string located(const std::string& path, const std::string& result_file, const formats::Json& root) {
  namespace fs = std::filesystem;
  if (path.empty()) return path;
  const fs::path named = path;
  const fs::path home = fs::path(result_file).parent_path();
  std::vector<fs::path> places;
  if (const formats::Json directories = root["directories"]) {
    for (const formats::Json entry : directories.items("\"directories\"")) {
      if (named.parent_path() == entry.at("named").text())
        places.push_back(home / entry.at("from_this_file").text() / named.filename());
    }
  }
  places.insert(places.end(), {home / named, named});
  // A result that went to standard output, or is from 0.2.0 or earlier, does not say where its run stood.
  std::error_code unknown;
  for (fs::path above = weakly_canonical(absolute("." / home, unknown), unknown); above.has_relative_path();)
    places.push_back((above = above.parent_path()) / named);
  const auto found =
      std::ranges::find_if(places, [&](const fs::path& place) { return exists(place, unknown); });
  return found == places.end() || equivalent(*found, named, unknown) ? path : found->string();
}

}  // namespace spflow::campaign
