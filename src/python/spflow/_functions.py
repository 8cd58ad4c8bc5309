"""The user's predicates and scores: what their answers mean, and what becomes of their exceptions."""
from __future__ import annotations

import numbers
import os
import sys
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NoReturn

from . import _native
from ._certificates import Coverage, Solution, Verdict
from ._fingerprint import fingerprint
from ._inspection import MIXED, why_none_is_suspect
from ._instance import Instance
from ._native import LimitError
from ._networkx import Labels
from ._values import encodable

Function = Callable[[Instance], object]
HOLDS, FAILS, SKIPPED = range(3)


class Skip(BaseException):
    """Not an Exception, so that `except Exception` in a predicate lets it through."""


def skip(reason: str = "") -> NoReturn:
    """Says that your function does not speak of this instance. It counts neither for nor against the claim."""
    raise Skip(reason)


def _pytest_outcome(name: str) -> tuple[type[BaseException], ...]:
    """What pytest.skip or pytest.fail raises, if pytest is in use."""
    pytest = sys.modules.get("pytest")
    return () if pytest is None else (getattr(pytest, name).Exception,)


class Guarded:
    """Calls the function for spflow's C++, and keeps the first exception to raise it again afterwards."""

    def __init__(self, function: Function, labels: Callable[[_native.Instance], Labels]) -> None:
        if not callable(function):
            raise TypeError(f"expected a function or a text, not {type(function).__name__}")
        self.function = function
        self.labels = labels
        self.failure: tuple[BaseException, Instance] | None = None
        self.answers_none: set[bool] = set()
        self.none_is_suspect = why_none_is_suspect(function)
        self.skips: tuple[type[BaseException], ...] = (Skip, *_pytest_outcome("skip"))
        self.refutations: tuple[type[BaseException], ...] = (AssertionError, *_pytest_outcome("fail"))
        self.process = os.getpid()

    def name(self, to_compare: bool) -> str:
        """Checkpoints and shards belong together only if this agrees."""
        name = encodable(str(getattr(self.function, "__name__", type(self.function).__name__)))
        try:
            return f"{name}-{fingerprint(self.function)}" if to_compare else name
        except Exception:
            return f"{name}-{os.urandom(8).hex()}"

    def has_failed(self) -> bool:
        return self.failure is not None

    @contextmanager
    def _case(self, native: _native.Instance) -> Iterator[Instance]:
        if self.failure is not None:
            raise RuntimeError("an earlier case has raised an exception")
        instance = Instance(native, self.labels(native))
        try:
            yield instance
        except LimitError:
            raise
        except BaseException as error:
            self.failure = error, instance
            raise RuntimeError(encodable(traceback.format_exc())) from None
        finally:
            if os.getpid() != self.process and sys.stdout is not None:
                sys.stdout.flush()  # a worker ends without doing so

    def judge(self, native: _native.Instance) -> tuple[int, str]:
        with self._case(native) as instance:
            try:
                answer = self.function(instance)
            except self.skips as skipped:
                return SKIPPED, encodable(str(skipped))
            except self.refutations as failed:
                return FAILS, encodable(str(failed) or traceback.extract_tb(failed.__traceback__)[-1].line or "")
            return HOLDS if self._holds(answer) else FAILS, ""

    def _holds(self, answer: object) -> bool:
        is_truth = isinstance(answer, (bool, Verdict, Coverage, Solution)) or type(answer).__name__ in ("bool", "bool_")
        if answer is not None and not is_truth:
            raise TypeError(f"a predicate returns True or False, or asserts; this one gave a {type(answer).__name__}")
        if answer is not None and not answer:
            return False
        # None means "no assert failed". It must not stand for a forgotten `return False`, or for asserts that are off.
        if answer is None and sys.flags.optimize:
            raise TypeError("the predicate returns nothing, and python -O has switched its asserts off")
        self.answers_none.add(answer is None)
        if len(self.answers_none) == 2 or (answer is None and self.none_is_suspect):
            raise TypeError(self.none_is_suspect or MIXED)
        return True

    def score(self, native: _native.Instance) -> numbers.Rational | None:
        with self._case(native) as instance:
            try:
                value = self.function(instance)
            except Skip:
                return None
            if isinstance(value, bool):
                raise TypeError("search takes a score to make large, not a predicate; return how near it is to failing")
            if value is None or isinstance(value, numbers.Rational):
                return value
            raise TypeError(f"a score is an int or a Fraction, not a {type(value).__name__}; "
                            "Fraction(x) makes a float exact")

    def raise_failure(self, found: Instance | None = None) -> None:
        """`found` is a counterexample that was being shrunk."""
        if self.failure is None:
            return
        error, instance = self.failure
        if isinstance(error, Exception):
            setattr(error, "instance", instance)
            notes = [f"spflow: raised on this case, which is also the exception's .instance:\n{instance.to_json()}"]
            if found is not None:
                notes.append(f"spflow: that was while shrinking this counterexample:\n{found.to_json()}")
            setattr(error, "__notes__", [*getattr(error, "__notes__", []), *notes])
        raise error
