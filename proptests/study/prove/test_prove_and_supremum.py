"""`prove` and `supremum`, as a user runs them, and beside z3."""
import itertools
import random
import signal
import unittest
from fractions import Fraction
from pathlib import Path

from harness import ROOT, Case, read, write

TREE = {k: ROOT / f"proptests/cases/tree-{k}.json" for k in (5, 6, 7)}
RECORD = {k: ROOT / f"counterexamples/records/hull_overload-k0{k}.json" for k in (5, 6)}


def digraph(arcs, commodities, name="digraph.json"):
    return write(name, {"arcs": [{"id": f"e{i + 1}", "from": u, "to": v} for i, (u, v) in enumerate(arcs)],
                        "commodities": [{"id": str(i + 1), "from": s, "to": t}
                                        for i, (s, t) in enumerate(commodities)]})


def paths(arcs, node, sink, seen=()):
    if node == sink:
        return [frozenset()]
    return [rest | {i} for i, (u, v) in enumerate(arcs) if u == node and v not in (*seen, node)
            for rest in paths(arcs, v, sink, (*seen, node))]


def question_for_z3(arcs, commodities, value, sign, bound):
    """Is there an instance whose value has that relation to the bound? It shares nothing with spflow."""
    lists = [paths(arcs, s, t) for s, t in commodities]
    flows = [[f"f{i}_{j}" for j in range(len(own))] for i, own in enumerate(lists)]
    demands = [f"(+ 0 {' '.join(own)})" for own in flows]
    lines = [f"(declare-const {f} Real) (assert (>= {f} 0))" for own in flows for f in own]
    lines += [f"(assert (< 0 {d})) (assert (<= {d} 1))" for d in demands]
    lines.append(f"(assert (or {' '.join(f'(= {d} 1)' for d in demands)}))")
    for routing in itertools.product(*lists):
        rows = []
        for arc in range(len(arcs)):
            y = " ".join(d for d, path in zip(demands, routing) if arc in path)
            x = " ".join(f for own, names in zip(lists, flows) for path, f in zip(own, names) if arc in path)
            rows += [f"(- (+ 0 {y}) (+ 0 {x}))"] + [f"(- (+ 0 {x}) (+ 0 {y}))"] * (value == "best_deviation")
        high = " ".join(f"({sign} {row} (/ {bound.numerator} {bound.denominator}))" for row in rows)
        lines.append(f"(assert (or {high}))")
    return "(push)\n" + "\n".join(lines) + "\n(check-sat) (pop)\n"


class BoundCase(Case):
    def prove(self, file, conjecture, *words, code=0):
        return self.json("prove", *([file] if file else []), "--conjecture", conjecture, "--json", "--out", "out",
                         *words, code=code)["claims"][0]

    def supremum(self, file, value, *words, code=0):
        return self.json("supremum", *([file] if file else []), "--of", value, "--json", "--out", "out", *words,
                         code=code)

    def value_of(self, file, value):
        return Fraction(self.json("critical", file, "--only", value, "--json")[value])


