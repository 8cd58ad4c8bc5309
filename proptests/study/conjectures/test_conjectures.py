"""Conjectures in one line."""
import unittest
from fractions import Fraction

from harness import ROOT, Case, read, write


class Conjectures(Case):
    def claim(self, text, code, *more):
        return self.json("verify", "--conjecture", text, "--json", *more, code=code)["claims"][0]

    def test_each_name_has_its_value(self):
        self.claim("arcs = 9 and nodes = 7 and commodities = 3 and d_max = 15 and d_min = 10 and routings = 8 and "
                   "best_deviation = 2/5 and best_overload = 1/3 and cost_overload = 16/15 and "
                   "hull_overload = 16/15 and hull_deviation = 16/15", 0, self.example("goemans-16-15"))
        self.claim("terms = 4 and worst_deviation = 3/4", 0, self.example("example-1"))

    def test_a_find_is_shrunk_saved_and_found_again(self):
        for cases in ([], ["--exhaustive"]):
            claim = self.claim("best_deviation < 1/2", 1, "--where", "commodities >= 2", *cases)
            found = read(claim["counterexample"])
            self.assertEqual((claim["name"], len(found["arcs"]), len(found["commodities"])), ("conjecture", 2, 2))
            self.spflow("replay", claim["counterexample"])
            self.shell(found["command"], 1)

    def test_cases_without_a_value_are_skipped(self):
        claim = self.claim("arcs > 1", 0, "--where", "arcs > 8", "--cases", 50)
        self.assertEqual(claim["cases"] + claim["skipped"], 50)
        self.assertTrue(claim["cases"] and claim["skipped"])
        for text, more in (("cost_overload < 0", ["--family", "no-costs"]), ("1 / (arcs - arcs) < 0", []),
                           ("terms < 0", [self.example("spider")]), ("1 < 0", ["--where", "arcs < 0"])):
            self.assertEqual(self.claim(text, 3, *more)["verdict"], "not-applicable")
        other = self.json("verify", "--claim", "theorem-2", "--where", "arcs > 8", "--cases", 50, "--json")["claims"]
        self.assertTrue(other[0]["skipped"])

    def test_a_false_part_refutes_beside_one_without_a_value(self):
        for text in ("cost_overload <= 1 and arcs < 3", "arcs < 3 and cost_overload <= 1"):
            self.assertEqual(self.claim(text, 1, "--family", "no-costs")["verdict"], "refuted")
        skipped = self.claim("cost_overload <= 1 and arcs > 0", 3, "--family", "no-costs")
        self.assertEqual(skipped["verdict"], "not-applicable")

    def test_shards_of_other_conjectures_do_not_merge(self):
        run = ["verify", "--cases", 4, "--json", "--conjecture"]
        self.spflow(*run, "arcs > 0", "--shard", "0/2", "-o", "a")
        for other in (["arcs >= 0"], ["arcs > 0", "--where", "arcs > 0"]):
            self.spflow(*run, *other, "--shard", "1/2", "-o", "b")
            self.spflow("merge", "a", "b", code=2)

    def test_shrinking_keeps_the_value(self):
        self.spflow("shrink", self.example("four-intervals"), "--conjecture", "hull_overload <= 1.13", "-o", "s.json")
        self.assertGreater(Fraction(self.json("critical", "s.json", "--json")["hull_overload"]), Fraction("1.13"))

    def test_a_limit_leaves_a_conjecture_undecided(self):
        summary = self.json("verify", "--conjecture", "best_deviation < 1", "--cases", 50, "--max-routings", 1,
                            "--json", code=3)
        self.assertEqual(summary["claims"][0]["verdict"], "undecided")

    def test_bad_text_is_bad_input(self):
        for text in ("", " ", "arcs", "arcs < nodse"):
            self.spflow("verify", "--conjecture", text, code=2)
            self.spflow("verify", "--where", text, code=2)
        self.assertIn("  arcs < $\n         ^", self.spflow("verify", "--conjecture", "arcs < $", code=2).stderr)

    def test_depth_paths_and_demands(self):
        for arcs, demands, text in (("st", "1", "depth = 0 and paths = 1 and demands = 1"),
                                    ("st st st", "1 2 2/2", "depth = 1 and paths = 3 and demands = 2"),
                                    ("sa ab ab bt st", "1", "depth = 3 and paths = 3"),
                                    ("sa sb ab ba at bt", "1", "paths = 4")):
            write("i.json", {"arcs": [{"from": a, "to": b} for a, b in arcs.split()],
                             "commodities": [{"from": "s", "to": "t", "demand": d} for d in demands.split()]})
            self.claim(text, 0, "i.json")
        self.assertEqual(self.claim("depth >= 0", 3, "i.json", "--cases", 1)["skipped"], 1)

    def test_each_engine_that_is_named_is_judged(self):
        file = ROOT / "proptests/cases/paper-terms.json"
        for text in (["terms <= arcs - nodes + 2"], ["arcs < 0", "--where", "terms > arcs - nodes + 2"]):
            for engine in ([], ["--engine", "wrap"]):
                self.spflow("verify", file, "--conjecture", *text, *engine, code=0 if len(text) == 1 else 3)
            for engine in ("paper", "both"):
                run = [file, "--conjecture", *text, "--engine", engine]
                found = self.json("verify", *run, "--json", code=1)
                self.spflow("merge", write("summary", found), code=1)
                self.shell(found["claims"][0]["ending"]["command"], 1)
                self.spflow("replay", found["claims"][0]["counterexample"], write("small", self.json("shrink", *run)))
        run = ["verify", file, "--conjecture", "terms <= arcs - nodes + 2", "--checkpoint", "state"]
        self.spflow(*run)
        self.assertIn("another run", self.spflow(*run, "--engine", "both", code=2).stderr)


if __name__ == "__main__":
    unittest.main()
