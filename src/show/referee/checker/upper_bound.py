"""Upper bounds, for all demands and path flows."""
import base64
import itertools
import operator
import re
from fractions import Fraction
from typing import Callable, Dict, FrozenSet, Iterable, Iterator, List, NamedTuple, Optional, Set, Tuple

from checker.bound_space import Floor, Form, Inequality, PathSpace, bounded_value, combination, negative
from checker.bound_symmetry import Label, Symmetries
from checker.instance import Instance
from checker.reading import Fault, Json, as_list, as_map, as_number, as_object, as_text, need

# Scale d_max to 1. Path p has the share l_p of its commodity, and the flow f_p = d_i * l_p. Suppose that some point
# (f, l) breaks the bound C. Each step derives a clause that is true there, and the last clause is empty. Fixed
# demands are scaled to the whole numbers of their class instead.

Clause = FrozenSet[int]  # the literal 2n says that variable n is true, and 2n + 1 that it is false
VALUES = ("best_deviation", "best_overload", "hull_deviation", "hull_overload")


class Heading(NamedTuple):
    """What an accepted certificate has shown."""
    value: str
    bound: Fraction
    strict: bool
    floor: Floor
    paths: List[List[FrozenSet[str]]]  # all paths of each commodity
    symmetric: bool  # whether the value has the same limit below and above
    among: Tuple[Fraction, ...]  # each demand is one of these, if there are any
    given: bool  # or the one that the instance gives it


class NamedRouting(NamedTuple):
    """As a variable it says that one of the literals holds, which is so if the routing breaks the bound."""
    paths: List[int]
    literals: List[int]


class Numbers:
    """The whole numbers in a case's steps. Only one piece of base64 is decoded at a time."""

    def __init__(self, pieces: List[Json]) -> None:
        self.bytes = itertools.chain.from_iterable(map(self.decoded, pieces))

    @staticmethod
    def decoded(piece: Json) -> bytes:
        text = as_text(piece)
        need(len(text) % 4 == 0 and re.fullmatch("[A-Za-z0-9+/]*={0,2}", text), "bad input: steps are not in base64")
        return base64.b64decode(text)

    def next_or_none(self) -> Optional[int]:
        number = shift = 0
        for byte in self.bytes:
            number |= (byte & 127) << shift
            if byte < 128:
                return number
            shift += 7
        need(shift == 0, "upper-bytes: the bytes end inside a number")
        return None

    def next(self) -> int:
        number = self.next_or_none()
        if number is None:
            raise Fault("upper-bytes: the bytes end inside a step")
        return number

    def signed(self) -> int:
        number = self.next()
        return -(number + 1) // 2 if number % 2 else number // 2


