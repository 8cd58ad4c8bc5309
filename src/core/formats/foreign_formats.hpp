#pragma once

#include "core/formats/field.hpp"

namespace spflow::formats {

/// Fails, naming the format, if the text is in a format for graphs that we know and do not read.
/// It judges by the start of the text, so ask only once our own readers have given up.
void refuse_foreign_format(const Source& source);

}  // namespace spflow::formats
