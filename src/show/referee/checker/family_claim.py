"""What a claim about a family says."""
import itertools
from collections import defaultdict
from fractions import Fraction
from typing import Dict, List, Optional, Tuple

from checker.bound_space import Floor
from checker.formulas import Comparison, Formula, FormulaReader, Sizes, names_in, value_for
from checker.reading import Json, ZERO, as_names, as_text, need
from checker.upper_bound import Heading, VALUES, as_whole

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
        self.family, = as_names([document["family"]], ["two-paths", "intervals", "two-terminal"])
        self.of_trees = self.family != "two-terminal"
        need(not (self.of_trees and "max_arcs" in document), "bad input: the trees have any number of arcs")
        self.max_arcs = as_whole(document.get("max_arcs", "4"))
        self.max_commodities = as_whole(document["max_commodities"])
        known = {"commodities", "paths", "routings", *([] if self.of_trees else ["arcs", "nodes", "depth"])}

        conjecture, where = as_text(document["conjecture"]), as_text(document.get("where", ""))
        (value, sign, self.bound), *more = FormulaReader(conjecture).comparisons()
        need(not more and value in VALUES and sign in ("<", "<=") and names_in(self.bound) <= known,
             "bad input: the conjecture must be VALUE <= C or VALUE < C, where C may use the family's sizes")
        self.value, self.strict = str(value), sign == "<"
        conditions = FormulaReader(where).comparisons() if where else []
        self.on_sizes = [one for one in conditions if names_in(one.left) | names_in(one.right) <= known]
        self.floor = floor_of([one for one in conditions if one not in self.on_sizes])
        arcs = "" if self.of_trees else f"{self.max_arcs} arc{'s' * (self.max_arcs != 1)} and "
        commodities = "1 commodity" if self.max_commodities == 1 else f"{self.max_commodities} commodities"
        words = (f"{conjecture} for all demands and path flows on every digraph of the family {self.family} with at "
                 f"most {arcs}{commodities}{where and ', where ' + where}")
        self.words = ascii(" ".join(words.split()))[1:-1]

    def bound_for(self, sizes: Sizes) -> Optional[Fraction]:
        """None if the conditions leave out the digraphs of these sizes."""
        if not all(one.holds_for(sizes) for one in self.on_sizes):
            return None
        bound = value_for(self.bound, sizes)
        need(bound is not None, "bad input: the bound divides by 0 for {}", sizes)
        return bound

    def is_addressed_by(self, proof: Heading) -> bool:
        return proof.value == self.value and proof.floor <= self.floor and not proof.among and not proof.given

    def is_shown_by(self, proof: Heading, bound: Fraction) -> bool:
        is_low = proof.bound < bound if self.strict and not proof.strict else proof.bound <= bound
        return is_low and self.is_addressed_by(proof)
