"""Each test runs in an empty directory. Run them with `./run python -m pytest proptests/python`."""
from fractions import Fraction

import networkx as nx
import pytest

import spflow


@pytest.fixture(autouse=True)
def empty_directory(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def graph():
    """Its nodes are a tuple, and two that print alike."""
    graph = nx.MultiDiGraph()
    graph.add_edge((0, 0), 1, key="upper", flow=Fraction(1, 2), capacity=1, cost=3)
    graph.add_edge((0, 0), 1, key=("lower", 2), flow=1, capacity=1, cost=1)
    graph.add_edge(1, "1", flow=Fraction(3, 2))
    return graph


@pytest.fixture
def instance(graph):
    return spflow.Instance.from_networkx(graph, commodities=[((0, 0), "1", Fraction(3, 2))])
