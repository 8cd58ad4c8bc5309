#!/usr/bin/env python3
"""Checks a certificate of spflow against its instance, in exact arithmetic. Needs only Python 3.8 or later.

    python3 check.py                         reads instance.json and certificate.json beside this file
    python3 check.py INSTANCE CERTIFICATE

It prints one line, and exits with 0 if it accepts and with 1 otherwise. It shares no code with spflow.

The notation is that of "Integer and Unsplittable Multiflows in Series-Parallel Digraphs" (arXiv:2412.05182).
Commodity i sends the demand d_i from s_i to t_i, d_max is the largest demand, and x is the total flow on each arc.
A routing gives each commodity one simple path, and y is its total on each arc. A fault starts with the name that
its rule has in spflow's docs/certificates.md, or for an upper bound in docs/bound-certificates.md.
"""
import base64
import itertools
import json
import math
import operator
import re
import sys
from collections import Counter, defaultdict
from fractions import Fraction
from pathlib import Path
from typing import (Any, Callable, Collection, Dict, FrozenSet, Iterable, Iterator, List, Mapping, NamedTuple, Optional,
                    Set, Tuple)

Json = Any
Amounts = Dict[str, Fraction]  # by arc
Routing = Dict[str, List[str]]  # the arcs of each commodity's path, in order
Option = Tuple[int, List[int]]  # a cost, and the amount that it takes from each of some limits
ZERO = Fraction(0)


class Fault(Exception):
    """The reason for not accepting."""


def need(holds: object, fault: str, *values: object) -> None:
    """Names are escaped, so that a file cannot forge a line of output."""
    if not holds:
        raise Fault(fault.format(*(ascii(value) if isinstance(value, str) else value for value in values)))


def distinct(items: Collection[str]) -> bool:
    return len(set(items)) == len(items)


# ---- Reading JSON

def parse(text: str) -> Json:
    """Bare numbers are kept as text, so that none passes through floating point."""
    def without_repeats(pairs: List[Tuple[str, Json]]) -> Dict[str, Json]:
        for key, count in Counter(key for key, _ in pairs).items():
            need(count == 1, "bad input: the key {} is repeated", key)
        return dict(pairs)
    return json.loads(text, parse_int=str, parse_float=str, object_pairs_hook=without_repeats,
                      parse_constant=lambda word: need(False, "bad input: {} is not JSON", word))


def as_object(value: Json, required: str = "", optional: Optional[str] = None) -> Dict[str, Json]:
    """An object with the required keys and, if optional ones are named, no others."""
    need(isinstance(value, dict), "bad input: expected an object, found {!a:.60}", value)
    for key in required.split():
        need(key in value, "bad input: the key {} is missing", key)
    if optional is not None:
        for key in value:
            need(key in required.split() + optional.split(), "bad input: the key {} is unknown", key)
    return dict(value)


def as_list(value: Json) -> List[Json]:
    need(isinstance(value, list), "bad input: expected a list, found {!a:.60}", value)
    return list(value)


def as_text(value: Json) -> str:
    need(isinstance(value, str), "bad input: expected a name or a number, found {!a:.60}", value)
    return str(value)


def as_number(value: Json) -> Fraction:
    text = as_text(value)
    need(re.fullmatch(r"[-+]?(\d+ */ *0*[1-9]\d*|(\d+(\.\d*)?|\.\d+)([eE][-+]?0*(\d{1,4}|10000))?)", text, re.ASCII),
         "bad input: {:.60} is not a number", text)
    return Fraction(text.replace(" ", ""))


def as_count(value: Json) -> int:
    need(re.fullmatch("[0-9]+", as_text(value)) and int(value) < 2 ** 32, "bad input: {:.60} is not a count", value)
    return int(value)


def as_names(value: Json, known: Collection[str]) -> List[str]:
    for name in as_list(value):
        need(as_text(name) in known, "bad input: {} names nothing that can stand there", name)
    return list(value)


def as_map(value: Json, known: Collection[str]) -> Dict[str, Json]:
    as_names(list(as_object(value)), known)
    return dict(value)


