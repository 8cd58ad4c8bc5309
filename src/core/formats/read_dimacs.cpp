/// DIMACS minimum-cost flow files: `p min NODES ARCS`, `n NODE SUPPLY`, `a FROM TO LOW CAPACITY COST`.
#include <charconv>
#include <set>

#include "core/formats/readers.hpp"

namespace spflow::formats {
namespace {

bool is_dimacs_comment(const Field& line) { return line.text.front() == 'c' || line.text.front() == 'C'; }

class DimacsReader {
 public:
  DimacsReader(const Source& source, InstanceBuilder& builder) : source_(source), builder_(builder) {}

  void read() {
    for_each_line(source_, [&](const Field& line) {
      if (is_dimacs_comment(line)) {
        builder_.directions().read_remark({line.text.substr(1), &source_, line.offset});
        return true;
      }
      const std::vector<std::string_view> words = words_of(line.text);
      line_.clear();
      for (const std::string_view word : words)
        line_.push_back({word, &source_, static_cast<std::size_t>(word.data() - source_.text.data())});
      read_line(lowercase(words[0]));
      return true;
    });
    if (arcs_read_ != arc_count_)
      problem_.fail("the problem line announces {} arcs, but there are {}", arc_count_, arcs_read_);
    builder_.add_single_source(problem_, supplies_);
  }

 private:
  void read_line(const std::string& kind) {
    if (kind == "p" && !problem_) {
      require_words(4, "p min NODES ARCS");
      if (lowercase(line_[1].text) != "min")
        line_[1].fail("only minimum-cost files (p min) can be read, not {}", quote(line_[1].text));
      problem_ = line_[0];
      node_count_ = count(line_[2]);
      arc_count_ = count(line_[3]);
    } else if (kind == "n") {
      require_words(3, "n NODE SUPPLY");
      const Field name = node(line_[1]);
      if (!described_.insert(name.text).second) name.fail("node {} is described twice", name.text);
      supplies_.emplace_back(name, line_[2].number("supply"));
    } else if (kind == "a") {
      require_words(6, "a FROM TO LOW CAPACITY COST");
      Record arc;
      arc[Role::lower_bound] = line_[3];
      arc[Role::from] = node(line_[1]);
      arc[Role::to] = node(line_[2]);
      arc[Role::capacity] = line_[4];
      arc[Role::cost] = line_[5];
      builder_.add_arc(line_[0], arc);
      ++arcs_read_;
    } else {
      line_[0].fail("after the problem line, a line must start with c, n or a, not {}", quote(kind));
    }
  }

  void require_words(std::size_t count, std::string_view form) const {
    if (line_.size() != count) line_[0].fail("expected {}", form);
  }

  static std::size_t count(const Field& field) {
    std::size_t value = 0;
    const std::string_view text = field.text;
    const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || stop != text.data() + text.size())
      field.fail("{} is not a whole number", quote(field.text));
    return value;
  }

  /// Without leading zeros, so that 01 and 1 are one node.
  [[nodiscard]] Field node(Field field) const {
    if (const std::size_t number = count(field); number < 1 || number > node_count_) {
      field.fail("unknown node {}: the problem line has the nodes 1 to {}", field.text, node_count_);
    }
    field.text.remove_prefix(field.text.find_first_not_of('0'));
    return field;
  }

  const Source& source_;
  InstanceBuilder& builder_;
  std::vector<Field> line_;
  Field problem_;
  std::size_t node_count_ = 0;
  std::size_t arc_count_ = 0;
  std::size_t arcs_read_ = 0;
  std::set<std::string_view> described_;
  std::vector<std::pair<Field, Rational>> supplies_;
};

}  // namespace

bool looks_like_dimacs(const Source& source) {
  bool found = false;
  for_each_line(source, [&](const Field& line) {
    if (is_dimacs_comment(line)) return true;
    const std::vector<std::string_view> words = words_of(line.text);
    // "p q" and "p q {}" start an edge list.
    found = lowercase(words[0]) == "p" && words.size() > 1 &&
            (lowercase(words[1]) == "min" || (words.size() > 3 && !words[2].starts_with('{')));
    return false;
  });
  return found;
}

void read_dimacs(const Source& source, InstanceBuilder& builder) { DimacsReader(source, builder).read(); }

}  // namespace spflow::formats
