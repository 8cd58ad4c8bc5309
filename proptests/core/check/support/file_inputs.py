"""What only a file can have or lack, and what the second checker prints for it."""
import contextlib
import io
import json
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple, Optional, Union

import rule_inputs  # noqa: F401 (it finds the second checker)
import check
from checker import undirected, verdict

Document = dict[str, Any]
BAD = "not accepted: bad input: "


class FileInput(NamedTuple):
    instance: str
    certificate: str
    line: str  # the whole of it, or its start if it ends in a space
    is_plain: bool = True  # `spflow check` reads other forms of instances too

    def difference(self) -> Optional[str]:
        getattr(sys, "set_int_max_str_digits", lambda _: None)(4300)  # as when Python starts
        with tempfile.TemporaryDirectory() as scratch, contextlib.redirect_stdout(io.StringIO()) as output:
            paths = [Path(scratch, name) for name in ("instance.json", "certificate.json")]
            for path, text in zip(paths, (self.instance, self.certificate)):
                path.write_text(text, encoding="utf-8")
            code = verdict.main(list(map(str, paths)), check.CHECKS, undirected.any_instance)
        line = output.getvalue()
        agrees = line.startswith(self.line if self.line.endswith(" ") else self.line + "\n") and line.count("\n") == 1
        return None if agrees and code == (0 if line.startswith("accepted") else 1) else f"exit {code}: {line}{self}"


def case(instance: Document, certificate: Union[Document, str], line: str, is_plain: bool = True) -> FileInput:
    first, second = (one if isinstance(one, str) else json.dumps(one) for one in (instance, certificate))
    return FileInput(first, second, line, is_plain)


def without(document: Document, *keys: str) -> Document:
    return {key: value for key, value in document.items() if key not in keys}


TOP: Document = {"id": "top", "from": "s", "to": "t", "flow": "1/2", "capacity": "1/2", "cost": "1"}
LOW: Document = {"id": "low", "from": "s", "to": "t", "flow": "1/2", "capacity": "1/2", "cost": "3"}
ONE: Document = {"id": "c", "from": "s", "to": "t", "demand": "1"}
FLOW = {"top": "1/2", "low": "1/2"}
GIVEN: Document = {"arcs": [TOP, LOW], "commodities": [{**ONE, "flow": FLOW}]}
BARE = [without(arc, "flow") for arc in (TOP, LOW)]
TIGHT: Document = {"arcs": BARE, "commodities": [{**ONE, "demand": "2"}]}
ROUTING: Document = {"format": "spflow-routing", "paths": {"c": ["top"]}}
CUT: Document = {"kind": "cut", "arcs": ["top", "low"], "commodities": ["c"]}
TREES: Document = {"kind": "series-parallel", "trees": [[{"parallel": 2}, "top", "low"]]}
HALVES = [{"weight": "1/2", "paths": {"c": [arc]}} for arc in FLOW]
HULL: Document = {"separator": {}, "terms": HALVES}
CRITICAL: Document = {"kind": "critical", "routings": 2, "hull_overload": "1/2", "witnesses": {"hull_overload": HULL}}
STEPS = "AAABAAIAAAECAAEAAQAHBAQEAAMCAAEBAQECBwYEBgADAgABAgICAQABAwMAAQQ="
BOUND: Document = {"kind": "upper-bound", "value": "best_deviation", "bound": "1/2", "paths": {"c": [["top"], ["low"]]},
                   "cases": [{"bound": "1/2", "steps": [STEPS]}]}
SWAP: Document = {"drop": ["top"], "add": ["low"]}
CROSSED: Document = {"arcs": [{"id": a + b, "from": a, "to": b, "flow": flow}
                              for a, b, flow in zip("acac", "bddb", "1100")],
                     "commodities": [{"id": a, "from": a, "to": b, "demand": 1}
                                     for a, b in (("a", "d"), ("c", "b"))]}
LOOPED: Document = {"arcs": [TOP, LOW, {**TOP, "id": "loop", "to": "s"}]}


def swapping(swap: Document) -> Document:
    return {"kind": "unsplittable", "multiflow": {"c": FLOW},
            "terms": [HALVES[0], {"weight": "1/2", "swaps": {"c": swap}}]}


def of_each_kind() -> Iterator[FileInput]:
    """What acceptance says, and that no key may be missing or misspelt."""
    integer: Document = {"kind": "integer", "terms": [{"weight": "1/2", "flows": {"c": {"top": n, "low": 1 - n}}}
                                                      for n in (0, 1)]}
    kinds: list[tuple[Document, Document, str]] = [
        (GIVEN, swapping(SWAP), "x is a convex combination of 2 routing(s), each strictly within d_max = 1 of x"),
        (GIVEN, integer, "x is a convex combination of 2 integer multiflow(s) between floor(x) and ceil(x)"),
        (GIVEN, ROUTING, "the routing is strictly within d_max = 1 of x; it costs 1, and x costs 2"),
        (TIGHT, CUT, "no multiflow fits the capacities: a demand of 2 must cross a cut with room for 1"),
        (CROSSED, {"kind": "no-multiflow", "arcs": [], "commodities": ["a"]},
         "no multiflow has the totals x: a demand of 1 must cross a cut with room for 0"),
        (GIVEN, {"kind": "tolls", "tolls": {"top": 2}},
         "the multiflow fits the capacities, and none that fits costs less than its 2"),
        (GIVEN, TREES, "every block of the digraph is two-terminal series-parallel"),
        (CROSSED, {**TREES, "trees": [["ab"], ["cd"]]},
         "every block of the arcs with flow is two-terminal series-parallel"),
        (LOOPED, {"kind": "not-series-parallel", "obstruction": "cycle", "arcs": ["loop"]},
         "some block of the digraph is not two-terminal series-parallel: it contains a directed cycle"),
        (GIVEN, {"kind": "critical", "routings": 2}, "2 routing(s)"),
        (GIVEN, BOUND, "best_deviation <= 1/2 for all demands and all flows on simple paths")]
    for given, certificate, shown in kinds:
        kind = certificate.get("kind")
        yield case(given, certificate, f"accepted: {shown}")
        yield from (case(given, without(certificate, key), BAD) for key in certificate)
        yield case(given, {"more": 1, **certificate},
                   f"accepted: {shown}" if kind in ("unsplittable", "integer", "cut", "tolls") else BAD)
        if kind not in ("series-parallel", "not-series-parallel"):
            yield case({"arcs": BARE}, certificate, "not accepted: no-commodities: ")
        if kind not in ("critical", "upper-bound"):
            yield case({**given, "directed": False}, certificate, "not accepted: undirected: ")


