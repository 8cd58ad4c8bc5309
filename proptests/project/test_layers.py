"""The checker's independence, and the other layers' limits, read off the #include lines and the built libraries."""
import re
import subprocess
import unittest

from harness import BUILD, ROOT


DECLARED = re.findall(r"spflow_layer\((\w+) ([\w/]+)(?: WITH \w+)?(?: COLD)?(?: USES ([a-z ]+))?",
                      (ROOT / "src" / "CMakeLists.txt").read_text())
FOLDERS = {**{layer: folder for layer, folder, _ in DECLARED}, "python": "python"}
GROUPS = ["core", "paper", "study", "show", "cli"]


def uses():
    below = {}
    for layer, _, direct in DECLARED:
        below[layer] = {layer}.union(*(below[used] for used in direct.split()))
    return below


def layer_at(path):
    """Of a path below src. A method lies inside its driver, so the longest folder counts."""
    return max((layer for layer, folder in FOLDERS.items() if path.startswith(f"{folder}/")),
               key=lambda layer: len(FOLDERS[layer]), default=None)


def files_of(layer):
    return [path for path in (ROOT / "src" / FOLDERS[layer]).rglob("*.?pp")
            if layer_at(path.relative_to(ROOT / "src").as_posix()) == layer]


def owners(header):
    """The layers of which one must be declared in order to include it. Another library's header has none."""
    if header == "spflow/campaign/search.hpp":
        return {"search"}
    if header.startswith("spflow/io/"):
        return {"formats", "system"}
    if header.startswith(("spflow/", ".")):
        return {header.removeprefix("spflow/").split("/")[0]}
    return {layer_at(header)} if (ROOT / "src" / header).exists() else set()


def includes(layer):
    public = [path for path in (ROOT / "include").rglob("*.hpp")
              if layer in owners(path.relative_to(ROOT / "include").as_posix())]
    return {found for file in [*files_of(layer), *public]
            for found in re.findall(r'#\s*include\s*["<](.*?)[">]', file.read_text())}


def symbols(layer):
    """Those that its library defines for itself alone, and those that it takes from others."""
    nm = re.search(r"^CMAKE_NM:\w+=(.*)", (BUILD / "CMakeCache.txt").read_text(), re.MULTILINE)[1]
    listing = subprocess.check_output([nm, "-gC", BUILD / "src" / f"libspflow_{layer}.a"], text=True)
    return [set(re.findall(rf"^[\da-f ]+ {kinds} (.*spflow::.*)", listing, re.MULTILINE)) for kinds in ("[TDBR]", "U")]


class Layers(unittest.TestCase):
    def test_each_layer_includes_only_what_it_declares(self):
        for layer, allowed in uses().items():
            self.assertEqual([header for header in includes(layer) if owners(header) and not owners(header) & allowed],
                             [], layer)

    def test_each_layer_calls_only_what_it_declares(self):
        """The headers of spflow/io declare functions of three layers, so including one says too little."""
        tables = {layer: symbols(layer) for layer in uses()}
        home = {name: layer for layer, (defined, _) in tables.items() for name in defined}
        self.assertIn("system", {home.get(name) for name in tables["jobs"][1]})
        for layer, allowed in uses().items():
            self.assertEqual([name for name in tables[layer][1] if home.get(name, layer) not in allowed], [], layer)

    def test_the_checker_shares_only_the_plain_model(self):
        self.assertEqual(uses()["check"], {"check", "model"})
        self.assertFalse(includes("check")
                         & {"core/model/traversal.hpp", "core/model/arithmetic.hpp", "spflow/model/terms.hpp"})

    def test_formats_and_the_system_know_only_the_model(self):
        for layer in ("formats", "system"):
            self.assertEqual(uses()[layer], {layer, "model"})

    def test_every_source_is_in_a_layer(self):
        sources = [path.relative_to(ROOT / "src").as_posix() for path in (ROOT / "src").rglob("*.?pp")]
        self.assertCountEqual([path for path in sources if not layer_at(path)], ["main.cpp", "cmake/precompiled.hpp"])

    def test_each_command_is_one_file_and_one_line(self):
        listed = re.findall(r"SPFLOW_COMMAND\((\w+)\)", (ROOT / "src/cli/commands.list").read_text())
        self.assertCountEqual(listed, [path.stem for path in (ROOT / "src/cli/commands").iterdir()])

    def test_the_command_line_starts_runs_through_the_public_header(self):
        self.assertFalse([header for header in includes("cli")
                          if header.startswith(("study/verify/", "study/search/", "study/prove/"))])

    def test_python_uses_only_the_public_headers(self):
        self.assertEqual([header for header in includes("python") if (ROOT / "src" / header).exists()], [])

    def test_the_climbing_decides_nothing(self):
        self.assertEqual(uses()["climbing"], {"climbing", "model"})

    def test_the_prover_shares_only_the_model_with_the_checker(self):
        self.assertEqual(uses()["bounds"], {"bounds", "model"})

    def test_the_jobs_know_no_mathematics(self):
        self.assertEqual(uses()["jobs"], {"jobs", "system", "model"})
        for file in (ROOT / "src/study/jobs").iterdir():
            self.assertNotRegex(file.read_text(), r"\b(Instance|Rational|Digraph|Certificate)\b", file.name)

    def test_a_layer_uses_only_its_group_and_those_below(self):
        for layer, allowed in uses().items():
            heights = {used: GROUPS.index(FOLDERS[used].split("/")[0]) for used in allowed}
            self.assertEqual(max(heights.values()), heights[layer], layer)

    def test_a_namespace_leads_to_its_folder(self):
        taken = {"check": "checking", "solve": "solving", "search": "searching", "explain": "explaining",
                 "critical": "critical_values", "proof": "paper", "prove": "proving",
                 "verify": "verifying"}
        for layer in uses():
            folder = FOLDERS[layer].split("/")[-1]
            for file in files_of(layer):
                for name in re.findall(r"^namespace spflow::(\w+)", file.read_text(), re.MULTILINE):
                    self.assertEqual(name, taken.get(folder, folder), file)

    def test_the_page_on_the_architecture_names_every_layer(self):
        rows = re.findall(r"^\| ([a-z/, ]+) \|", (ROOT / "docs/architecture.md").read_text(), re.MULTILINE)
        self.assertLessEqual(set(FOLDERS.values()), {folder for row in rows for folder in row.split(", ")})

    def test_no_layer_knows_the_oracle_for_lps(self):
        self.assertEqual([layer for layer in uses() if any("cdd" in header for header in includes(layer))], [])

    def test_public_headers_need_no_private_one(self):
        for header in (ROOT / "include").rglob("*.hpp"):
            self.assertNotRegex(header.read_text(), r'#include "(?!spflow/)', header.name)


if __name__ == "__main__":
    unittest.main()
