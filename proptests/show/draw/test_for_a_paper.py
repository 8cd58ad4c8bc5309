"""Figures, LaTeX and the folder for a referee. All LaTeX is compiled, and must fit an article's page."""
import math
import os
import random
import re
import sys
import unittest
from fractions import Fraction
from pathlib import Path

from harness import ROOT, Case, read, write
from test_pictures import awkward_instance, svg_text

RECORD = max((ROOT / "counterexamples" / "records").glob("hull_overload-k*.json"))


class Typeset(Case):
    def compile(self, file):
        log = self.call(self.need("pdflatex"), "-no-shell-escape", "-halt-on-error", file).stdout
        self.assertNotIn("Overfull", log)
        return int(re.findall(r"\((\d+) page", log.replace("\n", ""))[0])

    def compile_within_a_document(self, *files):
        body = "\\newpage\n".join(f"\\noindent\\input{{{file}}}\n" for file in files)
        document = "\\documentclass{article}\\usepackage{tikz}\\begin{document}\n" + body + "\\end{document}\n"
        return self.compile(write("document.tex", document))


class Figures(Typeset):
    def test_each_fits_one_page(self):
        self.spflow("generate", "--arcs", 30, "--commodities", 4, "-o", "thirty.json")
        drawings = [[self.example("figure-1")], [self.example("figure-2"), "--by-commodity"],
                    [self.example("example-1"), "--binary"], ["example-1.json", "--term", 2],
                    ["example-1.json", "--commodity", 4], ["thirty.json"], [RECORD], [awkward_instance()]]
        for i, words in enumerate(drawings):
            self.spflow("draw", *words, "-o", f"figure{i}.tex")
        self.assertEqual(self.compile_within_a_document(*sorted(Path().glob("figure*.tex"))), len(drawings))

    def test_names_are_mathematics_or_text(self):
        arcs = [{"id": "\\alpha", "from": "v12", "to": "t_1", "flow": 1}]
        file = write("in.json", {"arcs": arcs, "commodities": [{"from": "v12", "to": "t_1", "demand": 1}]})
        tikz = self.spflow("draw", file, "--format", "tikz").stdout
        for part in ("$v_{12}$", "$t_{1}$", "\\coordinate (t_1)", "spflow node/.style"):
            self.assertIn(part, tikz)
        self.assertNotIn("\\alpha", tikz)
        self.assertIn("\\alpha", self.spflow("draw", file, "--format", "tikz", "--raw-latex").stdout)

    def test_labels_legend_and_width(self):
        def drawn(*words):
            return self.spflow("draw", self.example("example-1"), *words).stdout
        self.assertIn("13/2", svg_text(drawn("--labels", "flow")))
        self.assertNotIn("13/2", svg_text(drawn("--labels", "id")))
        self.assertIn("commodity", svg_text(drawn()))
        self.assertNotIn("commodity", svg_text(drawn("--no-legend")))
        self.assertLessEqual(float(re.findall(r'<svg[^>]* width="([\d.]+)pt', drawn("--width", "2in"))[0]), 145)
        for words in (["--width", "wide"], ["--term", 5], ["--commodity", 9], ["--term", 1, "--by-commodity"]):
            self.spflow("draw", "example-1.json", *words, code=2)

    def test_explain_compiles_alone_and_within_a_document(self):
        self.spflow("explain", self.example("example-1"), "-o", "steps.tex")
        self.assertEqual(self.compile_within_a_document("steps.tex"), self.compile("steps.tex"))
        self.spflow("explain", awkward_instance(), "-o", "steps.tex")
        self.call(self.need("pdflatex"), "-no-shell-escape", "-halt-on-error", "steps.tex")


