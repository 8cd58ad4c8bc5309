"""`prove` and `supremum` on one digraph with fixed demands, and with separate limits below and above."""
import itertools
import random
import sys
import unittest
from fractions import Fraction
from pathlib import Path

from harness import ROOT, read, write
from test_prove_and_supremum import BoundCase, digraph, paths


def demands_in(file):
    return [Fraction(one["demand"]) for one in read(file)["commodities"]]


def with_demands(file, demands, name="given.json"):
    given = read(file)
    return write(name, {**given, "commodities": [{**one, "demand": str(demand)}
                                                 for one, demand in zip(given["commodities"], demands)]})


class CheckedCase(BoundCase):
    def both_accept(self, file, certificate):
        """What the first checker says."""
        self.call(sys.executable, "-B", ROOT / "src/show/referee/check.py", file, certificate)
        return self.spflow("check", file, certificate).stdout

    def upper_end(self, file, value, *words):
        ends = self.supremum(file, value, *words)
        self.assertLessEqual(Fraction(ends["upper"]) - Fraction(ends["lower"]), Fraction(1, 10 ** 6))
        return Fraction(ends["upper"])


class Demands(CheckedCase):
    def test_the_hull_supremum_is_exact(self):
        file = self.example("goemans-16-15")
        for demands, words, found in (("1,2,3", "all demands among 1, 2, 3", [3, 2, 3]),
                                      ("given", "the demands 15, 10, 15", [15, 10, 15])):
            ends = self.supremum(file, "hull_overload", "--demands", demands, "--precision", "1e-30")
            self.assertEqual((ends["upper"], demands_in(ends["instance"])), ("10/9", found))
            self.assertGreaterEqual(self.value_of(ends["instance"], "hull_overload"),
                                    Fraction(10, 9) - Fraction(1, 10 ** 30))
            self.assertIn(words, self.both_accept(file, ends["certificate"]))
            for true in "<= 10/9", "< 10/9", "<= 10/9 + 1e-40":
                self.prove(file, f"hull_overload {true}", "--demands", demands)
            claim = self.prove(file, "hull_overload <= 10/9 - 1e-40", "--demands", demands, code=1)
            self.assertEqual(demands_in(claim["counterexample"]), found)
            self.spflow("replay", claim["counterexample"])

    def test_the_totals_alone_are_matched(self):
        file = digraph(["sa", "sa", "at", "at", "st"], ["st", "st", "sa"])
        self.both_accept(file, self.prove(file, "hull_deviation < 1", "--demands", "2,3")["certificate"])
        self.assertEqual(self.upper_end(file, "hull_deviation", "--demands", "2,3"), 1)

    def test_given_demands_must_be_those_of_the_file(self):
        bare = digraph(["st", "st"], ["st", "st"])
        file = with_demands(bare, ("1/2", "3/4"))
        proof = self.supremum(file, "best_deviation", "--demands", "given")["certificate"]
        self.both_accept(file, proof)
        other = with_demands(bare, ("1/2", "1"), "other.json")
        self.assertEqual(self.json("check", other, proof, "--json", code=1)["rule"], "upper-demands")
        self.assertIn("demand", self.spflow("check", bare, proof, code=2).stderr)
        self.spflow("supremum", bare, "--of", "best_deviation", "--demands", "given", code=2)
        self.spflow("export", file, proof, "-o", "folder")
        self.assertIn("the demands 1/2, 3/4", self.call("python3", "-I", "folder/check.py").stdout)
        self.assertIn("demand that it has in instance.json", " ".join(Path("folder/README.txt").read_text().split()))

    def test_equal_commodities_need_each_multiset_once(self):
        proof = self.prove(digraph(["st", "st"], ["st"] * 4), "best_deviation <= 1/2", "--demands", "2,3,7")
        # There are 15, and three of them have equal demands.
        self.assertEqual(len(read(proof["certificate"])["classes"]), 13)
        self.both_accept("digraph.json", proof["certificate"])

    def test_a_condition_is_heeded_or_refused(self):
        file = self.example("goemans-16-15")
        for where, supremum in ("d_min >= 2/3 * d_max", Fraction(10, 9)), ("d_min > 2/3 * d_max", 1):
            self.assertEqual(self.upper_end(file, "hull_overload", "--demands", "1,2,3", "--where", where), supremum)
        for demands, where, cause in ("1,2", "d_max = 1", "no value of d_max"), ("given", "d_min = d_max", "nothing"):
            result = self.spflow("supremum", file, "--of", "best_overload", "--demands", demands, "--where", where,
                                 code=2)
            self.assertIn(cause, result.stderr)
        self.assertIn("2^40", self.supremum(file, "best_overload", "--demands", "1,1e13", code=3)["reason"])

    def test_shards_are_merged(self):
        file = self.example("goemans-16-15")
        for demands in "1,2,3", "given":
            for i in range(2):
                self.spflow("supremum", file, "--of", "hull_overload", "--demands", demands, "--shard", f"{i}/2",
                            "--out", demands, "--json", "-o", f"{i}.json", code=None)
            self.assertEqual(self.json("merge", "0.json", "1.json", "--json")["upper"], "10/9")
            free = self.supremum(file, "best_overload", "--demands", "7")["instance"]
            other = write("other.json", {**read("0.json"), "highest": Path(free).read_text()})
            self.assertIn("not one that the claim", self.spflow("merge", other, "1.json", code=2).stderr)

    def test_a_list_has_the_largest_supremum_of_its_choices_and_lies_below_free_demands(self):
        self.heavy("it is slow")
        draw, tested = random.Random(2), 0
        while tested < 12:
            arcs = [sorted(draw.sample("abcd", 2)) for _ in range(draw.randint(4, 6))]
            commodities = [sorted(draw.sample("abcd", 2)) for _ in range(draw.randint(2, 3))]
            counts = [len(paths(arcs, s, t)) for s, t in commodities]
            if min(counts) == 0 or not len(counts) + 1 < sum(counts) <= 7:
                continue
            file = digraph(arcs, commodities)
            value = ("best_within(1, 2)", "hull_within(3/2, 1)", "hull_underload", "best_deviation")[tested % 4]
            ends = self.supremum(file, value, "--demands", "2,3")
            self.both_accept(file, ends["certificate"])
            each = [self.upper_end(with_demands(file, demands), value, "--demands", "given")
                    for demands in itertools.product((2, 3), repeat=len(commodities))]
            self.assertEqual(Fraction(ends["upper"]), max(each))
            self.assertLessEqual(max(each), Fraction(self.supremum(file, value, code=None)["upper"]))
            tested += 1


