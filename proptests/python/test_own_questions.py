"""Demands, whole numbers and several graphs in `generate`, `verify`, `shrink` and `search`."""
from fractions import Fraction

import pytest

import spflow

RYBIN, SPIDER = map(spflow.example, ("goemans-16-15", "spider"))


def demands(instance):
    return [commodity.demand for commodity in instance.commodities]


def parallel(arcs):
    return spflow.Instance.from_dict({"arcs": arcs * [["s", "t"]], "source": "s", "demands": {"t": 1}})


def test_demands_are_numbers_or_a_text():
    assert set(demands(spflow.generate(9, 30, demands=[Fraction(1, 2), 3]))) == {Fraction(1, 2), 3}
    assert spflow.verify(lambda instance: set(demands(instance)) <= {5, 7}, demands="5,7", cases=50)
    assert demands(spflow.search("hull_overload", digraph=RYBIN, demands=range(1, 4), steps=500).instance) == [3, 2, 3]
    assert demands(spflow.search("hull_overload", digraph=RYBIN, demands="given", steps=50).instance) == demands(RYBIN)
    for bad in ([], 3, [0], [0.1], "given"):
        with pytest.raises(spflow.InputError, match="demand"):
            spflow.generate(demands=bad)


def test_whole_numbers():
    found = spflow.search("hull_overload <= 1", family="intervals", max_commodities=3, whole_numbers=True, steps=500)
    assert sorted(demands(found.counterexample)) == [7, 9, 9]
    small = spflow.shrink(SPIDER, "best_deviation <= 3/5", whole_numbers=True)
    assert max(demands(small)) == 3 and all(flow.denominator == 1 for flow in small.flow.values())


def test_lines_and_networkx_graphs_get_terminals():
    networkx = pytest.importorskip("networkx")
    graphs = ["Bg", networkx.cycle_graph(3), networkx.empty_graph(2)]
    found = spflow.search("best_deviation", digraph=graphs, terminals="any-pairs", max_commodities=2, steps=400)
    assert [(member.name, member.lower) for member in found.members] == [("line 1", 0), ("graph 1", 1), ("graph 2", 0)]
    assert set(found.instance.flow) <= set(graphs[1].edges)
    assert spflow.verify("best_deviation <= 1/2", instances=graphs, terminals="one-pair", cases=50)
    assert spflow.verify("best_deviation <= 1/2", instances=graphs, terminals="any-pairs").verdict == "refuted"


def test_several_graphs():
    found = spflow.search("best_deviation", digraph=(parallel(arcs) for arcs in (2, 4, 3)), steps=200)
    assert [member.lower for member in found.members] == [Fraction(1, 2), Fraction(3, 4), Fraction(2, 3)]
    assert (found.value, found.best[-1].member) == (Fraction(3, 4), 1)
    assert spflow.verify("best_deviation < 1", instances=[parallel(3)], cases=20).cases == 20
    assert spflow.verify("best_deviation <= 1/2", instances=[parallel(2), parallel(3)]).verdict == "refuted"
