"""`generate` and `verify` with a user's own demands, and flows that are drawn on a user's own graphs."""
import re
import unittest
from pathlib import Path

from harness import Case, read, write

THREE_ARCS = {"arcs": 3 * [["s", "t"]], "source": "s", "terminals": ["t"]}


def demands(instance):
    return {commodity["demand"] for commodity in instance["commodities"]}


class Demands(Case):
    def test_generate(self):
        for family in ("two-terminal", "blocks", "intervals", "ring", "cyclic", "outerplanar"):
            self.spflow("generate", "--family", family, "--commodities", 30, "--demands", "7,1/2", "-o", "drawn.json")
            self.assertEqual(demands(read("drawn.json")), {"7", "1/2"})
            self.spflow("convert", "drawn.json")

    def test_cases_and_their_shrinks_have_them(self):
        for more in ([], ["--exhaustive"], [write("three.json", THREE_ARCS)]):
            run = ["verify", *more, "--demands", "5,15/2", "--conjecture"]
            self.spflow(*run, "d_min >= 5 and d_max <= 15/2 and d_max != 6")
            claim, = self.json(*run, "best_deviation < 1/2", "--json", code=1)["claims"]
            found = read(claim["counterexample"])
            self.assertEqual(demands(found), {"5"})
            self.assertIn("--demands 5,15/2", found["command"])
            self.shell(found["command"], 1)

    def test_a_box_has_one_case_for_each_multiset(self):
        run = ["verify", "--conjecture", "arcs = 1", "--exhaustive", "--max-arcs", 1, "--demands", "2,3,7", "--json"]
        self.assertEqual(self.json(*run)["cases"], 3 + 6)
        shards = [write(str(i), self.json(*run, "--shard", f"{i}/2")) for i in range(2)]
        self.assertIn("demands among 2,3,7", self.spflow("merge", *shards).stdout)

    def test_a_published_counterexample_with_other_demands_is_not_tried(self):
        self.spflow("verify", "--claim", "goemans-general", "--demands", "1", "--cases", 20)
        self.spflow("verify", "--claim", "goemans-general", "--demands", "10,15", "--cases", 20, code=1)

    def test_what_cannot_be_heeded_is_refused(self):
        for words, cause in (("generate --family unit", "leave unit"), ("verify --family huge", "leave unit"),
                             ("verify --exhaustive --max-demand 3", "only without --demands"),
                             ("verify --solver true --integer", "needs whole"),
                             (f"verify {self.example('spider')}", "its own demands"),
                             ("generate --example spider", "only without --example")):
            self.assertIn(cause, self.shell(f"spflow {words} --demands 1/2", 2).stderr)
        self.spflow("generate", "--demands", "given", code=2)


class GivenGraphs(Case):
    def test_flows_are_drawn_on_a_graph_without_one(self):
        run = ["verify", write("three.json", THREE_ARCS), self.example("example-1"), "--conjecture"]
        self.assertEqual(self.json(*run, "best_deviation < 1", "--cases", 50, "--json")["claims"][0]["cases"], 50)
        with_flow, = self.json(*run, "arcs > 3", "--where", "arcs > 3", "--cases", 50, "--json")["claims"]
        self.assertEqual(with_flow["cases"], 1)
        self.spflow("verify", "three.json", "--conjecture", "best_deviation <= 3/5", "--out", "out", code=1)
        kept, = Path("out/unshrunk").iterdir()
        self.assertEqual(len(read(kept)["arcs"]), 3)
        self.assertIn("flow of its own", self.spflow("verify", "example-1.json", "--cases", 5, code=2).stderr)

    def test_the_demands_of_the_file_stay(self):
        write("two.json", {"arcs": 2 * [["s", "t"]], "source": "s", "demands": {"t": 7}})
        self.spflow("verify", "two.json", "--conjecture", "d_max = 7", "--cases", 50)
        self.assertRegex(self.spflow("verify", "two.json", "--claim", "theorem-2", "--cases", 50).stdout, "50  holds")

    def test_demands_of_1_stay_too_and_only_missing_ones_are_drawn(self):
        for demand, code in (({"demand": 1}, 0), ({}, 1)):
            write("two.json", {"arcs": [["s", "t"]] * 2, "commodities": [{"from": "s", "to": "t", **demand}] * 2})
            self.spflow("verify", "two.json", "--conjecture", "d_min = d_max", "--cases", 50, "--out", "out", code=code)

    def test_terminals_are_drawn_on_a_list(self):
        # A path, a graph without edges, and a triangle.
        write("list.g6", "Bg\nB?\nBw\n")
        run = ["verify", "list.g6", "--max-commodities", 2, "--conjecture"]
        self.spflow(*run, "commodities <= 2 and best_deviation <= 1", "--terminals", "any-pairs", "--cases", 200)
        # With one pair of terminals, the triangle is two parallel paths.
        self.spflow(*run, "best_deviation <= 1/2", "--terminals", "one-pair", "--cases", 300)
        text = self.spflow(*run, "best_deviation <= 1/2", "--terminals", "any-pairs", code=1).stdout
        self.assertEqual(re.findall(r"refuted by (\S+);", text), ["list.g6:3"])


if __name__ == "__main__":
    unittest.main()
