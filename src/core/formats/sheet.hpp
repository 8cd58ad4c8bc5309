/// A CSV or TSV file as a spreadsheet saves it: the delimiter and the header row are found by the column
/// names.
#pragma once

#include <deque>

#include "core/formats/vocabulary.hpp"

namespace spflow::formats {

struct Sheet {
  char delimiter = ',';  ///< a space stands for any run of spaces and tabs
  std::vector<Field> header;
  /// Without empty rows. A row may be shorter than the header.
  std::vector<std::vector<Field>> rows;
  std::deque<std::string> unquoted;  ///< cells that do not stand in the source as they are
  std::vector<Field> remarks;        ///< the lines above the header, and comments
  bool is_bare = false;              ///< the header is not from the file
};

/// What helps to tell a header from data.
struct SheetContext {
  const Digraph* graph = nullptr;  ///< for a table of commodities
  bool follows_bare_sheet = false;
  bool undirected = false;
};

/// The header is the first row that names both ends, so titles above it are skipped. Without one, the
/// ends are the first two columns.
[[nodiscard]] Sheet read_sheet(const Source& source, const Vocabulary& vocabulary,
                               const SheetContext& context, Notes& notes);

/// Whether it has such a header.
[[nodiscard]] bool has_header(const Source& source, const Vocabulary& vocabulary);

/// Whether it has digits, and otherwise only what may stand in a number. It need not be a valid one.
[[nodiscard]] bool is_numeral(std::string_view text);

/// Rewrites the cells as plain numbers. Fails on one that could be read in two ways, such as 1.234 among
/// semicolons, unless `mark` or the other cells settle the decimal mark.
void normalize_numbers(Sheet& sheet, const std::vector<Field*>& cells, DecimalMark mark);

}  // namespace spflow::formats
