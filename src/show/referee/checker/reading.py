"""Reading JSON, and saying why something is not accepted."""
import json
import re
from collections import Counter, defaultdict
from fractions import Fraction
from typing import Any, Collection, Dict, List, Optional, Tuple

Json = Any
Amounts = Dict[str, Fraction]  # by arc
ZERO = Fraction(0)


class Fault(Exception):
    """The reason for not accepting."""


def need(holds: object, fault: str, *values: object) -> None:
    """Names are escaped, so that a file cannot forge a line of output."""
    if not holds:
        raise Fault(fault.format(*(ascii(value) if isinstance(value, str) else value for value in values)))


def parse(text: str) -> Json:
    """Bare numbers are kept as text, so that none passes through floating point."""
    def without_repeats(pairs: List[Tuple[str, Json]]) -> Dict[str, Json]:
        for key, count in Counter(key for key, _ in pairs).items():
            need(count == 1, "bad input: the key {} is repeated", key)
        return dict(pairs)
    return json.loads(text, parse_int=str, parse_float=str, object_pairs_hook=without_repeats,
                      parse_constant=lambda word: need(False, "bad input: {} is not JSON", word))


def as_object(value: Json, required: str = "", optional: Optional[str] = None) -> Dict[str, Json]:
    """An object with the required keys and, if optional ones are named, no others."""
    need(isinstance(value, dict), "bad input: expected an object, found {!a:.60}", value)
    for key in required.split():
        need(key in value, "bad input: the key {} is missing", key)
    if optional is not None:
        for key in value:
            need(key in required.split() + optional.split(), "bad input: the key {} is unknown", key)
    return dict(value)


def as_list(value: Json) -> List[Json]:
    need(isinstance(value, list), "bad input: expected a list, found {!a:.60}", value)
    return list(value)


def as_text(value: Json) -> str:
    need(isinstance(value, str), "bad input: expected a name or a number, found {!a:.60}", value)
    return str(value)


def as_number(value: Json) -> Fraction:
    text = as_text(value)
    need(re.fullmatch(r"[-+]?(\d+ */ *0*[1-9]\d*|(\d+(\.\d*)?|\.\d+)([eE][-+]?0*(\d{1,4}|10000))?)", text, re.ASCII),
         "bad input: {:.60} is not a number", text)
    return Fraction(text.replace(" ", ""))


def as_names(value: Json, known: Collection[str]) -> List[str]:
    for name in as_list(value):
        need(as_text(name) in known, "bad input: {} names nothing that can stand there", name)
    return list(value)


def as_map(value: Json, known: Collection[str]) -> Dict[str, Json]:
    as_names(list(as_object(value)), known)
    return dict(value)


def as_amounts(value: Json, arcs: Collection[str]) -> Amounts:
    return defaultdict(Fraction, {e: as_number(amount) for e, amount in as_map(value, arcs).items()})
