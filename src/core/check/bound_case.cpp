/// The steps of one case. Each derives a clause that holds at every point that breaks the case's bound.
#include "core/check/bound_case.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "core/check/bound_clauses.hpp"
#include "core/check/bound_symmetry.hpp"

namespace spflow::checking {
namespace {

class CaseCheck {
 public:
  CaseCheck(const UpperBoundCertificate& certificate, std::size_t index, Meter& meter)
      : certificate_(certificate),
        part_(certificate.cases[index]),
        class_(certificate.classes[index >> certificate.splits.size()]),
        is_hull_(value_of(certificate).is_hull()),
        is_fixed_(certificate.demands.is_fixed()),
        strict_(certificate.strict && part_.bound == certificate.bound),
        forms_(certificate, part_.bound, class_.demands),
        reader_(part_),
        clauses_(meter),
        meter_(meter),
        memory_(meter),
        // The rows of an arc that no path uses are 0, which is never bad.
        arcs_(users_of_arcs(certificate, forms_.paths())),
        premises_(premises_of(class_, certificate, forms_)),
        sum_{forms_.zero()} {
    find_limits();
    find_premises(index);
  }

  std::uint64_t run() {
    std::uint64_t steps = 0;
    try {
      while (!reader_.at_end()) {
        ++steps;
        meter_.work(forms_.paths());
        take_step();
      }
    } catch (Fault& fault) {
      fault.message = fmt::format("step {}: {}", steps, fault.message);
      throw;
    }
    if (!clauses_.ends_empty()) reject("upper-open", {}, "its last clause is not the empty one");
    return steps;
  }

 private:
  struct RoutingVariable {
    Paths taken;
    std::vector<Literal> literals;
  };

  /// A routing is bad if per_row · (y − x) + per_bound · C is positive on some arc.
  struct Limit {
    Integer per_row, per_bound;
  };
  /// What is known of one row and limit.
  struct KnownRow {
    bool is_impossible;
    std::set<Literal> consequences{};
  };

  void find_limits() {
    const Value value = value_of(certificate_);
    const Integer common = lcm(denominator(value.above.value_or(1)), denominator(value.below.value_or(1)));
    const Integer d_max = is_fixed_ ? std::ranges::max(class_.demands) : Integer(1);
    if (value.above) limits_.push_back({common, -numerator(*value.above * common) * d_max});
    if (value.below) limits_.push_back({-common, -numerator(*value.below * common) * d_max});
  }

  void find_premises(std::size_t index) {
    for (const CommodityId id : certificate_.paths.ids()) {
      if (is_fixed_) break;
      Form form = forms_.zero();
      form[Forms::constant] = -numerator(certificate_.floor.ratio);
      for (std::size_t p = 0; p < forms_.paths(); ++p) {
        if (forms_.owner(p) == id) form[Forms::flow(p)] = denominator(certificate_.floor.ratio);
      }
      premises_.push_back({std::move(form), certificate_.floor.strict});
    }
    for (const std::vector<Integer>& split : certificate_.splits) {
      const bool positive = index % 2 == 1;
      premises_.push_back({forms_.of_flows(split, positive ? 1 : -1), positive});
      index /= 2;
    }
  }

  void take_step() {
    const Integer& kind = reader_.number();
    const auto is = [&](BoundStep step) { return kind == static_cast<unsigned>(step); };
    if (kind > static_cast<unsigned>(BoundStep::product) && !(is(BoundStep::forget) && part_.forgets) &&
        !(is(BoundStep::products) && part_.ties))
      reject("upper-bytes", {}, "there is no such step");
    switch (static_cast<BoundStep>(kind.convert_to<unsigned>())) {
      case BoundStep::inequality:
        return declare_inequality();
      case BoundStep::routing:
        return declare_routing();
      case BoundStep::sum:
        return clauses_.add(sum());
      case BoundStep::resolve:
        return clauses_.resolve(reader_);
      case BoundStep::unfold:
        return clauses_.add(unfold());
      case BoundStep::premise:
        return clauses_.add(premise());
      case BoundStep::exchange:
        return clauses_.add(exchange());
      case BoundStep::bad:
        if (is_hull_) reject("upper-bad", {}, "a hull value can exceed its bound though a routing does not");
        return clauses_.add({read_routing()});
      case BoundStep::mixture:
        return clauses_.add(mixture());
      case BoundStep::product:
        return clauses_.add(product());
      case BoundStep::forget:
        return clauses_.forget(reader_);
      case BoundStep::products:
        return clauses_.add(products());
    }
  }

