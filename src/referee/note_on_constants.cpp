#include <algorithm>

#include "model/spine.hpp"
#include "model/traversal.hpp"
#include "referee/note.hpp"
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

class ConstantsNote {
 public:
  ConstantsNote(Prose& out, const Instance& instance, const CriticalCertificate& certificate)
      : out_(out),
        instance_(instance),
        routings_(out.number(Rational(certificate.routings))),
        values_(stated_values(instance, certificate)),
        intervals_(intervals_for_table(instance)) {}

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
    for (const StatedValue& stated : values_) give_reason(stated);
    if (values_.empty()) return;
    out_.end_paragraph();
    out_.say(
        "A statement on all routings is a finite computation. The checker places one commodity after "
        "another. It drops a partial routing only if no completion can be cheap enough and stay below the "
        "bound, or if a cheaper one leaves the same room on the arcs. It accepts only if no routing is "
        "left.");
  }

 private:
  static bool is_deviation(const StatedValue& stated) { return stated.name.ends_with("deviation"); }
  static const char* measure(const StatedValue& stated) {
    return is_deviation(stated) ? "deviation" : "overload";
  }
  [[nodiscard]] std::string node(NodeId id) const { return out_.name(instance_.graph.nodes[id]); }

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
    if (stated.name == "hull_overload" && stated.value > 1 &&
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
    out_.say("The table gives each terminal's late flow, and these determine `x`.");
  }

  void give_reason(const StatedValue& stated) {
    out_.end_paragraph();
    if (!stated.value) {
      out_.say(
          "Under the costs `{}`, the checker finds that every routing costs more than `x`. So does every "
          "convex combination of routings.",
          stated.costs_name);
      return;
    }
    const std::string bound = out_.number(*stated.value);
    const std::string amount = out_.number(*stated.value * unit_);
    const std::string breaks = out_.phrase(
        is_deviation(stated) ? "has `|y - x| >= {}` on some arc" : "has `y - x >= {}` on some arc", amount);
    if (stated.hull != nullptr) {
      out_.say(
          "The {} {} suffices. The certificate lists {} with positive weights, which average to `x`. Each "
          "has `{} <= {}` on every arc.",
          measure(stated), bound, counted(stated.hull->terms.size(), "routing"),
          is_deviation(stated) ? "|y - x|" : "y - x", amount);
      out_.end_paragraph();
      out_.say("No smaller {} does.", measure(stated));
    } else {
      out_.say("The certificate gives a routing of {} {}{}.", measure(stated), bound,
               out_.phrase(stated.costs != nullptr ? " that costs no more than `x`" : ""));
    }
    if (stated.costs == nullptr) {
      out_.say("The checker finds that each of the {} routings {}.", routings_, breaks);
    } else if (!intervals_ || !argue_by_prices(stated, breaks)) {
      if (stated.hull != nullptr) {
        out_.say(
            "Take the costs `{}` of the certificate's separator, for each unit of flow on an arc. A convex "
            "combination that equals `x` costs as much as `x`, so one of its routings costs no more.",
            stated.costs_name);
      }
      out_.say("The flow `x` costs {}. The checker finds that every routing which costs at most that {}.",
               out_.roughly(cost_of_x(*stated.costs)), breaks);
    }
    out_.say("That is {} times `d_max = {}`.", bound, out_.number(unit_));
  }

  [[nodiscard]] Rational cost_of_x(const ArcValues& costs) const {
    Rational sum;
    for (const ArcId arc : costs.ids()) sum += costs[arc] * instance_.totals[arc];
    return sum;
  }

  /// A routing costs no more than x exactly if its late terminals' prices reach those of x's late shares.
  bool argue_by_prices(const StatedValue& stated, const std::string& breaks) {
    const std::vector<Rational> prices = prices_of(instance_, *intervals_, *stated.costs);
    if (std::ranges::all_of(prices, [](const Rational& price) { return price == 0; })) return false;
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
          "{} sends at least {} of the {} late. The checker finds that each of the {} routings which do so "
          "{}.",
          out_.phrase(which), out_.number(round_up(needed)), counted(prices.size(), "terminal"),
          out_.number(Rational(subsets_from(prices.size(), needed))), breaks);
    } else {
      out_.say(
          "Weight each late share of `x`, a late flow divided by its demand, by its price. They sum to {}.",
          out_.roughly(needed));
      out_.say(
          "{} has late terminals whose prices sum to at least {}. The checker finds that every such routing "
          "{}.",
          out_.phrase(which), out_.number(round_up(needed)), breaks);
    }
    return true;
  }

  Prose& out_;
  const Instance& instance_;
  Rational unit_ = max_demand(instance_);
  std::string routings_;
  std::vector<StatedValue> values_;
  std::optional<std::vector<draw::Interval>> intervals_;
};

}  // namespace

std::vector<StatedValue> stated_values(const Instance& instance, const CriticalCertificate& certificate) {
  std::vector<StatedValue> values;
  if (const auto& best = certificate.best_deviation) values.push_back({"best_deviation", best->value});
  if (const auto& best = certificate.best_overload) values.push_back({"best_overload", best->value});
  if (const auto& best = certificate.cost_overload)
    values.push_back({"cost_overload", best->value, nullptr, "c", &instance.costs});
  std::string letter = "q";
  for (const auto& [name, hull] : {std::pair("hull_overload", &certificate.hull_overload),
                                   std::pair("hull_deviation", &certificate.hull_deviation)}) {
    if (!*hull) continue;
    values.push_back({name, (*hull)->value, &**hull, letter, &(*hull)->separator});
    letter += '\'';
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
