"""`search`, always with a budget of steps, so that nothing here depends on the machine's speed."""
import os
import pty
import signal
import unittest
from fractions import Fraction
from pathlib import Path

from harness import ROOT, Case, read, write

INTERVALS = ["--maximize", "hull_overload", "--family", "intervals", "--max-commodities", 5]


def values(result):
    return {entry["commodities"]: Fraction(entry["value"]) for entry in result["best"]}


def size(instance):
    return len(instance["arcs"]), len(instance["commodities"])


class Search(Case):
    def search(self, *words, code=0):
        return self.json("search", *words, "--json", code=code)

    def bare(self, name):
        instance = read(self.example(name))
        return write("bare.json", {part: [{key: item[key] for key in ("id", "from", "to")} for item in instance[part]]
                                   for part in ("arcs", "commodities")})

    def assert_confirmed(self, result, name):
        for entry in result["best"]:
            self.spflow("check", entry["instance"], entry["certificate"])
            self.assertEqual(read(entry["certificate"])[name], entry["value"])
            self.assertFalse([arc for arc in read(entry["instance"])["arcs"] if "/" in arc["flow"]])
            self.spflow("replay", entry["instance"])

    def test_conjectures_fall_to_small_counterexamples(self):
        for text, more, least in (("best_deviation <= 3/4", [], (5, 1)), ("1 - 2 * best_overload > -1/2", [], (4, 1)),
                                  ("hull_overload <= 1", ["--family", "acyclic,one-source"], (9, 3)),
                                  ("terms < 4", ["--where", "commodities = 2"], (4, 2))):
            claim, = self.search("--conjecture", text, *more, "--steps", 20000, code=1)["claims"]
            self.assertLessEqual(size(read(claim["counterexample"])), least, text)
            self.spflow("replay", claim["counterexample"])
            path = Path(claim["counterexample"])
            self.spflow("check", path, path.parent / "certificates" / path.name)

    def test_finding_nothing_is_not_holds(self):
        run = ["--conjecture", "hull_deviation < 1", "--steps", 60, "--max-arcs", 5]
        self.assertEqual(self.search(*run, code=3)["claims"][0]["verdict"], "undecided")
        text = self.spflow("search", *run, code=3).stdout
        self.assertRegex(text, r"(?s)60 steps.*at most 5 arcs.*no counterexample")
        self.assertNotIn("holds", text)
        self.spflow("search", "--maximize", "arcs", "--where", "arcs < 0", "--steps", 9, code=3)

    def test_bare_digraphs_reach_their_known_values(self):
        for name, value, least in (("goemans-16-15", "hull_overload", "1.1249"), ("spider", "best_deviation", "4/5"),
                                   ("goemans-16-15", "hull_deviation", "1.1249"), ("spider", "best_overload", "1/2"),
                                   ("four-intervals", "cost_overload", "1.139")):
            result = self.search(self.bare(name), "--maximize", value, "--steps", 2500)
            self.assertGreaterEqual(max(values(result).values()), Fraction(least), (name, value))
            self.assert_confirmed(result, value)
            found = read(result["best"][0]["instance"])["arcs"]
            self.assertEqual([{key: arc[key]
                               for key in ("id", "from", "to")} for arc in found],
                             read("bare.json")["arcs"])

    def test_a_digraph_may_have_cycles_and_keeps_its_costs(self):
        arcs = [{"from": a, "to": b, "cost": cost} for a, b, cost in zip("ssabab", "abbatt", (1, -2, 3, 1, 0, 2))]
        file = write("i.json", {"arcs": arcs, "source": "s", "terminals": ["t", "a"]})
        result = self.search(file, "--maximize", "cost_overload", "--steps", 100)
        self.assert_confirmed(result, "cost_overload")
        self.assertEqual([int(arc["cost"]) for arc in read(result["best"][0]["instance"])["arcs"]], [1, -2, 3, 1, 0, 2])

    def test_a_counterexample_on_the_given_digraph_is_kept_too(self):
        self.spflow("search", self.example("spider"), "--conjecture", "best_deviation <= 1/2", "--out", "out",
                    "--steps", 1000, code=1)
        kept, = Path("out/unshrunk").iterdir()
        self.assertEqual(*([arc["id"] for arc in read(file)["arcs"]] for file in (kept, "spider.json")))
        self.spflow("verify", kept, "--conjecture", "best_deviation <= 1/2", code=1)

    def test_equal_costs(self):
        ends = {"from": "s", "to": "t"}
        write("in.json", {"arcs": 2 * [{**ends, "cost": 1}], "commodities": [ends]})
        best = self.json("search", "in.json", "--maximize", "cost_overload", "--steps", 200, "--json")["best"]
        self.assertEqual(best[0]["value"], "1/2")

    def test_where_may_fix_the_scale(self):
        self.spflow("search", "--conjecture", "best_deviation <= 3/4", "--where", "d_max = 1", "--steps", 9000, code=1)

    def test_intervals_reach_the_published_values_without_idle_parts(self):
        result = self.search(*INTERVALS, "--steps", 6000)
        for k, published in ((3, "1.125"), (4, "1.139747"), (5, "1.167980")):
            self.assertAlmostEqual(values(result)[k], Fraction(published), delta=1e-5)
        self.assert_confirmed(result, "hull_overload")
        self.assertEqual(size(read(result["best"][0]["instance"])), (9, 3))
        self.assertEqual(len(list(Path("counterexamples/found").glob("*.json"))), 3)
        coarse = self.search(*INTERVALS, "--steps", 500, "--precision", "0.02")
        self.assertTrue(Fraction("1.105") <= values(coarse)[3] and values(coarse)[3].denominator < 100)

    def test_two_paths_beat_k_over_k_plus_one(self):
        self.heavy("it is slow")
        result = self.search("--maximize", "best_deviation", "--family", "two-paths", "--min-commodities", 5,
                             "--max-commodities", 5, "--steps", 30000)
        self.assertEqual(values(result)[5], Fraction(6, 7))
        self.assert_confirmed(result, "best_deviation")

    def test_a_ring_exceeds_the_bound_of_theorem_2(self):
        run = ["--maximize", "best_overload", "--family", "ring", "--min-commodities", 7, "--max-commodities", 7,
               "--checkpoint", "state"]
        self.search(*run, "--steps", 9)
        result = self.search(*run, "--steps", 4000)
        self.assertEqual(values(result)[7], Fraction(19, 18))
        self.assert_confirmed(result, "best_overload")
        ring = result["best"][0]["instance"]
        self.assertIn("undirected", self.spflow("verify", ring, "--claim", "goemans-general", code=2).stderr)
        small = self.json("shrink", ring, "--conjecture", "best_overload < 1/2")
        self.assertEqual((size(small), small["directed"]), ((2, 1), False))

    def test_an_undirected_graph_keeps_its_edges(self):
        write("k4.json", {"directed": False, "arcs": [{"from": a, "to": b} for a, b in "ab ac ad bc bd cd".split()],
                          "commodities": [{"from": "d", "to": "a"}]})
        result = self.search("k4.json", "--maximize", "best_deviation", "--steps", 200)
        self.assert_confirmed(result, "best_deviation")
        self.assertGreaterEqual(values(result)[1], Fraction(2, 3))
        self.spflow("verify", result["best"][0]["instance"], "--conjecture", "paths != 5", code=1)

    def test_a_value_that_rests_on_a_sliver_gets_small_integers(self):
        ends = {"from": "s", "to": "t"}
        write("two.json", {"arcs": 2 * [ends], "commodities": [ends]})
        for where in ([], ["two.json"]):
            for precision in (Fraction(1, 10), Fraction(1, 1000)):
                best = values(self.search(*where, "--maximize", "hull_deviation", "--precision", precision,
                                          "--steps", 100))[1]
                self.assertTrue(best >= 1 - precision and best.denominator < 4 / precision, best)

    def test_a_seed_gives_the_same_result_with_any_jobs(self):
        for goal in (INTERVALS, ["--maximize", "best_deviation - 1/arcs", "--family", "planar", "--max-arcs", 6]):
            one, two = (self.search(*goal, "--steps", 700, "--seed", 5, "--jobs", jobs) for jobs in (1, 3))
            self.assertEqual((values(one), one["steps"], one["claims"]), (values(two), 700, two["claims"]))

    def test_shards_merge_and_are_checked_again(self):
        shards = [self.search(*INTERVALS, "--steps", 801, "--shard", f"{i}/2") for i in range(2)]
        whole = self.json("merge", write("a", shards[0]), write("b", shards[1]), "--json")
        self.assertEqual((whole["steps"], values(whole)[3]), (801, max(values(shard)[3] for shard in shards)))
        self.spflow("merge", "a", code=2)
        shards[1]["best"][0]["value"] = "4/3"
        self.assertIn("does not have the value", self.spflow("merge", "a", write("b", shards[1]), code=2).stderr)

    def test_an_interrupted_search_resumes(self):
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        process = self.start("search", *INTERVALS, "--time", 500, "--checkpoint", "state", stderr=terminal)
        os.close(terminal)
        self.wait_for(lambda: b"commodities  arcs" in os.read(screen, 9999) and Path("state").exists()
                      and 3 in values(read("state")))
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(), 3)
        state = read("state")
        resumed = self.search(*INTERVALS, "--steps", state["steps"] + 5, "--checkpoint", "state")
        self.assertGreaterEqual(values(resumed)[3], values(state)[3])
        self.assertEqual(resumed["steps"], state["steps"] + 5)
        self.assertIn("another search",
                      self.spflow("search", *INTERVALS[:-1], 4, "--checkpoint", "state", code=2).stderr)
        state["state"]["chains"][0]["pool"][0] = "1 0 0 7 7 7"
        self.spflow("search", *INTERVALS, "--checkpoint", write("state", state), code=2)

    def test_it_starts_from_given_instances(self):
        result = self.search(*INTERVALS, "--start", self.example("four-intervals"), "--steps", 1)
        self.assertGreater(values(result)[4], Fraction("1.1397"))
        self.spflow("search", *INTERVALS, "--start", self.example("spider"), code=2)

    def test_replay_notices_a_wrong_value(self):
        saved = read(self.search(*INTERVALS, "--steps", 50)["best"][0]["instance"])
        saved["search"]["value"] = "4/3"
        self.assertIn("CHANGED", self.spflow("replay", write("wrong.json", saved), code=1).stdout)

    def test_one_false_part_refutes_though_another_has_no_value(self):
        self.spflow("search", "--conjecture", "1 / (arcs - arcs) < 1 and arcs < 3", "--steps", 200, code=1)

    def test_the_time_limit_ends_exact_values_that_would_take_minutes(self):
        words = (ROOT / "proptests/cases/equal-commodities.json", "--maximize", "best_deviation", "--time")
        self.with_enough_time(lambda seconds: self.search(*words, seconds, code=None)["claims"][0],
                              lambda claim: claim["cases"] + claim.get("undecided", 0))

    def test_dead_ends_among_cycles_are_no_paths(self):
        arcs = ["st", "sm", "mt", "mA", "Bm", *(a + b for a in "ABCDEFGHIJKLMN" for b in "ABCDEFGHIJKLMN" if a != b)]
        write("clique.json", {"arcs": [{"from": a, "to": b} for a, b in arcs], "source": "s", "terminals": ["t"]})
        self.assertEqual(values(self.search("clique.json", "--maximize", "best_deviation", "--steps", 9)), {1: 0.5})

    def test_bad_usage(self):
        for words in ([], ["--maximize", "hul_overload"], ["--maximize", "arcs", "--conjecture", "arcs < 2"],
                      ["--maximize", "arcs", "--free-prices"],
                      ["--maximize", "arcs", "--precision", 0], ["--maximize", "arcs", "--max-commodities", 99],
                      [self.example("spider"), "--maximize", "arcs", "--max-arcs", 3],
                      ["--maximize", "hull_overload", "--family", "intervals,relay"]):
            self.spflow("search", *words, code=2)


