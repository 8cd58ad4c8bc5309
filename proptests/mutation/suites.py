"""Which files are mutated, and which tests must notice."""
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]


@dataclass(frozen=True)
class Suite:
    # The folder of proptests that has its tests.
    name: str
    # What they link.
    layers: tuple[str, ...]
    # Each with the functions that are left alone, since they only word, time or report.
    files: dict[Path, frozenset[str]]


def whole(*patterns: str) -> dict[Path, frozenset[str]]:
    found = {pattern: sorted(ROOT.glob(pattern)) for pattern in patterns}
    if missing := [pattern for pattern, paths in found.items() if not paths]:
        raise SystemExit(f"mutation: suites.py names {missing[0]}, but there is no such file")
    return {path: frozenset() for paths in found.values() for path in paths}


def all_but(pattern: str, *functions: str) -> dict[Path, frozenset[str]]:
    return dict.fromkeys(whole(pattern), frozenset(functions))


def suites() -> list[Suite]:
    machine_paths = {path: left for path, left in whole("src/critical/*.?pp").items()
                     if b"std::int64_t" in path.read_bytes()}
    rules = whole("src/check/**/*.?pp", "include/spflow/model/coverage.hpp", "src/model/validate.cpp",
                  "src/model/arithmetic.cpp", "src/model/rational.cpp")
    verdicts = whole("src/lemmas/*.?pp")
    return [Suite("rules", ("check", "critical"), {**rules, **machine_paths}),
            Suite("verdicts", ("lemmas", "campaign"), verdicts)]
