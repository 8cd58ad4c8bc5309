"""A commodity's simple paths, from the bare arcs."""
from typing import Iterator, List, Tuple

from checker.instance import Instance, reachable


def simple_paths(g: Instance, i: str) -> Iterator[List[str]]:
    steps = [(e, a, b) for e, a, b in g.steps(g.arcs) if a != g.sink[i] and b != g.source[i]]
    useful = reachable(g.sink[i], [(e, b, a) for e, a, b in steps])
    pending: List[Tuple[List[str], List[str]]] = [([], [g.source[i]])]  # the arcs and nodes of a partial path
    while pending:
        path, nodes = pending.pop()
        if nodes[-1] == g.sink[i]:
            yield path
        pending += [(path + [e], nodes + [b]) for e, a, b in steps if a == nodes[-1] and b in useful and b not in nodes]
