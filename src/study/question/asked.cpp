#include "study/question/asked.hpp"

#include <algorithm>

#include "spflow/io/graph_list.hpp"
#include "study/question/placements.hpp"

namespace spflow::question {
namespace {

enum class Need : std::uint8_t { none, optional, required, one_of_both };

/// The parts of a question that a command can heed.
struct Abilities {
  std::string_view name;
  bool takes_given_demands = true;
  /// The traits then choose among the demands on the given graph.
  bool takes_traits_with_graph = false;
  bool lists_its_family = false;
  bool takes_min_commodities = false;
  std::size_t most_arcs = 10'000'000;
  Need conjecture = Need::none;
  Need value = Need::none;
  std::string_view value_option = "a value";
};

Abilities abilities_of(Command command) {
  using enum Need;
  if (command == Command::verify)
    return {.name = "verify", .takes_given_demands = false, .conjecture = optional};
  if (command == Command::prove) return {.name = "prove", .lists_its_family = true, .conjecture = required};
  if (command == Command::supremum)
    return {.name = "supremum", .lists_its_family = true, .value = required, .value_option = "--of"};
  const Need goal = command == Command::search ? one_of_both : none;
  return {.name = "search",
          .takes_traits_with_graph = true,
          .takes_min_commodities = true,
          .most_arcs = 1'000,
          .conjecture = goal,
          .value = goal,
          .value_option = "--maximize"};
}

void require_goal(const Question& question, const Abilities& can) {
  if (can.conjecture == Need::one_of_both && question.conjecture.empty() == question.value.empty())
    raise("{} takes exactly one of {} and --conjecture", can.name, can.value_option);
  for (const auto& [text, need, what, example] :
       {std::tuple(&question.conjecture, can.conjecture, std::string_view("--conjecture"),
                   "'best_deviation <= 1'"),
        std::tuple(&question.value, can.value, can.value_option, "hull_overload")}) {
    if (need == Need::required && text->empty()) raise("{} takes {}, such as {}", can.name, what, example);
    if (need == Need::none && !text->empty()) raise("{} takes no {}", can.name, what);
  }
}

bool has_graphs(const Question& question) { return !question.given.empty() || !question.list.empty(); }

/// A proof takes one digraph or a list. The other commands take instances.
void bring_into_form(Question& question, const Abilities& can) {
  if (!question.given.empty() && !question.list.empty())
    raise("the question has both given graphs and a list");
  if (!can.lists_its_family) {
    for (const ListedGraph& graph : std::exchange(question.list, {}))
      question.given.push_back({read_listed(graph), graph.name});
  } else if (question.given.size() > 1 || !question.terminals.empty()) {
    for (const GivenInstance& one : std::exchange(question.given, {}))
      question.list.push_back(listed_graph(one.name, one.instance));
  }
}

void require_given_graphs(const Question& question, const Abilities& can) {
  for (const auto& [option, is_given] :
       {std::pair("--family", !question.family.empty() && !can.takes_traits_with_graph),
        std::pair("--max-arcs", question.max_arcs.has_value()),
        std::pair("--min-commodities", question.min_commodities.has_value()),
        std::pair("--max-commodities", question.max_commodities && question.terminals.empty())}) {
    if (is_given) raise("the graphs and their terminals are given: leave out {}", option);
  }
  for (const GivenInstance& one : question.given) require_terminals_once(one.instance, one.name, question);
}

FixedDemands demands_of(const Question& question, const Abilities& can) {
  FixedDemands demands;
  try {
    if (!question.demands.empty()) demands = parse_demands(question.demands);
  } catch (const InputError& error) {
    raise("--demands: {}; it takes a list such as 1,2,3, or the word given", error.what());
  }
  if (demands.given && !can.takes_given_demands)
    raise("{} tests a file's own demands anyway: leave out --demands", can.name);
  if (demands.given && (!has_graphs(question) || !question.terminals.empty()))
    raise("--demands given needs a file with commodities");
  return demands;
}

void require_sizes(const Question& question, const Abilities& can) {
  if (question.min_commodities && !can.takes_min_commodities)
    raise("{} takes no --min-commodities; --where can leave out the small instances", can.name);
  if (question.max_arcs == 0 || question.max_commodities == 0)
    raise("the family is empty: an instance needs at least one arc and one commodity");
  if (question.max_arcs > can.most_arcs) raise("--max-arcs must be at most {}", can.most_arcs);
  if (question.max_commodities > Abilities().most_arcs)
    raise("--max-commodities must be at most {}", Abilities().most_arcs);
  if (question.min_commodities == 0 ||
      (question.max_commodities && question.min_commodities > question.max_commodities))
    raise("--min-commodities must lie between 1 and --max-commodities");
}

void require_listed_family(const Question& question) {
  if (has_graphs(question) != question.family.empty())
    raise("give either one digraph, or a list of them, or --family");
  if (question.family.empty()) return;
  if (std::ranges::count(listed_families, question.family) == 0)
    raise("--family: a proof can go through {}, but not {}", fmt::join(listed_families, ", "),
          quote(question.family));
  if (question.max_arcs &&
      generators::has_paired_arcs(generators::parse_family(question.family).classes.at(0)))
    raise("the family {} is proved for any number of arcs at once: leave out --max-arcs", question.family);
}

}  // namespace

Asked::Asked(Question question, Command command) : Question(std::move(question)) {
  const Abilities can = abilities_of(command);
  require_goal(*this, can);
  bring_into_form(*this, can);
  if (can.lists_its_family) require_listed_family(*this);
  if (!terminals.empty()) {
    placement = placement_named(terminals);
    if (!has_graphs(*this)) raise("--terminals is for given graphs; a family has terminals of its own");
    max_commodities = max_commodities.value_or(3);
  }
  if (has_graphs(*this)) require_given_graphs(*this, can);
  require_sizes(*this, can);
  fixed_demands = demands_of(*this, can);
  demands = to_string(fixed_demands);
  traits = generators::parse_family(family);
  if (!conjecture.empty()) statement = conjectures::parse_statement(conjecture, "--conjecture");
  if (!value.empty()) expression = conjectures::parse_expression(value, can.value_option);
  if (!where.empty()) condition = conjectures::parse_statement(where, "--where");
}

void adopt(std::vector<GivenInstance>& given, std::vector<GivenInstance> released) {
  if (released.empty()) return;
  if (!given.empty()) raise("the plan and its question both give instances");
  given = std::move(released);
}

void adopt(std::vector<GivenInstance>& given, std::optional<GivenInstance> released) {
  if (released) adopt(given, std::vector{std::move(*released)});
}

}  // namespace spflow::question
