#include "study/saved/envelope.hpp"

#include "core/formats/stray_bytes.hpp"
#include "study/saved/paths.hpp"
#include "study/saved/released_plans.hpp"

namespace spflow::saved {

std::string sealed(const Envelope& envelope, Body body, const std::filesystem::path& file) {
  JsonTree tree{{"format", body.format}, {"version", 1}};
  for (const auto& member : body.tree.items()) tree[member.key()] = std::move(member.value());
  tree["seconds"] = std::round(envelope.seconds * 1000) / 1000;
  tree["shard"] = {{"index", envelope.shard.index}, {"count", envelope.shard.count}};
  tree["plan"] = envelope.plan;
  for (const auto& [named, from_file] : directories_from(file, body.paths))
    tree["directories"].push_back({{"named", named}, {"from_this_file", from_file}});
  return dumped(std::move(tree));
}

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

bool has_format(Source source, std::string_view format) {
  return formats::JsonFile(std::move(source), true).root()["format"].text() == format;
}

SavedRun::SavedRun(Source source, std::string_view format)
    : name_(source.name), file_(std::make_shared<formats::JsonFile>(std::move(source))) {
  const formats::Json root = body();
  formats::require_format(root, format);
  plan = root.at("plan").texts("\"plan\"");
  shard = {root.at("shard").at("index").count(), root.at("shard").at("count").count()};
  if (shard.index >= shard.count) root.at("shard").field().fail("there is no such shard");
  seconds = root.at("seconds").number("seconds").convert_to<double>();
  if (format == bound_format) return;  // its plan has always been data
  if (const std::string key = upgrade(plan, format == search_format); !key.empty())
    raise("{}: this result is not borne out: its {} does not fit the rest of its plan", name_, key);
}

std::string SavedRun::located(const std::string& path) const {
  Directories directories;
  if (const formats::Json listed = body()["directories"]) {
    for (const formats::Json entry : listed.items("\"directories\""))
      directories[entry.at("named").text()] = entry.at("from_this_file").text();
  }
  return saved::located(path, name_, directories);
}

std::string difference(const Envelope& checkpoint, const Envelope& run) {
  return checkpoint.shard == run.shard ? first_difference(checkpoint.plan, run.plan)
                                       : "it is of another shard";
}

std::vector<std::size_t> shard_order(const std::vector<std::pair<std::string, Envelope>>& shards) {
  const std::uint64_t count = shards.at(0).second.shard.count;
  std::map<std::uint64_t, std::size_t> positions;
  for (const auto& [file, envelope] : shards) {
    if (const std::string differs = first_difference(shards[0].second.plan, envelope.plan); !differs.empty())
      raise("{} and {} are mismatched: {}", shards[0].first, file, differs);
    const Shard& shard = envelope.shard;
    if (shard.count != count)
      raise("{} and {} are mismatched: one is of {} shards and the other of {}", shards[0].first, file, count,
            shard.count);
    if (const auto [earlier, fresh] = positions.emplace(shard.index, positions.size()); !fresh)
      raise("shard {}/{} is repeated: in {} and in {}", shard.index, count, shards[earlier->second].first,
            file);
  }
  std::vector<std::size_t> order;
  for (std::uint64_t index = 0; index < count; ++index) {
    if (!positions.contains(index))
      raise("shard {}/{} is missing ({} of them in all)", index, count, count - positions.size());
    order.push_back(positions[index]);
  }
  return order;
}

}  // namespace spflow::saved
