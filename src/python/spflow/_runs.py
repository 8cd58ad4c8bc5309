"""Testing, shrinking and searching."""
from __future__ import annotations

import os
import re
import warnings
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Literal, NoReturn, Optional, Union

from . import _native
from ._certificates import Certificate, wrapped
from ._functions import MIXED, SILENT, Function, Guarded
from ._instance import FilePath, Instance, native_of, one_of, path_bytes, picture_or_none, read
from ._lists import instances_in, is_list
from ._native import InputError, LimitError
from ._networkx import Labels
from ._surroundings import fork, sub_tests_fail_the_case
from ._undecided import MayBeUndecided, end_the_case
from ._values import Demands, Number, YesOrNo, demands_text, exact

#: A function, a conjecture in one line, or the name of a built-in claim.
Claim = Union[Function, str]
#: A function that returns True or False, or a condition in the language of conjectures.
Where = Union[Function, str]
Engines = Literal["wrap", "paper", "both"]
_ROUTINE_NOTES = ("its certificate is", "a counterexample has d_max")


@dataclass(frozen=True)
class Result(YesOrNo, MayBeUndecided):
    """What `verify` found. It is true only if the claim held on every case that it speaks of, and on at least one."""
    #: "holds", "refuted", "undecided", "not-applicable" or "error"
    verdict: str
    #: On which it held or failed; the skipped and undecided ones are not among them.
    cases: int
    skipped: int
    undecided: int
    #: Shrunk, if the claim is refuted.
    counterexample: Optional[Instance]
    reason: str
    #: Where the counterexample is saved, if `out` was given.
    path: Optional[str] = None
    #: The JSON that `spflow merge` takes.
    summary: str = field(default="", repr=False, compare=False)

    def __bool__(self) -> bool:
        if self.verdict == "not-applicable":
            end_the_case("a Result", f"its claim speaks of no case: {self.reason}")
        return self._truth(self.verdict == "holds")

    def _repr_svg_(self) -> str | None:
        return picture_or_none(self.counterexample)


@dataclass(frozen=True)
class Best:
    """The best instance with its number of commodities. A value of `critical` comes with its certificate."""
    value: Fraction
    instance: Instance
    certificate: Optional[Certificate] = field(repr=False)
    path: Optional[str] = None
    #: Which of the given graphs it is on.
    member: int = field(default=0, repr=False)

    def _repr_svg_(self) -> str | None:
        return picture_or_none(self.instance)


@dataclass(frozen=True)
class SearchedGraph:
    """What `search` found on one of the graphs that it was given."""
    name: str
    #: "refuted" or "undecided"
    verdict: str
    #: The largest value found: of the goal, or of the one value that a conjecture bounds.
    lower: Optional[Fraction]
    #: It has that value, or refutes.
    instance: Optional[Instance] = field(repr=False)
    #: Why the graph could not be searched, if so.
    reason: str = ""
    #: A search bounds nothing from above.
    upper: None = None


@dataclass(frozen=True)
class SearchResult(MayBeUndecided):
    """What `search` found. For a conjecture the verdict is "refuted" or "undecided", and never "holds"."""
    #: One for each number of commodities that does better than all smaller ones.
    best: tuple[Best, ...]
    steps: int
    verdict: str
    counterexample: Optional[Instance]
    #: The JSON that `spflow merge` takes.
    summary: str = field(default="", repr=False, compare=False)
    #: A search for a large value has answered once it has one, whatever its verdict.
    _has_answered: bool = field(default=False, repr=False, compare=False)
    #: One for each graph given, in order.
    members: tuple[SearchedGraph, ...] = field(default=(), repr=False)

    def _is_undecided(self) -> bool:
        return not self._has_answered and super()._is_undecided()

    def __bool__(self) -> bool:
        """True, as any object is. That says nothing of a conjecture, so it cannot answer for a case."""
        end_the_case("the truth of a SearchResult", "look at its value or its verdict")
        return self._truth(True)

    @property
    def value(self) -> Fraction | None:
        """The largest value found."""
        return self.best[-1].value if self.best else None

    @property
    def instance(self) -> Instance | None:
        """The instance that has it."""
        return self.best[-1].instance if self.best else None

    def _repr_svg_(self) -> str | None:
        return picture_or_none(self.counterexample or self.instance)


