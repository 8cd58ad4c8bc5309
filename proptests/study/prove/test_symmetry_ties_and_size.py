"""Proofs on one digraph that need symmetry, exact ties, streams or many paths."""
import json
import random
import unittest
from pathlib import Path

from harness import ROOT, SPFLOW, read, write
from symmetric_graphs_beside_z3 import compare
from test_fixed_demands_and_limits import CheckedCase
from test_prove_and_supremum import digraph

CASES = ROOT / "proptests/cases"


def ring(demands, seed=None):
    """With a seed, its edges and commodities are shuffled and turned."""
    edges = [[f"v{i}", f"v{(i + 1) % (2 * demands)}"] for i in range(2 * demands)]
    ends = [[f"v{i}", f"v{i + demands}"] for i in range(demands)]
    if seed is not None:
        draw = random.Random(seed)
        edges, ends = ([draw.sample(pair, 2) for pair in draw.sample(pairs, len(pairs))] for pairs in (edges, ends))
    return write("ring.json", {**read(digraph(edges, ends)), "directed": False})


class Symmetry(CheckedCase):
    def test_a_ring_has_one_case_for_each_orbit_in_any_numbering(self):
        for seed in None, 1, 2:
            ends = self.supremum(ring(6, seed), "best_overload")
            self.assertEqual((ends["lower"], ends["upper"], ends["pieces"]), ("1", "1", 5))
        self.both_accept("ring.json", ends["certificate"])
        proof = read(ends["certificate"])
        for key, rule in ("symmetries", "upper-classes"), ("classes", "upper-classes"), ("cases", "upper-cases"):
            self.assertEqual(self.json("check", "ring.json", write("less.json", {**proof, key: proof[key][:1]}),
                                       "--json", code=1)["rule"], rule)
        self.spflow("export", "ring.json", ends["certificate"], "-o", "folder")
        self.call("python3", "-I", "folder/check.py")
        self.assertIn("permutations of the paths", " ".join(Path("folder/README.txt").read_text().split()))

    def test_a_small_proof_has_only_the_keys_of_the_first_release(self):
        proof = read(self.prove(digraph(["st"] * 3, ["st"] * 2), "hull_deviation <= 1")["certificate"])
        self.assertLessEqual({*proof, *proof["cases"][0]},
                             {"format", "version", "kind", "value", "bound", "paths", "splits", "cases", "steps"})

    def test_it_goes_with_exchanges(self):
        file = digraph(["st"] * 4, ["st"] * 2)
        proof = self.prove(file, "hull_deviation < 1")["certificate"]
        self.assertIn("symmetries", read(proof))
        self.both_accept(file, proof)
        self.prove(file, "hull_deviation <= 0.999", code=1)

    def test_z3_agrees(self):
        self.need("z3")
        self.assertEqual(compare(SPFLOW, 10)["graphs"], 10)


class Ties(CheckedCase):
    def test_a_tight_bound_is_proved(self):
        tie = read(CASES / "tie-at-one.json")
        file = digraph(*([(str(one["from"]), str(one["to"])) for one in tie[key]] for key in ("arcs", "commodities")))
        proof = self.prove(file, "hull_deviation <= 1")["certificate"]
        self.both_accept(file, proof)
        self.assertTrue(read(proof)["cases"][0]["ties"])

    def test_theorem_2_holds_where_the_paths_shares_are_no_mixture(self):
        self.heavy("it is slow")
        file = digraph(["sa"] * 3 + ["ab", "ab", "bt", "at"], ["st", "sb"])
        self.both_accept(file, self.prove(file, "hull_deviation < 1")["certificate"])

    def test_a_bound_a_hair_too_low_is_refuted(self):
        for file, conjecture in ((self.example("goemans-16-15"), "hull_overload <= 9/8 - 1e-40"),
                                 (digraph(["st"] * 3, ["st"]), "hull_deviation <= 1 - 1e-40")):
            self.spflow("replay", self.prove(file, conjecture, code=1)["counterexample"])

    def test_an_irrational_supremum_is_never_passed(self):
        self.heavy("it is slow")
        # (299 - 41 * sqrt(41)) / 32 = 1.1397470707891...
        for bound, wrong in ("1.1397470707", "proved"), ("1.1397470709", "refuted"):
            claim = self.prove(self.example("four-intervals"), f"hull_overload <= {bound}", "--time", 5, code=None)
            self.assertNotEqual(claim["verdict"], wrong)


class Size(CheckedCase):
    def test_a_proof_takes_256_paths(self):
        self.heavy("it is slow")
        ends = self.supremum(digraph(["st"] * 256, ["st"]), "best_deviation")
        self.assertEqual((ends["lower"], ends["upper"]), ("255/256", "255/256"))

    def test_both_checkers_take_more_than_64_paths(self):
        file = digraph(["st"] * 70 + ["tu"] * 2, ["st", "tu"])
        self.both_accept(file, self.prove(file, "best_deviation <= 69/70")["certificate"])
        self.prove(file, "best_deviation < 69/70", code=1)

    def test_a_long_proof_forgets_clauses_and_is_read_as_a_stream(self):
        self.heavy("it is slow")
        file = CASES / "tournament-6.json"
        self.spflow("prove", file, "--demands", 1, "--conjecture", "hull_overload <= 1", "--certificate", "proof.json")
        proof, lines = read("proof.json"), Path("proof.json").read_text().split("\n")
        self.assertTrue(proof["cases"][0]["forgets"])
        verdict = self.spflow("check", file, "proof.json").stdout
        self.assertEqual(self.spflow("check", file, write("whole.json", json.dumps(proof))).stdout, verdict)
        middle = len(lines) // 2
        write("cut.json", "\n".join(lines[:middle]))
        self.spflow("check", file, "cut.json", code=2)
        self.spflow("check", file, write("less.json", "\n".join(lines[:middle] + lines[middle + 1:])), code=1)
        lines[middle] = lines[middle][:9] + "!" + lines[middle][10:]
        self.assertIn(f"bad.json:{middle + 1}: ",
                      self.spflow("check", file, write("bad.json", "\n".join(lines)), code=2).stderr)


if __name__ == "__main__":
    unittest.main()
