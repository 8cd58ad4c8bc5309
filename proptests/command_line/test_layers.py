"""The checker's independence, and the other layers' limits, read off the #include lines."""
import re
import unittest

from harness import ROOT


def uses():
    declared = re.findall(r"spflow_layer\((\w+)(?: COLD)?(?: USES ([a-z ]+))?",
                          (ROOT / "src" / "CMakeLists.txt").read_text())
    below = {}
    for layer, direct in declared:
        below[layer] = {layer}.union(*(below[used] for used in direct.split()))
    return below


def includes(layer):
    files = [*(ROOT / "src" / layer).rglob("*.?pp"), *(ROOT / "include" / "spflow" / layer).glob("*.hpp")]
    return {found for file in files for found in re.findall(r'#include ["<](.*)[">]', file.read_text())}


class Layers(unittest.TestCase):
    def test_each_layer_includes_only_what_it_declares(self):
        for layer, allowed in uses().items():
            used = {header.removeprefix("spflow/").split("/")[0] for header in includes(layer)} & uses().keys()
            self.assertLessEqual(used, allowed, layer)

    def test_the_checker_shares_only_the_plain_model(self):
        self.assertEqual(uses()["check"], {"check", "model"})
        self.assertFalse(includes("check") & {"model/traversal.hpp", "model/arithmetic.hpp", "spflow/model/terms.hpp"})

    def test_formats_and_the_system_know_only_the_model(self):
        for layer in ("formats", "system"):
            self.assertEqual(uses()[layer], {layer, "model"})

    def test_every_folder_is_a_layer(self):
        self.assertEqual({path.name
                          for path in (ROOT / "src").iterdir() if path.is_dir()} - {"cmake", "python"},
                         uses().keys())

    def test_each_command_is_one_file_and_one_line(self):
        listed = re.findall(r"SPFLOW_COMMAND\((\w+)\)", (ROOT / "src/cli/commands.list").read_text())
        self.assertCountEqual(listed, [path.stem for path in (ROOT / "src/cli/commands").iterdir()])

    def test_the_command_line_starts_runs_through_the_public_header(self):
        self.assertFalse([header for header in includes("cli")
                          if header.startswith(("campaign/", "search/", "proving/"))])

    def test_python_uses_only_the_public_headers(self):
        self.assertEqual([header for header in includes("python") if (ROOT / "src" / header).exists()], [])

    def test_the_climbing_decides_nothing(self):
        self.assertEqual(uses()["climbing"], {"climbing", "model"})

    def test_the_prover_shares_only_the_model_with_the_checker(self):
        self.assertEqual(uses()["bounds"], {"bounds", "model"})

    def test_the_jobs_know_no_mathematics(self):
        self.assertEqual(uses()["jobs"], {"jobs", "system", "model"})
        for file in (ROOT / "src" / "jobs").iterdir():
            self.assertNotRegex(file.read_text(), r"\b(Instance|Rational|Digraph|Certificate)\b", file.name)

    def test_a_layer_uses_only_its_group_and_those_below(self):
        picture = (ROOT / "docs/architecture.md").read_text().split("```")[1]
        groups = [re.findall(r"\w+", rows) for rows in re.split(r"^\+.*", picture, flags=re.MULTILINE)[1:]]
        self.assertCountEqual(sum(groups, []), [*uses(), "python"])
        for place, group in enumerate(groups):
            for layer in group:
                self.assertLessEqual(uses().get(layer, set()), set(sum(groups[place:], [])), layer)

    def test_a_namespace_leads_to_its_folder(self):
        taken = {"check": "checking", "solve": "solving", "search": "searching", "explain": "explaining",
                 "critical": "critical_values"}
        for layer in uses():
            for file in (ROOT / "src" / layer).rglob("*.?pp"):
                for name in re.findall(r"^namespace spflow::(\w+)", file.read_text(), re.MULTILINE):
                    self.assertEqual(name, taken.get(layer, layer), file)

    def test_the_page_on_the_architecture_names_every_layer(self):
        rows = re.findall(r"^\| ([a-z, ]+) \|", (ROOT / "docs/architecture.md").read_text(), re.MULTILINE)
        self.assertLessEqual(uses().keys(), {layer for row in rows for layer in row.split(", ")})

    def test_only_critical_knows_the_lp_library(self):
        self.assertEqual([layer for layer in uses() if any("cdd" in header for header in includes(layer))],
                         ["critical"])

    def test_public_headers_need_no_private_one(self):
        for header in (ROOT / "include").rglob("*.hpp"):
            self.assertNotRegex(header.read_text(), r'#include "(?!spflow/)', header.name)


if __name__ == "__main__":
    unittest.main()