class OneDigraph(BoundCase):
    def test_a_true_bound_has_a_certificate_for_that_digraph_alone(self):
        result = self.spflow("prove", TREE[5], "--conjecture", "best_deviation <= 6/7", "--certificate", "proof.json")
        self.assertIn("proved", result.stdout)
        self.assertEqual([read("proof.json")[key] for key in ("kind", "value", "bound")],
                         ["upper-bound", "best_deviation", "6/7"])
        self.assertIn("accepted: best_deviation <= 6/7", self.spflow("check", TREE[5], "proof.json").stdout)
        self.spflow("check", TREE[5], write("noted.json", "// mine\n" + Path("proof.json").read_text()))
        other = read(TREE[5])
        other["arcs"].append({"id": "more", "from": "s", "to": "t1"})
        self.assertEqual(self.json("check", write("other.json", other), "proof.json", "--json", code=1)["rule"],
                         "upper-paths")
        write("less.json", Path("proof.json").read_text().replace('"6/7"', '"5/6"'))
        self.assertEqual(self.json("check", TREE[5], "less.json", "--json", code=1)["rule"], "upper-sum")

    def test_a_false_bound_has_an_instance_that_replays(self):
        for conjecture in ("best_deviation <= 5/6", "best_deviation < 6/7", "best_deviation <= 6/7 - 1e-40",
                           "1 - 1/commodities >= best_deviation"):
            claim = self.prove(TREE[5], conjecture, "--certificate", "proof.json", code=1)
            self.assertEqual(claim["verdict"], "refuted")
            self.spflow("replay", claim["counterexample"])
            self.assertEqual(len(read(claim["counterexample"])["arcs"]), 18)
            self.assertFalse(Path("proof.json").exists())

    def test_bounds_at_the_edges(self):
        for conjecture in ("best_deviation < 6/7 + 1e-40", "best_deviation <= 6/7 + 1e-40", "best_deviation < 1e400",
                           "best_deviation <= arcs / (nodes + 6)", "hull_overload < routings"):
            self.spflow("check", TREE[5], self.prove(TREE[5], conjecture)["certificate"])
        alone = digraph(["st"], ["st"])
        for value in ("best_overload", "hull_deviation"):
            self.prove(alone, f"{value} <= 0")
            self.prove(alone, f"{value} < 0", code=1)
            self.prove(alone, f"{value} <= -1", code=1)
            self.assertEqual(self.supremum(alone, value)["upper"], "0")

    def test_theorem_2_is_strict_and_sharp(self):
        file = digraph(["sm", "sm", "mt", "mt", "st"], ["st", "sm"])
        self.assertTrue(read(self.prove(file, "hull_deviation < 1")["certificate"])["strict"])
        self.prove(file, "hull_deviation <= 0.99999", code=1)

    def test_the_supremum_without_costs_is_exact(self):
        for k, bound in ((5, "6/7"), (6, "7/8")):
            result = self.supremum(TREE[k], "best_deviation", "--jobs", k - 4)
            self.assertEqual((result["lower"], result["upper"]), (bound, bound))
            self.assertEqual(self.value_of(result["instance"], "best_deviation"), Fraction(bound))
            self.assertIn(f"<= {bound} ", self.spflow("check", TREE[k], result["certificate"]).stdout)

    def test_the_enclosure_holds_the_published_suprema(self):
        for name, supremum in (("goemans-16-15", 9 / 8), ("four-intervals", (299 - 41 * 41 ** 0.5) / 32)):
            result = self.supremum(self.example(name), "hull_overload")
            lower, upper = Fraction(result["lower"]), Fraction(result["upper"])
            self.assertTrue(lower <= supremum <= upper <= lower + Fraction(1, 10 ** 6))
            self.assertEqual(self.value_of(result["instance"], "hull_overload"), lower)
            self.spflow("check", f"{name}.json", result["certificate"])
        self.prove("goemans-16-15.json", "hull_overload <= 9/8")
        self.prove("goemans-16-15.json", "hull_overload <= 1.124999", code=1)

    def test_the_lower_end_is_searched_where_path_flows_mislead(self):
        file = digraph(["st", "st"], ["st", "st"])
        for where in ([], ["--where", "d_max = 7 and d_min > 1"]):
            ends = self.supremum(file, "hull_overload", *where)
            self.assertTrue(Fraction("0.999999") <= Fraction(ends["lower"]) < 1 <= Fraction(ends["upper"]))
            self.prove(file, "hull_deviation <= 0.99", *where, code=1)

    def test_the_amounts_in_the_file_play_no_part(self):
        arcs = [["s", "t"]] * 2 + [["s", "u"]] * 3
        for more in ({"demands": {"t": 6, "u": 0}}, {"terminals": ["t", "u"], "flows": [1, 0, 0, 0, 0]},
                     {"demands": {"t": 1, "u": 1}, "flows": [0.333, 0.666, 1, 1, 1]},
                     {"terminals": ["t", "u"], "flows": [1, 1, 1, 1, 1], "directed": False}):
            ends = self.supremum(write("given.json", {"arcs": arcs, "source": "s", **more}), "best_overload")
            self.assertEqual(ends["upper"], "2/3")
            self.spflow("check", "given.json", ends["certificate"])

    def test_conditions_on_demands_are_heeded(self):
        file = self.example("goemans-16-15")
        for where in ("d_min = d_max", "d_min / d_max >= 1", "d_max = 3 and d_min >= 3"):
            result = self.supremum(file, "hull_overload", "--where", where)
            self.assertLess(Fraction(result["upper"]), Fraction("1.00001"))
            demands = {c["demand"] for c in read(result["instance"])["commodities"]}
            self.assertEqual(demands if "3" in where else len(demands), {"3"} if "3" in where else 1)
            self.assertIn("d_min >= 1 * d_max", self.spflow("check", file, result["certificate"]).stdout)
        claim = self.prove(file, "hull_overload <= 1", "--where", "10 * d_min > 9 * d_max", code=1)
        self.spflow("replay", claim["counterexample"])

    def test_what_cannot_be_heeded_is_refused(self):
        for conjecture, where, cause in (
                ("best_deviation >= 1/2", None, "only an upper bound"), ("best_deviation = 1", None, "only an upper"),
                ("best_deviation <= d_min", None, "only an upper"), ("2 * best_deviation <= 1", None, "on its own"),
                ("terms <= 5", None, "must be one of"), ("cost_overload <= 1", None, "hull_overload"),
                ("best_deviation <= 1 and best_overload <= 1", None, "each part"),
                ("best_deviation <= 1 / (commodities - 5)", None, "divides by 0"),
                ("best_deviation <= 1", "arcs < 3", "nothing to prove"),
                ("best_deviation <= 1", "d_min > d_max", "no instance"),
                *(("best_deviation <= 1", where, "can heed") for where in (
                    "d_min <= d_max / 2", "d_min = d_max / 2", "d_min >= 1", "d_max <= 1", "best_overload < 1",
                    "d_min * d_max >= 1", "d_min != d_max", "d_max = 1 and d_max = 2"))):
            result = self.spflow("prove", TREE[5], "--conjecture", conjecture, *(["--where", where] if where else []),
                                 code=2)
            self.assertIn(cause, result.stderr)

    def test_limits_leave_it_undecided(self):
        for file, limit in ((digraph(["st"] * 257, ["st"], "wide.json"), "256 paths"),
                            (digraph(["st"] * 2, ["st"] * 17, "many.json"), "65536 routings"),
                            (ROOT / "proptests/cases/diamonds20.json", "a proof takes up to")):
            self.assertIn(limit, self.spflow("supremum", file, "--of", "best_deviation", code=3).stderr)
        result = self.supremum(RECORD[6], "hull_overload", "--time", 0.2, code=3)
        self.assertIsNone(result["upper"])
        self.assertIn("time", result["reason"])

    def test_a_lack_of_memory_leaves_it_undecided(self):
        self.heavy("it is slow")
        claim = self.prove(RECORD[6], "hull_overload <= 1.21", "--max-memory", 1, "--jobs", 2, code=3)
        self.assertEqual(claim["verdict"], "undecided")
        self.assertIn("memory", claim["reason"])


