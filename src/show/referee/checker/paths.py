"""Paths, routings and their weights."""
from fractions import Fraction
from typing import List

from checker.instance import Instance
from checker.reading import Amounts, Json, as_map, as_names, as_number, as_object, need


def as_path(g: Instance, i: str, value: Json) -> List[str]:
    path, nodes = as_names(value, g.arcs), [g.source[i]]
    for e in path:
        onward = [after for _, before, after in g.steps([e]) if before == nodes[-1]]
        need(onward, "path-connected: on a path of commodity {}, arc {} does not start at {}", i, e, nodes[-1])
        nodes.append(onward[0])
    need(len(set(nodes)) == len(nodes), "path-simple: a path of commodity {} visits a node twice", i)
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
