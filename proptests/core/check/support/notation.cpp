#include "core/check/support/notation.hpp"

#include <sstream>

#include "core/model/validate.hpp"

namespace spflow::rules {
namespace {

NodeId node_named(Digraph& graph, char letter) {
  for (const NodeId node : graph.nodes.ids()) {
    if (graph.nodes[node].front() == letter) return node;
  }
  return graph.nodes.add(std::string(1, letter));
}

}  // namespace

std::vector<std::string> split(const std::string& text, char separator) {
  std::vector<std::string> words;
  std::istringstream stream(text);
  for (std::string word; std::getline(stream, word, separator);) {
    if (!word.empty()) words.push_back(word);
  }
  return words;
}

// Boost's parser, since ours is under test.
Rational number(const std::string& text) { return Rational(text); }

Instance network(const std::string& arcs, const std::string& commodities) {
  Instance instance;
  Digraph& graph = instance.graph;
  for (const std::string& word : split(arcs)) {
    graph.arcs.add(
        {fmt::format("e{}", graph.arcs.size()), node_named(graph, word[0]), node_named(graph, word[1])});
    if (word.size() > 2) instance.totals.add(number(word.substr(3)));
  }
  for (const std::string& word : split(commodities)) {
    instance.commodities.add({fmt::format("c{}", instance.commodities.size()), node_named(graph, word[0]),
                              node_named(graph, word[1]), number(word.substr(3))});
  }
  return instance;
}

ArcValues values(const std::string& text) {
  ArcValues found;
  for (const std::string& word : split(text)) found.add(number(word));
  return found;
}

Path arcs(const std::string& text) {
  Path found;
  for (const std::string& word : split(text)) found.emplace_back(std::stoul(word));
  return found;
}

std::vector<CommodityId> commodities(const std::string& text) {
  std::vector<CommodityId> found;
  for (const std::string& word : split(text)) found.emplace_back(std::stoul(word));
  return found;
}

std::vector<NodeId> nodes(const Instance& instance, const std::string& letters) {
  Digraph graph = instance.graph;
  std::vector<NodeId> found;
  for (const char letter : letters) found.push_back(node_named(graph, letter));
  return found;
}

Routing routing(const std::string& text) {
  Routing found;
  for (const std::string& path : split(text, '|')) found.add(arcs(path));
  return found;
}

Multiflow multiflow(const std::string& text) {
  Multiflow found;
  for (const std::string& flow : split(text, '|')) {
    std::vector<ArcFlow>& entries = found[found.add({})];
    for (const std::string& word : split(flow))
      entries.push_back({ArcId(std::stoul(word)), number(split(word, ':').at(1))});
  }
  return found;
}

Instance with_costs(Instance instance, const std::string& costs) {
  instance.costs = values(costs);
  return instance;
}

Instance with_capacities(Instance instance, const std::string& capacities) {
  for (const std::string& word : split(capacities))
    instance.capacities.add(word == "-" ? std::nullopt : std::optional(number(word)));
  return instance;
}

Instance with_multiflow(Instance instance, const std::string& flows) {
  instance.multiflow = multiflow(flows);
  instance.totals = ArcValues(instance.graph.arcs.size());
  for (const auto& flow : instance.multiflow) {
    for (const auto& [arc, amount] : flow) instance.totals[arc] += amount;
  }
  return instance;
}

void put_number(std::string& bytes, Integer value) {
  for (; value >= 128; value /= 128)
    bytes.push_back(static_cast<char>(128 + Integer(value % 128).convert_to<int>()));
  bytes.push_back(value.convert_to<char>());
}

void put_coefficient(std::string& bytes, const Integer& value) {
  put_number(bytes, value >= 0 ? Integer(2 * value) : Integer((-2 * value) - 1));
}

Rational hair() { return number("1/1" + std::string(30, '0')); }

std::string outcome(const Verdict& verdict) {
  if (verdict.accepted) return "accepted" + verdict.rule;
  std::string text = verdict.rule;
  if (verdict.term != 0) text += fmt::format(" term {}", verdict.term);
  if (verdict.arc.valid()) text += fmt::format(" e{}", verdict.arc.value);
  if (verdict.commodity.valid()) text += fmt::format(" c{}", verdict.commodity.value);
  return text;
}

std::string broken_rule(const std::function<void()>& work) {
  try {
    work();
  } catch (const InvalidInstance& error) {
    return std::string(error.rule());
  }
  return "valid";
}

std::string refusal(const std::function<void()>& work) {
  try {
    work();
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

std::string Draws::digraph(std::size_t node_count, std::size_t arc_count) {
  std::string text;
  for (std::size_t end = 0; end < 2 * arc_count; ++end) {
    text += static_cast<char>('a' + below(node_count));
    if (end % 2 == 1) text += ' ';
  }
  return text;
}

}  // namespace spflow::rules
