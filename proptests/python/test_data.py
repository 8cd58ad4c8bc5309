"""Numbers and tables as other libraries hand them over."""
import io
import json
import numbers
from fractions import Fraction
from pathlib import Path

import networkx as nx
import numpy
import pandas
import pytest

import spflow
from spflow import Instance

DEMAND = [("mill", "port", 7)]
EDGES = [("mill", "port"), ("mill", "lock"), ("lock", "port")]


def river(**amounts):
    return nx.DiGraph([(*edge, {key: values[i] for key, values in amounts.items()}) for i, edge in enumerate(EDGES)])


def amounts(instance, role):
    by_ends = {(arc.tail, arc.head): getattr(arc, role) for arc in instance.arcs}
    return [by_ends[edge] for edge in EDGES]


@numbers.Rational.register
class SageNumber:
    def __init__(self, top, bottom=1):
        self.numerator, self.denominator = lambda: top, lambda: bottom


@pytest.mark.parametrize("snap", [100, numpy.int64(100), numpy.uint8(100), 100.0, SageNumber(100)])
def test_snap_may_be_any_librarys_integer(snap):
    graph = river(flow=[0.4, numpy.float32(0.6), numpy.float64(0.6)])
    assert amounts(Instance.from_networkx(graph, [("mill", "port", 1)], snap=snap), "flow")[0] == Fraction(2, 5)
    data = {"arcs": EDGES, "flows": numpy.array([0.4, 0.6, 0.6]), "source": "mill", "demands": {"port": 1}}
    assert amounts(Instance.from_dict(data, snap=snap), "flow")[0] == Fraction(2, 5)


@pytest.mark.parametrize("snap", [0, -1, 2.5, Fraction(5, 2), True, "10"])
def test_a_senseless_snap_is_refused_even_without_floats(snap):
    spflow.write(spflow.generate(), "instance.json")
    for read in (lambda: Instance.from_networkx(river(flow=[2, 5, 5]), DEMAND, snap=snap),
                 lambda: Instance.from_dict(spflow.generate().to_dict(), snap=snap),
                 lambda: spflow.read("instance.json", snap=snap)):
        with pytest.raises(spflow.InputError, match="snap must"):
            read()


def test_numbers_whose_parts_are_methods():
    graph = river(flow=[SageNumber(2, 7), SageNumber(5, 7), SageNumber(5, 7)])
    instance = Instance.from_networkx(graph, [("mill", "port", SageNumber(1))])
    assert spflow.critical(instance).best_deviation == Fraction(2, 7)
    found = spflow.search(lambda case: SageNumber(2, 7), digraph=instance, steps=3, precision=SageNumber(1, 100))
    assert found.value == Fraction(2, 7)


@pytest.mark.parametrize("name", ["load", "weight", "cost", "capacity"])
def test_the_attribute_of_the_flow_has_no_other_role(name):
    instance = Instance.from_networkx(river(**{name: [2, 5, 5]}), DEMAND, flow=name)
    assert amounts(instance, "flow") == [2, 5, 5]
    assert amounts(instance, "cost") == amounts(instance, "capacity") == [None] * 3


def test_nor_has_that_of_a_capacity_or_a_cost():
    graph = river(flow=[2, 5, 5], weight=[9, 9, 9])
    assert amounts(Instance.from_networkx(graph, DEMAND, capacity="weight"), "cost") == [None] * 3
    assert not Instance.from_networkx(graph, DEMAND, capacity="flow").flow
    assert amounts(Instance.from_networkx(graph, DEMAND, flow="flow", cost="flow"), "cost") == [2, 5, 5]


@pytest.mark.parametrize("convert", [lambda table: table, pandas.DataFrame.convert_dtypes])
def test_blanks_in_a_table(convert):
    table = convert(pandas.read_csv(io.StringIO(
        "u,v,flow,capacity,cost,km\nmill,port,2,6,,0.5\nmill,lock,5,,1,\nlock,port,5,8,2,1.5\n")))
    graph = nx.from_pandas_edgelist(table, "u", "v", True, nx.DiGraph)
    with pytest.warns(UserWarning, match=r"the data\['arcs'\]\[0\]\['km'\]: 'km' is not known"):
        rows = Instance.from_dict({"arcs": table.to_dict("records"), "commodities": {("mill", "port"): 7.0}})
    for instance in (Instance.from_networkx(graph, DEMAND), Instance.from_networkx(graph, DEMAND, snap=10), rows):
        assert (amounts(instance, "capacity"), amounts(instance, "cost")) == ([6, None, 8], [0, 1, 2])
        assert spflow.critical(instance).best_deviation == Fraction(2, 7)


