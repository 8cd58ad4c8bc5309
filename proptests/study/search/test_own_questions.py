"""`search` with a user's own demands, limits and graphs, and the answers that it must find from nothing."""
import unittest
from fractions import Fraction
from pathlib import Path

from harness import Case, read, write

GOEMANS = ["--conjecture", "hull_overload <= 1"]
PARALLEL = {"arcs": 3 * [["s", "t"]], "source": "s", "terminals": ["t"]}
# The connected acyclic digraphs on three nodes, and one without arcs.
THREE_NODES = "&BG_\n&BW?\n&BH?\n&BX?\n&B??\n"


def demands(file):
    return [Fraction(commodity["demand"]) for commodity in read(file)["commodities"]]


class Searches(Case):
    def search(self, *words, code=0):
        return self.json("search", *words, "--json", code=code)

    def best(self, *words):
        """The largest value and its instance, which the checker has accepted."""
        best = self.search(*words)["best"][-1]
        self.spflow("check", best["instance"], best["certificate"])
        self.spflow("replay", best["instance"])
        return Fraction(best["value"]), best["instance"]

    def counterexample(self, *words):
        path = Path(self.search(*words, code=1)["claims"][0]["counterexample"])
        self.spflow("check", path, path.parent / "certificates" / path.name)
        return path

    def assert_whole(self, file, most):
        instance = read(file)
        self.assertFalse([arc for arc in instance["arcs"] if "/" in arc["flow"]])
        self.assertTrue(all(demand.denominator == 1 and demand <= most for demand in demands(file)), demands(file))


class KnownAnswers(Searches):
    def test_two_sources_reach_three_halves(self):
        self.heavy("it is slow")
        self.counterexample("--conjecture", "hull_deviation <= 1.499", "--family", "acyclic,any-pairs",
                            "--max-commodities", 2, "--max-arcs", 12, "--steps", 2_000_000)

    def test_cycles_and_edges_reach_three_halves(self):
        for family, arcs in (("cyclic", 8), ("outerplanar", 4), ("undirected", 4)):
            found = self.counterexample("--conjecture", "hull_deviation <= 1.49", "--family", family, "--max-arcs",
                                        arcs, "--min-commodities", 2, "--max-commodities", 2, "--steps", 500_000)
            self.assertEqual(read(found).get("directed", True), family == "cyclic")

    def test_limits_below_and_above(self):
        write("three.json", PARALLEL)
        for name, known in (("best_within(1, 2)", "1/2"), ("best_within(2, 1)", "2/3"), ("best_underload", "1/2"),
                            ("best_within(10, 20)", "1/20")):
            value, file = self.best("three.json", "--maximize", name, "--steps", 100)
            self.assertEqual(value, Fraction(known), name)
            self.assertNotRegex(file, r"[ (,]")
        for name, known in (("hull_within(2, 4)", Fraction(1, 2)), ("hull_underload", 1)):
            value, _ = self.best("three.json", "--maximize", name, "--steps", 200)
            self.assertTrue(known - Fraction(1, 10**5) < value < known, (name, value))


class Demands(Searches):
    def test_a_list_on_a_digraph(self):
        value, file = self.best(self.example("goemans-16-15"), "--maximize", "hull_overload", "--demands", "1,2,3",
                                "--steps", 500)
        self.assertTrue(Fraction(10, 9) - Fraction(1, 10**5) < value <= Fraction(10, 9), value)
        self.assertEqual(demands(file), [3, 2, 3])

    def test_given_demands_stay_also_in_shrinking(self):
        rybin = self.example("goemans-16-15")
        value, file = self.best(rybin, "--maximize", "hull_overload", "--demands", "given", "--steps", 300)
        self.assertEqual((round(value, 4), demands(file)), (round(Fraction(10, 9), 4), demands(rybin)))
        found = self.counterexample(rybin, "--conjecture", "hull_overload <= 1.1", "--demands", "given", "--steps", 900)
        self.assertEqual(demands(found), demands(rybin))

    def test_counterexamples_stay_within_them(self):
        for words, allowed in ((["--family", "intervals", "--demands", "1/2,3/4"], {Fraction(1, 2), Fraction(3, 4)}),
                               (["--family", "intervals,integer", "--where", "d_max <= 3"], {2, 3})):
            self.assertEqual(set(demands(self.counterexample(*GOEMANS, *words, "--steps", 20_000))), allowed)

    def test_a_least_ratio_is_climbed_to(self):
        value, file = self.best(self.example("goemans-16-15"), "--maximize", "hull_overload", "--where",
                                "d_min >= 9/10 * d_max", "--steps", 1500)
        self.assertEqual(min(demands(file)) / max(demands(file)), Fraction(9, 10))
        self.assertGreater(value, Fraction("1.0799"))

    def test_what_cannot_be_heeded_is_refused(self):
        rybin = self.example("goemans-16-15")
        for words, cause in ((["--demands", "1,2", "--family", "unit"], "leave unit"),
                             (["--demands", "1,2", "--where", "d_max > 2"], "no demands among 1,2"),
                             (["--demands", "1/2", "--whole-numbers"], "needs whole"),
                             (["--demands", "given"], "needs a file"),
                             (["--demands", "1,2", "--family", "acyclic", "--start", rybin], "demands among 1,2"),
                             (["--family", "outerplanar,planar"], "or among digraphs")):
            self.assertIn(cause, self.spflow("search", *GOEMANS, *words, "--steps", 9, code=2).stderr)


