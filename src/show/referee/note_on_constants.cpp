#include <algorithm>
#include <set>

#include "core/model/simple_paths.hpp"
#include "core/model/spine.hpp"
#include "core/model/traversal.hpp"
#include "show/referee/note.hpp"
#include "show/referee/routing_words.hpp"
#include "spflow/sp/recognize.hpp"

namespace spflow::referee {
namespace {

/// How many subsets of n things have at least `least` members.
Integer subsets_from(std::size_t n, const Rational& least) {
  Integer sum = 0;
  Integer binomial = 1;
  for (std::size_t size = 0; size <= n; ++size) {
    if (size >= least) sum += binomial;
    binomial = binomial * (n - size) / (size + 1);
  }
  return sum;
}

/// All routings if there are few enough for a table, and otherwise none.
std::vector<Routing> few_routings(const Instance& instance, const Integer& count) {
  constexpr unsigned most_routings = 18;
  if (count > most_routings) return {};
  std::vector<Routing> routings(1);
  for (const std::vector<Path>& choices : simple_paths(instance)) {
    for (const Routing& start : std::exchange(routings, {})) {
      for (const Path& path : choices) routings.emplace_back(start).add(path);
    }
  }
  return routings;
}

class ConstantsNote {
 public:
  ConstantsNote(Prose& out, const Instance& instance, const CriticalCertificate& certificate)
      : out_(out),
        instance_(instance),
        routings_(out.number(Rational(certificate.routings))),
        values_(stated_values(instance, certificate)),
        intervals_(intervals_for_table(instance)) {
    if (!values_.empty()) all_ = few_routings(instance, certificate.routings);
    std::vector<Routing> shown = all_;
    for (const StatedValue& stated : values_) std::ranges::copy(witnesses(stated), std::back_inserter(shown));
    if (!shown.empty()) words_.emplace(instance, shown, intervals_ ? &*intervals_ : nullptr);
    if (words_ && !words_->fit()) words_.reset();
    if (!words_) all_.clear();
  }

  void write() {
    out_.heading("The claim");
    out_.say(
        "In the instance below, with {} and {}, commodity `i` sends the demand `d_i`. The largest demand is "
        "`d_max = {}`, and `x` is the given total flow on each arc. A routing, or unsplittable flow, gives "
        "each commodity one simple path, and `y` is its total on each arc. There are {} routings. The "
        "overload of a routing is the largest `(y - x) / d_max` on any arc{}.",
        counted(instance_.graph.arcs.size(), "arc"), counted(instance_.commodities.size(), "commodity"),
        out_.number(unit_), routings_,
        std::ranges::any_of(values_, is_deviation)
            ? out_.phrase(", and its deviation the largest `|y - x| / d_max`")
            : "");
    define_other_measures();
    tell_of_edges(out_, instance_.graph);
    if (!instance_.graph.directed && instance_.multiflow.empty())
      out_.say(
          "The instance gives only totals, and *check.py* does not test that they belong to a multiflow.");
    out_.end_paragraph();
    for (const StatedValue& stated : values_) state(stated);
    out_.heading("Why it holds");
    out_.say(
        "The checker derives all simple paths from the bare arcs, and so confirms the number of routings.");
    if (intervals_) describe_intervals();
    if (words_) words_->explain(out_);
    for (const StatedValue& stated : values_) {
      give_reason(stated);
      if (words_) tabulate(stated);
    }
    if (values_.empty() || !all_.empty()) return;
    out_.end_paragraph();
    out_.say(
        "A statement on all routings is a finite computation. The checker places one commodity after "
        "another. It drops a partial routing only if no completion can be cheap enough and stay below the "
        "bound, or if a cheaper one leaves the same room on the arcs. It accepts only if no routing is "
        "left.");
  }

 private:
  /// The word for how far a routing is from x.
  static std::string measure(const StatedValue& stated) {
    const std::string name = name_of(stated.asked);
    return name.ends_with(')') ? "distance" + name.substr(name.find('(')) : name.substr(name.find('_') + 1);
  }
  static bool is_deviation(const StatedValue& stated) { return measure(stated) == "deviation"; }

  /// Of one arc, as a formula.
  static std::string size(const StatedValue& stated) {
    if (is_deviation(stated)) return "|y - x|";
    const auto side = [](const char* difference, const Rational& limit) {
      if (limit == 1) return std::string(difference);
      return is_integer(limit) ? fmt::format("({}) / {}", difference, limit)
                               : fmt::format("({}) / ({})", difference, limit);
    };
    const auto& [kind, below, above, keeps_cost] = stated.asked;
    if (below && above) return fmt::format("max({}, {})", side("x - y", *below), side("y - x", *above));
    return above ? side("y - x", *above) : side("x - y", below.value());
  }

