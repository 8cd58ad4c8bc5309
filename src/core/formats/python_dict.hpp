#pragma once

#include <deque>

#include "core/formats/field.hpp"

namespace spflow::formats {

/// The keys and values of a dict as Python prints it, or of a JSON object, on one line. Strings lose their
/// quotes, `Fraction(1, 2)` becomes 1/2, `np.float64(0.5)` becomes 0.5, and `None` is empty. Texts that do
/// not stand in the source are kept in `store`.
[[nodiscard]] std::vector<std::pair<Field, Field>> python_dict(const Field& dict,
                                                               std::deque<std::string>& store);

}  // namespace spflow::formats