class BoundCase:
    """The steps of one case."""

    def __init__(self, space: PathSpace, bound: Fraction, strict: bool, premises: List[Inequality], numbers: Numbers,
                 demands: List[int], leanings: List[List[int]], ties: bool) -> None:
        self.space, self.bound, self.strict, self.premises, self.numbers = space, bound, strict, premises, numbers
        self.demands = [demands[i] for i in space.commodity if demands]  # by path, if they are fixed
        self.leanings, self.ties = leanings, ties
        self.variables = 0
        self.inequalities: Dict[int, Inequality] = {}  # by literal
        self.routings: Dict[int, NamedRouting] = {}
        self.clauses: Dict[int, Clause] = {}  # by number, unless they are forgotten
        self.derived = 0
        self.consequences: Dict[Tuple[int, ...], Set[int]] = {}  # of the rows that have been met

    def maximum(self, form: Form) -> int:
        """Over all shares, and all demands in [0, 1] unless they are fixed; times the denominator of C."""
        if self.demands:
            best = [v + d * u for d, u, v in zip(self.demands, *self.space.parts(form))]
        else:
            best = [v + u if u > 0 else v for u, v in zip(*self.space.parts(form))]
        free = sum(max(best[own.start:own.stop]) for own in self.space.owned)
        return (form[0] + free) * self.bound.denominator + form[1] * self.bound.numerator

    def impossible(self, inequality: Inequality) -> bool:
        maximum = self.maximum(inequality.form)
        return maximum < 0 or maximum == 0 and inequality.strict

    def follows(self, literal: int, given: Inequality) -> bool:
        form, strict = self.inequalities[literal]
        return (given.strict or not strict) and self.maximum(list(map(operator.sub, given.form, form))) <= 0

    def below(self, end: int, what: str) -> int:
        number = self.numbers.next()
        need(number < end, "upper-reference: there is no such " + what)
        return number

    def inequality(self) -> int:
        literal = self.numbers.next()
        need(literal in self.inequalities, "upper-reference: a literal is no inequality")
        return literal

    def routing(self) -> int:
        literal = self.numbers.next()
        need(literal in self.routings, "upper-reference: a literal is no routing")
        return literal

    def entries(self) -> Iterator[int]:
        """Counts off a list. The count may be far larger than the file."""
        return iter(range(self.numbers.next()))

    def declare_inequality(self) -> None:
        are_written = not self.demands, bool(self.demands) or self.space.value.hull  # the flows, and the shares
        form = [self.numbers.signed(), self.numbers.signed()]
        form += [self.numbers.signed() if is_written else 0 for is_written in are_written for _ in self.space.paths]
        self.inequalities[2 * self.variables] = Inequality(form, True)
        self.inequalities[2 * self.variables + 1] = Inequality(negative(form), False)
        self.variables += 1

    def declare_routing(self) -> None:
        space = self.space
        paths = [own[self.below(len(own), "position")] for own in space.owned]
        literals = [self.inequality() for _ in self.entries()]
        sent = [chosen for chosen, own in zip(paths, space.owned) for _ in own]
        rows = {tuple((chosen in arc) - (p in arc) for p, chosen in enumerate(sent)) for arc in space.arcs}
        for row, (factor, limit) in itertools.product(rows, space.value.sides()):
            form = [0, -limit * max(self.demands, default=1), *(factor * entry for entry in row), *[0] * len(row)]
            broken, known = Inequality(form, not self.strict), self.consequences.setdefault(tuple(form), set())
            if known.isdisjoint(literals) and not self.impossible(broken):
                known.update(itertools.islice((literal for literal in literals if self.follows(literal, broken)), 1))
                need(not known.isdisjoint(literals),
                     "upper-routing: the routing can break the bound while none of its literals holds")
        self.routings[2 * self.variables] = NamedRouting(paths, literals)
        self.variables += 1

    def weighted_sum(self) -> Iterable[int]:
        pairs = [(self.inequality(), self.numbers.next()) for _ in self.entries()]
        form = combination(((factor, self.inequalities[literal].form) for literal, factor in pairs), self.space.size)
        strict = any(factor > 0 and self.inequalities[literal].strict for literal, factor in pairs)
        need(self.impossible(Inequality(form, strict)), "upper-sum: the weighted sum is not impossible")
        return [literal ^ 1 for literal, _ in pairs]

    def clause_before(self, end: int) -> int:
        number = end - 1 - self.numbers.next()
        need(number in self.clauses, "upper-reference: there is no such clause")
        return number

    def forget(self) -> None:
        number = self.derived
        for _ in self.entries():
            number = self.clause_before(number)
            del self.clauses[number]

    def resolve(self) -> Iterable[int]:
        chain = [self.clauses[self.clause_before(self.derived)] for _ in self.entries()]
        need(chain, "upper-resolve: there is no clause to start from")
        so_far = set(chain[0])
        for clause in chain[1:]:
            clashing = [literal for literal in clause if literal ^ 1 in so_far]
            need(len(clashing) == 1, "upper-resolve: two clauses clash in {} literals", len(clashing))
            so_far.remove(clashing[0] ^ 1)
            so_far |= clause - {clashing[0]}
        return so_far

    def unfold(self) -> Iterable[int]:
        routing = self.routing()
        literals = self.routings[routing].literals
        j = self.below(len(literals) + 1, "position")
        return [routing ^ 1, *literals] if j == 0 else [routing, literals[j - 1] ^ 1]

    def premise(self) -> Iterable[int]:
        literal = self.inequality()
        need(any(self.follows(literal, given) for given in self.premises), "upper-premise: it follows from no premise")
        return [literal]

    def exchange(self) -> Iterable[int]:
        """Among path flows with equal demands, totals and leanings, we look only at the lexicographically largest."""
        space = self.space
        p, q, new_p, new_q = (self.below(len(space.paths), "path") for _ in range(4))
        literals = [self.inequality(), self.inequality()]
        need(new_p in space.owner[p] and new_q in space.owner[q], "upper-exchange: a path changes its commodity")
        need(sorted([*space.paths[p], *space.paths[q]]) == sorted([*space.paths[new_p], *space.paths[new_q]]),
             "upper-exchange: the totals change")
        need(all(leaning[p] + leaning[q] == leaning[new_p] + leaning[new_q] for leaning in self.leanings),
             "upper-exchange: a leaning changes")
        need(min(new_p, new_q) < min(p, q), "upper-exchange: the list of flows does not get larger")
        for path, literal in zip((p, q), literals):
            unused = space.form(shares=[(path, -1)]) if space.value.hull else space.form(flows=[(path, -1)])
            need(self.follows(literal, Inequality(unused, False)), "upper-exchange: a literal does not follow")
        return literals

    def bad(self) -> Iterable[int]:
        routing = self.routing()
        need(not self.space.value.hull, "upper-bad: under a hull value, not every routing need break the bound")
        return [routing]

    def mixture(self) -> Iterable[int]:
        """If the clause is false, x is a mixture of routings that keep the bound."""
        space, scale = self.space, self.numbers.next()
        corners = [(self.routing(), self.inequality(), self.numbers.next(), self.below(2 * self.variables, "variable"))
                   for _ in self.entries()]
        need(space.value.hull and scale > 0, "upper-mixture: it needs a hull value and a positive scale")
        weights = [[(-scale, space.form(shares=[(p, 1)]))] for p in range(len(space.paths))]
        for routing, weight, factor, excuse in corners:
            form = self.inequalities[weight].form
            need(excuse == routing or excuse in self.inequalities, "upper-reference: an excuse is no inequality")
            need(excuse == routing or self.follows(excuse, Inequality(form, True)),
                 "upper-mixture: an excuse is not the routing, and does not follow from a positive weight")
            for p in self.routings[routing].paths:
                weights[p].append((factor, form))
        gaps = [combination(terms, space.size) for terms in weights]
        if self.demands or self.ties:  # The weights need only sum to 1, and give each arc's total or shares.
            sums = [[(1, gaps[p]) for p in space.owned[0]]]
            if self.demands:
                sums += [[(self.demands[p], gaps[p]) for p in arc] for arc in space.arcs]
            else:
                sums += [[(1, gaps[p]) for p in own if p in arc] for arc in space.arcs for own in space.owned]
            gaps = [combination(terms, space.size) for terms in sums]
        for gap in gaps:
            need(self.maximum(gap) <= 0 and self.maximum(negative(gap)) <= 0,
                 "upper-mixture: the weights do not give what they must")
        return [literal for _, weight, _, excuse in corners for literal in (excuse, weight ^ 1)]

    def product(self) -> Iterable[int]:
        """(a + beta * d_i) * (c + sum(v_p * l_p)) is linear, as d_i * l_p = f_p and d_i = sum(f_p)."""
        space = self.space
        first, second, result = self.inequality(), self.inequality(), self.inequality()
        of_demand, of_shares = self.inequalities[first].form, self.inequalities[second].form
        a, c, u, v = of_demand[0], of_shares[0], space.parts(of_demand)[0], space.parts(of_shares)[1]
        for own in space.owned:
            beta = u[own.start]
            if (of_demand == space.form(a, flows=((p, beta) for p in own))
                    and of_shares == space.form(c, shares=((p, v[p]) for p in own))):
                form = space.form(a * c, 0, ((p, beta * (c + v[p])) for p in own), ((p, a * v[p]) for p in own))
                need(self.follows(result, Inequality(form, False)), "upper-product: the literal does not follow")
                return [result, first ^ 1, second ^ 1]
        raise Fault("upper-product: the factors are not about one commodity's demand and its shares")

    def products(self) -> Iterable[int]:
        """Sums of (a + sum(beta_i * d_i)) * (c + sum(v_p * l_p)) are linear if d_i remains only with its own l_p."""
        space = self.space
        terms = [(self.inequality(), self.inequality(), self.numbers.next()) for _ in self.entries()]
        result = self.inequality()
        factors = [(factor, self.inequalities[first].form, self.inequalities[second].form)
                   for first, second, factor in terms]
        for _, of_demands, of_shares in factors:
            u, v = space.parts(of_demands)[0], space.parts(of_shares)[1]
            need(of_demands == space.form(of_demands[0], flows=enumerate(u[own.start] for own in space.owner))
                 and of_shares == space.form(of_shares[0], shares=enumerate(v)),
                 "upper-products: a factor is not about the demands alone, or the shares alone")
        form = combination(((factor * first[0], second) for factor, first, second in factors), space.size)
        for own in space.owned:
            times = combination(((factor * first[2 + own.start], second) for factor, first, second in factors),
                                space.size)
            for p, coefficient in enumerate(space.parts(times)[1]):
                need(p in own or coefficient == 0, "upper-products: a demand remains with another commodity's share")
                form[2 + p] += times[0] + coefficient if p in own else 0
        strict = any(factor > 0 and self.inequalities[first].strict and self.inequalities[second].strict
                     for first, second, factor in terms)
        need(self.follows(result, Inequality(form, strict)), "upper-products: the literal does not follow")
        return [result, *(literal ^ 1 for term in terms for literal in term[:2])]

    def check(self, case: int, forgets: bool) -> None:
        steps: Dict[int, Callable[[], Optional[Iterable[int]]]] = {
            0: self.declare_inequality, 1: self.declare_routing, 2: self.weighted_sum, 3: self.resolve, 4: self.unfold,
            5: self.premise, 6: self.exchange, 7: self.bad, 8: self.mixture, 9: self.product}
        if forgets:
            steps[10] = self.forget
        if self.ties:
            steps[11] = self.products
        done, ends_empty = 0, False
        try:
            for kind in iter(self.numbers.next_or_none, None):
                need(kind in steps, "upper-bytes: the step's number is unknown")
                clause = steps[kind]()
                if clause is not None:
                    self.clauses[self.derived] = frozenset(clause)
                    ends_empty = not self.clauses[self.derived]
                    self.derived += 1
                done += 1
        except Fault as fault:
            raise Fault(f"{fault} (case {case + 1}, step {done + 1})") from None
        need(ends_empty, "upper-open: case {} does not end in the empty clause", case + 1)


