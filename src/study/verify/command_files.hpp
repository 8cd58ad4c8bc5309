/// A command such as `python3 claim.py` is another claim once claim.py is edited, so results from before and
/// after must not be added up.
#pragma once

#include <map>
#include <string>

namespace spflow::verifying {

/// From a file's name in the command to a fingerprint of its content.
using CommandFiles = std::map<std::string, std::string>;

/// The files that the words of a shell command name, apart from the system's programs and those that it
/// redirects output to. What those files import in turn is not seen.
[[nodiscard]] CommandFiles files_named_by(std::string_view command);

/// The name of one that has other content now, or an empty string. A missing file counts as empty.
[[nodiscard]] std::string first_changed(const CommandFiles& recorded);

}  // namespace spflow::verifying