  void define_other_measures() {
    std::set<std::string> known{"overload", "deviation"};
    for (const StatedValue& stated : values_) {
      if (known.insert(measure(stated)).second)
        out_.say("Its {} is the largest `{}` on any arc, divided by `d_max`.", measure(stated), size(stated));
    }
  }

  [[nodiscard]] std::string node(NodeId id) const { return out_.name(instance_.graph.nodes[id]); }

  [[nodiscard]] const char* evidence() const {
    return all_.empty() ? "The checker finds" : "The table below shows";
  }

  /// The routings that attain the value, if they are few enough to print.
  static std::vector<Routing> witnesses(const StatedValue& stated) {
    if (!stated.value) return {};
    if (stated.hull == nullptr) return {*stated.best};
    std::vector<Routing> routings;
    if (stated.hull->terms.size() > RoutingWords::most_terms) return routings;
    for (const WeightedRouting& term : stated.hull->terms) {
      if (std::ranges::find(routings, term.routing) == routings.end()) routings.push_back(term.routing);
    }
    return routings;
  }

  /// Empty unless the argument is in prices.
  [[nodiscard]] std::vector<Rational> prices_for(const StatedValue& stated) const {
    if (!intervals_ || stated.costs == nullptr || !stated.value) return {};
    std::vector<Rational> prices = prices_of(instance_, *intervals_, *stated.costs);
    if (std::ranges::all_of(prices, [](const Rational& price) { return price == 0; })) prices.clear();
    return prices;
  }

  /// An interval instance's table has no names of arcs.
  [[nodiscard]] std::string arc_name(ArcId id) const {
    const Arc& arc = instance_.graph.arcs[id];
    return intervals_ ? node(arc.from) + " to " + node(arc.to) : out_.name(arc.id);
  }

  [[nodiscard]] Rational cost_of(const Routing& routing, const StatedValue& stated) const {
    const std::vector<Rational> prices = prices_for(stated);
    Rational sum;
    for (std::size_t i = 0; i < prices.size(); ++i) {
      if (routing[(*intervals_)[i].commodity].back() == (*intervals_)[i].late) sum += prices[i];
    }
    return prices.empty() ? cost_under(*stated.costs, totals_of(instance_, routing)) : sum;
  }

  /// All routings if they are few, and otherwise those that attain the value.
  void tabulate(const StatedValue& stated) {
    constexpr std::size_t longest_weight = 40;
    const std::vector<Routing> routings = all_.empty() ? witnesses(stated) : all_;
    if (routings.empty()) return;
    if (all_.empty() && stated.hull == nullptr) {
      out_.say("The certificate's routing is {}.", words_->word(out_, routings[0]));
      return;
    }
    const bool has_costs = !all_.empty() && stated.costs != nullptr;
    const bool has_weights = stated.hull != nullptr && stated.value;
    std::vector<std::vector<std::string>> rows{{"routing"}};
    if (all_.empty()) {
      out_.say(
          "This is the combination; a weight that ends in dots is cut off, and exact in the certificate.");
    } else {
      out_.say("The table has every routing, with an arc on which `{}` is largest{}.", size(stated),
               has_weights ? ", and its weight in the combination" : "");
      rows[0].insert(rows[0].end(), {"arc", out_.phrase("`y - x`")});
    }
    if (has_costs)
      rows[0].push_back(prices_for(stated).empty() ? out_.phrase("cost `{}`", stated.costs_name)
                                                   : "late prices");
    if (has_weights) rows[0].emplace_back("weight");
    for (const Routing& routing : routings) {
      std::vector<std::string>& row = rows.emplace_back(1, words_->word(out_, routing));
      if (!all_.empty()) {
        const auto [arc, excess] = worst_arc(instance_, routing, stated.asked);
        row.insert(row.end(), {arc_name(arc), out_.number(excess)});
      }
      if (has_costs) row.push_back(out_.number(cost_of(routing, stated)));
      if (!has_weights) continue;
      const Rational weight = weight_of(routing, *stated.hull);
      row.push_back(all_.empty() && to_string(weight).size() > longest_weight ? out_.roughly(weight)
                                                                              : out_.number(weight));
    }
    out_.table(rows);
  }

