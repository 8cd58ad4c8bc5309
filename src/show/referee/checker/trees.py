"""Series-parallel or not."""
from typing import List, Set, Tuple

from checker.counts import as_count, distinct
from checker.instance import Instance, reachable
from checker.reading import Json, as_list, as_names, as_object, need


def arcs_in_play(g: Instance) -> Set[str]:
    return {e for e in g.arcs if not g.x or not g.commodities or g.x[e] > 0}


def as_arcs_in_play(g: Instance, value: Json) -> List[str]:
    arcs = as_names(value, g.arcs)
    need(arcs_in_play(g).issuperset(arcs), "set-aside: a listed arc has no flow")
    return arcs


def nodes_of_tree(g: Instance, tree: List[Json]) -> List[str]:
    """The start, the end and the joints. Reading the preorder backwards meets the parts before their whole."""
    joints: List[str] = []
    finished: List[Tuple[str, str]] = []  # the start and end of each part that waits for its composition
    for entry in reversed(tree):
        if not isinstance(entry, dict):
            finished.append((g.tail[entry], g.head[entry]))
            continue
        need(len(as_object(entry, "", "series parallel")) == 1, "bad input: a composition needs exactly one key")
        count = as_count(*entry.values())
        need(2 <= count <= len(finished), "tree-children: a composition cannot have {} part(s) there", count)
        parts = [finished.pop() for _ in range(count)]
        if "series" in entry:
            need(all(a[1] == b[0] for a, b in zip(parts, parts[1:])), "tree-series: parts in series do not meet")
            joints += [start for start, _ in parts[1:]]
        else:
            need(len(set(parts)) == 1, "tree-parallel: parallel parts have different ends")
        finished.append((parts[0][0], parts[-1][1]))
    need(len(finished) == 1, "tree-root: a list is not exactly one tree")
    return [*finished[0], *joints]


def check_series_parallel(g: Instance, certificate: Json) -> str:
    trees = [as_list(tree) for tree in as_list(as_object(certificate, "kind trees", "format version")["trees"])]
    arcs = as_arcs_in_play(g, [entry for tree in trees for entry in tree if not isinstance(entry, dict)])
    need(distinct(arcs), "tree-repeat: an arc is listed twice")
    need(set(arcs) == arcs_in_play(g), "tree-cover: an arc is in no tree")
    parent = {node: node for node in g.nodes}  # union-find, on the nodes that the trees so far connect

    def root(node: str) -> str:
        while parent[node] != node:
            parent[node] = parent[parent[node]]
            node = parent[node]
        return node

    for tree in trees:
        nodes = nodes_of_tree(g, tree)
        need(distinct(nodes), "tree-node: a tree has a node twice")
        roots = [root(node) for node in nodes]
        need(distinct(roots), "tree-forest: the trees form a cycle")
        parent.update(dict.fromkeys(roots, roots[0]))
    return f"every block of {subject(g)} is two-terminal series-parallel"


def subject(g: Instance) -> str:
    return "the digraph" if len(arcs_in_play(g)) == len(g.arcs) else "the arcs with flow"


def nodes_along(g: Instance, arcs: List[str], rule: str) -> List[str]:
    for before, e in zip(arcs, arcs[1:]):
        need(g.head[before] == g.tail[e], rule + ": arc {} does not start where arc {} ends", e, before)
    return [g.tail[e] for e in arcs[:1]] + [g.head[e] for e in arcs]


def check_not_series_parallel(g: Instance, certificate: Json) -> str:
    def walk(key: str) -> List[str]:
        nodes = nodes_along(g, as_arcs_in_play(g, certificate[key]), "obstruction-connected")
        need(nodes, "obstruction-empty: {} has no arc", key)
        return nodes

    keys = {"cycle": "arcs", "bridge": "a_to_b a_to_c b_to_c b_to_d c_to_d", "terminals": "arcs sources sinks"}
    obstruction, = as_names([as_object(certificate, "obstruction")["obstruction"]], keys)
    as_object(certificate, keys[obstruction], "format version kind obstruction")
    if obstruction == "cycle":
        cycle = walk("arcs")
        need(cycle[0] == cycle[-1], "cycle-closed: the cycle does not end where it starts")
        need(distinct(cycle[1:]), "obstruction-disjoint: the cycle visits a node twice")
        found = "a directed cycle"
    elif obstruction == "bridge":
        ab, ac, bc, bd, cd = paths = [walk(key) for key in keys["bridge"].split()]
        a, b, c, d = ab[0], ab[-1], cd[0], cd[-1]
        need([(path[0], path[-1]) for path in (ac, bc, bd)] == [(a, c), (b, c), (b, d)],
             "bridge-ends: a path does not run between its corners")
        need(distinct([a, b, c, d] + [node for path in paths for node in path[1:-1]]),
             "obstruction-disjoint: the bridge has a node twice")
        found = "a Wheatstone bridge"
    else:
        arcs = as_arcs_in_play(g, certificate["arcs"])
        sources, sinks = as_names(certificate["sources"], g.nodes), as_names(certificate["sinks"], g.nodes)
        tails, heads = {g.tail[e] for e in arcs}, {g.head[e] for e in arcs}
        need(distinct(arcs), "subgraph-repeat: an arc is listed twice")
        need(set(sources) <= tails - heads and set(sinks) <= heads - tails, "terminal-role: no source, or no sink")
        need(distinct(sources + sinks), "terminal-repeat: a node is listed twice")
        need(len(sources) > 1 or len(sinks) > 1, "terminal-count: there are neither two sources nor two sinks")
        for removed in [None, *sorted(tails | heads)]:
            rest = (tails | heads) - {removed}
            steps = g.steps(e for e in arcs if removed not in (g.tail[e], g.head[e]))
            steps += [(e, head, tail) for e, tail, head in steps]
            need(reachable(min(rest), steps) == rest, "subgraph-connected: the arcs are not connected"
                 if removed is None else "subgraph-cut-node: node {} separates the arcs", removed)
        found = "a 2-connected subgraph with two sources or two sinks"
    return f"some block of {subject(g)} is not two-terminal series-parallel: it contains {found}"