  Literal read_literal() { return static_cast<Literal>(reader_.below(inequalities_.size(), "a variable")); }

  Literal require_inequality(Literal literal) {
    if (inequalities_[literal].form.empty())
      reject("upper-reference", {}, "it takes a routing for an inequality");
    return literal;
  }

  Literal read_inequality() { return require_inequality(read_literal()); }

  Literal read_routing() {
    const Literal literal = read_literal();
    if (!routings_.contains(literal)) reject("upper-reference", {}, "it takes something else for a routing");
    return literal;
  }

  void declare(Form form) {
    if (inequalities_.size() >= std::numeric_limits<Literal>::max() - 1)
      raise<LimitError>("a case has more variables than the checker can number");
    Form opposite = form;
    for (Integer& coefficient : opposite) {
      memory_.add(2 * bytes_of(coefficient));
      coefficient = -coefficient;
    }
    inequalities_.push_back({std::move(form), true});
    inequalities_.push_back({std::move(opposite), false});
    clauses_.add_variable();
  }

  void declare_inequality() {
    Form form = forms_.zero();
    const std::size_t end = is_hull_ || is_fixed_ ? form.size() : forms_.share(0);
    for (std::size_t i = 0; i < end; ++i) {
      if (!is_fixed_ || i < Forms::flow(0) || i >= forms_.share(0)) form[i] = reader_.coefficient();
    }
    declare(std::move(form));
  }

  /// "y − x on that arc is beyond the limit", where `sent` has all paths of the commodities that are on it.
  const Inequality& row_is_high(const Paths& sent, const Paths& users, const Limit& limit) {
    std::ranges::fill(sum_.form, 0);
    sum_.form[Forms::per_bound] = limit.per_bound;
    for (std::size_t p = 0; p < forms_.paths(); ++p) {
      if (sent[p] != users[p]) sum_.form[Forms::flow(p)] = sent[p] ? limit.per_row : Integer(-limit.per_row);
    }
    sum_.strict = !strict_;
    return sum_;
  }

  /// Many routings share a row, so what was found for it is kept.
  void require_listed(const std::vector<Literal>& literals, const Paths& sent, const Paths& users,
                      const Limit& limit) {
    meter_.work(literals.size());
    auto known = rows_.find({&users, &limit, sent});
    if (known == rows_.end()) {
      memory_.add((4 * Reservation::overhead) + sent.size());
      const KnownRow row{forms_.is_impossible(row_is_high(sent, users, limit))};
      known = rows_.emplace(std::tuple(&users, &limit, sent), row).first;
    }
    KnownRow& row = known->second;
    const auto is_known = [&](Literal literal) { return row.consequences.contains(literal); };
    if (row.is_impossible || std::ranges::any_of(literals, is_known)) return;
    const Inequality& high = row_is_high(sent, users, limit);
    const auto found = std::ranges::find_if(
        literals, [&](Literal literal) { return forms_.follows(inequalities_[literal], high); });
    if (found == literals.end())
      reject("upper-routing", {}, "its literals leave out a row that can make the routing bad");
    memory_.add(Reservation::overhead);
    row.consequences.insert(*found);
  }

  void declare_routing() {
    RoutingVariable routing;
    for (const std::vector<Path>& paths : certificate_.paths) {
      Paths own(paths.size());
      own[reader_.below(paths.size(), "a path")] = true;
      routing.taken.insert(routing.taken.end(), own.begin(), own.end());
    }
    routing.literals.resize(reader_.count());
    for (Literal& literal : routing.literals) literal = read_inequality();
    Paths sent(forms_.paths());
    for (const Paths& users : arcs_) {
      Table<CommodityId, bool> is_sent(certificate_.paths.size());
      for (std::size_t p = 0; p < sent.size(); ++p) {
        if (routing.taken[p]) is_sent[forms_.owner(p)] = users[p];
      }
      for (std::size_t p = 0; p < sent.size(); ++p) sent[p] = is_sent[forms_.owner(p)];
      for (const Limit& limit : limits_) require_listed(routing.literals, sent, users, limit);
    }
    memory_.add_array<Literal>(routing.literals.size() + routing.taken.size());
    routings_.emplace(static_cast<Literal>(inequalities_.size()), std::move(routing));
    declare({});
  }

