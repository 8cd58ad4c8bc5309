"""The user's predicates and scores: what their answers mean, and what becomes of their exceptions."""
from __future__ import annotations

import dis
import functools
import inspect
import os
import sys
import traceback
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from fractions import Fraction
from typing import NoReturn

from . import _native
from ._fingerprint import fingerprint
from ._instance import Instance
from ._native import Answer, LimitError
from ._networkx import Labels
from ._surroundings import SubTestSkipped, flush_streams, pytest_outcome
from ._undecided import ask
from ._values import as_fraction, encodable, is_truth, truth_of

Function = Callable[[Instance], object]
MIXED = "the predicate returns a value on some cases and nothing on others; return False or skip()"
SILENT = ("the predicate returned None on every case, which counts as holding only if it speaks by assert. If it does, "
          "pass asserts=True; if not, return True or False")


class Skip(BaseException):
    """Not an Exception, so that `except Exception` in a predicate lets it through."""


def skip(reason: str = "") -> NoReturn:
    """Says that your function does not speak of this instance. It counts neither for nor against the claim."""
    raise Skip(reason)


def _plain_slip(function: object) -> str:
    """Two slips that the function's own code shows. This only turns the warning about None into an error."""
    while isinstance(function, functools.partial):
        function = function.func
    code = getattr(inspect.unwrap(function) if callable(function) else None, "__code__", None)
    steps = [] if code is None else list(dis.get_instructions(code))
    for before, step in zip(steps, steps[1:]):
        if before.opname == "COMPARE_OP" and step.opname == "POP_TOP":
            return "the predicate drops the result of a comparison; return it, or assert it"
        constant = step if step.opname == "RETURN_CONST" else before if step.opname == "RETURN_VALUE" else None
        if constant is not None and constant.argval is True:
            return MIXED
    return ""


class Guarded:
    """Calls the function for spflow's C++, and keeps the first exception to raise it again afterwards."""

    def __init__(self, function: Function, labels: Callable[[_native.Instance], Labels], asserts: bool) -> None:
        if not callable(function):
            raise TypeError(f"expected a function or a text, not {type(function).__name__}")
        self.function = function
        self.labels = labels
        self.failure: tuple[BaseException, Instance] | None = None
        self.answers_none: set[bool] = set()
        self.slip = "" if asserts else _plain_slip(function)
        self.skips: tuple[type[BaseException], ...] = (Skip, SubTestSkipped, *pytest_outcome("skip"))
        self.refutations: tuple[type[BaseException], ...] = (AssertionError, *pytest_outcome("fail"))
        self.process = os.getpid()

    def name(self, to_compare: bool) -> str:
        """Checkpoints and shards belong together only if this agrees."""
        name = encodable(str(getattr(self.function, "__name__", type(self.function).__name__)))
        try:
            return f"{name}-{fingerprint(self.function)}" if to_compare else name
        except Exception as error:
            warnings.warn(f"{name} uses a value that cannot be compared ({error}), so no other run will take this "
                          "checkpoint or shard", stacklevel=5)
            return f"{name}-{os.urandom(8).hex()}"

    def has_failed(self) -> bool:
        return self.failure is not None

    @contextmanager
    def _case(self, native: _native.Instance) -> Iterator[Instance]:
        if self.failure is not None:
            raise LimitError("an earlier case has raised an exception")
        instance = Instance(native, self.labels(native))
        try:
            yield instance
        except LimitError:
            raise
        except BaseException as error:
            self.failure = error, instance
            if not isinstance(error, Exception) and os.getpid() == self.process:
                raise LimitError("interrupted") from None  # Ctrl-C is no fault of the claim, and must not be saved
            raise RuntimeError(encodable(traceback.format_exc())) from None
        finally:
            if os.getpid() != self.process:
                flush_streams()  # a worker ends without doing so

    def judge(self, native: _native.Instance) -> tuple[Answer, str]:
        with self._case(native) as instance:
            try:
                answer = ask(self.function, instance)
            except self.skips as skipped:
                return Answer.skipped, encodable(str(skipped))
            except self.refutations as failed:
                line = traceback.extract_tb(failed.__traceback__)[-1].line
                return Answer.failed_assert, encodable(str(failed) or line or "")
            return self._meaning(answer), ""

    def _meaning(self, answer: object) -> Answer:
        if answer is not None and not is_truth(answer):
            raise TypeError(f"a predicate returns True or False, or asserts; this one gave a {type(answer).__name__}")
        if answer is None and sys.flags.optimize:
            raise TypeError("the predicate returns nothing, and python -O has switched its asserts off")
        if answer is None and self.slip:
            raise TypeError(self.slip)
        # The tally notices a mix among the cases, wherever they ran. This also sees the steps of shrinking.
        self.answers_none.add(answer is None)
        if len(self.answers_none) == 2 and os.getpid() == self.process:
            raise TypeError(MIXED)
        return Answer.none if answer is None else Answer.true if answer else Answer.false

    def admits(self, native: _native.Instance) -> bool:
        """The function as a condition on the cases."""
        with self._case(native) as instance:
            try:
                return truth_of(ask(self.function, instance), "where")
            except self.skips:
                return False

    def score(self, native: _native.Instance) -> Fraction | None:
        with self._case(native) as instance:
            try:
                value = ask(self.function, instance)
            except Skip:
                return None
            if is_truth(value):
                raise TypeError("search takes a score to make large, not a predicate; return how near it is to failing")
            if (fraction := as_fraction(value)) is None and value is not None:
                raise TypeError(f"a score is an int or a Fraction, not a {type(value).__name__}; "
                                "Fraction(x) makes a float exact")
            return fraction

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
