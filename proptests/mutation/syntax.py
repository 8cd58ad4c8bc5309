"""Clang's syntax tree of a translation unit, with each node's place in the source."""
import functools
import json
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterator, Optional

Node = dict[str, Any]


@dataclass(frozen=True)
class Span:
    """The bytes from `begin` up to `end`."""
    file: str
    begin: int
    end: int


def declarations(compiler: list[str], unit: Path) -> Iterator[Node]:
    """What the unit declares in the namespace spflow, with the instances of its templates."""
    dump = subprocess.run([*compiler, "-fsyntax-only", "-Xclang", "-ast-dump=json", "-Xclang",
                           "-ast-dump-filter=spflow", str(unit)], stdout=subprocess.PIPE, check=True).stdout.decode()
    file = ""

    def fill_in_file(node: Node) -> Node:
        # A location names its file only if that differs from the location before.
        nonlocal file
        if "offset" in node:
            file = node.setdefault("file", file)
        return node

    decoder = json.JSONDecoder(object_hook=fill_in_file)
    position = dump.find("{")
    while position >= 0:
        node, position = decoder.raw_decode(dump, position)
        yield node
        position = dump.find("{", position)


def children(node: Node) -> list[Node]:
    return list(node.get("inner", []))


def ends_of(node: Node) -> list[Node]:
    return [node.get("range", {}).get(side, {}) for side in ("begin", "end")]


def is_within_macro(node: Node) -> bool:
    first, last = (end.get("expansionLoc", {}).get("offset") for end in ends_of(node))
    return first is not None and first == last


@functools.cache
def bytes_of(file: str) -> bytes:
    return Path(file).read_bytes()


def past_brackets(source: bytes, position: int) -> int:
    depth = 0
    while depth > 0 or source[position:position + 1] == b"(":
        depth += {b"(": 1, b")": -1}.get(source[position:position + 1], 0)
        position += 1
    return position


def span_of(node: Node) -> Optional[Span]:
    """None if the node is not written in the source. A call of a macro, such as mpq_sgn, counts as a whole."""
    first, last = (end.get("expansionLoc", end) for end in ends_of(node))
    if "offset" not in first or "offset" not in last or first["file"] != last["file"]:
        return None
    end = last["offset"] + last["tokLen"]
    in_macro = "expansionLoc" in ends_of(node)[1]
    return Span(first["file"], first["offset"], past_brackets(bytes_of(last["file"]), end) if in_macro else end)


def type_of(node: Node) -> str:
    names = node.get("type", {})
    return str(names.get("desugaredQualType", names.get("qualType", ""))).removeprefix("const ")
