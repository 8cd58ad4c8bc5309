"""Upper bounds, for all demands and path flows."""
import base64
import itertools
import operator
import re
from fractions import Fraction
from typing import Callable, Dict, FrozenSet, Iterable, Iterator, List, NamedTuple, Optional, Tuple

from checker.all_paths import simple_paths
from checker.instance import Instance
from checker.paths import as_path
from checker.reading import Fault, Json, as_list, as_map, as_names, as_number, as_object, as_text, need

# Scale d_max to 1. Path p has the share l_p of its commodity, and the flow f_p = d_i * l_p. Suppose that some point
# (f, l) breaks the bound C. Each step derives a clause that is true there, and the last clause is empty.

Form = List[int]  # a + b * C + sum(u_p * f_p) + sum(v_p * l_p), as [a, b, *u, *v]
Clause = FrozenSet[int]  # the literal 2n says that variable n is true, and 2n + 1 that it is false
Floor = Tuple[Fraction, bool]  # d_min / d_max is at least this, or if True above it; the higher admits fewer demands
VALUES = ("best_deviation", "best_overload", "hull_deviation", "hull_overload")


class Heading(NamedTuple):
    """What an accepted certificate has shown."""
    value: str
    bound: Fraction
    strict: bool
    floor: Floor
    paths: List[List[FrozenSet[str]]]  # all paths of each commodity


class Inequality(NamedTuple):
    """The form is > 0 if strict, and else >= 0."""
    form: Form
    strict: bool


class NamedRouting(NamedTuple):
    """As a variable it says that one of the literals holds, which is so if the routing breaks the bound."""
    paths: List[int]
    literals: List[int]


def combination(terms: Iterable[Tuple[int, Form]], size: int) -> Form:
    total = [0] * size
    for factor, form in terms:
        total = [a + factor * b for a, b in zip(total, form)]
    return total


def negative(form: Form) -> Form:
    return [-entry for entry in form]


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


class PathSpace:
    """What all cases share: the value, and the numbered paths."""

    def __init__(self, g: Instance, value: str, listed: Json) -> None:
        self.hull = value.startswith("hull")
        self.signs = [1, -1] if value.endswith("deviation") else [1]
        self.arcs = list(g.arcs)
        self.paths: List[FrozenSet[str]] = []
        self.owned: List[range] = []  # each commodity's paths
        given = as_map(listed, g.commodities)
        for i in g.commodities:
            own = [frozenset(as_path(g, i, path)) for path in as_list(given.get(i, []))]  # its arcs fix a simple path
            need(len(set(own)) == len(own) == len(list(itertools.islice(simple_paths(g, i), len(own) + 1))),
                 "upper-paths: commodity {} does not list each of its paths once", i)
            self.owned.append(range(len(self.paths), len(self.paths) + len(own)))
            self.paths += own
        self.owner = [own for own in self.owned for _ in own]
        self.size = 2 + 2 * len(self.paths)

    def form(self, a: int = 0, b: int = 0, flows: Iterable[Tuple[int, int]] = (),
             shares: Iterable[Tuple[int, int]] = ()) -> Form:
        """Flows and shares are pairs of a path and its coefficient."""
        form = [a, b] + [0] * (self.size - 2)
        for start, entries in (2, flows), (2 + len(self.paths), shares):
            for p, coefficient in entries:
                form[start + p] = coefficient
        return form

    def parts(self, form: Form) -> Tuple[List[int], List[int]]:
        """The coefficients of the flows, and those of the shares."""
        return form[2:2 + len(self.paths)], form[2 + len(self.paths):]