  static Rational weight_of(const Routing& routing, const HullValue& hull) {
    Rational sum;
    for (const WeightedRouting& term : hull.terms) {
      if (term.routing == routing) sum += term.weight;
    }
    return sum;
  }

  void state(const StatedValue& stated) {
    const char* among = stated.costs != nullptr ? " that costs no more than `x`" : "";
    if (!stated.value) {
      out_.say(stated.hull != nullptr
                   ? "The flow `x` is no convex combination of routings, so there is no least {}."
                   : "Every routing costs more than `x`, so there is no least {} among those that do not.",
               measure(stated));
    } else if (stated.hull != nullptr) {
      out_.say(
          "The least `C` such that `x` is a convex combination of routings of {} at most `C` is exactly {}.",
          measure(stated), out_.with_decimals(*stated.value));
    } else {
      out_.say("The least {} of a routing{} is exactly {}.", measure(stated), out_.phrase(among),
               out_.with_decimals(*stated.value));
    }
    const auto from_first_source = [&](const Commodity& one) {
      return one.source == instance_.commodities.begin()->source;
    };
    if (name_of(stated.asked) == "hull_overload" && stated.value > 1 &&
        std::ranges::all_of(instance_.commodities, from_first_source))
      out_.say("All commodities have one source, and for that case Goemans conjectured `C <= 1`.");
    out_.end_paragraph();
  }

  void describe_intervals() {
    const draw::Interval& last_to_start = *std::ranges::max_element(*intervals_, {}, &draw::Interval::first);
    const draw::Interval& first_to_end = *std::ranges::min_element(*intervals_, {}, &draw::Interval::last);
    out_.say(
        "Here a path, the spine, starts at the source {}. Each of the {} has two arcs from the spine, so it "
        "leaves either early or late. Going late loads the interval of the spine between these two places.",
        node(instance_.commodities.begin()->source), counted(intervals_->size(), "terminal"));
    if (last_to_start.first < first_to_end.last) {
      out_.say("All intervals share the part from {} to {}.",
               node(instance_.graph.arcs[last_to_start.early].from),
               node(instance_.graph.arcs[first_to_end.late].from));
    }
    out_.say("The instance's table gives each terminal's late flow, and these determine `x`.");
  }

  void give_reason(const StatedValue& stated) {
    out_.end_paragraph();
    if (!stated.value) {
      out_.say(
          "Under the costs `{}`, the flow `x` costs {}. {} that every routing costs more. So does every "
          "convex combination of routings.",
          stated.costs_name, cost_of_x(*stated.costs), evidence());
      return;
    }
    const std::string bound = out_.number(*stated.value);
    const std::string amount = out_.number(*stated.value * unit_);
    const std::string breaks = out_.phrase("has `{} >= {}` on some arc", size(stated), amount);
    if (stated.hull != nullptr) {
      out_.say(
          "The {} {} suffices. The certificate lists {} with positive weights, which average to `x`. Each "
          "has `{} <= {}` on every arc.",
          measure(stated), bound, counted(stated.hull->terms.size(), "routing"), size(stated), amount);
      out_.end_paragraph();
      out_.say("No smaller {} does.", measure(stated));
    } else {
      out_.say("The certificate gives a routing of {} {}{}.", measure(stated), bound,
               out_.phrase(stated.costs != nullptr ? " that costs no more than `x`" : ""));
    }
    if (stated.costs == nullptr) {
      out_.say("{} that each of the {} routings {}.", evidence(), routings_, breaks);
    } else if (!argue_by_prices(stated, breaks)) {
      if (stated.hull != nullptr) {
        out_.say(
            "Take the costs `{}` of the certificate's separator, for each unit of flow on an arc. A convex "
            "combination that equals `x` costs as much as `x`, so one of its routings costs no more.",
            stated.costs_name);
      }
      out_.say("The flow `x` costs {}. {} that every routing which costs at most that {}.",
               cost_of_x(*stated.costs), evidence(), breaks);
    }
    out_.say("That is {} times `d_max = {}`.", bound, out_.number(unit_));
  }

  static Rational cost_under(const ArcValues& costs, const ArcValues& totals) {
    Rational sum;
    for (const ArcId arc : costs.ids()) sum += costs[arc] * totals[arc];
    return sum;
  }

  /// Exact where a table is to be compared with it.
  [[nodiscard]] std::string cost_of_x(const ArcValues& costs) const {
    const Rational cost = cost_under(costs, instance_.totals);
    return all_.empty() ? out_.roughly(cost) : out_.number(cost);
  }

