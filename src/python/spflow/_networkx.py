"""From a NetworkX graph to spflow's JSON, with the way back to the graph's own nodes and edges."""
from __future__ import annotations

import json
import numbers
from collections.abc import Hashable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, Union

from ._document import Document, Place
from ._native import InputError, read
from ._values import distinct_names, is_blank

Edge = tuple[Hashable, ...]
CommodityGiven = Union[Sequence[Any], Mapping[str, Any]]
CommoditiesGiven = Union[Iterable[CommodityGiven], Mapping[Hashable, CommodityGiven]]
#: The name of an edge attribute, or the amounts themselves.
Amounts = Union[str, Mapping[Any, Any]]


class DefaultName(str):
    """The name of an attribute that the user did not choose."""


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


def turned(edge: Edge) -> Edge:
    return (edge[1], edge[0], *edge[2:])


def _as_listed(graph: Any, amounts: dict[Edge, object], what: str) -> dict[Edge, object]:
    """An undirected edge may be named from either end. NetworkX's flows name both, one of them with 0."""
    listed: dict[Edge, object] = {}
    for edge in graph.edges:
        given = [amounts[key] for key in dict.fromkeys([edge, turned(edge)]) if key in amounts]
        if len(given) == 2 and given[0] != 0 and given[1] != 0:
            raise InputError(f"{what}: the edge {edge!r} is given in both directions; give it one amount")
        if given:
            listed[edge] = given[0] if given[-1] == 0 else given[-1]
    return listed


def _by_edge(graph: Any, amounts: object, what: str) -> dict[Edge, object]:
    """From {edge: amount}, or from {u: {v: amount}} and {u: {v: {key: amount}}}, as NetworkX gives a flow."""
    if not isinstance(amounts, Mapping):
        raise InputError(f"{what} must be a dict from edges to amounts, not a {type(amounts).__name__}")
    flat: dict[Edge, object] = {}
    waiting: list[tuple[Edge, object]] = [((), amounts)]
    while waiting:
        keys, value = waiting.pop()
        if isinstance(value, Mapping) and len(keys) < 3:
            waiting += [((*keys, key), item) for key, item in reversed(list(value.items()))]
            continue
        edge: Any = keys[0] if len(keys) == 1 else keys
        if not isinstance(edge, tuple) or len(edge) != 2 + graph.is_multigraph() or not graph.has_edge(*edge):
            raise InputError(f"{what}: the graph has no edge {edge!r}")
        if edge in flat:
            raise InputError(f"{what}: the edge {edge!r} is given twice")
        flat[edge] = value
    return flat if graph.is_directed() else _as_listed(graph, flat, what)


def _commodity_data(graph: Any, name: str, given: Mapping[str, Any], nodes: dict[Hashable, str],
                    ids: dict[Hashable, str]) -> dict[str, object]:
    data: dict[str, object] = {"id": name, "demand": 1}
    for key, value in given.items():
        if key in ("source", "from", "sink", "target", "to"):
            if value not in nodes:
                raise InputError(f"commodity {name}: the graph has no node {value!r}")
            data[key] = nodes[value]
        elif key == "flow":
            data[key] = {ids[edge]: _amount(amount, f"the flow of commodity {name} on {edge!r}")
                         for edge, amount in _by_edge(graph, value, f"commodity {name}").items()}
        elif key == "demand":
            data[key] = _amount(value, f"the demand of commodity {name}")
        else:
            raise InputError(f"commodity {name} has the keys source, sink, demand and flow, but not {key!r}")
    return data


def _amount(value: object, what: str) -> object:
    if is_blank(value):
        raise InputError(f"{what} is blank")
    if isinstance(value, (bool, list, tuple, Mapping)):
        raise InputError(f"{what} must be an int or a Fraction, not {type(value).__name__}")
    return value


