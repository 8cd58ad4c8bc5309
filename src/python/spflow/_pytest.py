"""Predicates as tests."""
from __future__ import annotations

import functools
import inspect
from collections.abc import Callable
from typing import Any

from ._instance import Instance
from ._runs import verify


def for_all(predicate: Callable[..., object] | None = None, /, **options: Any) -> Any:
    """Turns a predicate into a test for pytest or unittest. The options are those of `verify`.

        @spflow.for_all(max_arcs=8)
        def test_few_terms(instance):
            assert len(spflow.decompose(instance)) <= len(instance.arcs)

    The case goes to the parameter `instance`, or else to the last one; the others are left for fixtures. The test
    fails unless the verdict is "holds", and prints the shrunk counterexample.
    """
    if predicate is None:
        return functools.partial(for_all, **options)
    function = predicate
    signature = inspect.signature(function)
    if not signature.parameters:
        raise TypeError(f"{function.__name__} needs a parameter for the instance")
    name = "instance" if "instance" in signature.parameters else list(signature.parameters)[-1]
    others = signature.replace(parameters=[one for one in signature.parameters.values() if one.name != name])

    @functools.wraps(function)
    def test(*arguments: object, **fixtures: object) -> None:
        __tracebackhide__ = True
        given = others.bind(*arguments, **fixtures).arguments

        def on_case(instance: Instance) -> object:
            return function(**given, **{name: instance})
        on_case.__name__ = function.__name__
        setattr(on_case, "__wrapped__", function)
        setattr(on_case, "__is_test__", True)
        result = verify(on_case, **options)
        if result.counterexample is not None:
            saved = f"saved as {result.path}\n" if result.path else ""
            raise AssertionError(f"refuted: {result.reason}\n{saved}shrunk counterexample, {result.counterexample}:\n"
                                 f"{result.counterexample.to_json()}")
        if result.verdict != "holds":
            raise AssertionError(f"{result.verdict} after {result.cases} cases: {result.reason}")

    setattr(test, "__signature__", others)
    return test