def as_amounts(value: Json, arcs: Collection[str]) -> Amounts:
    return defaultdict(Fraction, {e: as_number(amount) for e, amount in as_map(value, arcs).items()})


# ---- The instance

class Instance:
    """A valid instance, from the plain form that `spflow convert` prints."""

    def __init__(self, document: Json) -> None:
        as_object(document, "arcs", "format version commodities total_cost name title description comment remarks "
                  "notes credit conjecture where search explanation claim settings violation command minimal")
        need(document.get("format") in (None, "spflow-instance") and document.get("version") in (None, "1"),
             "bad input: the instance is not a spflow-instance of version 1")
        arcs = self.by_id(document["arcs"], "id from to", "flow capacity cost")
        need(arcs, "no-arcs: the instance has no arcs")
        self.arcs = arcs.keys()
        self.tail = {e: as_text(arc["from"]) for e, arc in arcs.items()}
        self.head = {e: as_text(arc["to"]) for e, arc in arcs.items()}
        self.cost = {e: as_number(arc.get("cost", "0")) for e, arc in arcs.items()}
        self.capacity = {e: as_number(arc["capacity"]) for e, arc in arcs.items()
                         if arc.get("capacity") not in (None, "inf")}
        need(all(amount >= 0 for amount in self.capacity.values()), "capacity-sign: a capacity is negative")
        self.nodes = {*self.tail.values(), *self.head.values()}

        commodities = self.by_id(document.get("commodities", []), "id from to", "demand flow")
        self.commodities = commodities.keys()
        self.source = {i: as_names([c["from"]], self.nodes)[0] for i, c in commodities.items()}
        self.sink = {i: as_names([c["to"]], self.nodes)[0] for i, c in commodities.items()}
        self.has_demands = all("demand" in c for c in commodities.values())
        self.demand = {i: as_number(c.get("demand", "1")) for i, c in commodities.items()}
        self.d_max = max(self.demand.values(), default=ZERO)
        reach = {s: reachable(s, self.steps(arcs)) for s in set(self.source.values())}
        for i in commodities:
            need(self.source[i] != self.sink[i], "commodity-loop: commodity {} ends where it starts", i)
            need(self.sink[i] in reach[self.source[i]], "bad input: commodity {} has no path", i)
            need(self.demand[i] > 0, "demand-sign: the demand of commodity {} is not positive", i)

        self.x = {e: as_number(arc["flow"]) for e, arc in arcs.items() if "flow" in arc}  # empty if there is no flow
        self.flows = {i: as_amounts(c["flow"], arcs) for i, c in commodities.items() if "flow" in c}
        need(len(self.x) in (0, len(arcs)) and len(self.flows) in (0, len(commodities)),
             "table-size: only some arcs, or only some commodities, have a flow")
        for i, flow in self.flows.items():
            need(all(amount >= 0 for amount in flow.values()), "entry-sign: commodity {} has negative flow", i)
            need(self.conserved(flow, [i]), "conservation: the flow of commodity {} is not conserved", i)
        if self.flows:
            totals = self.totals(self.flows.values())
            need(not self.x or self.x == totals, "totals-agree: the commodities' flows do not sum to x")
            self.x = totals
        need(all(amount >= 0 for amount in self.x.values()), "total-sign: an arc has negative flow")
        if self.x and commodities:
            need(self.conserved(self.x, commodities), "conservation: x is not conserved")

    @staticmethod
    def by_id(items: Json, required: str, optional: str) -> Dict[str, Json]:
        found = {as_text(as_object(item, required, optional)["id"]): item for item in as_list(items)}
        need(len(found) == len(items), "bad input: an id is repeated")
        return found

    def conserved(self, flow: Amounts, commodities: Iterable[str]) -> bool:
        excess: Dict[str, Fraction] = defaultdict(Fraction)
        for e, amount in flow.items():
            excess[self.tail[e]] -= amount
            excess[self.head[e]] += amount
        for i in commodities:
            excess[self.source[i]] += self.demand[i]
            excess[self.sink[i]] -= self.demand[i]
        return not any(excess.values())

    def totals(self, flows: Iterable[Amounts]) -> Amounts:
        total = dict.fromkeys(self.arcs, ZERO)
        for flow in flows:
            for e, amount in flow.items():
                total[e] += amount
        return total

    def steps(self, arcs: Iterable[str], forward: bool = True, backward: bool = False) -> Dict[str, List[str]]:
        """For each node, the nodes that are one of these arcs away."""
        after = defaultdict(list)
        for e in arcs:
            if forward:
                after[self.tail[e]].append(self.head[e])
            if backward:
                after[self.head[e]].append(self.tail[e])
        return after


