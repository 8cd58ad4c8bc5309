#include "core/formats/direction.hpp"

#include <algorithm>
#include <set>

namespace spflow::formats {
namespace {

bool is_ascii_mark(char letter) {
  return static_cast<unsigned char>(letter) < 0x80 && std::isalnum(letter) == 0;
}

/// "Is_Directed?" becomes "isdirected".
std::string squeezed(std::string_view text) {
  std::string word = lowercase(text);
  std::erase_if(word, is_ascii_mark);
  return word;
}

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

bool holds_any(std::string_view text, std::initializer_list<std::string_view> parts) {
  return std::ranges::any_of(parts, [&](std::string_view part) { return text.find(part) != text.npos; });
}

/// Such as "undirected" or "directedmultigraph".
std::optional<Direction> direction_word(std::string_view word) {
  for (const std::string_view noun : {"s", "graph", "multi", "edge", "arc", "link", "network"}) {
    if (word.ends_with(noun)) word.remove_suffix(noun.size());
  }
  if (is_among(word, {"undirected", "undirect", "undir", "undi", "nondirected", "notdirected",
                      "undirectional", "nondirectional", "unoriented", "nonoriented"}))
    return Direction::undirected;
  if (is_among(word, {"directed", "unidirected", "unidirectional"})) return Direction::directed;
  if (is_among(word, {"bidirected", "bidirectional"})) return Direction::two_way;
  return std::nullopt;
}

/// Under a key such as "type", one word among several is enough.
std::optional<Direction> direction_in_kind(std::string_view text) {
  const std::string whole = squeezed(text);
  if (is_among(whole, {"digraph", "multidigraph", "oriented", "oneway"})) return Direction::directed;
  if (is_among(whole, {"mutual", "twoway", "bothways"})) return Direction::two_way;
  if (holds_any(whole, {"undirected", "nondirected", "notdirected"})) return Direction::undirected;
  while (!text.empty()) {
    const auto length = static_cast<std::size_t>(std::ranges::find_if(text, is_ascii_mark) - text.begin());
    if (const std::optional<Direction> found = direction_word(lowercase(text.substr(0, length))))
      return found;
    text.remove_prefix(std::min(text.size(), length + 1));
  }
  return std::nullopt;
}

/// Under a key such as "direction", which in Graphviz is "dir".
std::optional<Direction> direction_in_arrow(const Field& value) {
  const std::string word = lowercase(trim(value.text));
  if (is_among(word, {"forward", "forwards", "->", "-->", "\u2192"})) return Direction::directed;
  if (is_among(word, {"none", "--"})) return Direction::undirected;
  if (is_among(word, {"both", "<->", "<-->", "\u2194"})) return Direction::two_way;
  if (is_among(word, {"back", "backward", "backwards", "reverse", "reversed", "<-", "<--", "\u2190"}))
    value.fail("{} cannot be read; an arc runs from its first end to its second, so swap them",
               quote(value.text));
  if (word == "mixed") value.fail("a mix of directed arcs and undirected edges cannot be read");
  return std::nullopt;
}

/// What yes and no mean, if the key is a question.
std::optional<std::pair<Direction, Direction>> answers_to(std::string_view key) {
  using enum Direction;
  for (const std::string_view prefix :
       {"graph", "network", "edges", "edge", "arcs", "arc", "links", "link", "is", "are"}) {
    if (key.starts_with(prefix)) key.remove_prefix(prefix.size());
  }
  const std::optional<Direction> word = direction_word(key);
  if (word == directed || is_among(key, {"digraph", "oriented"})) return std::pair(directed, undirected);
  if (word == undirected) return std::pair(undirected, directed);
  if (word == two_way || key == "twoway") return std::pair(two_way, directed);
  if (key == "oneway") return std::pair(directed, two_way);
  return std::nullopt;
}

}  // namespace

std::optional<Direction> direction_in(std::string_view key, const Field& value) {
  if (trim(value.text).empty()) return std::nullopt;
  const std::string name = squeezed(key);
  if (const auto answers = answers_to(name)) {
    const std::string answer = lowercase(trim(value.text));
    if (is_among(answer, {"true", "t", "yes", "y", "1", "1.0"})) return answers->first;
    if (is_among(answer, {"false", "f", "no", "n", "0", "0.0"})) return answers->second;
    if (const std::optional<Direction> found = direction_in_kind(value.text)) return found;
    value.fail("{} must be true or false", quote(key));
  }
  const bool is_arrow =
      name == "dir" || holds_any(name, {"direction", "directedness", "orientation", "edgedefault"});
  if (const std::optional<Direction> found = is_arrow ? direction_in_arrow(value) : std::nullopt)
    return found;
  if (is_arrow || holds_any(name, {"type", "kind", "class", "mode"})) return direction_in_kind(value.text);
  return direction_word(squeezed(value.text));
}

DirectionRecord::DirectionRecord(Digraph& graph, bool by_option, Notes& notes)
    : graph_(graph), by_option_(by_option), notes_(notes) {
  graph_.directed = !by_option;
}

void DirectionRecord::state(Direction direction, const Field& where) {
  const bool directed = direction == Direction::directed;
  if (directed && by_option_) where.fail("the file says that it is directed, against --undirected");
  if (const Field& other = directed ? undirected_ : directed_) {
    where.fail("this says {}directed, but {} says {}directed; a graph must be all one or all the other",
               directed ? "" : "un", other.place(), directed ? "un" : "");
  }
  if (Field& first = directed ? directed_ : undirected_; !first) first = where;
  graph_.directed = directed;
}

void DirectionRecord::of_graph(Direction direction, const Field& where) {
  if (direction == Direction::two_way) {
    all_two_way_ = where;
    return;
  }
  state(direction, where);
  if (direction == Direction::undirected) all_undirected_ = where;
}

void DirectionRecord::of_next_arc(Direction direction, const Field& where) {
  next_arc_spoke_ = true;
  if (direction == Direction::two_way) {
    two_way_arcs_.emplace_back(ArcId(graph_.arcs.size()), where);
  } else {
    state(direction, where);
  }
}

void DirectionRecord::read_remark(const Field& line) {
  const std::string_view text =
      trim(line.text.substr(std::min(line.text.find_first_not_of("#% \t\""), line.text.size())));
  const std::size_t colon = text.find_first_of(":=");
  const std::string opening = squeezed(text.substr(0, text.find_first_of(":=(,;")));
  const std::string first = squeezed(text.substr(0, text.find_first_of(" \t")));
  std::optional<Direction> found;
  if (colon != std::string_view::npos && text.find_first_of(" \t") + 1 >= colon) {
    const std::string_view rest = text.substr(colon + 1);
    found = direction_in(text.substr(0, colon),
                         {rest.substr(0, rest.find_first_of(",;")), line.source, line.offset});
  }
  if (!found) found = direction_word(opening);
  // KONECT's files begin with "% sym" or "% asym".
  const bool is_konect = line.text.starts_with('%');
  if (!found && (first == "undirected" || (is_konect && first == "sym"))) found = Direction::undirected;
  if (!found && is_konect && first == "asym") found = Direction::directed;
  if (found) return of_graph(*found, line);
  if (!mention_ && holds_any(lowercase(text), {"undirected"})) mention_ = line;
}

void DirectionRecord::arc_added(const Field& where) {
  if (!std::exchange(next_arc_spoke_, false) && !silent_arc_) silent_arc_ = where;
  if (all_two_way_) two_way_arcs_.emplace_back(ArcId(graph_.arcs.size() - 1), all_two_way_);
}

void DirectionRecord::finish() {
  if (undirected_ && silent_arc_ && !all_undirected_ && !by_option_) {
    silent_arc_.fail(
        "this arc does not say that it is undirected, but {} does; a graph must be all one or all the other, "
        "so say it for each, or give --undirected",
        undirected_.place());
  }
  if (!graph_.directed) return;
  if (mention_ && !directed_)
    notes_.push_back(mention_.place() +
                     ": this line has the word \"undirected\", but the arcs are read as "
                     "directed unless you give --undirected");
  if (two_way_arcs_.empty()) return;
  std::set<std::pair<NodeId, NodeId>> ends;
  for (const Arc& arc : graph_.arcs) ends.emplace(arc.from, arc.to);
  for (const auto& [id, where] : two_way_arcs_) {
    const Arc& arc = graph_.arcs[id];
    if (ends.contains({arc.to, arc.from})) continue;
    where.fail(
        "the arc from {} to {} is said to go both ways, which may mean one edge or two opposite arcs; give "
        "--undirected, or list both arcs",
        quote(graph_.nodes[arc.from]), quote(graph_.nodes[arc.to]));
  }
}

}  // namespace spflow::formats
