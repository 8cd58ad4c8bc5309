"""A family's directory, judged by `check` and by the script in the folder that `export` makes of it."""
import re
import shutil
import sys
import unittest
from pathlib import Path

from harness import ROOT, Case, read, write

RELEASED = ROOT / "proptests" / "releases" / "0.2.0" / "files"


class Folders(Case):
    def exported(self, *words):
        self.spflow("prove", *words, "--certificate", "proofs")
        self.spflow("export", "proofs", "-o", "folder")
        shutil.rmtree("proofs")
        self.listing = read("folder/family.json")

    def both(self, **changes):
        """What the two checkers say, with these changes to the folder's family.json."""
        write("folder/family.json", {**self.listing, **changes})
        first = self.spflow("check", "folder", "--json", code=None)
        second = self.call(sys.executable, "-I", "folder/check.py", code=int(first.returncode != 0)).stdout
        rule = re.match("(?:not accepted: )?([^:]*)", second)[1]
        self.assertEqual(first.returncode, {"accepted": 0, "bad input": 2}.get(rule, 1), second)
        self.assertTrue(rule == "bad input" or f'"{rule}"' in first.stdout, first)
        return rule

    def test_the_released_directories_are_accepted_and_exported(self):
        for name in ("trees", "boxes", "intervals"):
            line = self.spflow("check", RELEASED / name).stdout
            self.assertIn(read(RELEASED / name / "family.json")["conjecture"], line)
            second = self.call(sys.executable, ROOT / "src/show/referee/check.py", RELEASED / name)
            self.assertEqual(second.stdout, line)
            self.spflow("export", RELEASED / name, "-o", name)
            self.assertEqual(self.call(sys.executable, "-I", f"{name}/check.py").stdout, line)
            self.assertEqual(read(f"{name}/family.json"), read(RELEASED / name / "family.json"))
            self.assertIn("Why finitely many digraphs are enough", Path(name, "README.txt").read_text())

    def test_a_member_less_or_a_wider_claim_is_rejected(self):
        self.exported("--family", "intervals", "--max-commodities", 3, "--conjecture", "best_overload <= 1",
                      "--where", "commodities > 1 and d_min >= d_max / 2")
        self.assertEqual(self.both(), "accepted")
        self.assertEqual(self.both(max_commodities=2, conjecture="best_overload < 2"), "accepted")
        for change in ({"members": self.listing["members"][1:]}, {"members": self.listing["members"][:-1]},
                       {"max_commodities": 4}, {"family": "two-paths"}, {"family": "two-terminal"},
                       {"conjecture": "best_overload <= 0.999"}, {"conjecture": "best_overload < 1"},
                       {"conjecture": "hull_overload <= 1"}, {"where": "commodities > 1"},
                       {"where": "d_min >= d_max / 2"}):
            self.assertEqual(self.both(**change), "family-cover", change)

    def test_more_arcs_and_misspelt_keys_are_refused(self):
        self.exported("--family", "two-terminal", "--max-arcs", 3, "--max-commodities", 2,
                      "--conjecture", "hull_deviation < 1")
        self.assertEqual((self.both(), self.both(max_arcs=4)), ("accepted", "family-cover"))
        first, *rest = self.listing["members"]
        for change in ({"max_arc": 9}, {"members": [{**first, "bound": "0"}, *rest]}, {"version": 2},
                       {"kind": "upper-bound"}, {"members": [{**first, "certificate": "missing.json"}, *rest]},
                       {"members": [{**first, "certificate": "family.json"}, *rest]}, {"max_commodities": "5/2"}):
            self.assertEqual(self.both(**change), "bad input", change)

    def test_nothing_is_exported_unless_all_is_well(self):
        shutil.copytree(RELEASED / "trees", "proofs")
        listing = read("proofs/family.json")
        self.spflow("export", "proofs", "-o", "folder", "--max-steps", 10, code=3)
        self.spflow("export", "proofs", "-o", "folder", "--undirected", code=2)
        self.spflow("export", "proofs", "proofs/family.json", "-o", "folder", code=2)
        self.spflow("export", "proofs/family.json", "-o", "folder", code=2)
        write("proofs/family.json", {**listing, "max_commodities": 4})
        self.assertIn("no proof shows", self.spflow("export", "proofs", "-o", "folder", code=1).stderr)
        # The folder may refer to nothing outside itself, and its script is our own.
        first, *rest = listing["members"]
        for name in ("../outside.json", "check.py"):
            shutil.copy(Path("proofs", first["digraph"]), Path("proofs", name))
            write("proofs/family.json", {**listing, "members": [{**first, "digraph": name}, *rest]})
            self.assertIn(name, self.spflow("export", "proofs", "-o", "folder", code=2).stderr)
        self.assertFalse(Path("folder").exists())

    def test_the_note_can_be_set(self):
        pdflatex = self.need("pdflatex")
        for name in ("trees", "boxes", "intervals"):
            self.spflow("export", RELEASED / name, "-o", name)
            self.shell(f"cd {name} && {pdflatex} -halt-on-error -interaction=batchmode main")
            self.assertTrue(Path(name, "main.pdf").exists())

    def test_no_fault_in_the_provers_list_goes_unnoticed(self):
        """Each member is left out, and replaced by itself less one arc of its tree, with a proof for that."""
        self.heavy("it starts the programs many times")
        claim = "--conjecture", "best_overload <= 1"
        self.exported("--family", "two-paths", "--max-commodities", 3, *claim)
        members = self.listing["members"]
        for at, member in enumerate(members):
            others = members[:at] + members[at + 1:]
            self.assertEqual(self.both(members=others), "family-cover", at)
            digraph = read(Path("folder", member["digraph"]))
            inner = next((arc for arc in digraph["arcs"] if arc["to"].startswith("v")), None)
            if inner is None or len(digraph["commodities"]) < 3:
                continue
            arcs = [{**arc, "from": inner["from"]} if arc["from"] == inner["to"] else arc
                    for arc in digraph["arcs"] if arc is not inner]
            write("folder/less.json", {"arcs": arcs, "commodities": digraph["commodities"]})
            self.spflow("prove", "folder/less.json", *claim, "--certificate", "folder/proof.json")
            self.assertEqual(self.both(members=[*others, {"digraph": "less.json", "certificate": "proof.json"}]),
                             "family-cover", at)


if __name__ == "__main__":
    unittest.main()
