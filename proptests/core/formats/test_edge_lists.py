"""Tables without a header, and the forms that are refused with a line that converts them."""
import unittest
from pathlib import Path

from harness import ROOT, Case, read, write

TRIANGLE = [("0", "1"), ("0", "2"), ("1", "2")]


class Lists(Case):
    def convert(self, text, commodities="0 1 1\n", *words, code=0):
        Path("arcs").write_bytes(text if isinstance(text, bytes) else text.encode())
        return self.spflow("convert", "arcs", "--commodities", write("pairs", commodities), "-o", "out.json", *words,
                           code=code).stderr

    def arcs(self, *keys):
        return [tuple(arc.get(key) for key in keys or ("from", "to")) for arc in read("out.json")["arcs"]]


class EdgeLists(Lists):
    def test_what_networkx_writes(self):
        for commodity in ("from,to\n0,1\n", "0 1\n"):
            result = self.spflow("supremum", ROOT / "proptests/cases/headerless.edgelist", "--commodities",
                                 write("pairs", commodity), "--of", "best_deviation", "--out", "x")
            self.assertIn("is 2/3", result.stdout)
        self.convert("0 1 {'flow': Fraction(1, 3), 'weight': np.float64(1.125), 'note': 'a, b: {c}'}\n"
                     "0 1 {'capacity': 2, 'flow': '2/3', 'pos': (1, 2), 'weight': None}\n")
        self.assertEqual(self.arcs("flow", "cost", "capacity"), [("1/3", "9/8", None), ("2/3", "0", "2")])

    def test_separators_line_ends_and_encodings(self):
        for separator in (" ", "   ", "\t", ",", ", ", ";", "|"):
            for third in ([], ["{}"], ["{'weight': 2, 'key': 0}"], ["2"]):
                rows = [separator.join([*ends, *third]) for ends in TRIANGLE]
                notes = self.convert("\n".join(rows), separator.join("011"))
                self.assertEqual(self.arcs(), TRIANGLE, rows)
                self.assertIn("arcs:1:1: there is no header, so this row is read as the first arc", notes)
        for text in ("\ufeff0 1\r\n\r\n0 2\r\n1 2\r\n".encode("utf-16-le"), "0 1\r0 2\r1 2\r",
                     "\ufeff0,1\n,\n0,2\n1,2\n,\n",
                     "# Nodes: 3\n# FromNodeId\tToNodeId\n0\t1\n0\t2\n1\t2\n",
                     "% made by hand\n0 1 # first\n0 2\n1 2 \n",
                     '"0","1"\n"0","2"\n"1","2"\n', "0 -> 1\n0 -> 2\n1 -> 2\n", "sep=;\n0;1\n0;2\n1;2\n"):
            self.convert(text)
            self.assertEqual(self.arcs(), TRIANGLE, text)

    def test_a_third_column_is_named_in_a_note(self):
        for text in ("0 1 2.5\n0 1 3\n", "0;1;2,5\n0;1;3\n", "0 1 3\n0 1 2,5\n"):
            notes = self.convert(text, "0 1 7\n")
            self.assertCountEqual(self.arcs("cost", "flow", "capacity"), [("5/2", None, None), ("3", None, None)])
            self.assertIn("third column as NetworkX's weight, which is the cost", notes)
            self.assertIn("pairs:1:1: there is no header, so this row is read as the first commodity, from '0' to '1', "
                          "and the third column as the demand", notes)

    def test_nodes_with_the_names_of_columns(self):
        for text, commodity in (("u v 1\nv w 2\n", "u w 1"), ("u,v,1\nv,w,2\n", "u,w,1"), ("u v {}\nv w {}\n", "u w 1"),
                                ("w u\nu v\n", "w v 1"), ("s a\na t\n", "s,t,1"), ("p q\nq t\n", "p t 1")):
            self.convert(text, commodity)
            self.assertEqual(len(self.arcs()), 2, text)
        write("arcs", "s t\ns t\n")
        self.assertIn("is 1/2", self.spflow("supremum", "arcs", "--commodities", write("pairs", "s t\n"), "--of",
                                            "best_deviation", "--out", "x").stdout)
        self.assertIn("read as the header", self.convert("source,target\nsource,a\n", "from,to,demand\nsource,a,1"))

    def test_what_would_need_a_guess(self):
        for text, commodities, cause in (
                ("node1,node2\n0,1\n", "0 1 1", "arcs:1:1: no header row .* may be a title, a header or data"),
                ("i j w\n0 1 5\n", "0 1 1", "arcs:1:1: .* header or data"),
                ("My small network\n0 1\n0 2\n", "0 1 1", "arcs:1:1: .* a title"),
                ("Network version 2\n0 1 1\n0 2 1\n", "0 1 1", "arcs:1:1: .* a title"),
                ("3 2\n0 1\n1 2\n", "0 1 1", "arcs:1:1: .* the numbers of nodes and arcs"),
                ("u v\nv w\n", "u w 1", "arcs:1:1: this row may be a header or data"),
                ("s a\na t\n", "s t\ns a\n", "pairs:1:1: this row may be a header or data"),
                ("0 1\n", "i j\n0 1\n", "pairs:1:1: .* header or data"),
                ("0 1 2 3\n", "0 1 1", "arcs:1:7: .* not known what these cells are"),
                ("0 1 red\n", "0 1 1", "arcs:1:5: .* not known what 'red' is"),
                ("0 1\n0 1\n0 2 5\n", "0 1 1", "arcs:3:5: this row has 3 cells, but the first has 2"),
                ("(0, 1)\n(1, 2)\n", "0 1 1", "arcs:1:1: '.0' cannot be read as a node"),
                ("0 1 {'flow': 1\n", "0 1 1", "arcs:1:5: these attributes do not end"),
                ("0 1 {'capcity': 1}\n", "0 1 1", 'arcs:1:6: .* is it "capacity"')):
            self.assertRegex(self.convert(text, commodities, code=2), cause)


