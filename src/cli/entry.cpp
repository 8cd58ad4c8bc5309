#include "cli/entry.hpp"

#include <fmt/format.h>

#include <new>

#include "cli/allocator.hpp"
#include "cli/console.hpp"
#include "cli/program.hpp"
#include "core/system/signals.hpp"
#include "spflow/model/errors.hpp"

namespace spflow::cli {

int enter(int count, char** words) {
  const auto fail = [](Exit code, const char* label, const char* message) {
    note(fmt::format("{}: {}", label, message));
    return static_cast<int>(code);
  };
  try {
    set_up_allocator();
    guard_standard_streams();
    system::tidy_up_on_signals();
    return static_cast<int>(run_program({words + std::min(count, 1), words + count}));
  } catch (const InputError& error) {
    return fail(Exit::bad_input, "error", error.what());
  } catch (const LimitError& limit) {
    return fail(Exit::undecided, "undecided", limit.what());
  } catch (const std::bad_alloc&) {
    system::exit_out_of_memory();
  } catch (const std::exception& fault) {
    return fail(Exit::undecided, "undecided, after an internal or system error", fault.what());
  }
}

}  // namespace spflow::cli