def _amounts_as_read(arc: Mapping[str, str], node: Mapping[str, str]) -> object:
    """What the reader of files makes of one arc and its tail with these keys."""
    document = {"arcs": [{**arc, "from": "s", "to": "t"}], "nodes": [{**node, "id": "s"}, {"id": "t"}],
                "commodities": [{"from": "s", "to": "t", "demand": 1}]}
    return read(("", json.dumps(document).encode()), None, None, "", "", False, False)[0].arcs()[0][3:]


def _has_effect(given: Mapping[str, str], on_arc: Mapping[str, str], on_node: Mapping[str, str]) -> bool:
    plain = _amounts_as_read(given, {})
    try:
        return _amounts_as_read({**given, **on_arc}, on_node) != plain
    except InputError as error:
        return "given already" not in str(error)  # then the user has chosen among two spellings


def _numeric_keys(attributes: Iterable[Mapping[Any, object]]) -> list[str]:
    """The keys that have a number other than 0 somewhere."""
    return sorted({key for data in attributes for key, value in data.items()
                   if isinstance(key, str) and isinstance(value, numbers.Number) and not is_blank(value) and value})


def _refuse_lost_amounts(graph: Any, roles: dict[str, Amounts]) -> None:
    """An attribute that a file could not have without effect, such as `lower` or `cap`, is not passed over."""
    edges = [data for *_, data in graph.edges(data=True)]
    given = {role: "1" for role, key in roles.items() if isinstance(key, Mapping) or any(key in data for data in edges)}
    for key in _numeric_keys(edges):
        if key not in roles.values() and _has_effect(given, {key: "1"}, {}):
            raise InputError(f"the edges' attribute {key!r} could change the result, and would not be read; name it "
                             "with flow=, capacity= or cost=, or remove it. spflow has no lower bounds on arcs")
    for key in _numeric_keys(graph.nodes.values()):
        if key != "demand" and _has_effect(given, {}, {key: "1"}):
            raise InputError(f"the nodes' attribute {key!r} could change the result, and cannot be read; split the "
                             "node in two and put it on the edge between them, or remove it")


def _is_directed_as_read(keys: Mapping[str, object], of_graph: bool) -> bool | None:
    """What the reader of files takes these keys to say about direction, if anything."""
    arc = {"from": "s", "to": "t"}
    content = json.dumps({**keys, "arcs": [arc]} if of_graph else {"arcs": [{**keys, **arc}]}).encode()
    directed = None
    with suppress(InputError):
        directed = read(("", content), None, None, "", "", False, False)[0].directed()
        if directed:
            read(("", content), None, None, "", "", False, True)
            return None
    return directed


def _few_values(attributes: Iterable[Mapping[Any, object]]) -> list[tuple[str, object]]:
    """The keys and values of the attributes that have as few values as a direction has spellings."""
    values: dict[str, dict[object, None]] = {}
    for data in attributes:
        for key, value in data.items():
            if isinstance(key, str) and (isinstance(value, (str, bool)) or (isinstance(value, int) and 0 <= value < 2)):
                values.setdefault(key, {})[value] = None
    return [(key, value) for key, found in values.items() if len(found) <= 10 for value in found]


def _refuse_other_direction(graph: Any) -> None:
    """An attribute such as Gephi's `Type` must agree with the graph's class."""
    for owner, attributes in (("graph's", [graph.graph]), ("edges'", [data for *_, data in graph.edges(data=True)])):
        for key, value in _few_values(attributes):
            said = _is_directed_as_read({key: value}, owner == "graph's")
            if said not in (None, graph.is_directed()):
                raise InputError(f"the {owner} attribute {key!r} is {value!r}, but the graph is a "
                                 f"{type(graph).__name__}; choose the class that you mean, or remove the attribute")


