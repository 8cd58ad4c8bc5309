"""Python and the program give one answer for one file."""
import json
import pickle
from fractions import Fraction
from pathlib import Path

import networkx as nx
import pytest

import spflow

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

CASES = Path(__file__).resolve().parents[1] / "cases"
ZERO_DEMAND = CASES / "zero-demand.json"
BUNDLES = 2 * [["s", "t"]] + 3 * [["a", "b"]]
TABLE = "from,to\ns,t\ns,t\na,b\na,b\na,b\n"


def pairs(*demands):
    return [{"from": u, "to": v, **({} if demand is None else {"demand": demand})}
            for (u, v), demand in zip(["st", "ab", "ta"], demands)]


#: The text of a file, that of its table of commodities, and whether its arcs are edges.
TEXTS = {
    "all demands 0": (json.dumps({"arcs": BUNDLES, "commodities": pairs(0, 0)}), None, False),
    "no demands": (json.dumps({"arcs": BUNDLES, "commodities": pairs(None, None)}), None, False),
    "no path for a demand of 0": (json.dumps({"arcs": BUNDLES, "commodities": pairs(1, 1, 0)}), None, False),
    "no commodities": (json.dumps({"arcs": BUNDLES}), None, False),
    "a terminal without inflow": (json.dumps({"arcs": [["s", "t", {"flow": 1}]] + 3 * [["s", "u", {"flow": 0}]],
                                              "source": "s", "terminals": ["t", "u"]}), None, False),
    "tables": (TABLE, "from,to,demand\ns,t,1\na,b,0\n", False),
    "tables of edges": (TABLE, "from,to,demand\nt,s,1\nb,a,0\n", True),
    "a column for the direction": ("Source,Target,Type\na,b,Undirected\nb,c,Undirected\na,c,Undirected\n",
                                   "from,to,demand\na,b,1\n", False),
    "a key for the direction": (json.dumps({"type": "undirected", "arcs": BUNDLES, "commodities": pairs(1, 0)}), None,
                                False),
    "no header": ("0 1 {}\n0 1 {}\n0 1 {}\n1 2 {}\n", "from,to,demand\n0,1,1\n1,2,0\n", False),
    "edges with flow": ("from,to,flow\na,b,1/2\nb,c,1/2\nc,a,1/2\n", "from,to,demand\na,b,1\nb,c,0\n", True),
}
FILES = ["zero-demand.json", "isolated-node.json", "no-flow-bridge.json", "opposite-6.json", "paper-terms.json",
         "ring-7.json", "ring-both-ways.json", "ring-undirected.json", "tree-5.json", "equal-commodities.json",
         "pooled-gadgets.json", "diamonds20.json", "ring-pairs.json"]
SMALL = FILES[:3] + ["ring-undirected.json", "ring-pairs.json", *TEXTS]


def ways_to_read(name):
    """The words for the program, and the instance as each of Python's ways gives it."""
    path, table, undirected = CASES / name, None, False
    if name in TEXTS:
        text, commodities, undirected = TEXTS[name]
        path, table = Path("arcs.txt"), commodities and Path("pairs.csv")
        path.write_text(text)
        if table:
            table.write_text(commodities)
    instance = spflow.read(path, commodities=table, undirected=undirected)
    instances = [instance, pickle.loads(pickle.dumps(instance))]
    if not table:
        instances.append(spflow.Instance.from_dict(json.loads(path.read_text(), parse_float=str)))
    return [path, *(["--commodities", table] if table else []), *["--undirected"] * undirected], instances


def answer(function):
    """With the exit code that the program has for it."""
    try:
        return function()
    except (spflow.InputError, spflow.LimitError) as error:
        return 2 if isinstance(error, spflow.InputError) else 3


def told(result, part=lambda content: content):
    return result.returncode if result.returncode > 1 and not result.stdout else part(json.loads(result.stdout))


@pytest.mark.parametrize("name", SMALL)
def test_bounds(program, name):
    def ends(content):
        return content["verdict"], content["lower"], content["upper"], content["plan"]

    words, instances = ways_to_read(name)
    for function, option, text in ((spflow.prove, "--conjecture", "best_deviation <= 1/2"),
                                   (spflow.supremum, "--of", "best_overload")):
        expected = told(program(function.__name__, *words, option, text, "--json", "--out", "finds"), ends)
        for instance in instances:
            assert answer(lambda: ends(json.loads(function(instance, text).summary))) == expected


@pytest.mark.parametrize("name", [*FILES, *TEXTS])
def test_constants_and_coverage(program, name):
    words, instances = ways_to_read(name)
    constants = told(program("critical", *words, "--json", "--max-steps", 100000))
    coverage = told(program("covered", *words, "--json"), lambda content: content["kind"])
    for instance in instances:
        assert answer(lambda: spflow.critical(instance, max_steps=100000).to_dict()) == constants
        assert answer(lambda: spflow.covered(instance).kind) == coverage