def _refuse(why: str, **options: object) -> None:
    """An option that could have no effect is not passed over."""
    if given := [name for name, value in options.items() if value is not None]:
        raise InputError(f"leave out {' and '.join(given)}: {why}")


class _Run:
    """The options of one native call, and the user's function in it, if there is one."""

    def __init__(self, given: Sequence[Instance], /, **options: object) -> None:
        if options.get("engine") is not None:
            one_of(options["engine"], ("wrap", "paper", "both"), "engine")
        for key in ("out", "checkpoint"):
            path = options.get(key)
            options[key] = path_bytes(path) if isinstance(path, (str, bytes, os.PathLike)) else path
        for key in ("where", "conjecture"):
            if options.get(key) == "":
                raise InputError(f"{key} is empty")
        self.options: dict[str, object] = {**options, "fork": fork, "stop": self.has_failed}
        self.warns_of_silence = False
        self.guarded: Guarded | None = None
        self.condition: Guarded | None = None
        self.given = given
        self.by_text = {instance.to_json(): instance._labels for instance in given} if len(given) > 1 else {}
        self.last_labels = given[0]._labels if given else Labels()
        if callable(where := options["where"]):
            self.condition = Guarded(where, self.labels, True)
            self.options.update(where=None, condition=self.condition.admits,
                                condition_name=self.condition.name(self.is_compared()))

    def is_compared(self) -> bool:
        return any(self.options.get(key) is not None for key in ("checkpoint", "shard"))

    def has_failed(self) -> bool:
        return any(one is not None and one.has_failed() for one in (self.condition, self.guarded))

    def raise_failure(self, found: Instance | None = None) -> None:
        for one in (self.condition, self.guarded):
            if one is not None:
                one.raise_failure(found)

    def labels(self, native: _native.Instance) -> Labels:
        """A shrunk instance keeps the names of the given one, which is the last that was tested."""
        if self.by_text:
            self.last_labels = self.by_text.get(native.to_json(), self.last_labels)
        return self.last_labels

    def guard(self, role: str, function: Function, asserts: bool = False) -> None:
        if self.options["where"] is None:
            _refuse("it applies to a conjecture or a text in where; a function gives critical or decompose its own",
                    **{key: self.options[key] for key in ("engine", "max_routings", "max_steps", "max_memory")})
        guarded = self.guarded = Guarded(function, self.labels, asserts)
        self.options.update({role: guarded.score if role == "score" else guarded.judge,
                             "name": guarded.name(self.is_compared())})

    def take_claim(self, claim: Claim, asserts: bool = False) -> str:
        """The name of the built-in claim, if it is one."""
        one_of(asserts, (False, True), "asserts")
        if not isinstance(claim, str):
            self.guard("predicate", claim, asserts)
            self.warns_of_silence = not asserts and not hasattr(claim, "__is_test__")
        elif asserts:
            raise InputError("asserts=True is for a function, but the claim is a text")
        elif not claim.strip():
            raise InputError("the claim is empty")
        elif any(sign in claim for sign in "<=>\u2264\u2265\u2260"):
            self.options["conjecture"] = claim
        else:
            return claim
        return ""

    def ending(self, tally: _native.Tally, notes: list[str]) -> tuple[Instance | None, str, str | None]:
        """The counterexample, the reason and the path. It raises what went wrong in the run."""
        verdict, native, text = tally.verdict, tally.instance, " ".join(tally.sentences)
        path = os.fsdecode(tally.path) or None
        if self.by_text and (origin := re.search(r"instance (\d+)$", tally.origin)):
            self.last_labels = self.given[int(origin[1])]._labels
        instance = None if native is None else Instance(native, self.last_labels)
        if verdict == "refuted" and instance is None and path is not None:
            instance = read(path)  # it was found before the checkpoint
        if verdict == "error":
            self.raise_error(tally, instance, text)
        self.raise_failure(instance if verdict == "refuted" else None)
        for note in notes:
            if " is refuted; saved " not in note and not note.startswith(_ROUTINE_NOTES):
                warnings.warn(note, stacklevel=3)
        if self.warns_of_silence and tally.is_all_silent and verdict != "refuted":
            warnings.warn(SILENT, stacklevel=3)
        return instance if verdict == "refuted" else None, "" if verdict == "holds" else text or tally.reason, path

    def raise_error(self, tally: _native.Tally, case: Instance | None, text: str) -> NoReturn:
        if tally.instance is not None and not tally.is_mixed and "crashed" not in text[:20]:
            # An exception in a worker came back only as text, so the case is run here again.
            with suppress(RuntimeError), sub_tests_fail_the_case():
                if (self.condition is None or self.condition.admits(tally.instance)) and self.guarded is not None:
                    (self.guarded.score if "score" in self.options else self.guarded.judge)(tally.instance)
        self.raise_failure()
        text = text if case is None else f"{text}\non this case:\n{case.to_json()}"
        error = TypeError(text) if tally.is_mixed or MIXED in text else RuntimeError(text)
        setattr(error, "instance", case)
        raise error


