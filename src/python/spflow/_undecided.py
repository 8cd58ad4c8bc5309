"""An undecided answer is neither yes nor no. Inside a function of the user's, it leaves the case undecided."""
from __future__ import annotations

import warnings
from collections.abc import Callable
from contextvars import ContextVar
from typing import TYPE_CHECKING, TypeVar

from ._native import LimitError

Question = TypeVar("Question")
Self = TypeVar("Self", bound="MayBeUndecided")

#: The undecided answers that the user's function has met in its current call; None outside of one.
_met: ContextVar[list[str] | None] = ContextVar("spflow's undecided answers", default=None)


def ask(function: Callable[[Question], object], question: Question) -> object:
    """Calls the user's function. After an undecided answer, whatever else it says or raises gives way to LimitError."""
    met: list[str] = []
    token = _met.set(met)
    try:
        answer = function(question)
        if isinstance(answer, MayBeUndecided):
            bool(answer)  # one that was made elsewhere and is only passed on
    except BaseException as error:
        if not met or isinstance(error, (KeyboardInterrupt, SystemExit)):
            raise
    finally:
        _met.reset(token)
    if met:
        raise LimitError(met[0])
    return answer


def end_the_case(what: str, reason: str) -> None:
    """Returns only outside the user's functions."""
    if (met := _met.get()) is not None:
        met.append(f"{what} is undecided{': ' if reason else ''}{reason}")
        raise LimitError(met[-1])


class MayBeUndecided:
    """A dataclass with a `verdict`. An undecided one cannot be read inside a function, wherever it was made."""

    def _is_undecided(self) -> bool:
        return bool(vars(self).get("verdict") == "undecided")

    def _handed_over(self: Self) -> Self:
        if self._is_undecided():
            end_the_case(f"a {type(self).__name__}", vars(self).get("reason", ""))
        return self

    def _truth(self, truth: bool) -> bool:
        """Outside a function an undecided answer keeps the truth value that its class documents, but not silently."""
        if self._handed_over()._is_undecided():
            warnings.warn(f"this {type(self).__name__} is undecided, which is neither yes nor no, though it counts as "
                          f"{truth} here; look at its verdict", RuntimeWarning, stacklevel=3)
        return truth

    if not TYPE_CHECKING:  # which would then admit any attribute
        def __getattribute__(self, name: str) -> object:
            if not name.startswith("_"):
                self._handed_over()
            return super().__getattribute__(name)
