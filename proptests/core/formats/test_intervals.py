"""Interval instances as one row for each terminal."""
import unittest
from pathlib import Path

from harness import ROOT, Case, write

TABLE = """id,early,late,demand,late_flow,price
0,0,3,7800,2028,2020200
1,0,5,5772,2664,2020200
2,1,5,6825,1001,2020200
3,2,4,7800,1040,2020200
"""


class Intervals(Case):
    def values(self, file, *words):
        return self.spflow("critical", file, *words).stdout

    def test_both_forms_keep_every_value(self):
        priced = self.example("four-intervals")
        self.assertEqual(self.spflow("convert", priced, "--intervals").stdout, TABLE)
        for file in (priced, self.example("goemans-16-15"), ROOT / "counterexamples/records/hull_overload-k07.json"):
            for table in ("table.csv", "table.json"):
                self.spflow("convert", file, "--intervals", "-o", table)
                self.assertEqual(self.values(table), self.values(file))
                self.assertEqual(*(self.spflow("convert", one, "--intervals").stdout for one in (table, file)))

    def test_it_is_read_as_a_spreadsheet_saves_it(self):
        plain = self.spflow("convert", write("plain.csv", "early,late,demand,late_flow\n0,2,1.5,1/2\n1,3,2,0.25\n"))
        Path("saved.csv").write_text("My table\r\n\r\nEarly;Late;Demand;Late flow\r\n0;2;1,5;0,5\r\n1;3;2;0,25\r\n",
                                     "utf-16")
        self.assertEqual(self.spflow("convert", "saved.csv").stdout, plain.stdout)
        noisy = write("noisy.txt", "early late demand late_flow\n0 2 1.5000001 0.4999999\n1 3 2 0.25\n")
        self.assertEqual(self.spflow("convert", noisy, "--snap", 10).stdout, plain.stdout)

    def test_a_proof_needs_only_the_positions(self):
        file = write("bare.csv", "early,late\n0,2\n0,3\n1,3\n")
        self.spflow("prove", file, "--conjecture", "hull_overload <= 9/8", "--out", "out")
        self.assertIn("no \"demand\"", self.spflow("critical", file, code=2).stderr)

    def test_faults_name_their_place(self):
        for row, fault in (("2,1,1,1,1", ":3:3: it leaves late at 1"), ("0.5,1,1,1,1", ":3:1: \"early\" is a position"),
                           ("0,1,1,2,1", ":3:7: the late flow 2 exceeds"),
                           ("0,1,0,0,1", ":3:5: an interval needs a positive"),
                           ("0,1,1,1,", ":3:1: this interval has no price"),
                           ("0,,1,1,1", ":3:1: this interval has no \"late\""),
                           ("0,1e9,1,1,1", ":3:3: \"late\" is a position"),
                           ("0,1,1,-1,1", ":3:7: the late flow '-1' is negative")):
            file = write("bad.csv", f"early,late,demand,late_flow,price\n0,1,1,1,1\n{row}\n")
            self.assertIn("bad.csv" + fault, self.spflow("convert", file, code=2).stderr)
        for last, fault in (("Total", "a row of sums"), ("a", "the id 'a' is repeated")):
            file = write("bad.csv", f"id,early,late,demand\na,0,1,1\nb,1,2,1\n{last},1,3,2\n")
            self.assertIn(fault, self.spflow("convert", file, code=2).stderr)
        file = write("bad.csv", "early,late,demand,early_flow\n0,1,1,1\n")
        self.assertIn("an interval has early", self.spflow("convert", file, code=2).stderr)
        self.spflow("convert", write("good.csv", TABLE), "--undirected", code=2)
        self.assertIn("no interval instance",
                      self.spflow("convert", self.example("spider"), "--intervals", code=2).stderr)

    def test_an_id_stays_text(self):
        def with_id(name):
            return write("named.json", {"intervals": [{"id": name, "early": 0, "late": 1, "demand": 1}]})
        self.spflow("convert", with_id('a, "b"'), "--intervals", "-o", "named.csv")
        self.assertEqual(self.json("convert", "named.csv")["commodities"][0]["id"], 'a, "b"')
        self.assertIn("spreadsheet", self.spflow("convert", with_id("=1+1"), "--intervals", code=2).stderr)


if __name__ == "__main__":
    unittest.main()
