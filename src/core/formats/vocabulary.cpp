#include "core/formats/vocabulary.hpp"

#include <algorithm>

#include "core/model/suggest.hpp"

namespace spflow::formats {
namespace {

using enum Role;

// clang-format off
constexpr auto document_keys = std::to_array<Spelling>({
    {"arcs", arcs}, {"edges", arcs}, {"links", arcs}, {"commodities", commodities}, {"demands", demand},
    {"nodes", nodes}, {"vertices", nodes}, {"source", from}, {"sink", to}, {"target", to},
    {"terminals", terminals}, {"sinks", terminals}, {"graph", graph}, {"directed", directed},
    {"intervals", intervals}, {"pairs", pairs},
    {"format", remark}, {"version", remark}, {"multigraph", remark}, {"name", remark}, {"title", remark},
    {"comment", remark}, {"description", remark}, {"credit", remark}, {"claim", remark}, {"violation", remark},
    {"settings", remark}, {"command", remark}, {"minimal", remark}, {"totalcost", remark},
    {"conjecture", remark}, {"where", remark}, {"search", remark}, {"explanation", remark},
    {"remark", remark}, {"remarks", remark}, {"note", remark}, {"notes", remark}, {"comments", remark},
    {"capacities", unsupported}, {"capacity", unsupported}, {"costs", unsupported}, {"cost", unsupported},
    {"flows", unsupported}, {"flow", unsupported}, {"x", unsupported}});
constexpr auto arc_keys = std::to_array<Spelling>({
    {"id", id}, {"from", from}, {"to", to}, {"flow", flow}, {"capacity", capacity}, {"cost", cost},
    {"arc", id}, {"edge", id}, {"arcid", id}, {"edgeid", id}, {"name", label},
    {"tail", from}, {"source", from}, {"src", from}, {"start", from}, {"u", from},
    {"head", to}, {"target", to}, {"sink", to}, {"dst", to}, {"end", to}, {"v", to},
    {"x", flow}, {"cap", capacity}, {"weight", weight}, {"key", remark}, {"comment", remark},
    {"upper", capacity}, {"ub", capacity}, {"upperbound", capacity}, {"maxflow", capacity}, {"unitcost", cost},
    {"lower", lower_bound}, {"low", lower_bound}, {"lb", lower_bound}, {"lowerbound", lower_bound},
    {"data", unsupported}, {"attributes", unsupported}});
constexpr auto commodity_keys = std::to_array<Spelling>({
    {"id", id}, {"from", from}, {"to", to}, {"demand", demand}, {"flow", flow},
    {"commodity", id}, {"commodityid", id}, {"name", label},
    {"source", from}, {"origin", from}, {"tail", from}, {"src", from}, {"s", from},
    {"sink", to}, {"target", to}, {"destination", to}, {"terminal", to}, {"node", to}, {"head", to}, {"dst", to}, {"t", to},
    {"d", demand}, {"amount", demand}, {"x", flow}, {"flows", flow}, {"comment", remark}});
constexpr auto node_keys = std::to_array<Spelling>({
    {"id", id}, {"name", label}, {"demand", demand}, {"label", remark}, {"pos", remark}, {"comment", remark},
    // Not "x" or "weight", which on a node are for drawing it.
    {"capacity", unsupported}, {"cap", unsupported}, {"nodecapacity", unsupported}, {"upper", unsupported},
    {"ub", unsupported}, {"upperbound", unsupported}, {"maxflow", unsupported}, {"lb", unsupported},
    {"lowerbound", unsupported}, {"cost", unsupported}, {"unitcost", unsupported}, {"nodecost", unsupported},
    {"flow", unsupported}, {"fractionalflow", unsupported}, {"fractionalload", unsupported}});
constexpr auto interval_keys = std::to_array<Spelling>({
    {"id", id}, {"early", from}, {"late", to}, {"demand", demand}, {"lateflow", flow}, {"price", cost},
    {"terminal", id}, {"name", label}, {"earlyexit", from}, {"lateexit", to}, {"d", demand}, {"comment", remark},
    {"earlyflow", unsupported}, {"flow", unsupported}, {"share", unsupported}, {"lateshare", unsupported},
    {"cost", unsupported}, {"capacity", unsupported}});
constexpr auto document_stand_ins = std::to_array<Spelling>({
    {"adjacency", arcs}, {"flows", flow}, {"flow", flow}, {"x", flow}, {"arcflows", flow}, {"edgeflows", flow},
    {"fractionalflows", flow}, {"fractionalflow", flow}, {"fractionalloads", flow}, {"fractionalload", flow},
    {"capacities", capacity}, {"capacity", capacity}, {"arccapacities", capacity}, {"edgecapacities", capacity},
    {"costs", cost}, {"cost", cost}, {"unitcosts", cost}, {"unitcost", cost}, {"arccosts", cost}, {"edgecosts", cost}});
constexpr auto arc_stand_ins = std::to_array<Spelling>({
    {"key", id}, {"fractionalload", flow}, {"fractionalflow", flow}});
// clang-format on

/// "From_Node (id)" becomes "from".
std::string normalized(std::string_view key) {
  std::string word = lowercase(key.substr(0, key.find_first_of("([")));
  std::erase_if(word, [](char letter) {
    return static_cast<unsigned char>(letter) < 0x80 && std::isalnum(letter) == 0;
  });
  if (word.size() > 4 && word.ends_with("node")) word.resize(word.size() - 4);
  return word;
}

bool resembles(std::string_view word, std::string_view known) {
  if (known.size() < 4 || word.size() > known.size() + 3) return false;
  if (known.size() <= 6) return edit_distance(word, known) <= 1;
  // Three changes also lead to other words, as from "demands" to "rewards"; a misspelling starts right.
  return edit_distance(word, known) <= (word.starts_with(known.substr(0, 1)) ? 3 : 2);
}

std::optional<Role> look_up(std::span<const Spelling> spellings, std::string_view key) {
  auto found = std::ranges::find(spellings, key, &Spelling::text);
  if (found == spellings.end()) found = std::ranges::find(spellings, normalized(key), &Spelling::text);
  return found == spellings.end() ? std::nullopt : std::optional(found->role);
}

}  // namespace

Vocabulary::Vocabulary(Subject subject, Notes& notes) : subject_(subject), notes_(notes) {
  const std::array<std::span<const Spelling>, 5> all{document_keys, arc_keys, commodity_keys, node_keys,
                                                     interval_keys};
  spellings_ = all.at(static_cast<std::size_t>(subject));
}

std::optional<Role> Vocabulary::role_of(std::string_view key) const { return look_up(spellings_, key); }

std::optional<Role> Vocabulary::stand_in(std::string_view key) const {
  if (subject_ == Subject::document) return look_up(document_stand_ins, key);
  return subject_ == Subject::arc ? look_up(arc_stand_ins, key) : std::nullopt;
}

void Vocabulary::require_free(const Field& key, Role role, bool taken) const {
  if (role == unsupported && subject_ == Subject::node) {
    key.fail("{} cannot be read on a node; split the node in two, and put it on the arc between them",
             quote(key.text));
  }
  if (role == unsupported && subject_ == Subject::interval)
    key.fail("{} cannot be read; an interval has early, late, demand, late_flow and price", quote(key.text));
  if (role == unsupported)
    key.fail("{} cannot be read here; give flow, capacity and cost directly on each arc", quote(key.text));
  if (taken) {
    key.fail("{} is read as \"{}\", which is given already; keep one", quote(key.text),
             std::ranges::find(spellings_, role, &Spelling::role)->text);
  }
}

void Vocabulary::handle_unknown(const Field& key, const std::function<bool(Role)>& given) {
  const std::string word = normalized(key.text);
  for (const auto& [known, role] : spellings_) {
    if (role >= lower_bound || role == label || role == weight || role == intervals || role == pairs ||
        given(role) || !resembles(word, known))
      continue;
    key.fail("{} is not known and could change the result: is it \"{}\"? If not, rename or remove it",
             quote(key.text), known);
  }
  note_unknown(key);
}

void Vocabulary::note_overruled(const Field& key, std::string_view what) {
  notes_.push_back(fmt::format("{}: {} is ignored, as the {} is given in another way", key.place(),
                               quote(key.text), what));
}

void Vocabulary::note_unknown(const Field& key) {
  constexpr std::size_t most_keys_noted = 10;
  if (noted_.size() >= most_keys_noted || !noted_.emplace(key.text).second) return;
  notes_.push_back(fmt::format("{}: {} is not known and is ignored{}", key.place(), quote(key.text),
                               noted_.size() == most_keys_noted ? "; further ones are not listed" : ""));
}

}  // namespace spflow::formats