@pytest.mark.parametrize("flow", [float("nan"), pandas.NA, float("inf"), -1, "five", 2.0**53, numpy.float32(2**24),
                                  0.5, [5], True, object()])
def test_an_error_names_the_edge_or_the_key(flow):
    with pytest.raises(spflow.InputError, match=r"^the flow of the edge \('mill', 'lock'\)"):
        Instance.from_networkx(river(flow=[2, flow, 5]), DEMAND)
    with pytest.raises(spflow.InputError, match=r"^the data\['flows'\]\[1\]"):
        Instance.from_dict({"arcs": EDGES, "flows": [2, flow, 5], "source": "mill", "demands": {"port": 7}})


@pytest.mark.parametrize("demand", [float("nan"), pandas.NA, -1, None])
def test_an_error_names_the_commodity(demand):
    with pytest.raises(spflow.InputError, match="^the demand of commodity '?grain"):
        Instance.from_networkx(river(), {"grain": ("mill", "port", demand)})


def test_a_float_is_no_name_and_no_weight(instance):
    with pytest.raises(spflow.InputError, match="is the float 0.5"):
        Instance.from_dict({"arcs": [(0.5, "t")]})
    certificate = spflow.decompose(instance).to_dict()
    certificate["terms"][1]["weight"] = 0.5
    with pytest.raises(spflow.InputError, match=r"\['terms'\]\[1\]\['weight'\] is the float"):
        spflow.check(instance, certificate)


@pytest.mark.filterwarnings("ignore:.*snap")
def test_snap_moves_text_as_in_a_file_and_leaves_fractions():
    flows = ["0.2857", "0.7142", "0.7142"]
    data = {"arcs": EDGES, "flows": flows, "source": "mill", "terminals": {"port": 1}}
    Path("data.json").write_text(json.dumps(data))
    assert Instance.from_dict(data, snap=10) == spflow.read("data.json", snap=10)
    assert Instance.from_networkx(river(flow=flows), [("mill", "port", 1)], snap=10).d_max == 1
    fine = [Fraction(1, 1000), Fraction(999, 1000), Fraction(999, 1000)]
    assert amounts(Instance.from_dict({**data, "flows": fine}, snap=10), "flow") == fine


def test_a_demand_that_is_assumed_is_told():
    with pytest.warns(UserWarning, match=r"the data\['commodities'\]\[0\]: this commodity has no demand"):
        Instance.from_dict({"arcs": EDGES, "commodities": [{"from": "mill", "to": "port"}]})


def test_pairs_as_keys():
    flows = dict(zip(EDGES, [2, 5, 5]))
    for data in ({"arcs": EDGES, "flows": flows, "source": "mill", "demands": {"port": 7}},
                 {"arcs": {edge: {"flow": x} for edge, x in flows.items()}, "demands": {("mill", "port"): 7}},
                 {"arcs": EDGES, "commodities": [{"from": "mill", "to": "port", "demand": 7, "flow": flows}]}):
        assert amounts(Instance.from_dict(data), "flow") == [2, 5, 5]


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiDiGraph])
def test_the_flow_that_networkx_returns(kind):
    graph = kind(river(capacity=[2, 9, 9], weight=[1, 1, 1]))
    nx.set_node_attributes(graph, {"mill": -7, "port": 7}, "demand")
    flow = nx.min_cost_flow(graph)
    instance = Instance.from_networkx(graph, flow=flow)
    assert amounts(instance, "flow") == [2, 5, 5]
    assert Instance.from_networkx(graph, flow=instance.flow) == instance
    assert Instance.from_networkx(graph, [("mill", "port", 7, flow)]).flow == instance.flow
    for wrong in (nx.network_simplex(graph), {"port": {"mill": 1}}, {"mill": 1}):
        with pytest.raises(spflow.InputError):
            Instance.from_networkx(graph, flow=wrong)
