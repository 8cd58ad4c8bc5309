#include "spflow/io/graph_list.hpp"

#include <algorithm>

#include "core/formats/encoding.hpp"
#include "core/formats/nauty.hpp"
#include "spflow/io/write.hpp"

namespace spflow {

std::optional<std::vector<ListedGraph>> read_graph_list(Source source, const ReadOptions& options) {
  formats::Notes unheard;
  formats::decode(source, options.encoding, unheard);
  if (!formats::is_nauty_list(source)) return std::nullopt;
  if (options.commodities || options.decimal_mark == DecimalMark::comma)
    raise("{}: {} goes with a table, but this file is a list of graphs", source.name,
          options.commodities ? "--commodities" : "--decimal comma");
  std::vector<ListedGraph> list;
  std::size_t number = 1;
  std::size_t counted_to = 0;
  formats::for_each_line(source, [&](const formats::Field& line) {
    for (; counted_to < line.offset; ++counted_to) {
      const char letter = source.text[counted_to];
      number += letter == '\n' || (letter == '\r' && source.text[counted_to + 1] != '\n') ? 1U : 0U;
    }
    const std::string_view text = formats::without_nauty_header(line.text);
    if (text.empty()) return true;
    const ListedGraph& graph =
        list.emplace_back(ListedGraph{fmt::format("{}:{}", source.name, number), std::string(text)});
    bool is_directed = false;
    try {
      is_directed = formats::read_nauty(text).directed;
    } catch (const InputError& error) {
      raise("{}: line {} is no graph in {}: {}", graph.name, number, formats::nauty_format_of(text),
            error.what());
    }
    if (is_directed && options.undirected)
      raise("{}: digraph6 is directed, but --undirected is given", graph.name);
    return true;
  });
  if (list.empty()) raise("{}: the list has no graph", source.name);
  return list;
}

ListedGraph listed_graph(std::string name, const Instance& instance) {
  std::string text = to_json(Instance{instance.graph, instance.commodities, {}, {}, {}, {}});
  std::erase(text, '\n');
  return {std::move(name), std::move(text)};
}

Instance read_listed(const ListedGraph& graph) {
  if (graph.is_json())
    return read_instance({graph.name, graph.text}, {.allow_no_commodities = true}).instance;
  try {
    return {formats::read_nauty(graph.text), {}, {}, {}, {}, {}};
  } catch (const InputError& error) {
    raise("{}: this is no graph in {}: {}", graph.name, formats::nauty_format_of(graph.text), error.what());
  }
}

}  // namespace spflow
