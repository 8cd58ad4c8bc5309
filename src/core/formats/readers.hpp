/// One reader for each input format. They take decoded text.
#pragma once

#include "core/formats/builder.hpp"

namespace spflow::formats {

void read_json_instance(const Source& source, InstanceBuilder& builder);

/// `commodities` may be null.
void read_tables(const Source& arcs, const Source* commodities, DecimalMark mark, InstanceBuilder& builder);

/// False, with nothing read, unless the table has one row for each interval.
[[nodiscard]] bool read_interval_table(const Source& source, DecimalMark mark, InstanceBuilder& builder);
/// Each row comes with its place.
void read_intervals(const Field& where, const std::vector<std::pair<Field, Record>>& rows,
                    InstanceBuilder& builder);

void read_ring_pairs(const Field& where, const std::vector<std::pair<Field, Field>>& pairs,
                     InstanceBuilder& builder);

[[nodiscard]] bool looks_like_dimacs(const Source& source);
void read_dimacs(const Source& source, InstanceBuilder& builder);

}  // namespace spflow::formats
