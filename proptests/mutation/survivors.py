"""The list of mutants that may survive, each with the reason why it changes nothing."""
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path

from mutants import Mutant


@dataclass
class Survivors:
    explained: set[str] = field(default_factory=set)
    # Files whose survivors are only counted.
    open_files: set[str] = field(default_factory=set)


def read_survivors(path: Path) -> Survivors:
    """Paragraphs of a reason, in lines that start with #, and the keys that it explains."""
    survivors, has_reason = Survivors(), False
    for number, line in enumerate(path.read_text().splitlines(), 1):
        if not line or line.startswith("#"):
            has_reason = bool(line)
        elif not has_reason or line in survivors.explained:
            raise SystemExit(f"{path}:{number}: this entry has no reason above it, or is repeated")
        elif line.startswith("open "):
            survivors.open_files.add(line.removeprefix("open "))
        else:
            survivors.explained.add(line)
    return survivors


def keys_of(mutants: list[Mutant], sources: dict[str, bytes]) -> list[str]:
    """File, function, text and change. A literal stands in its line, and equal keys are numbered."""
    keys, seen = [], Counter[str]()
    for mutant in mutants:
        span, source = mutant.span, sources[mutant.span.file]
        text = source[span.begin:span.end]
        if text.isalnum():
            start, end = source.rfind(b"\n", 0, span.begin) + 1, source.find(b"\n", span.end)
            text = b"%s`%s`%s" % (source[start:span.begin], text, source[span.end:end].split(b"//")[0])
        key = f"{Path(span.file).name} | {mutant.function} | {' '.join(text.decode().split())} | {mutant.change}"
        seen[key] += 1
        keys.append(key if seen[key] == 1 else f"{key} ({seen[key]})")
    return keys