class Export(Typeset):
    def test_the_best_record_is_confirmed_without_spflow(self):
        self.need("pdflatex")
        self.spflow("export", RECORD, RECORD.parent / "certificates" / RECORD.name, "-o", ".")
        value = read(RECORD)["search"]["value"]
        self.assertIn(value, self.call(sys.executable, "-I", "-S", "check.py").stdout)
        for file in ("README.txt", "table.tex"):
            self.assertIn(value, Path(file).read_text())
        self.assertLessEqual(self.compile("main.tex"), 3)

    def test_the_note_argues_with_the_numbers_of_its_instance(self):
        for name in ("above-four-thirds.json", "hull_overload-k04.json"):
            given, folder = read(RECORD.parent / name), Path(name).stem
            self.spflow("export", RECORD.parent / name, RECORD.parent / "certificates" / name, "-o", folder)
            demand = {one["to"]: Fraction(one["demand"]) for one in given["commodities"]}
            late = {arc["to"]: Fraction(arc["flow"]) for arc in given["arcs"] if arc["to"] in demand}  # listed last
            note = " ".join(Path(folder, "README.txt").read_text().split())
            self.assertIn(f"at least {math.ceil(sum(late[t] / demand[t] for t in demand))} of the {len(demand)} ", note)
            self.assertIn(f"y - x >= {Fraction(given['search']['value']) * max(demand.values())} on some arc", note)
            script = Path(folder, "check.py").read_text()
            self.assertLessEqual(script.count("\n"), 400)
            self.assertNotRegex(script + note, r"docs/|\.md\b|from checker")

    def test_unequal_prices_are_those_of_the_costs(self):
        given = read(self.example("four-intervals"))
        generator = random.Random(1)
        for arc in given["arcs"]:
            arc["cost"] = generator.randint(-9, 9)
        self.spflow("critical", write("i.json", given), "--only", "cost_overload", "--certificate", "value.json")
        self.spflow("export", "i.json", "value.json", "-o", "out")
        self.assertIn("price in the table", " ".join(Path("out/README.txt").read_text().split()))

        def path_costs(node):
            return [cost + arc["cost"] for arc in given["arcs"] if arc["to"] == node
                    for cost in path_costs(arc["from"])] or [0]

        def depth(node):
            return max((1 + depth(arc["from"]) for arc in given["arcs"] if arc["to"] == node), default=0)

        prices = []
        for one in given["commodities"]:
            exits = [depth(arc["from"]) for arc in given["arcs"] if arc["to"] == one["to"]]
            (_, early), (_, late) = sorted(zip(exits, path_costs(one["to"])))
            prices.append(int(one["demand"]) * (early - late))
        shown = re.findall(r"& \$(-?\d+)\$ \\\\", Path("out/table.tex").read_text())[-4:]
        self.assertEqual(list(map(int, shown)), [price // math.gcd(*prices) for price in prices])

    def test_every_kind_of_certificate(self):
        self.need("pdflatex")
        self.spflow("solve", self.example("example-1"), "-o", "solved.json")
        write("bare.json", {"arcs": [{"from": "s", "to": "t"}]})
        makers = [("example-1.json", "decompose"), ("example-1.json", "decompose --integer"),
                  ("example-1.json", "round"), (self.example("figure-1"), "solve"),
                  ("solved.json", "solve -o /dev/null --certificate -"), (self.example("spider"), "critical --json"),
                  ("spider.json", "covered --json"), ("bare.json", "covered --json"), (awkward_instance(), "decompose")]
        for i, (file, command) in enumerate(makers):
            certificate = self.spflow(*command.split(), file, code=None).stdout
            self.spflow("export", file, "-", "-o", f"out/{i}/", stdin=certificate)
            self.call(sys.executable, f"out/{i}/check.py")
        # One run of LaTeX sets all notes and tables.
        notes = [Path(f"out/{i}/main.tex").read_text().split("\\begin{document}") for i in range(len(makers))]
        bodies = [body.replace("\\end{document}", "").replace("{table}", f"{{out/{i}/table}}")
                  for i, (_, body) in enumerate(notes[:-1])]
        self.compile(write("all.tex", notes[0][0] + "\\begin{document}" + "".join(bodies) + "\\end{document}"))
        os.chdir(f"out/{len(makers) - 1}")
        self.call("pdflatex", "-no-shell-escape", "-halt-on-error", "main.tex")

    def test_nothing_is_lost_and_nothing_false_is_exported(self):
        certificate = self.json("decompose", self.example("example-1"))
        write("good.json", certificate)
        certificate["terms"][0]["weight"] = "1/1000"
        self.spflow("export", "example-1.json", write("bad.json", certificate), "-o", "out", code=1)
        self.assertIn("not empty", self.spflow("export", "example-1.json", "good.json", "-o", ".", code=2).stderr)
        self.spflow("export", "example-1.json", "good.json", "-o", "bad.json", code=2)
        self.spflow("export", "example-1.json", "good.json", code=2)
        self.assertCountEqual([path.name for path in Path().iterdir()], ["example-1.json", "good.json", "bad.json"])


if __name__ == "__main__":
    unittest.main()
