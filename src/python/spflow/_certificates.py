"""The theorems, the best constants, and the checker."""
from __future__ import annotations

import json
import warnings
from collections.abc import Collection, Hashable, Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from itertools import islice
from typing import Any, Literal

from . import _native
from ._document import Document
from ._instance import FilePath, Instance, named_bytes, native_of, one_of, path_bytes, picture_or_none
from ._networkx import Edge
from ._values import YesOrNo

Engine = Literal["wrap", "paper"]
VALUES = ("best_deviation", "best_overload", "cost_overload", "hull_overload", "hull_deviation")


class NoCostsError(_native.InputError, AttributeError):
    """Also an AttributeError, which is what reading a value that was not computed gives."""


@dataclass(frozen=True)
class Term:
    """A routing with its weight. `paths` maps each commodity to its edges, in order."""
    weight: Fraction
    paths: dict[Hashable, list[Edge]]
    instance: Instance = field(repr=False, compare=False)

    @cached_property
    def flow(self) -> dict[Edge, Fraction]:
        """The totals y by edge."""
        totals = dict.fromkeys(self.instance.edges, Fraction(0))
        for commodity in self.instance.commodities:
            for edge in self.paths[commodity.name]:
                totals[edge] += commodity.demand
        return totals

    def _repr_svg_(self) -> str | None:
        return picture_or_none(self.instance, self.paths)


def term_of(instance: Instance, weight: Fraction, paths: list[list[int]]) -> Term:
    edges = instance.edges
    return Term(weight, {one.name: [edges[arc] for arc in path] for one, path in zip(instance.commodities, paths)},
                instance)


class Certificate:
    """A witness about `instance`, of the `kind` that docs/certificates.md describes. Pass it to `check`."""

    def __init__(self, native: _native.Certificate, instance: Instance) -> None:
        self._native = native
        self.instance = instance

    @property
    def kind(self) -> str:
        """Such as "unsplittable", "cut" or "not-series-parallel"."""
        return self._native.kind

    def to_json(self) -> str:
        """The text of its file."""
        return self._native.to_json()

    def to_dict(self) -> dict[str, Any]:
        """The content of its file."""
        return dict(json.loads(self.to_json()))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Certificate) and (self.instance, self.to_json()) == (other.instance, other.to_json())

    def __reduce__(self) -> tuple[object, ...]:
        return _from_text, (self.instance, "the pickle", self.to_json().encode())

    def __repr__(self) -> str:
        return f"<spflow.Certificate: {self.kind}>"

    def _repr_svg_(self) -> str | None:
        return picture_or_none(self.instance)


class Decomposition(Certificate):
    """x as a convex combination of routings (Theorem 2). Iterate over it for the terms."""

    def __iter__(self) -> Iterator[Term]:
        return (term_of(self.instance, weight, paths) for weight, paths in self._native.terms())

    def __len__(self) -> int:
        return self._native.term_count()

    def __getitem__(self, index: int) -> Term:
        return next(islice(self, range(len(self))[index], None))

    def __repr__(self) -> str:
        return f"<spflow.Decomposition: {len(self)} term{'s' * (len(self) != 1)}>"


class Routing(Certificate):
    """One routing within d_max of x."""

    @property
    def paths(self) -> dict[Hashable, list[Edge]]:
        """Each commodity's edges, in order."""
        return term_of(self.instance, Fraction(1), self._native.paths()).paths

    @property
    def flow(self) -> dict[Edge, Fraction]:
        """The totals y by edge."""
        return term_of(self.instance, Fraction(1), self._native.paths()).flow

    @property
    def cost(self) -> Fraction | None:
        """The cost of y, if the certificate states it."""
        stated = self.to_dict().get("cost")
        return None if stated is None else _native.parse_number(stated)

    def __repr__(self) -> str:
        return f"<spflow.Routing: {self.paths}>"

    def _repr_svg_(self) -> str | None:
        return picture_or_none(self.instance, self.paths)


class Coverage(Certificate, YesOrNo):
    """The answer of `covered`, which is true if Theorem 2 applies."""

    def __bool__(self) -> bool:
        return self.kind == "series-parallel"


