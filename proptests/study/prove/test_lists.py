"""prove and supremum on a user's own graphs."""
import collections
import itertools
import json
import random
import shutil
import sys
import unittest
from fractions import Fraction
from pathlib import Path
from unittest.mock import ANY

from harness import ROOT, Case, read, write

# nauty's connected acyclic digraphs with four nodes.
FOUR = r"""&CCP? &CCOG &CC?W &C??w &CKO? &CK?O &CGO_ &CCW? &CKP? &CKOG &CK@O &CK?W &CGOg &CG?w &CKo? &CK_O
&CKCO &CKp? &CK_W &CKDO &CG_w &CGCw &C?Lo &C[p?""".split()
PLACED = ("--terminals", "any-pairs", "--max-commodities", 2)


def bundle(arcs, *demands):
    return {"arcs": [["s", "t"]] * arcs, "commodities": [{"from": "s", "to": "t", "demand": d} for d in demands or [1]]}


def rows(result):
    return [(row["verdict"], row["lower"], row["upper"]) for row in result["members"]]


class Lists(Case):
    def setUp(self):
        super().setUp()
        write("four.d6", "\n".join(FOUR))

    def supremum(self, *words, **options):
        return self.json("supremum", *words, "--of", "best_deviation", "--out", "out", "--json", **options)

    def accepted_by_both(self, directory):
        said = self.spflow("check", directory).stdout
        shutil.rmtree("folder", ignore_errors=True)
        self.spflow("export", directory, "-o", "folder")
        self.assertEqual(self.call(sys.executable, "folder/check.py").stdout.split()[-2:], said.split()[-2:])
        return said

    def test_the_known_suprema_on_four_nodes_come_from_a_pipe(self):
        result = self.supremum("-", "--terminals", "any-pairs", stdin=">>digraph6<<" + "\r\n".join(FOUR))
        self.assertEqual(collections.Counter(rows(result)), {
            ("proved", value, value): count for value, count in (("0", 9), ("1/2", 8), ("2/3", 6), ("3/4", 1))})
        self.assertEqual([(row["name"], row["graph"]) for row in result["members"]],
                         [(f"standard input:{number}", line) for number, line in enumerate(FOUR, 1)])
        self.assertEqual([row["name"] for row in result["members"] if row["upper"] == "3/4"], [result["worst"]])
        self.assertEqual(self.json("critical", result["instance"], "--json")["best_deviation"], "3/4")
        self.assertIn("best_deviation <= 3/4", self.accepted_by_both(result["certificate"]))

    def test_files_and_directories_keep_their_order_and_equal_ones_are_proved_once(self):
        Path("more").mkdir()
        for name, arcs in (("z.json", 3), ("more/a.json", 2), ("more/b.json", 3), ("more/c.json", 1)):
            write(name, bundle(arcs))
        write("more/notes.txt", "")
        said = self.spflow("supremum", "z.json", "more", "--of", "best_deviation", "--certificate", "proofs")
        self.assertIn("leaves out 1 file", said.stderr)
        self.assertRegex(said.stdout, r"z.json +proved +2/3.*\nmore/a.json +proved +1/2.*\nmore/b.json +proved +2/3"
                                      r".*\nmore/c.json +proved +0 +0\n")
        self.assertIn("the worst graph: z.json", said.stdout)
        self.assertIn("a list of 4 graphs, by 3 proofs", self.accepted_by_both("proofs"))

    def test_each_graph_is_judged_by_its_own_bound_and_a_refutation_stops_none(self):
        longer = {**bundle(2), "arcs": [["s", "t"], ["s", "m"], ["m", "t"]]}
        files = [write(f"{i}.json", one) for i, one in enumerate((bundle(2), longer, bundle(3), bundle(4), bundle(5)))]
        result = self.json("prove", *files, "--conjecture", "best_deviation <= arcs / 6", "--where", "arcs != 4",
                           "--out", "out", "--json", code=1)
        self.assertEqual([row["verdict"] for row in result["members"]],
                         ["refuted", "proved", "refuted", "skipped", "proved"])
        self.assertEqual((result["worst"], result["upper"], result["certificate"]), ("2.json", None, None))
        self.spflow("replay", result["instance"])

    def test_a_graph_past_a_limit_is_named_and_stops_none(self):
        files = [write("wide.json", bundle(300)), write("two.json", bundle(2)), write("many.json", bundle(70))]
        result = self.json("prove", *files, "--conjecture", "best_deviation <= 1", "--out", "out", "--json", code=3)
        self.assertEqual([row["verdict"] for row in result["members"]], ["undecided", "proved", "proved"])
        self.assertRegex(result["reason"], "wide.json: .* paths")
        self.assertIsNone(result["certificate"])
        result = self.json("prove", *files, "--conjecture", "best_deviation <= 1", "--where", "paths < 300", "--json",
                           "--out", "out")
        self.assertEqual([row["verdict"] for row in result["members"]], ["skipped", "proved", "proved"])
        self.accepted_by_both(result["certificate"])

    def test_each_row_is_what_its_graph_gives_alone(self):
        draw = random.Random(1)
        for value, demands in (("best_within(1, 2)", ()), ("hull_underload", ("--demands", "1,2")),
                               ("hull_deviation", ("--demands", "given"))):
            files = []
            for i in range(6):
                arcs = [["0", "1"], ["1", "2"], *(draw.sample("012", 2) for _ in range(3))]
                files.append(write(f"{i}.json", {"arcs": arcs, "directed": i % 3 > 0, "commodities": [
                    {"from": "0", "to": draw.choice("12"), "demand": draw.randint(1, 3)} for _ in range(2)]}))
            asked = ("--of", value, *demands, "--out", "out", "--json")
            whole = self.json("supremum", *files, *asked)
            self.assertEqual([row["upper"] for row in whole["members"]],
                             [self.json("supremum", file, *asked)["upper"] for file in files])
            self.accepted_by_both(whole["certificate"])

    def test_each_kind_of_terminals_gives_the_worst_of_its_placements(self):
        arcs = [["a", "c"], ["b", "c"], ["b", "a"], ["c", "d"], ["a", "d"]]
        write("bare.json", {"arcs": arcs})
        pairs = ["ac", "ad", "ba", "bc", "bd", "cd"]
        for kind, fits in (("any-pairs", lambda two: True), ("one-source", lambda two: two[0][0] == two[1][0]),
                           ("one-pair", lambda two: two[0] == two[1])):
            files = [write("".join(two), {"arcs": arcs, "commodities": [{"from": s, "to": t} for s, t in two]})
                     for two in filter(fits, itertools.combinations_with_replacement(pairs, 2))]
            placed = self.supremum("bare.json", "--terminals", kind, "--max-commodities", 2, "--where",
                                   "commodities = 2")
            listed = self.supremum(*files)
            self.assertEqual((placed["upper"], placed["pieces"]), (listed["upper"], listed["pieces"]), kind)

    def test_shards_merge_and_a_checkpoint_resumes_to_the_same_table(self):
        for asked, code in ((("supremum", "--of", "best_overload"), 0),
                            (("prove", "--conjecture", "best_deviation <= 1/2"), 1)):
            words = (*asked, "four.d6", *PLACED, "--json", "--out", asked[0])
            whole = self.json(*words, "--jobs", 2, "--checkpoint", "state.json", code=code)
            for index in range(2):
                self.spflow(*words, "--shard", f"{index}/2", "-o", f"{index}.json", code=None)
            self.assertIn("undecided", {row[0] for row in rows(read("0.json")) + rows(read("1.json"))})
            merged = self.json("merge", "1.json", "0.json", "--json", code=code)
            damaged = list(whole["piece_instances"].values())[-1]
            write(damaged, "")
            self.assertIn(Path(damaged).name, self.spflow("merge", "0.json", "1.json", code=2).stderr)
            resumed = self.spflow(*words, "--checkpoint", "state.json", code=code)
            self.assertIn("this piece is proved again", resumed.stderr)
            for other in (merged, json.loads(resumed.stdout)):
                self.assertEqual((rows(other), other["worst"]), (rows(whole), whole["worst"]))
            write("other.d6", "\n".join(FOUR[1:]))
            self.assertIn("another run", self.spflow(*asked, "other.d6", *PLACED, "--checkpoint", "state.json",
                                                     code=2).stderr)
            Path("state.json").unlink()

    def test_a_merge_believes_no_row_and_no_other_graph(self):
        self.spflow("prove", "four.d6", *PLACED, "--conjecture", "best_deviation <= 1/2", "--json", "--out", "out",
                    "--checkpoint", "state.json", code=1)
        saved = read("state.json")
        write("state.json", {**saved, "verdict": "proved",
                             "members": [{**row, "verdict": "proved"} for row in saved["members"]]})
        self.assertEqual(rows(self.json("merge", "state.json", "--json", code=1)), rows(saved))
        write("state.json", {**saved, "members": saved["members"][:1]})
        self.assertIn("not those of its plan", self.spflow("merge", "state.json", code=2).stderr)

    def test_a_wider_claim_or_a_missing_member_is_rejected(self):
        self.supremum("four.d6", *PLACED, "--certificate", "proofs")
        claim = read("proofs/family.json")
        for change in ({"max_commodities": 3}, {"conjecture": "best_deviation <= 3/5"},
                       {"members": claim["members"][:-1]},
                       {"graphs": [*claim["graphs"], {"name": "K4", "graph": "C~"}]}):
            write("proofs/family.json", {**claim, **change})
            self.assertEqual(self.json("check", "proofs", "--json", code=1)["rule"], "family-cover")
            self.assertIn("family-cover", self.call(sys.executable, ROOT / "src/show/referee/check.py", "proofs",
                                                    code=1).stdout)

    def test_a_graph_without_arcs_has_the_value_0_and_meets_no_condition(self):
        write("list.g6", "A?\nBw\n")
        self.assertEqual(rows(self.supremum("list.g6", *PLACED))[0], ("proved", "0", "0"))
        self.assertEqual(rows(self.supremum("list.g6", *PLACED, "--where", "nodes > 2"))[0], ("skipped", None, None))

    def test_with_no_time_nothing_is_proved(self):
        self.assertEqual({row[0] for row in rows(self.supremum("four.d6", *PLACED, "--time", "1e-9", code=3))},
                         {"undecided"})

    def test_what_cannot_be_heeded_is_refused(self):
        write("own.json", bundle(2))
        write("bad.g6", "Bw\n\nBww\n")
        for words, cause in ((("four.d6",), "--terminals"), (("own.json", *PLACED), "its own commodities"),
                             (("bad.g6", *PLACED), "bad.g6:3: line 3"),
                             (("four.d6", *PLACED, "--undirected"), "directed"),
                             (("four.d6", *PLACED, "--demands", "given"), "needs a file with commodities"),
                             (("four.d6", *PLACED, "--where", "depth = 1"), "depth"),
                             (("four.d6", *PLACED, "--where", "arcs > 9"), "nothing to prove"),
                             (("four.d6", *PLACED, "--max-arcs", 3), "--max-arcs"),
                             (("own.json", "own.json", "--max-commodities", 1), "--max-commodities"),
                             (("own.json", "own.json", "--demands", "given", "--where", "d_min = d_max"), "sizes"),
                             (("--family", "two-paths", "--terminals", "one-pair"), "terminals of its own")):
            self.assertIn(cause, self.spflow("supremum", *words, "--of", "best_deviation", code=2).stderr)

    def test_nautys_own_lists_are_read_as_nauty_shows_them(self):
        self.need("nauty-geng")
        self.assertCountEqual(self.shell("nauty-geng -qc 4 | nauty-directg -qa").stdout.split(), FOUR)
        sys.path.insert(0, str(ROOT / "src/show/referee"))
        from checker.nauty import nauty_document
        for lines in ("nauty-geng -q 4", "nauty-geng -qsh 5", "nauty-geng -q 3 | nauty-directg -q",
                      *(f"nauty-genrang -q -S1 {kind} {nodes} 4" for nodes in (2, 4, 8, 16, 70)
                        for kind in ("-s -e1", "-g -e1", "-z -l1 -e3", "-s -r2 -m2 -l1"))):
            self.shell(f"{lines} > list")
            shown = self.shell("nauty-listg -qe -l0 list").stdout.split("\n")
            graphs = [line.split("<<")[-1] for line in Path("list").read_text().split()]
            for line, sizes, ends in zip(graphs, shown[::2], map(str.split, shown[1::2])):
                document = nauty_document(line)
                self.assertEqual(len(document["nodes"]), int(sizes.split()[0]))
                arcs = collections.Counter((arc["from"], arc["to"]) for arc in document["arcs"])
                # In listg two parallel edges cancel.
                self.assertEqual({arc for arc in arcs if arcs[arc] % 2}, set(zip(ends[::2], ends[1::2])))
                # The program's own reading shows in a counterexample that has the whole graph.
                result = self.spflow("prove", "-", "--terminals", "one-pair", "--max-commodities", 1, "--json", "--out",
                                     "out", "--conjecture", "best_deviation < 0", stdin=line, code=None)
                if any(tail != head for tail, head in arcs):
                    self.assertEqual(read(json.loads(result.stdout)["instance"])["arcs"],
                                     [{**arc, "flow": ANY} for arc in document["arcs"]])

    def test_theorem_2s_bound_first_fails_with_eight_arcs(self):
        self.need("nauty-geng")
        lines = self.shell("for n in {2..8}; do nauty-geng -qc $n $((n - 1)):7 | nauty-directg -qa; done").stdout
        result = self.json("prove", "-", *PLACED, "--conjecture", "hull_deviation < 1", "--out", "out", "--json",
                           stdin=lines)
        self.assertEqual(len(result["members"]), 4909)
        self.accepted_by_both(result["certificate"])
        result = self.json("prove", "-", *PLACED, "--conjecture", "hull_deviation <= 1", "--out", "out", "--json",
                           stdin="\n".join([*FOUR, "&EECB?Oo"]), code=1)
        self.assertEqual([row["graph"] for row in result["members"] if row["verdict"] == "refuted"], ["&EECB?Oo"])
        self.assertTrue(1 < Fraction(result["lower"]) <= Fraction(3, 2))


if __name__ == "__main__":
    unittest.main()
