"""Cuts: demand that does not fit."""
from typing import Set

from checker.counts import distinct
from checker.instance import Instance, reachable
from checker.reading import Amounts, Json, as_names, as_object, need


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
    g.need_commodities(with_flow=False)
    as_object(certificate, "arcs commodities")
    return "no multiflow fits the capacities: " + need_cut(g, certificate, g.capacity, set(), "cut-capacity")


def check_no_multiflow(g: Instance, certificate: Json) -> str:
    g.need_commodities()
    as_object(certificate, "kind arcs commodities", "format version")
    return "no multiflow has the totals x: " + need_cut(g, certificate, g.x, {e for e in g.arcs if not g.x[e]},
                                                        "cut-flow")
