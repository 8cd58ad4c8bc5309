"""Rings as ring loading is published, read and written."""
import itertools
import unittest
from fractions import Fraction
from pathlib import Path

from harness import ROOT, Case, read, write

CASES = ROOT / "proptests" / "cases"


def published_score(pairs):
    """The least, over all choices of z_i = v_i or -u_i, of the largest |z_1 + ... + z_k - z_k+1 - ... - z_m|."""
    return min(max(abs(sum(z[:k]) - sum(z[k:])) for k in range(len(z)))
               for z in itertools.product(*((Fraction(v), -Fraction(u)) for u, v in pairs)))


class RingPairs(Case):
    def overload(self, file):
        return Fraction(self.json("critical", file, "--only", "best_overload", "--json")["best_overload"])

    def test_the_value_is_the_published_score_over_d_max(self):
        self.assertEqual(self.overload(CASES / "ring-pairs.json"), Fraction(3, 5))
        for pairs in ([[1, 2]], [[3, 1], [0, 0], [2, 5], [4, 0]], [[2, 3], [4, 3], [1, 4], [5, 2], [3, 3]]):
            d_max = max(map(sum, pairs))
            self.assertEqual(self.overload(write("ring.json", {"pairs": pairs})) * d_max, published_score(pairs))
            self.assertIn(f"d_max = {d_max}; multiply", self.spflow("convert", "ring.json").stderr)

    def test_u_goes_the_way_of_rising_numbers_and_zeros_are_no_commodity(self):
        ring = self.json("convert", write("ring.json", {"pairs": [[0, 0], {"u": 1, "v": 2}]}))
        self.assertEqual([(arc["from"], arc["to"]) for arc in ring["arcs"]], list(zip("0123", "1230")))
        self.assertEqual(ring["commodities"], [{"id": "2", "from": "1", "to": "3", "demand": "3",
                                                "flow": {"e1": "2", "e2": "1", "e3": "1", "e4": "2"}}])
        self.assertIn("is 1/2", self.spflow("supremum", "ring.json", "--of", "best_overload", "--out", "found").stdout)

    def test_convert_writes_them(self):
        pairs = {"pairs": [["1/2", "1/3"], ["0", "0"], ["0", "2"]]}
        ring = self.json("convert", write("ring.json", pairs))
        self.assertEqual(self.json("convert", write("plain.json", ring), "--pairs"), pairs)
        for commodity in ring["commodities"]:
            del commodity["flow"]
            commodity["from"], commodity["to"] = commodity["to"], commodity["from"]
        self.assertEqual(self.json("convert", write("totals.json", ring), "--pairs"), pairs)
        self.spflow("convert", CASES / "ring-9-8.json", "--pairs", "-o", "record.json")
        self.assertEqual((len(read("record.json")["pairs"]), self.overload("record.json")), (15, Fraction(9, 8)))

    def test_what_pairs_cannot_hold(self):
        def ring(ends=("ac", ), flows=(1, 1, 1, 1), nodes="abcd", **more):
            return {"directed": False, "arcs": list(zip(nodes, nodes[1:] + nodes[0])), "flows": flows, **more,
                    "commodities": [{"from": u, "to": v, "demand": 2 / len(ends)} for u, v in ends]}
        for instance, cause in ((ring(["ab"]), "opposite nodes"), (ring(["ac", "ca"]), "only one pair"),
                                (ring(flows=[1, 1, 1], nodes="abc"), "even number"), (ring(flows=None), "no flow"),
                                (ring(flows=[1, 1, 1, 2]), "simple paths"), (ring(flows=[2, 2, 2, 2]), "simple paths"),
                                (ring(costs=[1, 1, 1, 1]), "costs"), (ring(capacities=[1, 1, 1, 1]), "capacities")):
            self.assertIn(cause, self.spflow("convert", write("in.json", instance), "--pairs", code=2).stderr)
        self.spflow("convert", write("in.json", ring()), "--pairs", "-o", "in.json", code=2)
        self.spflow("convert", "in.json", "--pairs", "--intervals", code=2)

    def test_bad_pairs(self):
        for document, cause in (({"pairs": [[1, 2, 3]]}, "1:12: a pair of a ring must be two amounts"),
                                ({"pairs": [[1, -2]]}, "1:16: the flow '-2' is negative"),
                                ({"pairs": [[0, 0]]}, "all pairs are zero"), ({"pairs": []}, "from 1 to 1000 pairs"),
                                ({"pairs": [[1, 1]], "directed": True}, "says directed"),
                                ({"pairs": [[1, 1]], "costs": [1, 2]}, "beside pairs"),
                                ({"pairs": [[1, 1]], "commodities": []}, "the whole instance"),
                                ([[1, 2], [3, 4], [5, 6]], '{"pairs": [...]}')):
            self.assertIn(cause, self.spflow("convert", write("in.json", document), code=2).stderr)
        self.assertIn('{"pairs":', self.spflow("critical", write("in.csv", "u,v\n0.5,0.25\n"), code=2).stderr)

    def test_pairs_beside_arcs_are_ignored_and_any_encoding_is_read(self):
        write("in.json", {"pairs": [["s", "t"]], "arcs": [["s", "t"]], "demands": {"t": 1}})
        self.assertIn("the pairs are ignored", self.spflow("convert", "in.json").stderr)
        Path("wide.json").write_bytes((CASES / "ring-pairs.json").read_text().replace(", [", ",\r\n[").encode("utf-16"))
        self.assertEqual(self.overload("wide.json"), Fraction(3, 5))


if __name__ == "__main__":
    unittest.main()