  /// A routing costs no more than x exactly if its late terminals' prices reach those of x's late shares.
  bool argue_by_prices(const StatedValue& stated, const std::string& breaks) {
    const std::vector<Rational> prices = prices_for(stated);
    if (prices.empty()) return false;
    Rational needed;
    for (std::size_t i = 0; i < prices.size(); ++i) {
      const draw::Interval& one = (*intervals_)[i];
      needed += prices[i] * instance_.totals[one.late] / instance_.commodities[one.commodity].demand;
    }
    const bool equal = std::ranges::all_of(prices, [](const Rational& price) { return price == 1; });
    out_.say(
        "Up to a common factor, the {}costs `{}` make each terminal pay {} for going early in place of late.",
        stated.hull != nullptr ? "certificate's " : "", stated.costs_name,
        equal ? "the same price" : "the price in the table");
    const char* which =
        stated.hull != nullptr
            ? "In a convex combination that equals `x`, that is the average over the routings. So one of them"
            : "So a routing costs no more than `x` exactly if it";
    if (equal) {
      out_.say(
          "The late shares of `x`, each a late flow divided by its demand, sum to {}, which is how many "
          "terminals `x` sends late.",
          out_.roughly(needed));
      out_.say(
          "{} sends at least {} of the {} late. {} that each of the {} routings which do so "
          "{}.",
          out_.phrase(which), out_.number(round_up(needed)), counted(prices.size(), "terminal"), evidence(),
          out_.number(Rational(subsets_from(prices.size(), needed))), breaks);
    } else {
      out_.say(
          "Weight each late share of `x`, a late flow divided by its demand, by its price. They sum to {}.",
          out_.roughly(needed));
      out_.say(
          "{} has late terminals whose prices sum to at least {}. {} that every such routing "
          "{}.",
          out_.phrase(which), out_.number(round_up(needed)), evidence(), breaks);
    }
    return true;
  }

  Prose& out_;
  const Instance& instance_;
  Rational unit_ = max_demand(instance_);
  std::string routings_;
  std::vector<StatedValue> values_;
  std::optional<std::vector<draw::Interval>> intervals_;
  std::vector<Routing> all_;  ///< empty if they are too many
  std::optional<RoutingWords> words_;
};

}  // namespace

std::vector<StatedValue> stated_values(const Instance& instance, const CriticalCertificate& certificate) {
  std::vector<StatedValue> values;
  std::string letter = "q";
  for (const auto& [asked, best, hull] : constants_in(certificate)) {
    if (hull != nullptr) {
      values.push_back({asked, hull->value, hull, letter, &hull->separator});
      letter += '\'';
    } else if (asked.keeps_cost) {
      values.push_back({asked, best->value, nullptr, "c", &instance.costs, &best->routing});
    } else {
      values.push_back({.asked = asked, .value = best->value, .best = &best->routing});
    }
  }
  return values;
}

std::optional<std::vector<draw::Interval>> intervals_for_table(const Instance& instance) {
  const std::optional<std::vector<NodeId>> spine = spine_of(instance);
  if (!spine || std::holds_alternative<SpTree>(recognize(instance.graph))) return std::nullopt;
  return draw::intervals_along(instance, *spine);
}

std::vector<Rational> prices_of(const Instance& instance, const std::vector<draw::Interval>& intervals,
                                const ArcValues& costs) {
  std::vector<Rational> prices(intervals.size());
  if (costs.empty()) return prices;
  const Adjacency entering = in_arcs(instance.graph);
  Integer above = 0;
  Integer below = 1;
  for (std::size_t i = 0; i < intervals.size(); ++i) {
    const draw::Interval& one = intervals[i];
    prices[i] = costs[one.early];
    for (ArcId arc = one.late;; arc = entering[instance.graph.arcs[arc].from].front()) {
      prices[i] -= costs[arc];
      if (instance.graph.arcs[arc].from == instance.graph.arcs[one.early].from) break;
    }
    prices[i] *= instance.commodities[one.commodity].demand;
    above = gcd(above, Integer(numerator(prices[i])));
    below = lcm(below, Integer(denominator(prices[i])));
  }
  for (Rational& price : prices) price = above == 0 ? price : Rational(price * below / above);
  return prices;
}

void argue(Prose& out, const Instance& instance, const CriticalCertificate& certificate) {
  ConstantsNote(out, instance, certificate).write();
}

}  // namespace spflow::referee
