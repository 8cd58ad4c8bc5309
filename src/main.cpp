#include <fmt/format.h>

#include <new>

#include "cli/allocator.hpp"
#include "cli/console.hpp"
#include "cli/program.hpp"
#include "spflow/model/errors.hpp"
#include "system/signals.hpp"

int main(int count, char** words) {
  using spflow::cli::Exit;
  const auto fail = [](Exit code, const char* label, const char* message) {
    spflow::cli::note(fmt::format("{}: {}", label, message));
    return static_cast<int>(code);
  };
  try {
    spflow::cli::set_up_allocator();
    spflow::cli::guard_standard_streams();
    spflow::system::tidy_up_on_signals();
    return static_cast<int>(spflow::cli::run_program({words + std::min(count, 1), words + count}));
  } catch (const spflow::InputError& error) {
    return fail(Exit::bad_input, "error", error.what());
  } catch (const spflow::LimitError& limit) {
    return fail(Exit::undecided, "undecided", limit.what());
  } catch (const std::bad_alloc&) {
    spflow::system::exit_out_of_memory();
  } catch (const std::exception& fault) {
    return fail(Exit::undecided, "undecided, after an internal or system error", fault.what());
  }
}
