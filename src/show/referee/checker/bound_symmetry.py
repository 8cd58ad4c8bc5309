"""The symmetries and classes of an upper bound."""
import itertools
from fractions import Fraction
from typing import Iterator, List, Sequence, Tuple

from checker.bound_space import Floor, Inequality, PathSpace
from checker.reading import need

# A symmetry takes a point that breaks the bound to another such point. Its image has on path p what the point has on
# path symmetry[p]. The proof looks only at the largest of them: by its label, then its demands, and then its flows.

Label = Tuple[Fraction, ...]  # the fixed demands, if any, and then 1 or -1 for the side of each leaning


class Symmetries:
    """`options` has the demands that each commodity may have, or nothing if they are free."""

    def __init__(self, space: PathSpace, options: List[List[Fraction]], leanings: List[List[int]],
                 listed: List[List[int]]) -> None:
        self.space, self.options, self.leanings, self.listed = space, options, leanings, listed
        # A commodity that cannot avoid an arc adds nothing to y - x. The others' other paths have the negative row.
        self.rows = {frozenset(p for p in arc if not arc.issuperset(space.owner[p])) for arc in space.arcs}
        if space.value.below == space.value.above:
            self.rows |= {frozenset(q for p in row for q in space.owner[p]) - row for row in self.rows}
        self.moves = [self.move_of(symmetry) for symmetry in listed]

    def move_of(self, symmetry: List[int]) -> List[Tuple[int, int]]:
        """For each entry of the image's label: which entry of the point's it is, and with which sign."""
        space = self.space
        need(sorted(symmetry) == list(range(len(space.paths))), "upper-symmetry: it must name each path once")
        need(all({symmetry[p] for p in own} == set(space.owner[symmetry[own.start]]) for own in space.owned),
             "upper-symmetry: it takes a commodity to no commodity")
        need({frozenset(symmetry[p] for p in row) for row in self.rows} == self.rows,
             "upper-symmetry: it changes the arcs' sets of paths")
        move = [(space.commodity[symmetry[own.start]], 1) for own in space.owned if self.options]
        need([self.options[i] for i, _ in move] == self.options, "upper-symmetry: it changes a given demand")
        for leaning in self.leanings:
            equal = [(len(self.options) + j, sign) for sign in (1, -1) for j, other in enumerate(self.leanings)
                     if leaning == [sign * other[p] for p in symmetry]]
            need(equal, "upper-symmetry: it takes a leaning to no leaning")
            move.append(equal[0])
        return move

    def images(self, label: Label) -> Iterator[Label]:
        """Under each symmetry, as far as this beginning of a label tells. None is longer than it."""
        for move in self.moves:
            known = itertools.takewhile(lambda entry: entry[0] < len(label), move[:len(label)])
            yield tuple(sign * label[source] for source, sign in known)

    def scaled(self, label: Label) -> Label:
        demands = label[:len(self.options)]
        return (*(demand / max(demands) for demand in demands), *label[len(demands):])

    def need_cover(self, classes: Sequence[Label], floor: Floor) -> None:
        listed = set(map(self.scaled, classes))
        entries = self.options + [[Fraction(-1), Fraction(1)]] * len(self.leanings)
        waiting: List[Label] = [()]
        while waiting:
            label = waiting.pop()
            if any(image > label for image in self.images(label)):
                continue
            if len(label) < len(entries):
                waiting += [(*label, entry) for entry in entries[len(label)]]
            elif all((demand, False) >= floor for demand in self.scaled(label)[:len(self.options)]):
                need(self.scaled(label) in listed, "upper-classes: ({}) is missing", ", ".join(map(str, label)))

    def premises(self, label: Label) -> Iterator[Inequality]:
        space = self.space
        for leaning, side in zip(self.leanings, label[len(self.options):]):
            yield Inequality(space.form(flows=((p, int(side) * entry) for p, entry in enumerate(leaning))), False)
        for symmetry, image in zip(self.listed, self.images(label)):
            moved = [(p, q) for p, q in enumerate(symmetry) if p != q and image == label]
            apart = [(p, q) for p, q in moved if q not in space.owner[p] and not self.options]
            for p, q in apart[:1]:
                gap = [*((own, 1) for own in space.owner[p]), *((other, -1) for other in space.owner[q])]
                yield Inequality(space.form(flows=gap), False)
            for p, q in moved[:0 if apart else 1]:  # These two paths have the same demand.
                yield Inequality(space.form(flows=[(p, 1), (q, -1)]), False)
                yield Inequality(space.form(shares=[(p, 1), (q, -1)]), False)
