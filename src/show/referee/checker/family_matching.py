"""The search for a member that covers a digraph. A referee may skip it, since what it proposes is tested."""
import functools
from typing import Dict, List, Optional, Tuple

from checker.family_claim import Claim
from checker.family_listing import Pattern, opposite
from checker.family_placements import Shape
from checker.upper_bound import Heading

Match = Tuple[int, List[int]]  # a member, and by path its number there


def refined(pattern: Pattern, colours: List[int]) -> Tuple[List[int], List[int]]:
    """Colours of the paths that no numbering changes, and the paths with the least colour that is shared."""
    before = -1
    while before < len(set(colours)):
        before, gains = len(set(colours)), [0] * pattern.paths
        for kind, sets in enumerate((pattern.commodities, pattern.rows)):
            for paths in sets:
                gain = hash(f"{kind} {sum(colours[p] for p in paths)}")
                for p in paths:
                    gains[p] += gain
        colours = [hash(f"{own}+{gain}") for own, gain in zip(colours, gains)]
    least = min((colour for colour in colours if colours.count(colour) > 1), default=None)
    return colours, [p for p, colour in enumerate(colours) if colour == least]


def singled_out(colours: List[int], path: int) -> List[int]:
    return [colour + (p == path) for p, colour in enumerate(colours)]


class Matcher:
    """Of the members that fit and address the claim, it finds one with the lowest bound."""

    def __init__(self, claim: Claim, proofs: List[Heading], members: List[Shape]) -> None:
        self.known: Dict[int, Tuple[int, List[int]]] = {}  # by the sum of the colours: a member, and the colours
        self.spellings: Dict[str, Match] = {}
        self.for_pattern = functools.lru_cache(1 << 16)(lambda pattern: self.search(pattern, [1] * pattern.paths))
        addressing = [i for i, proof in enumerate(proofs) if claim.is_addressed_by(proof)]
        for member in sorted(addressing, key=lambda i: (proofs[i].bound, not proofs[i].strict)):
            shape = members[member]
            if not isinstance(shape, Pattern):
                self.spellings.setdefault(repr(shape), (member, []))
                continue
            pending = [shape]
            while pending:
                pattern = pending.pop()
                if self.add(pattern, member) and claim.of_trees:  # A tree may have only some of a member's rows.
                    for row in (row for row in pattern.rows if len(row) > 1):
                        twin = opposite(row, pattern.commodities) if claim.symmetric else row
                        pending.append(pattern._replace(rows=pattern.rows - {row, twin}))

    def find(self, shape: Shape) -> Optional[Match]:
        return self.for_pattern(shape) if isinstance(shape, Pattern) else self.spellings.get(repr(shape))

    def add(self, pattern: Pattern, member: int) -> bool:
        colours = [1] * pattern.paths
        if self.search(pattern, colours):
            return False
        while True:
            colours, tied = refined(pattern, colours)
            self.known.setdefault(sum(colours), (member, colours))
            if not tied:
                return True
            colours = singled_out(colours, tied[0])

    def search(self, pattern: Pattern, colours: List[int]) -> Optional[Match]:
        colours, tied = refined(pattern, colours)
        if sum(colours) not in self.known:
            return None
        if tied:
            return next(filter(None, (self.search(pattern, singled_out(colours, p)) for p in tied)), None)
        member, there = self.known[sum(colours)]
        return member, [there.index(colour) for colour in colours]
