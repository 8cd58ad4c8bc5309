"""A predicate that says nothing is never taken to hold without a word."""
import functools
import io
import subprocess
import sys
import unittest
from fractions import Fraction

import pytest

import spflow

pytestmark = pytest.mark.filterwarnings("error", "ignore:resuming")


def parallel(count):
    return spflow.Instance.from_dict({"arcs": [("s", "t")] * count, "flows": [Fraction(1, count)] * count,
                                      "demands": {"t": 1}, "source": "s"})


GOOD, BAD = parallel(2), parallel(3)


def within(instance, bound):
    assert bound > 0
    if spflow.critical(instance, "best_deviation").best_deviation <= bound:
        return True


def true_or_none(instance):
    return within(instance, Fraction(1, 2))


def false_or_none(instance):
    return None if len(instance.arcs) < 3 else False


def asserting(instance):
    assert instance.arcs


class DropsItsAnswer:
    def __call__(self, instance):
        all(arc.flow < 0 for arc in instance.arcs)


@pytest.mark.parametrize("predicate, instances", [(true_or_none, [GOOD, BAD]), (true_or_none, [BAD, GOOD]),
                                                  (false_or_none, [GOOD, BAD]), (false_or_none, [BAD, GOOD])])
@pytest.mark.parametrize("options", [{}, {"jobs": 2}, {"jobs": 2, "asserts": True}])
def test_a_mix_is_an_error(predicate, instances, options):
    with pytest.raises(TypeError, match="predicate returns"):
        spflow.verify(predicate, instances=instances, **options)


def test_a_mix_across_a_checkpoint_is_an_error(monkeypatch):
    def predicate(instance):
        if len(instance.arcs) == 3 and "stop" in sys.argv:
            raise KeyboardInterrupt
        return true_or_none(instance)
    run = functools.partial(spflow.verify, predicate, instances=[GOOD, BAD], checkpoint="state.json")
    monkeypatch.setattr(sys, "argv", ["stop"])
    with pytest.raises(KeyboardInterrupt):
        run()
    sys.argv.clear()
    with pytest.raises(TypeError, match="predicate returns"):
        run()


@pytest.mark.parametrize("predicate", [true_or_none, asserting, DropsItsAnswer(), lambda instance: None])
def test_silence_throughout_warns_unless_it_was_announced(predicate):
    for run in (functools.partial(spflow.verify, predicate, instances=[BAD, BAD]),
                functools.partial(spflow.verify, predicate, instances=[BAD, BAD], jobs=2),
                functools.partial(spflow.verify, predicate, instances=[BAD, BAD], shard="1/2")):
        with pytest.warns(UserWarning, match="asserts=True"):
            assert run()
        assert run(asserts=True)
    with pytest.warns(UserWarning, match="asserts=True"):
        assert spflow.shrink(BAD, predicate) is None
    assert spflow.shrink(BAD, predicate, asserts=True) is None


def test_a_finished_checkpoint_warns_again():
    for _ in range(2):
        with pytest.warns(UserWarning) as caught:
            spflow.verify(asserting, cases=5, checkpoint="state.json")
        assert any("asserts=True" in str(one.message) for one in caught)


def test_a_test_or_a_failed_assert_needs_no_warning():
    def few(instance):
        assert len(instance.arcs) < 3
    spflow.for_all(asserting, cases=5)()
    assert spflow.verify(few, instances=[GOOD, BAD]).verdict == "refuted"


def test_an_assert_may_stand_beside_an_answer():
    def both(instance):
        assert len(instance.arcs) < 3
        return True
    assert spflow.verify(both, instances=[GOOD, BAD], jobs=2).verdict == "refuted"


def lost_return(instance):
    if len(instance.arcs) > 1000:
        return True


def lost_assert(instance):
    len(instance.arcs) > 1000


@pytest.mark.parametrize("predicate", [lost_return, lost_assert])
def test_a_plain_slip_is_an_error_even_in_a_test(predicate):
    for run in (lambda: spflow.verify(predicate, jobs=2), lambda: spflow.shrink(BAD, predicate),
                spflow.for_all(predicate)):
        with pytest.raises(TypeError, match="predicate"):
            run()


def test_asserts_that_are_switched_off_say_nothing():
    code = "import spflow; spflow.verify(lambda instance: None, asserts=True)"
    assert "python -O" in subprocess.run([sys.executable, "-O", "-c", code], capture_output=True, text=True).stderr


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_sub_test_speaks_of_its_case(jobs):
    class Tests(unittest.TestCase):
        def check(self, most, instance):
            with self.subTest(most=most):
                self.assertLessEqual(len(instance.arcs), most)

        @spflow.for_all(cases=20, jobs=jobs)
        def test_false(self, instance):
            self.check(2, instance)

        def test_false_through_verify(self):
            self.assertTrue(spflow.verify(functools.partial(self.check, 2), cases=20, jobs=jobs, asserts=True))

        @spflow.for_all(cases=20, jobs=jobs)
        def test_skipped(self, instance):
            with self.subTest():
                self.skipTest("never tested")

        @spflow.for_all(cases=20, jobs=jobs)
        def test_true(self, instance):
            self.check(100, instance)

    result = unittest.TextTestRunner(io.StringIO()).run(unittest.defaultTestLoader.loadTestsFromTestCase(Tests))
    failures = {test.id().split(".")[-1]: text for test, text in result.failures}
    assert not result.errors and failures.keys() == {"test_false", "test_false_through_verify", "test_skipped"}
    assert "most=2" in failures["test_false"] and "3 arcs" in failures["test_false"]
