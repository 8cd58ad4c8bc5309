"""The points of an upper bound, and linear forms on them."""
import itertools
import math
import re
from fractions import Fraction
from typing import FrozenSet, Iterable, List, NamedTuple, Optional, Tuple

from checker.all_paths import simple_paths
from checker.instance import Instance
from checker.paths import as_path
from checker.reading import Json, as_list, as_map, as_number, as_text, need

Form = List[int]  # a + b * C + sum(u_p * f_p) + sum(v_p * l_p), as [a, b, *u, *v]
Floor = Tuple[Fraction, bool]  # d_min / d_max is at least this, or if True above it; the higher admits fewer demands
LIMITS_NAMED = {"deviation": "1, 1", "overload": "inf, 1", "underload": "1, inf"}


class BoundedValue(NamedTuple):
    """A routing keeps the bound C if -C * below <= y - x <= C * above on each arc. None is no limit."""
    hull: bool
    below: Optional[Fraction]
    above: Optional[Fraction]

    def name(self) -> str:
        limits = ", ".join("inf" if limit is None else str(limit) for limit in (self.below, self.above))
        own = {text: word for word, text in LIMITS_NAMED.items()}.get(limits, f"within({limits})")
        return ("hull_" if self.hull else "best_") + own

    def sides(self) -> List[Tuple[int, int]]:
        """Whole numbers m and n, so that a routing is bad where m * (y - x) - n * C is positive."""
        limits = [(sign, limit) for sign, limit in ((1, self.above), (-1, self.below)) if limit is not None]
        first, last = limits[0][1].denominator, limits[-1][1].denominator
        common = first * last // math.gcd(first, last)
        return [(sign * common, int(limit * common)) for sign, limit in limits]


def bounded_value(name: Json) -> BoundedValue:
    kind, _, word = as_text(name).partition("_")
    within = re.fullmatch(r"within *\((.*),(.*)\)", f"within({LIMITS_NAMED[word]})" if word in LIMITS_NAMED else word)
    need(kind in ("best", "hull") and within, "bad input: {:.60} is no value that can be bounded", name)
    texts = [text.strip() for text in within.groups()] if within else []
    below, above = (None if text == "inf" else as_number(text) for text in texts)
    need((below or above) and all(limit is None or limit > 0 for limit in (below, above)),
         "upper-value: the value needs a limit, and each must be positive")
    return BoundedValue(kind == "hull", below, above)


class Inequality(NamedTuple):
    """The form is > 0 if strict, and else >= 0."""
    form: Form
    strict: bool


def combination(terms: Iterable[Tuple[int, Form]], size: int) -> Form:
    total = [0] * size
    for factor, form in terms:
        total = [a + factor * b for a, b in zip(total, form)]
    return total


def negative(form: Form) -> Form:
    return [-entry for entry in form]


class PathSpace:
    """What all cases share: the value, and the numbered paths."""

    def __init__(self, g: Instance, value: BoundedValue, listed: Json) -> None:
        self.value = value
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
        self.commodity = [i for i, own in enumerate(self.owned) for _ in own]
        self.arcs = {frozenset(p for p, path in enumerate(self.paths) if e in path) for e in g.arcs}  # by their paths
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