class BesideOthers(BoundCase):
    def test_z3_agrees_on_random_digraphs(self):
        z3, draw = self.need("z3"), random.Random(1)
        questions, answers = [], []
        while len(questions) < 120:
            arcs = [draw.sample("abcd", 2) for _ in range(draw.randint(4, 8))]
            commodities = [draw.sample("abcd", 2) for _ in range(draw.randint(1, 3))]
            counts = [len(paths(arcs, s, t)) for s, t in commodities]
            if min(counts) == 0 or not len(counts) < sum(counts) <= 8:
                continue
            file, value = digraph(arcs, commodities), draw.choice(["best_deviation", "best_overload"])
            supremum = Fraction(self.supremum(file, value)["upper"])
            strict = self.prove(file, f"{value} < {supremum}", code=None)["verdict"]
            for sign, bound, answer in ((">", supremum, "unsat"), (">", supremum - Fraction(1, 10 ** 9), "sat"),
                                        (">=", supremum, {"proved": "unsat", "refuted": "sat"}[strict])):
                questions.append(question_for_z3(arcs, commodities, value, sign, bound))
                answers.append(answer)
        self.assertEqual(self.call(z3, "-in", stdin="".join(questions)).stdout.split(), answers)

    def test_no_search_exceeds_a_proved_bound(self):
        for seed, value in enumerate(("best_deviation", "best_overload", "hull_overload", "hull_deviation") * 2):
            file = f"{seed}.json"
            self.spflow("generate", "--family", "intervals", "--seed", seed, "--arcs", 12, "--commodities", 4,
                        "-o", file)
            upper = Fraction(self.supremum(file, value)["upper"])
            found = self.json("search", file, "--maximize", value, "--steps", 60, "--json", "--out", "out")["best"]
            self.assertTrue(upper / 2 < Fraction(found[0]["value"]) <= upper)


