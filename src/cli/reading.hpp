/// The options for reading an instance, and an instance that knows its file.
#pragma once

#include "cli/options.hpp"
#include "spflow/io/graph_list.hpp"

namespace spflow::cli {

struct Input {
  std::string name;
  Instance instance;
  /// The place of the first commodity without a demand, if `allow_no_demands` let one pass.
  std::string lacks_demand{};

  void require_demands() const;
  /// Only the certificates of `covered` about the digraph can do without.
  void require_demands_for(const AnyCertificate& certificate) const;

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

/// For work that may need only the digraph. A flow still needs its demands.
[[nodiscard]] inline ReadOptions digraph_suffices(bool check_totals = true) {
  return {.allow_no_commodities = true, .check_totals = check_totals, .allow_no_demands = true};
}

/// For a bound on all demands and flows.
[[nodiscard]] inline ReadOptions terminals_alone() {
  return {.allow_no_demands = true, .only_terminals = true};
}

/// For the instance that goes with this upper bound.
[[nodiscard]] inline ReadOptions options_for_bound(const Source& bound) {
  return has_given_demands(bound) ? ReadOptions() : terminals_alone();
}

class ReadingOptions {
 public:
  void declare(Options& options);
  /// The same, after one operand FILE.
  void declare(Options& options, std::string& file, Option::Use use = Option::Use::read);
  [[nodiscard]] static Options::Names names() {
    return {"--commodities", "--snap", "--encoding", "--decimal", "--undirected"};
  }

  /// These fill in what the command line gives, and print the reader's notes.
  [[nodiscard]] Input load(Source source, ReadOptions options = {}) const;
  [[nodiscard]] Input load(const std::string& file, ReadOptions options = {}) const;
  /// None unless it is in one of nauty's formats.
  [[nodiscard]] std::optional<std::vector<ListedGraph>> load_list(const Source& source) const;

  /// The words that read the same file again. They must end the command line.
  [[nodiscard]] std::string words_for(const std::string& file) const;

 private:
  [[nodiscard]] ReadOptions added_to(ReadOptions options) const;

  Text commodities_, encoding_;
  mutable std::optional<Source> commodity_table_;  ///< a pipe can be read only once
  std::optional<Rational> snap_;
  std::optional<DecimalMark> decimal_;
  bool undirected_ = false;
};

/// In order, and without those in subdirectories. Empty if there is no such directory.
[[nodiscard]] std::vector<std::string> json_files_in(const std::string& directory);
/// The path itself, or for a directory its JSON files. Throws InputError if it has none.
[[nodiscard]] std::vector<std::string> files_at(const std::string& path);
/// The same, with the lists of graphs in it too. A note counts the files that are left out.
[[nodiscard]] std::vector<std::string> graph_files_at(const std::string& path);

/// Never destroyed: freeing millions of numbers one by one, just before the process ends, is wasted time.
template <class Value>
const Value& until_exit(Value value) {
  static const Value* volatile kept = nullptr;  // reachable, so that it is no leak
  kept = new Value(std::move(value));
  return *kept;
}

}  // namespace spflow::cli
