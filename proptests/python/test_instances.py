"""Instances and certificates, in the user's own nodes, edges and numbers."""
import pickle
from fractions import Fraction
from xml.etree import ElementTree

import networkx as nx
import pytest

import spflow


def test_paths_are_the_graphs_own_edges(graph, instance):
    certificate = spflow.decompose(instance)
    assert {(term.weight, tuple(term.paths[0])) for term in certificate} == {
        (Fraction(1, 3), (((0, 0), 1, "upper"), (1, "1", 0))),
        (Fraction(2, 3), (((0, 0), 1, ("lower", 2)), (1, "1", 0)))}
    assert all(graph.has_edge(*edge) for edge in instance.edges)
    assert spflow.check(instance, certificate).worst_deviation == Fraction(2, 3)
    assert spflow.Instance.from_networkx(instance.to_networkx()) == instance


def test_numbers_have_any_size():
    huge = Fraction(10**6000 + 1, 3)
    graph = nx.DiGraph([("s", "t", {"flow": huge})])
    instance = spflow.Instance.from_networkx(graph, [("s", "t", huge)])
    assert instance.flow == {("s", "t"): huge}
    assert pickle.loads(pickle.dumps(instance)).d_max == huge


def test_a_float_is_refused_unless_snapped():
    graph = nx.DiGraph([("s", "t", {"flow": 1 / 3})])
    with pytest.raises(spflow.InputError, match="snap=N"):
        spflow.Instance.from_networkx(graph, [("s", "t", Fraction(1, 3))])
    assert spflow.Instance.from_networkx(graph, [("s", "t", 1 / 3)], snap=100).d_max == Fraction(1, 3)
    with pytest.raises(spflow.InputError, match="float"):
        spflow.Instance.from_dict({"arcs": [{"from": "s", "to": "t", "flow": 0.5}]})


@pytest.mark.parametrize("on_edge, on_node", [({"lower": 9}, {}), ({"capcity": 1}, {}), ({"cap": 1}, {}),
                                              ({"Capacity": 1}, {}), ({}, {"capacity": 3}), ({}, {"cost": 3})])
def test_an_amount_that_would_be_lost_is_refused(on_edge, on_node):
    graph = nx.DiGraph([("s", "m", on_edge), ("m", "t")])
    graph.nodes["m"].update(on_node)
    with pytest.raises(spflow.InputError, match=repr(*on_edge, *on_node)):
        spflow.Instance.from_networkx(graph, [("s", "t", 5)])


def test_other_attributes_are_passed_over():
    graph = nx.DiGraph([("s", "t", {"cap": 7, "ub": 9, "lower": 0, "length": 0.5, "id": 4, "u": 1, "weight": 2,
                                    "cost": 3, "color": "red"})])
    graph.nodes["s"].update(x=1.5, weight=2, id=7, name=3)
    arc, = spflow.Instance.from_networkx(graph, [("s", "t", 5)], capacity="cap").arcs
    assert (arc.capacity, arc.cost) == (7, 3)


def test_each_answer_has_a_witness(instance):
    solution = spflow.solve(instance)
    assert solution.cost == Fraction(5, 2) and spflow.check(solution.instance, solution.certificate)
    figure = spflow.example("figure-1")
    assert not spflow.solve(figure) and spflow.check(figure, spflow.solve(figure).certificate)
    assert spflow.round(instance).cost == Fraction(3, 2)
    assert spflow.covered(instance) and not spflow.covered(spflow.example("spider"))
    paper = spflow.example("example-1")
    assert spflow.check(paper, spflow.decompose_integer(paper))
    assert spflow.check(paper, spflow.decompose(paper, engine="paper"))
    constants = spflow.critical(spflow.example("goemans-16-15"))
    assert (constants.routings, constants.hull_overload) == (8, Fraction(16, 15))
    assert sum(term.weight for term in constants.witness("hull_overload")) == 1


