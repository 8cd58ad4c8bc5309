"""Uses the names that release 0.2.0 added, on the files beside it. It exits with 0 if all answers are right."""
import json
import pickle
from fractions import Fraction
from pathlib import Path

import networkx

import spflow

RYBIN = spflow.example("goemans-16-15")


def use_proofs():
    proved = spflow.prove(RYBIN, "hull_overload <= 9/8", where="d_min >= d_max / 2", jobs=2, time=500, max_memory=64,
                          certificate="new-bound.json")
    assert isinstance(proved, spflow.Bound) and proved and proved.verdict == "proved" and proved.reason == ""
    assert proved.upper == Fraction(9, 8) and proved.certificate_path == "new-bound.json"
    assert spflow.check(RYBIN, proved.certificate) and proved.counterexample is None
    refuted = spflow.prove(RYBIN, "hull_overload <= 1", out="new-finds")
    assert not refuted and refuted.lower > 1 and spflow.read(refuted.path).d_max == refuted.counterexample.d_max
    enclosed = spflow.supremum(RYBIN, "hull_overload", precision=Fraction(1, 1000))
    assert enclosed.lower <= Fraction(9, 8) <= enclosed.upper <= enclosed.lower + Fraction(1, 1000)
    trees = spflow.supremum(family="two-paths", max_commodities=3, value="best_deviation", certificate="new-trees")
    assert trees.lower == trees.upper == Fraction(3, 4) and spflow.check_family("new-trees", time=500)
    shard = spflow.prove(family="two-terminal", max_arcs=3, max_commodities=1, conjecture="best_deviation <= 1",
                         shard="0/2", out="new-finds", checkpoint="new-checkpoint.json")
    assert shard.verdict == "undecided" and json.loads(shard.summary)["format"] == "spflow-bound"


def use_routings():
    def within(factor):
        return lambda term: all(term.flow[edge] <= RYBIN.flow[edge] + factor * RYBIN.d_max for edge in RYBIN.edges)

    assert len(list(spflow.routings(RYBIN))) == 8
    inside = spflow.in_hull(RYBIN, within(Fraction(16, 15)), max_routings=8, max_steps=10**6, max_memory=64, time=500)
    assert isinstance(inside, spflow.HullAnswer) and inside and sum(term.weight for term in inside.terms) == 1
    outside = spflow.in_hull(RYBIN, within(1))
    assert not outside and set(outside.separator) == set(RYBIN.edges)


def use_undirected_graphs():
    ring = spflow.read("ring.csv", commodities="pairs.csv", undirected=True)
    assert spflow.critical(ring).best_overload == Fraction(3, 7) and not ring.to_networkx().is_directed()
    triangle = spflow.Instance.from_networkx(networkx.cycle_graph(3), [(0, 1, 1)])
    assert spflow.supremum(triangle, "best_deviation").upper == Fraction(1, 2)


def use_saved_files():
    proved, refuted, inside, ring = pickle.loads(Path("results.pickle").read_bytes())
    assert proved and spflow.check(RYBIN, proved.certificate) and refuted.counterexample and inside
    assert ring == spflow.read("ring.json")
    assert spflow.check(RYBIN, spflow.read_certificate("bound-rybin.json", RYBIN))
    assert all(spflow.check_family(name) for name in ("trees", "boxes", "intervals"))
    assert spflow.supremum(family="two-paths", max_commodities=4, value="best_deviation", certificate="resumed",
                           checkpoint="checkpoint-family.json").upper == Fraction(4, 5)


if __name__ == "__main__":
    use_proofs()
    use_routings()
    use_undirected_graphs()
    use_saved_files()
