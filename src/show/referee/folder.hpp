/// A result, with all that a referee needs to confirm it and an author needs to print it.
#pragma once

#include "core/system/directory.hpp"
#include "spflow/model/any_certificate.hpp"
#include "spflow/model/family.hpp"

namespace spflow::referee {

/// `verdict` is what the checker said in accepting the certificate. Without Graphviz, figure.tex may be
/// missing.
[[nodiscard]] system::Folder folder_for(const Instance& instance, const AnyCertificate& certificate,
                                        const std::string& verdict);
[[nodiscard]] system::Folder folder_for(const Instance& instance, const UpperBoundCertificate& certificate,
                                        const std::string& verdict);
/// `members` has the files of each member.
[[nodiscard]] system::Folder folder_for(const FamilyCertificate& certificate, system::Folder members,
                                        const std::string& verdict);

/// The second checker as one file, with only the parts that this kind of certificate needs. `entry` is
/// MODULE.FUNCTION, by default as in the table of check.py.
[[nodiscard]] std::string checker_for(std::string_view kind, bool directed, std::string entry = {});
[[nodiscard]] std::string checker_for_family();

}  // namespace spflow::referee