def reachable(start: str, steps: Dict[str, List[str]]) -> Set[str]:
    seen, pending = {start}, [start]
    while pending:
        new = set(steps[pending.pop()]) - seen
        seen |= new
        pending += new
    return seen


def price(cost: Amounts, flow: Amounts) -> Fraction:
    return sum((cost[e] * amount for e, amount in flow.items()), ZERO)


# ---- Paths, routings and their convex combinations

def nodes_along(g: Instance, arcs: List[str], rule: str) -> List[str]:
    for before, e in zip(arcs, arcs[1:]):
        need(g.head[before] == g.tail[e], rule + ": arc {} does not start where arc {} ends", e, before)
    return [g.tail[e] for e in arcs[:1]] + [g.head[e] for e in arcs]


def as_path(g: Instance, i: str, value: Json) -> List[str]:
    path = as_names(value, g.arcs)
    nodes = nodes_along(g, path, "path-connected") or [g.source[i]]
    need(nodes[0] == g.source[i], "path-connected: a path of commodity {} does not start at its source", i)
    need(distinct(nodes), "path-simple: a path of commodity {} visits a node twice", i)
    need(nodes[-1] == g.sink[i], "path-end: a path of commodity {} does not end at its sink", i)
    return path


def routing_totals(g: Instance, value: Json) -> Amounts:
    paths = as_map(value, g.commodities)
    return g.totals(dict.fromkeys(as_path(g, i, paths.get(i, [])), g.demand[i]) for i in g.commodities)


def weights_of(terms: List[Json]) -> List[Fraction]:
    weights = [as_number(as_object(term, "weight")["weight"]) for term in terms]
    need(all(weight > 0 for weight in weights), "weight-sign: a weight is not positive")
    need(sum(weights) == 1, "weight-sum: the weights sum to {}", sum(weights))
    return weights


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
    leaving, node, path = {g.tail[e]: e for e in arcs}, g.source[i], []
    while node in leaving:
        path.append(leaving.pop(node))
        node = g.head[path[-1]]
    need(len(path) == len(arcs), "swap-balance: after a swap, the arcs of commodity {} are not one path", i)
    return as_path(g, i, path)


def check_unsplittable(g: Instance, certificate: Json) -> str:
    given = as_map(as_object(certificate, "multiflow terms")["multiflow"], g.commodities)
    multiflow = {i: as_amounts(given.get(i, {}), g.arcs) for i in g.commodities}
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
                change = g.demand[i] if e in after else -g.demand[i]
                y[e] += change
                average[i][e] += change * remaining
                changed.append(e)
        need_bound(g, y, changed if index > 0 else g.arcs)
        routing.update(new)
        remaining -= weight
    # As weights are positive, this also settles multiflow-sign and path-support.
    for i in g.commodities:
        for e in [*average[i], *multiflow[i]]:
            need(average[i][e] == multiflow[i][e], "average: the terms miss the flow of commodity {} on arc {}", i, e)
    return f"x is a convex combination of {len(terms)} routing(s), each strictly within d_max = {g.d_max} of x"


def check_integer(g: Instance, certificate: Json) -> str:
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


# ---- Cuts and tolls

def need_cut(g: Instance, certificate: Json, room: Amounts, closed: Set[str], rule: str) -> str:
    """The listed commodities must cross the listed arcs, or closed ones, and need more room than those have."""
    arcs, commodities = as_names(certificate["arcs"], g.arcs), as_names(certificate["commodities"], g.commodities)
    need(distinct(arcs), "cut-arc-repeat: an arc is listed twice")
    need(distinct(commodities), "cut-commodity-repeat: a commodity is listed twice")
    steps = g.steps(g.arcs - set(arcs) - closed)
    for i in commodities:
        need(g.sink[i] not in reachable(g.source[i], steps), "cut-path: commodity {} can avoid the cut", i)
    need(all(e in room for e in arcs), "cut-unbounded: an arc of the cut has no capacity")
    demand, available = sum(g.demand[i] for i in commodities), sum(room[e] for e in arcs)
    need(demand > available, rule + ": the demand {} fits into {}", demand, available)
    return f"a demand of {demand} must cross a cut with room for {available}"


