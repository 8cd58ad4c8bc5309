"""How often `search` finds the true worst case of a small class, which `supremum` gets from a list of all its graphs.

Usage: calibration.py build/spflow [WORD]. It needs nauty. With a word, only the classes that have it are run.
"""
import itertools
import json
import resource
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path
from typing import Any, NamedTuple

Arcs = list[tuple[int, int]]
SEEDS = (1, 2, 3)
#: A search has found a supremum if it comes this near.
NEAR = Fraction(1, 10_000)
#: About 30 s of processor time.
STEPS_FROM_NOTHING = 800_000
STEPS_PER_GRAPH = 300


class Class(NamedTuple):
    outline: str
    terminals: str
    arcs: int
    commodities: int
    demands: str
    values: tuple[str, ...]


CLASSES = [
    Class("acyclic", "any-pairs", 7, 2, "", ("best_overload", "best_within(2, 1)", "hull_deviation")),
    Class("acyclic", "any-pairs", 5, 3, "", ("best_deviation", "best_underload")),
    Class("cyclic", "any-pairs", 6, 2, "", ("best_overload", "hull_overload")),
    Class("undirected", "any-pairs", 7, 2, "", ("best_deviation", "best_overload", "hull_overload")),
    Class("undirected", "any-pairs", 5, 3, "", ("best_within(1, 2)",)),
    Class("acyclic", "one-source", 6, 3, "1,2", ("best_overload",)),
    Class("undirected", "any-pairs", 5, 2, "2,3", ("best_overload", "hull_deviation")),
]


def simple_graphs(outline: str, most_arcs: int) -> Iterator[Arcs]:
    for nodes in range(2, most_arcs + 1):
        turn = "nauty-multig -qT -m1" if outline == "undirected" else \
            f"nauty-directg -qT -e:{most_arcs}" + (" -a" if outline == "acyclic" else "")
        lines = subprocess.run(f"nauty-geng -cq {nodes} 0:{most_arcs} | {turn}", shell=True, check=True, text=True,
                               capture_output=True).stdout
        for line in lines.splitlines():
            numbers = [int(word) for word in line.split()[2:]]
            step = 3 if outline == "undirected" else 2
            yield list(zip(numbers[::step], numbers[1::step]))


def graphs(outline: str, most_arcs: int) -> Iterator[Arcs]:
    """With parallel arcs. A node with one arc adds to no value."""
    for simple in simple_graphs(outline, most_arcs):
        for copies in range(most_arcs - len(simple) + 1):
            for more in itertools.combinations_with_replacement(simple, copies):
                ends = list(itertools.chain(*simple, *more))
                if all(ends.count(node) > 1 for node in ends):
                    yield [*simple, *more]


def spflow(*words: object) -> tuple[Any, float]:
    """Its JSON, and its processor time."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = subprocess.run([sys.argv[1], *map(str, words), "--json"], capture_output=True, text=True, check=False)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    if done.returncode not in (0, 1, 3):
        sys.exit(done.stderr)
    return json.loads(done.stdout), after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def calibrate(one: Class, value: str, listed: list[Arcs], place: Path) -> None:
    common = ["--max-commodities", one.commodities, *(["--demands", one.demands] if one.demands else []),
              "--out", place / "out"]
    on_list = [place / "graphs", "--terminals", one.terminals, *common]
    rows = spflow("supremum", *on_list, "--of", value, "--precision", NEAR)[0]["members"]
    truths = [Fraction(row["lower"] or 0) for row in rows]
    found = spflow("search", *on_list, "--maximize", value, "--steps", STEPS_PER_GRAPH * len(listed))[0]["members"]
    lowers = [Fraction(row["lower"] or 0) for row in found]
    if any(row["upper"] is not None and lower > Fraction(row["upper"]) for lower, row in zip(lowers, rows)):
        sys.exit(f"{one}: the search for {value} exceeds a proved bound")
    worst, times = [], []
    for arcs in range(4, one.arcs + 1):
        worst.append(max(truth for truth, graph in zip(truths, listed) if len(graph) <= arcs))
        for seed in SEEDS:
            result, seconds = spflow("search", "--family", f"{one.outline},{one.terminals}", "--max-arcs", arcs,
                                     *common, "--conjecture", f"{value} < {worst[-1] - NEAR}", "--seed", seed,
                                     "--steps", STEPS_FROM_NOTHING)
            if result["claims"][0]["verdict"] == "refuted":
                times.append(seconds)
    print(f"{one.outline},{one.terminals}, {one.commodities} commodities, demands {one.demands or 'any'}, {value}: "
          f"worst with 4 to {one.arcs} arcs {', '.join(f'{float(truth):.4f}' for truth in worst)}; "
          f"from nothing {len(times)} of {len(worst) * len(SEEDS)}, slowest {max(times, default=0):.2f} s; "
          f"graph by graph {sum(lower >= truth - NEAR for lower, truth in zip(lowers, truths))} of {len(listed)}, "
          f"of which {sum(row['upper'] is None for row in rows)} have no proved bound", flush=True)


def main() -> None:
    for one in CLASSES:
        if len(sys.argv) > 2 and sys.argv[2] not in str(one):
            continue
        with tempfile.TemporaryDirectory() as name:
            place = Path(name)
            (place / "graphs").mkdir()
            listed = list(graphs(one.outline, one.arcs))
            for number, graph in enumerate(listed):
                (place / "graphs" / f"{number:06}.json").write_text(json.dumps(
                    {"directed": one.outline != "undirected", "arcs": [[f"v{a}", f"v{b}"] for a, b in graph]}))
            for value in one.values:
                calibrate(one, value, listed, place)


if __name__ == "__main__":
    main()
