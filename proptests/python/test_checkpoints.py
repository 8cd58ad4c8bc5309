"""A checkpoint serves the predicate that made it, and no other."""
import collections
import functools
import os
import subprocess
import sys
import threading
import types

import pytest

import spflow

pytestmark = pytest.mark.filterwarnings("ignore:resuming")


def at_most(bound, instance):
    return len(instance.arcs) <= bound


class AtMost:
    def __init__(self, bound):
        self.bound = bound

    def __call__(self, instance):
        return at_most(self.bound, instance)


class Decorator:
    def __init__(self, bound):
        functools.update_wrapper(self, at_most)
        self.bound = bound

    def __call__(self, instance):
        return self.__wrapped__(self.bound, instance)


def with_attribute(bound):
    def predicate(instance):
        return at_most(predicate.bound, instance)
    predicate.bound = bound
    return predicate


def in_a_module(bound):
    settings = types.ModuleType("settings")
    settings.BOUND = bound
    return lambda instance: at_most(settings.BOUND, instance)


def in_a_class(bound):
    settings = type("Settings", (type("Base", (), {"BOUND": bound}),), {})
    return lambda instance: at_most(settings.BOUND, instance)


def in_a_method(bound):
    return type("Claim", (), {"bound": property(eval(f"lambda self: {bound}")), "__call__": AtMost.__call__})()


def through(holder, get):
    return lambda instance: at_most(get(holder), instance)


@pytest.mark.parametrize("make", [
    lambda bound: lambda instance: at_most(bound, instance),
    lambda bound: lambda instance, bound=bound: at_most(bound, instance),
    lambda bound: eval("lambda instance: len(instance.arcs) <= BOUND", {"BOUND": bound}),
    lambda bound: functools.partial(at_most, bound),
    lambda bound: functools.lru_cache(AtMost(bound).__call__),
    lambda bound: through(types.SimpleNamespace(get=lambda: bound), lambda holder: holder.get()),
    lambda bound: through(types.SimpleNamespace(bounds={bound}), lambda holder: min(holder.bounds)),
    lambda bound: through(collections.defaultdict(lambda: bound), lambda holder: holder.default_factory()),
    AtMost, Decorator, with_attribute, in_a_module, in_a_class, in_a_method,
])
def test_a_checkpoint_belongs_to_one_predicate(make):
    for _ in range(2):
        assert spflow.verify(make(1000), cases=30, checkpoint="state.json")
    with pytest.raises(spflow.InputError, match="belongs to another run"):
        spflow.verify(make(999), cases=30, checkpoint="state.json")


def test_a_checkpoint_of_a_test_belongs_to_its_parameters():
    test = spflow.for_all(at_most, cases=30, checkpoint="state.json")
    test(1000)
    with pytest.raises(spflow.InputError):
        test(0)


UNCHANGED = """
import abc, dataclasses, enum, functools, unittest, spflow
class Mode(enum.Enum):
    FAST, SLOW = 1, 2
@dataclasses.dataclass
class Settings(abc.ABC):
    names: set
    groups: frozenset
    modes: set = dataclasses.field(default_factory=lambda: set(Mode))
    @functools.cached_property
    def count(self):
        return len(self.names)
SETTINGS = Settings(set("abcdefgh"), frozenset(frozenset(word) for word in ("north", "south", "east")))
class Test(unittest.TestCase):
    @spflow.for_all(cases=5, checkpoint="state.json")
    def test(self, instance):
        self.assertEqual(SETTINGS.count, 8)
unittest.main()
"""


def test_an_unchanged_script_resumes_whatever_the_order_of_its_sets():
    for seed in "123":
        done = subprocess.run([sys.executable, "-c", UNCHANGED], env={**os.environ, "PYTHONHASHSEED": seed},
                              capture_output=True, text=True)
        assert done.returncode == 0 and ("resuming" in done.stderr) == (seed != "1"), done.stderr


def test_a_change_that_cannot_be_seen_is_found_by_testing_again(monkeypatch):
    def predicate(instance):
        return at_most(int(os.environ["BOUND"]), instance)
    monkeypatch.setenv("BOUND", "1000")
    assert spflow.verify(predicate, cases=30, checkpoint="state.json")
    monkeypatch.setenv("BOUND", "0")
    with pytest.raises(spflow.InputError):
        spflow.verify(predicate, cases=30, checkpoint="state.json")


def test_what_cannot_be_compared_is_said_at_once():
    lock = threading.Lock()
    with pytest.warns(UserWarning, match="cannot be compared"):
        spflow.verify(lambda instance: not lock.locked(), cases=5, checkpoint="state.json")


@pytest.mark.parametrize("interrupt", [KeyboardInterrupt, SystemExit])
def test_an_interrupt_inside_the_predicate_is_not_saved_as_its_fault(interrupt, monkeypatch):
    def predicate(instance):
        if len(instance.arcs) > 14 and "STOP" in os.environ:
            raise interrupt
        return True
    monkeypatch.setenv("STOP", "")
    with pytest.raises(interrupt):
        spflow.verify(predicate, cases=100, checkpoint="state.json")
    monkeypatch.delenv("STOP")
    result = spflow.verify(predicate, cases=100, checkpoint="state.json")
    assert (result.verdict, result.cases) == ("holds", 100)
