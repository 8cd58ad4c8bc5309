"""What no certificate of a test's size reaches in the second checker: its search in full, and its command line."""
import contextlib
import io
import itertools
import json
import random
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple, Optional
from unittest import mock

from file_inputs import GIVEN, ROUTING
from checker import choosing, verdict


class Choice(NamedTuple):
    menus: list[list[choosing.Option]]
    budget: int
    limits: list[int]
    exists: bool  # by trying everything

    def difference(self) -> Optional[str]:
        for batch, units in ((1, 1), (1000, 1), (1, 3), (1000, 50)):
            if choosing.can_choose(self.menus, self.budget, self.limits, batch, units) != self.exists:
                return f"with a batch of {batch} and {units} units: {self}"
        return None


def choices() -> Iterator[Choice]:
    rng = random.Random(1)
    yield Choice([[(0, [])], []], 0, [], False)
    # Both ways through the first two menus leave the same, and only the cheaper can go on. It comes first or last.
    either = [(0, [1, 0]), (0, [0, 1])]
    for first in itertools.permutations([(1, [1, 0]), (0, [0, 1])]):
        yield Choice([list(first), either, [(1, [0, 0]), *either]], 1, [1, 1], True)
    for _ in range(1000):
        size = rng.randrange(4)
        menus = [[(rng.randint(-3, 3), [rng.choice([0, 0, rng.randint(-4, 8)]) for _ in range(size)])
                  for _ in range(rng.randint(1, 3))] for _ in range(rng.randint(1, 5))]
        budget, limits = rng.randint(-4, 4), [rng.randint(-2, 8) for _ in range(size)]
        yield Choice(menus, budget, limits, any(
            sum(cost for cost, _ in choice) <= budget
            and all(sum(use[j] for _, use in choice) <= limits[j] for j in range(size))
            for choice in itertools.product(*menus)))


class CommandLine(NamedTuple):
    """The script stands beside both files."""
    arguments: list[str]
    check: mock.Mock
    line: str

    def difference(self) -> Optional[str]:
        with tempfile.TemporaryDirectory() as scratch, contextlib.redirect_stdout(io.StringIO()) as output:
            Path(scratch, "instance.json").write_text(json.dumps(GIVEN))
            Path(scratch, "certificate.json").write_text(json.dumps(ROUTING))
            with mock.patch.object(sys, "argv", [f"{scratch}/check.py"]):
                code = verdict.main(self.arguments, {"spflow-routing": self.check})
        agrees = output.getvalue() == self.line + "\n" and code == (0 if self.line.startswith("accepted") else 1)
        return None if agrees else f"exit {code}: {output.getvalue()}{self}"


def command_lines() -> Iterator[CommandLine]:
    accepts = mock.Mock(return_value="it")
    yield CommandLine([], accepts, "accepted: it")
    yield CommandLine([], mock.Mock(side_effect=MemoryError), "not accepted: the check stopped with MemoryError()")
    for count in (1, 3):
        yield CommandLine(["file"] * count, accepts, "not accepted: usage: python3 check.py [INSTANCE CERTIFICATE]")
