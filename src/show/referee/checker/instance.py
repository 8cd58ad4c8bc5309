"""The instance."""
from collections import defaultdict
from fractions import Fraction
from typing import Dict, Iterable, List, Set, Tuple

from checker.reading import Amounts, Json, ZERO, as_amounts, as_list, as_names, as_number, as_object, as_text, need

Step = Tuple[str, str, str]  # an arc, and the nodes from and to which a path may take it


class Instance:
    """A valid instance, from the plain form that `spflow convert` prints."""
    directed = True

    def __init__(self, document: Json) -> None:
        as_object(document, "arcs", "format version directed nodes commodities total_cost name title description "
                  "comment remarks notes credit conjecture where search explanation claim settings violation command "
                  "minimal")
        need(document.get("format") in (None, "spflow-instance") and document.get("version") in (None, "1")
             and document.get("directed", True) is self.directed, "bad input: this is no instance that can be checked")
        arcs = self.by_id(document["arcs"], "id from to", "flow capacity cost")
        need(arcs, "no-arcs: the instance has no arcs")
        self.arcs = arcs.keys()
        self.tail = {e: as_text(arc["from"]) for e, arc in arcs.items()}
        self.head = {e: as_text(arc["to"]) for e, arc in arcs.items()}
        self.cost = {e: as_number(arc.get("cost", "0")) for e, arc in arcs.items()}
        self.capacity = {e: as_number(arc["capacity"]) for e, arc in arcs.items()
                         if arc.get("capacity") not in (None, "inf")}
        need(all(amount >= 0 for amount in self.capacity.values()), "capacity-sign: a capacity is negative")
        self.nodes = {*self.tail.values(), *self.head.values()}

        commodities = self.by_id(document.get("commodities", []), "id from to", "demand flow")
        self.commodities = commodities.keys()
        self.source = {i: as_names([c["from"]], self.nodes)[0] for i, c in commodities.items()}
        self.sink = {i: as_names([c["to"]], self.nodes)[0] for i, c in commodities.items()}
        self.has_demands = all("demand" in c for c in commodities.values())
        self.demand = {i: as_number(c.get("demand", "1")) for i, c in commodities.items()}
        self.d_max = max(self.demand.values(), default=ZERO)
        reach = {s: reachable(s, self.steps(arcs)) for s in set(self.source.values())}
        for i in commodities:
            need(self.source[i] != self.sink[i], "commodity-loop: commodity {} ends where it starts", i)
            need(self.sink[i] in reach[self.source[i]], "bad input: commodity {} has no path", i)
            need(self.demand[i] > 0, "demand-sign: the demand of commodity {} is not positive", i)

        self.x = {e: as_number(arc["flow"]) for e, arc in arcs.items() if "flow" in arc}  # empty if there is no flow
        self.flows = {i: as_amounts(c["flow"], arcs) for i, c in commodities.items() if "flow" in c}
        need(self.has_demands or not (self.x or self.flows), "bad input: the key 'demand' is missing")
        need(len(self.x) in (0, len(arcs)) and len(self.flows) in (0, len(commodities)),
             "table-size: only some arcs, or only some commodities, have a flow")
        for i, flow in self.flows.items():
            need(all(amount >= 0 for amount in flow.values()), "entry-sign: commodity {} has negative flow", i)
            need(self.conserved(flow, [i]), "conservation: the flow of commodity {} is not conserved" if self.directed
                 else "edge-flow: the flow of commodity {} cannot carry its demand", i)
        if self.flows:
            totals = self.totals(self.flows.values())
            need(not self.x or self.x == totals, "totals-agree: the commodities' flows do not sum to x")
            self.x = totals
        need(all(amount >= 0 for amount in self.x.values()), "total-sign: an arc has negative flow")
        if self.x and commodities:
            need(self.conserved(self.x, commodities), "conservation: x is not conserved")

    def need_commodities(self, with_flow: bool = True) -> None:
        need(self.has_demands, "bad input: the key 'demand' is missing")
        need(self.commodities, "no-commodities: the instance has no commodities")
        need(self.x or not with_flow, "no-flow: the instance has no flow")

    @staticmethod
    def by_id(items: Json, required: str, optional: str) -> Dict[str, Json]:
        found = {as_text(as_object(item, required, optional)["id"]): item for item in as_list(items)}
        need(len(found) == len(items), "bad input: an id is repeated")
        return found

    def conserved(self, flow: Amounts, commodities: Iterable[str]) -> bool:
        excess: Dict[str, Fraction] = defaultdict(Fraction)
        for e, amount in flow.items():
            excess[self.tail[e]] -= amount
            excess[self.head[e]] += amount
        for i in commodities:
            excess[self.source[i]] += self.demand[i]
            excess[self.sink[i]] -= self.demand[i]
        return not any(excess.values())

    def totals(self, flows: Iterable[Amounts]) -> Amounts:
        total = dict.fromkeys(self.arcs, ZERO)
        for flow in flows:
            for e, amount in flow.items():
                total[e] += amount
        return total

    def steps(self, arcs: Iterable[str]) -> List[Step]:
        return [(e, self.tail[e], self.head[e]) for e in arcs]


def reachable(start: str, steps: Iterable[Step]) -> Set[str]:
    after = defaultdict(set)
    for _, node, following in steps:
        after[node].add(following)
    seen, pending = {start}, [start]
    while pending:
        new = after[pending.pop()] - seen
        seen |= new
        pending += new
    return seen


def price(cost: Amounts, flow: Amounts) -> Fraction:
    return sum((cost[e] * amount for e, amount in flow.items()), ZERO)
