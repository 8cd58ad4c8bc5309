/// Writing our plain JSON. The same values always give the same bytes.
#pragma once

#include <functional>
#include <iosfwd>
#include <string>

#include "spflow/model/any_certificate.hpp"
#include "spflow/model/upper_bound.hpp"

namespace spflow {

void write_instance(std::ostream& stream, const Instance& instance);
void write_certificate(std::ostream& stream, const Instance& instance, const Certificate& certificate);
[[nodiscard]] std::string to_json(const Instance& instance);
[[nodiscard]] std::string to_json(const Instance& instance, const Certificate& certificate);
template <BeyondCertificate Kind>
void write_certificate(std::ostream& stream, const Instance& instance, const Kind& certificate);
template <BeyondCertificate Kind>
[[nodiscard]] std::string to_json(const Instance& instance, const Kind& certificate);
void write_upper_bound(std::ostream& stream, const Instance& instance,
                       const UpperBoundCertificate& certificate);
[[nodiscard]] std::string upper_bound_json(const Instance& instance,
                                           const UpperBoundCertificate& certificate);

/// An interval instance with one row for each terminal. The names of nodes and arcs are not kept, and the
/// costs become one price for each terminal. Throws InputError for any other instance, or one with
/// capacities.
[[nodiscard]] std::string intervals_csv(const Instance& instance);
[[nodiscard]] std::string intervals_json(const Instance& instance);

/// Gives `write` a stream, and puts the result at `path` whole or not at all. `-` is standard output.
/// Throws InputError if that fails.
void write_file(const std::string& path, const std::function<void(std::ostream&)>& write);

}  // namespace spflow
