/// One reader for each input format. They take decoded text.
#pragma once

#include "formats/builder.hpp"

namespace spflow::formats {

void read_json_instance(const Source& source, InstanceBuilder& builder);

/// `commodities` may be null.
void read_tables(const Source& arcs, const Source* commodities, DecimalMark mark, InstanceBuilder& builder);

[[nodiscard]] bool looks_like_dimacs(std::string_view text);
void read_dimacs(const Source& source, InstanceBuilder& builder);

}  // namespace spflow::formats
