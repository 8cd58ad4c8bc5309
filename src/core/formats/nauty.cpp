#include "core/formats/nauty.hpp"

#include <algorithm>
#include <bit>

namespace spflow::formats {
namespace {

constexpr std::size_t most_nauty_nodes = 100'000;

bool is_six_bits(char letter) { return letter >= '?' && letter <= '~'; }

class SixBits {
 public:
  explicit SixBits(std::string_view text) : text_(text) {
    const auto other = std::ranges::find_if_not(text, is_six_bits);
    if (other != text.end()) raise("it cannot go on with {}", quote({other, text.end()}));
  }

  [[nodiscard]] std::size_t left() const { return (6 * text_.size()) - at_; }

  std::size_t take(std::size_t count) {
    if (count > left()) raise("it ends too early");
    std::size_t number = 0;
    for (; count > 0; --count, ++at_)
      number = (2 * number) + ((static_cast<std::size_t>(text_[at_ / 6] - '?') >> (5 - (at_ % 6))) & 1U);
    return number;
  }

  std::size_t take_size() {
    constexpr std::size_t longer = 63;
    if (const std::size_t small = take(6); small != longer) return small;
    const std::size_t first = take(6);
    return first == longer ? take(36) : (first << 12U) + take(12);
  }

 private:
  std::string_view text_;
  std::size_t at_ = 0;
};

void add_numbered_arc(Digraph& graph, std::size_t from, std::size_t to) {
  graph.arcs.add({fmt::format("e{}", graph.arcs.size() + 1), NodeId(from), NodeId(to)});
}

/// All of it by rows for a digraph, and otherwise the part above the diagonal by columns.
void read_matrix(SixBits& bits, Digraph& graph) {
  const std::size_t nodes = graph.nodes.size();
  const std::size_t characters = ((graph.directed ? nodes * nodes : nodes * (nodes - 1) / 2) + 5) / 6;
  if (bits.left() != 6 * characters)
    raise("after the size, {} take {}, not {}", counted(nodes, "node"), counted(characters, "character"),
          bits.left() / 6);
  for (std::size_t outer = 0; outer < nodes; ++outer) {
    for (std::size_t inner = 0; inner < (graph.directed ? nodes : outer); ++inner) {
      if (bits.take(1) == 1)
        graph.directed ? add_numbered_arc(graph, outer, inner) : add_numbered_arc(graph, inner, outer);
    }
  }
  if (bits.take(bits.left()) != 0) raise("its last character has bits beyond the matrix");
}

/// Each step has a bit that moves on by one node, and a number that jumps ahead or is the other end of an
/// edge.
void read_steps(SixBits& bits, Digraph& graph) {
  const std::size_t nodes = graph.nodes.size();
  const auto width = static_cast<std::size_t>(std::bit_width(std::max<std::size_t>(nodes, 1) - 1));
  for (std::size_t node = 0; bits.left() > width;) {
    const bool may_be_padding = bits.left() < 6;
    node += bits.take(1);
    const std::size_t other = bits.take(width);
    if (node >= nodes || other >= nodes) {
      if (may_be_padding) return;
      raise("it names a node beyond its {}", counted(nodes, "node"));
    }
    other > node ? void(node = other) : add_numbered_arc(graph, other, node);
  }
  if (bits.left() >= 6) raise("it ends too early");
}

/// A line of graph6 has no mark of its own, and could be a word, so it must be right.
bool is_nauty_graph(std::string_view line) {
  if (nauty_format_of(line) != "graph6")
    return line.size() > 1 && std::ranges::all_of(line.substr(1), is_six_bits);
  try {
    return read_nauty(line).nodes.size() > 1;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace

std::string_view without_nauty_header(std::string_view line) {
  for (const std::string_view header : {">>graph6<<", ">>sparse6<<", ">>digraph6<<"}) {
    if (line.starts_with(header)) return line.substr(header.size());
  }
  return line;
}

std::string_view nauty_format_of(std::string_view line) {
  if (line.starts_with('&')) return "digraph6";
  return line.starts_with(':') || line.starts_with(';') ? "sparse6" : "graph6";
}

Digraph read_nauty(std::string_view line) {
  if (line.starts_with(';')) raise("it is incremental; nauty's copyg -s writes it in full");
  const std::string_view format = nauty_format_of(line);
  SixBits bits(format == "graph6" ? line : line.substr(1));
  const std::size_t nodes = bits.take_size();
  if (nodes > most_nauty_nodes) raise("it has {} nodes, past the limit of {}", nodes, most_nauty_nodes);
  Digraph graph{{}, {}, format == "digraph6"};
  for (std::size_t node = 0; node < nodes; ++node) graph.nodes.add(std::to_string(node));
  (format == "sparse6" ? read_steps : read_matrix)(bits, graph);
  return graph;
}

bool is_nauty_list(const Source& source) {
  constexpr std::size_t telling_lines = 20;
  std::size_t lines = 0;
  std::size_t graphs = 0;
  bool has_header = false;
  for_each_line(source, [&](const Field& line) {
    has_header = has_header || without_nauty_header(line.text) != line.text;
    graphs += is_nauty_graph(line.text) ? 1U : 0U;
    return ++lines < telling_lines;
  });
  const std::string_view name = source.name;
  return lines > 0 && (has_header || 2 * graphs >= lines || name.ends_with(".g6") || name.ends_with(".s6") ||
                       name.ends_with(".d6"));
}

}  // namespace spflow::formats
