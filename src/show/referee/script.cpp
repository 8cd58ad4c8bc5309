/// A module of the second checker is a docstring of one line, imports of one line each, and then its body.
#include <algorithm>
#include <map>
#include <set>
#include <sstream>

#include "core/model/text.hpp"
#include "show/referee/folder.hpp"

namespace spflow::referee {
namespace {

const std::string& python_part(const std::string& name) {
  static const std::map<std::string, std::string> parts{
#include "python_parts.inc"
  };
  return parts.at(name);
}

std::string between(const std::string& text, std::string_view before, std::string_view after) {
  const std::size_t start = text.find(before);
  if (start == std::string::npos) throw std::logic_error(fmt::format("the second checker lacks {}", before));
  const std::size_t first = start + before.size();
  return text.substr(first, text.find(after, first) - first);
}

class Script {
 public:
  /// After the modules that it imports.
  void add(const std::string& name) {
    if (!added_.insert(name).second) return;
    const std::string& text = python_part(name);
    std::istringstream lines(text.substr(text.find('\n') + 1));
    std::string body;
    for (std::string line; std::getline(lines, line);) {
      if (line.starts_with("from checker.")) {
        add(between(line, ".", " "));
      } else if (line.starts_with("import ")) {
        modules_.insert(line.substr(line.find(' ') + 1));
      } else if (line.starts_with("from ")) {
        std::istringstream names(between(line, " import ", "\n") + ",");
        for (std::string word; names >> word;)
          names_[between(line, " ", " ")].insert(word.substr(0, word.size() - 1));
      } else if (!line.empty() || !body.empty()) {
        body += line + "\n";
      }
    }
    bodies_ += fmt::format("\n\n# ---- {}\n{}", between(text, R"(""")", R"(""")"), body);
  }

  [[nodiscard]] std::string text() const {
    std::string imports;
    for (const std::string& name : modules_) imports += fmt::format("import {}\n", name);
    for (const auto& [name, parts] : names_)
      imports += fmt::format("from {} import {}\n", name, fmt::join(parts, ", "));
    return imports + bodies_;
  }

 private:
  std::set<std::string> added_, modules_;
  std::map<std::string, std::set<std::string>> names_;
  std::string bodies_;
};

}  // namespace

std::string checker_for(std::string_view kind, bool directed, std::string entry) {
  const std::string& whole = python_part("check");
  if (entry.empty()) entry = between(whole, fmt::format("\"{}\": ", kind), ",");
  const std::size_t dot = entry.find('.');
  Script script;
  for (const std::string& name :
       {std::string(directed ? "instance" : "undirected"), entry.substr(0, dot), std::string("verdict")})
    script.add(name);
  return fmt::format(
      "{}{}\n\nif __name__ == \"__main__\":\n    sys.exit(main(sys.argv[1:], {{\"{}\": {}}}{}))\n",
      whole.substr(0, whole.find("import sys")), script.text(), kind, entry.substr(dot + 1),
      directed ? "" : ", any_instance");
}

std::string checker_for_family() {
  Script script;
  script.add("family");
  return fmt::format(R"(#!/usr/bin/env python3
"""Checks a bound on a whole family, in exact arithmetic. It needs only Python 3.8, and no code of spflow.

    python3 check.py              reads family.json beside this file, and the files that it names
    python3 check.py DIRECTORY

It prints one line, and exits with 0 if it accepts and with 1 otherwise. README.txt has the argument.
"""
{}

if __name__ == "__main__":
    sys.exit(family_main(sys.argv[1:]))
)",
                     script.text());
}

}  // namespace spflow::referee
