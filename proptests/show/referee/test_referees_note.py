"""The note's tables and its proof in words, each recomputed from the printed text."""
import itertools
import re
import unittest
from fractions import Fraction
from pathlib import Path

from harness import Case, read, write

BRIDGE = {"arcs": [["s", "a"], ["s", "b"], ["a", "b"], ["a", "t"], ["b", "t"]], "flows": [3, 2, 1, 2, 3],
          "costs": [1, 0, 2, 0, 1], "source": "s", "commodities": [{"to": "t", "demand": 2}, {"to": "t", "demand": 3}]}


def parallel(arcs, commodities):
    return write("in.json", {"arcs": [["s", "t"]] * arcs, "commodities": [{"from": "s", "to": "t"}] * commodities})


def tables_of(note):
    return [[line.split() for line in block.splitlines()[1:]] for block in note.split("\n\n")
            if block.lstrip().startswith("routing  ")]


def value_at(formula, point):
    """Of a printed inequality, or several with `or` and `and`."""
    formula = re.sub(r"([\d)]) ([fl]_)", r"\1 * \2", formula).replace("[", "(").replace("]", ")").replace(",", " and")
    return eval(re.sub(r"(?<![\w])(\d+)", r"F(\1)", formula), {"F": Fraction}, point)


class Note(Case):
    def note(self, file, certificate="proof.json"):
        folder = f"out{len(list(Path().glob('out*')))}"
        self.spflow("export", file, certificate, "-o", folder)
        return Path(folder, "README.txt").read_text()

    def excesses(self, note, file, word):
        """y - x on each arc, for the routing with these letters."""
        instance = self.json("convert", file)
        excess = {arc["id"]: -Fraction(arc["flow"]) for arc in instance["arcs"]}
        lists = re.findall(r"Commodity \w+: (.*?\))\.", " ".join(note.split()))
        self.assertEqual((len(lists), len(word)), (len(instance["commodities"]), ) * 2)
        for commodity, paths, letter in zip(instance["commodities"], lists, word):
            for arc in dict(re.findall(r"(\w) = \((.*?)\)", paths))[letter].split(", "):
                excess[arc] += Fraction(commodity["demand"])
        return excess

    def assert_averages_to_x(self, note, file, rows):
        self.assertEqual(sum(Fraction(row[-1]) for row in rows), 1)
        weighted = [[Fraction(row[-1]) * excess for excess in self.excesses(note, file, row[0]).values()]
                    for row in rows]
        self.assertEqual(set(map(sum, zip(*weighted))), {0})

    def test_the_table_of_routings_is_the_whole_argument(self):
        self.spflow("critical", write("in.json", BRIDGE), "--certificate", "proof.json")
        note = self.note("in.json")
        tables = tables_of(note)
        self.assertEqual([len({row[0] for row in rows}) for rows in tables], [9] * 5)
        for rows, measure in zip(tables, (abs, Fraction, Fraction, Fraction, abs)):
            for word, arc, excess, *_ in rows:
                found = self.excesses(note, "in.json", word)
                self.assertEqual(found[arc], Fraction(excess))
                self.assertEqual(measure(found[arc]), max(map(measure, found.values())))
        for word, _, _, cost in tables[2]:
            excesses = self.excesses(note, "in.json", word).values()
            self.assertEqual(Fraction(cost), 8 + sum(c * excess for c, excess in zip(BRIDGE["costs"], excesses)))
        for rows in tables[3:]:
            self.assert_averages_to_x(note, "in.json", rows)
        self.assertNotIn("finite computation", note)

    def test_intervals_go_early_or_late(self):
        self.spflow("critical", self.example("goemans-16-15"), "--only", "hull_overload", "--certificate", "proof.json")
        rows, = tables_of(self.note("goemans-16-15.json"))
        self.assertEqual({row[0]: int(row[4]) for row in rows if int(row[5]) >= 2},
                         {"ell": 16, "lel": 16, "lle": 16, "lll": 26})
        self.assertEqual([int(row[5]) for row in rows], [row[0].count("l") for row in rows])

    def test_the_combination_is_printed(self):
        self.spflow("decompose", self.example("example-1"), "-o", "proof.json")
        note = self.note("example-1.json")
        self.assertEqual([row[-1] for row in tables_of(note)[0]],
                         [term["weight"] for term in read("proof.json")["terms"]])
        self.assert_averages_to_x(note, "example-1.json", tables_of(note)[0])
        write("in.json", {**BRIDGE, "commodities": [{"to": "t", "demand": demand} for demand in (1, 1.5, 2.5)]})
        self.spflow("critical", "in.json", "--only", "hull_deviation", "--certificate", "proof.json")
        note = self.note("in.json")
        self.assertIn("finite computation", note)
        self.assert_averages_to_x(note, "in.json", tables_of(note)[0])

    def proof(self, file, conjecture, *words):
        self.spflow("prove", file, "--conjecture", conjecture, "--certificate", "proof.json", *words)
        return [" ".join(block.split()) for block in self.note(file).split("\n\n") if block.startswith("(")]

    def test_the_smallest_proof_in_words(self):
        lines = self.proof(parallel(2, 1), "best_deviation <= 1/2")
        self.assertCountEqual([line[4:] for line in lines[:2]], ["The routing on path 1 is bad. So f_2 > 1/2.",
                                                                 "The routing on path 2 is bad. So f_1 > 1/2."])
        self.assertIn("would give f_1 + f_2 > 1, whose left side is at most 1.", lines[2])
        self.assertEqual(lines[3:], ["(4) Now (1), (2) and (3) cannot hold together."])

    def test_each_line_follows_at_every_point_of_a_grid(self):
        """A sum's line is true everywhere, and any other wherever those that it cites are."""
        steps = [Fraction(i, 2) for i in range(3)]
        for conjecture in ("best_deviation <= 1/2", "best_overload < 3/5", "hull_deviation <= 1"):
            lines = self.proof(parallel(2, 2), conjecture)
            self.assertIn("cannot hold together", lines[-1])
            said = [found[2] if (found := re.search(r"(\. So|^\S+ By .*?\),(?! \()) (.*)\.$", line)) else "1 < 0"
                    for line in lines]
            for d, e, s, t in itertools.product(steps[1:], steps[1:], steps, steps):
                point = dict(f_1=d * s, f_2=d * (1 - s), f_3=e * t, f_4=e * (1 - t), l_1=s, l_2=1 - s, l_3=t, l_4=1 - t)
                holds = [value_at(formula, point) for formula in said]
                for line, true in zip(lines, holds):
                    if line.split()[1] in ("Adding", "In", "By", "Now"):
                        cited = re.findall(r" \((\d+)\)", line)
                        self.assertTrue(true or not all(holds[int(n) - 1] for n in cited), (line, point))

    def test_a_long_proof_gets_its_rules(self):
        self.assertEqual(self.proof(parallel(17, 1), "best_overload <= 1"), [])
        self.assertIn("weighted_sum:", Path("out0/README.txt").read_text())


if __name__ == "__main__":
    unittest.main()
