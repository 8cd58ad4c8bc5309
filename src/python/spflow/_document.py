"""Python's data as JSON for spflow's reader, and the reader's messages in terms of that data."""
from __future__ import annotations

import json
import re
from collections.abc import Callable, Hashable, Iterator, Mapping
from contextlib import contextmanager
from decimal import Decimal

from ._native import InputError, number_text
from ._values import FloatError, as_fraction, encodable, exact, is_blank, is_float

#: The keys and positions that lead to a value.
Place = tuple[Hashable, ...]

_MAY_BE_BLANK = re.compile(r"cap|upper|^ub$|max.?flow|cost|weight", re.IGNORECASE)
_FRACTIONAL_TEXT = re.compile(r"\s*[-+]?[\d.]+\s*(/\s*\d+|[eE]-\d+|\.\d+)\s*")
#: After a float's digits it makes them no number, so the reader objects only if it has a use for the value.
_INEXACT = " (an inexact float)"
_DEEPEST = 100


def _key_text(key: object) -> str:
    if isinstance(key, tuple) and len(key) in (2, 3):
        return ":".join(["->".join(map(_key_text, key[:2])), *map(_key_text, key[2:])])
    return exact(key, "a key") if isinstance(key, float) and key.is_integer() and abs(key) < 2**53 else str(key)


def _listed(edges: Mapping[tuple[object, ...], object], what: str) -> list[object]:
    """A map from (u, v) that stands for a list of arcs or of commodities."""
    if what in ("arcs", "edges", "links"):
        return [[*edge, data] for edge, data in edges.items()]
    return [{"from": u, "to": v, **(data if isinstance(data, Mapping) else {"demand": data})}
            for (u, v), data in edges.items()]


class Document:
    """Each value stands on a line of its own, so the line that the reader names leads back to the value."""

    def __init__(self, data: object, name: str, snap: int | None = None,
                 describe: Callable[[Place], str] | None = None) -> None:
        self.name = name
        self._snap = snap
        self._describe = describe or (lambda place: name + "".join(f"[{key!r}]" for key in place))
        self._lines: list[str] = []
        self._places: list[Place] = []
        self._inexact: dict[int, FloatError] = {}
        self._has_fractional_text = self._has_fine_fraction = False
        self._add("", data, ())
        self.content = "\n".join(self._lines).encode()

    @property
    def snap(self) -> int | None:
        """For the reader, which alone knows whether "0.25" is an amount or a name.

        It would move a Fraction too, so among those it is asked only if there is such text.
        """
        return None if self._has_fine_fraction and not self._has_fractional_text else self._snap

    def _add(self, start: str, value: object, place: Place) -> None:
        if len(place) > _DEEPEST:
            raise InputError(f"{self.name} is nested more than {_DEEPEST} levels deep")
        if hasattr(value, "tolist") and not is_float(value):  # NumPy's arrays, integers and truth values
            value = value.tolist()
        if len(place) == 1 and isinstance(value, Mapping) and value and all(isinstance(key, tuple) for key in value):
            what = str(place[0]).lower()
            if what in ("arcs", "edges", "links") or (what in ("commodities", "demands")
                                                      and all(len(key) == 2 for key in value)):
                self._add_all(start, "[]", (("", key, item) for key, item in zip(value, _listed(value, what))), place)
                return
        if isinstance(value, Mapping):
            self._add_all(start, "{}", ((f"{json.dumps(_key_text(key))}: ", key, item) for key, item in value.items()),
                          place)
        elif isinstance(value, (list, tuple)):
            self._add_all(start, "[]", (("", i, item) for i, item in enumerate(value)), place)
        else:
            self._lines.append(start + self._scalar(value, place))
            self._places.append(place)

    def _add_all(self, start: str, brackets: str, items: Iterator[tuple[str, Hashable, object]], place: Place) -> None:
        self._lines.append(start + brackets[0])
        self._places.append(place)
        for i, (key_text, key, item) in enumerate(items):
            self._add("," * (i > 0) + key_text, item, (*place, key))
        self._lines[-1] += brackets[1]

    def _scalar(self, value: object, place: Place) -> str:
        if value is None or isinstance(value, bool) or (isinstance(value, int) and value.bit_length() < 64):
            return json.dumps(value)
        if is_blank(value):
            # The amount's key is the last one on an arc, and the first one for a map beside the arcs.
            if any(isinstance(key, str) and _MAY_BE_BLANK.search(key) for key in (*place[:1], *place[2:])):
                return "null"
            return json.dumps(value if isinstance(value, str) else "nan")
        if isinstance(value, (str, Decimal)):
            self._has_fractional_text |= bool(self._snap and _FRACTIONAL_TEXT.fullmatch(str(value)))
            return json.dumps(str(value))
        if (fraction := as_fraction(value)) is not None:
            self._has_fine_fraction |= bool(self._snap and fraction.denominator > self._snap)
            return f'"{number_text(fraction)}"'
        try:
            return json.dumps(exact(value, encodable(self._describe(place)), self._snap))
        except FloatError as error:
            self._inexact[len(self._lines)] = error
            return json.dumps(f"{value}{_INEXACT}")

    def reworded(self, message: str) -> str:
        """With the user's own keys in place of lines and columns."""
        def place(found: re.Match[str]) -> str:
            return encodable(self._describe(self._places[min(int(found[1]), len(self._places)) - 1]))
        return re.sub(rf"(?:^|(?<=note: )){self.name}:(\d+):\d+", place, message)

    @contextmanager
    def being_read(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            line = re.match(rf"{self.name}:(\d+):", str(error))
            raise (line and self._inexact.get(int(line[1]) - 1)) or InputError(self.reworded(str(error))) from None

    def refuse_floats_in(self, written: Callable[[], str]) -> None:
        """An inexact float must not have become a name either."""
        if self._inexact and _INEXACT in (text := written()):
            for line, error in self._inexact.items():
                if self._lines[line].rstrip("]}").rsplit('"', 2)[1] in text:
                    raise error
