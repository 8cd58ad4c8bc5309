#pragma once

namespace spflow::cli {

/// The program is linked with mimalloc, because a rational is two tiny allocations. Whoever calls this links
/// our `new` and GMP's memory functions, with which a lack of memory ends in a message and not in an abort.
/// The library leaves all of that to its user.
void set_up_allocator();

}  // namespace spflow::cli
