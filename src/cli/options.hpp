/// A command declares its options here. The parser, the help, the man page and the shell completion are all
/// made from these declarations.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "model/suggest.hpp"
#include "model/text.hpp"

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
  [[nodiscard]] const std::vector<Option>& all() const { return all_; }

  /// Throws InputError, naming the option, if `given` is none of the choices.
  static std::size_t position_among(const std::vector<std::string>& choices, const std::string& given,
                                    std::string_view option);

 private:
  std::vector<Option> all_;
};

}  // namespace spflow::cli
