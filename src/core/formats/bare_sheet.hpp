/// Tables without a header, such as the edge lists that NetworkX writes.
#pragma once

#include "core/formats/sheet.hpp"

namespace spflow::formats {

/// Gives the sheet a header: the two ends, and then the keys of the rows' dicts or what a third column is
/// read as. A note says so. Fails where the first row may be a header, or the whole an adjacency list or
/// matrix.
[[nodiscard]] Sheet read_bare_sheet(const Source& source, const SheetContext& context, Notes& notes);

/// Whether the row that was taken for the header, such as "u v 3" or "s t", is data, as its names are those
/// of nodes. Where that stays open, it fails or leaves a note.
[[nodiscard]] bool header_is_data(const Sheet& sheet, const Vocabulary& vocabulary,
                                  const SheetContext& context, Notes& notes);

}  // namespace spflow::formats