class OtherForms(Lists):
    def converted(self, text, form, *words):
        """Runs the line that the refusal gives, and returns the file that it writes."""
        message = self.convert(text, "0 1 1\n", *words, code=2)
        self.assertIn(f"arcs: this looks like {form}, which spflow does not read", message)
        line = message.splitlines()[1]
        self.shell(line)
        return Path(line.split()[-1]).read_text()

    def test_adjacency_lists(self):
        for text, form in (("#-c\n# GMT\n# \n0 1 2\n1 2\n2\n", ""), ("0: 1, 2\r\n1: 2\r\n", ""),
                           ("0,1,2\n1,2,\n2,,\n", ""),
                           ('{"0": [1, 2], "1": [2], "2": []}', ""),
                           ("{0: [1, 2], 1: [2], 2: []}", ", as a printed Python dict"),
                           ("{0: {1: {}, 2: {'weight': 3}}, 1: {2: {}}}", ", as a printed Python dict")):
            self.convert(self.converted(text, "an adjacency list" + form))
            self.assertEqual(self.arcs(), TRIANGLE, text)
        self.convert(self.converted("{0: [1, 2], 1: [0, 2], 2: [0, 1]}", "an adjacency list, as a printed Python dict",
                                    "--undirected"))
        self.assertEqual(self.arcs(), TRIANGLE)
        self.convert(self.converted("[(0, 1), (0, 2), (1, 2)]", "a printed Python list"))
        self.assertEqual(self.arcs(), TRIANGLE)

    def test_parallel_arcs_survive(self):
        for text, form in (("{0: {1: {0: {'cost': 2}, 1: {'cost': 3}}}}",
                            "an adjacency list, as a printed Python dict"),
                           ("# GMT\n0 2\n1 {'cost': 2}\n1 {'cost': 3}\n1 0\n", "a multiline adjacency list")):
            self.convert(self.converted(text, form))
            self.assertEqual(self.arcs("from", "to", "cost"), [("0", "1", "2"), ("0", "1", "3")])

    def test_matrices(self):
        for text in ("0 1 2\n0 0 3\n0 0 0\n", "\ufeff0;1;2\r\n0;0;3\r\n0;0;0\r\n", "[[0, 1, 2], [0, 0, 3], [0, 0, 0]]",
                     "[[0. 1. 2.]\n [0. 0. 3.]\n [0. 0. 0.]]", ",0,1,2\n0,0,1,2\n1,0,0,3\n2,0,0,0\n",
                     "0.0e+00 1.0e+00 2.0e+00\n0.0e+00 0.0e+00 3.0e+00\n0.0e+00 0.0e+00 0.0e+00\n"):
            self.convert(self.converted(text, "an adjacency matrix"))
            self.assertEqual(self.arcs("from", "to", "cost"), [("0", "1", "1"), ("0", "2", "2"), ("1", "2", "3")], text)
        self.convert(self.converted("0 1 1\n1 0 1\n1 1 0\n", "an adjacency matrix", "--undirected"))
        self.assertEqual(self.arcs(), TRIANGLE)

    def test_a_printed_dict(self):
        write("in.txt", "{'directed': False, 'edges': [(0, 1), (1, 2)], 'name': None,\n"
                        " 'flows': {(0, 1): Fraction(1, 3), (1, 2): Fraction(1, 3)},\n"
                        " 'commodities': [{'from': 0, 'to': 2, 'demand': Fraction(1, 3)}]}")
        message = self.spflow("convert", "in.txt", code=2).stderr
        self.assertIn("in.txt: this looks like a printed Python dict", message)
        self.shell(message.splitlines()[1])
        found = self.json("convert", "in.txt.json")
        self.assertEqual((found["directed"], [arc["flow"] for arc in found["arcs"]]), (False, ["1/3", "1/3"]))


if __name__ == "__main__":
    unittest.main()
