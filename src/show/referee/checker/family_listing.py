"""The digraphs of a family, each as the pattern that its values depend on."""
import itertools
import math
from collections import defaultdict
from fractions import Fraction
from typing import Collection, Dict, FrozenSet, Hashable, Iterable, Iterator, List, NamedTuple, Sequence, Tuple

from checker.family_claim import Claim
from checker.formulas import Sizes

PathSet = FrozenSet[int]


class Pattern(NamedTuple):
    """Only the commodities with a choice are in it. Their paths are numbered from 0."""
    paths: int
    commodities: FrozenSet[PathSet]
    rows: FrozenSet[PathSet]  # for each arc the paths that use it, less the commodities that cannot avoid it


Listed = Tuple[Pattern, Sizes, Fraction]  # with the bound that the claim has for it


def opposite(row: PathSet, commodities: Iterable[PathSet]) -> PathSet:
    """Its y - x is that of the row, with the other sign."""
    return frozenset(p for own in commodities if own & row for p in own - row)


def pattern_from(commodities: List[PathSet], arcs: Iterable[PathSet], symmetric: bool) -> Pattern:
    rows = {arc.difference(*(own for own in commodities if own <= arc)) for arc in arcs} - {frozenset()}
    if symmetric:
        rows |= {opposite(row, commodities) for row in rows}
    return Pattern(sum(map(len, commodities)), frozenset(commodities), frozenset(rows))


def pattern_of(all_paths: Iterable[Sequence[Collection[Hashable]]], symmetric: bool) -> Pattern:
    numbers, commodities, users = itertools.count(), [], defaultdict(list)
    for paths in all_paths:
        if len(paths) > 1:
            own = [next(numbers) for _ in paths]
            commodities.append(frozenset(own))
            for p, path in zip(own, paths):
                for e in path:
                    users[e].append(p)
    return pattern_from(commodities, map(frozenset, users.values()), symmetric)


def binary_trees(start: int, end: int, intervals: bool) -> Iterator[List[slice]]:
    """The leaves below each node. No left subtree has more than its sibling, and for intervals it has one."""
    if end - start == 1:
        yield [slice(start, end)]
    for middle in range(start + 1, (start + end) // 2 + 1)[:1 if intervals else None]:
        for left, right in itertools.product(binary_trees(start, middle, intervals),
                                             binary_trees(middle, end, intervals)):
            yield [slice(start, end), *left, *right]


def pairings(k: int) -> List[List[int]]:
    """By leaf, its path. Terminal i has the paths 2i and 2i + 1."""
    if k == 0:
        return [[]]
    return [[2 * k - 2, *rest[:place], 2 * k - 1, *rest[place:]]
            for rest in pairings(k - 1) for place in range(2 * k - 1)]


def list_trees(claim: Claim) -> Iterator[Listed]:
    for k in range(1, claim.max_commodities + 1):
        sizes = {"commodities": k, "paths": 2, "routings": 2 ** k}
        bound = claim.bound_for(sizes)
        if bound is not None:
            commodities = [frozenset((2 * i, 2 * i + 1)) for i in range(k)]
            for tree, pairing in itertools.product(binary_trees(0, 2 * k, claim.family == "intervals"), pairings(k)):
                arcs = (frozenset(pairing[leaves]) for leaves in tree)
                yield pattern_from(commodities, arcs, claim.symmetric), sizes, bound


class SpTree(NamedTuple):
    """A flattened sp-tree, whose parallel children are sorted."""
    kind: str
    children: Tuple["SpTree", ...] = ()

    def depth(self) -> int:
        return max((child.depth() + 1 for child in self.children), default=0)

    def arcs(self, start: int, end: int, new_nodes: Iterator[int]) -> List[Tuple[int, int]]:
        if self.kind == "arc":
            return [(start, end)]
        nodes = [start, *(next(new_nodes) for _ in self.children[1:] if self.kind == "series"), end]
        ends = zip(nodes, nodes[1:]) if self.kind == "series" else itertools.repeat((start, end))
        return [arc for child, (a, b) in zip(self.children, ends) for arc in child.arcs(a, b, new_nodes)]


def sp_trees(max_arcs: int) -> Iterator[SpTree]:
    by_arcs: Dict[int, List[SpTree]] = {}
    for m in range(1, max_arcs + 1):
        found = {SpTree("arc")} if m == 1 else set()
        for in_first, kind in itertools.product(range(1, m), ("series", "parallel")):
            for parts in itertools.product(by_arcs[in_first], by_arcs[m - in_first]):
                children = [child for part in parts for child in (part.children if part.kind == kind else [part])]
                found.add(SpTree(kind, tuple(children if kind == "series" else sorted(children))))
        by_arcs[m] = sorted(found)
        yield from by_arcs[m]


def list_two_terminal(claim: Claim) -> Iterator[Listed]:
    for tree in sp_trees(claim.max_arcs):
        arcs = tree.arcs(0, 1, itertools.count(2))
        by_pair = defaultdict(list)
        pending = [[e] for e in range(len(arcs))]
        while pending:
            path = pending.pop()
            by_pair[arcs[path[0]][0], arcs[path[-1]][1]].append(path)
            pending += [path + [e] for e, (tail, _) in enumerate(arcs) if tail == arcs[path[-1]][1]]
        pairs = [own for own in by_pair.values() if len(own) == 1][:1]  # One with a single path stands for all such.
        pairs += [own for own in by_pair.values() if len(own) > 1]
        fixed = {"arcs": len(arcs), "nodes": len({node for arc in arcs for node in arc}), "depth": tree.depth()}
        for k in range(1, claim.max_commodities + 1):
            for chosen in itertools.combinations_with_replacement(pairs, k):
                counts = [len(own) for own in chosen]
                sizes = {**fixed, "commodities": k, "paths": max(counts), "routings": math.prod(counts)}
                bound = claim.bound_for(sizes)
                if bound is not None:
                    yield pattern_of(chosen, claim.symmetric), sizes, bound
