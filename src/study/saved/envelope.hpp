/// What a result or a checkpoint of `verify`, `search` and `prove` has around its own body: the plan, the
/// shard, the time spent, and where its files are.
#pragma once

#include <nlohmann/json.hpp>

#include "core/formats/json_tape.hpp"
#include "spflow/jobs/options.hpp"
#include "study/saved/plan_data.hpp"

namespace spflow::saved {

inline constexpr std::string_view summary_format = "spflow-summary";
inline constexpr std::string_view search_format = "spflow-search";
inline constexpr std::string_view bound_format = "spflow-bound";

/// Only for writing.
using JsonTree = nlohmann::ordered_json;

struct Envelope {
  PlanData plan;
  Shard shard{};
  double seconds = 0;
};

/// What one command saves.
struct Body {
  std::string_view format;
  JsonTree tree;
  /// The files that it names, as the run was given them.
  std::vector<std::string> paths{};
};

/// The text to be saved as `file`, which may be unknown.
[[nodiscard]] std::string sealed(const Envelope& envelope, Body body, const std::filesystem::path& file);

/// Bytes that are not UTF-8, as in a file's name, are written as core/formats/stray_bytes.hpp says.
[[nodiscard]] std::string dumped(JsonTree tree);

[[nodiscard]] bool has_format(Source source, std::string_view format);

/// What a file says, whichever release wrote it. None of it is believed.
class SavedRun : public Envelope {
 public:
  /// Throws InputError if it is malformed, or of another format.
  SavedRun(Source source, std::string_view format);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] formats::Json body() const { return file_->root(); }
  [[nodiscard]] std::string located(const std::string& path) const;

 private:
  std::string name_;
  std::shared_ptr<const formats::JsonFile> file_;
};

/// Why a checkpoint is not of this run, or an empty string.
[[nodiscard]] std::string difference(const Envelope& checkpoint, const Envelope& run);

/// The positions of shard 0, shard 1, … among these, each with the name of its file. Throws InputError if one
/// is missing or repeated, or if they are not of one plan and count.
[[nodiscard]] std::vector<std::size_t> shard_order(
    const std::vector<std::pair<std::string, Envelope>>& shards);

}  // namespace spflow::saved