class Families(BoundCase):
    def test_the_published_values_of_two_paths(self):
        for k, bound in ((3, "3/4"), (4, "4/5")):
            result = self.supremum(None, "best_deviation", "--family", "two-paths", "--max-commodities", k)
            self.assertEqual((result["lower"], result["upper"]), (bound, bound))
            self.assertIn(f"best_deviation <= {bound}", self.spflow("check", result["certificate"]).stdout)
        conjecture = "best_deviation <= commodities / (commodities + 1)"
        self.prove(None, conjecture, "--family", "two-paths", "--max-commodities", 4, "--jobs", 2)
        claim = self.prove(None, conjecture, "--family", "two-paths", "--max-commodities", 5, "--jobs", 2, code=1)
        self.spflow("replay", claim["counterexample"])
        self.spflow("prove", "--family", "intervals", "--conjecture", "best_deviation <= arcs", code=2)

    def test_each_digraph_has_its_own_bound(self):
        box = ("--family", "two-terminal", "--max-arcs", 5, "--max-commodities", 2)
        self.spflow("check", self.prove(None, "best_deviation <= 1 - 1/(arcs - nodes + 2)", *box)["certificate"])
        for conjecture in ("best_deviation <= 1 - 1/arcs - (nodes - 2)/10", "best_deviation <= 3/4 + (5 - arcs)"):
            self.spflow("replay", self.prove(None, conjecture, *box, code=1)["counterexample"])
        self.prove(None, "best_deviation <= 3/4", *box, "--where", "arcs - nodes <= 2")

    def test_a_member_may_have_more_than_64_paths(self):
        self.heavy("it is slow")
        self.prove(None, "best_deviation <= 1/2", "--family", "two-terminal", "--max-arcs", 12, "--max-commodities", 1,
                   "--where", "(paths - 2) * (paths - 70) >= 0", code=1)

    def test_the_directory_must_cover_the_family(self):
        self.prove(None, "best_deviation <= 3/4", "--family", "two-paths", "--certificate", "proofs")
        listing = read("proofs/family.json")
        members = listing["members"]
        swapped = [{**members[-1], "certificate": members[-2]["certificate"]}, *members[:-1]]
        for change in ({"members": members[:-1]}, {"members": swapped}, {"max_commodities": 4},
                       {"conjecture": "best_deviation < 3/4"}, {"conjecture": "best_deviation <= 0.74"},
                       {"conjecture": "hull_deviation <= 3/4"}, {"family": "two-terminal"}):
            write("proofs/family.json", {**listing, **change})
            self.assertIn("rejected", self.spflow("check", "proofs", code=1).stdout, change)
        self.prove(None, "best_deviation <= 3/4", "--family", "two-paths", "--where", "d_min = d_max",
                   "--certificate", "equal")
        write("equal/family.json", {**read("equal/family.json"), "where": ""})
        self.spflow("check", "equal", code=1)


