"""Python's numbers and objects as the text that spflow reads."""
from __future__ import annotations

import json
import math
import numbers
from collections.abc import Hashable, Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Union

from . import _native
from ._native import InputError

Number = Union[int, Fraction, Decimal, str]


class FloatError(InputError, TypeError):
    """A float was given where an exact number is needed."""


def exact(value: object, what: str, snap: int | None = None) -> str:
    """The number as text. A float is refused unless it is infinite, or is to be snapped."""
    if isinstance(value, numbers.Rational) and not isinstance(value, bool):
        return _native.number_text(value)
    if isinstance(value, (str, Decimal)):
        return str(value)
    if not isinstance(value, numbers.Real) or isinstance(value, bool):
        raise InputError(f"{what} must be an int or a Fraction, not {type(value).__name__}")
    number = float(value)
    if not math.isfinite(number):
        return repr(number)
    if snap is None:
        raise FloatError(f"{what} is the float {number!r}, which is not exact. Write an int or "
                         f"Fraction('{number!r}'), or pass snap=N for the nearest fraction with denominator at most N")
    return str(Fraction(number).limit_denominator(snap))


def json_text(value: object, snap: int | None = None, place: str = "the data") -> str:
    """As json.dumps, but with exact numbers of any size."""
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{json.dumps(str(key))}: {json_text(item, snap, f'{place}[{key!r}]')}"
                               for key, item in value.items()) + "}"
    if isinstance(value, (list, tuple)):
        return "[" + ", ".join(json_text(item, snap, f"{place}[{i}]") for i, item in enumerate(value)) + "]"
    if value is None or isinstance(value, bool) or (isinstance(value, int) and value.bit_length() < 64):
        return json.dumps(value)
    return json.dumps(exact(value, place, snap))


def encodable(text: str) -> str:
    return text.encode("utf-8", "backslashreplace").decode()


def distinct_names(items: Iterable[tuple[Hashable, str]]) -> dict[Hashable, str]:
    """Each item with the name that it wishes for, or with a number after that if it is taken, as for 1 and "1"."""
    names: dict[Hashable, str] = {}
    times: dict[str, int] = {}
    for item, wish in items:
        name = wish = encodable(wish) or "''"
        while name in times:
            times[wish] += 1
            name = f"{wish}#{times[wish]}"
        names[item], times[name] = name, 1
    return names
