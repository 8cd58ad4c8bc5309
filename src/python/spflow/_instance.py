"""Instances: making, reading, writing and drawing them."""
from __future__ import annotations

import json
import os
import warnings
from collections.abc import Collection, Hashable, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import cached_property
from pathlib import Path
from typing import Any, Literal, NamedTuple, Optional, Union

from . import _native
from ._document import Document
from ._native import InputError
from ._networkx import Amounts, CommoditiesGiven, DefaultName, Edge, Labels, convert, turned
from ._values import Demands, demands_text, encodable, largest_denominator

FilePath = Union[str, bytes, "os.PathLike[str]", "os.PathLike[bytes]"]
_NO_LABELS = Labels()


class Arc(NamedTuple):
    """An arc. `edge` is how paths and flows name it; an amount that the instance lacks is None."""
    edge: Edge
    id: str
    tail: Hashable
    head: Hashable
    flow: Optional[Fraction]
    capacity: Optional[Fraction]
    cost: Optional[Fraction]


class Commodity(NamedTuple):
    """A commodity. `flow` maps edges to its positive flows, or is None if the instance has only totals.

    `Instance.with_commodity_flows` then fills it in.
    """
    name: Hashable
    source: Hashable
    sink: Hashable
    demand: Fraction
    flow: Optional[dict[Edge, Fraction]]


class Origin(NamedTuple):
    """What an instance was read from. As in the program, a bound on all flows reads it in its own way."""
    file: tuple[str, bytes]
    commodities: Optional[tuple[str, bytes]] = None
    snap: Optional[int] = None
    encoding: str = ""
    decimal: str = ""
    undirected: bool = False
    #: None if it is no file.
    path: Optional[bytes] = None
    #: Whether a commodity got the demand 1 because it had none.
    lacks_demands: bool = False

    def read(self, only_terminals: bool) -> tuple[_native.Instance, list[str], Origin]:
        native, notes, lacks_demands = _native.read(self.file, self.commodities, self.snap, self.encoding,
                                                    self.decimal, only_terminals, self.undirected)
        return native, notes, self._replace(lacks_demands=lacks_demands)


