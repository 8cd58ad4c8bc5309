"""src/show/referee/check.py against `spflow check`, on valid certificates and on seeded damage to both files."""
import collections
import contextlib
import copy
import io
import itertools
import json
import os
import random
import sys
import unittest
from fractions import Fraction

from harness import ROOT, Case, read, write

SCRIPT = ROOT / "src/show/referee" / "check.py"
sys.dont_write_bytecode = True
sys.path.insert(0, str(SCRIPT.parent))
import check  # noqa: E402

ROUNDS = int(os.environ.get("SPFLOW_DAMAGE_ROUNDS", 40))  # damaged pairs of files for each test


def instance(arcs, commodities=()):
    """From "tail head [flow [capacity [cost]]]" and "source sink demand"; the ids are e1, e2, ... and c1, c2, ..."""
    def rows(prefix, lines, keys):
        return [{"id": f"{prefix}{n}", **dict(zip(keys, line.split()))} for n, line in enumerate(lines, 1)]
    document = {"arcs": rows("e", arcs, ["from", "to", "flow", "capacity", "cost"])}
    if commodities:
        document["commodities"] = rows("c", commodities, ["from", "to", "demand"])
    return document


def places(document):
    """Every container with each of its keys or indices."""
    pending = [document]
    for container in pending:
        for key in list(container) if isinstance(container, dict) else range(len(container)):
            yield container, key
            if isinstance(container[key], (dict, list)):
                pending.append(container[key])


def damage(document, given, rng):
    """Changes one place, mostly to something that still reads, so that the rules get to judge it."""
    container, key = rng.choice(list(places(document)))
    value = container[key]
    groups = [[arc["id"] for arc in given["arcs"]], [c["id"] for c in given.get("commodities", [])],
              sorted({arc[end] for arc in given["arcs"] for end in ("from", "to")}), ["series", "parallel"]]

    def another(name):
        return rng.choice(next((group for group in groups if name in group), ["stranger"]))

    rule = rng.choice(["change"] * 5 + ["remove", "remove", "repeat", "exchange", "retype"])
    if rule == "remove":
        del container[key]
    elif rule == "retype":
        container[key] = rng.choice([True, [], {}, "none", "1/0"])
    elif rule == "repeat" and isinstance(container, list):
        container.insert(key, copy.deepcopy(value))
    elif rule == "repeat":
        container[another(key)] = container.pop(key) if rng.random() < 0.5 else copy.deepcopy(value)
    elif rule == "exchange":
        other = rng.choice(list(container) if isinstance(container, dict) else range(len(container)))
        container[key], container[other] = container[other], value
    elif isinstance(value, list):
        rng.shuffle(value)
    elif isinstance(value, dict):
        value[rng.choice(groups[0])] = rng.choice("01")
    elif isinstance(value, int):
        container[key] += rng.choice([-1, 1])
    elif isinstance(container, dict) and key not in ("id", "from", "to") and str(value).strip("-/0123456789") == "":
        number, tiny = Fraction(value), Fraction(1, 10 ** 30)
        container[key] = str(rng.choice([number + 1, number - 1, number + tiny, number - tiny, -number, 2 * number, 0]))
    else:
        container[key] = another(value)


