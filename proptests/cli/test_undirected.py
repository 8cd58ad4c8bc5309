"""Undirected graphs through every command, against plain enumeration."""
import itertools
import random
import unittest
from fractions import Fraction

from harness import ROOT, Case, read, write

CASES = ROOT / "proptests/cases"
RING = CASES / "ring-undirected.json"


def paths(edges, node, sink, seen):
    if node == sink:
        yield []
        return
    for index, ends in enumerate(edges):
        for other in set(ends) - seen if node in ends else ():
            yield from ([index, *rest] for rest in paths(edges, other, sink, seen | {other}))


def random_graph(rng):
    """With its best overload and deviation."""
    nodes = "abcde"[:rng.randint(3, 5)]
    edges = [rng.sample(pair, 2) for pair in zip(nodes, nodes[1:])] + [rng.sample(nodes, 2) for _ in range(3)]
    pairs = [rng.sample(nodes, 2) for _ in range(rng.randint(1, 3))]
    choices = [list(paths(edges, source, sink, {source})) for source, sink in pairs]
    parts = [rng.choices(own, k=rng.randint(1, 4)) for own in choices]
    x = [sum(index in path for own in parts for path in own) for index in range(len(edges))]
    gaps = [[sum(len(own) for own, path in zip(parts, routing) if index in path) - x[index] for index in range(len(x))]
            for routing in itertools.product(*choices)]
    d_max = max(map(len, parts))
    return ({"directed": False, "edges": [{"u": u, "v": v, "flow": flow} for (u, v), flow in zip(edges, x)],
             "commodities": [{"from": u, "to": v, "demand": len(own)} for (u, v), own in zip(pairs, parts)]},
            Fraction(min(map(max, gaps)), d_max), Fraction(min(max(map(abs, gap)) for gap in gaps), d_max))


class Undirected(Case):
    def test_the_published_rings(self):
        for name, value in (("ring-9-8", "9/8"), ("ring-undirected", "3/7"), ("ring-both-ways", "2/7")):
            found = self.json("critical", CASES / f"{name}.json", "--only", "best_overload", "--json")
            self.assertEqual(found["best_overload"], value)

    def test_values_agree_with_enumeration(self):
        rng = random.Random(1)
        for _ in range(60):
            graph, overload, deviation = random_graph(rng)
            found = self.json("critical", write("graph.json", graph), "--json")
            self.assertEqual((Fraction(found["best_overload"]), Fraction(found["best_deviation"])),
                             (overload, deviation), graph)

    def test_what_needs_the_theorems_refuses(self):
        for words in (["decompose"], ["decompose", "--integer"], ["round"], ["solve"], ["covered"], ["explain"],
                      ["verify"], ["draw", "--tree"]):
            self.assertIn("undirected", self.spflow(words[0], RING, *words[1:], code=2).stderr, words)
        self.assertIn("--conjecture", self.spflow("verify", "--family", "ring", code=2).stderr)

    def test_totals_are_tested_or_said_not_to_be(self):
        ring = read(RING)
        ring["edges"][1]["flow"] = 5
        self.assertIn("no multiflow", self.spflow("critical", write("short.json", ring), code=2).stderr)
        self.assertEqual(self.spflow("critical", RING).stderr, "")
        ring["edges"].append({"u": "town0", "v": "town2", "flow": 9})
        self.assertIn("not tested", self.spflow("critical", write("chord.json", ring), code=1).stderr)

    def test_every_file_says_that_it_is_undirected(self):
        self.spflow("critical", RING, "--certificate", "values.json")
        self.spflow("export", RING, "values.json", "-o", "folder")
        ends = self.json("supremum", RING, "--of", "best_overload", "--out", "ends", "--json")
        for written in (self.json("convert", RING), self.json("generate", "--family", "ring"), read(ends["instance"]),
                        read("folder/instance.json"), self.json("shrink", RING, "--conjecture", "best_overload < 0")):
            self.assertIs(written["directed"], False)
        self.spflow("export", RING, ends["certificate"], "-o", "bound")
        self.assertIn("best_overload <= 1 ", self.call("python3", "bound/check.py").stdout)

    def test_six_demands_keep_the_bound_d_max(self):
        ends = self.json("supremum", CASES / "opposite-6.json", "--of", "best_overload", "--json")
        self.assertEqual((ends["lower"], ends["upper"]), ("1", "1"))

    def test_seven_demands_break_it(self):
        self.heavy("it is slow")
        self.spflow("prove", CASES / "opposite-7.json", "--conjecture", "best_overload <= 1", code=1)
        ends = self.json("supremum", CASES / "opposite-7.json", "--of", "best_overload", "--json", "--jobs", 2)
        self.assertEqual((ends["lower"], ends["upper"]), ("19/18", "19/18"))

    def test_a_report_has_the_terms_of_the_hull(self):
        terms = self.json("critical", RING, "--json")["witnesses"]["hull_deviation"]["terms"]
        self.assertEqual(self.spflow("report", RING).stdout.count('{"weight":'), len(terms))

    def test_a_picture_has_no_arrows(self):
        self.need("dot")
        for options in ([], ["--digraph"]):
            self.assertNotIn("polygon", self.spflow("draw", RING, *options).stdout)
            self.assertNotIn("->]", self.spflow("draw", RING, "--format", "tikz", *options).stdout)
        self.assertIn("a dashed chord is a commodity", self.spflow("draw", RING).stdout)
        self.assertIn("dir=none", self.spflow("draw", RING, "--format", "dot").stdout)


if __name__ == "__main__":
    unittest.main()
