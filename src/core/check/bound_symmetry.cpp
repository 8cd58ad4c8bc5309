#include "core/check/bound_symmetry.hpp"

#include <algorithm>
#include <map>

#include "core/check/common.hpp"

namespace spflow::checking {
namespace {

/// The image of a point has on path p what the point has on path number p of this list.
using Permutation = std::vector<std::size_t>;

/// A class as one list: its fixed demands, if any, and then 1 or −1 for each leaning.
using Label = std::vector<Rational>;

/// What a symmetry does to labels: each entry of the image is some entry, or its negative.
struct LabelMove {
  struct Source {
    std::size_t position;
    int sign = 1;
  };
  std::vector<Source> sources;

  /// The image against the label itself, as far as this beginning of the label tells.
  [[nodiscard]] int compare_image(const Label& label) const {
    for (std::size_t i = 0; i < label.size() && sources[i].position < label.size(); ++i) {
      const Rational image = sources[i].sign * label[sources[i].position];
      if (image != label[i]) return image > label[i] ? 1 : -1;
    }
    return 0;
  }
};

/// Requires a permutation that keeps the commodities.
LabelMove move_of(const Permutation& from, const UpperBoundCertificate& certificate, const Forms& forms) {
  LabelMove move;
  for (std::size_t p = 0; p < from.size() && certificate.demands.is_fixed(); ++p) {
    if (forms.is_first(p)) move.sources.push_back({forms.owner(from[p]).value});
  }
  const std::size_t first_leaning = move.sources.size();
  const auto& leanings = certificate.leanings;
  for (const std::vector<Integer>& leaning : leanings) {
    std::vector<Integer> moved(from.size());
    for (std::size_t p = 0; p < from.size(); ++p) moved[from[p]] = leaning[p];
    auto found = std::ranges::find(leanings, moved);
    const bool turns = found == leanings.end();
    for (Integer& coefficient : moved) coefficient = -coefficient;
    if (turns) found = std::ranges::find(leanings, moved);
    if (found == leanings.end()) reject("upper-symmetry", {}, "a symmetry takes a leaning to no leaning");
    move.sources.push_back(
        {first_leaning + static_cast<std::size_t>(found - leanings.begin()), turns ? -1 : 1});
  }
  return move;
}

/// A commodity that cannot avoid an arc adds nothing to y − x there, so it is left out. The other paths of
/// the commodities that remain have the negative row.
std::set<Paths> row_sets(const UpperBoundCertificate& certificate, const Forms& forms) {
  const bool with_opposites = value_of(certificate).is_symmetric();
  std::set<Paths> sets;
  for (Paths users : users_of_arcs(certificate, forms.paths())) {
    Table<CommodityId, std::size_t> count(certificate.paths.size());
    for (std::size_t p = 0; p < users.size(); ++p) count[forms.owner(p)] += users[p] ? 1U : 0U;
    Paths opposite(users.size());
    for (std::size_t p = 0; p < users.size(); ++p) {
      opposite[p] = !users[p] && count[forms.owner(p)] > 0;
      if (count[forms.owner(p)] == certificate.paths[forms.owner(p)].size()) users[p] = false;
    }
    sets.insert(users);
    if (with_opposites) sets.insert(opposite);
  }
  return sets;
}

void require_symmetry(const Permutation& from, const UpperBoundCertificate& certificate, const Forms& forms,
                      const std::set<Paths>& rows) {
  const std::set<std::size_t> named(from.begin(), from.end());
  if (from.size() != forms.paths() || named.size() != from.size() || *named.rbegin() >= from.size())
    reject("upper-symmetry", {}, "a symmetry must name each path once");
  for (std::size_t p = 0; p < from.size(); ++p) {
    // Each commodity then comes from within one. As all paths are named, it comes from the whole of it.
    if (!forms.is_first(p) && forms.owner(from[p]) != forms.owner(from[p - 1]))
      reject("upper-symmetry", {}, "a symmetry parts the paths of a commodity");
    const std::vector<Rational>& given = certificate.given_demands;
    if (certificate.demands.given && given[forms.owner(p).value] != given[forms.owner(from[p]).value])
      reject("upper-symmetry", {}, "a symmetry changes a given demand");
  }
  for (const Paths& users : rows) {
    Paths moved(from.size());
    for (std::size_t p = 0; p < from.size(); ++p) moved[p] = users[from[p]];
    if (!rows.contains(moved)) reject("upper-symmetry", {}, "a symmetry takes an arc's paths to no arc's");
  }
}

Label label_of(const BoundClass& own) {
  Label label(own.demands.begin(), own.demands.end());
  for (const bool positive : own.sides) label.emplace_back(positive ? 1 : -1);
  return label;
}

/// Goes through the labels, and drops a beginning as soon as a symmetry makes it larger.
class ClassCover {
 public:
  ClassCover(const UpperBoundCertificate& certificate, std::vector<LabelMove> moves)
      : floor_(certificate.floor),
        demands_(certificate.demands.is_fixed() ? certificate.paths.size() : 0),
        moves_(std::move(moves)) {
    for (std::size_t i = 0; i < demands_; ++i)
      options_.push_back(certificate.demands.given ? Label{certificate.given_demands[i]}
                                                   : certificate.demands.among);
    options_.resize(demands_ + certificate.leanings.size(), {-1, 1});
    for (const BoundClass& own : certificate.classes) {
      const auto is_positive = [](const Integer& demand) { return demand.sign() > 0; };
      if (own.demands.size() != demands_ || !std::ranges::all_of(own.demands, is_positive) ||
          own.sides.size() != certificate.leanings.size())
        reject("upper-classes", {}, "a class needs each fixed demand, above 0, and a side of each leaning");
      listed_.insert(scaled(label_of(own)));
    }
  }

