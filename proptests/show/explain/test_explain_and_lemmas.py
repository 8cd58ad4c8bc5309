"""explain and prove."""
import unittest
from fractions import Fraction

from harness import Case, read, write


def numbers(texts):
    return [Fraction(text) for text in texts]


class Explain(Case):
    def test_the_papers_examples(self):
        steps = self.json("explain", self.example("example-1"), "--json")
        self.assertEqual([node["name"] for node in steps["nodes"]],
                         [f"w{i}" for i in (0, 1, 3, 4, 5, 6, 7, 8, 2, 9, 10)])
        w6, w7, w8 = steps["nodes"][5:8]
        self.assertEqual((w6["arcs"], w6["z"]), (["e3", "e4"], {"2": "3/8", "3": "1", "4": "1", "5": "1", "6": "1/4"}))
        self.assertEqual((w6["mu"], w6["flow"]), (["3/8", "3/8", "1/4", "0"], "17/4"))
        self.assertEqual([option["load"] for option in w6["options"]], ["3", "5", "5", "7"])
        self.assertEqual((w7["fractional"], w8["fractional"]), (["2", "4"], ["4", "6"]))
        self.assertEqual((w6["table"], w6["r"], steps["swaps"]), ("table 1", "4", []))
        text = self.spflow("explain", "example-1.json", "--node", "w6").stdout
        for part in ("z = (0, 3/8, 1, 1, 1, 1/4, 0, 0)", "mu = (3/8, 3/8, 1/4, 0)", "average to 17/4", "r = 4"):
            self.assertIn(part, text)
        self.assertNotIn("w0", text)

    def test_the_steps_add_up_on_random_instances(self):
        swaps = 0
        for seed in range(20):
            family = "blocks" if seed % 4 == 0 else "two-terminal"
            self.spflow("generate", "--arcs", 9, "--commodities", 4, "--seed", seed, "--family", family, "-o",
                        "in.json")
            steps = self.json("explain", "in.json", "--json")
            nodes = {node["name"]: node for node in steps["nodes"]}
            for node in nodes.values():
                for commodity, share in node["z"].items():
                    used = [term["weight"] for term in node["terms"] if commodity in term["J"] + node["complete"]]
                    self.assertEqual(sum(numbers(used)), Fraction(share))
                self.assertEqual(sum(numbers(row["lambda"] for row in node.get("rows", [{"lambda": 1}]))), 1)
            self.assertEqual(steps["input"] == steps["rerouted"], not steps["swaps"])
            for swap in steps["swaps"]:
                self.assertCountEqual(swap["leaving"], nodes[swap["node"]]["children"])
            swaps += len(steps["swaps"])
        self.assertGreater(swaps, 10)

    def test_a_swap_has_its_amount(self):
        write("in.json", {"arcs": [{"id": arc, "from": "s", "to": "t"} for arc in "ab"], "commodities": [
            {"id": "one", "from": "s", "to": "t", "demand": 3, "flow": {"a": 1, "b": 2}},
            {"id": "two", "from": "s", "to": "t", "demand": 5, "flow": {"a": 2, "b": 3}}]})
        steps = self.json("explain", "in.json", "--json")
        self.assertEqual(steps["swaps"],
                         [{"node": "w0", "amount": "1", "commodities": ["one", "two"], "leaving": ["w1", "w2"]}])
        self.assertEqual(steps["rerouted"], {"one": {"b": "3"}, "two": {"a": "3", "b": "2"}})

    def test_refusals(self):
        self.assertIn("w0 to w10", self.spflow("explain", self.example("example-1"), "--node", "w11", code=2).stderr)
        self.assertIn("not series-parallel", self.spflow("explain", self.example("spider"), code=2).stderr)
        self.spflow("explain", "example-1.json", "--json", "--format", "latex", code=2)


class Prove(Case):
    def test_the_lemmas_are_proved(self):
        self.spflow("prove", "--json", "-o", "proof.json")
        self.assertEqual({claim["name"]: claim["verdict"]
                          for claim in read("proof.json")["claims"]},
                         dict.fromkeys(["lemma-5", "lemma-7", "lemma-8", "lemma-9", "table-3", "missed-case"],
                                       "proved"))

    def test_each_misprint_fails_at_its_point(self):
        """Both sides are written out here as the paper prints them."""
        def sides(z_p, z_q, z_r):
            middle = sorted([z_p, z_r, 1 - z_q])[1]
            return {"system-13": (1 - max(z_p, z_r), max(middle - z_p, 0) + max(z_r - middle, 0)),
                    "lemma-7-mu3": (1 - max(z_p, 1 - z_q), min(z_p, z_r, 1 - z_q) + 1 - max(z_p, z_r, 1 - z_q)),
                    "lemma-7-mu4": (max(z_p - z_r, 0), max(z_r - z_p, 0)),
                    "table-2": (z_p - z_r, min(z_r, 1 - z_q) + z_p - middle)}
        misprints = self.json("prove", "--json")["misprints"]
        self.assertCountEqual([misprint["name"] for misprint in misprints], sides(0, 0, 0))
        for misprint in misprints:
            left, right = sides(*numbers(misprint["point"].values()))[misprint["name"]]
            self.assertEqual((misprint["verdict"], *numbers([misprint["left"], misprint["right"]])),
                             ("refuted", left, right))
            self.assertNotEqual(left, right)


if __name__ == "__main__":
    unittest.main()
