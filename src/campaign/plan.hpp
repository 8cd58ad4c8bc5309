/// Everything that decides which cases a campaign tests, and how it judges them.
#pragma once

#include "campaign/box.hpp"
#include "campaign/shard.hpp"
#include "claims/claim.hpp"
#include "model/printable.hpp"
#include "spflow/generators/random.hpp"

namespace spflow::campaign {

struct InstanceFile {
  /// The words that read it on the command line.
  std::string arguments;
  std::string name;
  Instance instance;
};

/// The cases are the files if there are any, else the box if there is one, else random.
struct Plan {
  std::vector<std::string> claims;
  bool claims_named = false;
  claims::Settings settings{};
  std::vector<InstanceFile> files{};
  std::optional<Box> box{};
  GeneratorOptions generator{};
  std::uint64_t seed = 1;
  std::uint64_t first = 0;
  /// None means as many as the time allows.
  std::optional<std::uint64_t> cases = 1'000;
  Shard shard{};

  [[nodiscard]] bool is_random() const { return files.empty() && !box; }
};

/// The cases of a plan's shard, by their position in it.
class Cases {
 public:
  /// Numbering a box can take long. `pulse` is called all the while, and may throw to stop it.
  explicit Cases(const Plan& plan, const std::function<void(const std::string&)>& pulse = {});

  /// None if there is no end.
  [[nodiscard]] std::optional<std::uint64_t> size() const;
  /// The number of a case, which is the same however the campaign is split.
  [[nodiscard]] std::uint64_t index_at(std::uint64_t position) const;
  [[nodiscard]] Instance instance(std::uint64_t index);
  [[nodiscard]] std::optional<std::uint64_t> digraph_count() const;
  /// The command that tests the claim on this case again.
  [[nodiscard]] std::string command(const std::string& claim, std::uint64_t index) const;

 private:
  const Plan& plan_;
  std::optional<BoxCases> box_;
};

using Quoting = std::string (*)(std::string_view);
/// The options that select the claim with these settings.
[[nodiscard]] std::string claim_arguments(const std::string& claim, const claims::Settings& settings,
                                          Quoting quoting = shell_word);

}  // namespace spflow::campaign
