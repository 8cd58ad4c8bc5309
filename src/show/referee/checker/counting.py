"""The number of routings, where the paths are too many to list."""
from collections import Counter, defaultdict

from checker.all_paths import simple_paths
from checker.constants import check_critical
from checker.instance import Instance, reachable
from checker.limits import sides_of
from checker.reading import Json


def count_paths(g: Instance, i: str) -> int:
    """Adds up in topological order. Only if a cycle stops that are the paths listed."""
    steps = [(e, a, b) for e, a, b in g.steps(g.arcs) if a not in (g.sink[i], b) and b != g.source[i]]
    useful = reachable(g.source[i], steps) & reachable(g.sink[i], [(e, b, a) for e, a, b in steps])
    after = defaultdict(list)
    for _, a, b in steps:
        if a in useful and b in useful:
            after[a].append(b)
    waiting = Counter(node for nodes in after.values() for node in nodes)
    count, ready = Counter([g.source[i]]), [g.source[i]]
    while ready:
        node = ready.pop()
        for following in after[node]:
            count[following] += count[node]
            waiting[following] -= 1
            if waiting[following] == 0:
                ready.append(following)
    return sum(1 for _ in simple_paths(g, i)) if any(waiting.values()) else count[g.sink[i]]


def check_critical_by_counting(g: Instance, certificate: Json) -> str:
    return check_critical(g, certificate, sides_of, count_paths)
