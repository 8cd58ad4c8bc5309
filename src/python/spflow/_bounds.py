"""Bounds for all demands and flows."""
from __future__ import annotations

import json
import os
import warnings
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Optional

from . import _native
from ._certificates import Certificate, Verdict
from ._instance import FilePath, Instance, native_of, path_bytes, picture_or_none
from ._native import InputError
from ._networkx import Labels
from ._surroundings import fork
from ._undecided import MayBeUndecided
from ._values import Number, YesOrNo, exact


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

    @property
    def counterexample(self) -> Instance | None:
        """The instance, if it refutes the conjecture."""
        return self.instance if self.verdict == "refuted" else None

    def __bool__(self) -> bool:
        return self._truth(self.verdict == "proved")

    def _repr_svg_(self) -> str | None:
        return picture_or_none(self.instance)


def _settle(instance: Instance | None, paths: dict[str, FilePath | None], **options: object) -> Bound:
    for key in ("conjecture", "value", "where", "family"):
        if callable(options.get(key)):
            raise InputError(f"{key} must be a text: a proof cannot look into a function")
        if options.get(key) == "":
            raise InputError(f"{key} is empty")
    if instance is not None:
        native_of(instance)
        instance = instance._for_bounds()
    options.update({key: path_bytes(path) for key, path in paths.items() if path is not None}, fork=fork,
                   given=None if instance is None else [native_of(instance)])
    summary, reason, highest, proof, path, proof_path, notes = _native.settle_bound(options)
    for note in notes:
        warnings.warn(note, stacklevel=3)
    told = json.loads(summary)
    lower, upper = (None if told[end] is None else _native.parse_number(told[end]) for end in ("lower", "upper"))
    return Bound(told["verdict"], lower, upper,
                 None if highest is None else Instance(highest, Labels() if instance is None else instance._labels),
                 None if proof is None or instance is None else Certificate(proof, instance),
                 reason, os.fsdecode(path) or None, os.fsdecode(proof_path) or None, summary)._handed_over()


def prove(instance: Instance | None = None, conjecture: str = "", *, family: str | None = None,
          max_arcs: int | None = None, max_commodities: int | None = None, where: str | None = None, jobs: int = 1,
          time: float | None = None, shard: str | None = None, checkpoint: FilePath | None = None,
          out: FilePath | None = None, certificate: FilePath | None = None, max_memory: int | None = None) -> Bound:
    """Settles a bound such as "best_deviation <= 6/7" for all real demands and path flows.

    Only the arcs and terminals of the instance count, also those of commodities that were given the demand 0. In its
    place give a `family`: "two-paths", "intervals" or "two-terminal". The options are those of `spflow prove`. Files
    are written only to `out` and `certificate`.
    """
    return _settle(instance, {"checkpoint": checkpoint, "out": out, "certificate": certificate}, conjecture=conjecture,
                   family=family, max_arcs=max_arcs, max_commodities=max_commodities, where=where, jobs=jobs,
                   time=time, shard=shard, max_memory=max_memory)


def supremum(instance: Instance | None = None, value: str = "", *, precision: Number | None = None,
             family: str | None = None, max_arcs: int | None = None, max_commodities: int | None = None,
             where: str | None = None, jobs: int = 1, time: float | None = None, shard: str | None = None,
             checkpoint: FilePath | None = None, out: FilePath | None = None, certificate: FilePath | None = None,
             max_memory: int | None = None) -> Bound:
    """The worst case of a value such as "hull_overload", from both sides. The options are those of `prove`.

    For "best_deviation" and "best_overload", `upper` is the supremum itself. The hull values are enclosed to
    `precision`, by default 1/1000000.
    """
    return _settle(instance, {"checkpoint": checkpoint, "out": out, "certificate": certificate}, value=value,
                   precision=None if precision is None else _native.parse_number(exact(precision, "precision", 10**15)),
                   family=family, max_arcs=max_arcs, max_commodities=max_commodities, where=where, jobs=jobs,
                   time=time, shard=shard, max_memory=max_memory)


def check_family(directory: FilePath, *, max_steps: int | None = None, max_memory: int | None = None,
                 time: float | None = None) -> Verdict:
    """Judges the directory of proofs that `prove` or `supremum` wrote for a family."""
    return Verdict(*_native.check_family(path_bytes(directory),
                                         {"max_steps": max_steps, "max_memory": max_memory, "time": time}))
