#pragma once

namespace spflow::cli {

/// The program is linked with mimalloc, because a rational is two tiny allocations. This makes a lack of
/// memory end in a message, where mimalloc's `new` and GMP would abort. The library leaves all of that to its
/// user.
void set_up_allocator();

}  // namespace spflow::cli