class Instance:
    """A digraph or an undirected graph, with commodities and, mostly, a multiflow. It never changes.

    Make one with `from_networkx`, `from_dict`, `spflow.read`, `spflow.generate` or `spflow.example`. Its edges are
    those of the graph that it came from, or else (tail, head, id), as in the graph that `to_networkx` gives.
    """

    def __init__(self, native: _native.Instance, labels: Labels = _NO_LABELS, origin: Origin | None = None) -> None:
        if not isinstance(native, _native.Instance):
            raise TypeError("make an instance with Instance.from_networkx, Instance.from_dict or spflow.read")
        self._native = native
        self._labels = labels
        self._origin = origin

    @classmethod
    def from_networkx(cls, graph: Any, commodities: CommoditiesGiven | None = None, *,
                      flow: Amounts = DefaultName("flow"), capacity: Amounts = DefaultName("capacity"),
                      cost: Amounts | None = None, snap: int | None = None, only_terminals: bool = False) -> Instance:
        """From a graph of NetworkX whose edges have these attributes; the cost is "cost", or else "weight".

        In a Graph or MultiGraph a path may use an edge either way, and its flow is the sum of both directions.

        An attribute that you name for one role has no other by default. In place of a name, give a dict from edges to
        amounts, or the dict of dicts that NetworkX's flow functions return.

        A commodity is (source, sink, demand), with a dict from edges to its flows as a fourth entry if you have
        those, and with the demand 1 if that is left out. Commodities in a list are named 0, 1, …, and those in a
        dict by their keys. By default they come from graph.graph["commodities"], or from the nodes' "demand".
        Floats that are not whole are refused, unless `snap` gives the largest denominator to round them to.
        `only_terminals` is as in `read`.
        """
        document, labels = convert(graph, commodities, {"flow": flow, "capacity": capacity, "cost": cost},
                                   largest_denominator(snap))
        native, origin = _parse(document, only_terminals)
        return cls(native, labels, origin)

    @classmethod
    def from_dict(cls, data: Mapping[Any, object], *, snap: int | None = None,
                  only_terminals: bool = False) -> Instance:
        """From the content of a JSON file. Numbers may also be int or Fraction, and floats if `snap` is given.

        A key (u, v) names an arc, as "u->v" does. `snap` also moves flows and demands that are text, as in `read`,
        which also explains `only_terminals`.
        """
        native, origin = _parse(Document(data, "the data", largest_denominator(snap)), only_terminals)
        return cls(native, _NO_LABELS, origin)

    def _for_bounds(self) -> Instance:
        """With the commodities that were set aside for a demand of 0, since a bound speaks of all demands."""
        return self._with_all_terminals or self

    @cached_property
    def _with_all_terminals(self) -> Instance | None:
        if self._origin is None:
            return None
        native = self._origin.read(True)[0]
        return None if native.has_same_terminals(self._native) else Instance(native, self._labels)

    def _lacks_demands(self) -> bool:
        """Whether its demands only fill the place."""
        return self._origin is not None and self._origin.lacks_demands and not self.flow

    @property
    def directed(self) -> bool:
        """If not, an edge keeps one order of its ends, whichever way a path takes it."""
        return self._native.directed()

    @cached_property
    def nodes(self) -> tuple[Hashable, ...]:
        """The nodes that have arcs."""
        labels = self._labels.nodes
        return tuple([labels.get(name, name) for name in self._native.nodes()])

    @cached_property
    def arcs(self) -> tuple[Arc, ...]:
        """The arcs with their amounts."""
        nodes, keys, rows = self.nodes, self._labels.keys, self._native.arcs()
        # Shrinking can make parallel arcs in a DiGraph, which then need keys after all.
        ends = tuple if self.directed else frozenset
        if keys and len({(ends((tail, head)), keys.get(id)) for id, tail, head, *_ in rows}) < len(rows):
            keys = {}
        return tuple([Arc((nodes[tail], nodes[head], *keys.get(id, (id,))), id, nodes[tail], nodes[head], flow,
                          capacity, cost) for id, tail, head, flow, capacity, cost in rows])

    @cached_property
    def edges(self) -> tuple[Edge, ...]:
        """The arcs, as paths name them."""
        return tuple([arc.edge for arc in self.arcs])

    @cached_property
    def commodities(self) -> tuple[Commodity, ...]:
        """The commodities with their demands and flows."""
        nodes, edges, names = self.nodes, self.edges, self._labels.commodities
        return tuple([Commodity(names.get(id, id), nodes[source], nodes[sink], demand,
                                None if flow is None else {edges[arc]: amount for arc, amount in flow})
                      for id, source, sink, demand, flow in self._native.commodities()])

    @property
    def flow(self) -> dict[Edge, Fraction]:
        """The totals x by edge; empty if there is no flow."""
        return {arc.edge: arc.flow for arc in self.arcs if arc.flow is not None}

    @property
    def d_max(self) -> Fraction:
        """The largest demand."""
        return max(commodity.demand for commodity in self.commodities)

    def with_commodity_flows(self, *, max_steps: int | None = None, max_memory: int | None = None,
                             time: float | None = None) -> Instance:
        """The instance with a flow for each commodity, and the same totals. One that has such flows keeps them.

        There may be many; this is the one of `spflow convert --commodity-flows`. Where that takes a linear program,
        the limits of `critical` apply and raise LimitError. Totals that belong to no multiflow raise InputError.
        """
        limits: dict[str, object] = {"max_steps": max_steps, "max_memory": max_memory, "time": time}
        return Instance(_native.with_commodity_flows(self._native, limits), self._labels, self._origin)

    def to_json(self) -> str:
        """The text of its file."""
        return self._native.to_json()

    def to_dict(self) -> dict[str, Any]:
        """The content of its file, with numbers as strings, so that json.dump takes it."""
        return dict(json.loads(self.to_json()))

    def to_networkx(self) -> Any:
        """A graph with the amounts on its edges and graph["commodities"], which `from_networkx` takes back."""
        import networkx  # type: ignore[import]
        is_simple = all(len(edge) == 2 for edge in self.edges)
        graph = getattr(networkx, f"{'' if is_simple else 'Multi'}{'Di' if self.directed else ''}Graph")()
        if not self.directed:  # NetworkX names an edge from its earlier node
            nodes = set(self.nodes)
            graph.add_nodes_from(node for node in self._labels.nodes.values() if node in nodes)
        for arc in self.arcs:
            amounts = {"flow": arc.flow, "capacity": arc.capacity, "cost": arc.cost}
            graph.add_edge(*arc.edge, **{key: value for key, value in amounts.items() if value is not None})
        graph.graph["commodities"] = {c.name: tuple(c[1:4] if c.flow is None else c[1:]) for c in self.commodities}
        return graph

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Instance) and ((self.directed, self.arcs, self.commodities)
                                                == (other.directed, other.arcs, other.commodities))

    def __hash__(self) -> int:
        return hash(self.arcs)

    def __reduce__(self) -> tuple[object, ...]:
        with suppress(InputError):  # which a bound raises again from the origin
            if self._for_bounds() is self:
                return _unpickle, (self.to_json(), self._labels)
        return _unpickle, (self.to_json(), self._labels, self._origin)

    def __repr__(self) -> str:
        k = len(self.commodities)
        arcs = ("arc" if self.directed else "edge") + "s" * (len(self.arcs) != 1)
        return (f"<spflow.Instance: {len(self.nodes)} nodes, {len(self.arcs)} {arcs}, "
                f"{k} commodit{'y' if k == 1 else 'ies'}{'' if self.flow else ', no flow'}>")

    def _repr_svg_(self) -> str | None:
        return picture_or_none(self)


