"""Each keyword is heeded or refused, and messages name keywords, not the command line's options."""
import contextlib
import json
from pathlib import Path

import pytest

import spflow

PAPER, RYBIN, SPIDER = map(spflow.example, ("example-1", "goemans-16-15", "spider"))
RANDOM = [{"cases": 5}, {"seed": 1}, {"family": "unit"}]
BOX = [{"max_demand": 1}, {"grid": 2}]
SIZES = [{"max_arcs": 3}, {"max_commodities": 1}]
FOR_TEXT = [{"engine": "paper"}, {"max_routings": 5}, {"max_steps": 5}, {"max_memory": 5}]


def always(instance):
    return True


@pytest.mark.parametrize("function, arguments, fixed, useless", [
    (spflow.verify, [always], {}, BOX + FOR_TEXT),
    (spflow.verify, [always], {"exhaustive": True}, RANDOM + [{"instances": [PAPER]}]),
    (spflow.verify, [always], {"instances": [PAPER]}, RANDOM + BOX + SIZES),
    (spflow.verify, ["theorem-2"], {}, [{"asserts": True}]),
    (spflow.shrink, [PAPER, always], {}, FOR_TEXT),
    (spflow.shrink, [PAPER, "arcs <= 1"], {}, [{"asserts": True}]),
    (spflow.search, [lambda instance: 1], {"steps": 1}, FOR_TEXT),
    (spflow.search, ["best_deviation"], {"steps": 1, "digraph": SPIDER},
     SIZES + [{"min_commodities": 0}, {"free_prices": True}, {"family": "blocks"}, {"start": [PAPER]}]),
    (spflow.search, ["best_deviation"], {"steps": 1}, [{"free_prices": True}]),
])
def test_a_keyword_without_effect_is_refused_by_name(function, arguments, fixed, useless):
    for option in useless:
        with pytest.raises(spflow.InputError, match=next(iter(option))) as caught:
            function(*arguments, **fixed, **option)
        assert "--" not in str(caught.value)


@pytest.mark.parametrize("limit", [{"max_routings": 5}, {"max_steps": 5}])
def test_each_function_heeds_the_limits(limit):
    name, = limit
    certificate = spflow.critical(RYBIN)
    for limited in (lambda: spflow.critical(RYBIN, **limit), lambda: spflow.check(RYBIN, certificate, **limit),
                    lambda: spflow.shrink(RYBIN, "hull_overload <= 1", **limit)):
        with pytest.raises(spflow.LimitError, match=f"; {name}= raises"):
            limited()
    result = spflow.verify("hull_overload <= 1", instances=[RYBIN], **limit)
    assert result.verdict == "undecided" and f"; {name}= raises" in result.reason


@pytest.mark.parametrize("limit", [{"max_memory": 1}, {"time": 1e-6}])
def test_the_limits_on_memory_and_time(limit):
    with pytest.raises(spflow.LimitError, match=f"; {next(iter(limit))}= raises"):
        spflow.critical(spflow.generate(3000, 30, family="acyclic,one-pair,spread"), **limit)


def test_the_users_own_text_keeps_its_dashes():
    with pytest.raises(spflow.InputError, match="'a --time'"):
        spflow.generate(family="a --time")
    assert "use --time" in spflow.verify(lambda instance: spflow.skip("use --time"), cases=1).reason


def test_both_engines_are_asked():
    instance = spflow.read(Path(__file__).parents[1] / "cases" / "paper-terms.json")
    verdicts = [spflow.verify("terms <= arcs - nodes + 2", instances=[instance], engine=engine).verdict
                for engine in (None, "wrap", "paper", "both")]
    assert verdicts == ["holds", "holds", "refuted", "refuted"]


@pytest.mark.parametrize("format", ["svg", "tikz", "dot"])
@pytest.mark.parametrize("view", ["digraph", "tree"])
def test_each_keyword_changes_a_picture_or_is_refused(format, view):
    plain = spflow.draw(PAPER, format, view=view)
    for option in [{"labels": []}, {"commodity": "1"}, {"by_commodity": True}, {"paths": spflow.round(PAPER).paths},
                   {"paths": {}}, {"legend": False}, {"width": 100}, {"max_arcs": 1}]:
        with contextlib.suppress(spflow.InputError):
            assert spflow.draw(PAPER, format, view=view, **option) != plain, option


def test_a_shard_has_its_own_checkpoint():
    spflow.verify(always, cases=4, shard="1/2", checkpoint="state-{shard}.json")
    assert json.loads(Path("state-1.json").read_text())["shard"]["index"] == 1


def test_a_value_that_cannot_be_computed_is_refused():
    with pytest.raises(spflow.InputError, match="needs costs"):
        spflow.critical(PAPER, "cost_overload")


def test_the_names_of_values_may_come_from_a_generator():
    assert spflow.critical(RYBIN, (name for name in ["hull_overload"])).hull_overload > 1
