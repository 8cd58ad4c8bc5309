"""What a run must do for the program around it: its buffers, and its test framework."""
from __future__ import annotations

import io
import os
import sys
import threading
import unittest
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from types import FrameType


def flush_streams() -> None:
    for stream in (sys.stdout, sys.stderr):
        with suppress(AttributeError, OSError, ValueError):  # there is none, or it is closed
            stream.flush()


def fork() -> int:
    """The interpreter's own fork. What is left in a buffer would be written again by every worker."""
    flush_streams()
    has_threads = threading.active_count() > 1
    process = os.fork()
    if process == 0 and has_threads:
        # Another thread may have held a stream's lock, or have filled its buffer again.
        for name in ("stdout", "stderr"):
            stream = getattr(sys, name)
            if isinstance(stream, io.TextIOWrapper) and stream is getattr(sys, f"__{name}__"):
                with suppress(OSError, ValueError):
                    setattr(sys, name, open(stream.fileno(), "w", encoding=stream.encoding, errors=stream.errors,
                                            closefd=False))
    return process


def pytest_outcome(name: str) -> tuple[type[BaseException], ...]:
    """What pytest.skip or pytest.fail raises, if pytest is in use."""
    pytest = sys.modules.get("pytest")
    return () if pytest is None else (getattr(pytest, name).Exception,)


class SubTestSkipped(BaseException):
    """A part of the case was not tested, so the case does not count."""


@contextmanager
def _sub_test(*message: object, **parameters: object) -> Iterator[None]:
    try:
        yield
    except unittest.SkipTest as skipped:
        raise SubTestSkipped(str(skipped)) from None
    except AssertionError as failed:
        where = ", ".join([*map(str, message), *(f"{key}={value!r}" for key, value in parameters.items())])
        failed.args = (f"{failed} (subTest {where})",)
        raise


def _running_tests() -> Iterator[unittest.TestCase]:
    for innermost in sys._current_frames().values():
        frame: FrameType | None = innermost
        while frame is not None:
            if frame.f_code is unittest.TestCase.run.__code__:
                yield frame.f_locals["self"]
            frame = frame.f_back


@contextmanager
def sub_tests_fail_the_case() -> Iterator[None]:
    """unittest's subTest swallows a failure and notes it in this process, which for a worker is nowhere."""
    tests = [test for test in _running_tests() if "subTest" not in vars(test)]
    for test in tests:
        vars(test)["subTest"] = _sub_test
    try:
        yield
    finally:
        for test in tests:
            vars(test).pop("subTest", None)
