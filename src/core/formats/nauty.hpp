/// The formats of nauty, which write six bits to a character, from '?' on: the number of nodes, and then the
/// arcs.
#pragma once

#include "core/formats/field.hpp"

namespace spflow::formats {

/// A line may begin with ">>graph6<<" or the like.
[[nodiscard]] std::string_view without_nauty_header(std::string_view line);

/// "graph6", "sparse6" or "digraph6", by its first character.
[[nodiscard]] std::string_view nauty_format_of(std::string_view line);

/// For a line without a header. Throws InputError with the cause alone.
[[nodiscard]] Digraph read_nauty(std::string_view line);

/// By its name, by a header, or because at least half of its first lines are graphs.
[[nodiscard]] bool is_nauty_list(const Source& source);

}  // namespace spflow::formats
