"""`merge`, `replay` and a resumed run work out again what a file tells them."""
import copy
import os
import unittest
from pathlib import Path

from harness import ROOT, Case, read, write


def edited(result, claim=None, **plan):
    result = copy.deepcopy(result)
    result["plan"].update(plan)
    result["claims"][0].update(claim or {})
    return write("edited.json", result)


class Searches(Case):
    RUN = ["search", "--conjecture", "best_deviation <= 3/4", "--steps", 9000, "--json"]

    def test_a_refutation_is_judged_again(self):
        result = self.json(*self.RUN, code=1)
        self.spflow("merge", edited(result), code=1)
        for edit in ({"conjecture": "best_deviation <= 1"}, {"where": "arcs > 99"}, {"claim": {"name": "theorem-2"}},
                     {"scope": result["plan"]["scope"].replace("16 arcs", "2 arcs")},
                     {"scope": result["plan"]["scope"].replace("two-terminal", "costs")}):
            self.assertIn("not borne out", self.spflow("merge", edited(result, **edit), code=2).stderr)
        ending = {**result["claims"][0]["ending"], "text": "Forged.", "why": "Forged.", "arcs": 777}
        self.assertNotRegex(self.spflow("merge", edited(result, {"ending": ending}), code=1).stdout, "Forged|777 arcs")
        os.remove(ending["path"])
        self.assertIn("is missing", self.spflow("merge", edited(result), code=2).stderr)

    def test_a_value_is_computed_again_under_the_whole_plan(self):
        result = self.json("search", "--maximize", "best_deviation", "--where", "arcs > 1", "--steps", 50, "--json")
        self.spflow("merge", edited(result))
        for edit in ({"maximize": "best_overload"}, {"where": "arcs > 99"}, {"claim": {"name": "hull_overload"}},
                     {"conjecture": "arcs < 1"}, {"claim": {"ending": {"kind": "refuted", "case": 1}}}):
            self.spflow("merge", edited(result, **edit), code=2)
        del result["plan"]["maximize"]
        self.spflow("merge", edited(result, {"name": "score"}, score="mine"), code=2)
        best = read(result["best"][0]["instance"])
        best["search"]["where"] = "arcs > 99"
        self.spflow("replay", write("best.json", best), code=1)

    def test_a_checkpoint_does_not_refute_by_its_word(self):
        run = ["search", "--conjecture", "best_deviation <= 1", "--steps", 9, "--checkpoint", "edited.json"]
        self.spflow(*run, code=3)
        edited(read("edited.json"), {"ending": {"kind": "refuted", "case": 1, "path": self.example("spider")}})
        self.spflow(*run, code=3)

    def test_gains_that_were_not_yet_exact_survive_a_resumption(self):
        run = ["search", "--maximize", "hull_overload", "--family", "intervals", "--min-commodities", 5,
               "--max-commodities", 5, "--steps", 8, "--checkpoint", "state", "--json"]
        best = self.json(*run)["best"]
        state = read("state")  # made as Ctrl-C during the last evaluation leaves it
        state["state"]["instances"] = []
        for chain in state["state"]["chains"]:
            chain["finished"] = -1e300
        write("state", state)
        self.assertEqual(self.json(*run)["best"], best)


class Summaries(Case):
    def test_an_edited_plan_is_tested_on_its_cases(self):
        for cases in (["--cases", 50], ["--exhaustive", "--max-arcs", 3]):
            run = ["verify", *cases, "--json", "--conjecture"]
            holds, fails = self.json(*run, "arcs < 99"), self.json(*run, "arcs < 3", code=1)
            for result, other, code in ((holds, fails, 0), (fails, holds, 1)):
                self.spflow("merge", edited(result), code=code)
                self.spflow("merge", edited(result, conjecture=other["plan"]["conjecture"]), code=2)
                self.spflow("merge", edited(result, where="arcs > 99"), code=2)
            self.spflow(*run, "arcs < 3", "--checkpoint", edited(holds, **fails["plan"]), code=2)
            self.spflow(*run, "arcs < 99", "--checkpoint", edited(fails, **holds["plan"]), code=2)

    def test_a_lost_counterexample_is_made_again_or_refused(self):
        run = ["verify", "--claim", "half-bound", "--checkpoint", "state", "--json"]
        result = self.json(*run, code=1)
        path = Path(result["claims"][0]["counterexample"])
        path.unlink()
        self.assertNotIn(path.name, self.spflow("merge", edited(result), code=1).stdout)
        self.assertEqual(self.json(*run, code=1)["claims"], result["claims"])
        self.assertTrue(path.exists())
        result = self.json("verify", "--claim", "half-bound", self.example("example-1"), "--json", code=1)
        os.remove(result["claims"][0]["counterexample"])
        self.spflow("merge", edited(result), code=2)

    def test_what_is_saved_is_what_was_judged(self):
        self.spflow("verify", ROOT / "proptests/cases/isolated-node.json", "--conjecture", "nodes <= arcs + 1", code=1)
        self.spflow("replay", "counterexamples/found")


if __name__ == "__main__":
    unittest.main()