def as_whole(value: Json) -> int:
    number = as_number(value)
    need(number.denominator == 1, "bad input: {:.60} is not a whole number", value)
    return number.numerator


def whole_lists(value: Json) -> List[List[int]]:
    return [[as_whole(entry) for entry in as_list(entries)] for entries in as_list(value)]


def as_flag(holder: Json, key: str) -> bool:
    need(isinstance(holder.get(key, False), bool), "bad input: {} must be true or false", key)
    return bool(holder.get(key))


def demand_options(g: Instance, certificate: Json, floor: Floor) -> List[List[Fraction]]:
    """What each commodity's demand may be; nothing if the demands are free."""
    among = [as_number(demand) for demand in as_list(certificate.get("demands", []))]
    need(among or "demands" not in certificate, "bad input: no demand is listed")
    need(all(low < high for low, high in zip([Fraction(0), *among], among)),
         "upper-demands: the demands must be listed from the least, above 0")
    options, highest_ratio = [among for _ in g.commodities if among], Fraction(1)
    if "given_demands" in certificate:
        given = {i: as_number(demand) for i, demand in as_map(certificate["given_demands"], g.commodities).items()}
        need(g.has_demands, "bad input: the key 'demand' is missing")
        need(given == g.demand and not among, "upper-demands: the given demands are not those of the instance")
        options, highest_ratio = [[given[i]] for i in g.commodities], min(given.values()) / g.d_max
    need((highest_ratio, False) >= floor, "upper-floor: no instance meets the condition on d_min")
    return options


