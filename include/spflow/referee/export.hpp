/// The folder that `spflow export` writes; docs/figures.md lists its files. This is the target
/// spflow::referee.
#pragma once

#include <filesystem>
#include <map>

#include "spflow/check/family.hpp"

namespace spflow {

struct RefereeFolder {
  Verdict verdict;
  /// The text of each file, by its name. There are none unless the checker has accepted the certificate.
  std::map<std::string, std::string> files{};

  /// If a folder on one instance has none, README.txt says why.
  [[nodiscard]] bool has_figure() const { return files.contains("figure.tex"); }
};

/// These throw what `check` and `check_upper_bound` throw.
[[nodiscard]] RefereeFolder referee_folder(const Instance& instance, const AnyCertificate& certificate,
                                           const WorkLimits& limits = {});
/// The instance's own demands and flow are left out, since the bound speaks of all.
[[nodiscard]] RefereeFolder referee_folder(Instance instance, const UpperBoundCertificate& certificate,
                                           const WorkLimits& limits = {});
/// For a whole family, such as from `read_family`. The folder has no figure.
[[nodiscard]] RefereeFolder referee_folder(const FamilyCertificate& certificate,
                                           const WorkLimits& limits = {});

/// Throws InputError unless `directory` is missing or empty, and can be written.
void require_room_for_folder(const std::filesystem::path& directory);
/// Whole or not at all. It also throws InputError for a rejected certificate.
void write_folder(const std::filesystem::path& directory, const RefereeFolder& folder);

}  // namespace spflow