@pytest.mark.parametrize("name", SMALL)
def test_search(program, name):
    words, instances = ways_to_read(name)
    expected = told(program("search", *words, "--maximize", "best_deviation", "--steps", 3, "--json", "--out", "finds"),
                    lambda content: Fraction(content["best"][-1]["value"]))
    for instance in instances:
        assert answer(lambda: spflow.search("best_deviation", digraph=instance, steps=3).value) == expected


def test_a_commodity_with_the_demand_0_counts_in_a_bound(program):
    graph = nx.MultiDiGraph(list(map(tuple, BUNDLES)))
    for instance in (spflow.read(ZERO_DEMAND), spflow.Instance.from_networkx(graph, [("s", "t", 1), ("a", "b", 0)])):
        assert len(instance.commodities) == 1
        refuted = spflow.prove(instance, "best_deviation <= 1/2")
        assert refuted.verdict == "refuted" and refuted.counterexample.edges == instance.edges
        assert spflow.supremum(instance, "best_deviation").upper == Fraction(2, 3)


def test_its_proof_passes_between_python_and_the_program(program):
    instance = spflow.read(ZERO_DEMAND)
    proof = spflow.supremum(instance, "best_deviation").certificate
    spflow.write(proof, "proof.json")
    assert program("check", ZERO_DEMAND, "proof.json").returncode == 0
    assert spflow.check(instance, proof) and spflow.check(instance, spflow.read_certificate("proof.json", instance))
    assert pickle.loads(pickle.dumps(proof)) == proof
    spflow.export(instance, proof, "ours")
    program("export", ZERO_DEMAND, "proof.json", "-o", "theirs")
    assert Path("ours/instance.json").read_text() == Path("theirs/instance.json").read_text()


def test_a_proof_that_leaves_it_out_is_not_accepted():
    instance = spflow.read(ZERO_DEMAND)
    proof = spflow.prove(spflow.Instance.from_dict(instance.to_dict()), "best_deviation <= 1/2").certificate
    assert proof and answer(lambda: spflow.check(instance, proof).accepted) in (False, 2)


def test_a_flow_that_is_no_flow_need_not_stop_a_bound(program):
    data = {"arcs": 3 * [["s", "t", {"flow": 5}]], "commodities": pairs(1)}
    Path("bad.json").write_text(json.dumps(data))
    with pytest.raises(spflow.InputError):
        spflow.read("bad.json")
    assert told(program("supremum", "bad.json", "--of", "best_deviation", "--json", "--out", "finds"))["upper"] == "2/3"
    for instance in (spflow.read("bad.json", only_terminals=True), spflow.Instance.from_dict(data, only_terminals=True),
                     spflow.Instance.from_networkx(nx.MultiDiGraph(data["arcs"]), [("s", "t")], only_terminals=True)):
        assert spflow.supremum(instance, "best_deviation").upper == Fraction(2, 3)


@pytest.mark.parametrize("name", ["example-1", "goemans-16-15", "spider"])
def test_the_flows_that_are_filled_in(program, name):
    data = spflow.example(name).to_dict()
    for commodity in data["commodities"]:
        commodity.pop("flow", None)
    spflow.write(totals := spflow.Instance.from_dict(data), "totals.json")
    filled = totals.with_commodity_flows()
    assert totals.commodities[0].flow is None and filled.with_commodity_flows() == filled
    assert {edge: sum(one.flow.get(edge, 0) for one in filled.commodities) for edge in totals.edges} == totals.flow
    assert filled.to_json() == program("convert", "totals.json", "--commodity-flows").stdout


def test_filling_in_keeps_the_users_names_and_limits():
    graph = nx.cycle_graph(3)
    ring = spflow.Instance.from_networkx(graph, {"only": (0, 1, 2)}, flow=dict.fromkeys(graph.edges, 1))
    assert ring.with_commodity_flows().commodities[0] == ("only", 0, 1, 2, dict.fromkeys(graph.edges, 1))
    with pytest.raises(spflow.LimitError, match="max_steps="):
        ring.with_commodity_flows(max_steps=1)
    with pytest.raises(spflow.InputError, match="no flow"):
        spflow.Instance.from_networkx(graph, [(0, 1)]).with_commodity_flows()


@pytest.mark.parametrize("attribute, directed", [({"Type": "Undirected"}, False), ({"Type": "Directed"}, True),
                                                 ({"directed": False}, False), ({"type": "road"}, None)])
@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
def test_an_attribute_that_states_a_direction(kind, attribute, directed):
    for graph in (kind([(0, 1, attribute), (1, 2)]), kind([(0, 1), (1, 2)], **attribute)):
        if directed in (None, graph.is_directed()):
            assert spflow.Instance.from_networkx(graph, [(0, 2)]).directed == graph.is_directed()
        else:
            with pytest.raises(spflow.InputError, match=f"attribute {next(iter(attribute))!r}"):
                spflow.Instance.from_networkx(graph, [(0, 2)])