def check_cut(g: Instance, certificate: Json) -> str:
    as_object(certificate, "arcs commodities")
    return "no multiflow fits the capacities: " + need_cut(g, certificate, g.capacity, set(), "cut-capacity")


def check_no_multiflow(g: Instance, certificate: Json) -> str:
    as_object(certificate, "kind arcs commodities", "format version")
    return "no multiflow has the totals x: " + need_cut(g, certificate, g.x, {e for e in g.arcs if not g.x[e]},
                                                        "cut-flow")


def distances(g: Instance, length: Amounts, starts: Iterable[str]) -> Dict[str, Fraction]:
    """Bellman and Ford: without a negative cycle, one sweep for each node is more than enough."""
    distance = dict.fromkeys(starts, ZERO)
    for _ in g.nodes:
        settled = True
        for e in g.arcs:
            tail, head = g.tail[e], g.head[e]
            if tail in distance and (head not in distance or distance[tail] + length[e] < distance[head]):
                distance[head] = distance[tail] + length[e]
                settled = False
        if settled:
            return distance
    raise Fault("toll-cycle: cost plus toll is negative on a cycle")


def check_tolls(g: Instance, certificate: Json) -> str:
    """By LP duality, no feasible multiflow costs less than the bound below."""
    need(g.flows, "no-flow: tolls need an instance with flows per commodity")
    toll = as_amounts(as_object(certificate, "tolls")["tolls"], g.arcs)
    for e in g.arcs:
        need(toll[e] >= 0, "toll-sign: the toll on arc {} is negative", e)
        need(e in g.capacity or toll[e] == 0, "toll-unbounded: arc {} has a toll and no capacity", e)
        need(e not in g.capacity or g.x[e] <= g.capacity[e], "toll-capacity: x exceeds the capacity of arc {}", e)
    length = {e: g.cost[e] + toll[e] for e in g.arcs}
    distances(g, length, g.nodes)  # finds a negative cycle wherever it is
    distance = {s: distances(g, length, [s]) for s in set(g.source.values())}
    bound = sum(g.demand[i] * distance[g.source[i]][g.sink[i]] for i in g.commodities) - price(toll, g.capacity)
    need(price(g.cost, g.x) == bound, "toll-gap: x costs {}, and the bound is {}", price(g.cost, g.x), bound)
    return f"the multiflow fits the capacities, and none that fits costs less than its {bound}"


# ---- Series-parallel or not

def arcs_in_play(g: Instance) -> Set[str]:
    return {e for e in g.arcs if not g.x or not g.commodities or g.x[e] > 0}


def as_arcs_in_play(g: Instance, value: Json) -> List[str]:
    arcs = as_names(value, g.arcs)
    need(arcs_in_play(g).issuperset(arcs), "set-aside: a listed arc has no flow")
    return arcs


def nodes_of_tree(g: Instance, tree: List[Json]) -> List[str]:
    """The start, the end and the joints. Reading the preorder backwards meets the parts before their whole."""
    joints: List[str] = []
    finished: List[Tuple[str, str]] = []  # the start and end of each part that waits for its composition
    for entry in reversed(tree):
        if not isinstance(entry, dict):
            finished.append((g.tail[entry], g.head[entry]))
            continue
        need(len(as_object(entry, "", "series parallel")) == 1, "bad input: a composition needs exactly one key")
        count = as_count(*entry.values())
        need(2 <= count <= len(finished), "tree-children: a composition cannot have {} part(s) there", count)
        parts = [finished.pop() for _ in range(count)]
        if "series" in entry:
            need(all(a[1] == b[0] for a, b in zip(parts, parts[1:])), "tree-series: parts in series do not meet")
            joints += [start for start, _ in parts[1:]]
        else:
            need(len(set(parts)) == 1, "tree-parallel: parallel parts have different ends")
        finished.append((parts[0][0], parts[-1][1]))
    need(len(finished) == 1, "tree-root: a list is not exactly one tree")
    return [*finished[0], *joints]


