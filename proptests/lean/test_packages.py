"""Exported packages build, and false ones do not. This needs Lean, so ctest leaves it to .ci/run:

PYTHONPATH=proptests/support ./run lean exec python3 proptests/lean/test_packages.py
"""
import re
import shutil
import tempfile
import unittest
from pathlib import Path

from harness import ROOT, Case, read, write

STANDARD_AXIOMS = {"propext", "Classical.choice", "Quot.sound"}


def change(name, pattern, by, count=1):
    file = Path(name)
    text, changes = re.subn(pattern, by, file.read_text(encoding="utf-8"), count=count)
    assert changes > 0, f"{name} lacks {pattern}"
    file.write_text(text, encoding="utf-8")


class Packages(Case):
    @classmethod
    def setUpClass(cls):
        """Only the first package starts from nothing. Lake then rebuilds just the files that differ."""
        directory = tempfile.TemporaryDirectory(prefix="spflow-")
        cls.addClassCleanup(directory.cleanup)
        cls.built = Path(directory.name)

    def export(self, instance, *only):
        shutil.rmtree("proof", ignore_errors=True)
        self.spflow("critical", instance, *(f"--only={one}" for one in only), "--certificate", "values.json", code=None)
        self.spflow("export", instance, "values.json", "--lean", "-o", "proof")

    def rybin(self):
        self.export(self.example("goemans-16-15"), "hull_overload")

    def lake(self, *words, code=0, folder="proof"):
        result = self.call("timeout", 500, "env", "-C", folder, "lake", *words, code=code)
        return result.stdout + result.stderr

    def build(self, code=0):
        shutil.copytree(self.built, "proof/.lake", dirs_exist_ok=True)
        said = self.lake("build", code=code)
        shutil.copytree("proof/.lake", self.built, dirs_exist_ok=True)
        return said

    def assert_proves(self, *theorems):
        axioms = dict(re.findall(r"'(\w+)' depends on axioms: \[(.*?)\]", self.build(), re.DOTALL))
        self.assertCountEqual(axioms, theorems)
        self.assertLessEqual({one for used in axioms.values() for one in re.split(r",\s+", used)}, STANDARD_AXIOMS)

    def assert_false(self, test):
        """The first error is that the kernel does not confirm this test."""
        first = self.build(code=1).split("error: ")[1]
        self.assertRegex(first, rf"`decide` .* proposition\n.*{test}")

    def test_rybin(self):
        self.rybin()
        self.assert_proves("hull_overload", "goemans_fails_below", "goemans_fails")
        self.lake("env", "leanchecker", "Claim", "Evidence", "Given")

    def test_a_stronger_constant(self):
        self.rybin()
        for file in ("proof/Claim.lean", "proof/Evidence.lean"):
            change(file, "16 / 15", "16001 / 15000", count=0)
        self.assert_false("finds")

    def test_a_changed_flow(self):
        self.rybin()
        change("proof/Given.lean", r"flow := (\d+)", lambda found: f"flow := {int(found[1]) - 1}")
        self.assert_false("totalOn")

    def test_a_flow_that_is_not_conserved(self):
        self.rybin()
        change("proof/Given.lean", r"flow := \d+", r"\g<0> + 1")
        change("proof/Evidence.lean", r"\(0, \d+", r"\g<0> + 1")
        self.assert_false("conserves")

    def test_a_missing_path(self):
        self.rybin()
        change("proof/Evidence.lean", r"(def paths .*\n +\[)\[.*\],", r"\1")
        self.assert_false("someStrays")

    def test_a_table_that_promises_too_much(self):
        self.rybin()
        change("proof/Evidence.lean", r"least := \[", r"\g<0>1 + ")
        self.assert_false("tablesHold")

    def test_a_path_that_is_charged_too_much(self):
        self.rybin()
        change("proof/Evidence.lean", r"⟨0, 0x", "⟨1, 0x")
        self.assert_false("Encodes")

    def test_negative_costs_in_a_separator_still_refute_goemans(self):
        self.rybin()
        instance, values = read("goemans-16-15.json"), read("values.json")
        separator = values["witnesses"]["hull_overload"]["separator"]
        for arc in instance["arcs"]:
            if arc["from"] == instance["commodities"][0]["from"]:
                separator[arc["id"]] = int(separator.get(arc["id"], 0)) - 10 ** 6
        shutil.rmtree("proof")
        self.spflow("export", "goemans-16-15.json", write("values.json", values), "--lean", "-o", "proof")
        self.assert_proves("hull_overload", "goemans_fails_below", "goemans_fails")

    def test_the_ring_with_its_search_in_parts(self):
        self.export(ROOT / "proptests/cases/ring-9-8.json", "best_overload")
        change("proof/Evidence.lean", r"depth := 0\n  parts := 1", "depth := 4\n  parts := 2")
        change("proof/Evidence.lean", r"tables_hold part1", "tables_hold (next_part part1 (by decide +kernel))")
        self.assert_proves("best_overload")

    def test_all_values_with_fractions_cycles_and_negative_costs(self):
        arcs = [("s", "a", "3/2", 2), ("s", "b", "5/6", -1), ("a", "b", "2/3", "1/2"), ("b", "a", "1/2", 0),
                ("a", "t", "4/3", 1), ("b", "t", "0", 3), ("a", "a", "0", 1), ("s", "a", "0", 7)]
        commodities = [{"from": "s", "to": "t", "demand": "4/3"}, {"from": "s", "to": "b", "demand": 1}]
        for directed in (True, False):
            self.export(write("graph.json", {"directed": directed, "commodities": commodities, "arcs": [
                dict(zip(("from", "to", "flow", "cost"), arc)) for arc in arcs]}))
            self.assert_proves("best_deviation", "best_overload", "cost_overload", "hull_overload")

    def test_a_path_against_the_direction_of_an_edge_is_not_left_out(self):
        self.export(write("back.json", {
            "directed": False, "arcs": [{"from": "s", "to": "t", "flow": 1}, {"from": "t", "to": "s", "flow": 1}],
            "commodities": [{"from": "s", "to": "t", "demand": 2}]}))
        change("proof/Evidence.lean", r"\[\[0\],\s+\[1\]\]", "[[0]]")
        self.assert_false("someStrays")

    def test_another_axiom_in_the_library_is_refused(self):
        shutil.copytree(ROOT / "src/lean", "library")
        for module, name in (("Refute/Bounds", "assumed"), ("Wrap/Example1", "granted")):
            change(f"library/Spflow/{module}.lean", r"\Z", f"axiom {name} : False\n")
        self.lake("build", folder="library")
        said = self.lake("env", "lean", "Axioms.lean", code=1, folder="library")
        self.assertCountEqual(re.findall(r"uses (\w+), which is not one of", said), ["assumed", "granted"])


if __name__ == "__main__":
    unittest.main()