  void require_all(Meter& meter) const {
    Label label;
    std::vector<std::size_t> chosen;
    const auto is_raised_by = [&](const LabelMove& move) { return move.compare_image(label) > 0; };
    while (true) {
      meter.work(1 + moves_.size());
      const bool is_left = std::ranges::none_of(moves_, is_raised_by);
      if (is_left && label.size() < options_.size()) {
        label.push_back(options_[chosen.size()].front());
        chosen.push_back(0);
        continue;
      }
      if (is_left) require_listed(label);
      for (; !chosen.empty() && ++chosen.back() == options_[chosen.size() - 1].size(); chosen.pop_back())
        label.pop_back();
      if (chosen.empty()) return;
      label.back() = options_[chosen.size() - 1][chosen.back()];
    }
  }

 private:
  /// To d_max = 1.
  [[nodiscard]] Label scaled(Label label) const {
    Rational most;
    for (std::size_t i = 0; i < demands_; ++i) most = std::max(most, label[i]);
    for (std::size_t i = 0; i < demands_; ++i) label[i] /= most;
    return label;
  }

  void require_listed(const Label& label) const {
    const Label own = scaled(label);
    for (std::size_t i = 0; i < demands_; ++i) {
      if (own[i] < floor_.ratio || (own[i] == floor_.ratio && floor_.strict)) return;
    }
    if (!listed_.contains(own))
      reject("upper-classes", {}, "the class ({}) is missing, and no symmetry makes it larger",
             fmt::join(label, ", "));
  }

  DemandFloor floor_;
  std::size_t demands_;  ///< how many a label has
  std::vector<LabelMove> moves_;
  std::vector<Label> options_;  ///< for each entry of a label
  std::set<Label> listed_;
};

/// The first demand, or else the first flow, that the symmetry changes is no larger in the image.
void add_order(std::vector<Inequality>& premises, const Permutation& from, bool is_fixed,
               const Forms& forms) {
  for (std::size_t p = 0; p < from.size() && !is_fixed; ++p) {
    if (forms.owner(from[p]) == forms.owner(p)) continue;
    Form& gap = premises.emplace_back(forms.zero()).form;
    for (std::size_t q = 0; q < from.size(); ++q) {
      if (forms.owner(q) == forms.owner(p)) gap[Forms::flow(q)] = 1;
      if (forms.owner(q) == forms.owner(from[p])) gap[Forms::flow(q)] = -1;
    }
    return;
  }
  for (std::size_t p = 0; p < from.size(); ++p) {
    if (from[p] == p) continue;
    // Both paths have the same demand, so their shares compare as their flows do.
    for (const std::size_t first : {Forms::flow(0), forms.share(0)}) {
      Form& gap = premises.emplace_back(forms.zero()).form;
      gap[first + p] = 1;
      gap[first + from[p]] = -1;
    }
    return;
  }
}

}  // namespace

std::set<Paths> users_of_arcs(const UpperBoundCertificate& certificate, std::size_t paths) {
  std::map<ArcId, Paths> users;
  std::size_t number = 0;
  for (const std::vector<Path>& own : certificate.paths) {
    for (const Path& path : own) {
      for (const ArcId arc : path) users.try_emplace(arc, paths).first->second[number] = true;
      ++number;
    }
  }
  std::set<Paths> arcs;
  for (const auto& entry : users) arcs.insert(entry.second);
  return arcs;
}

void require_classes(const UpperBoundCertificate& certificate, Meter& meter) {
  if (!has_classes(certificate)) return;
  const Forms forms(certificate, certificate.bound);
  const std::set<Paths> rows = row_sets(certificate, forms);
  std::vector<LabelMove> moves;
  for (const Permutation& from : certificate.symmetries) {
    meter.work(rows.size() + (certificate.leanings.size() * forms.paths()));
    require_symmetry(from, certificate, forms, rows);
    moves.push_back(move_of(from, certificate, forms));
  }
  ClassCover(certificate, std::move(moves)).require_all(meter);
}

std::vector<Inequality> premises_of(const BoundClass& own, const UpperBoundCertificate& certificate,
                                    const Forms& forms) {
  std::vector<Inequality> premises;
  premises.reserve(own.sides.size());
  for (std::size_t j = 0; j < own.sides.size(); ++j)
    premises.push_back({forms.of_flows(certificate.leanings[j], own.sides[j] ? 1 : -1)});
  const Label label = label_of(own);
  for (const Permutation& from : certificate.symmetries) {
    if (move_of(from, certificate, forms).compare_image(label) == 0)
      add_order(premises, from, certificate.demands.is_fixed(), forms);
  }
  return premises;
}

}  // namespace spflow::checking
