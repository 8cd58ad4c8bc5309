/// The options that make up a `Question`. The library validates it.
#pragma once

#include "cli/family_option.hpp"
#include "cli/reading.hpp"
#include "spflow/question/question.hpp"

namespace spflow::cli {

/// --conjecture and --where. `shrink` has these alone.
struct ClaimTexts {
  Text conjecture, where;

  void declare_conjecture(Options& options, std::string help);
  void declare_where(Options& options, std::string help);
  /// Throws InputError for an empty text, which must not pass for none, as it would if a shell variable were
  /// unset.
  [[nodiscard]] Question question() const;
};

class QuestionOptions {
 public:
  /// A command has the parts that it gives a text for.
  struct Help {
    std::string files{};
    /// Empty if any traits may be given.
    std::string listed_family{};
    std::string max_arcs{};
    std::string min_commodities{};
    std::string max_commodities{};
    std::string demands = "Each demand is one of a list such as 1,2,3; or 'given', as FILE has them";
    std::string where = "Skip the instances on which this is not true, such as 'commodities >= 2'";
    std::string conjecture{};
    std::string value_option{};
    std::string value{};
    std::vector<std::string> value_names{};
  };
  void declare(Options& options, const Help& help);

  [[nodiscard]] bool has_graphs() const { return !files.empty() || family.traits; }
  /// Whether the graphs are more than one file's own digraph with its terminals.
  [[nodiscard]] bool is_list() const;
  /// Reads the files.
  [[nodiscard]] Question question(ReadOptions options) const;

  std::vector<std::string> files;
  FamilyOption family;
  ClaimTexts texts;
  Text value;
  ReadingOptions reading;

 private:
  void add_graphs(Question& question, const std::string& file, const ReadOptions& options) const;

  Count max_arcs_, min_commodities_, max_commodities_;
  Text terminals_, demands_;
  std::string value_option_;
  bool takes_traits_ = true;
};

}  // namespace spflow::cli