def verify(claim: Claim, *, cases: int | None = None, seed: int | None = None, max_arcs: int | None = None,
           max_commodities: int | None = None, family: str | None = None, where: Where | None = None,
           exhaustive: bool = False, max_demand: int | None = None, grid: int | None = None,
           instances: Iterable[Any] | None = None, engine: Engines | None = None, jobs: int = 1,
           time: float | None = None, shard: str | None = None, checkpoint: FilePath | None = None,
           out: FilePath | None = None, asserts: bool = False, max_routings: int | None = None,
           max_steps: int | None = None, max_memory: int | None = None, demands: Demands | None = None,
           terminals: str | None = None) -> Result:
    """Tests a claim on random instances, on all small ones, or on yours, and shrinks the first failure.

    The claim is a function, a conjecture such as "best_deviation <= 3/4", or a name such as "theorem-2". A function
    holds if it returns True or its asserts pass, fails if it returns False or an assert fails, and may call `skip`.
    Any other exception is raised here, with the case as its `.instance`. Returning None on some cases and an answer on
    others is an error. Returning it on all gives a warning, unless `asserts` says that the function speaks by assert.

    The options are those of `spflow verify`. There are 1,000 cases, of seed 1, unless `cases` or `time` says otherwise.
    Flows are drawn on those `instances` that have none, and with `terminals` the commodities too.
    With `jobs` above 1 the function runs in forked processes. A counterexample is saved only if `out` is given.
    """
    given = [] if instances is None else [instance for _, instance in instances_in(instances)]
    if instances is not None and not given:
        raise InputError("there are no instances to test")
    if exhaustive and given:
        raise InputError("choose one of exhaustive and instances")
    natives = [native_of(instance) for instance in given]
    if exhaustive or (given and all(instance.flow for instance in given)):
        _refuse("there are no random cases with exhaustive or instances", cases=cases, seed=seed)
    if demands is not None:
        _refuse("demands says what the demands are", max_demand=max_demand)
    if not exhaustive:
        _refuse("it needs exhaustive=True", max_demand=max_demand, grid=grid)
    run = _Run(given, cases=1000 if cases is None and time is None else cases, seed=seed, max_arcs=max_arcs,
               max_commodities=max_commodities, family=family, where=where, exhaustive=exhaustive or None,
               max_demand=max_demand, grid=grid, given=natives, engine=engine, jobs=jobs, time=time, shard=shard,
               checkpoint=checkpoint, out=out, max_routings=max_routings, max_steps=max_steps, max_memory=max_memory,
               demands=demands_text(demands), terminals=terminals,
               lack_demands=[instance._lacks_demands() for instance in given])
    if name := run.take_claim(claim, asserts):
        run.options["claims"] = [name]
    with sub_tests_fail_the_case():
        tally, summary, notes = _native.verify(run.options)
    return Result(tally.verdict, tally.cases, tally.skipped, tally.undecided, *run.ending(tally, notes),
                  summary)._handed_over()