def test_a_damaged_certificate_is_rejected(instance):
    damaged = spflow.decompose(instance).to_dict()
    damaged["terms"][0]["weight"] = Fraction(1, 7)
    verdict = spflow.check(instance, damaged)
    assert not verdict and verdict.rule


def test_files(instance):
    spflow.write(instance, "instance.json")
    spflow.write(spflow.decompose(instance), "certificate.json")
    again = spflow.read("instance.json")
    assert again.to_dict() == instance.to_dict() == spflow.Instance.from_dict(instance.to_dict()).to_dict()
    assert spflow.check(again, spflow.read_certificate("certificate.json", again))
    with pytest.raises(FileNotFoundError):
        spflow.read("missing.json")


def test_results_pickle_print_and_draw(instance):
    results = [instance, spflow.decompose(instance), spflow.decompose(instance)[0], spflow.round(instance),
               spflow.critical(instance), spflow.solve(instance), spflow.covered(instance),
               spflow.verify("arcs <= 2"), spflow.search("best_deviation", steps=20, max_commodities=1)]
    for result in results:
        assert pickle.loads(pickle.dumps(result)) == result
        assert " at 0x" not in repr(result)
        assert ElementTree.fromstring(result._repr_svg_()).tag.endswith("svg")
    assert "tikzpicture" in spflow.draw(instance, "tikz", labels=["flow"], paths=spflow.round(instance).paths)


@pytest.mark.parametrize("call", [
    lambda: spflow.Instance.from_dict({}),
    lambda: spflow.Instance.from_dict({"arcs": [{"from": "s", "to": "t", "flow": "1/0"}]}),
    lambda: spflow.Instance.from_networkx({0: [1]}, [(0, 1, 1)]),
    lambda: spflow.Instance.from_networkx(nx.DiGraph([(0, 1)]), [(0, 2, 1)]),
    lambda: spflow.Instance.from_networkx(nx.DiGraph([(0, 1)]), [(0, 1, -1)]),
    lambda: spflow.decompose(spflow.Instance.from_networkx(nx.DiGraph([(0, 1)]), [(0, 1, 1)])),
    lambda: spflow.decompose(spflow.example("spider")),
    lambda: spflow.Instance.from_networkx(nx.DiGraph([(0, 1)]), [(0, 1, 1)], capacity="misspelt"),
    lambda: spflow.write(spflow.generate(), "a\0b"),
    lambda: spflow.search(lambda instance: True, steps=5),
    lambda: spflow.decompose(None),
    lambda: spflow.generate(0, 0),
    lambda: spflow.generate(-1),
    lambda: spflow.generate(family="\0"),
    lambda: spflow.example("example-9"),
    lambda: spflow.check(spflow.example("spider"), spflow.decompose(spflow.example("example-1"))),
    lambda: spflow.verify("arcs <", cases=1),
    lambda: spflow.verify(lambda instance: True, jobs=0),
    lambda: spflow.verify(lambda instance: True, max_arcs=0),
    lambda: spflow.verify(lambda instance: True, exhaustive=True, grid=0),
    lambda: spflow.verify(lambda instance: True, time=float("nan")),
    lambda: spflow.search("hull_overload", max_commodities=1000),
    lambda: spflow._native.decompose(None, False, False),
])
def test_bad_input_raises(call):
    with pytest.raises((spflow.InputError, TypeError)):
        call()


@pytest.mark.parametrize("work", [spflow.decompose, spflow.decompose_integer, spflow.round, spflow.solve,
                                  spflow.critical, lambda instance: spflow.shrink(instance, "arcs <= 0"),
                                  lambda instance: spflow.verify("d_min > 0", instances=[instance]),
                                  lambda instance: spflow.search("best_deviation", digraph=instance)])
def test_a_bare_digraph_can_only_be_drawn_or_classified(work):
    bare = spflow.Instance.from_networkx(nx.DiGraph([(0, 1)]))
    assert spflow.covered(bare) and spflow.draw(bare)
    with pytest.raises(spflow.InputError, match="commodit"):
        work(bare)
