"""Every pair of traits is heeded or refused. The judge here shares no code with spflow."""
import itertools
import json
import math
import re
import unittest
from fractions import Fraction

from harness import Case, read, write


def ends(items):
    return [(item["from"], item["to"]) for item in items]


def is_acyclic(arcs):
    while arcs:
        heads = {head for _, head in arcs}
        if arcs == (arcs := [arc for arc in arcs if arc[0] in heads]):
            return False
    return True


def is_two_terminal(arcs):
    arcs = set(arcs)
    for node in {head for _, head in arcs}:
        into, out = [arc for arc in arcs if arc[1] == node], [arc for arc in arcs if arc[0] == node]
        if len(into) == len(out) == 1 and into[0][0] != out[0][1]:
            return is_two_terminal(arcs - {*into, *out} | {(into[0][0], out[0][1])})
    return len(arcs) == 1


def kernel(arcs):
    """The undirected edges that are left once nodes with at most two neighbours are bypassed."""
    edges = {frozenset(arc) for arc in arcs}
    for node in set().union(*edges):
        own = {edge for edge in edges if node in edge}
        if len(own) <= 2:
            return kernel(edges - own | ({frozenset.union(*own) - {node}} if len(own) == 2 else set()))
    return edges


def is_planar(arcs):
    """Wagner: no contractions lead to a graph that contains K5 or K3,3."""
    edges = kernel(arcs)
    nodes = set().union(*edges)

    def has(pairs):
        return all(frozenset(pair) in edges for pair in pairs)

    threes = list(itertools.combinations(nodes, 3))
    return len(edges) < 9 or not (
        any(has(itertools.combinations(five, 2)) for five in itertools.combinations(nodes, 5))
        or any(has(itertools.product(*sides)) for sides in itertools.combinations(threes, 2))
        or not all(is_planar([[a if node == b else node for node in edge] for edge in edges - {frozenset((a, b))}])
                   for a, b in edges))


def is_intervals(instance):
    arcs, sinks = ends(instance["arcs"]), [sink for _, sink in ends(instance["commodities"])]
    spine = [instance["commodities"][0]["from"]]
    inner = [arc for arc in arcs if arc[1] not in sinks]
    for _ in inner:
        spine.append(dict(inner).get(spine[-1]))
    return (JUDGES["one-source"](instance) and len(set(spine) - {None}) == len(inner) + 1
            and sorted(head for tail, head in arcs if head in sinks and tail in spine) == sorted(2 * list(set(sinks)))
            and len(arcs) == len(inner) + 2 * len(sinks))


def has_two_paths(instance):
    arcs, sinks = ends(instance["arcs"]), [sink for _, sink in ends(instance["commodities"])]
    tree = {instance["commodities"][0]["from"]}
    for _ in arcs:
        tree |= {head for tail, head in arcs if tail in tree and head not in sinks}
    return (JUDGES["one-source"](instance) and all(tail in tree for tail, _ in arcs)
            and sorted(head for _, head in arcs if head in sinks) == sorted(2 * list(set(sinks)))
            and len(arcs) == len(tree) - 1 + 2 * len(sinks))


def is_ring(instance):
    edges = ends(instance["arcs"])
    nodes = [node for edge in edges for node in edge]
    reached = {nodes[0]}
    for _ in edges:
        reached = reached.union(*(edge for edge in edges if reached & set(edge)))
    return instance.get("directed") is False and sorted(nodes) == sorted(2 * list(reached))


def fits_a_circle(edges, placed=()):
    """Whether the nodes can stand on a circle so that no two edges cross."""
    chords = [sorted(map(placed.index, edge)) for edge in edges if set(edge) <= set(placed)]
    if any(a < c < b < d for (a, b), (c, d) in itertools.permutations(chords, 2)):
        return False
    left = sorted({node for edge in edges for node in edge} - set(placed))
    return not left or any(fits_a_circle(edges, (*placed, node)) for node in (left if placed else left[:1]))


def demands(instance):
    return [Fraction(commodity["demand"]) for commodity in instance["commodities"]]


def exceeds_a_capacity(instance):
    return any(Fraction(arc["flow"]) > Fraction(arc["capacity"]) for arc in instance["arcs"] if "capacity" in arc)


JUDGES = {
    "one-pair": lambda it: len(set(ends(it["commodities"]))) == 1,
    "one-source": lambda it: len({commodity["from"] for commodity in it["commodities"]}) == 1,
    "unit": lambda it: set(demands(it)) == {1},
    "integer": lambda it: all(demand.denominator == 1 for demand in demands(it)),
    "huge": lambda it: min(demands(it)) >= 10**99,
    "ties": lambda it: all(math.lcm(*((Fraction(flow) / Fraction(one["demand"])).denominator
                                      for flow in one["flow"].values())) <= 4 for one in it["commodities"]),
    "no-capacities": lambda it: not any("capacity" in arc for arc in it["arcs"]),
    "ample": lambda it: not exceeds_a_capacity(it),
    "no-costs": lambda it: not any("cost" in arc for arc in it["arcs"]),
    "costs": lambda it: all(Fraction(arc.get("cost", -1)) >= 0 for arc in it["arcs"]),
    "negative-costs": lambda it: all("cost" in arc for arc in it["arcs"]),
    "two-terminal": lambda it: is_two_terminal(ends(it["arcs"])),
    "blocks": lambda it: not kernel(ends(arc for arc in it["arcs"] if arc.get("capacity") != "0")),
    "acyclic": lambda it: is_acyclic(ends(it["arcs"])),
    "planar": lambda it: is_acyclic(ends(it["arcs"])) and is_planar(ends(it["arcs"])),
    "no-k4-minor": lambda it: is_acyclic(ends(it["arcs"])) and not kernel(ends(it["arcs"])),
    "intervals": is_intervals,
    "two-paths": has_two_paths,
    "ring": is_ring,
    "cyclic": lambda it: it.get("directed", True),
    "undirected": lambda it: it.get("directed") is False,
    "outerplanar": lambda it: it.get("directed") is False and fits_a_circle(ends(it["arcs"])),
}
ONLY_LIKELY = {"any", "random", "balanced", "deep", "wide", "chain", "any-pairs", "relay", "fractional", "spread",
               "zero-flow", "unsplit", "near-edge", "scarce"}