class WholeNumbers(Searches):
    def test_goemans_conjecture_falls_with_nine_and_then_with_less(self):
        run = [*GOEMANS, "--family", "intervals", "--whole-numbers"]
        self.assertEqual(sorted(demands(self.counterexample(*run, "--max-commodities", 3, "--steps", 500))), [7, 9, 9])
        found = self.counterexample(*run, "--max-commodities", 5, "--steps", 4000, "--out", "five")
        self.assert_whole(found, 7)
        self.assertEqual(list(Path("five").glob("*.json")), [found])

    def test_a_resumed_search_goes_on_and_shards_keep_the_least(self):
        run = [*GOEMANS, "--family", "intervals", "--whole-numbers", "--min-commodities", 3, "--max-commodities", 5]
        first = max(demands(self.counterexample(*run, "--steps", 80, "--checkpoint", "state")))
        self.assertLess(max(demands(self.counterexample(*run, "--steps", 4000, "--checkpoint", "state"))), first)
        shards = [self.search(*run, "--steps", steps, "--shard", f"{i}/2", code=1)
                  for i, steps in enumerate((160, 8000))]
        whole = self.json("merge", write("a", shards[0]), write("b", shards[1]), "--json", code=1)
        self.assertEqual(whole["claims"][0]["counterexample"], shards[1]["claims"][0]["counterexample"])

    def test_the_largest_value_below_a_bound_on_d_max(self):
        value, file = self.best(self.example("goemans-16-15"), "--maximize", "hull_overload", "--whole-numbers",
                                "--where", "d_max <= 9", "--steps", 1500)
        self.assertEqual(value, Fraction(10, 9))
        self.assert_whole(file, 9)

    def test_shrinking(self):
        self.heavy("it is slow")
        rybin = self.example("goemans-16-15")
        for claim in (GOEMANS, ["--claim", "goemans-general"]):
            self.spflow("shrink", rybin, *claim, "--whole-numbers", "-o", "small.json")
            self.assert_whole("small.json", 9)
            self.spflow("replay", "small.json")

    def test_shrinking_makes_fractions_whole_or_says_that_it_cannot(self):
        write("in.json", {"arcs": [{"from": "s", "to": "t", "flow": flow} for flow in ("0.31", "0.33", "0.36")],
                          "commodities": [{"from": "s", "to": "t", "demand": 1}]})
        run = ["shrink", "in.json", "--conjecture", "best_deviation <= 3/5", "--whole-numbers"]
        self.assertEqual([arc["flow"] for arc in self.json(*run)["arcs"]], ["1", "1", "1"])
        self.assertIn("whole numbers", self.spflow(*run, "--where", "d_max <= 2", code=3).stderr)


class Lists(Searches):
    def test_each_graph_gets_a_row(self):
        write("list.d6", THREE_NODES)
        run = ["list.d6", "--terminals", "any-pairs", "--max-commodities", 2, "--maximize", "best_deviation"]
        result = self.search(*run, "--steps", 300, "--checkpoint", "state")
        self.assertEqual([(row["name"], row["lower"], row["upper"]) for row in result["members"]],
                         [(f"list.d6:{line}", lower, None)
                          for line, lower in enumerate(("0", "0", "0", "1/2", "0"), 1)])
        self.assertEqual(result["best"][-1]["graph"], "list.d6:4")
        self.assertEqual(self.search(*run, "--steps", 300, "--jobs", 2)["members"], result["members"])
        self.assertEqual(self.search(*run, "--steps", 301, "--checkpoint", "state")["members"], result["members"])

    def test_shards_merge_and_their_rows_are_checked_again(self):
        run = [self.example("spider"), write("three.json", PARALLEL), "--maximize", "best_deviation", "--steps", 400]
        shards = [self.search(*run, "--shard", f"{i}/2") for i in range(2)]
        whole = self.json("merge", write("a", shards[0]), write("b", shards[1]), "--json")
        self.assertEqual([row["lower"] for row in whole["members"]], ["4/5", "2/3"])
        shards[1]["members"][1]["lower"] = "3/4"
        self.assertIn("not borne out", self.spflow("merge", "a", write("b", shards[1]), code=2).stderr)

    def test_a_graph_past_a_limit_is_named_and_the_rest_go_on(self):
        write("long.json", {"arcs": 2 * [[f"v{i}", f"v{i + 1}"] for i in range(13)], "source": "v0",
                            "terminals": ["v13"]})
        five = write("five.json", {**PARALLEL, "arcs": 5 * [["s", "t"]]})
        run = ["long.json", write("three.json", PARALLEL), five, "--conjecture",
               "best_deviation <= 3/4", "--steps", 900]
        result = self.search(*run, code=1)
        self.assertEqual([(row["verdict"], row["lower"] is None) for row in result["members"]],
                         [("undecided", True), ("undecided", False), ("refuted", False)])
        self.assertRegex(self.spflow("search", *run, code=1).stdout, r"(?s)not searched: long.json.* on five.json")


if __name__ == "__main__":
    unittest.main()
