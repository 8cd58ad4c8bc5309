"""Graph and MultiGraph."""
import pickle
from fractions import Fraction

import networkx as nx
import pytest

import spflow

PAIRS = [(0, 3, 5), (1, 4, 7), (2, 5, 5)]
LOADS = {(0, 1): 9, (2, 1): 6, (2, 3): 9, (4, 3): 8, (4, 5): 11, (5, 0): 8}
RING = spflow.Instance.from_networkx(nx.cycle_graph(6), PAIRS, flow=LOADS)


def test_a_path_takes_an_edge_either_way():
    assert not RING.directed and spflow.critical(RING).best_overload == Fraction(3, 7)
    overloads = [max(one.flow[edge] - x for edge, x in RING.flow.items()) for one in spflow.routings(RING)]
    assert (len(overloads), min(overloads)) == (8, 3)
    assert spflow.in_hull(RING, lambda routing: True)
    assert spflow.supremum(RING, "best_overload").upper == 1


def test_it_stays_undirected():
    assert pickle.loads(pickle.dumps(RING)) == RING
    assert type(RING.to_networkx()) is nx.Graph and spflow.Instance.from_networkx(RING.to_networkx()) == RING
    small = spflow.shrink(RING, lambda instance: spflow.critical(instance).best_overload < Fraction(1, 3))
    assert (type(small.to_networkx()), len(set(small.edges))) == (nx.MultiGraph, 2)
    line = [spflow.Instance.from_networkx(kind([(0, 1)]), [(0, 1)]) for kind in (nx.Graph, nx.DiGraph)]
    assert line[0] != line[1]


def test_an_edge_has_one_amount():
    graph = nx.cycle_graph(4)
    nx.set_edge_attributes(graph, 1, "capacity")
    flow = nx.maximum_flow(graph, 2, 0)[1]
    assert set(spflow.Instance.from_networkx(graph, [(2, 0, 2)], flow=flow).flow.values()) == {1}
    with pytest.raises(spflow.InputError, match="both directions"):
        spflow.Instance.from_networkx(nx.cycle_graph(6), PAIRS, flow={**LOADS, (1, 0): 9})


@pytest.mark.parametrize("function", [spflow.decompose, spflow.decompose_integer, spflow.round, spflow.solve,
                                      spflow.covered])
def test_the_theorems_refuse(function):
    with pytest.raises(spflow.InputError, match="undirected"):
        function(RING)
