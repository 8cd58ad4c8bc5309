"""One predicate that reads the whole instance, through the module and under --command.

    ./run --version && ./run python proptests/benchmarks/python_predicate.py
"""
import shlex
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

import spflow

PROGRAM = Path(spflow.__file__).parents[2] / "spflow"
SCRIPT = """
import json, sys
from fractions import Fraction
instance = json.load(sys.stdin)
totals = sum(Fraction(arc["flow"]) for arc in instance["arcs"])
flows = sum(Fraction(amount) for one in instance["commodities"] for amount in one["flow"].values())
sys.exit(0 if totals == flows >= sum(Fraction(one["demand"]) for one in instance["commodities"]) else 1)
"""


def flows_add_up(instance: spflow.Instance) -> bool:
    totals = sum(instance.flow.values())
    flows = sum(amount for one in instance.commodities for amount in (one.flow or {}).values())
    return totals == flows >= sum(one.demand for one in instance.commodities)


def by_module(cases: int) -> None:
    if spflow.verify(flows_add_up, cases=cases).cases != cases:
        sys.exit("not every case was decided")


def by_command(cases: int) -> None:
    command = shlex.join([sys.executable, "-c", SCRIPT])
    subprocess.run([PROGRAM, "verify", "--command", command, "--cases", str(cases)], check=True, capture_output=True)


def rate(work: Callable[[int], None], cases: int) -> float:
    start = time.perf_counter()
    work(cases)
    return cases / (time.perf_counter() - start)


if __name__ == "__main__":
    rounds = [(rate(by_module, 10_000), rate(by_command, 100)) for _ in range(3)]
    module, command = (statistics.median(pair[side] for pair in rounds) for side in (0, 1))
    print(f"cases a second: {module:.0f} in the module, {command:.1f} under --command; ratio {module / command:.0f}")
