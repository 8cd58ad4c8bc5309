/// The steps of one case. Each derives a clause that holds at every point that breaks the case's bound.
#include "core/check/bound_case.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "core/check/bound_clauses.hpp"
#include "core/check/bound_forms.hpp"

namespace spflow::checking {
namespace {

class CaseCheck {
 public:
  CaseCheck(const UpperBoundCertificate& certificate, std::size_t index, Meter& meter)
      : certificate_(certificate),
        is_hull_(is_hull(certificate.value)),
        strict_(certificate.strict && certificate.cases[index].bound == certificate.bound),
        forms_(certificate, certificate.cases[index].bound),
        reader_(certificate.cases[index].steps),
        clauses_(meter),
        meter_(meter),
        memory_(meter),
        sum_{forms_.zero()} {
    find_users();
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
  /// By path: whether it is one of them.
  using Paths = std::vector<bool>;
  struct RoutingVariable {
    Paths taken;
    std::vector<Literal> literals;
  };

  void find_users() {
    std::map<ArcId, Paths> users;
    std::size_t number = 0;
    for (const std::vector<Path>& paths : certificate_.paths) {
      for (const Path& path : paths) {
        for (const ArcId arc : path) users.try_emplace(arc, forms_.paths()).first->second[number] = true;
        ++number;
      }
    }
    // The rows of an arc that no path uses are 0, which is never bad.
    for (const auto& entry : users) arcs_.insert(entry.second);
  }

  void find_premises(std::size_t index) {
    for (const CommodityId id : certificate_.paths.ids()) {
      Form form = forms_.zero();
      form[Forms::constant] = -numerator(certificate_.floor.ratio);
      for (std::size_t p = 0; p < forms_.paths(); ++p) {
        if (forms_.owner(p) == id) form[Forms::flow(p)] = denominator(certificate_.floor.ratio);
      }
      premises_.push_back({std::move(form), certificate_.floor.strict});
    }
    for (const std::vector<Integer>& split : certificate_.splits) {
      const bool positive = index % 2 == 1;
      Form form = forms_.zero();
      for (std::size_t p = 0; p < split.size(); ++p) form[Forms::flow(p)] = positive ? split[p] : -split[p];
      premises_.push_back({std::move(form), positive});
      index /= 2;
    }
  }

  void take_step() {
    const Integer& kind = reader_.number();
    if (kind > static_cast<unsigned>(BoundStep::product)) reject("upper-bytes", {}, "there is no such step");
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
    }
  }

  Literal read_literal() { return reader_.below(inequalities_.size(), "a variable"); }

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
    const std::size_t given = is_hull_ ? form.size() : forms_.share(0);
    for (std::size_t i = 0; i < given; ++i) form[i] = reader_.coefficient();
    declare(std::move(form));
  }

  /// "sign · (y − x) on that arc makes the routing bad"
  const Inequality& row_is_high(const Paths& taken, const Paths& users, int sign) {
    Table<CommodityId, bool> is_sent(certificate_.paths.size());
    for (std::size_t p = 0; p < forms_.paths(); ++p) {
      if (taken[p]) is_sent[forms_.owner(p)] = users[p];
    }
    std::ranges::fill(sum_.form, 0);
    sum_.form[Forms::per_bound] = -1;
    for (std::size_t p = 0; p < forms_.paths(); ++p)
      sum_.form[Forms::flow(p)] = sign * ((is_sent[forms_.owner(p)] ? 1 : 0) - (users[p] ? 1 : 0));
    sum_.strict = !strict_;
    return sum_;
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
    const auto require_listed = [&](const Inequality& high) {
      meter_.work(routing.literals.size());
      const auto follows = [&](Literal literal) { return forms_.follows(inequalities_[literal], high); };
      if (!forms_.is_impossible(high) && std::ranges::none_of(routing.literals, follows))
        reject("upper-routing", {}, "its literals leave out a row that can make the routing bad");
    };
    for (const Paths& users : arcs_) {
      require_listed(row_is_high(routing.taken, users, 1));
      if (is_deviation(certificate_.value)) require_listed(row_is_high(routing.taken, users, -1));
    }
    memory_.add_array<Literal>(routing.literals.size() + routing.taken.size());
    routings_.emplace(inequalities_.size(), std::move(routing));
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
    for (std::size_t p = 0; p < forms_.paths(); ++p) {
      std::ranges::fill(sum_.form, 0);
      sum_.form[forms_.share(p)] = scale;
      if (!forms_.agree(through[p], sum_.form))
        reject("upper-mixture", {}, "the weights do not give the share of path {}", p);
    }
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
  bool is_hull_, strict_;
  Forms forms_;
  StepReader reader_;
  Clauses clauses_;
  Meter& meter_;
  Reservation memory_;
  std::set<Paths> arcs_;  ///< each by the paths that use it
  std::vector<Inequality> premises_;
  std::vector<Inequality> inequalities_;  ///< by literal; a routing's have no form
  std::map<Literal, RoutingVariable> routings_;
  Inequality sum_;  ///< kept, so that GMP need not allocate it anew
};

}  // namespace

std::uint64_t require_closed(const UpperBoundCertificate& certificate, std::size_t case_index, Meter& meter) {
  return CaseCheck(certificate, case_index, meter).run();
}

}  // namespace spflow::checking