class Records(Case):
    def test_each_record_is_confirmed_and_listed(self):
        records = sorted((ROOT / "counterexamples" / "records").glob("*.json"))
        page = (ROOT / "docs" / "records.md").read_text()
        for file in records:
            certificate = file.parent / "certificates" / file.name
            about = read(file)["search"]
            self.assertEqual(read(certificate)[about["maximize"]], about["value"])
            self.assertTrue(read(file)["command"].startswith("spflow search "))
            self.spflow("check", file, certificate)
            self.assertRegex(page, rf"\[\**{int(Fraction(about['value']) * 10**6) / 10**6:.6f}\**\]\(\S*/{file.name}\)")
        self.assertGreater(max(Fraction(read(file)["search"]["value"]) for file in records), Fraction("1.2969"))

    def test_those_in_whole_numbers_have_the_d_max_of_their_name(self):
        files = sorted((ROOT / "counterexamples" / "records" / "whole-numbers").glob("*.json"))
        self.assertTrue(files)
        for file in files:
            certificate, instance = file.parent / "certificates" / file.name, read(file)
            self.spflow("check", file, certificate)
            self.assertGreater(Fraction(read(certificate)["hull_overload"]), 1)
            self.assertEqual(f"d_max-{max(int(one['demand']) for one in instance['commodities'])}", file.stem)
            self.assertTrue(all(arc["flow"].isdigit() for arc in instance["arcs"]))
            self.assertEqual(len({one["from"] for one in instance["commodities"]}), 1)

    def test_four_thirds_is_exceeded_with_a_common_point_and_equal_prices(self):
        instance = read(ROOT / "counterexamples" / "records" / "above-four-thirds.json")
        demands = {commodity["to"]: Fraction(commodity["demand"]) for commodity in instance["commodities"]}
        onward = {arc["from"]: arc["to"] for arc in instance["arcs"] if arc["to"] not in demands}
        spine = ["s"]
        while spine[-1] in onward:
            spine.append(onward[spine[-1]])
        self.assertEqual(len(instance["arcs"]), len(spine) - 1 + 2 * len(demands))
        starts, ends = [], []
        for terminal, demand in demands.items():
            early, late = sorted((arc for arc in instance["arcs"] if arc["to"] == terminal),
                                 key=lambda arc: spine.index(arc["from"]))
            early["cost"] = str(1 / demand)
            starts.append(spine.index(early["from"]))
            ends.append(spine.index(late["from"]))
        self.assertLess(max(starts), min(ends))
        found = self.json("critical", write("priced.json", instance), "--only", "cost_overload", "--json")
        self.assertEqual(found["cost_overload"], "83/62")


if __name__ == "__main__":
    unittest.main()
