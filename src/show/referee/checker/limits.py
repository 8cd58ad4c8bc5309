"""The values with separate limits below and above."""
import re
from typing import Optional

from checker.constants import Sides
from checker.reading import as_number


def sides_of(name: str) -> Optional[Sides]:
    """None unless it is a value, in its one spelling."""
    shapes = {"deviation": ("1", "1"), "overload": ("inf", "1"), "underload": ("1", "inf")}
    named = re.fullmatch(r"(?:best|hull|cost(?=_overload))_([a-z]+)", name)
    written = re.fullmatch(r"(?:best|hull)_within\((inf|[0-9/]+), (inf|[0-9/]+)\)", name)
    texts = shapes.get(named[1], ()) if named else written.groups() if written else ()
    sides = {sign: as_number(text) for sign, text in zip((-1, 1), texts) if text != "inf"}
    is_plain = all(limit > 0 and str(limit) == texts[sign > 0] for sign, limit in sides.items())
    return sides if sides and is_plain and (named or texts not in shapes.values()) else None
