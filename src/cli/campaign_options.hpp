/// The options that spread a long run over processes, machines and time.
#pragma once

#include "cli/time_limit.hpp"
#include "spflow/campaign/verify.hpp"

namespace spflow::cli {

class CampaignOptions {
 public:
  void declare(Options& options, const std::string& time_help, const std::string& out_help);
  /// Puts the shard's index for {shard} in `output` and in the group's own paths.
  void settle(std::string& output);

  [[nodiscard]] const Shard& shard() const { return shard_; }
  [[nodiscard]] bool has_out() const { return out_.has_value(); }
  [[nodiscard]] bool has_time() const { return time_.is_given(); }
  [[nodiscard]] RunOptions run_options(const std::string& usual_out, Watcher watcher) const;

 private:
  void require_own_file(const std::string& path, std::string_view option) const;

  Count jobs_;
  TimeLimit time_;
  Text shard_text_, checkpoint_, out_;
  Shard shard_;
};

}  // namespace spflow::cli
