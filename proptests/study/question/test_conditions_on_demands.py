"""--where on d_min and d_max, in searches and in proofs."""
import unittest
from fractions import Fraction

from harness import Case, read


class Conditions(Case):
    def test_a_search_finds_the_scale_that_they_ask_for(self):
        for family, where, holds in (
                ("integer", "d_max <= 2", lambda least, most: most <= 2),
                ("integer", "d_min >= 3 and 2 * d_max < 11", lambda least, most: 3 <= least <= most <= 5),
                ("integer", "d_max = 1000003", lambda least, most: most == 1000003),
                ("two-terminal", "d_max = 5/7", lambda least, most: most == Fraction(5, 7)),
                ("two-terminal", "d_min > 1/3 and d_max < 2/5", lambda least, most: 1 / 3 < least <= most < 2 / 5)):
            found = self.json("search", "--conjecture", "best_deviation <= 3/5", "--family", family, "--where", where,
                              "--max-commodities", 2, "--max-arcs", 5, "--steps", 400, "--out", "out", "--json", code=1)
            demands = [Fraction(one["demand"]) for one in read(found["claims"][0]["counterexample"])["commodities"]]
            self.assertTrue(holds(min(demands), max(demands)), where)
            self.assertTrue(family != "integer" or all(demand.denominator == 1 for demand in demands))

    def test_a_proof_takes_a_floor_in_any_form(self):
        words = ("prove", self.example("goemans-16-15"), "--conjecture", "best_overload <= 1", "--certificate", "proof")
        for where, key in (("d_max / d_min <= 2", "d_min_at_least"), ("2 > d_max / d_min", "d_min_above"),
                           ("(d_max - d_min) / d_min <= 1", "d_min_at_least"), ("2 * d_min / d_max > 1", "d_min_above"),
                           ("d_max = 4 and 1 / d_min <= 1/2", "d_min_at_least")):
            self.spflow(*words, "--where", where)
            self.assertEqual(read("proof")[key], "1/2", where)
        for where in ("d_max / d_min >= 2", "d_max / d_min = 2", "d_max / d_min <= d_min", "1 / (d_max - d_min) > 1"):
            self.assertIn("can heed", self.spflow(*words, "--where", where, code=2).stderr)
        self.assertIn("no instance", self.spflow(*words, "--where", "d_max / d_min < 1", code=2).stderr)


if __name__ == "__main__":
    unittest.main()
