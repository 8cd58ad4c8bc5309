/// From arguments to the values that several commands need.
#pragma once

#include "claims/claim.hpp"
#include "cli/arguments.hpp"
#include "model/text.hpp"
#include "spflow/io/read.hpp"

namespace spflow::cli {

struct Input {
  std::string name;
  Instance instance;

  /// The tests that reading may have skipped.
  void require_sound() const;

  /// Runs `work`, and puts the file's name on any complaint about the instance.
  template <class Work>
  auto blame(Work work) const {
    try {
      return work();
    } catch (const InputError& error) {
      complain(error);
    } catch (const LimitError& limit) {
      raise<LimitError>("{}: {}", name, limit.what());
    }
  }

 private:
  /// An unsound instance is the deeper cause of any other error.
  [[noreturn]] void complain(const InputError& error) const;
};

/// These fill in the options that the command line gives, and print the reader's notes.
[[nodiscard]] Input load(const Arguments& arguments, Source source, ReadOptions options = {});
[[nodiscard]] Input load(const Arguments& arguments, ReadOptions options = {});

/// The words that read the same file again. They must end the command line.
[[nodiscard]] std::string reading_words(const Arguments& arguments, const std::string& file);

[[nodiscard]] Engine one_engine(const Arguments& arguments);
[[nodiscard]] double seconds_of(const std::string& text, std::string_view option);
[[nodiscard]] claims::Settings settings_of(const Arguments& arguments);
/// From --claim, --bound, --command and --solver, each once.
[[nodiscard]] std::vector<std::string> named_claims(const Arguments& arguments);

[[nodiscard]] std::string describe(const std::string& claim, const claims::Violation& violation,
                                   std::string_view indent);

}  // namespace spflow::cli
