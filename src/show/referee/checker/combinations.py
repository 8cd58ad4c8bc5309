"""Theorems 1(a) and 2: convex combinations, and one routing of them."""
import math
from collections import defaultdict
from fractions import Fraction
from typing import Dict, Iterable, List

from checker.counts import as_count
from checker.instance import Instance, price
from checker.paths import as_path, routing_totals, weights_of
from checker.reading import Amounts, Json, ZERO, as_amounts, as_list, as_map, as_names, as_number, as_object, need

Routing = Dict[str, List[str]]  # the arcs of each commodity's path, in order


def need_bound(g: Instance, y: Amounts, arcs: Iterable[str]) -> None:
    for e in arcs:
        need(abs(y[e] - g.x[e]) < g.d_max, "bound: y = {} on arc {} is not strictly within d_max of x", y[e], e)


def swapped(g: Instance, i: str, path: List[str], swap: Json) -> List[str]:
    as_object(swap, "", "drop add")
    arcs = set(path)
    for e in as_names(swap.get("drop", []), g.arcs):
        need(e in arcs, "swap-drop: commodity {} drops arc {}, which it does not use", i, e)
        arcs.remove(e)
    for e in as_names(swap.get("add", []), g.arcs):
        need(e not in arcs, "swap-add: commodity {} adds arc {}, which it uses already", i, e)
        arcs.add(e)
    need(g.conserved(dict.fromkeys(arcs, g.demand[i]), [i]), "swap-balance: a swap breaks the path of commodity {}", i)
    leaving, node, path = {g.tail[e]: e for e in arcs}, g.source[i], []
    while node in leaving:
        path.append(leaving.pop(node))
        node = g.head[path[-1]]
    return as_path(g, i, path + sorted(arcs - set(path)))  # what is left over fails the test


def check_unsplittable(g: Instance, certificate: Json) -> str:
    g.need_commodities()
    given = as_map(as_object(certificate, "multiflow terms")["multiflow"], g.commodities)
    multiflow = {i: as_amounts(given.get(i, {}), g.arcs) for i in g.commodities}
    need(all(amount >= 0 for flow in multiflow.values() for amount in flow.values()),
         "multiflow-sign: an entry of the multiflow is negative")
    need(g.totals(multiflow.values()) == g.x, "multiflow-totals: the totals of the multiflow are not x")
    terms = [as_object(term, "weight", "paths swaps") for term in as_list(certificate["terms"])]
    routing: Routing = {}
    y = g.totals([])
    average: Dict[str, Amounts] = {i: defaultdict(Fraction) for i in g.commodities}
    remaining = Fraction(1)  # A change lasts through all later terms, so it counts with their whole weight.
    for index, (term, weight) in enumerate(zip(terms, weights_of(terms))):
        new = {i: as_path(g, i, path) for i, path in as_map(term.get("paths", {}), g.commodities).items()}
        need(index > 0 or len(new) == len(g.commodities), "path-missing: the first term lacks a commodity")
        for i, swap in as_map(term.get("swaps", {}), g.commodities).items():
            need(i not in new, "term-repeat: term {} lists commodity {} twice", index + 1, i)
            new[i] = swapped(g, i, routing[i], swap)
        changed = []
        for i, path in new.items():
            before, after = set(routing.get(i, [])), set(path)
            for e in sorted(before ^ after):
                need(multiflow[i][e], "path-support: commodity {} takes arc {}, on which the multiflow has 0", i, e)
                change = g.demand[i] if e in after else -g.demand[i]
                y[e] += change
                average[i][e] += change * remaining
                changed.append(e)
        need_bound(g, y, changed if index > 0 else g.arcs)
        routing.update(new)
        remaining -= weight
    for i in g.commodities:
        for e in multiflow[i]:
            need(average[i][e] == multiflow[i][e], "average: the terms miss the flow of commodity {} on arc {}", i, e)
    return f"x is a convex combination of {len(terms)} routing(s), each strictly within d_max = {g.d_max} of x"


def check_integer(g: Instance, certificate: Json) -> str:
    g.need_commodities()
    terms = [as_object(term, "weight", "flows") for term in as_list(as_object(certificate, "terms")["terms"])]
    flows: Dict[str, Amounts] = {i: {} for i in g.commodities}
    y, average = g.totals([]), g.totals([])
    remaining = Fraction(1)  # as in check_unsplittable
    for index, (term, weight) in enumerate(zip(terms, weights_of(terms))):
        new = {i: as_amounts(flow, g.arcs) for i, flow in as_map(term.get("flows", {}), g.commodities).items()}
        need(index > 0 or len(new) == len(g.commodities), "integer-missing: the first term lacks a commodity")
        for i, entries in new.items():
            for e, amount in entries.items():
                need(amount.denominator == 1, "integer-whole: commodity {} has {} on arc {}", i, amount, e)
                need(amount >= 0, "integer-sign: commodity {} has {} on arc {}", i, amount, e)
                change = amount - flows[i].get(e, ZERO)
                flows[i][e] = amount
                y[e] += change
                average[e] += change * remaining
            need(g.conserved(flows[i], [i]), "integer-conservation: term {} does not conserve {}", index + 1, i)
        for e in [e for entries in new.values() for e in entries] if index > 0 else g.arcs:
            need(math.floor(g.x[e]) <= y[e] <= math.ceil(g.x[e]), "integer-rounding: y = {} on arc {}", y[e], e)
        remaining -= weight
    need(average == g.x, "integer-average: the weighted sum of the terms is not x")
    return f"x is a convex combination of {len(terms)} integer multiflow(s) between floor(x) and ceil(x)"


def check_routing(g: Instance, certificate: Json) -> str:
    g.need_commodities()
    as_object(certificate, "format paths", "version term terms weight cost fractional_cost totals")
    y = routing_totals(g, certificate["paths"])
    need_bound(g, y, g.arcs)
    if "totals" in certificate:
        need(g.totals([as_amounts(certificate["totals"], g.arcs)]) == y, "routing-totals: the totals are not y")
    for key, rule, flow in ("cost", "routing-cost", y), ("fractional_cost", "routing-fractional-cost", g.x):
        if key in certificate:
            need(as_number(certificate[key]) == price(g.cost, flow), rule + ": it is {}", price(g.cost, flow))
    if certificate.keys() & {"term", "terms", "weight"}:
        as_object(certificate, "term terms weight")
        terms, weight = as_count(certificate["terms"]), as_number(certificate["weight"])
        need(1 <= as_count(certificate["term"]) <= terms, "routing-term: the term is not among the {}", terms)
        need(weight == 1 if terms == 1 else 0 < weight < 1, "routing-weight: {} among {} term(s)", weight, terms)
    return (f"the routing is strictly within d_max = {g.d_max} of x; "
            f"it costs {price(g.cost, y)}, and x costs {price(g.cost, g.x)}")
