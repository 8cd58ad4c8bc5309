"""Counts, and lists without repeats."""
import re
from typing import Collection

from checker.reading import Json, as_text, need


def as_count(value: Json) -> int:
    need(re.fullmatch("[0-9]+", as_text(value)) and int(value) < 2 ** 32, "bad input: {:.60} is not a count", value)
    return int(value)


def distinct(items: Collection[str]) -> bool:
    return len(set(items)) == len(items)
