"""Bounds for all demands and flows."""
from __future__ import annotations

import json
import os
import warnings
from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Optional, Union, cast

from . import _native
from ._certificates import Certificate, Verdict
from ._instance import FilePath, Instance, native_of, path_bytes, picture_or_none
from ._lists import is_graph, is_list, listed
from ._native import InputError
from ._networkx import Labels
from ._surroundings import fork
from ._undecided import MayBeUndecided
from ._values import Demands, Number, YesOrNo, demands_text, exact

Graphs = Union[Instance, Iterable[Any], None]


@dataclass(frozen=True)
class Member(YesOrNo, MayBeUndecided):
    """The answer for one graph of a list. It is true only if it is proved."""
    name: str
    #: As for a Bound, or "skipped" if `where` leaves the graph out.
    verdict: str
    lower: Optional[Fraction]
    upper: Optional[Fraction]
    reason: str = ""

    def __bool__(self) -> bool:
        return self._truth(self.verdict == "proved")


@dataclass(frozen=True)
class Bound(YesOrNo, MayBeUndecided):
    """What `prove` or `supremum` found. It is true only if it is proved, and the checker has accepted the proof."""
    #: "proved", "refuted" or "undecided". A supremum is proved once its ends are within the precision.
    verdict: str
    #: The value of `instance`, which is the highest one found. Both are None if `prove` found none above 0.
    lower: Optional[Fraction]
    #: No instance has more.
    upper: Optional[Fraction]
    instance: Optional[Instance]
    #: The proof of `upper` for one digraph. A family's proofs are only kept as files.
    certificate: Optional[Certificate] = field(repr=False)
    reason: str
    #: Where the instance and the proof are saved, if they are.
    path: Optional[str] = None
    certificate_path: Optional[str] = None
    #: The JSON that `spflow merge` takes.
    summary: str = field(default="", repr=False, compare=False)
    #: For a list: the answer for each graph, in order, and the name of the one that `instance` is on.
    members: tuple[Member, ...] = field(default=(), repr=False)
    worst: Optional[str] = field(default=None, repr=False)

    @property
    def counterexample(self) -> Instance | None:
        """The instance, if it refutes the conjecture."""
        return self.instance if self.verdict == "refuted" else None

    def __bool__(self) -> bool:
        return self._truth(self.verdict == "proved")

    def _repr_svg_(self) -> str | None:
        return picture_or_none(self.instance)


def _ends(told: dict[str, Any]) -> tuple[Fraction | None, Fraction | None]:
    lower, upper = (None if told[end] is None else _native.parse_number(told[end]) for end in ("lower", "upper"))
    return lower, upper


def _settle(given: Graphs, paths: dict[str, FilePath | None], demands: Demands | None,
            **options: object) -> Bound:
    options["demands"] = demands_text(demands)
    for key in ("conjecture", "value", "where", "family", "terminals"):
        if callable(options.get(key)):
            raise InputError(f"{key} must be a text: a proof cannot look into a function")
        if options.get(key) == "":
            raise InputError(f"{key} is empty")
    keeps_demands, labels, instance = options["demands"] == "given", Labels(), None
    if given is not None and options["terminals"] is not None and (isinstance(given, Instance) or is_graph(given)):
        given = [given]
    if isinstance(given, Iterable) and is_list(given):
        options["list"] = listed(given, keeps_demands, labels)
    elif given is not None:
        instance = cast(Instance, given)
        native_of(instance)
        if keeps_demands and instance._lacks_demands():
            raise InputError('demands="given" needs a demand for each commodity')
        instance = instance if keeps_demands else instance._for_bounds()
        options["given"], labels = [native_of(instance)], instance._labels
    options.update({key: path_bytes(path) for key, path in paths.items() if path is not None}, fork=fork)
    summary, reason, highest, proof, path, proof_path, notes = _native.settle_bound(options)
    for note in notes:
        warnings.warn(note, stacklevel=3)
    told = json.loads(summary)
    members = tuple(Member(row["name"], row["verdict"], *_ends(row), row.get("reason", ""))
                    for row in told.get("members", ()))
    return Bound(told["verdict"], *_ends(told), None if highest is None else Instance(highest, labels),
                 None if proof is None or instance is None else Certificate(proof, instance),
                 reason, os.fsdecode(path) or None, os.fsdecode(proof_path) or None, summary, members,
                 told.get("worst"))._handed_over()


def prove(instance: Graphs = None, conjecture: str = "", *, family: str | None = None, max_arcs: int | None = None,
          max_commodities: int | None = None, terminals: str | None = None,
          demands: Demands | None = None, where: str | None = None, jobs: int = 1,
          time: float | None = None, shard: str | None = None, checkpoint: FilePath | None = None,
          out: FilePath | None = None, certificate: FilePath | None = None, max_memory: int | None = None) -> Bound:
    """Settles a bound such as "best_deviation <= 6/7" for all real demands and path flows.

    Only the arcs and terminals of the instance count, also those of commodities that were given the demand 0. In its
    place give a `family`: "two-paths", "intervals" or "two-terminal". Or give any iterable of instances, NetworkX
    graphs, or lines of graph6, sparse6 or digraph6; `terminals` places commodities on those that have none. `demands`
    is a list of numbers, or "given". The options are those of `spflow prove`. Files are written only to `out` and
    `certificate`.
    """
    return _settle(instance, {"checkpoint": checkpoint, "out": out, "certificate": certificate}, demands,
                   conjecture=conjecture, family=family, max_arcs=max_arcs, max_commodities=max_commodities,
                   terminals=terminals, where=where, jobs=jobs, time=time, shard=shard, max_memory=max_memory)


def supremum(instance: Graphs = None, value: str = "", *, precision: Number | None = None, family: str | None = None,
             max_arcs: int | None = None, max_commodities: int | None = None, terminals: str | None = None,
             demands: Demands | None = None, where: str | None = None, jobs: int = 1,
             time: float | None = None, shard: str | None = None, checkpoint: FilePath | None = None,
             out: FilePath | None = None, certificate: FilePath | None = None, max_memory: int | None = None) -> Bound:
    """The worst case of a value such as "hull_overload", from both sides. The options are those of `prove`.

    For a best value, and for any with fixed `demands`, `upper` is the supremum itself. Otherwise a hull value is
    enclosed to `precision`, by default 1/1000000.
    """
    return _settle(instance, {"checkpoint": checkpoint, "out": out, "certificate": certificate}, demands, value=value,
                   precision=None if precision is None else _native.parse_number(exact(precision, "precision", 10**15)),
                   family=family, max_arcs=max_arcs, max_commodities=max_commodities, terminals=terminals, where=where,
                   jobs=jobs, time=time, shard=shard, max_memory=max_memory)


def check_family(directory: FilePath, *, max_steps: int | None = None, max_memory: int | None = None,
                 time: float | None = None) -> Verdict:
    """Judges the directory of proofs that `prove` or `supremum` wrote for a family or a list."""
    return Verdict(*_native.check_family(path_bytes(directory),
                                         {"max_steps": max_steps, "max_memory": max_memory, "time": time}))
