"""routings, in_hull, and where= as a function."""
import itertools
import json
import pickle
import time
from fractions import Fraction
from pathlib import Path

import networkx as nx
import pytest

import spflow

SEEDS = [spflow.generate(7, 3, family=family, seed=seed)
         for family in ("acyclic", "two-terminal") for seed in range(15)]


def deviation(routing):
    instance = routing.instance
    return max(abs(routing.flow[edge] - x) for edge, x in instance.flow.items()) / instance.d_max


def assert_witnessed(instance, allowed, answer):
    if answer:
        assert answer.separator is None and sum(term.weight for term in answer.terms) == 1
        assert all(term.weight > 0 and allowed(term) for term in answer.terms)
        assert {edge: sum(term.weight * term.flow[edge] for term in answer.terms)
                for edge in instance.edges} == instance.flow
    else:
        def cost(flow):
            return sum(answer.separator[edge] * flow[edge] for edge in instance.edges)
        assert not answer.terms
        assert all(cost(one.flow) > cost(instance.flow) for one in spflow.routings(instance) if allowed(one))


def test_routings_are_all_choices_of_simple_paths():
    cyclic = spflow.Instance.from_networkx(nx.MultiDiGraph(nx.complete_graph(6)), [(0, 1, 2), (2, 0, 1)])
    for instance in [cyclic, *SEEDS]:
        graph = instance.to_networkx()
        paths = [list(map(tuple, nx.all_simple_edge_paths(graph, one.source, one.sink)))
                 for one in instance.commodities]
        found = [tuple(map(tuple, routing.paths.values())) for routing in spflow.routings(instance)]
        assert sorted(found) == sorted(itertools.product(*paths))


def test_routings_are_lazy():
    chain = nx.MultiDiGraph([(i, i + 1) for i in range(100)] * 2)
    first = list(itertools.islice(spflow.routings(spflow.Instance.from_networkx(chain, [(0, 100, 3)] * 2)), 100))
    assert len({tuple(routing.paths[1]) for routing in first}) == 100 and sum(first[0].flow.values()) == 600


def test_the_hull_changes_exactly_at_the_value_of_critical():
    for instance in [spflow.example("goemans-16-15"), *SEEDS]:
        least = spflow.critical(instance, "hull_deviation").hull_deviation
        for allowed, inside in ((lambda y: deviation(y) <= least, True), (lambda y: deviation(y) < least, False)):
            answer = spflow.in_hull(instance, allowed)
            assert bool(answer) == inside and pickle.loads(pickle.dumps(answer)) == answer
            assert_witnessed(instance, allowed, answer)


def test_the_function_must_answer_and_the_limits_apply():
    rybin = spflow.example("goemans-16-15")
    with pytest.raises(TypeError, match="allowed must return True or False"):
        spflow.in_hull(rybin, lambda routing: None)
    with pytest.raises(ZeroDivisionError):
        spflow.in_hull(rybin, lambda routing: 1 / 0)
    for limit in ({"max_routings": 7}, {"max_steps": 7}, {"time": 0.001}):
        with pytest.raises(spflow.LimitError, match=next(iter(limit))):
            spflow.in_hull(rybin, lambda routing: time.sleep(0.002) or False, **limit)
    with pytest.raises(spflow.LimitError, match="max_memory"):
        spflow.in_hull(spflow.generate(1000, 1), lambda routing: True, max_memory=1)
    with pytest.raises(spflow.InputError, match="no flow"):
        spflow.in_hull(spflow.Instance.from_networkx(nx.DiGraph([(0, 1)]), [(0, 1, 1)]), lambda routing: True)


def two_commodities(instance):
    return len(instance.commodities) == 2


@pytest.mark.parametrize("jobs", [1, 2])
@pytest.mark.parametrize("claim", ["arcs > 0", "arcs < 3", "theorem-2", lambda instance: len(instance.arcs) < 3])
def test_where_as_a_function_does_what_its_text_does(claim, jobs):
    by_function, by_text = (spflow.verify(claim, where=where, cases=30, max_arcs=5, jobs=jobs)
                            for where in (two_commodities, "commodities = 2"))
    assert (by_function.verdict, by_function.cases, by_function.skipped, by_function.counterexample) == (
        by_text.verdict, by_text.cases, by_text.skipped, by_text.counterexample)


def test_where_as_a_function_confines_shrinking_and_search():
    assert two_commodities(spflow.shrink(spflow.generate(6, 2), "arcs < 2", where=two_commodities))
    found = spflow.search("best_deviation", where=lambda case: len(case.arcs) <= 3, max_commodities=1, steps=300)
    assert found.value == Fraction(2, 3)
    assert spflow.search("arcs < 1", where=lambda case: False, steps=20).verdict == "undecided"


@pytest.mark.parametrize("jobs", [1, 2])
@pytest.mark.parametrize("where, error", [(lambda case: None, TypeError), (lambda case: 1 / 0, ZeroDivisionError)])
def test_a_where_that_gives_no_answer_is_an_error(where, error, jobs):
    for run in (lambda: spflow.verify("theorem-2", where=where, jobs=jobs),
                lambda: spflow.verify("theorem-2", where=where, jobs=jobs, instances=SEEDS),
                lambda: spflow.verify(two_commodities, where=where, jobs=jobs),
                lambda: spflow.search("best_deviation", where=where, jobs=jobs, steps=50),
                lambda: spflow.shrink(SEEDS[0], "arcs < 1", where=where)):
        with pytest.raises(error):
            run()


@pytest.mark.filterwarnings("ignore:resuming")
@pytest.mark.parametrize("run", [lambda **more: spflow.verify("arcs > 0", cases=9, **more),
                                 lambda **more: spflow.search("best_deviation", steps=9, **more)])
def test_a_checkpoint_belongs_to_its_where(run):
    for _ in range(2):
        run(where=two_commodities, checkpoint="state.json")
    assert json.loads(Path("state.json").read_text())["plan"]["condition"].startswith("two_commodities")
    for other in (None, lambda case: True):
        with pytest.raises(spflow.InputError, match="belongs to another"):
            run(where=other, checkpoint="state.json")


def test_a_huge_limit_on_routings_does_not_list_them():
    arcs = [[str(node), str(node + 1), {"flow": flow}] for node in range(40) for flow in (1, 0)]
    chain = spflow.Instance.from_dict({"arcs": arcs, "commodities": [{"from": "0", "to": "40", "demand": 1}]})
    for most in (2**40, 10**18, 2**64 - 2, 2**64 - 1):
        assert [term.flow for term in spflow.in_hull(chain, lambda y: True, max_routings=most).terms] == [chain.flow]
    with pytest.raises(spflow.LimitError, match="max_routings="):
        spflow.in_hull(chain, lambda y: True, max_routings=2**40 - 1)


@pytest.mark.parametrize("limit", [{"max_steps": 10**4}, {"time": 0.01}])
def test_counting_among_cycles_keeps_the_other_limits(limit):
    graph = nx.complete_graph(20)
    clique = spflow.Instance.from_networkx(graph, [(0, 1, 1)], flow={edge: int(edge == (0, 1)) for edge in graph.edges})
    with pytest.raises(spflow.LimitError, match=next(iter(limit))):
        spflow.in_hull(clique, lambda y: True, max_routings=10**18, **limit)


def test_a_slow_function_is_not_asked_again_once_the_time_is_up():
    asked = []
    with pytest.raises(spflow.LimitError, match="time="):
        spflow.in_hull(spflow.example("goemans-16-15"), lambda y: bool(asked.append(time.sleep(0.02))), time=0.01)
    assert len(asked) <= 1
