"""verify, shrink and search on Python functions."""
import traceback
from fractions import Fraction
from pathlib import Path

import pytest

import spflow


def few_arcs(instance):
    assert len(instance.arcs) < 3, "too many arcs"


def divides_by_zero(instance):
    return 1 / (len(instance.arcs) < 5) > 0


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_failed_assert_refutes(jobs):
    result = spflow.verify(few_arcs, jobs=jobs, out="finds")
    assert (result.verdict, bool(result), len(result.counterexample.arcs)) == ("refuted", False, 3)
    assert "too many arcs" in result.reason
    assert spflow.read(result.path) == result.counterexample


@pytest.mark.parametrize("jobs", [1, 2])
def test_any_other_exception_comes_out_with_its_case(jobs):
    with pytest.raises(ZeroDivisionError) as caught:
        spflow.verify(divides_by_zero, jobs=jobs)
    assert len(caught.value.instance.arcs) >= 5
    assert traceback.extract_tb(caught.tb)[-1].name == "divides_by_zero"
    assert not list(Path().iterdir())


def test_skips_and_limits_never_count_as_holding():
    result = spflow.verify(lambda instance: len(instance.commodities) == 1 or spflow.skip(), cases=100)
    assert result and not result.reason and result.cases + result.skipped == 100 and 0 < result.cases < 100
    assert spflow.verify(lambda instance: spflow.skip(), cases=10).verdict == "not-applicable"
    limited = spflow.verify(lambda instance: spflow.critical(instance, max_routings=1).routings == 1, cases=50)
    assert limited.verdict == "undecided" and limited.undecided > 0


def test_an_unclear_answer_is_an_error():
    with pytest.raises(TypeError, match="predicate"):
        spflow.verify(lambda instance: "yes")


def test_pytests_own_skip_and_fail_are_about_one_case():
    def predicate(instance):
        (pytest.skip if len(instance.arcs) < 4 else pytest.fail)("by pytest")
    assert len(spflow.verify(predicate).counterexample.arcs) == 4


def test_families_boxes_and_given_instances(instance):
    assert spflow.verify(lambda case: len({one.source for one in case.commodities}) == 1, family="planar,one-source")
    box = {"exhaustive": True, "max_arcs": 2}
    assert spflow.verify(lambda case: True, **box).cases == spflow.verify("theorem-2", **box).cases > 0
    found = spflow.verify(lambda case: len(spflow.decompose(case)) == 1, instances=[instance]).counterexample
    assert {edge[2] for edge in found.edges} == {"upper", ("lower", 2)}


def test_shrink(instance):
    assert len(spflow.shrink(spflow.generate(20, 4), few_arcs).arcs) == 3
    assert spflow.shrink(instance, lambda case: True) is None


def test_search_climbs_a_score_or_a_value():
    def score(instance):
        return spflow.critical(instance, "best_deviation").best_deviation
    found = spflow.search(score, max_arcs=4, max_commodities=1, steps=1500)
    assert found.value == score(found.instance) > Fraction(2, 3)
    best = spflow.search("hull_overload", family="intervals", max_commodities=3, steps=500).best[-1]
    assert best.value > Fraction("1.124") and spflow.check(best.instance, best.certificate)
    assert spflow.search("hull_deviation < 1", steps=50).verdict == "undecided"
    with pytest.raises(ZeroDivisionError):
        spflow.search(lambda instance: 1 // 0, steps=50)


@spflow.for_all(cases=50)
def test_the_decorator_leaves_fixtures_alone(tmp_path, instance):
    assert tmp_path.is_dir() and spflow.check(instance, spflow.decompose(instance))


def test_the_decorator_fails_with_the_shrunk_counterexample():
    with pytest.raises(AssertionError, match=r"(?s)shrunk counterexample.* 3 arcs.*commodities"):
        spflow.for_all(few_arcs)()
    with pytest.raises(AssertionError, match="not-applicable"):
        spflow.for_all(lambda instance: spflow.skip())()


def sympys_truths():
    """Without SymPy, classes that are like its own."""
    try:
        from sympy import false, true
        return true, false
    except ImportError:
        return type("BooleanTrue", (), {})(), type("BooleanFalse", (), {"__bool__": lambda self: False})()


def test_the_truth_values_of_sympy(instance):
    true, false = sympys_truths()
    assert spflow.verify(lambda case: true, cases=2, where=lambda case: true).verdict == "holds"
    assert spflow.verify(lambda case: true if len(case.arcs) < 2 else false, cases=20).verdict == "refuted"
    assert spflow.verify(lambda case: false, cases=2, where=lambda case: false).verdict == "not-applicable"
    assert spflow.in_hull(instance, lambda y: true) and not spflow.in_hull(instance, lambda y: false)
    with pytest.raises(TypeError, match="not a predicate"):
        spflow.search(lambda case: true, steps=1)
