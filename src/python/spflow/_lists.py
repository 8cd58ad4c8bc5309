"""A user's own graphs: any iterable of instances, NetworkX graphs, or lines in one of nauty's formats."""
from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import Any

from . import _native
from ._instance import Instance, native_of
from ._native import InputError
from ._networkx import Labels
from ._values import encodable


def is_graph(given: object) -> bool:
    return hasattr(given, "is_directed")


def is_list(given: object) -> bool:
    return isinstance(given, Iterable) and not isinstance(given, (str, bytes)) and not is_graph(given)


def _named(graphs: Iterable[Any], only_terminals: bool) -> Iterator[tuple[str, Instance | str]]:
    """A line stays text. A graph without a name of its own is called by its position, and a line by its number."""
    for position, graph in enumerate(graphs):
        if isinstance(graph, (str, bytes)):
            text = graph if isinstance(graph, str) else graph.decode(errors="replace")
            if line := re.sub(r"^\ufeff?\s*(>>(graph|sparse|digraph)6<<)?", "", text).strip():
                yield f"line {position + 1}", encodable(line)
        elif is_graph(graph):
            name = encodable(str(graph.name) or f"graph {position}")
            if graph.number_of_edges() == 0 and not graph.graph.get("commodities"):
                yield name, "?"  # the graph without nodes, as an instance needs an arc
                continue
            try:
                yield name, Instance.from_networkx(graph, only_terminals=only_terminals)
            except InputError as error:
                raise InputError(f"{name}: {error}") from None
        else:
            native_of(graph)
            yield f"instance {position}", graph


def instances_in(graphs: Iterable[Any], only_terminals: bool = False) -> Iterator[tuple[str, Instance]]:
    for name, graph in _named(graphs, only_terminals):
        yield name, Instance(_native.read_listed(name, graph)) if isinstance(graph, str) else graph


def listed(graphs: Iterable[Any], keeps_demands: bool, labels: Labels) -> Iterator[tuple[str, str]]:
    """Each as its name and a text, so that none is kept. `labels` takes in what the names in them stand for."""
    for name, graph in _named(graphs, not keeps_demands):
        if isinstance(graph, str):
            yield name, graph
            continue
        if keeps_demands and graph._lacks_demands():
            raise InputError(f'{name}: demands="given" needs a demand for each commodity')
        labels.nodes.update(graph._labels.nodes)
        labels.keys.update(graph._labels.keys)
        labels.commodities.update(graph._labels.commodities)
        yield name, _native.listed_text(native_of(graph if keeps_demands else graph._for_bounds()))