  std::vector<Literal> sum() {
    std::ranges::fill(sum_.form, 0);
    sum_.strict = false;
    std::vector<Literal> clause(reader_.count());
    for (Literal& literal : clause) {
      literal = negation(read_inequality());
      const Inequality& term = inequalities_[negation(literal)];
      const Integer& multiplier = reader_.number();
      add_multiple(sum_.form, multiplier, term.form);
      sum_.strict = sum_.strict || (term.strict && !multiplier.is_zero());
    }
    if (!forms_.is_impossible(sum_)) reject("upper-sum", {}, "its inequalities add up to no contradiction");
    return clause;
  }

  std::vector<Literal> unfold() {
    const Literal routing = read_routing();
    std::vector<Literal> literals = routings_.at(routing).literals;
    const std::size_t position = reader_.below(literals.size() + 1, "a position");
    if (position != 0) return {routing, negation(literals[position - 1])};
    literals.push_back(negation(routing));
    return literals;
  }

  std::vector<Literal> premise() {
    const Literal literal = read_inequality();
    const auto gives_it = [&](const Inequality& known) {
      return forms_.follows(inequalities_[literal], known);
    };
    if (std::ranges::none_of(premises_, gives_it)) reject("upper-premise", {}, "it follows from no premise");
    return {literal};
  }

  std::vector<Literal> exchange() {
    std::array<std::size_t, 4> paths{};
    for (std::size_t& path : paths) path = reader_.below(forms_.paths(), "a path");
    const auto [p, q, new_p, new_q] = paths;
    if (forms_.owner(p) != forms_.owner(new_p) || forms_.owner(q) != forms_.owner(new_q))
      reject("upper-exchange", {}, "it moves flow to another commodity");
    for (const Paths& users : arcs_) {
      if (users[p] + users[q] != users[new_p] + users[new_q])
        reject("upper-exchange", {}, "it changes the totals");
    }
    for (const std::vector<Integer>& leaning : certificate_.leanings) {
      if (leaning[p] + leaning[q] != leaning[new_p] + leaning[new_q])
        reject("upper-exchange", {}, "it changes a leaning");
    }
    if (std::min(new_p, new_q) >= std::min(p, q))
      reject("upper-exchange", {}, "it moves no flow to an earlier path");
    std::vector<Literal> clause;
    for (const std::size_t path : {p, q}) {
      Inequality unused{forms_.zero()};
      unused.form[is_hull_ ? forms_.share(path) : Forms::flow(path)] = -1;
      if (!forms_.follows(inequalities_[clause.emplace_back(read_inequality())], unused))
        reject("upper-exchange", {}, "a literal says more than that its path is unused");
    }
    return clause;
  }

  std::vector<Literal> mixture() {
    const Integer scale = reader_.number();
    if (!is_hull_ || scale.is_zero())
      reject("upper-mixture", {}, "it needs a hull value and a positive scale");
    std::vector<Form> through(forms_.paths(), forms_.zero());
    std::vector<Literal> clause;
    for (std::size_t corners = reader_.count(); corners != 0; --corners) {
      const Literal routing = read_routing();
      const Literal weight = read_inequality();
      const Form& form = inequalities_[weight].form;
      const Integer& multiplier = reader_.number();
      for (std::size_t p = 0; p < forms_.paths(); ++p) {
        if (routings_.at(routing).taken[p]) add_multiple(through[p], multiplier, form);
      }
      const Literal excuse = read_literal();
      if (excuse != routing && !forms_.follows(inequalities_[require_inequality(excuse)], {form, true}))
        reject("upper-mixture", {}, "an excuse does not follow from its corner's positive weight");
      clause.insert(clause.end(), {negation(weight), excuse});
    }
    for (std::size_t p = 0; p < forms_.paths(); ++p) through[p][forms_.share(p)] -= scale;
    require_no_gap(through);
    return clause;
  }