def _parse(document: Document, only_terminals: bool) -> tuple[_native.Instance, Origin]:
    with document.being_read():
        native, notes, origin = Origin((document.name, document.content), snap=document.snap).read(only_terminals)
    document.refuse_floats_in(native.to_json)
    for note in notes:
        if not note.endswith("changed 0 values"):
            warnings.warn(document.reworded(note), stacklevel=3)
    return native, origin


def _unpickle(text: str, labels: Labels, origin: Origin | None = None) -> Instance:
    return Instance(Origin(("the pickle", text.encode())).read(False)[0], labels, origin)


def native_of(instance: Instance) -> _native.Instance:
    if not isinstance(instance, Instance):
        raise TypeError(f"expected a spflow.Instance, not {type(instance).__name__}; see Instance.from_networkx")
    return instance._native


def path_bytes(path: FilePath) -> bytes:
    if not os.fsencode(path) or b"\0" in os.fsencode(path):
        raise InputError(f"{path!r} is no name for a file")
    return os.fsencode(path)


def named_bytes(path: FilePath) -> tuple[str, bytes]:
    name = os.fsdecode(path_bytes(path))
    return encodable(name), Path(name).read_bytes()


def one_of(value: object, choices: Sequence[object], what: str) -> int:
    if value not in choices:
        raise InputError(f"{what} must be one of {', '.join(map(repr, choices))}, not {value!r}")
    return choices.index(value)


def read(path: FilePath, *, commodities: FilePath | None = None, snap: int | None = None, encoding: str = "",
         decimal: Literal["", "point", "comma"] = "", undirected: bool = False,
         only_terminals: bool = False) -> Instance:
    """Reads any format that the program reads. What was assumed or ignored comes as warnings.

    With `only_terminals` the flow is dropped untested and each demand is 1, which is all that `prove` needs.
    """
    one_of(decimal, ("", "point", "comma"), "decimal")
    table = None if commodities is None else named_bytes(commodities)
    native, notes, origin = Origin(named_bytes(path), table, largest_denominator(snap), encoding, decimal, undirected,
                                   path_bytes(path)).read(only_terminals)
    for note in notes:
        warnings.warn(note, stacklevel=2)
    return Instance(native, _NO_LABELS, origin)


def generate(arcs: int = 10, commodities: int = 3, *, family: str = "", seed: int = 1,
             demands: Demands | None = None) -> Instance:
    """The random instance that `spflow generate` prints. `family` has traits, as in "deep,one-source"."""
    return Instance(_native.generate(arcs, commodities, family, seed, demands_text(demands)))


def examples() -> list[str]:
    """The names of the instances from the paper and the literature."""
    return _native.example_names()


def example(name: str, *, size: int | None = None) -> Instance:
    """One of `examples()`, such as "example-1" or "goemans-16-15". "morell-skutella" and "ring" take a size."""
    return Instance(_native.example(name, size))


def _positions(instance: Instance, paths: Mapping[Hashable, Sequence[Edge]]) -> list[list[int]]:
    names = [one.name for one in instance.commodities]
    if set(paths) != set(names):
        raise InputError(f"paths must have one path for each of the commodities {names!r}, and no other")
    positions = {edge: i for i, edge in enumerate(instance.edges)}
    if not instance.directed:
        positions.update({turned(edge): i for edge, i in positions.items()})
    try:
        return [[positions[edge] for edge in paths[name]] for name in names]
    except KeyError as unknown:
        raise InputError(f"paths: the instance has no edge {unknown}") from None


def draw(instance: Instance, format: Literal["svg", "tikz", "dot"] = "svg", *,
         view: Literal["instance", "digraph", "tree", "binary-tree"] = "instance",
         labels: Collection[str] | None = None, legend: bool = True, width: float | None = None,
         commodity: Hashable = None, by_commodity: bool = False,
         paths: Mapping[Hashable, Sequence[Edge]] | None = None, raw_latex: bool = False, max_arcs: int = 200) -> str:
    """The text of a picture. `labels` has some of "id", "flow", "capacity" and "cost"; `width` is in points.

    Pick out one `commodity`, or the `paths` of a term, or show all flows `by_commodity`.
    """
    native, parts = native_of(instance), ("id", "flow", "capacity", "cost")
    names = [one.name for one in instance.commodities]
    routing = None if paths is None else _positions(instance, paths)
    labels = labels.split(",") if isinstance(labels, str) else labels
    for part in labels or ():
        one_of(part, parts, "a label")
    return _native.draw(native, one_of(format, ("svg", "tikz", "dot"), "format"),
                        one_of(view, ("instance", "digraph", "tree", "binary-tree"), "view"),
                        None if labels is None else [part in labels for part in parts], legend, width,
                        None if commodity is None else one_of(commodity, names, "commodity"), by_commodity, routing,
                        raw_latex, max_arcs, not instance._lacks_demands())


def picture_or_none(instance: Instance | None, paths: Mapping[Hashable, Sequence[Edge]] | None = None) -> str | None:
    """For Jupyter, which shows the repr if there is no picture, as when Graphviz is missing."""
    try:
        return None if instance is None else draw(instance, paths=paths)
    except InputError:
        return None
