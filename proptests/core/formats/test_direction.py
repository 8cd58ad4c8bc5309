"""Whatever a file says about direction is heeded, and a contradiction is refused with both places."""
import unittest

from harness import ROOT, Case, write

CASES = ROOT / "proptests" / "cases"
ENDS = [("a", "b"), ("b", "c"), ("a", "c")]


def table(title, *cells, above=""):
    rows = "".join(f"{u},{v},{cell}\n" for (u, v), cell in zip(ENDS, cells * 3))
    return [write("arcs.csv", f"{above}from,to,{title}\n{rows}"), "--commodities",
            write("pairs.csv", "from,to,demand\na,b,1\n")]


def document(top, *arcs):
    return [write("in.json", {**top, "arcs": [[u, v, more] for (u, v), more in zip(ENDS, (arcs or ({}, )) * 3)],
                              "source": "a", "demands": {"b": 1}})]


class Direction(Case):
    def is_directed(self, *words):
        return self.json("convert", *words).get("directed", True)

    def refusal(self, *words):
        return self.spflow("convert", *words, code=2).stderr

    def test_the_type_that_gephi_writes(self):
        for words in ([CASES / "typed-edges.csv", "--commodities", CASES / "typed-pairs.csv"],
                      document({"type": "undirected"})):
            self.assertIn("is 1/2", self.spflow("supremum", *words, "--of", "best_deviation", "--out", "found").stdout)

    def test_spellings_in_a_column_on_an_arc_and_at_the_top(self):
        for key, no, yes in (("Type", "UNDIRECTED", "Directed"), ("edge_type", "un-directed", "DiGraph"),
                             ("kind", "weighted undirected graph", "directed graph"), ("directed", False, True),
                             ("Is Directed", "No", "yes"), ("directed", 0, 1), ("undirected", True, False),
                             ("dir", "none", "forward"), ("edgedefault", "undirected", "directed"),
                             ("anything", "Undirected", "directed")):
            for value, directed in ((no, False), (yes, True)):
                for words in (table(key, value), document({key: value})):
                    self.assertEqual(self.is_directed(*words), directed, (key, value))
                self.assertEqual(self.is_directed(*document({}, {key: value})), directed, (key, value))
            self.assertIn("against --undirected", self.refusal(*table(key, yes), "--undirected"))

    def test_nested_keys_and_lines_above_a_table(self):
        for top in ({"options": {"type": "undirected", "multi": False}}, {"graph": {"type": "undirected"}},
                    {"metadata": {"directed": False}}, {"graph": "undirected"}):
            self.assertFalse(self.is_directed(*document(top)), top)
        for above in ("# Undirected graph: roads.txt", "directed: false", "# type = undirected", "Undirected ring,,"):
            self.assertFalse(self.is_directed(*table("cost", 1, above=above + "\n")), above)
        for text in ("% sym unweighted\na b\nb c\n", "a -- b\nb -- c\n", "a,b,Undirected\nb,c,Undirected\n",
                     "a b {'type': 'undirected'}\n"):
            self.assertFalse(self.is_directed(write("bare", text), "--commodities", "pairs.csv"), text)
        self.assertFalse(self.is_directed(write("f.min", "c undirected\np min 2 1\nn 1 1\nn 2 -1\na 1 2 0 1 1\n")))
        result = self.spflow("convert", *table("cost", 1, above="Made from an undirected map\n"))
        self.assertIn("arcs.csv:1:1: this line has the word", result.stderr)
        self.assertNotIn("directed", result.stdout)

    def test_a_type_that_does_not_speak_of_direction(self):
        plain = self.spflow("convert", *document({})).stdout
        for key, value in (("type", "road"), ("type", "redirected"), ("type", "mixed"), ("type", 1), ("type", "graph"),
                           ("mode", "both"), ("symmetric", True)):
            for words in (table(key, value), document({key: value}, {key: value})):
                result = self.spflow("convert", *words)
                self.assertEqual(result.stdout, plain)
                self.assertIn(f"'{key}' is not known and is ignored", result.stderr)
        self.assertTrue(self.is_directed(*table("direction", "north")))
        self.assertFalse(self.is_directed(*table("type", "road"), "--undirected"))

    def test_a_mix_or_a_contradiction(self):
        self.assertIn("arcs.csv:3:5: this says directed, but arcs.csv:2:5 says undirected",
                      self.refusal(*table("Type", "Undirected", "Directed")))
        for other in ("", "road"):
            self.assertIn("arcs.csv:3:1: this arc does not say that it is undirected, but arcs.csv:2:5 does",
                          self.refusal(*table("Type", "Undirected", other)))
            self.assertFalse(self.is_directed(*table("Type", "Undirected", other), "--undirected"))
        self.assertFalse(self.is_directed(*document({"directed": False}, {"type": "undirected"}, {})))
        for top, arc in (({"directed": True, "type": "undirected"}, {}), ({"directed": False}, {"type": "directed"}),
                         ({"directed": True}, {"undirected": True}), ({}, {"directed": True, "type": "undirected"})):
            self.assertRegex(self.refusal(*document(top, arc)), r"in.json:1:\d+: this says .* but in.json:1:\d+ says")
        self.assertIn("arcs.csv:1:1 says directed",
                      self.refusal(*table("Type", "Undirected", above="# Directed graph\n")))
        self.assertIn("intervals are directed",
                      self.refusal(write("i.csv", "early,late,demand,type\n0,1,1,undirected\n")))

    def test_what_cannot_be_read(self):
        self.assertIn("arcs.csv:2:5: 'directed' must be true or false", self.refusal(*table("directed", "maybe")))
        self.assertIn("swap them", self.refusal(*table("dir", "back")))
        for key, value in (("Type", "Mutual"), ("dir", "both"), ("oneway", "no"), ("bidirectional", "true")):
            self.assertIn("one edge or two opposite arcs", self.refusal(*table(key, value)))
            self.assertIn("one edge or two opposite arcs", self.refusal(*document({key: value})))
            self.assertFalse(self.is_directed(*table(key, value), "--undirected"))
        self.assertTrue(self.is_directed(write("streets.csv", "u,v,oneway\na,b,False\nb,a,False\nb,c,True\n"),
                                         "--commodities", "pairs.csv"))


if __name__ == "__main__":
    unittest.main()