def rare_faults():
    """Each certificate is right but for the rule named."""
    def routing(*path):
        return {"format": "spflow-routing", "paths": {"c1": list(path)}}

    def halves(kind, first, then, **more):
        return {"kind": kind, "terms": [{"weight": "1/2", **first}, {"weight": "1/2", **then}], **more}

    def trees(*lists):
        return {"kind": "series-parallel", "trees": list(lists)}

    def obstruction(name, **keys):
        return {"kind": "not-series-parallel", "obstruction": name, **{k: v.split() for k, v in keys.items()}}

    def critical(name, value, **witness):
        return {"kind": "critical", "routings": "2", name: value, "witnesses": {name: witness}}

    two = instance(["s t 1", "s t 1"], ["s t 1", "s t 1"])
    one = instance(["s t 1/2 9 0", "s t 1/2 9 1"], ["s t 1"])
    top, low = ({"paths": {"c1": [e], "c2": [e]}} for e in ("e1", "e2"))
    even = {"e1": "1/2", "e2": "1/2"}
    yield "bound", two, halves("unsplittable", top, low, multiflow={"c1": even, "c2": even})
    yield "bound", instance(["s t 1", "s t 1/2", "s t 1/2"], ["s t 1", "s t 1"]), {
        "format": "spflow-routing", "paths": {"c1": ["e2"], "c2": ["e3"]}}
    yield "average", two, {"kind": "unsplittable", "multiflow": {"c1": even, "c2": even},
                           "terms": [{"weight": "1", "paths": {"c1": ["e1"], "c2": ["e2"]}}]}
    yield "weight-sign", one, {"kind": "integer", "terms": [
        {"weight": "1/2", "flows": {"c1": {"e1": "1"}}}, {"weight": "0"},
        {"weight": "1/2", "flows": {"c1": {"e1": "0", "e2": "1"}}}]}
    looped = instance(["s t 1/2", "s t 1/2", "a a 1/2"], ["s t 1"])
    yield "path-connected", looped, halves(
        "unsplittable", {"paths": {"c1": ["e1"]}}, {"swaps": {"c1": {"drop": ["e1"], "add": ["e2", "e3"]}}},
        multiflow={"c1": {**even, "e3": "1/2"}})
    yield "path-simple", instance(["s s 1", "s t 1"], ["s t 1"]), routing("e1", "e2")
    yield "routing-weight", one, {**routing("e1"), "term": 1, "terms": 2, "weight": "1"}
    yield "integer-whole", one, {"kind": "integer", "terms": [{"weight": "1", "flows": {"c1": even}}]}
    yield "integer-sign", two, {"kind": "integer", "terms": [
        {"weight": "1", "flows": {"c1": {"e1": "2", "e2": "-1"}, "c2": {"e1": "-1", "e2": "2"}}}]}
    yield "integer-rounding", instance(["s t 1", "s t 1"], ["s t 2"]), halves(
        "integer", {"flows": {"c1": {"e1": "2"}}}, {"flows": {"c1": {"e1": "0", "e2": "2"}}})
    yield "integer-average", one, {"kind": "integer", "terms": [{"weight": "1", "flows": {"c1": {"e1": "1"}}}]}
    yield "cut-commodity-repeat", instance(["s t 1 1"], ["s t 1"]), {
        "kind": "cut", "arcs": ["e1"], "commodities": ["c1", "c1"]}
    yield "cut-flow", one, {"kind": "no-multiflow", "arcs": ["e1", "e2"], "commodities": ["c1"]}
    for rule, arcs, tolls in (("toll-cycle", ["s t 1", "a b 0 1 -1", "b a 0 1 0"], {}),
                              ("toll-sign", ["s t 1 1"], {"e1": "-1"}), ("toll-capacity", ["s t 1 1/2"], {}),
                              ("toll-unbounded", ["s t 1", "s t 0 inf -1"], {"e2": "1"})):
        given = instance(arcs, ["s t 1"])
        given["commodities"][0]["flow"] = {"e1": "1"}
        yield rule, given, {"kind": "tolls", "tolls": tolls}
    yield "tree-forest", instance(["a b", "b c", "c a"]), trees(["e1"], ["e2"], ["e3"])
    yield "tree-node", instance(["a b", "b a"]), trees([{"series": 2}, "e1", "e2"])
    yield "tree-parallel", instance(["a b", "c b"]), trees([{"parallel": 2}, "e1", "e2"])
    yield "set-aside", instance(["s t 1", "t s 0"], ["s t 1"]), obstruction("cycle", arcs="e1 e2")
    yield "obstruction-disjoint", instance(["a b", "b a"]), obstruction("cycle", arcs="e1 e2 e1 e2")
    yield "obstruction-disjoint", instance(["a b", "b c", "c d"]), obstruction(
        "bridge", a_to_b="e1", a_to_c="e1 e2", b_to_c="e2", b_to_d="e2 e3", c_to_d="e3")
    for rule, arcs, sources in (("subgraph-cut-node", ["a c", "b c"], "a b"), ("terminal-count", ["a c", "a c"], "a"),
                                ("subgraph-connected", ["a c", "b d"], "a b"),
                                ("terminal-repeat", ["a c", "a c"], "a a")):
        yield rule, instance(arcs), obstruction("terminals", arcs="e1 e2", sources=sources, sinks="c")
    yield "critical-cost", one, critical("cost_overload", "1/2", paths={"c1": ["e2"]})
    yield "critical-within", one, critical("best_deviation", "1/3", paths={"c1": ["e1"]})
    yield "critical-least", one, critical("hull_overload", "none", separator={"e1": "1"}, terms=[])
    yield "hull-average", one, critical("hull_overload", "1/2", separator={},
                                        terms=[{"weight": "1", "paths": {"c1": ["e1"]}}])