class Campaigns(BoundCase):
    TASKS = ((TREE[6],), ("--family", "two-paths", "--max-commodities", 4))

    def test_shards_prove_nothing_until_they_are_merged(self):
        for task, bound in zip(self.TASKS, ("7/8", "4/5")):
            for i in range(3):
                self.spflow("supremum", *task, "--of", "best_deviation", "--shard", f"{i}/3", "--out", "out", "--json",
                            "-o", "shard-{shard}.json", code=3)
                self.assertIsNone(read(f"shard-{i}.json")["upper"])
            shards = [f"shard-{i}.json" for i in range(3)]
            whole = self.json("merge", *shards, "--json")
            self.assertEqual((whole["lower"], whole["upper"]), (bound, bound))
            self.spflow("check", *task[:1] * (len(task) == 1), whole["certificate"])
            self.assertIn("missing", self.spflow("merge", *shards[:2], code=2).stderr)
            self.assertIn("repeated", self.spflow("merge", *shards, shards[0], code=2).stderr)

    def test_merge_believes_nothing(self):
        for task in self.TASKS:
            for i in range(2):
                self.spflow("prove", *task, "--conjecture", "best_deviation <= 7/8", "--shard", f"{i}/2",
                            "--out", "out", "--json", "-o", f"{i}.json", code=3)
            shards = [read(f"{i}.json") for i in range(2)]
            self.assertEqual(self.json("merge", "0.json", "1.json", "--json")["claims"][0]["verdict"], "proved")
            lowered = [{**one, "plan": {**one["plan"], "conjecture": "best_deviation <= 1/2"}} for one in shards]
            refusal = self.spflow("merge", write("a.json", lowered[0]), write("b.json", lowered[1]), code=2)
            self.assertIn("no proof of this piece", refusal.stderr)
            self.spflow("merge", "a.json", "1.json", code=2)
            files = shards[1]["piece_files"]
            self.spflow("merge", "0.json", write("b.json", {**shards[1], "piece_files": {}}), code=3)
            same = dict.fromkeys(files, shards[0]["piece_files"]["0"])
            self.spflow("merge", "0.json", write("b.json", {**shards[1], "piece_files": same}), code=2)

    def test_ctrl_c_stops_it_and_a_checkpoint_resumes(self):
        words = ("supremum", "--family", "two-paths", "--max-commodities", 5, "--of", "best_deviation", "--out", "out",
                 "--checkpoint", "state.json", "--json", "-o", "result.json")
        for _ in range(10):  # The run may be over before the signal is sent.
            self.shell("rm -rf out state.json result.json")
            process = self.start(*words)
            self.wait_for(lambda: len(list(Path("out").glob("*/proof-*"))) > 20)
            process.send_signal(signal.SIGINT)
            if process.wait() not in (0, -signal.SIGINT):
                break
        self.assertEqual(process.wait(), 3)
        self.assertIsNone(read("result.json")["upper"])
        Path(next(iter(read("state.json")["piece_files"].values()))).unlink()
        self.assertIn("resuming", self.spflow(*words, "--jobs", 2).stderr)
        self.assertEqual((read("result.json")["lower"], read("result.json")["upper"]), ("6/7", "6/7"))
        self.assertIn("another run", self.spflow(*words[:6], "best_overload", *words[7:], code=2).stderr)


if __name__ == "__main__":
    unittest.main()
