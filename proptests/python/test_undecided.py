"""An undecided answer is never taken for yes or no."""
import contextlib
import pickle
import shlex
import warnings
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import spflow

RYBIN = spflow.example("goemans-16-15")
CONSTANTS = spflow.critical(RYBIN)

# Each is undecided on any machine: a shard proves nothing, and steps and routings are counted.
RESULTS = {
    "prove": lambda: spflow.prove(RYBIN, "best_deviation <= 1", shard="1/2", out="pieces"),
    "supremum": lambda: spflow.supremum(RYBIN, "best_deviation", shard="1/2", out="pieces"),
    "verify": lambda: spflow.verify("routings = 8", instances=[RYBIN], max_routings=7),
    "search": lambda: spflow.search("best_deviation <= 1", steps=1, max_arcs=3),
}
LIMITS = {
    "critical": lambda: spflow.critical(RYBIN, max_routings=7),
    "check": lambda: spflow.check(RYBIN, CONSTANTS, max_routings=7),
    "in_hull": lambda: spflow.in_hull(RYBIN, lambda routing: True, max_routings=7),
    "shrink": lambda: spflow.shrink(RYBIN, "routings = 8", max_routings=7),
    "explain": lambda: spflow.explain(spflow.example("example-1"), max_steps=1),
    "report": lambda: spflow.report(RYBIN, max_routings=7),
    "export": lambda: spflow.export(RYBIN, CONSTANTS, "folder", max_routings=7),
    "value": lambda: spflow.search("routings", digraph=RYBIN, steps=1, max_routings=7),
}


def asserted(answer):
    assert answer()


def swallowed(answer):
    with contextlib.suppress(Exception):
        return bool(answer())
    return True


def in_a_thread(answer):
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(answer).result().verdict != "refuted"


USES = [lambda answer: answer(), asserted, lambda answer: not answer(), lambda answer: answer().verdict == "refuted",
        lambda answer: answer().counterexample is None, lambda answer: answer() == answer(),
        lambda answer: True if answer() else spflow.skip(), swallowed, in_a_thread]


def outcome(predicate, **options):
    result = spflow.verify(predicate, instances=[RYBIN], **options)
    return result.verdict, result.cases, result.undecided


@pytest.mark.parametrize("name", RESULTS)
def test_an_undecided_result_leaves_the_case_undecided(name):
    earlier = pickle.loads(pickle.dumps(RESULTS[name]()))
    assert earlier.verdict == "undecided"
    for number, use in enumerate(USES):
        for answer in (RESULTS[name], lambda: earlier):
            assert outcome(lambda instance: use(answer)) == ("undecided", 0, 1), number


@pytest.mark.parametrize("name", LIMITS)
def test_a_limit_leaves_the_case_undecided(name):
    assert outcome(lambda instance: LIMITS[name]() is None) == ("undecided", 0, 1)


def test_a_proof_that_runs_out_of_time():
    result = spflow.verify(lambda instance: spflow.prove(instance, "hull_overload <= 2", time=1e-9),
                           instances=[spflow.example("four-intervals")])
    assert result.verdict == "undecided" and "time= raises" in result.reason


def test_in_each_role_of_a_function():
    def undecided(_):
        return not RESULTS["prove"]()

    assert outcome(undecided, jobs=2) == outcome(lambda instance: False, where=undecided) == ("undecided", 0, 1)
    assert spflow.search(lambda instance: RESULTS["supremum"]().upper or 0, steps=2, max_arcs=2).best == ()
    for call in (spflow.shrink, spflow.in_hull):
        with pytest.raises(spflow.LimitError, match="undecided"):
            call(RYBIN, undecided)
    with pytest.raises(AssertionError, match="^undecided"):
        spflow.for_all(lambda instance: undecided(instance), instances=[RYBIN])()


def test_an_inner_run_hands_on_its_verdict():
    def through(claim, **options):
        return outcome(lambda instance: spflow.verify(claim, instances=[RYBIN], **options))[0]

    assert (through("arcs > 0"), through("arcs < 0")) == ("holds", "refuted")
    assert through(lambda instance: RESULTS["prove"]()) == through("arcs < 0", where="arcs < 0") == "undecided"


def test_only_that_case_is_undecided():
    result = spflow.verify(lambda instance: instance != RYBIN or RESULTS["prove"](),
                           instances=[RYBIN, spflow.example("example-1")])
    assert (result.verdict, result.cases, result.undecided) == ("undecided", 1, 1)


def test_decided_answers_count():
    def falls_back(instance):
        try:
            return LIMITS["critical"]()
        except spflow.LimitError:
            return spflow.critical(instance).routings == 8

    assert outcome(falls_back)[0] == "holds"
    assert outcome(lambda instance: spflow.prove(instance, "hull_overload <= 9/8"))[0] == "holds"
    assert outcome(lambda instance: not spflow.prove(instance, "hull_overload <= 1"))[0] == "holds"
    assert outcome(lambda instance: spflow.search("arcs", digraph=instance, steps=1).value > 0)[0] == "holds"


@pytest.mark.parametrize("name", RESULTS)
def test_outside_a_function_its_truth_comes_with_a_warning(name):
    with pytest.warns(RuntimeWarning, match="neither yes nor no") as caught:
        assert bool(RESULTS[name]()) == (name == "search")
    assert caught[-1].filename == __file__
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert spflow.verify("arcs > 0", cases=1) and not spflow.prove(RYBIN, "hull_overload <= 1")


@pytest.mark.parametrize("option, command", [
    ("--command", "{}"), ("--solver", "{}"), ("--command", "! {}"), ("--command", "{} | grep -q routings"),
    ("--command", "exit 3"), ("--solver", "exit 3")])
def test_a_command_that_is_undecided(program, option, command):
    spflow.write(RYBIN, "rybin.json")
    inner = f"{shlex.quote(str(program('--version').args[0]))} critical - --max-routings 7"
    told = program("verify", "rybin.json", option, command.format(inner), "--out", "finds")
    assert told.returncode == 3 and "undecided" in told.stdout and not Path("finds").exists()


@pytest.mark.parametrize("keywords", [{"claim": "routings < 0"}, {"claim": "arcs > 0 and routings > 0"},
                                      {"claim": "arcs < 0", "where": "routings > 0"},
                                      {"claim": "min(routings, 0) = 0"}])
def test_a_conjecture_whose_value_reaches_a_limit(keywords):
    assert spflow.verify(**keywords, instances=[RYBIN], max_routings=7).verdict == "undecided"
