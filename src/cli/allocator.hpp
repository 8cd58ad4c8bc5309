#pragma once

namespace spflow::cli {

/// The program is linked with mimalloc, because a rational is two tiny allocations. This also lets it ask for
/// huge pages, which spares most page faults on a large instance. The library leaves the choice to its user.
void tune_allocator();

}  // namespace spflow::cli
