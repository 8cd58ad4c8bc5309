/// A command declares its options here. The parser, the help, the man page and the shell completion are all
/// made from these declarations. An option that has an effect only in some uses of its command declares
/// that scope too, so that it is never ignored in silence.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "core/model/suggest.hpp"
#include "core/model/text.hpp"

namespace spflow::cli {

struct Option {
  enum class Form : std::uint8_t { flag, value, repeated, list, operand };
  /// What becomes of the file that it names.
  enum class Use : std::uint8_t { none, read, converted, written, directory };

  std::string name;  ///< "--seed", "-o,--output", or an operand's "FILE"
  std::string value_name;
  std::string help;
  Form form = Form::value;
  /// Called with each value that is given.
  std::function<void(const std::string&)> take{};
  std::vector<std::string> choices{};
  Use use = Use::none;
  std::function<std::vector<std::string>()> paths{};
  bool required = false;
  bool repeats = false;
  bool has_commas = false;  ///< one word may hold several of the choices

  /// "--output" for "-o,--output".
  [[nodiscard]] std::string long_name() const { return name.substr(name.find(',') + 1); }
};

/// The uses of a command in which an option has an effect.
struct Scope {
  std::string text;  ///< such as "with --exhaustive"
  std::function<bool()> applies;
};

inline constexpr std::uint64_t unlimited = std::numeric_limits<std::uint64_t>::max();
/// The most arcs or commodities that an option can ask for.
inline constexpr std::uint64_t most_items = 10'000'000;

using Count = std::optional<std::uint64_t>;
using Text = std::optional<std::string>;

/// Each function declares one option, and binds it to a value that must outlive the parsing.
class Options {
 public:
  Options& operand(std::string name, std::string& path, std::string help,
                   Option::Use use = Option::Use::read);
  Options& operands(std::string name, std::vector<std::string>& paths, std::string help,
                    bool required = false);
  Options& flag(std::string name, bool& value, std::string help);
  Options& text(std::string name, std::string value_name, Text& value, std::string help,
                std::vector<std::string> suggestions = {});
  /// It may be repeated, and takes values separated by commas.
  Options& list(std::string name, std::string value_name, std::vector<std::string>& values, std::string help,
                std::vector<std::string> suggestions);
  Options& file(std::string name, Option::Use use, Text& path, std::string help);
  /// A shell command. The files that it names count as inputs.
  Options& command(std::string name, Text& line, std::string help);
  Options& count(std::string name, Count& value, std::uint64_t least, std::uint64_t most, std::string help);
  Options& number(std::string name, std::string value_name, std::optional<Rational>& value, std::string help);
  Options& seconds(std::string name, std::optional<double>& value, std::string help);
  Options& json(bool& value) { return flag("--json", value, "Print the result as JSON"); }

  template <class Value>
  Options& choice(const std::string& name, std::optional<Value>& value,
                  const std::vector<std::pair<std::string, Value>>& choices, std::string help) {
    std::vector<std::string> names;
    names.reserve(choices.size());
    for (const auto& entry : choices) names.push_back(entry.first);
    const auto take = [=, &value](const std::string& given) {
      value = choices[position_among(names, given, name)].second;
    };
    return add(
        {name, fmt::format("{}", fmt::join(names, "|")), std::move(help), Option::Form::value, take, names});
  }

  Options& add(Option option);

  using Names = std::vector<std::string>;
  /// Refuses these options outside the scope. Their help says so.
  Options& only(const Names& names, const Scope& scope);
  /// For options that the command obeys by doing nothing, such as a limit on work that it will not do.
  /// Outside the scope a note says so.
  Options& idle_unless(const Names& names, const Scope& scope);
  /// At least one of these options is given, or none of them.
  [[nodiscard]] Scope with(const Names& names) const;
  [[nodiscard]] Scope without(const Names& names) const;
  /// After parsing: applies `only` and `idle_unless`.
  void enforce_scopes() const;

  [[nodiscard]] const std::vector<Option>& all() const { return all_; }

  /// Throws InputError, naming the option, if `given` is none of the choices.
  static std::size_t position_among(const std::vector<std::string>& choices, const std::string& given,
                                    std::string_view option);

 private:
  struct Rule {
    std::string name;
    Scope scope;
    bool refuses = true;
  };

  [[nodiscard]] std::size_t position_of(const std::string& name) const;

  std::vector<Option> all_;
  std::vector<Rule> rules_;
  /// Shared with the callbacks, which must survive a move of this object.
  std::shared_ptr<std::set<std::string>> given_ = std::make_shared<std::set<std::string>>();
};

/// Throws InputError, naming the option, unless it is a positive number.
[[nodiscard]] double seconds_of(const std::string& text, std::string_view option);

/// What `idle_unless` says, for a scope that only the input settles.
void note_idle(std::string_view option, std::string_view scope);

}  // namespace spflow::cli
