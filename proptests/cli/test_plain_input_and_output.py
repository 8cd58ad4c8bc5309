"""Files that leave out what a command does not need, and output that must not say more than is known."""
import unittest

from harness import ROOT, Case, read, write

BARE = {"arcs": [["s", "t"], ["s", "t"]], "source": "s", "terminals": ["t"]}


class Input(Case):
    def test_arcs_that_only_maps_name(self):
        values = self.json("critical", ROOT / "proptests/cases/arcs-only-in-maps.json", "--json")
        self.assertEqual(values["best_deviation"], "2/7")
        write("i.json", {"commodities": [{"from": "s", "to": "t", "demand": 1, "flow": {"s -> m": 1, "m→t": 1}}],
                         "costs": {"s->t": 5, "s->m": 2}})
        self.assertEqual([(arc["from"], arc["to"], arc["flow"], arc["cost"])
                          for arc in self.json("convert", "i.json")["arcs"]],
                         [("s", "t", "0", "5"), ("s", "m", "1", "2"), ("m", "t", "1", "0")])
        for more, cause in (({"flows": {"e1": 1}}, "must name its ends"), ({}, "no list of \"arcs\""),
                            ({"flows": {"s->t": 1, "s -> t": 1}}, "a second time"),
                            ({"flows": {"s->t": 1}, "costs": [1]}, "but the arcs are not")):
            self.assertIn(cause, self.spflow("convert", write("i.json", {"demands": {"t": 1}, **more}), code=2).stderr)

    def test_the_digraph_suffices_without_demands(self):
        write("i.json", BARE)
        self.spflow("covered", "i.json", "-o", "trees.json")
        self.spflow("check", "i.json", "trees.json")
        self.spflow("export", "i.json", "trees.json", "-o", "folder")
        self.call("python3", "folder/check.py")
        self.assertEqual(read("folder/instance.json").get("commodities", []), [])
        self.assertIn("commodity 1: from s to t", self.spflow("draw", "i.json", "--format", "dot").stdout)
        self.assertNotIn("max", self.spflow("draw", "i.json", "--format", "dot", "--max-arcs", 1).stdout)

    def test_no_verdict_rests_on_a_demand_that_is_missing(self):
        write("i.json", BARE)
        write("flow.json", {"arcs": [["s", "t", {"flow": 1}]], "commodities": [{"from": "s", "to": "t"}]})
        write("cut.json", {"kind": "cut", "arcs": ["e1"], "commodities": ["1"]})
        for words in ("check i.json cut.json", "export i.json cut.json -o folder", "draw i.json --term 1",
                      "covered flow.json", "draw flow.json"):
            self.assertIn('has no "demand"', self.shell(f"spflow {words}", 2).stderr)

    def test_explain_on_many_parallel_arcs(self):
        self.heavy("it is slow")
        write("i.json", {"arcs": [["s", "t", {"flow": 1}]] * 1900, "demands": {"t": 1900}})
        self.assertIn("rho1900 = 1/1900", self.spflow("explain", "i.json", "--node", "w0").stdout)


class Output(Case):
    def test_holds_comes_with_commands_that_go_further(self):
        write("five.json", {"arcs": [["s", "t", {"flow": 1}]] + [["s", "t", {"flow": 0}]] * 4, "demands": {"t": 1}})
        for more in ([], ["--family", "one-pair,unit"], ["--exhaustive", "--max-arcs", 2], ["five.json"]):
            text = self.spflow("verify", "--conjecture", "best_deviation <= 3/4", "--where", "arcs > 1",
                               *(more or ["--cases", 9]), *(["--cases", 3] if "--family" in more else [])).stdout
            self.assertIn('"holds" is not a proof', text)
            search = text.split("To go further:\n")[1].splitlines()[0]
            self.assertIn("conjecture is refuted", self.shell(search, 1).stdout)
        text = self.spflow("verify", "--conjecture", "best_deviation <= 1", "--demands", "2,1", "--cases", 3).stdout
        self.assertEqual([line.count("--demands 1,2") for line in text.split("further:\n")[1].splitlines()], [1] * 4)
        self.assertNotIn("not a proof", self.spflow("verify", "--claim", "theorem-2", "--cases", 3).stdout)

    def test_counters_are_behind_an_option(self):
        self.assertNotIn("p-nodes", self.spflow("verify", "--claim", "theorem-2", "--cases", 20).stdout)
        self.assertIn("p-nodes by row",
                      self.spflow("verify", "--claim", "theorem-2", "--cases", 20, "--counters").stdout)

    def test_a_tiny_excess_shows_its_size(self):
        text = self.spflow("search", "--conjecture", "arcs <= arcs + 2.5e-9", "--steps", 2, code=3).stdout
        self.assertIn(" -2.5e-09 ", text)


if __name__ == "__main__":
    unittest.main()
