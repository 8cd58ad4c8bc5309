"""The prover beside z3, on random small graphs that are rich in symmetry.

    python3 symmetric_graphs_beside_z3.py SPFLOW COUNT [SEED]

For each graph z3 is asked whether some flow exceeds the supremum, whether one comes within 1e-9 of it, and whether one
attains it. `prove` must agree on both sides. Only graphs whose certificate uses a symmetry are counted.
"""
import itertools
import json
import math
import random
import subprocess
import sys
import tempfile
from collections import Counter
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple, Optional

Pair = tuple[int, int]
HAIR = Fraction(1, 10 ** 9)
LIMITS = ((1, 1), (None, 1), (1, None), (1, 2), (3, 2))


class Question(NamedTuple):
    directed: bool
    arcs: list[Pair]
    commodities: list[Pair]
    limits: tuple[Optional[int], Optional[int]]
    demands: tuple[int, ...]  # none if they are free
    floor: Fraction

    def paths(self, node: int, sink: int, seen: tuple[int, ...] = ()) -> list[frozenset[int]]:
        if node == sink:
            return [frozenset()]
        steps = [(i, v) for i, ends in enumerate(self.arcs) for u, v in (ends, ends[::-1])[:2 - self.directed]
                 if u == node and v not in seen]
        return [rest | {i} for i, v in steps for rest in self.paths(v, sink, (*seen, node))]

    def value(self) -> str:
        return "best_within({}, {})".format(*(limit or "inf" for limit in self.limits))

    def for_z3(self, sign: str, bound: Fraction) -> str:
        """Is there an instance whose value has that relation to the bound? It shares nothing with spflow."""
        lists = [self.paths(*ends) for ends in self.commodities]
        lines = ["(push) (declare-const most Real)"]
        for i, own in enumerate(lists):
            lines += [f"(declare-const f{i}_{j} Real) (assert (>= f{i}_{j} 0))" for j in range(len(own))]
            lines.append(f"(define-fun d{i} () Real (+ 0 {' '.join(f'f{i}_{j}' for j in range(len(own)))}))")
            lines.append(f"(assert (and (< 0 d{i}) (<= d{i} most) (>= d{i} (* most {number(self.floor)}))))")
            if self.demands:
                lines.append(f"(assert (or {' '.join(f'(= d{i} {demand})' for demand in self.demands)}))")
        # Free demands may all be below `most`, as scaling them up only raises each row.
        lines.append(f"(assert (or {' '.join(f'(= d{i} most)' for i in range(len(lists)))}))" if self.demands
                     else "(assert (= most 1))")
        for routing in itertools.product(*lists):
            rows = []
            for arc in range(len(self.arcs)):
                y = " ".join(f"d{i}" for i, path in enumerate(routing) if arc in path)
                x = " ".join(f"f{i}_{j}" for i, own in enumerate(lists) for j, path in enumerate(own) if arc in path)
                rows += [f"({sign} (- (+ 0 {high}) (+ 0 {low})) (* most {number(bound * limit)}))"
                         for limit, high, low in zip(self.limits, (x, y), (y, x)) if limit]
            lines.append(f"(assert (or {' '.join(rows)}))")
        return "\n".join(lines) + "\n(check-sat) (pop)\n"


def number(value: Fraction) -> str:
    return f"(/ {value.numerator} {value.denominator})"


def draw_question(draw: random.Random) -> Question:
    """Arcs and commodities come in orbits under a permutation of the nodes, and some of them twice."""
    # Only from five commodities on does the prover sort the flows by how they lean.
    leans = draw.random() < 0.4
    while True:
        nodes = draw.randint(2, 6)
        image = draw.sample(range(nodes), nodes)

        def orbits(count: int) -> list[Pair]:
            found: list[Pair] = []
            for _ in range(count):
                u, v = draw.sample(range(nodes), 2)
                orbit = [(u, v)]
                while (image[orbit[-1][0]], image[orbit[-1][1]]) != orbit[0]:
                    orbit.append((image[orbit[-1][0]], image[orbit[-1][1]]))
                found += orbit * draw.choice((1, 1, 2))
            return draw.sample(found, len(found))

        question = Question(draw.random() < 0.6, orbits(draw.randint(1, 4)), orbits(draw.randint(1, 3)),
                            draw.choice(LIMITS), draw.choice(((), (), (1,) if leans else (1, 2), (2, 3, 5))),
                            draw.choice((Fraction(0), Fraction(0), Fraction(1, 2))))
        if len(question.arcs) > 10 or not (5 if leans else 1) <= len(question.commodities) <= 5:
            continue
        counts = [len(question.paths(*ends)) for ends in question.commodities]
        if (32 if leans else 8 if question.demands else 16) <= math.prod(counts) <= 32 and sum(counts) <= 10:
            return question


def compare(spflow: str, count: int, seed: int = 1) -> "Counter[str]":
    """Raises AssertionError at the first disagreement, and otherwise says what the certificates had."""
    draw, seen = random.Random(seed), Counter[str]()
    with tempfile.TemporaryDirectory() as scratch:
        file = Path(scratch, "graph.json")
        while seen["graphs"] < count:
            question = draw_question(draw)
            file.write_text(json.dumps({
                "directed": question.directed, "arcs": [{"from": u, "to": v} for u, v in question.arcs],
                "commodities": [{"from": s, "to": t} for s, t in question.commodities]}))
            options = [str(file), "--jobs", "1", "--json", "--out", scratch]
            options += ["--demands", ",".join(map(str, question.demands))] * bool(question.demands)
            options += ["--where", f"d_min >= {question.floor} * d_max"] * bool(question.floor)

            def answer(*words: str) -> dict[str, str]:
                ran = subprocess.run([spflow, *words, *options], capture_output=True, text=True, check=False)
                assert ran.returncode in (0, 1), (question, words, ran.stdout, ran.stderr)
                return dict(json.loads(ran.stdout))

            ends = answer("supremum", "--of", question.value())
            proof = json.loads(Path(ends["certificate"]).read_text())
            if "symmetries" not in proof:
                continue
            supremum = Fraction(ends["upper"])
            sides = ((">", "<=", supremum), (">", "<=", supremum - HAIR), (">=", "<", supremum))
            ours = [answer("prove", "--conjecture", f"{question.value()} {sign} {bound}")["verdict"]
                    for _, sign, bound in sides]
            theirs = subprocess.run(["z3", "-in"], capture_output=True, text=True, check=True,
                                    input="".join(question.for_z3(sign, bound) for sign, _, bound in sides)).stdout
            assert ours[:2] == ["proved", "refuted"], (question, supremum, ours)
            assert theirs.split() == [{"proved": "unsat", "refuted": "sat"}[one] for one in ours], (question, theirs)
            seen.update(["graphs", *(key for key in ("leanings", "demands", "d_min_at_least") if key in proof)])
    return seen


if __name__ == "__main__":
    print("z3 agrees:", dict(compare(sys.argv[1], *map(int, sys.argv[2:]))))