def certificates() -> Iterator[FileInput]:
    def with_steps(*steps: object) -> Document:
        return {**BOUND, "cases": [{"bound": "1/2", "steps": steps}]}

    placed = {**ROUTING, "term": 1, "weight": "1/2"}
    bad: list[Union[Document, str]] = [
        "", "[]", "NaN", '{"kind": "critical", "routings": 2, "routings": 2}', {"kind": "a\n\x1b"}, {"kind": []},
        '{"kind": "cut", "arcs": [], "commodities": [], "more": NaN}',
        {**CRITICAL, "version": 2}, {**CRITICAL, "format": "spflow-instance"},
        {**CUT, "arcs": {}}, {**CUT, "arcs": ["top", "other"]}, {**ROUTING, "paths": []},
        {**CRITICAL, "hull_overload": "zero"}, {**CRITICAL, "more": 1},
        {**CRITICAL, "routings": "2/0"}, {**CRITICAL, "witnesses": {"hull_overload": without(HULL, "separator")}},
        swapping({**SWAP, "more": []}), placed, *({**placed, "terms": n} for n in (2 ** 32, "5/2", -1)),
        {**TREES, "trees": [[{}, "top", "low"]]}, {**TREES, "trees": [[{"series": 2, "parallel": 2}, "top", "low"]]},
        {**BOUND, "strict": "true"}, {**BOUND, "value": "cost_overload"}, {**BOUND, "splits": [["1", "1/2"]]},
        {**BOUND, "d_min_above": "1/2", "d_min_at_least": "1/2"},
        with_steps(STEPS[:-1]), with_steps(STEPS, "AAAAA"), with_steps("****" + STEPS)]
    yield from (case(GIVEN, certificate, BAD) for certificate in bad)
    good: list[Union[Document, str]] = [
        {**CRITICAL, "format": None, "version": None}, {**CRITICAL, "format": "spflow-certificate", "version": 1},
        "\ufeff" + json.dumps(CRITICAL), {**placed, "terms": 2 ** 32 - 1}, {**placed, "terms": "2.0"},
        with_steps(STEPS[:8], "", STEPS[8:])]
    yield from (case(GIVEN, certificate, "accepted: ") for certificate in good)
    yield case(GIVEN, with_steps(STEPS, "gA=="), "not accepted: upper-bytes: ")
    yield case(GIVEN, {"kind": "a\n"}, BAD + r"this cannot check a 'a\n'")
    yield case(GIVEN, {**without(ROUTING, "format"), "kind": "spflow-routing"}, BAD + "this cannot check a ")
    yield case(GIVEN, "{", BAD + "cannot read ")
    yield case(GIVEN, {**ROUTING, "cost": 2}, "not accepted: routing-cost: it is 1")
    # More digits than Python reads by default.
    yield case(GIVEN, {**BOUND, "bound": "9" * 5000}, "accepted: ")


def instances() -> Iterator[FileInput]:
    undemanding = [without(ONE, "demand")]
    bad: list[Document] = [
        {**GIVEN, "format": "spflow-routing"}, {**GIVEN, "version": 2}, {**GIVEN, "directed": []},
        {"arcs": [TOP, LOW, LOW]}, {**GIVEN, "commodities": undemanding},
        {"arcs": BARE, "commodities": [{**undemanding[0], "flow": FLOW}]}, {"commodities": [ONE]},
        {"arcs": [{**TOP, "from": {}}, LOW]}]
    yield from (case(given, TREES, BAD) for given in bad)
    yield case({**GIVEN, "more": 1}, TREES, BAD, is_plain=False)
    yield case({"arcs": BARE, "commodities": undemanding}, TREES, "accepted: ")
    yield case({"arcs": BARE, "commodities": undemanding}, BOUND, "accepted: ")
    yield case({"arcs": BARE, "commodities": undemanding}, CUT, BAD)
    yield case({"arcs": BARE, "commodities": [ONE, {**undemanding[0], "id": "d"}]}, CUT, BAD)
    yield case({**GIVEN, "arcs": BARE}, ROUTING, "accepted: ")
    yield case({**TIGHT, "arcs": [BARE[0], {**BARE[1], "capacity": "inf"}]}, CUT, "not accepted: cut-unbounded: ")
    partial: list[Document] = [{"arcs": [TOP, BARE[1]], "commodities": [ONE]},
                               {"arcs": BARE, "commodities": [{**ONE, "flow": FLOW}, {**ONE, "id": "d"}]}]
    yield from (case(given, TREES, "not accepted: table-size: ") for given in partial)


def file_inputs() -> list[FileInput]:
    return [*of_each_kind(), *certificates(), *instances()]
