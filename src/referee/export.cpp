#include "spflow/referee/export.hpp"

#include "model/text.hpp"
#include "referee/folder.hpp"
#include "sp/embedding.hpp"

namespace spflow {

RefereeFolder referee_folder(const Instance& instance, const AnyCertificate& certificate,
                             const WorkLimits& limits) {
  RefereeFolder folder{check(instance, certificate, limits)};
  // An accepted combination shows by itself that the instance is sound.
  if (folder.verdict.terms == 0 && !instance.commodities.empty()) {
    validate(instance);
    sp::require_paths(instance);
  }
  if (folder.verdict.accepted)
    folder.files = referee::folder_for(instance, certificate, folder.verdict.message);
  return folder;
}

RefereeFolder referee_folder(Instance instance, const UpperBoundCertificate& certificate,
                             const WorkLimits& limits) {
  instance.totals = {};
  instance.multiflow = {};
  for (Commodity& commodity : instance.commodities) commodity.demand = 1;
  RefereeFolder folder{check_upper_bound(instance, certificate, limits)};
  if (folder.verdict.accepted)
    folder.files = referee::folder_for(instance, certificate, folder.verdict.message);
  return folder;
}

void require_room_for_folder(const std::filesystem::path& directory) {
  if (directory.empty()) raise("the folder needs a name");
  system::require_free_directory(directory);
}

void write_folder(const std::filesystem::path& directory, const RefereeFolder& folder) {
  if (!folder.verdict.accepted)
    raise("the checker rejects the certificate, so nothing is exported: {}", folder.verdict.message);
  require_room_for_folder(directory);
  system::write_directory(directory, folder.files);
}

}  // namespace spflow
