"""What `export --lean` writes and refuses. Nothing here runs Lean; proptests/lean does."""
import re
import shutil
import unittest
from pathlib import Path

from harness import ROOT, Case, read, write

RECORDS = ROOT / "counterexamples" / "records"
RECORD = [RECORDS / "above-four-thirds.json", RECORDS / "certificates" / "above-four-thirds.json"]


def theorems(folder="proof"):
    return re.findall(r"^theorem (.*) :=$", Path(folder, "Claim.lean").read_text(encoding="utf-8"), re.MULTILINE)


class LeanExport(Case):
    def setUp(self):
        super().setUp()
        self.rybin = self.example("goemans-16-15")

    def values(self, instance, *only, code=0):
        self.spflow("critical", instance, *(f"--only={one}" for one in only), "--certificate", "values.json", code=code)
        return instance, "values.json"

    def export(self, *words, code=0):
        shutil.rmtree("proof", ignore_errors=True)
        result = self.spflow("export", *words, "--lean", "-o", "proof", code=code)
        self.assertEqual(Path("proof").exists(), code == 0)
        return result

    def test_the_theorems_have_the_constant(self):
        self.assertIn("hull_overload >= 16/15", self.export(*self.values(self.rybin, "hull_overload")).stdout)
        self.assertEqual(theorems(), ["hull_overload : given.HullOverloadAtLeast (16 / 15)",
                                      "goemans_fails_below : ∀ C < 16 / 15, ¬ Spflow.GoemansBound C",
                                      "goemans_fails : ¬ Spflow.GoemansBound 1"])
        self.export(*RECORD)
        self.assertIn("goemans_fails : ¬ Spflow.GoemansBound (4 / 3)", theorems())

    def test_goemans_is_named_only_for_one_source_in_a_digraph(self):
        self.export(*self.values(ROOT / "proptests/cases/ring-9-8.json", "best_overload"))
        self.assertEqual(theorems(), ["best_overload : given.BestOverloadAtLeast (9 / 8)"])
        instance = read(self.rybin)
        instance["arcs"].append({"id": "apart", "from": "p", "to": "q", "flow": 1})
        instance["commodities"].append({"from": "p", "to": "q", "demand": 1})
        self.export(*self.values(write("two.json", instance), "hull_overload"))
        self.assertEqual(theorems(), ["hull_overload : given.HullOverloadAtLeast (16 / 15)"])

    def test_the_package_has_every_module_that_it_imports_as_it_is_in_the_sources(self):
        self.export(*self.values(self.rybin, "hull_overload"))
        for file in Path("proof").rglob("*.lean"):
            for module in re.findall(r"^import (.*)", file.read_text(encoding="utf-8"), re.MULTILINE):
                self.assertTrue(Path("proof", *module.split(".")).with_suffix(".lean").exists(), module)
        for file in [*Path("proof/Spflow").rglob("*.lean"), Path("proof/lean-toolchain")]:
            self.assertEqual(file.read_bytes(), (ROOT / "src/lean" / file.relative_to("proof")).read_bytes())

    def test_names_stay_out_of_the_code(self):
        name = "-/\n#eval unwanted\x1b /-"
        self.export(*self.values(write("named.json", {
            "arcs": [{"id": name + str(i), "from": name, "to": "t", "flow": i} for i in (1, 2)],
            "commodities": [{"id": name, "from": name, "to": "t", "demand": 3}]}), "best_overload"))
        self.assertCountEqual([file.name for file in Path("proof").rglob("*")
                               if file.is_file() and b"unwanted" in file.read_bytes()], ["README.txt", "instance.json"])
        self.assertNotRegex(Path("proof/README.txt").read_text(), "\n#eval|\x1b")

    def test_other_values_are_left_out_with_a_note_or_refused(self):
        for other in ("hull_deviation", "best_underload", "hull_within(1, 2)"):
            self.assertIn(f"not on {other}", self.export(*self.values(self.rybin, other), code=2).stderr)
            self.assertIn(f"not on {other}", self.export(*self.values(self.rybin, other, "best_deviation")).stderr)
            self.assertEqual([one.split()[0] for one in theorems()], ["best_deviation"])
        self.assertIn("has no value", self.export(*self.values(self.rybin, "routings"), code=2).stderr)
        cycle = write("cycle.json", {"arcs": [{"from": "s", "to": "t", "flow": 2}, {"from": "t", "to": "s", "flow": 1}],
                                     "commodities": [{"from": "s", "to": "t", "demand": 1}]})
        self.assertIn("hull_overload is none", self.export(*self.values(cycle, "hull_overload", code=1), code=2).stderr)

    def test_other_certificates_are_refused(self):
        self.spflow("decompose", self.example("example-1"), "-o", "terms.json")
        self.assertIn("of another kind", self.export("example-1.json", "terms.json", code=2).stderr)
        self.spflow("prove", "--family", "two-paths", "--max-commodities", 1, "--conjecture", "best_deviation <= 1",
                    "--certificate", "family")
        for words in (["family"], [RECORDS / "hull_overload-k03.json", RECORDS / "bounds/hull_overload-k03.json"]):
            self.assertIn("upper bounds are not exported", self.export(*words, code=2).stderr)

    def test_a_rejected_certificate_is_not_exported(self):
        certificate = read(self.values(self.rybin, "hull_overload")[1])
        stronger = write("stronger.json", {**certificate, "hull_overload": "17/15"})
        self.assertIn("the checker rejects", self.export(self.rybin, stronger, code=1).stderr)

    def test_totals_of_no_multiflow_are_refused(self):
        """They are conserved, but the commodities' sinks are swapped."""
        swapped = write("swapped.json", {
            "arcs": [{"from": a, "to": b, "flow": int(a + b in ("ad", "bc"))} for a in "ab" for b in "cd"],
            "commodities": [{"from": "a", "to": "c", "demand": 1}, {"from": "b", "to": "d", "demand": 1}]})
        values = write("values.json", {"kind": "critical", "routings": "1", "best_overload": "1", "witnesses": {
            "best_overload": {"paths": {"1": ["e1"], "2": ["e4"]}}}})
        self.assertIn("no multiflow", self.export(swapped, values, code=2).stderr)

    def test_the_limit_on_the_kernel_is_the_count_that_is_printed(self):
        files = self.values(self.rybin, "hull_overload")
        steps = int(re.search(r"about (\d+) steps", self.export(*files).stdout)[1])
        self.export(*files, "--max-kernel-steps", steps)
        self.assertIn(f"take {steps} steps", self.export(*files, "--max-kernel-steps", steps - 1, code=3).stderr)
        self.assertIn("only with --lean",
                      self.spflow("export", *files, "--max-kernel-steps", steps, "-o", "x", code=2).stderr)

    def test_too_many_paths_are_too_large(self):
        files = self.values(ROOT / "proptests/cases/diamonds20.json", "best_overload")
        self.assertRegex(self.export(*files, code=3).stderr, r"too large for Lean's kernel.* more than \d+ steps")
        self.assertIn("--max-memory", self.export(*files, "--max-memory", 1, code=3).stderr)

    def test_one_theorem_may_be_too_large_although_the_whole_is_not(self):
        line = write("line.json", {"arcs": [{"from": f"v{i}", "to": f"v{i + 1}", "flow": 1} for i in range(600)],
                                   "commodities": [{"from": "v0", "to": "v600", "demand": 1}]})
        self.assertIn("of them in one theorem", self.export(*self.values(line, "best_overload"), code=3).stderr)
        self.export(line, "values.json", "--max-kernel-steps", 10 ** 7)

    def test_the_other_limits_are_kept(self):
        for option, value in (("--max-steps", 1), ("--max-routings", 7), ("--time", "1e-9")):
            self.assertIn(option, self.export(*RECORD, option, value, code=3).stderr)


