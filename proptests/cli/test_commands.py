"""Exit codes, files and output of the commands on single instances."""
import os
import re
import unittest
from collections import Counter
from fractions import Fraction
from pathlib import Path

from harness import ROOT, SPFLOW, Case, read, write

COMMANDS = [path.stem for path in (ROOT / "src/cli/commands").iterdir()]


class Commands(Case):
    def test_help_version_and_manual(self):
        self.assertRegex(self.spflow("--version").stdout, r"^spflow \d+\.\d+\.\d+\n$")
        manual = "".join(page.read_text()
                         for page in [*(ROOT / "docs").glob("*.md"), ROOT / "counterexamples" / "README.md"])
        for command in COMMANDS:
            text = self.spflow(command, "--help").stdout
            self.assertRegex(text, rf"Example:\n.*spflow {command}")
            for option in set(re.findall(r"--[a-z-]+", text)) - {"--help", "--output"}:
                self.assertTrue(option in manual, f"{option} is not in the manual")
        for claim in self.json("claims", "--json")["claims"]:
            self.assertTrue(f"`{claim['name']}`" in manual, f"{claim['name']} is not in the manual")

    def test_help_and_near_names(self):
        self.assertEqual(self.spflow("help").stdout, self.spflow("--help").stdout)
        self.assertEqual(self.spflow("help", "verify").stdout, self.spflow("verify", "--help").stdout)
        for words, meant in ((["verfy"], "verify"), (["help", "crit"], "critical"),
                             (["verify", "--seeed", 1], "--seed"), (["verify", "--claim", "theorem2"], "theorem-2"),
                             (["generate", "--family",
                               "depe"], "deep"), (["generate", "--example",
                                                   "spyder"], "spider"), (["verify", "--engine", "warp"], "wrap")):
            self.assertIn(f"did you mean '{meant}'?", self.spflow(*words, code=2).stderr)
        self.assertNotIn("did you mean", self.spflow("xyzzy", code=2).stderr)

    def test_the_man_page_and_the_completion_have_every_option(self):
        self.spflow("help", "--man", "-o", "spflow.1")
        page = self.call(self.need("groff"), "-man", "-Tascii", "-ww", "-P-cbou", "spflow.1")
        self.assertEqual(page.stderr, "")
        self.spflow("help", "--completion", "bash", "-o", "script")

        def complete(line):
            return self.shell(f"source ./script; COMP_WORDS=(spflow {line}); COMP_CWORD={len(line.split())}; _spflow; "
                              'echo "${COMPREPLY[@]}"').stdout.split()
        for command in COMMANDS:
            options = re.findall(r"^  (?:-\w,)?(--[a-z-]+)", self.spflow(command, "--help").stdout, re.MULTILINE)
            self.assertCountEqual(complete(f"{command} --"), options)
            for option in set(options) - {"--help"}:
                self.assertIn(option, page.stdout)
        self.assertEqual(complete("deco"), ["decompose"])
        self.assertEqual(complete("verify --family unit,dee"), ["unit,deep"])

    def test_a_long_fraction_has_a_decimal_beside_it(self):
        write("i.json", {"arcs": [{"from": "s", "to": "t", "flow": flow} for flow in ("1234/7001", "5767/7001")],
                         "commodities": [{"from": "s", "to": "t", "demand": 1}]})
        self.assertIn("5767/7001 (0.8237...) of", self.shell("spflow decompose i.json | spflow check i.json -").stdout)

    def test_a_name_in_brackets_is_a_name(self):
        write("run1", "another file")
        for name in ("[run1]", "[a,b]", "[]"):
            self.spflow("generate", "-o", name)
            self.assertIn(f"cases: {name}", self.spflow("verify", "--claim", "theorem-2", name).stdout)
            self.assertEqual(self.json("convert", name), read(name))

    def test_every_answer_has_a_witness(self):
        write(
            "mixed.json", {
                "arcs": [{"from": a, "to": b, "flow": x} for a, b, x in (("s", "m", 0), ("m", "t", 1), ("s", "t", 1))],
                "commodities": [{"from": "s", "to": "m", "demand": 1}, {"from": "m", "to": "t", "demand": 2}]})
        write("bare.json", {"arcs": read(self.example("spider"))["arcs"]})
        for file, code in ((self.example("pendant-sink"), 0), ("spider.json", 1), ("bare.json", 1), ("mixed.json", 1)):
            self.spflow("covered", file, "-o", "c.json", code=code)
            self.spflow("check", file, "c.json")
        for command, file in (("decompose", "mixed.json"), ("round", "spider.json"), ("solve", "spider.json")):
            self.assertIn("spflow covered", self.spflow(command, file, code=2).stderr)
            self.spflow(command, file, "--witness", f"{command}.json", code=2)
            self.spflow("check", file, f"{command}.json")
        self.shell("spflow round pendant-sink.json | spflow check pendant-sink.json -")
        released = ROOT / "proptests/releases/0.1.0/files"
        self.spflow("check", released / "random.json", released / "routing.json")

    def test_bad_usage_exits_2(self):
        for words in ([], ["nonsense"], ["verify", "--cases",
                                         "-1"], ["verify", "--cases",
                                                 "0"], ["verify", "--claim",
                                                        "theorem-9"], ["verify", "--claim",
                                                                       "bound"], ["verify", "--command",
                                                                                  " "], ["verify", "--family", "depe"],
                      ["verify", "--shard", "2/2"], ["verify", "--grid", "2"], ["generate", "--example",
                                                                                "nope"], ["decompose", "missing.json"],
                      ["decompose", "."], ["check", "-", "-"], ["paper", "-o",
                                                                "no/such/directory"], ["paper", "-o",
                                                                                       "/dev/full"], ["replay"],
                      ["verify", "--claim", "lemma-1", "--engine",
                       "wrap"], ["verify", "--out",
                                 "summary.json"], ["decompose",
                                                   self.example("example-1"), "-o",
                                                   "./example-1.json"], ["convert", "example-1.json", "-o", "a.csv"]):
            self.assertTrue(self.spflow(*words, code=2).stderr, words)

    def test_paper(self):
        self.assertIn("reconstructed", self.spflow("paper").stdout)
        self.assertEqual(self.json("paper", "--json")["mismatches"], 0)

    def test_certificates_are_right_by_an_independent_reading(self):
        for seed in range(12):
            self.spflow("generate", "--arcs", 14, "--commodities", 5, "--family", "any", "--seed", seed, "-o", "i.json")
            instance = read("i.json")
            arcs = {arc["id"]: arc for arc in instance["arcs"]}
            d_max = max(Fraction(commodity["demand"]) for commodity in instance["commodities"])
            certificate = self.json("decompose", "i.json", "--expand", "--engine", ["wrap", "paper"][seed % 2])
            average = Counter()
            for term in certificate["terms"]:
                load = Counter()
                for commodity in instance["commodities"]:
                    path = [arcs[arc] for arc in term["paths"][commodity["id"]]]
                    self.assertEqual([commodity["from"]] + [arc["to"] for arc in path],
                                     [arc["from"] for arc in path] + [commodity["to"]])
                    load.update({arc["id"]: Fraction(commodity["demand"]) for arc in path})
                for name, arc in arcs.items():
                    self.assertLess(abs(load[name] - Fraction(arc["flow"])), d_max)
                    average[name] += Fraction(term["weight"]) * load[name]
            self.assertEqual(sum(Fraction(term["weight"]) for term in certificate["terms"]), 1)
            self.assertEqual(dict(average), {name: Fraction(arc["flow"]) for name, arc in arcs.items()})

    def test_check_accepts_and_rejects(self):
        instance = self.example("example-1")
        for how in ([], ["--integer"], ["--engine", "paper"]):
            self.assertIn(
                "worst deviation",
                self.spflow("check", instance, "-", stdin=self.spflow("decompose", instance, *how).stdout).stdout)
        certificate = self.json("decompose", instance)
        certificate["terms"][0]["paths"]["3"].pop()
        verdict = self.json("check", instance, write("c.json", certificate), "--json", code=1)
        self.assertEqual((verdict["verdict"], verdict["term"], verdict["commodity"]), ("rejected", 1, "3"))

    def test_solve(self):
        self.spflow("solve", self.example("figure-1"), "-o", "cut.json", code=1)
        self.assertIn("infeasible", self.spflow("check", "figure-1.json", "cut.json").stdout)
        write("net.min", "p min 3 3\nn 1 5\nn 2 -2\nn 3 -3\na 1 2 0 4 1\na 2 3 0 4 -2\na 1 3 0 9 1\n")
        self.spflow("solve", "net.min", "-o", "solved.json", "--certificate", "tolls.json")
        self.assertEqual([arc["flow"] for arc in read("solved.json")["arcs"]], ["4", "2", "1"])
        self.assertIn("none costs less than its 1", self.spflow("check", "solved.json", "tolls.json").stdout)

    def test_no_path_is_bad_input_for_every_command(self):
        write("i.json", {"arcs": [{"from": "s", "to": "t", "flow": 1}, {"from": "u", "to": "v", "flow": 1}],
                         "commodities": [{"from": "s", "to": "v", "demand": 1}, {"from": "u", "to": "t", "demand": 1}]})
        write("cut.json", {"kind": "cut", "arcs": [], "commodities": ["1"]})
        for command, *more in (["decompose"], ["round"], ["solve"], ["verify"], ["critical"], ["convert"], ["draw"],
                               ["check", "cut.json"]):
            self.assertIn("i.json: commodity '1' has no path", self.spflow(command, "i.json", *more, code=2).stderr)

    def test_round(self):
        self.spflow("generate", "--arcs", 30, "--family", "negative-costs,one-pair,spread", "-o", "i.json")
        cheapest = self.json("round", "i.json")
        self.assertLess(Fraction(cheapest["cost"]), Fraction(cheapest["fractional_cost"]))
        drawn = self.json("round", "i.json", "--seed", 4)
        self.assertEqual(drawn["paths"],
                         self.json("decompose", "i.json", "--expand")["terms"][drawn["term"] - 1]["paths"])

    def test_outside_the_class(self):
        self.spflow("verify", self.example("pendant-sink"))
        for command in ("decompose", "round", "solve", "verify"):
            self.assertRegex(
                self.spflow(command, self.example("spider"), code=2).stderr, "spider.json.*'t4'.*spflow critical")

    def test_advice_without_a_flow_leads_somewhere(self):
        bridge = ROOT / "proptests" / "cases" / "no-flow-bridge.json"
        for command in ("solve", "critical", "decompose"):
            advice = self.spflow(command, bridge, code=2).stderr
            self.assertNotRegex(advice, "spflow (solve|critical)")
            self.assertIn("`spflow search FILE --maximize hull_overload`", advice)
        self.spflow("search", bridge, "--maximize", "hull_overload", "--steps", 20)
        self.assertIn("spflow solve", self.spflow("critical", self.example("figure-1"), code=2).stderr)

    def test_a_failed_write_leaves_the_old_file(self):
        write("out.json", "old")
        self.call("sh", "-c", f"trap '' XFSZ; ulimit -f 1; exec {SPFLOW} generate --arcs 500 -o out.json", code=2)
        self.assertEqual((Path("out.json").read_text(), os.listdir()), ("old", ["out.json"]))


if __name__ == "__main__":
    unittest.main()