class BoundCase:
    """The steps of one case."""

    def __init__(self, space: PathSpace, bound: Fraction, strict: bool, premises: List[Inequality],
                 numbers: Numbers) -> None:
        self.space, self.bound, self.strict, self.premises, self.numbers = space, bound, strict, premises, numbers
        self.variables = 0
        self.inequalities: Dict[int, Inequality] = {}  # by literal
        self.routings: Dict[int, NamedRouting] = {}
        self.clauses: List[Clause] = []

    def maximum(self, form: Form) -> int:
        """Over all demands in [0, 1] and all shares, times the denominator of C."""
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
        written = self.space.size if self.space.hull else 2 + len(self.space.paths)
        form = [self.numbers.signed() for _ in range(written)] + [0] * (self.space.size - written)
        self.inequalities[2 * self.variables] = Inequality(form, True)
        self.inequalities[2 * self.variables + 1] = Inequality(negative(form), False)
        self.variables += 1

    def declare_routing(self) -> None:
        space = self.space
        paths = [own[self.below(len(own), "position")] for own in space.owned]
        literals = [self.inequality() for _ in self.entries()]
        sent = [space.paths[chosen] for chosen, own in zip(paths, space.owned) for _ in own]
        rows = {tuple((e in by_routing) - (e in path) for by_routing, path in zip(sent, space.paths))
                for e in space.arcs}
        for row, sign in itertools.product(rows, space.signs):
            broken = Inequality([0, -1, *(sign * entry for entry in row), *[0] * len(row)], not self.strict)
            need(self.impossible(broken) or any(self.follows(literal, broken) for literal in literals),
                 "upper-routing: the routing can break the bound while none of its literals holds")
        self.routings[2 * self.variables] = NamedRouting(paths, literals)
        self.variables += 1

    def weighted_sum(self) -> Iterable[int]:
        pairs = [(self.inequality(), self.numbers.next()) for _ in self.entries()]
        form = combination(((factor, self.inequalities[literal].form) for literal, factor in pairs), self.space.size)
        strict = any(factor > 0 and self.inequalities[literal].strict for literal, factor in pairs)
        need(self.impossible(Inequality(form, strict)), "upper-sum: the weighted sum is not impossible")
        return [literal ^ 1 for literal, _ in pairs]

    def resolve(self) -> Iterable[int]:
        chain = [self.clauses[-1 - self.below(len(self.clauses), "clause")] for _ in self.entries()]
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
        """Among path flows with equal demands and totals, we look only at the lexicographically largest."""
        space = self.space
        p, q, new_p, new_q = (self.below(len(space.paths), "path") for _ in range(4))
        literals = [self.inequality(), self.inequality()]
        need(new_p in space.owner[p] and new_q in space.owner[q], "upper-exchange: a path changes its commodity")
        need(sorted([*space.paths[p], *space.paths[q]]) == sorted([*space.paths[new_p], *space.paths[new_q]]),
             "upper-exchange: the totals change")
        need(min(new_p, new_q) < min(p, q), "upper-exchange: the list of flows does not get larger")
        for path, literal in zip((p, q), literals):
            unused = space.form(shares=[(path, -1)]) if space.hull else space.form(flows=[(path, -1)])
            need(self.follows(literal, Inequality(unused, False)), "upper-exchange: a literal does not follow")
        return literals

    def bad(self) -> Iterable[int]:
        routing = self.routing()
        need(not self.space.hull, "upper-bad: under a hull value, not every routing need break the bound")
        return [routing]

    def mixture(self) -> Iterable[int]:
        """If the clause is false, the shares are a mixture of routings that keep the bound."""
        space, scale = self.space, self.numbers.next()
        corners = [(self.routing(), self.inequality(), self.numbers.next(), self.below(2 * self.variables, "variable"))
                   for _ in self.entries()]
        need(space.hull and scale > 0, "upper-mixture: it needs a hull value and a positive scale")
        weights = [[(-scale, space.form(shares=[(p, 1)]))] for p in range(len(space.paths))]
        for routing, weight, factor, excuse in corners:
            form = self.inequalities[weight].form
            need(excuse == routing or excuse in self.inequalities, "upper-reference: an excuse is no inequality")
            need(excuse == routing or self.follows(excuse, Inequality(form, True)),
                 "upper-mixture: an excuse is not the routing, and does not follow from a positive weight")
            for p in self.routings[routing].paths:
                weights[p].append((factor, form))
        for gap in (combination(terms, space.size) for terms in weights):
            need(self.maximum(gap) <= 0 and self.maximum(negative(gap)) <= 0,
                 "upper-mixture: the weights do not sum to a path's share")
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

    def check(self, case: int) -> None:
        steps: List[Callable[[], Optional[Iterable[int]]]] = [
            self.declare_inequality, self.declare_routing, self.weighted_sum, self.resolve, self.unfold, self.premise,
            self.exchange, self.bad, self.mixture, self.product]
        done = 0
        try:
            for kind in iter(self.numbers.next_or_none, None):
                need(kind < len(steps), "upper-bytes: the step's number is unknown")
                clause = steps[kind]()
                if clause is not None:
                    self.clauses.append(frozenset(clause))
                done += 1
        except Fault as fault:
            raise Fault(f"{fault} (case {case + 1}, step {done + 1})") from None
        need(self.clauses and not self.clauses[-1], "upper-open: case {} does not end in the empty clause", case + 1)


