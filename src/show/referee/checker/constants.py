"""The best constants of an instance."""
import math
import re
from fractions import Fraction
from typing import Callable, Dict, List, Optional, Set

from checker.all_paths import simple_paths
from checker.choosing import Option, can_choose
from checker.instance import Instance, price
from checker.paths import routing_totals, weights_of
from checker.reading import Amounts, Json, as_amounts, as_list, as_names, as_number, as_object, need


def sides_of(name: str) -> Dict[int, Fraction]:
    """A routing is within t if sign * (y - x) <= t * limit * d_max on every arc, for each of these signs and limits."""
    shapes = {"deviation": ("1", "1"), "overload": ("inf", "1"), "underload": ("1", "inf")}
    named = re.fullmatch(r"(?:best|hull|cost(?=_overload))_([a-z]+)", name)
    written = re.fullmatch(r"(?:best|hull)_within\((inf|[0-9/]+), (inf|[0-9/]+)\)", name)
    texts = shapes.get(named[1], ()) if named else written.groups() if written else ()
    sides = {sign: as_number(text) for sign, text in zip((-1, 1), texts) if text != "inf"}
    need(sides and all(limit > 0 and str(limit) == texts[sign > 0] for sign, limit in sides.items())
         and (named or texts not in shapes.values()), "bad input: the key {} is unknown", name)
    return sides


def routing_exists(g: Instance, order: List[str], cost: Amounts, below: Dict[int, Fraction]) -> bool:
    """Does some routing cost no more than x, and have sign * (y - x) < below[sign] for each sign and arc?"""
    scale = math.prod({demand.denominator for demand in g.demand.values()})  # makes every y an integer
    cost_scale = scale * math.prod({cost[e].denominator for e in g.arcs})
    limits = {(sign, e): math.ceil((sign * g.x[e] + below[sign]) * scale) - 1 for sign in below for e in g.arcs}

    def option(i: str, path: Set[str]) -> Option:
        demand = int(g.demand[i] * scale)
        return (int(g.demand[i] * sum(cost[e] for e in path) * cost_scale),
                [sign * demand if e in path else 0 for sign, e in limits])

    menus = [[option(i, set(path)) for path in simple_paths(g, i)] for i in order]
    units = min(256, 1 + math.prod(map(len, menus)) // (1 + 100 * sum(map(len, menus))))
    return can_choose(menus, math.floor(price(cost, g.x) * cost_scale), list(limits.values()), units=units)


def check_value(g: Instance, name: str, value: Optional[Fraction], witness: Dict[str, Json]) -> None:
    """The witness attains the value, and no routing that costs at most as much as x stays below it.

    For a hull the costs are the separator. A convex combination of routings that all cost more than x is not x.
    """
    sides = sides_of(name)
    hull = name.startswith("hull")
    cost = g.cost if name == "cost_overload" else g.totals([])
    if hull:
        cost = as_amounts(as_object(witness, "separator")["separator"], g.arcs)
    order = as_names(witness.get("order", []), g.commodities) or list(g.commodities)
    need(sorted(order) == sorted(g.commodities), "critical-order: the order for {} must list each commodity once", name)
    if value is not None:
        if hull:
            terms = [as_object(term, "weight paths", "") for term in as_list(as_object(witness, "terms")["terms"])]
            totals = [routing_totals(g, term["paths"]) for term in terms]
            weighted = ({e: weight * y[e] for e in g.arcs} for weight, y in zip(weights_of(terms), totals))
            need(g.totals(weighted) == g.x, "hull-average: the weighted sum of the terms of {} is not x", name)
        else:
            totals = [routing_totals(g, as_object(witness, "paths")["paths"])]
            need(price(cost, totals[0]) <= price(cost, g.x), "critical-cost: the routing costs more than x")
        measure = max(sign * (y[e] - g.x[e]) / sides[sign] for y in totals for sign in sides for e in g.arcs) / g.d_max
        need(measure <= value, "critical-within: the witness for {} measures {}", name, measure)
    below = {} if value is None else {sign: value * limit * g.d_max for sign, limit in sides.items()}
    need(not routing_exists(g, order, cost, below),
         "critical-least: some routing does better than the value of {}", name)


def check_critical(g: Instance, certificate: Json,
                   count_paths: Callable[[Instance, str], int] = lambda g, i: len(list(simple_paths(g, i)))) -> str:
    g.need_commodities()
    other_keys = {"format", "version", "kind", "routings", "witnesses"}
    names = sorted(as_object(certificate, "kind routings").keys() - other_keys)
    for name in names:
        sides_of(name)
    routings = math.prod(count_paths(g, i) for i in g.commodities)
    need(as_number(certificate["routings"]) == routings, "critical-count: there are {} routings", routings)
    shown = [f"{routings} routing(s)"]
    witnesses = as_object(certificate.get("witnesses", {}))
    for name in names:
        value = None if certificate[name] == "none" else as_number(certificate[name])
        check_value(g, name, value, as_object(witnesses.get(name, {})))
        shown.append(f"{name} is " + ("none" if value is None else f"exactly {value}"))
    return ", ".join(shown)