def _value(name: str, meaning: str) -> Any:
    return property(lambda self: self.value(name), doc=meaning)


class Constants(Certificate):
    """The best constants, in units of d_max. One that does not exist, as for flow on a cycle, is None."""
    best_deviation: Fraction = _value("best_deviation", "The least max |y - x| of a routing.")
    best_overload: Fraction = _value("best_overload", "The least max (y - x) of a routing.")
    cost_overload: Fraction | None = _value("cost_overload", "The same among routings that cost no more than x.")
    hull_overload: Fraction | None = _value("hull_overload", "The least C with x a mix of routings of overload <= C.")
    hull_deviation: Fraction | None = _value("hull_deviation", "The same for deviation.")
    best_underload: Fraction = _value("best_underload", "The least max (x - y) of a routing.")
    hull_underload: Fraction | None = _value("hull_underload", "The hull value for underload.")

    @cached_property
    def _found(self) -> tuple[int, dict[str, tuple[Fraction | None, list[tuple[Fraction, list[list[int]]]]]]]:
        return self._native.values()

    @property
    def routings(self) -> int:
        """How many there are."""
        return self._found[0]

    def value(self, name: str) -> Fraction | None:
        """The value of this name, such as "hull_within(1, 2)"."""
        if _native.value_name(name) not in self._found[1]:
            raise AttributeError(f"{name} was not computed: it was not asked for, or it needs costs")
        return self._found[1][_native.value_name(name)][0]

    def witness(self, name: str) -> list[Term]:
        """The routings that attain the value of this name."""
        terms = self._found[1][_native.value_name(name) or name][1]
        return [term_of(self.instance, weight, paths) for weight, paths in terms]

    def __repr__(self) -> str:
        values: dict[str, Fraction | None] = {"routings": Fraction(self.routings)}
        values.update((name, found[0]) for name, found in self._found[1].items())
        texts = (f"{name}={None if value is None else _native.number_text(value)}" for name, value in values.items())
        return f"<spflow.Constants: {', '.join(texts)}>"


@dataclass(frozen=True)
class Verdict(YesOrNo):
    """The checker's answer, which is true if it accepts. Otherwise `rule` names the rule that is broken."""
    accepted: bool
    message: str
    rule: str
    terms: int
    worst_deviation: Fraction

    def __bool__(self) -> bool:
        return self.accepted


@dataclass(frozen=True)
class Solution(YesOrNo):
    """True if there is a multiflow. Then `instance` has a cheapest one and `certificate` its tolls; else a cut."""
    instance: Instance
    certificate: Certificate

    @property
    def feasible(self) -> bool:
        """Whether the demands fit the capacities."""
        return self.certificate.kind == "tolls"

    @property
    def cost(self) -> Fraction | None:
        """The least cost, if they do."""
        amounts = [arc.cost * arc.flow for arc in self.instance.arcs if arc.cost and arc.flow]
        return sum(amounts, Fraction(0)) if self.feasible else None

    def __bool__(self) -> bool:
        return self.feasible

    def _repr_svg_(self) -> str | None:
        return picture_or_none(self.instance)


_CLASSES = {"unsplittable": Decomposition, "routing": Routing, "critical": Constants, "series-parallel": Coverage,
            "not-series-parallel": Coverage, "no-multiflow": Coverage}


def wrapped(native: _native.Certificate, instance: Instance) -> Certificate:
    return _CLASSES.get(native.kind, Certificate)(native, instance)


def _from_text(instance: Instance, name: str, content: bytes) -> Certificate:
    native_of(instance)
    subject = instance._for_bounds() if _native.is_upper_bound(name, content) else instance
    return wrapped(_native.read_certificate(subject._native, name, content), subject)


def certificate_for(instance: Instance, certificate: Certificate | Mapping[str, object]) -> Certificate:
    """Read anew for this instance, unless it is this instance's own."""
    if isinstance(certificate, Certificate) and certificate.instance is instance:
        return certificate
    document = Document(certificate.to_dict() if isinstance(certificate, Certificate) else certificate,
                        "the certificate")
    with document.being_read():
        return _from_text(instance, document.name, document.content)


