/// What the saved results of `verify`, `search` and `prove` have in common.
#pragma once

#include <nlohmann/json.hpp>

#include "formats/json_tape.hpp"
#include "spflow/jobs/options.hpp"

namespace spflow::campaign {

/// Only for writing.
using JsonTree = nlohmann::ordered_json;

/// Bytes that are not UTF-8, as in a file's name, are written as formats/stray_bytes.hpp says.
[[nodiscard]] std::string dumped(JsonTree tree);

[[nodiscard]] Shard shard_in(const formats::Json& root);

/// A result has its paths as the run was given them. If it is saved as `file` in another directory, this adds
/// where their directories lie as seen from there.
void add_directories(JsonTree& tree, const std::vector<std::string>& paths,
                     const std::filesystem::path& file);

/// Where a path that the result names is now. The result may be read from anywhere, and may have moved with
/// its files. `root` may be absent.
[[nodiscard]] std::string located(const std::string& path, const std::string& result_file,
                                  const formats::Json& root = {});

}  // namespace spflow::campaign
