"""From a NetworkX digraph to spflow's JSON, with the way back to the graph's own nodes and edges."""
from __future__ import annotations

import json
import numbers
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Union

from ._native import InputError, read
from ._values import distinct_names, exact

Edge = tuple[Hashable, ...]
CommodityGiven = Union[Sequence[Any], Mapping[str, Any]]
CommoditiesGiven = Union[Iterable[CommodityGiven], Mapping[Hashable, CommodityGiven]]


@dataclass(frozen=True)
class Labels:
    """What the names in an instance stand for. A name that is not here stands for itself."""
    nodes: dict[str, Hashable] = field(default_factory=dict)
    #: What follows the two ends in an edge: the key in a multigraph, and otherwise nothing.
    keys: dict[str, tuple[Hashable, ...]] = field(default_factory=dict)
    commodities: dict[str, Hashable] = field(default_factory=dict)


def _as_mapping(commodity: CommodityGiven) -> Mapping[str, Any]:
    if isinstance(commodity, Mapping):
        return commodity
    if isinstance(commodity, str) or not isinstance(commodity, Sequence) or not 2 <= len(commodity) <= 4:
        raise InputError(f"a commodity is (source, sink, demand) or (source, sink, demand, flow), not {commodity!r}")
    return dict(zip(("source", "sink", "demand", "flow"), commodity))


def _commodity_data(name: str, given: Mapping[str, Any], nodes: dict[Hashable, str], ids: dict[Hashable, str],
                    snap: int | None) -> dict[str, object]:
    def known(names: dict[Hashable, str], item: Hashable, what: str) -> str:
        if item not in names:
            raise InputError(f"commodity {name}: the graph has no {what} {item!r}")
        return names[item]

    data: dict[str, object] = {"id": name}
    for key, value in given.items():
        if key in ("source", "from", "sink", "target", "to"):
            data[key] = known(nodes, value, "node")
        elif key == "flow":
            data[key] = {known(ids, edge, "edge"): exact(amount, f"the flow of commodity {name} on {edge!r}", snap)
                         for edge, amount in value.items()}
        elif key == "demand":
            data[key] = exact(value, f"the demand of commodity {name}", snap)
        else:
            raise InputError(f"commodity {name} has the keys source, sink, demand and flow, but not {key!r}")
    return data


def _amounts_as_read(arc: Mapping[str, str], node: Mapping[str, str]) -> object:
    """What the reader of files makes of one arc and its tail with these keys."""
    document = {"arcs": [{**arc, "from": "s", "to": "t"}], "nodes": [{**node, "id": "s"}, {"id": "t"}],
                "commodities": [{"from": "s", "to": "t", "demand": 1}]}
    return read(("", json.dumps(document).encode()), None, None, "", "", True)[0].arcs()[0][3:]


def _has_effect(given: Mapping[str, str], on_arc: Mapping[str, str], on_node: Mapping[str, str]) -> bool:
    plain = _amounts_as_read(given, {})
    try:
        return _amounts_as_read({**given, **on_arc}, on_node) != plain
    except InputError as error:
        return "given already" not in str(error)  # then the user has chosen among two spellings


def _numeric_keys(attributes: Iterable[Mapping[Any, object]]) -> list[str]:
    """The keys that have a number other than 0 somewhere."""
    return sorted({key for data in attributes for key, value in data.items()
                   if isinstance(key, str) and isinstance(value, numbers.Number) and bool(value)})


def _refuse_lost_amounts(graph: Any, attributes: dict[str, str]) -> None:
    """An attribute that a file could not have without effect, such as `lower` or `cap`, is not passed over."""
    edges = [data for *_, data in graph.edges(data=True)]
    given = {role: "1" for role, key in attributes.items() if any(key in data for data in edges)}
    for key in _numeric_keys(edges):
        if key not in attributes.values() and _has_effect(given, {key: "1"}, {}):
            raise InputError(f"the edges' attribute {key!r} could change the result, and would not be read; name it "
                             "with flow=, capacity= or cost=, or remove it. spflow has no lower bounds on arcs")
    for key in _numeric_keys(graph.nodes.values()):
        if key != "demand" and _has_effect(given, {}, {key: "1"}):
            raise InputError(f"the nodes' attribute {key!r} could change the result, and cannot be read; split the "
                             "node in two and put it on the edge between them, or remove it")


def convert(graph: Any, commodities: CommoditiesGiven | None, attributes: dict[str, str],
            snap: int | None) -> tuple[dict[str, object], Labels]:
    """`attributes` gives the name of the edge attribute that holds each of flow, capacity and cost."""
    if not hasattr(graph, "is_directed") or not graph.is_directed():
        raise InputError("the graph must be a DiGraph or a MultiDiGraph of NetworkX")
    _refuse_lost_amounts(graph, attributes)
    nodes = distinct_names((node, str(node)) for node in graph.nodes)
    rows = graph.edges(keys=True, data=True) if graph.is_multigraph() else graph.edges(data=True)
    edges: dict[Edge, dict[str, Any]] = {tuple(row[:-1]): row[-1] for row in rows}
    ids = distinct_names((edge, ":".join([f"{nodes[edge[0]]}->{nodes[edge[1]]}", *map(str, edge[2:])]))
                         for edge in edges)
    arcs = [{"id": ids[edge], "from": nodes[edge[0]], "to": nodes[edge[1]],
             **{role: exact(data[key], f"the {key} of the edge {edge!r}", snap)
                for role, key in attributes.items() if data.get(key) is not None}} for edge, data in edges.items()]
    document: dict[str, object] = {"arcs": arcs}
    labels = Labels({name: node for node, name in nodes.items()}, {ids[edge]: edge[2:] for edge in edges})
    if commodities is None:
        commodities = graph.graph.get("commodities")
    if commodities is None:
        if any("demand" in data for data in graph.nodes.values()):
            document["nodes"] = [{"id": nodes[node], "demand": exact(demand, f"the demand of {node!r}", snap)}
                                 for node, demand in graph.nodes(data="demand", default=0)]
            labels.commodities.update(labels.nodes)
        return document, labels
    given = dict(commodities.items() if isinstance(commodities, Mapping) else enumerate(commodities))
    names = distinct_names((key, str(key)) for key in given)
    labels.commodities.update({name: key for key, name in names.items()})
    document["commodities"] = [_commodity_data(names[key], _as_mapping(commodity), nodes, ids, snap)
                               for key, commodity in given.items()]
    return document, labels
