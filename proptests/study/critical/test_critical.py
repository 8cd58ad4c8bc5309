"""The commands that compute or check constants: large instances, limits and Ctrl-C."""
import random
import signal
import unittest
from collections import Counter
from fractions import Fraction
from pathlib import Path

from harness import ROOT, Case, read, write

CASES = ROOT / "proptests" / "cases"


def partition():
    """Sixty large demands on two arcs: a subset-sum problem that no test can wait for."""
    draws = random.Random(1)
    demands = [draws.getrandbits(100) for _ in range(60)]
    return write("hard.json", {"arcs": [{"from": "s", "to": "t", "flow": f"{sum(demands)}/2"}] * 2,
                               "commodities": [{"from": "s", "to": "t", "demand": demand} for demand in demands]})


def crossing_totals():
    """Commodities across three layers, with totals that the shrinker can split only by its LP."""
    draws = random.Random(1)
    totals, commodities = Counter(), []
    for demand in range(1, 13):
        path = [f"{layer}-{draws.randrange(4)}" for layer in range(4)]
        totals.update(dict.fromkeys(zip(path, path[1:]), demand))
        commodities.append({"from": path[0], "to": path[-1], "demand": demand})
    arcs = [{"from": a, "to": b, "flow": flow} for (a, b), flow in sorted(totals.items())]
    return write("totals.json", {"arcs": arcs, "commodities": commodities})


def complete_digraph(nodes):
    arcs = [{"from": a, "to": b, "flow": int((a, b) == (0, 1))} for a in range(nodes) for b in range(nodes) if a != b]
    return {"arcs": arcs, "commodities": [{"from": 0, "to": 1, "demand": 1}]}


class Values(Case):
    def expect(self, file, **expected):
        result = self.spflow("critical", file, "--only", ",".join(expected), "--certificate", "c.json")
        self.assertNotRegex(result.stderr, "(?i)warning|error")
        self.assertEqual({key: read("c.json")[key] for key in expected},
                         {key: str(value) for key, value in expected.items()})

    def test_only_true_values_are_accepted(self):
        instance = self.example("goemans-16-15")
        values = self.json("critical", instance, "--json")
        self.assertEqual((values["routings"], values["best_overload"], values["hull_overload"]), ("8", "1/3", "16/15"))
        self.spflow("check", instance, write("c.json", values))
        self.spflow("check", instance, write("c.json", {**values, "hull_overload": "17/15"}), code=1)
        self.spflow("check", instance, write("c.json", {**values, "best_overload": "2/5"}), code=1)
        self.assertNotIn("hull_overload", self.json("critical", instance, "--only", "cost_overload", "--json"))
        values["witnesses"]["hull_overload"]["order"].pop()
        self.assertEqual(self.json("check", instance, write("c.json", values), "--json", code=1)["rule"],
                         "critical-order")

    def test_many_routings(self):
        self.expect(CASES / "ring-7.json", routings=9**7, best_deviation="31/60", best_overload="1/2")
        self.expect(CASES / "pooled-gadgets.json", routings=32_768_000_000, best_deviation="26/25")
        self.expect(CASES / "ring-8-pivots.json", best_deviation="1/2", hull_deviation="119/120")

    def test_the_order_of_the_file_does_not_matter(self):
        ring = self.json("convert", CASES / "ring-21.json")
        for key in ("arcs", "commodities"):
            random.Random(1).shuffle(ring[key])
        self.expect(write("ring.json", ring), routings=9**21, best_deviation="31/60", best_overload="1/2")
        self.spflow("check", "ring.json", "c.json", "--max-steps", 1_000_000)

    def test_many_paths_take_little_memory(self):
        diamonds = read(CASES / "diamonds20.json")
        diamonds["arcs"].append({"from": 0, "to": 20, "flow": 0})
        values = self.json("critical", write("i.json", diamonds), "--max-memory", 8, "--json")
        self.assertEqual((values["routings"], values["hull_deviation"]), (str(2**20 + 1), "2/3"))

    def test_arcs_that_no_path_can_use_cost_nothing(self):
        instance = complete_digraph(30)
        for arc in instance["arcs"]:
            arc["flow"] = 0
        instance["arcs"] += [{"from": 0, "to": "t", "flow": "1/2"}] * 2
        instance["commodities"][0]["to"] = "t"
        values = self.json("critical", write("i.json", instance), "--max-steps", 10_000, "--json")
        self.assertEqual((values["routings"], values["hull_overload"]), ("2", "1/2"))

    def test_the_family_against_morell_and_skutella(self):
        self.expect(self.example("morell-skutella"), routings=2**27, best_deviation="33/32")
        self.spflow("generate", "--example", "morell-skutella", "--size", 6, "-o", "six.json")
        self.expect("six.json", routings=8**6 * 12**7, best_deviation="17/16")
        self.spflow("generate", "--example", "spider", "--size", 6, code=2)
        self.spflow("generate", "--size", 6, code=2)
        refuted = self.spflow("verify", "--claim", "morell-skutella", "--out", "finds", code=1)
        self.assertIn("best_deviation is 33/32", " ".join(refuted.stdout.split()))