def warn_of_idle_limits(limits: Mapping[str, object]) -> None:
    for name in (name for name, value in limits.items() if value is not None and name != "time"):
        warnings.warn(f"{name} changes nothing here; it matters only where routings are searched", stacklevel=3)


def _confirmed(native: _native.Certificate) -> _native.Certificate:
    accepted, message, *_ = native.check({})
    if not accepted:
        raise RuntimeError(f"an internal error of spflow: the checker rejects its result: {message}")
    return native


def by_paper(engine: Engine) -> bool:
    return one_of(engine, ("wrap", "paper"), "engine") == 1


def read_certificate(path: FilePath, instance: Instance) -> Certificate:
    """Reads a certificate of any kind. It is not checked."""
    return _from_text(instance, *named_bytes(path))


def write(what: Instance | Certificate | str, path: FilePath) -> None:
    """Writes an instance or a certificate as JSON, or a text such as a report in UTF-8, whole or not at all."""
    _native.write(path_bytes(path), what if isinstance(what, str) else what.to_json())


def check(instance: Instance, certificate: Certificate | Mapping[str, object], *, max_routings: int | None = None,
          max_steps: int | None = None, max_memory: int | None = None, time: float | None = None) -> Verdict:
    """Judges a certificate, or the content of its file. The limits are those of `critical`."""
    given = certificate_for(instance, certificate)
    limits: dict[str, object] = {"max_routings": max_routings, "max_steps": max_steps, "max_memory": max_memory,
                                 "time": time}
    if given.kind not in ("critical", "upper-bound"):
        warn_of_idle_limits(limits)
    return Verdict(*given._native.check(limits))


def decompose(instance: Instance, *, engine: Engine = "wrap") -> Decomposition:
    """Theorem 2: x as a convex combination of routings that are strictly within d_max of it."""
    return Decomposition(_native.decompose(native_of(instance), by_paper(engine), False), instance)


def decompose_integer(instance: Instance) -> Certificate:
    """Theorem 1(a): for integer demands, x as a convex combination of integer multiflows."""
    return Certificate(_native.decompose(native_of(instance), False, True), instance)


def round(instance: Instance, *, seed: int | None = None, engine: Engine = "wrap") -> Routing:
    """The cheapest term of `decompose`, or with a seed one that is drawn with exactly its weight."""
    return Routing(_confirmed(_native.round(native_of(instance), by_paper(engine), seed)), instance)


def solve(instance: Instance) -> Solution:
    """Theorem 1(b): a cheapest multiflow within the capacities, or a cut that shows there is none."""
    native = _native.solve(native_of(instance))
    solved = Instance(native.instance, instance._labels) if native.kind == "tolls" else instance
    return Solution(solved, Certificate(native, solved))


def covered(instance: Instance) -> Coverage:
    """Whether Theorem 2 applies: the sp-trees of the blocks, or else a witness that it does not."""
    return Coverage(_confirmed(_native.covered(native_of(instance))), instance)


def critical(instance: Instance, only: str | Collection[str] = VALUES, *, max_routings: int | None = None,
             max_steps: int | None = None, max_memory: int | None = None, time: float | None = None) -> Constants:
    """The best constants on any digraph, confirmed by the checker. Name those you need in `only`, to save time.

    The underloads, and values such as "best_within(1, 2)", are computed only if they are named.

    A limit raises LimitError, which inside a predicate makes the case undecided. `max_memory` is in MiB, and `time` in
    seconds. The search and the checker share the time, and each has the whole of the other limits.
    """
    native, names = native_of(instance), [only] if isinstance(only, str) else list(only)
    for name in names:
        if not isinstance(name, str) or not _native.value_name(name):
            one_of(name, ("routings", *VALUES, "best_underload", "hull_underload"), "a value")
    if names == ["cost_overload"] and all(arc.cost is None for arc in instance.arcs):
        raise NoCostsError("cost_overload needs costs, and the instance has none")
    limits: dict[str, object] = {"max_routings": max_routings, "max_steps": max_steps, "max_memory": max_memory,
                                 "time": time}
    return Constants(_native.critical(native, [name for name in names if name != "routings"], limits), instance)
