"""Fixed demands, separate limits and lists of graphs, from Python."""
from fractions import Fraction

import networkx as nx
import pytest

import spflow


def bundle(arcs, *demands):
    return spflow.Instance.from_networkx(nx.MultiDiGraph([(0, 1)] * arcs), [(0, 1, d) for d in demands or [1]])


def test_critical_takes_separate_limits():
    rybin = spflow.example("goemans-16-15")
    found = spflow.critical(rybin, ["best_within(1,2)", "hull_underload", "hull_within(inf, 1)"])
    assert (found.value("best_within(1, 2)"), found.hull_underload) == (Fraction(2, 5), Fraction(2, 3))
    assert found.hull_overload == Fraction(16, 15)
    assert len(found.witness("best_within(1,2)")) == 1
    with pytest.raises(AttributeError):
        found.best_underload
    with pytest.raises(spflow.InputError, match="positive"):
        spflow.critical(rybin, "best_within(0, 1)")


def test_demands_are_numbers_a_text_or_given():
    rybin = spflow.example("goemans-16-15")
    for demands in ([3, 2, Fraction(1)], "1,2,3", range(1, 4)):
        assert spflow.supremum(rybin, "hull_overload", demands=demands).upper == Fraction(10, 9)
    given = spflow.supremum(rybin, "hull_overload", demands="given")
    assert given.upper == Fraction(10, 9)
    assert spflow.check(rybin, given.certificate).accepted
    for demands in ([], "", [0], "1;2"):
        with pytest.raises(spflow.InputError, match="demands"):
            spflow.supremum(rybin, "hull_overload", demands=demands)


def test_any_iterable_gives_a_table_and_one_certificate(tmp_path):
    found = spflow.supremum((bundle(arcs) for arcs in (2, 4, 1, 2)), "best_deviation", jobs=2, certificate=tmp_path)
    assert [str(row.upper) for row in found.members] == ["1/2", "3/4", "0", "1/2"]
    assert all(found.members) and found.worst == "instance 1"
    assert found.instance.commodities[0].source == 0
    assert "by 3 proofs" in spflow.check_family(tmp_path).message


def test_networkx_graphs_and_lines_get_terminals():
    graphs = [nx.path_graph(3), nx.empty_graph(2), nx.cycle_graph(3), nx.complete_graph(4)]
    graphs[2].name = "triangle"
    asked = {"terminals": "one-pair", "max_commodities": 1}
    found = spflow.prove(graphs, "best_deviation <= 1/2", **asked)
    assert [(row.name, row.verdict) for row in found.members] == [
        ("graph 0", "proved"), ("graph 1", "proved"), ("triangle", "proved"), ("graph 3", "refuted")]
    assert spflow.critical(found.counterexample).best_deviation > Fraction(1, 2)
    lines = spflow.prove(map(nx.to_graph6_bytes, graphs), "best_deviation <= 1/2", **asked)
    assert [row.verdict for row in lines.members] == [row.verdict for row in found.members]
    assert spflow.supremum(graphs[2], "best_deviation", **asked).upper == Fraction(1, 2)


def test_a_list_keeps_its_given_demands():
    found = spflow.supremum([bundle(2, 1, 1), bundle(2, 2, 2), bundle(2, 1, 3)], "best_underload", demands="given")
    assert [row.upper for row in found.members] == [
        spflow.supremum(bundle(2, *demands), "best_underload", demands="given").upper
        for demands in ((1, 1), (1, 1), (1, 3))]


def test_a_bad_list_is_refused_by_its_place():
    for graphs, cause in (([], "no graph"), (["Bw", "", "Bww"], "line 3"), ([bundle(2)], "instance 0")):
        with pytest.raises(spflow.InputError, match=cause):
            spflow.supremum(graphs, "best_deviation", terminals="any-pairs")
    with pytest.raises(spflow.InputError, match="graph 0.*terminals"):
        spflow.supremum([nx.cycle_graph(3)], "best_deviation")
    with pytest.raises(TypeError):
        spflow.supremum([7], "best_deviation")


def test_the_ring_has_a_demand_between_each_two_opposite_nodes():
    ring = spflow.example("ring", size=3)
    assert [(one.source, one.sink) for one in ring.commodities] == [("0", "3"), ("1", "4"), ("2", "5")]
    assert (len(ring.arcs), spflow.supremum(ring, "best_overload").upper) == (6, 1)
    for name, size in (("ring", 1), ("spider", 3)):
        with pytest.raises(spflow.InputError, match="size"):
            spflow.example(name, size=size)