def class_label(entry: Json, demands: int, leanings: int) -> Label:
    own = [as_whole(demand) for demand in as_list(as_object(entry, "", "demands sides").get("demands", []))]
    sides = as_text(entry.get("sides", ""))
    need(set(sides) <= set("+-"), "bad input: each side is + or -")
    need(len(own) == demands and min(own, default=1) > 0 and len(sides) == leanings,
         "upper-classes: a class needs each fixed demand, above 0, and a side of each leaning")
    return (*map(Fraction, own), *(Fraction(side + "1") for side in sides))


def shown_by(g: Instance, certificate: Json) -> Heading:
    need(g.commodities, "no-commodities: the instance has no commodities")
    as_object(certificate, "kind value bound paths cases", "format version strict d_min_above d_min_at_least "
              "demands given_demands symmetries leanings classes splits")
    value, bound = bounded_value(certificate["value"]), as_number(certificate["bound"])
    strict, above = as_flag(certificate, "strict"), "d_min_at_least" not in certificate
    need(above or "d_min_above" not in certificate, "bad input: there are two conditions on d_min")
    floor = as_number(certificate.get("d_min_above" if above else "d_min_at_least", "0"))
    splits, leanings, listed = (whole_lists(certificate.get(key, [])) for key in ("splits", "leanings", "symmetries"))
    cases = [as_object(case, "bound steps", "forgets ties") for case in as_list(certificate["cases"])]

    space = PathSpace(g, value, certificate["paths"])
    options = demand_options(g, certificate, (floor, above))
    need(all(len(form) == len(space.paths) for form in splits + leanings),
         "upper-split: a split or leaning needs a number for each path")
    symmetries = Symmetries(space, options, leanings, listed)
    classes = [class_label(entry, len(options), len(leanings)) for entry in as_list(certificate.get("classes", [{}]))]
    symmetries.need_cover(classes, (floor, above))
    need(len(cases) == len(classes) << len(splits), "upper-cases: there are {} for {} class(es) and {} split(s)",
         len(cases), len(classes), len(splits))
    floors = [Inequality(space.form(-floor.numerator, flows=((p, floor.denominator) for p in own)), above)
              for own in space.owned if not options]
    sums = [space.form(flows=enumerate(split)) for split in splits]
    own_bounds = [as_number(case["bound"]) for case in cases]
    for own_bound in own_bounds:
        need(0 <= own_bound <= bound and not (strict and bound == 0), "upper-bound: a case has the bound {}", own_bound)
    for index, (case, own_bound) in enumerate(zip(cases, own_bounds)):
        label = classes[index >> len(splits)]
        sides = [Inequality(form, True) if index >> j & 1 else Inequality(negative(form), False)
                 for j, form in enumerate(sums)]
        BoundCase(space, own_bound, strict and own_bound == bound, [*floors, *sides, *symmetries.premises(label)],
                  Numbers(as_list(case["steps"])), [int(demand) for demand in label[:len(options)]],
                  leanings, as_flag(case, "ties")).check(index, as_flag(case, "forgets"))
    given = "given_demands" in certificate
    paths = [space.paths[own.start:own.stop] for own in space.owned]
    return Heading(value.name(), bound, strict, (floor, above), paths, value.below == value.above,
                   tuple(options[0] if options and not given else ()), given)


def check_upper_bound(g: Instance, certificate: Json) -> str:
    shown = shown_by(g, certificate)
    floor, above = shown.floor
    demands = "all demands"
    if shown.given:
        demands = "the demands " + ", ".join(str(g.demand[i]) for i in g.commodities)
    if shown.among:
        demands += " among " + ", ".join(map(str, shown.among))
    if floor > 0:
        demands += f" with d_min {'>' if above else '>='} {floor} d_max"
    return f"{shown.value} {'<' if shown.strict else '<='} {shown.bound} for {demands} and all flows on simple paths"
