"""Each test runs in an empty directory. Run them with `./run python -m pytest proptests/python`."""
import os
import subprocess
from fractions import Fraction
from pathlib import Path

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


@pytest.fixture(scope="session")
def program():
    """Runs the program of the module's own build, which `./run python` does not make."""
    build = Path(os.environ.get("SPFLOW_BUILD", Path(spflow.__file__).parents[2])).resolve()
    if "SPFLOW_BUILD" not in os.environ:
        subprocess.run(["cmake", "--build", build, "--target", "spflow_program"], check=True)
    path = build / "spflow"
    return lambda *words: subprocess.run([path, *map(str, words)], capture_output=True, encoding="utf-8", timeout=600,
                                         check=False)