def second(given, certificate):
    """The line that check.py prints."""
    with contextlib.redirect_stdout(io.StringIO()) as output:
        code = check.main([write("instance.json", given), write("certificate.json", certificate)],
                          check.CHECKS, check.any_instance)
    line = output.getvalue()
    if code != (0 if line.startswith("accepted: ") else 1) or line.count("\n") != 1 or "check stopped" in line:
        raise AssertionError(f"exit {code}: {line}\n{given}\n{certificate}")
    return line


class Agreement(Case):
    def setUp(self):
        super().setUp()
        self.seen = []

    def same_when_optimised(self):
        """One process under -O judges again all that this test has seen."""
        program = ("import json, sys, pathlib, check\n"
                   "for texts in json.load(sys.stdin):\n"
                   "    for name, text in zip('ab', texts): pathlib.Path(name).write_text(text)\n"
                   "    check.main(['a', 'b'], check.CHECKS, check.any_instance)")
        result = self.call(sys.executable, "-OBS", "-c", program, stdin=json.dumps(self.seen),
                           env={"PYTHONPATH": str(SCRIPT.parent)})
        self.assertEqual(result.stdout, "".join(line for _, _, line in self.seen))

    def generated(self, family, count=3, arcs=7, commodities=3):
        return [self.json("generate", "--family", family, "--arcs", arcs, "--commodities", commodities, "--seed", seed)
                for seed in range(1, count + 1)]

    def certified(self, instances, *command):
        return [(given, self.json(command[0], write("given.json", given), *command[1:], code=None))
                for given in instances]

    def compare(self, given, certificate):
        line = second(given, certificate)
        first = self.spflow("check", "instance.json", "certificate.json", code=None)
        self.assertIn(first.returncode, (0, 1, 2))
        accepted = line.startswith("accepted")
        self.seen.append((json.dumps(given), json.dumps(certificate), line))
        # spflow also reads instances that are not in the plain form. On their plain form, the two must agree.
        if first.returncode == 0 and not accepted and "commodities" not in given:  # `convert` refuses these
            self.assertRegex(line, "bad input: the key ('id' is missing|.* is unknown)")
            accepted = True
        elif first.returncode == 0 and not accepted:
            plain = self.spflow("convert", "instance.json", code=None)
            accepted = plain.returncode == 0 and second(plain.stdout, certificate).startswith("accepted")
        self.assertEqual(accepted, first.returncode == 0,
                         f"\n{line}{first.stdout}{first.stderr}{json.dumps(given)}\n{json.dumps(certificate)}")
        return first.returncode

    def agree(self, kind, pairs):
        for given, certificate in pairs:
            self.assertEqual(certificate.get("obstruction", certificate.get("kind", "routing")), kind)
            self.assertEqual(self.compare(given, certificate), 0)
        rng, codes = random.Random(kind), collections.Counter()
        for original, certificate in itertools.islice(itertools.cycle(pairs), ROUNDS):
            given, certificate = copy.deepcopy((original, certificate))
            for document in (given, certificate):
                document.pop("version", None)
            damage(given if rng.random() < 0.3 else certificate, original, rng)
            with self.subTest():
                codes[self.compare(given, certificate)] += 1
        self.assertEqual(codes.keys(), {0, 1, 2}, "damage must be harmless, wrong and unreadable at least once each")
        self.same_when_optimised()

    def test_unsplittable(self):
        self.agree("unsplittable", self.certified(self.generated("fractional,spread"), "decompose"))

    def test_integer(self):
        self.agree("integer", self.certified(self.generated("integer,spread"), "decompose", "--integer"))

    def test_routing(self):
        self.agree("routing", self.certified(self.generated("costs,spread"), "round"))

    def test_cut(self):
        instances = [read(self.example("cancelling-supply")),
                     instance(["s m 1 1/2", "s m 2 1", "m t 2 9", "m u 1"], ["s t 2", "s u 1"])]
        for given in instances:
            self.spflow("solve", write("given.json", given), "--certificate", f"{id(given)}.json", code=1)
        self.agree("cut", [(given, read(f"{id(given)}.json")) for given in instances])

    def test_no_multiflow(self):
        crossed = instance(["a b 1", "c d 1", "a d 0", "c b 0"], ["a d 1", "c b 1"])
        narrow = instance(["a b 2", "b m 1", "m c 1", "c d 2", "b p 1", "q c 1", "q p 0"], ["a d 2", "q p 1"])
        self.agree("no-multiflow", [(crossed, {"kind": "no-multiflow", "arcs": [], "commodities": ["c1", "c2"]}),
                                    (narrow, {"kind": "no-multiflow", "arcs": ["e2"], "commodities": ["c1"]})])

    def test_tolls(self):
        pairs = []
        tight = instance(["s t 1 1 1", "s t 1 3 4"], ["s t 2"])
        for given in [tight, *self.generated("ample,negative-costs", 2, arcs=5)]:
            solved = self.json("solve", write("given.json", given), "--certificate", "tolls.json")
            pairs.append((solved, read("tolls.json")))
        cyclic = instance(["s t 2 2 1", "s t 0 inf 3", "t u 0 1 -1", "u t 0 1 1"], ["s t 2"])
        cyclic["commodities"][0]["flow"] = {"e1": "2"}
        self.agree("tolls", pairs + [(cyclic, {"kind": "tolls", "tolls": {"e1": "1"}})])

    def covered(self, instances):
        pairs = []
        for given in instances:
            self.spflow("covered", write("given.json", given), "--certificate", "found.json", code=None)
            pairs.append((given, read("found.json")))
        return pairs

    def test_series_parallel(self):
        bare = instance(["s a", "a t", "s t", "s t", "a p", "q t"])
        self.agree("series-parallel", self.covered([bare, *self.generated("blocks,zero-flow", 2)]))

    def test_cycle(self):
        self.agree("cycle", self.covered([instance(["a b", "b c", "c a", "b a", "c d"]), instance(["a a", "a b"]),
                                          instance(["s t 2", "t u 1", "u s 1", "t s 0"], ["s t 1"])]))

    def test_bridge(self):
        self.agree("bridge", self.covered([instance(["a m", "m b", "a c", "b n", "n c", "b d", "c d"]),
                                           instance(["a b 2", "a c 1", "b c 1", "b d 1", "c d 2", "b c 0"],
                                                    ["a d 3"])]))

    def test_terminals(self):
        self.agree("terminals", self.covered([instance(["a c", "a d", "b c", "b m", "m d", "d z"]),
                                              instance(["a c", "a d", "b c", "b d", "b d"])]))

    def test_critical(self):
        circulating = instance(["s t 2 inf -1", "t s 1 inf -1", "s a 1", "a b 2", "b a 1", "b t 1", "s b 0", "a t 0"],
                               ["s t 3/2", "s t 1/2"])
        instances = [read(self.example("goemans-16-15")), circulating, *self.generated("acyclic,costs", 2, 6, 2)]
        pairs = self.certified(instances, "critical", "--json")
        self.assertEqual(pairs[1][1]["hull_overload"], "none")
        self.agree("critical", pairs)

    def test_critical_on_undirected_graphs(self):
        ring = instance(["a b 9", "c b 6", "c d 9", "d e 8", "f e 11", "f a 8"], ["a d 5", "b e 7", "c f 5"])
        chord = instance(["s m", "t m", "s t", "m n", "n t"], ["s t 3", "t m 1"])
        for one, flow in zip(chord["commodities"], ({"e1": "2", "e2": "1", "e3": "1", "e4": "1", "e5": "1"},
                                                    {"e2": "1/3", "e1": "2/3", "e3": "2/3"})):
            one["flow"] = flow
        pairs = self.certified([{**given, "directed": False} for given in (ring, chord)], "critical", "--json")
        self.assertEqual(pairs[0][1]["best_overload"], "3/7")
        self.agree("critical", pairs)
        self.spflow("export", write("i.json", pairs[1][0]), write("c.json", pairs[1][1]), "-o", "folder")
        self.call(sys.executable, "folder/check.py")

    def test_faults_that_random_damage_rarely_makes(self):
        for rule, given, certificate in rare_faults():
            with self.subTest(rule):
                self.assertIn(f"not accepted: {rule}:", second(given, certificate))
                self.assertEqual(self.compare(given, certificate), 1)
        self.same_when_optimised()

    def test_a_value_that_is_attained_but_not_least(self):
        for given, certificate in self.certified(self.generated("acyclic,costs,spread", 4), "critical", "--json"):
            for name in certificate["witnesses"]:
                raised = {**certificate, name: str(Fraction(certificate[name]) + Fraction(1, 10 ** 40))}
                self.assertIn("critical-least", second(given, raised))
                self.assertEqual(self.compare(given, raised), 1)