class Limits(CheckedCase):
    def test_three_parallel_arcs(self):
        file = digraph(["st"] * 3, ["st"])
        for value, supremum in (("best_within(1, 2)", "1/2"), ("best_within(2, 1)", "2/3"), ("best_underload", "1/2"),
                                ("best_within(1/50, inf)", "25"), ("best_within(3/2, 2/3)", "1")):
            ends = self.supremum(file, value)
            self.assertEqual((ends["lower"], ends["upper"]), (supremum, supremum))
            self.assertIn(f"{value} <= {supremum} ", self.both_accept(file, ends["certificate"]))
            self.prove(file, f"{value} <= {supremum}")
            self.spflow("replay", self.prove(file, f"{value} < {supremum}", code=1)["counterexample"])
        self.assertAlmostEqual(self.upper_end(file, "hull_within(1/2, 3)"), 2, 5)
        self.assertEqual(self.upper_end(file, "hull_within(1/2, 3)", "--demands", "5"), 2)

    def test_the_note_states_both_limits(self):
        file = digraph(["st"] * 3, ["st"])
        self.spflow("export", file, self.prove(file, "best_within(1, 2) <= 1/2")["certificate"], "-o", "folder")
        self.assertIn("some routing has y - x <= 1 * d_max and x - y <= 1/2 * d_max on every arc",
                      " ".join(Path("folder/README.txt").read_text().split()))
        self.assertIn("best_within(1, 2) <= 1/2", self.call("python3", "-I", "folder/check.py").stdout)


if __name__ == "__main__":
    unittest.main()
