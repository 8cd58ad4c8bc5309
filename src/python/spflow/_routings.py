"""All routings of an instance, and bounds of your own on them."""
from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Optional

from . import _native
from ._certificates import Term, term_of
from ._instance import Instance, native_of
from ._networkx import Edge
from ._undecided import ask
from ._values import YesOrNo, truth_of


@dataclass(frozen=True)
class HullAnswer(YesOrNo):
    """True if x is a mixture of the allowed routings. It has `terms` if so, and a `separator` if not."""
    #: Allowed routings with their weights, whose flows average to x.
    terms: tuple[Term, ...]
    #: A cost for each edge, under which every allowed routing costs more than x.
    separator: Optional[dict[Edge, Fraction]]

    def __bool__(self) -> bool:
        return bool(self.terms)


def routings(instance: Instance) -> Iterator[Term]:
    """Every way to give each commodity one simple path, lazily. Each has `paths` and `flow`, and the weight 1."""
    return (term_of(instance, Fraction(1), paths) for paths in _native.routings(native_of(instance)))


def in_hull(instance: Instance, allowed: Callable[[Term], object], *, max_routings: int | None = None,
            max_steps: int | None = None, max_memory: int | None = None, time: float | None = None) -> HullAnswer:
    """Decides exactly whether x is a convex combination of the routings for which `allowed` returns True.

    It is asked about routings as `routings` yields them, but only until the answer is known. The limits are those of
    `critical`, and raise LimitError.
    """
    def is_allowed(paths: list[list[int]]) -> bool:
        return truth_of(ask(allowed, term_of(instance, Fraction(1), paths)), "allowed")

    limits: dict[str, object] = {"max_routings": max_routings, "max_steps": max_steps, "max_memory": max_memory,
                                 "time": time}
    terms, costs = _native.in_hull(native_of(instance), is_allowed, limits)
    return HullAnswer(tuple(term_of(instance, weight, paths) for weight, paths in terms),
                      None if terms else dict(zip(instance.edges, costs)))
