"""Counts, and lists without repeats."""
from typing import Collection

from checker.reading import Json, as_number, need


def as_count(value: Json) -> int:
    number = as_number(value)
    need(number.denominator == 1 and 0 <= number < 2 ** 32, "bad input: {:.60} is not a count", value)
    return number.numerator


def distinct(items: Collection[str]) -> bool:
    return len(set(items)) == len(items)