def check_series_parallel(g: Instance, certificate: Json) -> str:
    trees = [as_list(tree) for tree in as_list(as_object(certificate, "kind trees", "format version")["trees"])]
    arcs = as_arcs_in_play(g, [entry for tree in trees for entry in tree if not isinstance(entry, dict)])
    need(distinct(arcs), "tree-repeat: an arc is listed twice")
    need(set(arcs) == arcs_in_play(g), "tree-cover: an arc is in no tree")
    parent = {node: node for node in g.nodes}  # union-find, on the nodes that the trees so far connect

    def root(node: str) -> str:
        while parent[node] != node:
            parent[node] = parent[parent[node]]
            node = parent[node]
        return node

    for tree in trees:
        nodes = nodes_of_tree(g, tree)
        need(distinct(nodes), "tree-node: a tree has a node twice")
        roots = [root(node) for node in nodes]
        need(distinct(roots), "tree-forest: the trees form a cycle")
        parent.update(dict.fromkeys(roots, roots[0]))
    return f"every block of {subject(g)} is two-terminal series-parallel"


def subject(g: Instance) -> str:
    return "the digraph" if len(arcs_in_play(g)) == len(g.arcs) else "the arcs with flow"


def check_not_series_parallel(g: Instance, certificate: Json) -> str:
    def walk(key: str) -> List[str]:
        nodes = nodes_along(g, as_arcs_in_play(g, certificate[key]), "obstruction-connected")
        need(nodes, "obstruction-empty: {} has no arc", key)
        return nodes

    keys = {"cycle": "arcs", "bridge": "a_to_b a_to_c b_to_c b_to_d c_to_d", "terminals": "arcs sources sinks"}
    obstruction, = as_names([as_object(certificate, "obstruction")["obstruction"]], keys)
    as_object(certificate, keys[obstruction], "format version kind obstruction")
    if obstruction == "cycle":
        cycle = walk("arcs")
        need(cycle[0] == cycle[-1], "cycle-closed: the cycle does not end where it starts")
        need(distinct(cycle[1:]), "obstruction-disjoint: the cycle visits a node twice")
        found = "a directed cycle"
    elif obstruction == "bridge":
        ab, ac, bc, bd, cd = paths = [walk(key) for key in keys["bridge"].split()]
        a, b, c, d = ab[0], ab[-1], cd[0], cd[-1]
        need([(path[0], path[-1]) for path in (ac, bc, bd)] == [(a, c), (b, c), (b, d)],
             "bridge-ends: a path does not run between its corners")
        need(distinct([a, b, c, d] + [node for path in paths for node in path[1:-1]]),
             "obstruction-disjoint: the bridge has a node twice")
        found = "a Wheatstone bridge"
    else:
        arcs = as_arcs_in_play(g, certificate["arcs"])
        sources, sinks = as_names(certificate["sources"], g.nodes), as_names(certificate["sinks"], g.nodes)
        tails, heads = {g.tail[e] for e in arcs}, {g.head[e] for e in arcs}
        need(distinct(arcs), "subgraph-repeat: an arc is listed twice")
        need(set(sources) <= tails - heads and set(sinks) <= heads - tails, "terminal-role: no source, or no sink")
        need(distinct(sources + sinks), "terminal-repeat: a node is listed twice")
        need(len(sources) > 1 or len(sinks) > 1, "terminal-count: there are neither two sources nor two sinks")
        for removed in [None, *sorted(tails | heads)]:
            rest = (tails | heads) - {removed}
            steps = g.steps((e for e in arcs if removed not in (g.tail[e], g.head[e])), backward=True)
            need(reachable(min(rest), steps) == rest, "subgraph-connected: the arcs are not connected"
                 if removed is None else "subgraph-cut-node: node {} separates the arcs", removed)
        found = "a 2-connected subgraph with two sources or two sinks"
    return f"some block of {subject(g)} is not two-terminal series-parallel: it contains {found}"


