#include "keywords.hpp"

#include <algorithm>

namespace spflow::python {
namespace {

bool is_in_word(char letter) {
  return std::isalnum(static_cast<unsigned char>(letter)) != 0 || letter == '-';
}

/// `rest` is what follows the option. A value there joins the keyword.
std::string keyword_for(std::string option, std::string_view& rest) {
  if (option == "conjecture" || option == "maximize")
    return option == "maximize" ? "the goal" : "the conjecture";
  std::ranges::replace(option, '-', '_');
  const std::string_view next =
      rest.starts_with(' ') ? rest.substr(1, rest.find_first_of(" ,;:\n", 1) - 1) : std::string_view();
  for (const std::string_view value :
       {"N", "FILE", "point", "comma", "dot", "intervals", "auto", "auto/N", "I/N"}) {
    if (next != value) continue;
    rest.remove_prefix(1 + next.size());
    return option + "=" + (next == "N" || next == "FILE" ? std::string(next) : '"' + std::string(next) + '"');
  }
  return rest.starts_with(':') || rest.starts_with(',') ? option : option + "=";
}

}  // namespace

std::optional<double> Keys::seconds() const {
  std::optional<double> seconds;
  read("time", seconds);
  if (!seconds || (*seconds > 0 && *seconds <= 1e9)) return seconds;
  throw InputError("time must be a positive number of seconds, at most 10^9");
}

WorkLimits Keys::limits() const {
  WorkLimits limits;
  std::uint64_t mebibytes = limits.max_bytes >> 20U;
  read("max_routings", limits.max_routings).read("max_steps", limits.max_steps).read("max_memory", mebibytes);
  if (mebibytes == 0 || limits.max_steps == 0)
    throw InputError("max_steps and max_memory must be at least 1");
  limits.max_bytes = std::min(mebibytes, no_limit >> 20U) << 20U;
  return limits;
}

WorkLimits Keys::limits(Interrupts& interrupts) const {
  WorkLimits all = limits();
  all.seconds = seconds();
  all.cancelled = [&interrupts] { return interrupts.cancelled(); };
  return all;
}

std::string with_keywords(std::string_view message) {
  std::string result;
  while (!message.empty()) {
    const bool starts_word =
        result.empty() || result.back() == ' ' || result.back() == '(' || result.back() == '\n';
    std::size_t length = 1;
    if (starts_word && message.size() > 2 && message.starts_with("--") && message[2] >= 'a' &&
        message[2] <= 'z') {
      const std::string option(message.begin() + 2, std::ranges::find_if_not(message, is_in_word));
      message.remove_prefix(2 + option.size());
      result += keyword_for(option, message);
      continue;
    }
    if (starts_word && (message.front() == '\'' || message.front() == '`'))
      length = std::min(message.find(message.front(), 1), message.size() - 1) + 1;
    result += message.substr(0, length);
    message.remove_prefix(length);
  }
  return result;
}

}  // namespace spflow::python