class Alone(Case):
    GIVEN = instance(["s t 1/2", "s t 3/2"], ["s t 1", "s t 1"])

    def test_an_order_lists_each_commodity_once(self):
        for order, verdict in ((["c2", "c1"], "best_overload is exactly 1/2"), (["c1"], "each commodity once"),
                               (["c1", "c1"], "each commodity once"), (["c1", "c2", "c1"], "each commodity once"),
                               ([], "is exactly 1/2"), (["c1", "c3"], "'c3'")):
            witness = {"paths": {"c1": ["e1"], "c2": ["e2"]}, "order": order}
            self.assertIn(verdict, second(self.GIVEN, {"kind": "critical", "routings": 4, "best_overload": "1/2",
                                                       "witnesses": {"best_overload": witness}}))

    def test_a_null_format_or_version_is_absent(self):
        certificate = {"format": None, "version": None, "kind": "critical", "routings": 4}
        self.assertIn("accepted", second({**self.GIVEN, "format": None}, certificate))
        self.spflow("check", write("i.json", {**self.GIVEN, "format": None}), write("c.json", certificate))

    def test_routings_are_counted_without_listing_them_and_without_recursion(self):
        chain = instance([f"{n} {n + 1} 1" for n in range(1500)] * 2, ["0 1500 2"])
        self.assertIn(f"accepted: {2 ** 1500} ", second(chain, {"kind": "critical", "routings": str(2 ** 1500)}))
        self.assertIn("critical-count", second(chain, {"kind": "critical", "routings": str(2 ** 1500 + 1)}))

    def test_bare_numbers_are_exact_at_any_length(self):
        cut = {"kind": "cut", "arcs": ["e1"], "commodities": ["c1"]}
        for capacity, demand in (("0.1", "0.1" + "0" * 30 + "1"), ("9" * 5000, "1e5000")):
            for needed, verdict in ((demand, "accepted: no multiflow"), (capacity, "cut-capacity")):
                given = json.dumps(instance([f"s t {needed} {capacity}"], [f"s t {needed}"]))
                self.assertIn(verdict, second(given.replace(f'"{needed}"', needed), cut))

    def test_bad_files_get_one_line(self):
        for text in ("", "[" * 100000, "[]", "NaN", '{"kind": "cut", "kind": "cut"}', '{"kind": "a\\n\\u001b\\ud800"}',
                     '{"kind": "{0.x}"}', '{"kind": "critical", "routings": "1e999999999"}',
                     '{"kind": "critical", "routings": "\u0664"}', '{"kind": "critical", "routings": 4, "version": 2}'):
            self.assertRegex(second(self.GIVEN, text), r"\Anot accepted: bad input: [ -~]*\n\Z")

    def test_it_reads_the_files_beside_it_even_when_optimised(self):
        write("routing.json", {"format": "spflow-routing", "paths": {"c1": ["e1"], "c2": ["e2"]}})
        self.spflow("export", write("given.json", self.GIVEN), "routing.json", "-o", "folder")
        os.remove("folder/instance.json")
        self.assertIn("cannot read", self.call(sys.executable, "folder/check.py", code=1).stdout)
        write("folder/instance.json", self.GIVEN)
        for second_path, code, verdict in (("e2", 0, "accepted: the routing"), ("e1", 1, "not accepted: bound")):
            write("folder/certificate.json", {"format": "spflow-routing", "paths": {"c1": ["e1"], "c2": [second_path]}})
            result = self.call(sys.executable, "-O", "folder/check.py", code=code)
            self.assertEqual((result.stdout[:len(verdict)], result.stderr), (verdict, ""))
        self.assertNotRegex("".join(part.read_text() for part in SCRIPT.parent.rglob("*.py")), r"\bassert\b")


if __name__ == "__main__":
    unittest.main()