# ---- Best constants

def useful_arcs(g: Instance, i: str) -> Dict[str, List[str]]:
    """For each node, the leaving arcs that a simple path of the commodity might take."""
    arcs = [e for e in g.arcs if g.tail[e] not in (g.sink[i], g.head[e]) and g.head[e] != g.source[i]]
    ahead = reachable(g.source[i], g.steps(arcs))
    behind = reachable(g.sink[i], g.steps(arcs, forward=False, backward=True))
    leaving = defaultdict(list)
    for e in arcs:
        if g.tail[e] in ahead and g.head[e] in behind:
            leaving[g.tail[e]].append(e)
    return leaving


def simple_paths(g: Instance, i: str) -> Iterator[List[str]]:
    leaving = useful_arcs(g, i)
    pending: List[List[str]] = [[]]
    while pending:
        path = pending.pop()
        nodes = [g.source[i]] + [g.head[e] for e in path]
        if nodes[-1] == g.sink[i]:
            yield path
        pending += [path + [e] for e in leaving[nodes[-1]] if g.head[e] not in nodes]


def count_paths(g: Instance, i: str) -> int:
    """Adds up in topological order. Only if a cycle stops that are the paths listed."""
    leaving = useful_arcs(g, i)
    waiting = Counter(g.head[e] for arcs in leaving.values() for e in arcs)
    count, ready = Counter([g.source[i]]), [g.source[i]]
    while ready:
        for e in leaving[ready.pop()]:
            count[g.head[e]] += count[g.tail[e]]
            waiting[g.head[e]] -= 1
            if waiting[g.head[e]] == 0:
                ready.append(g.head[e])
    return sum(1 for _ in simple_paths(g, i)) if any(waiting.values()) else count[g.sink[i]]


