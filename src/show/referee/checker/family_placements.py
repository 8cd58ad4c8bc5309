"""The graphs of a list, with the terminals that the claim puts on them."""
import itertools
import math
from collections import defaultdict
from fractions import Fraction
from typing import Dict, FrozenSet, Iterator, List, Sequence, Tuple, Union

from checker.all_paths import simple_paths
from checker.family_claim import Claim
from checker.family_listing import Pattern, pattern_of
from checker.formulas import Sizes
from checker.instance import Instance, reachable
from checker.nauty import nauty_document
from checker.reading import ZERO, as_list, as_object, as_text, need, parse
from checker.undirected import any_instance

Paths = Sequence[FrozenSet[str]]
# For each commodity with a choice, its given demand as a part of d_max, or else 0, and its paths by arcs' positions.
Spelling = List[Tuple[Fraction, List[List[int]]]]
Shape = Union[Pattern, Spelling]


def shape_of(g: Instance, all_paths: Sequence[Paths], symmetric: bool, given: bool) -> Shape:
    if not given and sum(len(paths) for paths in all_paths if len(paths) > 1) <= 64:
        return pattern_of(all_paths, symmetric)
    position = {e: number for number, e in enumerate(g.arcs)}
    parts = [g.demand[i] / g.d_max for i in g.commodities] if given else [ZERO] * len(all_paths)
    return sorted((part, sorted(sorted(position[e] for e in path) for path in paths))
                  for part, paths in zip(parts, all_paths) if len(paths) > 1)


def placements(g: Instance, claim: Claim) -> Iterator[Sequence[Paths]]:
    """The commodities of one placement come from one group. In each, one with a single path stands for all such."""
    if not claim.terminals:
        yield [[frozenset(path) for path in simple_paths(g, i)] for i in g.commodities]
        return
    groups: Dict[Tuple[str, ...], List[Paths]] = defaultdict(list)
    for source in sorted(g.nodes):
        for sink in sorted(reachable(source, g.steps(g.arcs)) - {source}):
            g.source[""], g.sink[""] = source, sink
            paths = [frozenset(path) for path in simple_paths(g, "")]
            group = groups[{"any-pairs": (), "one-source": (source,), "one-pair": (source, sink)}[claim.terminals]]
            is_reverse = not g.directed and claim.terminals != "one-source" and sink < source  # It has the same paths.
            if not is_reverse and (len(paths) > 1 or all(len(other) > 1 for other in group)):
                group.append(paths)
    for group, k in itertools.product(groups.values(), range(1, claim.max_commodities + 1)):
        yield from itertools.combinations_with_replacement(group, k)


def list_graphs(claim: Claim) -> Iterator[Tuple[Shape, Sizes, Fraction]]:
    for entry in claim.graphs:
        text = as_text(as_object(entry, "name graph", "")["graph"])
        document = as_object(parse(text) if text.startswith('{"') else nauty_document(text), "arcs")
        need(bool(document.get("commodities")) != bool(claim.terminals),
             "bad input: {} must have commodities exactly if the claim has no terminals", entry["name"])
        if not document["arcs"] and not text.startswith('{"'):
            continue
        g = any_instance(document)
        need(g.has_demands, "bad input: the key 'demand' is missing")
        fixed = {"arcs": len(g.arcs), "nodes": len(g.nodes | set(map(as_text, as_list(document.get("nodes", [])))))}
        for chosen in placements(g, claim):
            counts = [len(own) for own in chosen]
            sizes = {**fixed, "commodities": len(chosen), "paths": max(counts), "routings": math.prod(counts)}
            bound = claim.bound_for(sizes)
            if bound is not None:
                yield shape_of(g, chosen, claim.symmetric, claim.given), sizes, bound
