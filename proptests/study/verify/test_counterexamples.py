"""Finding, shrinking, keeping and replaying; and the user's own claims."""
import json
import os
import random
import shlex
import unittest
from fractions import Fraction
from pathlib import Path

from harness import ROOT, SPFLOW, Case, read, write


def size(instance):
    return len(instance["arcs"]), len(instance["commodities"])


def padded(instance, seed):
    """The instance with 30 arcs and 6 commodities: subdivided arcs, idle twins and dead ends, and small commodities."""
    dice = random.Random(seed)
    arcs = instance["arcs"]
    by_id = {arc["id"]: arc for arc in arcs}
    for name, path in (("p", ["e3"]), ("q", ["e3", "e5", "e7"]), ("r", ["e2"])):
        instance["commodities"].append({"id": name, "from": "s", "to": by_id[path[-1]]["to"], "demand": "1/10"})
        for arc in path:
            by_id[arc]["flow"] = str(Fraction(by_id[arc]["flow"]) + Fraction(1, 10))
    while len(arcs) < 30:
        arc, name, kind = dice.choice(arcs), f"n{len(arcs)}", dice.randrange(4)
        if kind == 0:
            arcs.append({**arc, "id": name, "flow": "0", "cost": "9"})
        elif kind == 1:
            arcs.append({"id": name, "from": arc["to"], "to": name, "flow": "0", "cost": "1"})
        else:
            arcs.append({**arc, "id": name, "from": name, "cost": "0"})
            arc["to"] = name
    dice.shuffle(arcs)
    return instance


class Saved(Case):
    def test_every_false_claim_has_one_that_its_command_finds_again(self):
        files = sorted((ROOT / "counterexamples").glob("*.json"))
        false = {claim["name"] for claim in self.json("claims", "--json")["claims"] if claim["expected"] == "fails"}
        self.assertEqual({read(file)["claim"] for file in files}, false | {"bound", "conjecture"})
        index = (ROOT / "counterexamples" / "README.md").read_text()
        for file in files:
            self.assertIn(file.name, index)
            summary = self.json(*shlex.split(read(file)["command"])[1:], "--json", code=1)
            again = read(summary["claims"][0]["counterexample"])
            if " search " in again["command"]:  # another processor may round its way to another instance
                self.assertEqual(again["settings"], read(file)["settings"])
            else:
                self.assertEqual(again, read(file))

    def test_replay_notices_a_change(self):
        saved = read(ROOT / "counterexamples" / "half-bound.json")
        self.spflow("replay", write("same.json", saved))
        self.assertIn("holds now",
                      self.spflow("replay", write("other.json", {**saved, "claim": "theorem-2"}), code=1).stdout)
        saved["violation"]["inequality"] = "3/4 <= 1/2"
        self.assertIn("another way", self.spflow("replay", write("other.json", saved), code=1).stdout)

    def test_nothing_is_overwritten(self):
        def find():
            return Path(
                self.json("verify", "--claim", "half-bound", "--out", "d", "--json",
                          code=1)["claims"][0]["counterexample"])
        first = find()
        self.assertEqual(find(), first)
        first.write_text("my notes")
        self.assertNotEqual(find(), first)
        self.assertEqual((first.read_text(), len(os.listdir("d"))), ("my notes", 2))

    def test_any_bound_below_one_is_refuted(self):
        for bound in ("0", "0.9", "0." + "9" * 45):
            summary = self.json("verify", "--bound", bound, "--json", code=1)
            self.assertEqual(size(read(summary["claims"][0]["counterexample"])), (2, 1))
        self.spflow("verify", "--bound", 1, "--cases", 100)

    def test_shrink_needs_a_failure(self):
        self.assertIn("holds here",
                      self.spflow("shrink", self.example("example-1"), "--claim", "theorem-2", code=1).stderr)

    def test_a_padded_general_instance_shrinks_back(self):
        self.heavy("it is slow")
        write("goemans.sh", f"{SPFLOW} critical - --only cost_overload | grep -qE ' (-|0|1$|[0-9/]+ .0)'")
        for seed, how in enumerate([["--claim", "goemans-general"]] * 3 + [["--command", "sh goemans.sh"]]):
            instance = padded(read(self.example("goemans-16-15")), seed)
            self.assertEqual(size(instance), (30, 6))
            arcs, commodities = size(self.json("shrink", write("padded.json", instance), *how))
            self.assertTrue(arcs <= 9 and commodities <= 3, (seed, arcs, commodities))


class Yours(Case):
    def claim(self, option, command, code, *more):
        return self.json("verify", option, command, "--cases", 5, "--json", *more, code=code)["claims"][0]

    def test_a_misbehaving_command_is_no_counterexample(self):
        for option, command, said in (("--command", "exit 7", "exit code 7"), ("--command", "kill -SEGV $$", "crashed"),
                                      ("--command", "no-such-program",
                                       "exit code 127"), ("--command", "python3 -c '1/0'", "ZeroDivisionError"),
                                      ("--command", "python3 -c 'if'",
                                       "SyntaxError"), ("--solver", "echo nonsense",
                                                        "no valid certificate"), ("--solver", "true", "empty"),
                                      ("--solver", "false", "exit code 1"), ("--solver", "yes", "without end")):
            claim = self.claim(option, command, 2, "--timeout", 100)
            self.assertEqual(claim["verdict"], "error")
            self.assertIn(said, claim["ending"]["text"])
            self.assertNotIn("counterexample", claim)
        self.assertEqual(os.listdir("counterexamples/found"), ["errors"])

    def test_a_hanging_command_is_stopped(self):
        self.assertIn("hangs", self.claim("--command", "sleep 1000 & wait", 2, "--timeout", 0.2)["ending"]["text"])

    def test_a_command_need_not_read_a_large_instance(self):
        self.assertEqual(self.claim("--command", "true", 0, "--max-arcs", 5000)["verdict"], "holds")

    def test_the_instance_never_reaches_the_shell(self):
        name = "$(touch hit)`touch hit`'; touch hit; '"
        write("i.json",
              {"arcs": [{"from": name, "to": "t", "flow": 1}], "commodities": [{"from": name, "to": "t", "demand": 1}]})
        self.spflow("verify", "i.json", "--command", "cat > seen.json")
        self.assertEqual((read("seen.json")["arcs"][0]["from"], Path("hit").exists()), (name, False))

    def test_replay_runs_a_saved_command_only_when_allowed(self):
        path = self.claim("--command", "touch ran; exit 1", 1)["counterexample"]
        os.remove("ran")
        self.spflow("replay", path, code=3)
        self.spflow("report", path)
        self.assertFalse(Path("ran").exists())
        self.spflow("replay", path, "--allow-commands")

    def test_a_right_and_a_wrong_solver(self):
        self.assertEqual(self.claim("--solver", f"{SPFLOW} decompose -", 0)["verdict"], "holds")
        self.assertEqual(self.claim("--solver", f"{SPFLOW} decompose - --integer", 0, "--integer")["verdict"], "holds")
        other = self.claim("--solver", f"{SPFLOW} critical - --only routings --json", 2, "--max-arcs", 3)
        self.assertIn("of the kind unsplittable", other["ending"]["text"])
        empty = json.dumps({"kind": "unsplittable", "multiflow": {}, "terms": []})
        self.assertEqual(size(read(self.claim("--solver", f"echo '{empty}'", 1)["counterexample"])), (1, 1))


if __name__ == "__main__":
    unittest.main()
