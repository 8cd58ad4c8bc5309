"""Figures, LaTeX and the folder for a referee. All LaTeX is compiled, and must fit an article's page."""
import re
import sys
import unittest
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
        self.spflow("export", RECORD, RECORD.parent / "certificates" / RECORD.name, "-o", ".")
        value = read(RECORD)["search"]["value"]
        self.assertIn(value, self.call(sys.executable, "-I", "-S", "check.py").stdout)
        for file in ("README.txt", "table.tex"):
            self.assertIn(value, Path(file).read_text())
        self.assertGreater(self.compile("main.tex"), 1)

    def test_every_kind_of_certificate(self):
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
