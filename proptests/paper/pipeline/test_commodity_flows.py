"""convert --commodity-flows splits the totals among the commodities."""
import re
import unittest
from collections import Counter
from fractions import Fraction

from harness import ROOT, Case, read, write


def totals(arcs, commodities, **more):
    return write("totals.json", {"arcs": [{"from": arc[0], "to": arc[1], "flow": arc[2:]} for arc in arcs.split()],
                                 "commodities": [{"from": one[0], "to": one[1], "demand": one[2:]}
                                                 for one in commodities.split()], **more})


class CommodityFlows(Case):
    def flows(self, file):
        return [one["flow"] for one in self.json("convert", file, "--commodity-flows")["commodities"]]

    def test_the_solver_of_the_manual_runs_on_a_file_with_only_totals(self):
        write("naive.py", re.search(r"# naive.py\n(.*?)```", (ROOT / "docs/conjectures.md").read_text(), re.S)[1])
        for arcs, code, verdict in (("sa3 ab2", 0, "holds"), ("sa3 ab1 ab1", 1, "refuted")):
            self.spflow("convert", totals(arcs, "sa1 sb2"), "--commodity-flows", "-o", "filled.json")
            self.assertIn(verdict, self.spflow("verify", "--solver", "python3 naive.py", "filled.json", "--out",
                                               "finds", code=code).stdout)

    def test_random_instances_keep_their_totals(self):
        for family in ("wide", "blocks", "acyclic", "ring"):
            for seed in range(4):
                instance = self.json("generate", "--family", family, "--seed", seed, "--arcs", 9)
                for commodity in instance["commodities"]:
                    del commodity["flow"]
                self.spflow("convert", write("totals.json", instance), "--commodity-flows", "-o", "filled.json")
                filled, sums = read("filled.json"), Counter()
                self.assertEqual(self.json("convert", "filled.json"), filled)  # reading tests each flow
                for commodity in filled["commodities"]:
                    sums.update({arc: Fraction(amount) for arc, amount in commodity.pop("flow").items()})
                self.assertEqual(filled, instance)
                self.assertEqual(sums, Counter({arc["id"]: Fraction(arc["flow"]) for arc in instance["arcs"]}))

    def test_a_bridge_on_which_the_shortest_path_is_the_wrong_one(self):
        self.assertEqual(self.flows(totals("ab1 bd1 bc1 ce1 ed1 fb1 ac1 cd1", "ad2 fe1 ed1")),
                         [{"e1": "1", "e2": "1", "e7": "1", "e8": "1"}, {"e3": "1", "e4": "1", "e6": "1"}, {"e5": "1"}])

    def test_a_ring_gets_simple_paths_where_those_use_up_the_totals(self):
        self.assertEqual(self.flows(totals("ab1/3 bc2/3 ca2/3", "ab1", directed=False)),
                         [{"e1": "1/3", "e2": "2/3", "e3": "2/3"}])
        result = self.spflow("convert", totals("ab1 bc1 ca2", "ab1 bc1", directed=False), "--commodity-flows")
        self.assertNotIn("not needed", result.stderr)

    def test_flow_on_a_cycle_goes_to_the_first_commodity(self):
        for directed in (True, False):
            file = totals("ab1 cd2 dc1", "ab1 cd1", directed=directed)
            self.assertIn("not needed for any demand; it is given to commodity '1'",
                          self.spflow("convert", file, "--commodity-flows").stderr)
            self.assertEqual(sum(map(Fraction, self.flows(file)[0].values())), 3)

    def test_totals_of_no_multiflow_are_refused(self):
        for arcs, commodities in (("ad1 cb1 ab0 cd0", "ab1 cd1"), ("ab1 bc1 cd1 da1", "ac2 ca2 bd1 db1"),
                                  ("ab1 bc1 ac2", "ab2 bc2 ac1")):
            result = self.spflow("convert", totals(arcs, commodities), "--commodity-flows", "-o", "out.json", code=2)
            self.assertRegex(result.stderr, "totals.json: the totals belong to no multiflow")

    def test_files_with_nothing_to_split(self):
        file = self.example("example-1")
        result = self.spflow("convert", file, "--commodity-flows")
        self.assertEqual(result.stdout, self.spflow("convert", file).stdout)
        self.assertIn("--commodity-flows changes nothing", result.stderr)
        write("bare.json", {"arcs": [["s", "t"]], "demands": {"t": 1}})
        self.assertIn("gives no flow", self.spflow("convert", "bare.json", "--commodity-flows", code=2).stderr)
        self.assertIn("only without", self.spflow("convert", file, "--commodity-flows", "--intervals", code=2).stderr)


if __name__ == "__main__":
    unittest.main()