def _roles(graph: Any, asked: dict[str, Amounts | None]) -> dict[str, Amounts]:
    """Where each of flow, capacity and cost comes from. A default yields to a role that names the same attribute."""
    present = {key for *_, data in graph.edges(data=True) for key in data}
    chosen = {role: key for role, key in asked.items() if key is not None and not isinstance(key, DefaultName)}
    names = [key for key in chosen.values() if not isinstance(key, Mapping)]
    for name in names:
        if isinstance(name, tuple) and name and isinstance(name[-1], Mapping):
            raise InputError("give the dict of amounts alone, without the value that NetworkX returns before it")
        if name not in present and name not in ("flow", "capacity"):
            raise InputError(f"no edge of the graph has the attribute {name!r}")
    defaults = {role: key for role, key in asked.items() if isinstance(key, DefaultName)}
    if asked["cost"] is None:
        defaults["cost"] = DefaultName("cost" if "cost" in present and "cost" not in names else "weight")
    return {**{role: key for role, key in defaults.items() if key not in names}, **chosen}


def _arcs(graph: Any, roles: dict[str, Amounts], nodes: dict[Hashable, str],
          ids: dict[Hashable, str]) -> list[dict[str, object]]:
    arcs: dict[Edge, dict[str, object]] = {
        edge: {"id": ids[edge], "from": nodes[edge[0]], "to": nodes[edge[1]]} for edge in graph.edges}
    for role, key in roles.items():
        amounts = _by_edge(graph, key, role) if isinstance(key, Mapping) else {
            edge: data.get(key) for edge, data in graph.edges.items()}
        for edge, amount in amounts.items():
            # As in a table: a blank capacity is unbounded, a blank cost is 0, and a blank flow is refused.
            if amount is not None and (role == "flow" or not is_blank(amount)):
                arcs[edge][role] = _amount(amount, f"the {role} of the edge {edge!r}")
    return list(arcs.values())


def convert(graph: Any, commodities: CommoditiesGiven | None, asked: dict[str, Amounts | None],
            snap: int | None) -> tuple[Document, Labels]:
    """`asked` has the user's arguments flow, capacity and cost."""
    if not hasattr(graph, "is_directed"):
        raise InputError("the graph must be a DiGraph, MultiDiGraph, Graph or MultiGraph of NetworkX")
    roles = _roles(graph, asked)
    _refuse_lost_amounts(graph, roles)
    _refuse_other_direction(graph)
    nodes = distinct_names((node, str(node)) for node in graph.nodes)
    edges: list[Edge] = list(graph.edges)
    ids = distinct_names((edge, ":".join([f"{nodes[edge[0]]}->{nodes[edge[1]]}", *map(str, edge[2:])]))
                         for edge in edges)
    data: dict[str, object] = {"directed": graph.is_directed(), "arcs": _arcs(graph, roles, nodes, ids)}
    labels = Labels({name: node for node, name in nodes.items()}, {ids[edge]: edge[2:] for edge in edges})
    if commodities is None:
        commodities = graph.graph.get("commodities")
    given: dict[Hashable, Any] = {}
    if commodities is not None:
        given.update(commodities.items() if isinstance(commodities, Mapping) else enumerate(commodities))
        names = distinct_names((key, str(key)) for key in given)
        labels.commodities.update({name: key for key, name in names.items()})
        data["commodities"] = [_commodity_data(graph, names[key], _as_mapping(commodity), nodes, ids)
                               for key, commodity in given.items()]
    elif any("demand" in attributes for attributes in graph.nodes.values()):
        data["nodes"] = [{"id": nodes[node], "demand": _amount(demand, f"the demand of the node {node!r}")}
                         for node, demand in graph.nodes(data="demand", default=0)]
        labels.commodities.update(labels.nodes)
    owners: dict[Hashable, tuple[str, Sequence[Hashable]]] = {
        "arcs": ("the edge", edges), "nodes": ("the node", list(nodes)), "commodities": ("commodity", list(given))}
    edge_of: dict[Hashable, Hashable] = {name: edge for edge, name in ids.items()}

    def describe(place: Place) -> str:
        if len(place) < 2 or not isinstance(place[1], int):
            return "the graph"
        kind, items = owners[place[0]]
        part = f"the {place[2]} of " if len(place) > 2 and place[2] not in ("id", "from", "to") else ""
        return f"{part}{kind} {items[place[1]]!r}" + "".join(f" on {edge_of.get(id, id)!r}" for id in place[3:])

    return Document(data, "the graph", snap, describe), labels
