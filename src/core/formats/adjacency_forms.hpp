/// Adjacency lists and matrices, and what Python prints. Each is refused by name, with a line that converts
/// it: a reader would have to guess what an entry means, and whether an edge is listed once or twice.
#pragma once

#include "core/formats/field.hpp"

namespace spflow::formats {

/// For the rows of a table without a header.
void refuse_adjacency_rows(const Source& source, const std::vector<std::vector<Field>>& rows,
                           bool undirected);

/// For a text that starts with a bracket. Ask only once our own readers have given up.
void refuse_bracketed_form(const Source& source, bool undirected);

}  // namespace spflow::formats
