/// A result, with all that a referee needs to confirm it and an author needs to print it.
#pragma once

#include "spflow/model/any_certificate.hpp"
#include "system/directory.hpp"

namespace spflow::referee {

/// `verdict` is what the checker said in accepting the certificate. Without Graphviz, figure.tex may be
/// missing.
[[nodiscard]] system::Folder folder_for(const Instance& instance, const AnyCertificate& certificate,
                                        const std::string& verdict);

/// The claim, and the conventions in which it is made.
[[nodiscard]] std::string statement(const Instance& instance, const AnyCertificate& certificate,
                                    const std::string& verdict);
[[nodiscard]] std::string latex_tables(const Instance& instance, const AnyCertificate& certificate);

struct NamedValue {
  std::string name;
  std::string meaning;
  std::optional<Rational> value;
};
/// Those that the certificate states; none unless it comes from `critical`.
[[nodiscard]] std::vector<NamedValue> stated_values(const AnyCertificate& certificate);

}  // namespace spflow::referee