def shrink(instance: Instance, claim: Claim, *, where: Where | None = None, engine: Engines | None = None,
           path: FilePath | None = None, asserts: bool = False, max_routings: int | None = None,
           max_steps: int | None = None, max_memory: int | None = None, whole_numbers: bool = False) -> Instance | None:
    """A small instance on which the claim still fails, or None if it holds on this one. `path` saves it.

    With `whole_numbers` its demands and totals are whole, and d_max is as small as can be found.
    """
    one_of(whole_numbers, (False, True), "whole_numbers")
    native = native_of(instance)
    target = None if path is None else path_bytes(path)
    run = _Run([instance], where=where, engine=engine, max_routings=max_routings, max_steps=max_steps,
               max_memory=max_memory, whole_numbers=whole_numbers)
    name = run.take_claim(claim, asserts)
    try:
        with sub_tests_fail_the_case():
            found = _native.shrink(native, name, run.options)
    except (InputError, LimitError):
        if not run.has_failed():
            raise
        found = None
    small = None if found is None else Instance(found[0], instance._labels)
    if found is not None and target is not None:
        _native.write(target, found[1])
    run.raise_failure(small)
    if found is None and run.warns_of_silence and run.guarded is not None and run.guarded.answers_none == {True}:
        warnings.warn(SILENT, stacklevel=2)
    if found is not None and found[2]:
        warnings.warn(found[2], stacklevel=2)
    return small


def search(goal: Claim, *, digraph: Instance | Iterable[Any] | None = None, family: str | None = None,
           max_arcs: int | None = None,
           min_commodities: int | None = None, max_commodities: int | None = None, free_prices: bool = False,
           start: Iterable[Instance] = (), where: Where | None = None, precision: Number | None = None, seed: int = 1,
           steps: int | None = None, time: float | None = None, jobs: int = 1, shard: str | None = None,
           checkpoint: FilePath | None = None, out: FilePath | None = None, engine: Engines | None = None,
           max_routings: int | None = None, max_steps: int | None = None,
           max_memory: int | None = None, demands: Demands | None = None, terminals: str | None = None,
           whole_numbers: bool = False) -> SearchResult:
    """Climbs towards the largest value of the goal, or towards breaking it if it is a conjecture.

    The goal is a value such as "hull_overload", a conjecture such as "hull_overload <= 1", or a function that gives an
    instance a score: an int or a Fraction, or `skip()`. A function is climbed without a gradient, which is much
    slower. With `digraph`, which may be an iterable as in `prove`, only demands and flows change, and with `terminals`
    the commodities. Without `steps` or `time` it takes 10 seconds. The other options are those of `spflow search`.
    """
    one_of(whole_numbers, (False, True), "whole_numbers")
    graphs: Any = digraph if is_list(digraph) else [] if digraph is None else [digraph]
    named = list(instances_in(graphs))
    given = [instance for _, instance in named]
    if digraph is not None and not given:
        raise InputError("there are no graphs to search")
    natives = [native_of(one) for one in given]
    run = _Run(given, given=natives or None, family=family, max_arcs=max_arcs,
               demands=demands_text(demands), terminals=terminals, whole_numbers=whole_numbers,
               min_commodities=min_commodities, max_commodities=max_commodities, free_prices=free_prices,
               start=[native_of(instance) for instance in start], where=where, seed=seed, steps=steps,
               precision=None if precision is None else _native.parse_number(exact(precision, "precision", 10**15)),
               time=10 if steps is None and time is None else time, jobs=jobs, shard=shard, checkpoint=checkpoint,
               out=out, engine=engine, max_routings=max_routings, max_steps=max_steps, max_memory=max_memory)
    if not isinstance(goal, str):
        run.guard("score", goal)
    elif expression := run.take_claim(goal):
        run.options["value"] = expression
    tally, rows, searched, done, summary, notes = _native.search(run.options)
    counterexample, reason, _ = run.ending(tally, notes)
    if tally.undecided and counterexample is None:
        end_the_case("a part of a search", reason)
    best = []
    for value, native, certificate, path, member in rows:
        instance = Instance(native, given[member]._labels if given else Labels())
        best.append(Best(value, instance, None if certificate is None else wrapped(certificate, instance),
                         os.fsdecode(path) or None, member))
    members = tuple(SearchedGraph(named[i][0], "refuted" if refutes else "undecided", lower,
                                  None if witness is None else Instance(witness, given[i]._labels), why_not)
                    for i, (refutes, lower, witness, why_not) in enumerate(searched))
    return SearchResult(tuple(best), done, tally.verdict, counterexample, summary,
                        bool(best) and "conjecture" not in run.options, members)._handed_over()
