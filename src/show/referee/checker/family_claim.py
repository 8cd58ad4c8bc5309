"""What a claim about a family says."""
import itertools
from collections import defaultdict
from fractions import Fraction
from typing import Dict, List, Optional, Tuple

from checker.bound_space import Floor, bounded_value
from checker.formulas import Comparison, Formula, FormulaReader, Sizes, names_in, value_for
from checker.reading import Fault, Json, ZERO, as_list, as_names, as_number, as_object, as_text, need
from checker.upper_bound import Heading, as_whole

Polynomial = Dict[Tuple[int, int], Fraction]  # {(i, j): c} is the sum of c * d_min^i * d_max^j; no c is 0
ONE = Fraction(1)
UNHEEDED = "bad input: a condition is neither on the family's sizes, nor a floor under the demands, nor a scale"


def plus_product(start: Polynomial, one: Polynomial, other: Polynomial) -> Polynomial:
    total = defaultdict(Fraction, start)
    for (i, j), (k, m) in itertools.product(one, other):
        total[i + k, j + m] += one[i, j] * other[k, m]
    return {powers: c for powers, c in total.items() if c}


def polynomial_of(formula: Formula) -> Polynomial:
    if isinstance(formula, Fraction):
        return {(0, 0): formula} if formula else {}
    if isinstance(formula, str):
        need(formula in ("d_min", "d_max"), UNHEEDED)
        return {(1, 0) if formula == "d_min" else (0, 1): ONE}
    sign, left, right = formula[0], polynomial_of(formula[1]), polynomial_of(formula[2])
    if sign in ("+", "-"):
        return plus_product(left, right, {(0, 0): ONE if sign == "+" else -ONE})
    need(sign == "*" or sign == "/" and len(right) == 1, UNHEEDED)
    return plus_product({}, left, right if sign == "*" else {(-i, -j): 1 / c for (i, j), c in right.items()})


def floor_of(on_demands: List[Comparison]) -> Floor:
    """The highest floor that they state. A scale changes no value."""
    d_max, floors = None, []
    for left, sign, right in on_demands:
        gap = polynomial_of(("-", right, left))
        # Demands are positive, so both sides may be multiplied by those that they divide by.
        gap = plus_product({}, gap, {(max([0, *(-i for i, _ in gap)]), max([0, *(-j for _, j in gap)])): ONE})
        constant, per_least, per_most = (gap.pop(powers, ZERO) for powers in ((0, 0), (1, 0), (0, 1)))
        need(not gap and sign != "!=", UNHEEDED)
        if sign == "=" and per_most and not per_least and d_max is None:
            d_max = -constant / per_most
            need(d_max > 0, "bad input: no instance has such demands")
        else:
            floors.append((sign, constant, per_least, per_most))
    floor = (ZERO, True)
    for sign, constant, per_least, per_most in floors:
        need(per_least and (d_max or not constant), UNHEEDED)
        ratio = -(per_most + constant / (d_max or ONE)) / per_least
        need(ratio >= 1 if sign == "=" else per_least > 0, UNHEEDED)
        floor = max(floor, (ratio, sign == "<"))
    need(floor <= (ONE, False), "bad input: no instance has such demands")
    return floor


class Claim:
    def __init__(self, document: Json) -> None:
        self.family, = as_names([document["family"]], ["two-paths", "intervals", "two-terminal", "list"])
        self.of_trees, is_list = self.family in ("two-paths", "intervals"), self.family == "list"
        need(self.family == "two-terminal" or "max_arcs" not in document, "bad input: it has any number of arcs")
        self.max_arcs = as_whole(document.get("max_arcs", "4"))
        self.max_commodities = as_whole(document.get("max_commodities", "0"))
        self.graphs = as_list(as_object(document, "graphs" if is_list else "max_commodities").get("graphs", []))
        self.terminals, = as_names([document.get("terminals", "")], ["", "any-pairs", "one-source", "one-pair"])
        need(is_list or not (self.graphs or self.terminals), "bad input: only a list has graphs and terminals")
        has_own_terminals = is_list and not self.terminals
        need(not (has_own_terminals and self.max_commodities), "bad input: max_commodities goes with terminals")
        demands = as_text(document.get("demands", ""))
        self.given = demands == "given"
        self.among = tuple(sorted(as_number(d.strip()) for d in demands.split(",") if demands and not self.given))
        need(all(a < b for a, b in zip((ZERO, *self.among), self.among)), "bad input: demands are distinct and above 0")
        need(has_own_terminals or not self.given, "bad input: only graphs with commodities have given demands")
        known = {"commodities", "paths", "routings", *([] if self.of_trees else ["arcs", "nodes"]),
                 *(["depth"] if self.family == "two-terminal" else [])}

        conjecture, where = as_text(document["conjecture"]), as_text(document.get("where", ""))
        (name, sign, self.bound), *more = FormulaReader(conjecture).comparisons()
        need(not more and isinstance(name, str) and sign in ("<", "<=") and names_in(self.bound) <= known,
             "bad input: the conjecture must be VALUE <= C or VALUE < C, where C may use the family's sizes")
        try:
            value = bounded_value(name)
        except Fault as fault:
            raise Fault(f"bad input: the conjecture bounds no value ({fault})") from None
        self.value, self.symmetric, self.strict = value.name(), value.below == value.above, sign == "<"
        conditions = FormulaReader(where).comparisons() if where else []
        self.on_sizes = [one for one in conditions if names_in(one.left) | names_in(one.right) <= known]
        self.floor = floor_of([one for one in conditions if one not in self.on_sizes])
        need(not self.given or self.on_sizes == conditions, "bad input: a condition speaks of demands that are given")
        words = f"{conjecture} for {self.amounts()} path flows on {self.scope()}{where and ', where ' + where}"
        self.words = ascii(" ".join(words.split()))[1:-1]

    def amounts(self) -> str:
        if self.among:
            return f"all demands among {','.join(map(str, self.among))} and all"
        return "the given demands and all" if self.given else "all demands and"

    def scope(self) -> str:
        commodities = "1 commodity" if self.max_commodities == 1 else f"{self.max_commodities} commodities"
        if self.family == "list":
            terminals = self.terminals and f" with {self.terminals} terminals for at most {commodities}"
            return f"a list of {len(self.graphs)} graph{'s' * (len(self.graphs) != 1)}{terminals}"
        arcs = "" if self.of_trees else f"{self.max_arcs} arc{'s' * (self.max_arcs != 1)} and "
        return f"every digraph of the family {self.family} with at most {arcs}{commodities}"

    def bound_for(self, sizes: Sizes) -> Optional[Fraction]:
        """None if the conditions leave out the digraphs of these sizes."""
        if not all(one.holds_for(sizes) for one in self.on_sizes):
            return None
        bound = value_for(self.bound, sizes)
        need(bound is not None, "bad input: the bound divides by 0 for {}", sizes)
        return bound

    def is_addressed_by(self, proof: Heading) -> bool:
        return (proof.value, proof.among, proof.given) == (self.value, self.among, self.given) \
            and proof.floor <= self.floor

    def is_shown_by(self, proof: Heading, bound: Fraction) -> bool:
        is_low = proof.bound < bound if self.strict and not proof.strict else proof.bound <= bound
        return is_low and self.is_addressed_by(proof)