class Limits(Case):
    def test_routings_are_limited_only_on_request(self):
        write("i.json", complete_digraph(24))
        self.assertIn("--max-routings", self.spflow("critical", "i.json", "--max-routings", 10**6, code=3).stderr)
        self.assertIn("--max-memory", self.spflow("critical", "i.json", "--max-memory", 1, code=3).stderr)

    def test_a_limit_gives_bounds_and_no_value(self):
        def limited(*limit):
            return self.spflow("critical", partition(), *limit, "--certificate", "c.json", code=3)
        timed = self.with_enough_time(lambda time: limited("--time", time), lambda run: "at most" in run.stderr)
        for option, result in (("--max-steps", limited("--max-steps", 100_000)), ("--time", timed)):
            self.assertRegex(result.stderr, rf"(?s){option}.*best_deviation is at least .* at most .*not confirmed")
            self.assertEqual((result.stdout, Path("c.json").exists()), ("", False))

    def test_what_was_finished_has_been_confirmed(self):
        result = self.spflow("critical", CASES / "ring-21.json", "--max-steps", 1_000_000, code=3)
        self.assertIn("best_overload is at least 1/2 and at most 1/2 (confirmed", result.stderr)
        bound = result.stderr.split("hull_overload is at least ")[1].split()
        self.assertLessEqual(Fraction(bound[0]), Fraction(31, 60))
        self.assertEqual(bound[1], "(not")

    def test_check_has_the_same_limits(self):
        self.spflow("critical", CASES / "ring-7.json", "--certificate", "c.json")
        for limit in (["--max-steps", 100], ["--max-routings", 9**7 - 1], ["--time", "1e-9"]):
            self.assertIn(limit[0], self.spflow("check", CASES / "ring-7.json", "c.json", *limit, code=3).stderr)

    def test_the_lp_of_the_shrinker_has_the_same_limits(self):
        words = ("shrink", crossing_totals(), "--conjecture", "arcs < 3", "-o", "small.json")
        self.assertIn("may not be minimal: this takes more than 2000 steps",
                      self.spflow(*words, "--max-steps", 2000, code=3).stderr)
        self.assertFalse(read("small.json")["minimal"])
        self.spflow(*words)
        self.assertEqual(len(read("small.json")["arcs"]), 3)

    def test_progress_and_ctrl_c(self):
        with open("log", "w", encoding="utf-8") as log:
            process = self.start("critical", partition(), stderr=log)
        self.wait_for(lambda: "best_deviation: at most" in Path("log").read_text())
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(), 3)
        self.assertRegex(Path("log").read_text(), "(?s)interrupted.*best_deviation is at least")

    def test_a_report_is_written_in_any_case(self):
        self.assertIn("best_deviation 31/60", self.spflow("report", CASES / "ring-7.json").stdout)
        page = self.spflow("report", CASES / "ring-21.json", "--max-steps", 1_000_000, code=3).stdout
        self.assertRegex(page, "(?s)Undecided.*hull_overload is at least")


if __name__ == "__main__":
    unittest.main()
