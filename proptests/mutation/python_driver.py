"""Lets each mutant of the second checker face the inputs of the rule tests, all in this process."""
import importlib
import itertools
import resource
import signal
import sys
import time
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from types import FrameType
from typing import Any, NamedTuple, Optional, Protocol

from mutants import Mutant
from program import USUAL_BUILD, build_usual
from python_mutants import PythonMutant, python_mutants
from suites import ROOT
from survivors import keys_of

sys.path.insert(0, str(ROOT / "proptests/core/check/support"))
from call_inputs import choices, command_lines  # noqa: E402
from file_inputs import file_inputs  # noqa: E402
from rule_inputs import rule_inputs  # noqa: E402

# An input that runs more lines is left out: it is there for its size, and every survivor would pay for it.
MOST_LINES = 30_000


class Input(Protocol):
    def difference(self) -> Optional[str]: ...


class Surveyed(NamedTuple):
    work: int
    seconds: float
    given: Input


class TooLong(BaseException):
    """The checker lets only what is no Exception through."""


def survey(inputs: Sequence[Input], files: set[str]) -> dict[tuple[str, int], list[Surveyed]]:
    """For each line, the inputs that run it."""
    reaching = defaultdict(list)
    lines: list[tuple[str, int]] = []

    def trace(frame: FrameType, event: str, _: object) -> Any:
        if event == "call":
            return trace if frame.f_code.co_filename in files else None
        lines.append((frame.f_code.co_filename, frame.f_lineno))
        if len(lines) > MOST_LINES:
            raise TooLong
        return trace

    for given in inputs:
        lines.clear()
        start = time.process_time()
        sys.settrace(trace)
        try:
            difference = given.difference()
        except TooLong:
            continue
        finally:
            sys.settrace(None)
        if difference:
            raise SystemExit(f"mutation: without a mutant, {difference}")
        surveyed = Surveyed(len(lines), time.process_time() - start, given)
        for line in set(lines):
            reaching[line].append(surveyed)
    return reaching


def fate_of(mutant: PythonMutant, reached_by: list[Surveyed], killers: dict[int, int]) -> str:
    """Inputs that have killed come first, the latest before the others, and then the quickest."""
    with mutant.planted():
        for one in sorted(reached_by, key=lambda one: (-killers.get(id(one), 0), one.work)):
            signal.setitimer(signal.ITIMER_PROF, 0.1 + 5 * one.seconds)
            try:
                fate = "failed" if one.given.difference() else "survived"
            except TooLong:
                fate = "timeout"
            except Exception:
                fate = "crashed"
            finally:
                signal.setitimer(signal.ITIMER_PROF, 0)
            if fate != "survived":
                killers[id(one)] = 1 + max(killers.values(), default=0)
                return fate
    return "survived" if reached_by else "unreached"


def stop(*_: object) -> None:
    raise TooLong


def python_fates(sources: dict[str, bytes], passed_over: set[str]) -> list[tuple[Mutant, str, str]]:
    """Each mutant with its key and its fate."""
    found: list[PythonMutant] = []
    for file, source in sources.items():
        module = importlib.import_module(f"checker.{Path(file).stem}")
        vars(module)["rounds"] = itertools.islice
        found += python_mutants(module, source)
    keys = keys_of([mutant.described for mutant in found], sources)
    keyed = [(mutant, key) for mutant, key in zip(found, keys) if key not in passed_over]
    if not keyed:
        return []
    print(f"testing {len(keyed)} mutants of the second checker", file=sys.stderr)
    build_usual(["spflow_rule_tests"])
    every = {str(path) for path in (ROOT / "src/show/referee" / "checker").glob("*.py")}
    reaching = survey([*rule_inputs(USUAL_BUILD), *file_inputs(), *choices(), *command_lines()], every)
    signal.signal(signal.SIGPROF, stop)
    resource.setrlimit(resource.RLIMIT_AS, (1 << 31, resource.getrlimit(resource.RLIMIT_AS)[1]))
    killers: dict[int, int] = {}
    fates = []
    for mutant, key in keyed:
        reached_by = {id(one): one for line in mutant.lines for one in reaching[mutant.described.span.file, line]}
        fates.append((mutant.described, key, fate_of(mutant, list(reached_by.values()), killers)))
    return fates
