"""Undirected graphs."""
from collections import defaultdict
from fractions import Fraction
from typing import Dict, Iterable, List, Tuple

from checker.instance import Instance, Step
from checker.reading import Amounts, Json, ZERO, as_object


class UndirectedInstance(Instance):
    """Its arcs are edges. A path may use one either way, and both directions add to its flow."""
    directed = False

    def steps(self, arcs: Iterable[str]) -> List[Step]:
        return [step for e, a, b in super().steps(arcs) for step in ((e, a, b), (e, b, a))]

    def conserved(self, flow: Amounts, commodities: Iterable[str]) -> bool:
        """An amount has no direction, so it must only be able to carry the demand. Totals alone are not tested."""
        return flow is self.x or all(self.carries(flow, i) for i in commodities)

    def carries(self, flow: Amounts, i: str) -> bool:
        """By shortest augmenting paths."""
        room: Dict[Tuple[str, str], Fraction] = defaultdict(Fraction)
        for e, a, b in self.steps(flow):
            room[a, b] += flow[e]
        left = self.demand[i]
        while left > ZERO:
            ways: Dict[str, List[Tuple[str, str]]] = {self.source[i]: []}
            queue = [self.source[i]]
            for node in queue:
                for a, b in room:
                    if a == node and b not in ways and room[a, b] > 0:
                        ways[b] = ways[a] + [(a, b)]
                        queue.append(b)
            if self.sink[i] not in ways:
                return False
            amount = min(room[pair] for pair in ways[self.sink[i]])
            for a, b in ways[self.sink[i]]:
                room[a, b] -= amount
                room[b, a] += amount
            left -= amount
        return True


def any_instance(document: Json) -> Instance:
    return UndirectedInstance(document) if as_object(document).get("directed") is False else Instance(document)