class RunLean(Case):
    """`./run lean` in a copy, with a path that has neither Lean nor anything that could fetch it."""

    def setUp(self):
        super().setUp()
        Path("src/lean").mkdir(parents=True)
        for file in ("run", "src/lean/lean-toolchain"):
            shutil.copy(ROOT / file, file)
        Path("bin").mkdir()
        for program in ("bash", "dirname", "sed", "mkdir", "rm", "touch", "cp"):
            Path("bin", program).symlink_to(shutil.which(program))

    def program(self, name, body):
        Path(write(name, f"#!/bin/sh\n{body}\n")).chmod(0o755)

    def run_lean(self, *words, code=0):
        return self.call("./run", "lean", *words, code=code, env={"PATH": str(Path("bin").resolve())})

    def test_it_says_what_to_install(self):
        self.assertRegex(self.run_lean(code=2).stderr, r"needs Lean 4\.\d+\.\d+: .* micromamba or conda")
        self.assertIn("usage", self.run_lean("--all", code=2).stderr)

    def test_it_says_the_size_and_then_installs_the_pinned_version_once(self):
        self.program("bin/conda", "exit 1")
        self.assertIn("could not install", self.run_lean(code=2).stderr)
        self.program("lake", 'echo "lake $*"')
        self.program("bin/conda", 'echo "conda $*"; mkdir -p "$5/bin"; cp lake "$5/bin"')
        self.assertRegex(self.run_lean().stderr,
                         r"GB on disk\nconda create .* --override-channels --channel conda-forge lean4=4\.\d+\.\d+\n")
        again = self.run_lean("exec", "lake", "--version")
        self.assertEqual((again.stdout, again.stderr), ("lake --version\n", ""))

    def test_the_search_for_other_axioms_sees_every_module(self):
        library, modules = ROOT / "src/lean", ["Axioms"]
        for module in modules:
            text = (library / f"{module.replace('.', '/')}.lean").read_text(encoding="utf-8")
            modules += set(re.findall(r"^import (Spflow.*)", text, re.MULTILINE)) - set(modules)
        self.assertCountEqual(modules[1:], [".".join(file.relative_to(library).with_suffix("").parts)
                                            for file in (library / "Spflow").rglob("*.lean")])

    def test_it_fails_if_any_step_does(self):
        for step in ("build", "Axioms.lean", "leanchecker"):
            self.program("bin/lake", f'case "$*" in *{step}*) exit 1; esac')
            result = self.run_lean(code=1)
            self.assertIn(step, result.stderr)
            self.assertNotIn("accepts", result.stdout)


if __name__ == "__main__":
    unittest.main()
