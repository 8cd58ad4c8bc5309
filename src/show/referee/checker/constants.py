"""The best constants of an instance."""
import math
from fractions import Fraction
from typing import Callable, Dict, List, Optional, Set

from checker.all_paths import simple_paths
from checker.choosing import Option, can_choose
from checker.instance import Instance, price
from checker.paths import routing_totals, weights_of
from checker.reading import Amounts, Json, as_amounts, as_list, as_names, as_number, as_object, need

Sides = Dict[int, Fraction]  # a routing is within t if sign * (y - x) <= t * limit * d_max, for each sign and limit
USUAL = {name: dict.fromkeys([1, -1] if name.endswith("deviation") else [1], Fraction(1))
         for name in "best_deviation best_overload cost_overload hull_deviation hull_overload".split()}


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


def check_value(g: Instance, name: str, sides: Sides, value: Optional[Fraction], witness: Dict[str, Json]) -> None:
    """The witness attains the value, and no routing that costs at most as much as x stays below it.

    For a hull the costs are the separator. A convex combination of routings that all cost more than x is not x.
    """
    hull, cost = name.startswith("hull"), g.cost if name == "cost_overload" else g.totals([])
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
    need(not routing_exists(g, order, cost, below), "critical-least: some routing beats the value of {}", name)


def check_critical(g: Instance, certificate: Json, sides_of: Callable[[str], Optional[Sides]] = USUAL.get,
                   count_paths: Callable[[Instance, str], int] = lambda g, i: len(list(simple_paths(g, i)))) -> str:
    g.need_commodities()
    values = {name: sides for name in sorted(as_object(certificate)) if (sides := sides_of(name))}
    as_object({key: None for key in certificate if key not in values}, "kind routings", "format version witnesses")
    routings = math.prod(count_paths(g, i) for i in g.commodities)
    need(as_number(certificate["routings"]) == routings, "critical-count: there are {} routings", routings)
    shown, witnesses = [f"{routings} routing(s)"], as_object(certificate.get("witnesses", {}))
    for name, sides in values.items():
        value = None if certificate[name] == "none" else as_number(certificate[name])
        check_value(g, name, sides, value, as_object(witnesses.get(name, {})))
        shown.append(f"{name} is " + ("none" if value is None else f"exactly {value}"))
    return ", ".join(shown)
