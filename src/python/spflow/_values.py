"""Python's numbers and names as the text that spflow reads."""
from __future__ import annotations

import math
import numbers
import operator
from collections.abc import Hashable, Iterable
from decimal import Decimal
from fractions import Fraction
from typing import Union

from . import _native
from ._native import InputError

Number = Union[int, Fraction, Decimal, str]
#: The demands that may occur, as numbers or as a text such as "1,2,3"; or "given".
Demands = Union[str, Iterable[Number]]


class FloatError(InputError, TypeError):
    """A float was given where an exact number is needed."""


class YesOrNo:
    """A result whose truth is a mathematical answer, so that a predicate may return it."""


def is_truth(answer: object) -> bool:
    """The truth values of NumPy and SymPy are known by name, so that neither is imported."""
    kind = type(answer).__name__
    return isinstance(answer, (bool, YesOrNo)) or kind in ("bool", "bool_", "BooleanTrue", "BooleanFalse")


def truth_of(answer: object, function: str) -> bool:
    if not is_truth(answer):
        raise TypeError(f"{function} must return True or False, not {type(answer).__name__}")
    return bool(answer)


def as_fraction(value: object) -> Fraction | None:
    """Any library's integer or rational, with Python's own integers, which cannot overflow. None for the rest."""
    if isinstance(value, Fraction) and isinstance(value.numerator, int) and isinstance(value.denominator, int):
        return value
    if isinstance(value, bool) or not isinstance(value, numbers.Rational):
        return None
    parts = (part() if callable(part) else part for part in (value.numerator, value.denominator))  # Sage's are methods
    return Fraction(*map(operator.index, parts))


def is_float(value: object) -> bool:
    return isinstance(value, numbers.Real) and not isinstance(value, numbers.Rational)


def is_blank(value: object) -> bool:
    """What pandas and the csv module make of an empty cell."""
    if type(value) in (int, Fraction):
        return False
    if isinstance(value, str):
        return not value.strip()
    if isinstance(value, Decimal):
        return value.is_nan()
    return value is None or type(value).__name__ == "NAType" or (is_float(value) and value != value)


def largest_denominator(snap: object) -> int | None:
    if snap is None:
        return None
    whole = _whole_float(snap) if is_float(snap) else as_fraction(snap)
    if whole is None or whole.denominator != 1 or whole < 1:
        raise InputError(f"snap must be a whole number, at least 1, not {snap!r}")
    return int(whole)


def _whole_float(value: object) -> Fraction | None:
    """From 2^bits on every float is whole, so one may have been rounded."""
    assert isinstance(value, numbers.Real)
    bits = {2: 11, 4: 24}.get(getattr(value, "itemsize", 8), 53)
    number = float(value)
    return Fraction(number) if number.is_integer() and abs(number) < 2**bits and value == number else None


def exact(value: object, what: str, snap: int | None = None) -> str:
    """The number as text. A float is refused unless it is whole or infinite, or is to be snapped."""
    if isinstance(value, (str, Decimal)):
        return str(value)
    if (fraction := _whole_float(value) if is_float(value) else as_fraction(value)) is not None:
        return _native.number_text(fraction)
    if not isinstance(value, numbers.Real) or isinstance(value, bool):
        raise InputError(f"{what} must be an int or a Fraction, not {type(value).__name__}")
    number = float(value)
    if not math.isfinite(number):
        return repr(number)
    if snap is None:
        raise FloatError(f"{what} is the float {number!r}, which is not exact. Write an int or "
                         f"Fraction('{number!r}'), or pass snap=N for the nearest fraction with denominator at most N")
    return _native.number_text(Fraction(number).limit_denominator(snap))


def demands_text(demands: Demands | None) -> str | None:
    if demands is None:
        return None
    if not isinstance(demands, Iterable):
        raise InputError(f"demands must be a list of numbers or a text, not {type(demands).__name__}")
    text = demands if isinstance(demands, str) else ",".join(exact(demand, "a demand") for demand in demands)
    if not text:
        raise InputError("demands is empty")
    return text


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