def as_whole(value: Json) -> int:
    number = as_number(value)
    need(number.denominator == 1, "bad input: {:.60} is not a whole number", value)
    return number.numerator


def shown_by(g: Instance, certificate: Json) -> Heading:
    need(g.commodities, "no-commodities: the instance has no commodities")
    as_object(certificate, "kind value bound paths cases", "format version strict d_min_above d_min_at_least splits")
    value, = as_names([certificate["value"]], VALUES)
    bound, strict = as_number(certificate["bound"]), certificate.get("strict", False)
    need(isinstance(strict, bool), "bad input: strict must be true or false")
    above = "d_min_at_least" not in certificate
    need(above or "d_min_above" not in certificate, "bad input: there are two conditions on d_min")
    floor = as_number(certificate.get("d_min_above" if above else "d_min_at_least", "0"))
    splits = [[as_whole(entry) for entry in as_list(split)] for split in as_list(certificate.get("splits", []))]
    cases = [as_object(case, "bound steps", "") for case in as_list(certificate["cases"])]

    space = PathSpace(g, value, certificate["paths"])
    need(floor < 1 or floor == 1 and not above, "upper-floor: no instance meets the condition on d_min")
    need(all(len(split) == len(space.paths) for split in splits), "upper-split: a split needs a number for each path")
    need(len(cases) == 2 ** len(splits), "upper-cases: there are {} for {} split(s)", len(cases), len(splits))
    floors = [Inequality(space.form(-floor.numerator, flows=((p, floor.denominator) for p in own)), above)
              for own in space.owned]
    sums = [space.form(flows=enumerate(split)) for split in splits]
    own_bounds = [as_number(case["bound"]) for case in cases]
    for own_bound in own_bounds:
        need(0 <= own_bound <= bound and not (strict and bound == 0), "upper-bound: a case has the bound {}", own_bound)
    for index, (case, own_bound) in enumerate(zip(cases, own_bounds)):
        is_strict = strict and own_bound == bound
        sides = [Inequality(form, True) if index >> j & 1 else Inequality(negative(form), False)
                 for j, form in enumerate(sums)]
        BoundCase(space, own_bound, is_strict, floors + sides, Numbers(as_list(case["steps"]))).check(index)
    return Heading(value, bound, strict, (floor, above), [space.paths[own.start:own.stop] for own in space.owned])


def check_upper_bound(g: Instance, certificate: Json) -> str:
    value, bound, strict, (floor, above), _ = shown_by(g, certificate)
    condition = f" with d_min {'>' if above else '>='} {floor} d_max" if floor > 0 else ""
    return f"{value} {'<' if strict else '<='} {bound} for all demands{condition} and all flows on simple paths"