def least_to_come(menus: List[List[Option]], unit: int, budget: int, width: int) -> List[List[List[int]]]:
    """[t][b][j] is at most what the menus from t on take from limit j, if they cost less than b + 1 units together.

    Costs are rounded down to units, which only admits more choices. Each menu must have an option that costs 0.
    """
    tables = [[[0] * width] * (budget // unit + 1)]
    for menu in reversed(menus):
        later = tables[-1]
        tables.append([[min(column) for column in zip(*([a + c for a, c in zip(use, later[b - cost // unit])]
                                                        for cost, use in menu if cost // unit <= b))]
                       for b in range(len(later))])
    return tables[::-1]


def can_choose(menus: List[List[Option]], budget: int, limits: List[int], batch: int = 100_000, units: int = 1) -> bool:
    """Can one option be taken from each menu, so that the costs stay within the budget and the amounts within limits?

    Menus are taken in turn. A state is what is left of the limits; of equal states only the cheapest is kept. The
    answer does not depend on `batch` or `units`. More units drop hopeless states sooner, and take longer to set up.
    """
    if not all(menus):
        return False
    # Pay at once for the least that each menu takes. Then nothing is negative, so an overdraft is final.
    reduced = []
    for menu in menus:
        cheapest, least = min(cost for cost, _ in menu), [min(column) for column in zip(*(use for _, use in menu))]
        budget, limits = budget - cheapest, [a - b for a, b in zip(limits, least)]
        reduced.append([(cost - cheapest, [a - b for a, b in zip(use, least)]) for cost, use in menu])
    if budget < 0 or any(limit < 0 for limit in limits):
        return False
    most = [[max(column) for column in zip(*(use for _, use in menu))] for menu in reduced]
    worst = [sum(column) for column in zip(*most)]
    breakable = [j for j, limit in enumerate(limits) if worst[j] > limit]

    # A state is one integer with a field for each breakable limit. The field's top bit is a guard: it is worth more
    # than any amount, so a subtraction never borrows from the next field, and it is cleared just by an overdraft.
    guard = 1 << max(worst, default=0).bit_length()

    def pack(fields: List[int]) -> int:
        return sum(fields[j] << (place * guard.bit_length()) for place, j in enumerate(breakable))

    guards = pack([guard] * len(limits))
    options = [{(cost, pack(use)) for cost, use in menu} for menu in reduced]
    # After the last menu that takes from a limit, its field is filled with ones, so that more states become equal.
    last = {j: turn for turn, amounts in enumerate(most) for j in breakable if amounts[j]}
    forget = [pack([guard - 1 if last.get(j) == turn else 0 for j in range(len(limits))]) for turn in range(len(menus))]
    unit = budget // units + 1
    to_come = [[pack(least) for least in table] for table in least_to_come(reduced, unit, budget, len(limits))]

    pending = [(0, [(guards + pack(limits), 0)])]  # the next menu, and states with their costs
    while pending:
        turn, states = pending.pop()
        if turn == len(menus):
            return True
        following: Dict[int, int] = {}
        while states and len(following) < batch:
            state, spent = states.pop()
            for cost, packed in options[turn]:
                cost += spent
                # An option and what is to come take no more than the worst, so together they do not borrow either.
                if cost <= budget and (state - packed - to_come[turn + 1][(budget - cost) // unit]) & guards == guards:
                    left = (state - packed) | forget[turn]
                    if following.setdefault(left, cost) > cost:
                        following[left] = cost
        # A full batch is followed to the end before the other states get their turn. That bounds the memory.
        pending += [entry for entry in ((turn, states), (turn + 1, list(following.items()))) if entry[1]]
    return False


def common_denominator(numbers: Iterable[Fraction]) -> int:
    common = 1
    for number in numbers:
        common *= number.denominator // math.gcd(common, number.denominator)
    return common


def routing_exists(g: Instance, order: List[str], cost: Amounts, signs: List[int], below: Optional[Fraction]) -> bool:
    """Does some routing cost no more than x, and have sign * (y - x) < below for each sign and arc?"""
    scale = common_denominator(g.demand.values())  # makes every y an integer
    cost_scale = scale * common_denominator(cost[e] for e in g.arcs)
    limits = {} if below is None else {(sign, e): math.ceil((sign * g.x[e] + below) * scale) - 1
                                       for sign in signs for e in g.arcs}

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
    signs = [1, -1] if name.endswith("deviation") else [1]
    hull = name.startswith("hull")
    cost = g.cost if name == "cost_overload" else g.totals([])
    if hull:
        cost = as_amounts(as_object(witness, "separator")["separator"], g.arcs)
    order = as_names(witness.get("order", []), g.commodities) or list(g.commodities)
    need(sorted(order) == sorted(g.commodities), "bad input: the order for {} must list each commodity once", name)
    if value is not None:
        if hull:
            terms = [as_object(term, "weight paths", "") for term in as_list(as_object(witness, "terms")["terms"])]
            totals = [routing_totals(g, term["paths"]) for term in terms]
            weighted = ({e: weight * y[e] for e in g.arcs} for weight, y in zip(weights_of(terms), totals))
            need(g.totals(weighted) == g.x, "hull-average: the weighted sum of the terms of {} is not x", name)
        else:
            totals = [routing_totals(g, as_object(witness, "paths")["paths"])]
            need(price(cost, totals[0]) <= price(cost, g.x), "critical-cost: the routing costs more than x")
        measure = max(sign * (y[e] - g.x[e]) for y in totals for sign in signs for e in g.arcs) / g.d_max
        need(measure <= value, "critical-within: the witness for {} measures {}", name, measure)
    need(not routing_exists(g, order, cost, signs, None if value is None else value * g.d_max),
         "critical-least: some routing does better than the value of {}", name)


def check_critical(g: Instance, certificate: Json) -> str:
    names = "best_deviation best_overload cost_overload hull_deviation hull_overload"
    as_object(certificate, "kind routings", "format version witnesses " + names)
    routings = math.prod(count_paths(g, i) for i in g.commodities)
    need(as_number(certificate["routings"]) == routings, "critical-count: there are {} routings", routings)
    shown = [f"{routings} routing(s)"]
    witnesses = as_object(certificate.get("witnesses", {}))
    for name in names.split():
        if name in certificate:
            value = None if certificate[name] == "none" else as_number(certificate[name])
            check_value(g, name, value, as_object(witnesses.get(name, {})))
            shown.append(f"{name} is " + ("none" if value is None else f"exactly {value}"))
    return ", ".join(shown)


# ---- Upper bounds, for all demands and path flows
#
# Scale d_max to 1. Path p has the share l_p of its commodity, and the flow f_p = d_i * l_p. Suppose that some point
# (f, l) breaks the bound C. Each step derives a clause that is true there, and the last clause is empty.

Form = List[int]  # a + b * C + sum(u_p * f_p) + sum(v_p * l_p), as [a, b, *u, *v]
Clause = FrozenSet[int]  # the literal 2n says that variable n is true, and 2n + 1 that it is false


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
            need(len(set(own)) == len(own) == count_paths(g, i),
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
            need(excuse == routing or excuse in self.inequalities and self.follows(excuse, Inequality(form, True)),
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


def check_upper_bound(g: Instance, certificate: Json) -> str:
    as_object(certificate, "kind value bound paths cases", "format version strict d_min_above d_min_at_least splits")
    value, = as_names([certificate["value"]], "best_deviation best_overload hull_deviation hull_overload".split())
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
    for index, case in enumerate(cases):
        own_bound = as_number(case["bound"])
        is_strict = strict and own_bound == bound
        need(0 <= own_bound <= bound and not (is_strict and own_bound == 0),
             "upper-bound: case {} has the bound {}", index + 1, own_bound)
        sides = [Inequality(form, True) if index >> j & 1 else Inequality(negative(form), False)
                 for j, form in enumerate(sums)]
        BoundCase(space, own_bound, is_strict, floors + sides, Numbers(as_list(case["steps"]))).check(index)
    condition = f" with d_min {'>' if above else '>='} {floor} d_max" if floor > 0 else ""
    return f"{value} {'<' if strict else '<='} {bound} for all demands{condition} and all flows on simple paths"


# ---- The verdict

KINDS: Mapping[str, Callable[[Instance, Json], str]] = {
    "unsplittable": check_unsplittable, "integer": check_integer, "cut": check_cut, "tolls": check_tolls,
    "no-multiflow": check_no_multiflow, "critical": check_critical, "upper-bound": check_upper_bound,
    "series-parallel": check_series_parallel, "not-series-parallel": check_not_series_parallel}


def judge(instance: Json, certificate: Json) -> str:
    """What the certificate shows. Raises a Fault if it shows nothing."""
    g = Instance(instance)
    form = as_object(certificate).get("format")
    need(form in (None, "spflow-certificate", "spflow-routing") and certificate.get("version") in (None, "1"),
         "bad input: the certificate is not a spflow-certificate or spflow-routing of version 1")
    check = check_routing if form == "spflow-routing" else KINDS[as_names([certificate.get("kind")], KINDS)[0]]
    of_the_digraph = check in (check_series_parallel, check_not_series_parallel)
    need(g.has_demands or not g.x and (of_the_digraph or check is check_upper_bound),
         "bad input: the key 'demand' is missing")
    if not of_the_digraph:
        need(g.commodities, "no-commodities: the instance has no commodities")
        need(g.x or check in (check_cut, check_upper_bound), "no-flow: the instance has no flow")
    return check(g, certificate)


def load(path: Path) -> Json:
    try:
        return parse(path.read_text(encoding="utf-8-sig"))
    except (OSError, ValueError, RecursionError) as error:
        raise Fault(f"bad input: cannot read {str(path)!a}: {str(error)!a}") from error


def main(arguments: List[str]) -> int:
    getattr(sys, "set_int_max_str_digits", lambda _: None)(0)  # Newer Pythons stop at 4300 digits.
    try:
        need(len(arguments) in (0, 2), "usage: python3 check.py [INSTANCE CERTIFICATE]")
        beside = [Path(__file__).parent / name for name in ("instance.json", "certificate.json")]
        instance, certificate = map(load, map(Path, arguments) if arguments else beside)
        print("accepted:", judge(instance, certificate))
        return 0
    except Fault as fault:
        print("not accepted:", fault)
    except (Exception, KeyboardInterrupt) as error:  # such as running out of memory
        print("not accepted: the check stopped with", ascii(error))
    return 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
