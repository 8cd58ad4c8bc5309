/// What the saved results of `verify`, `search` and `prove` have in common.
#pragma once

#include <nlohmann/json.hpp>

#include "formats/json_tape.hpp"
#include "spflow/jobs/options.hpp"

namespace spflow::campaign {

/// Only for writing.
using JsonTree = nlohmann::ordered_json;

[[nodiscard]] inline std::string dumped(const JsonTree& tree, int indent = 1) {
  return tree.dump(indent, ' ', false, JsonTree::error_handler_t::replace) + (indent < 0 ? "" : "\n");
}

[[nodiscard]] inline Shard shard_in(const formats::Json& root) {
  const Shard shard{root.at("shard").at("index").count(), root.at("shard").at("count").count()};
  if (shard.index >= shard.count) root.at("shard").field().fail("there is no such shard");
  return shard;
}

}  // namespace spflow::campaign