class Families(Case):
    def setUp(self):
        super().setUp()
        listing = self.spflow("generate", "--family", "?", code=2).stderr
        self.aspects = [row.split(", ") for row in re.findall(r"^  \w+  +(\S+(?:, \S+)+)$", listing, re.MULTILINE)]
        self.aspects.append(["any"])

    def assert_in(self, family, instance):
        for aspect in self.aspects:
            named = [trait for trait in family if trait in aspect]
            self.assertTrue(not named or any(trait in ONLY_LIKELY or JUDGES[trait](instance) for trait in named),
                            f"not {named} of {family}: {json.dumps(instance)}")

    def heeded(self, family, *words):
        """The JSON that the command prints, or None if it refuses the family."""
        result = self.spflow(*words, "--family", ",".join(family), code=None)
        self.assertEqual(result.returncode == 2, "--family" in result.stderr, (family, words, result.stderr))
        return None if result.returncode == 2 else json.loads(result.stdout)

    def test_every_pair_of_traits(self):
        self.heavy("it is slow")
        traits = sum(self.aspects, [])
        self.assertCountEqual(traits, [*JUDGES, *ONLY_LIKELY])
        seen = {"generate": 0, "verify": 0, "search": 0}
        for seed, family in enumerate(itertools.combinations(traits, 2)):
            found = {command: [] for command in seen}
            if drawn := self.heeded(family, "generate", "--seed", seed):
                found["generate"].append(drawn)
            if run := self.heeded(family, "verify", "--conjecture", "arcs < 4", "--where", "commodities > 1",
                                  "--max-arcs", 9, "--max-commodities", 3, "--seed", seed, "--json"):
                found["verify"].append(read(run["claims"][0]["counterexample"]))
            if run := self.heeded(family, "search", "--maximize", "arcs + commodities", "--max-arcs", 7, "--steps", 16,
                                  "--min-commodities", 2, "--max-commodities", 2, "--seed", seed, "--json"):
                found["search"] += [read(best["instance"]) for best in run["best"]]
            for command, instances in found.items():
                seen[command] += len(instances)
                for instance in instances:
                    self.assert_in(family, instance)
        self.assertGreater(min(seen.values()), 300, seen)

    def test_every_case_of_blocks_keeps_the_other_trait(self):
        for trait in ("one-pair", "one-source", "no-capacities", "ties", "ample"):
            self.spflow("verify", "--command", f"tr -d '\\n' >> {trait}; echo >> {trait}", "--cases", 60,
                        "--family", f"blocks,{trait}")
            with open(trait, encoding="utf-8") as cases:
                for line in cases:
                    self.assert_in(["blocks", trait], json.loads(line))

    def test_shrinking_keeps_the_traits_for_every_kind_of_claim(self):
        for family, claim in (("planar,costs", ["--conjecture", "cost_overload <= 1/2"]),
                              ("two-paths", ["--conjecture", "best_deviation <= 1/2"]),
                              ("huge,ample", ["--claim", "half-bound"]), ("unit,costs", ["--bound", "2/3"])):
            for seed in range(4):
                run = self.json("verify", *claim, "--family", family, "--seed", seed, "--json", code=1)
                self.assert_in(family.split(","), read(run["claims"][0]["counterexample"]))

    def test_an_example_refutes_only_a_family_that_it_is_in(self):
        run = ["verify", "--claim", "goemans-general", "--cases", 5]
        self.spflow(*run, "--family", "planar", code=1)
        self.spflow(*run, "--family", "unit,one-source")
        self.spflow(*run, "--max-arcs", 4)

    def test_a_search_on_a_file_reports_only_its_family(self):
        run = ["search", self.example("four-intervals"), "--family", "unit", "--steps", 40, "--json"]
        self.json(*run, "--conjecture", "hull_overload <= 1", code=3)
        found = self.json(*run, "--conjecture", "best_deviation <= 1/2", code=1)["claims"][0]["counterexample"]
        self.assert_in(["unit"], read(found))
        self.assert_in(["unit"], read(self.json(*run, "--maximize", "hull_overload")["best"][0]["instance"]))

    def test_a_search_refuses_what_it_cannot_heed(self):
        self.spflow("search", "--maximize", "cost_overload", "--family", "no-costs", code=2)
        self.spflow("search", "--maximize", "arcs", "--where", "cost_overload > 0", "--family", "no-costs", code=2)
        start = write("start.json", self.json("generate", "--family", "no-costs"))
        self.spflow("search", "--maximize", "arcs", "--family", "costs", "--start", start, code=2)


if __name__ == "__main__":
    unittest.main()