  /// Each path's gap is the weight of the corners that take it, less its share.
  void require_no_gap(const std::vector<Form>& gaps) {
    const Form zero = forms_.zero();
    const auto require_none = [&](const auto& factor_of, std::string_view fault) {
      meter_.work(gaps.size());
      sum_.form = zero;
      for (std::size_t p = 0; p < gaps.size(); ++p) {
        if (const Integer factor = factor_of(p); !factor.is_zero()) add_multiple(sum_.form, factor, gaps[p]);
      }
      if (!forms_.agree(sum_.form, zero)) reject("upper-mixture", {}, "the weights do not {}", fault);
    };
    if (!is_fixed_ && !part_.ties) {
      for (std::size_t p = 0; p < gaps.size(); ++p) {
        if (!forms_.agree(gaps[p], zero))
          reject("upper-mixture", {}, "the weights do not give the share of path {}", p);
      }
      return;
    }
    // Each corner takes one path of the first commodity, whose shares sum to 1.
    require_none([&](std::size_t p) { return forms_.owner(p) == forms_.owner(0) ? 1 : 0; }, "sum to 1");
    for (const Paths& users : arcs_) {
      if (is_fixed_) {
        require_none([&](std::size_t p) { return users[p] ? forms_.demand(p) : Integer(); },
                     "give the totals");
        continue;
      }
      for (const CommodityId id : certificate_.paths.ids())
        require_none([&](std::size_t p) { return users[p] && forms_.owner(p) == id ? 1 : 0; },
                     "give a commodity's share on an arc");
    }
  }

  std::vector<Literal> products() {
    std::vector<Forms::Product> terms;
    std::vector<Literal> clause;
    bool strict = false;
    for (std::size_t count = reader_.count(); count != 0; --count) {
      meter_.work(forms_.paths() * certificate_.paths.size());
      const Inequality& demands = inequalities_[negation(clause.emplace_back(negation(read_inequality())))];
      const Inequality& shares = inequalities_[negation(clause.emplace_back(negation(read_inequality())))];
      terms.push_back({&demands.form, &shares.form, reader_.number()});
      strict = strict || (demands.strict && shares.strict && !terms.back().multiplier.is_zero());
    }
    const Inequality& result = inequalities_[clause.emplace_back(read_inequality())];
    std::optional<Form> sum = forms_.sum_of(terms);
    if (!sum) reject("upper-products", {}, "they are not of demands and shares, or their sum is not linear");
    if (!forms_.follows(result, {std::move(*sum), strict}))
      reject("upper-products", {}, "its last literal does not follow from their sum");
    return clause;
  }

  std::vector<Literal> product() {
    const Literal demand = read_inequality();
    const Literal shares = read_inequality();
    const Literal result = read_inequality();
    std::optional<Form> both = forms_.product(inequalities_[demand].form, inequalities_[shares].form);
    if (!both) reject("upper-product", {}, "its factors are not on one commodity's demand and shares");
    if (!forms_.follows(inequalities_[result], {std::move(*both), false}))
      reject("upper-product", {}, "its last literal does not follow from the product");
    return {negation(demand), negation(shares), result};
  }

  const UpperBoundCertificate& certificate_;
  const BoundCase& part_;
  const BoundClass& class_;
  bool is_hull_, is_fixed_, strict_;
  Forms forms_;
  StepReader reader_;
  Clauses clauses_;
  Meter& meter_;
  Reservation memory_;
  std::set<Paths> arcs_;  ///< each by the paths that use it
  std::vector<Inequality> premises_;
  std::vector<Inequality> inequalities_;  ///< by literal; a routing's have no form
  std::map<Literal, RoutingVariable> routings_;
  std::vector<Limit> limits_;
  std::map<std::tuple<const Paths*, const Limit*, Paths>, KnownRow> rows_;
  Inequality sum_;  ///< kept, so that GMP need not allocate it anew
};

}  // namespace

std::uint64_t require_closed(const UpperBoundCertificate& certificate, std::size_t case_index, Meter& meter) {
  return CaseCheck(certificate, case_index, meter).run();
}

}  // namespace spflow::checking
