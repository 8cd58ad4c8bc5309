"""Tolls: no multiflow is cheaper."""
from fractions import Fraction
from typing import Dict, Iterable

from checker.instance import Instance, price
from checker.reading import Amounts, Fault, Json, ZERO, as_amounts, as_object, need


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
    g.need_commodities()
    need(g.flows, "bad input: tolls need an instance with flows per commodity")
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
